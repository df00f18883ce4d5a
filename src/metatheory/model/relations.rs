//! The five relations of the paper's figures, and their cases for the extensions.

use super::{Answer, Context, Counterexample, Model};
use crate::calculus::{
    Arrow, Atoms, Constructor, Family, Name, Object, Path, Prop, PropKind, Selector, Syntax, Type,
    TypeKind, TypeResult,
};
use crate::eval::{Outcome, Progress, Value};
use crate::fuzz::Dice;
use crate::metatheory::build::Expr;
use crate::metatheory::universe::DEFINITIONS;

/// How many samples are taken at each depth of nested sampling.
const SAMPLES: [usize; 4] = [4, 3, 2, 1];

/// Where a relation is asked.
#[derive(Clone, Copy)]
pub struct Probe {
    /// The step index.
    index: usize,
    depth: usize,
    /// Under a disjunction or a negation, where a refutation need not be a fault.
    speculative: bool,
}

impl Probe {
    pub const fn at(index: usize) -> Self {
        Self {
            index,
            depth: 0,
            speculative: false,
        }
    }

    fn later(mut self, steps: usize) -> Self {
        self.index = self.index.saturating_sub(steps);
        self
    }

    fn speculating(mut self, speculative: bool) -> Self {
        self.speculative |= speculative;
        self
    }
}

impl Model {
    /// `ρ ⊨ₙ Γ`.
    pub fn context(&mut self, context: &Context, at: Probe) -> Answer {
        let annotations = (context.vars.iter()).map(|(var, ty)| Prop::is(var, ty.clone()));
        let all = annotations.chain(context.facts.iter().cloned());
        Answer::all(all, |prop| self.prop(&prop, at))
    }

    /// `ρ ⊨ₙ ψ`.
    pub fn prop(&mut self, prop: &Prop, at: Probe) -> Answer {
        let untrue = || Counterexample::Untrue(prop.clone());
        let of = |name: &Name| {
            let value = self.lookup(&Path::from(name.clone()));
            value.expect("a variable has a value")
        };
        match prop.kind() {
            _ if at.index == 0 => Answer::EXACT,
            PropKind::True | PropKind::False => Answer::decided(prop.is_tt(), untrue),
            PropKind::Is(name, ty) => {
                let value = of(name);
                self.value(&value, ty, at)
            }
            // A value that is outside a type at index 1 is outside it at every larger one.
            PropKind::IsNot(name, ty) => {
                let (value, first) = (of(name), Probe { index: 1, ..at });
                self.value(&value, ty, first.speculating(true))
                    .negated(untrue)
            }
            PropKind::Same(a, b) => {
                let both = self.lookup(a).zip(self.lookup(b));
                Answer::decided(both.is_some_and(|(a, b)| is_same(&a, &b)), untrue)
            }
            PropKind::And(p, q) => self.prop(p, at).and(|| self.prop(q, at)),
            PropKind::Or(p, q) => {
                let at = at.speculating(true);
                self.prop(p, at).or(|| self.prop(q, at))
            }
        }
    }

    /// `v ∈ Vₙ⟦R⟧ρ`.
    pub fn result(&mut self, value: &Value, result: &TypeResult, at: Probe) -> Answer {
        if at.index == 0 {
            return Answer::EXACT;
        }
        let is_object = match &result.object {
            Object::Top => true,
            Object::Bottom => false,
            Object::Path(path) => self.lookup(path).is_some_and(|it| is_same(&it, value)),
        };
        let other = || Counterexample::NotTheObject(value.clone(), result.object.clone());
        Answer::decided(is_object, other)
            .and(|| self.value(value, &result.ty, at))
            .and(|| self.prop(result.prop(value.is_truthy()), at))
    }

    /// `ρ(e) ∈ Eₙ⟦R⟧ρ`, and whether the term returned a value within the index.
    pub fn expression(&mut self, term: &Expr, result: &TypeResult, at: Probe) -> (Answer, bool) {
        let environment = self.bindings();
        self.machine.load(term, &environment);
        self.run(result, at)
    }

    /// `Eₙ⟦R⟧ρ`, of the term that the machine holds.
    fn run(&mut self, result: &TypeResult, at: Probe) -> (Answer, bool) {
        for steps in 0..at.index {
            let answer = match self.machine.step() {
                Progress::Stepped(_) => continue,
                Progress::Finished(Outcome::Value(value)) => {
                    return (self.result(&value, result, at.later(steps)), true);
                }
                Progress::Finished(Outcome::Raised(_)) => Answer::EXACT,
                Progress::Finished(Outcome::OutOfFuel(_)) => Answer::Unknown,
                Progress::Finished(Outcome::Stuck(stuck)) => {
                    Answer::Refuted(Counterexample::Stuck(stuck.message))
                }
            };
            return (answer, false);
        }
        (Answer::EXACT, false)
    }

    /// `v ∈ Vₙ⟦A⟧ρ`.
    pub fn value(&mut self, value: &Value, ty: &Type, at: Probe) -> Answer {
        let outside = || Counterexample::Outside(value.clone(), ty.clone());
        let is_origin = |(made, origin): &(Value, Type)| made.is_same(value) && origin == ty;
        match ty.kind() {
            _ if at.index == 0 => Answer::EXACT,
            _ if !ty.tags().contains(value.atom()) => Answer::Refuted(outside()),
            TypeKind::Top | TypeKind::Base(_) => Answer::EXACT,
            TypeKind::Literal(_) | TypeKind::Primitive(_) => {
                Answer::decided(value.has_flat_type(ty, &DEFINITIONS), outside)
            }
            TypeKind::Union(members) => {
                let may_hold = |member: &&Type| member.tags().contains(value.atom());
                let at = at.speculating(members.iter().filter(may_hold).count() > 1);
                (members.iter().filter(may_hold)).fold(Answer::Refuted(outside()), |any, member| {
                    any.or(|| self.value(value, member, at))
                })
            }
            TypeKind::Intersection(members) => {
                Answer::all(members, |member| self.value(value, member, at))
            }
            _ if self.made.iter().any(is_origin) => Answer::EXACT,
            TypeKind::Fun(arrow) => self.function(value, arrow, at),
            TypeKind::All(count, ..) => self.sample(at, |model, dice, at| {
                let closed = [Atoms::NUMBER, Atoms::STRING, Atoms::BOOLEAN, Atoms::FALSE];
                let types: Vec<_> = (0..*count)
                    .map(|_| Type::base(dice.one_of(closed)))
                    .collect();
                Some(model.value(value, &ty.instantiate(&types)?, at))
            }),
            TypeKind::Data(constructor, args) => self.data(value, ty, (constructor, args), at),
            TypeKind::Var(_) | TypeKind::Bound { .. } | TypeKind::Unknown => {
                panic!("{ty} has no meaning")
            }
        }
    }

    /// A universal statement. Its samples depend on the depth alone, so each index sees the same.
    fn sample(
        &mut self,
        at: Probe,
        mut instance: impl FnMut(&mut Self, &Dice, Probe) -> Option<Answer>,
    ) -> Answer {
        let inside = Probe {
            depth: at.depth + 1,
            ..at
        };
        let mut answer = Answer::Unknown;
        for sample in 0..SAMPLES.get(at.depth).copied().unwrap_or(0) {
            let dice = Dice::new(self.seed, (at.depth * SAMPLES[0] + sample) as u64);
            match instance(self, &dice, inside) {
                Some(refuted @ Answer::Refuted(_)) => return refuted,
                Some(Answer::Holds { .. }) => answer = Answer::SAMPLED,
                Some(Answer::Unknown) | None => {}
            }
        }
        answer
    }

    /// The arguments are in the domain at every index, so the largest index is the one to try.
    fn function(&mut self, function: &Value, arrow: &Arrow, at: Probe) -> Answer {
        if at.index == 1 && arrow.rest.is_none() {
            // The one step is E-Beta whatever the arguments are, and then no index is left.
            let args = vec![Value::Void; arrow.params.len()];
            self.machine.load_call(function, &args);
            if matches!(self.machine.step(), Progress::Stepped("E-Beta")) {
                return Answer::EXACT;
            }
        }
        if at.speculative && self.has_effects {
            return Answer::Unknown;
        }
        self.sample(at, |model, dice, at| {
            let further = arrow.rest.iter().cycle().take(dice.below(3));
            let types = arrow.params.iter().chain(further);
            let args = types.clone().map(|ty| model.inhabitant(dice, ty));
            let args: Vec<_> = args.collect::<Option<_>>()?;
            let params = arrow.fresh_params();
            (model.environment).extend(params.iter().cloned().zip(args.iter().cloned()));
            model.machine.load_call(function, &args);
            Some(match model.run(&arrow.open_with(&params), at).0 {
                Answer::Refuted(inner) => {
                    let args = args.into_iter().zip(types.cloned()).collect();
                    Answer::Refuted(Counterexample::Applied(args, Box::new(inner)))
                }
                other => other,
            })
        })
    }

    fn data(
        &mut self,
        value: &Value,
        ty: &Type,
        (constructor, args): (&Constructor, &[Type]),
        at: Probe,
    ) -> Answer {
        let outside = || Answer::Refuted(Counterexample::Outside(value.clone(), ty.clone()));
        let answer = match (constructor, value) {
            (Constructor::Alias(_), _) => {
                let unfolded = DEFINITIONS.unfold(ty).expect("a defined type");
                return self.value(value, &unfolded, at);
            }
            (Constructor::Pair, Value::Pair(pair)) => {
                self.each(&[pair.car.clone(), pair.cdr.clone()], args, at)
            }
            (Constructor::Values, Value::Values(items)) if items.len() == args.len() => {
                self.each(items, args, at)
            }
            (Constructor::Listof, _) => match value.list() {
                Ok(items) => self.each(&items, args, at),
                Err(_) => outside(),
            },
            (Constructor::Having(selector), _) => match value.select(selector) {
                Some(part) => self.value(&part, &args[0], at),
                None => outside(),
            },
            (Constructor::Box | Constructor::Vector, Value::Box(store) | Value::Vector(store)) => {
                let held = store.slots().to_vec();
                let (origin, cell) = (self.origin(value, constructor), (&args[0], &args[1]));
                let each = self.cell_types(value);
                (self.cells(&held, cell, origin.first(), at))
                    .and(|| Answer::all(&each, |own| self.cells(&[], cell, Some(own), at)))
            }
            (Constructor::Tuple(length), Value::Vector(store))
                if store.slots().len() == *length =>
            {
                let (held, made) = (store.slots().to_vec(), self.cell_types(value));
                Answer::all(0..*length, |index| {
                    let cell = (&args[index], &args[length + index]);
                    self.cells(&held[index..=index], cell, made.get(index), at)
                })
            }
            (Constructor::Instance(nominal), _) if value.instance_of(nominal).is_some() => {
                Answer::EXACT
            }
            (Constructor::Struct(nominal), _) if value.instance_of(nominal).is_some() => {
                let lineage =
                    std::iter::successors(Some(ty.clone()), |ty| DEFINITIONS.parent_type(ty));
                Answer::all(lineage, |ancestor| self.fields(value, &ancestor, at))
            }
            (Constructor::ImmutableHash | Constructor::MutableHash, Value::Hash(table)) => {
                let at = at.later(usize::from(table.is_mutable()));
                Answer::SAMPLED.and(|| {
                    Answer::all(table.entries(), |(key, held)| {
                        self.each(&[key, held], args, at)
                    })
                })
            }
            (Constructor::Sequenceof, _) => match value.list() {
                Ok(items) => self.each(&items, args, at),
                Err(_) => Answer::Unknown,
            },
            (Constructor::Family(Family::Set), _) => match value.set_elements() {
                Ok(elements) => self.each(&elements, args, at),
                Err(_) => outside(),
            },
            // A parameter's arrows are tried beside this.
            (Constructor::Family(family), _)
                if value.has_flat_type(&family.of(family.widest()), &DEFINITIONS) =>
            {
                Answer::Unknown
            }
            _ => outside(),
        };
        if !answer.is_refuted() && !answer.is_exact() && DEFINITIONS.is_flat(ty) {
            return Answer::EXACT;
        }
        answer
    }

    /// Each value at its type, the types repeating if there are fewer.
    fn each(&mut self, values: &[Value], types: &[Type], at: Probe) -> Answer {
        Answer::all(values.iter().zip(types.iter().cycle()), |(value, ty)| {
            self.value(value, ty, at)
        })
    }

    /// The arguments of the type that `value` was first made at. None if it is a program's own.
    fn origin(&self, value: &Value, constructor: &Constructor) -> Vec<Type> {
        let made = self.made.iter().filter(|(made, _)| made.is_same(value));
        let mut origins = made.filter_map(|(_, ty)| ty.args_of(constructor));
        let is_exact = |args: &&[Type]| args.iter().all(|arg| *arg == args[0]);
        origins.find(is_exact).unwrap_or_default().to_vec()
    }

    /// The type of each cell, if `value` was made to be a `(Vector A ...)`.
    fn cell_types(&self, value: &Value) -> Vec<Type> {
        let made = self.made.iter().filter(|(made, _)| made.is_same(value));
        let mut origins = made.filter_map(|(_, ty)| ty.as_tuple());
        origins
            .find(|(reads, writes)| reads == writes)
            .unwrap_or_default()
            .0
            .to_vec()
    }

    /// The fields that the struct of `ty` itself declares.
    fn fields(&mut self, value: &Value, ty: &Type, at: Probe) -> Answer {
        let TypeKind::Data(constructor @ Constructor::Struct(nominal), args) = ty.kind() else {
            panic!("{ty} is not a struct");
        };
        let (definition, origin) = (
            &DEFINITIONS.structs[nominal],
            self.origin(value, constructor),
        );
        Answer::all(definition.fields.iter().enumerate(), |(index, field)| {
            let held = value.select(&Selector::Field(nominal.clone(), index));
            let wanted = field.ty.substitute_types(&definition.params, args);
            if !field.mutable {
                return self.each(held.as_slice(), &[wanted], at);
            }
            let own = (origin.len() == args.len())
                .then(|| field.ty.substitute_types(&definition.params, &origin));
            self.cells(held.as_slice(), (&wanted, &wanted), own.as_ref(), at)
        })
    }

    /// Cells of a type `C` with `W <: C <: R`, one step later. If `C` is unknown, their contents alone.
    fn cells(
        &mut self,
        held: &[Value],
        (read, write): (&Type, &Type),
        own: Option<&Type>,
        at: Probe,
    ) -> Answer {
        let at = at.later(1);
        if at.index == 0 {
            return Answer::EXACT;
        }
        let contents = Answer::SAMPLED.and(|| self.each(held, std::slice::from_ref(read), at));
        let inclusions = own.into_iter().flat_map(|own| [(own, read), (write, own)]);
        contents.and(|| {
            Answer::all(inclusions, |(smaller, larger)| {
                let included = self.sample(at, |model, dice, at| {
                    let value = model.inhabitant(dice, smaller)?;
                    Some(model.value(&value, larger, at))
                });
                if included.is_refuted() {
                    included
                } else {
                    Answer::SAMPLED
                }
            })
        })
    }
}

/// Identity, except that equal strings are one value, as in the paper.
fn is_same(a: &Value, b: &Value) -> bool {
    a.is_same(b) || (a.atom() == Atoms::STRING && a.is_equal(b))
}
