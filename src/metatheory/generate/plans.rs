//! The steps that might conclude a judgment, by its shape alone. Some are wrong on purpose.

use super::Forger;
use crate::calculus::{
    Arrow, Constructor, Judgment, Name, Object, Prop, PropKind, Rule, Type, TypeKind, TypeResult,
    TypeVar, Var, Variance,
};
use crate::metatheory::build::fresh;
use Judgment::{Proves, Remove, Restrict, Subobject, Subresult, Subtype};

/// What a premise's context has beyond the conclusion's.
#[derive(Clone)]
pub enum Addition {
    Var(Var, Type),
    TypeVar(TypeVar),
    Fact(Prop),
    Hypothesis(Type, Type),
}

#[derive(Clone)]
pub struct Plan {
    pub rule: Rule,
    pub premises: Vec<(Vec<Addition>, Judgment)>,
}

fn plan(rule: Rule, premises: impl IntoIterator<Item = Judgment>) -> Plan {
    let premises = premises.into_iter().map(|it| (Vec::new(), it)).collect();
    Plan { rule, premises }
}

impl Plan {
    /// With one more premise, in a larger context.
    fn then(mut self, additions: impl IntoIterator<Item = Addition>, premise: Judgment) -> Self {
        (self.premises).push((additions.into_iter().collect(), premise));
        self
    }

    fn entailing(self, hypothesis: &Prop, goal: &Prop) -> Self {
        self.then([Addition::Fact(hypothesis.clone())], Proves(goal.clone()))
    }
}

fn below(a: &Type, b: &Type) -> Judgment {
    Subtype(a.clone(), b.clone())
}

impl Forger<'_> {
    /// Every rule without premises for this form of judgment.
    pub(super) fn axioms(goal: &Judgment) -> impl Iterator<Item = Plan> {
        use Rule::*;
        let rules = match goal {
            Proves(_) => vec![LTrue, LAtom, LAnn, LRefl, LCases],
            Subtype(..) => vec![
                SRefl, STop, SBot, STags, SUnfold, SFold, SParent, SInstance, SHaving, SSequence,
                STuple, SAssumed,
            ],
            Subobject(..) => vec![SOTop, SOBot, SORefl],
            Restrict(..) => vec![
                RestrictBase,
                RestrictBaseFun,
                RestrictOther,
                RestrictApart,
                RestrictBoth,
            ],
            Remove(..) => vec![RemoveOther],
            _ => Vec::new(),
        };
        rules.into_iter().map(|rule| plan(rule, []))
    }

    pub(super) fn plans(&self, goal: &Judgment) -> Vec<Plan> {
        let absurd = |rule| plan(rule, [Proves(Prop::ff())]);
        match goal {
            Proves(prop) => self.proofs(prop),
            Subtype(a, b) => [self.subtypings(a, b), vec![absurd(Rule::SExpl)]].concat(),
            Subobject(a, b) if let (Object::Path(a), Object::Path(b)) = (&**a, &**b) => {
                vec![plan(
                    Rule::SOEquiv,
                    [Proves(Prop::same(a.clone(), b.clone()))],
                )]
            }
            Subobject(..) => vec![absurd(Rule::SOExpl)],
            Subresult(a, b) => subresults(a, b),
            Restrict(a, b, c) => self.narrowings(true, a, b, c),
            Remove(a, b, c) => self.narrowings(false, a, b, c),
            Judgment::Typing(..) => Vec::new(),
        }
    }

    /// `a <: b`, and now and then the converse.
    fn roughly_below(&self, a: &Type, b: &Type) -> Judgment {
        if self.dice.percent(15) {
            below(b, a)
        } else {
            below(a, b)
        }
    }

    fn subtypings(&self, a: &Type, b: &Type) -> Vec<Plan> {
        let (dice, definitions) = (self.dice, &self.program.definitions);
        let mut plans = Vec::new();
        let middles = [
            definitions.unfold(a),
            definitions.unfold(b),
            definitions.parent_type(a),
            a.tuple_as_vectorof(),
        ];
        for middle in middles.iter().flatten() {
            plans.push(plan(Rule::STrans, [below(a, middle), below(middle, b)]));
        }
        let pair = (a.clone(), b.clone());
        if !self.given.hypotheses.contains(&pair) && dice.coin() {
            let assumed = Addition::Hypothesis(pair.0, pair.1);
            plans.push(plan(Rule::SCoinduct, []).then([assumed], below(a, b)));
        }
        // Of several members, the last is sometimes left out.
        let most = |members: &'_ [Type]| members[..members.len() - dice.below(8) / 7].to_vec();
        match a.kind() {
            TypeKind::Union(members) => {
                plans.push(plan(
                    Rule::SUnionSub,
                    most(members).iter().map(|it| below(it, b)),
                ));
            }
            TypeKind::Intersection(members) => {
                plans.extend(
                    members
                        .iter()
                        .map(|it| plan(Rule::SInterSub, [below(it, b)])),
                );
                let others = Type::intersection(members[1..].iter().cloned());
                let overlap = Restrict(members[0].clone(), others, b.clone());
                plans.push(plan(Rule::SRestrict, [overlap]));
            }
            _ => {}
        }
        match (a.kind(), b.kind()) {
            (_, TypeKind::Union(members)) => {
                plans.extend(
                    members
                        .iter()
                        .map(|it| plan(Rule::SUnionSuper, [below(a, it)])),
                );
            }
            (_, TypeKind::Intersection(members)) => {
                plans.push(plan(
                    Rule::SInterSuper,
                    most(members).iter().map(|it| below(a, it)),
                ));
            }
            (_, TypeKind::All(..)) if let Some((vars, body)) = b.open_all() => {
                let bound = vars.clone().into_iter().map(Addition::TypeVar);
                plans.push(plan(Rule::SAllIntro(vars), []).then(bound, below(a, &body)));
            }
            (TypeKind::Fun(sub), TypeKind::Fun(sup)) => plans.push(self.s_fun(sub, sup)),
            (TypeKind::Data(constructor, xs), TypeKind::Data(_, ys)) => {
                plans.push(self.s_data(constructor, xs, ys));
            }
            _ => {}
        }
        plans
    }

    fn s_fun(&self, sub: &Arrow, sup: &Arrow) -> Plan {
        let given = sup.params.iter().chain(&sup.rest).enumerate();
        let domains =
            given.filter_map(|(index, ty)| Some(self.roughly_below(ty, sub.param(index)?)));
        let count = sub.params.len().max(sup.params.len());
        let vars: Vec<_> = (0..count).map(|_| fresh("x")).collect();
        let bound =
            (vars.iter().zip(&sup.params)).map(|(x, ty)| Addition::Var(x.clone(), ty.clone()));
        let results = Judgment::subresult(sub.open_with(&vars), sup.open_with(&vars));
        plan(Rule::SFun(vars[..sup.params.len()].to_vec()), domains).then(bound, results)
    }

    fn s_data(&self, constructor: &Constructor, xs: &[Type], ys: &[Type]) -> Plan {
        let each = xs.iter().zip(ys).enumerate().flat_map(|(index, (x, y))| {
            match constructor.variance(index) {
                Variance::Covariant => vec![self.roughly_below(x, y)],
                Variance::Contravariant => vec![self.roughly_below(y, x)],
                Variance::Invariant if self.dice.percent(25) => vec![below(x, y)],
                Variance::Invariant => vec![below(x, y), self.roughly_below(y, x)],
                Variance::Unused => Vec::new(),
            }
        });
        plan(Rule::SData, each)
    }

    /// The atoms that the context states outright.
    fn known(&self) -> Vec<Prop> {
        let typed = (self.given.vars.iter()).map(|(var, ty)| Prop::is(var, ty.clone()));
        let atoms = self.given.facts.iter().filter(|it| it.as_atom().is_some());
        typed.chain(atoms.cloned()).collect()
    }

    fn proofs(&self, goal: &Prop) -> Vec<Plan> {
        let proves = |prop: &Prop| Proves(prop.clone());
        let mut plans = match goal.kind() {
            PropKind::False => {
                let subject = self.dice.recent(self.known());
                let subject = subject.as_ref().and_then(Prop::as_atom);
                let empty = subject.map(|(x, ..)| Proves(Prop::is(x.clone(), Type::bottom())));
                vec![plan(Rule::LBot, empty)]
            }
            PropKind::Is(x, ty) => self.atom_proofs(x, true, ty),
            PropKind::IsNot(x, ty) => {
                let refuted =
                    plan(Rule::LNotI, []).entailing(&Prop::is(x.clone(), ty.clone()), &Prop::ff());
                [self.atom_proofs(x, false, ty), vec![refuted]].concat()
            }
            PropKind::And(p, q) => vec![plan(Rule::LAndI, [proves(p), proves(q)])],
            PropKind::Or(p, q) => vec![
                plan(Rule::LOrI1, [proves(p)]),
                plan(Rule::LOrI2, [proves(q)]),
            ],
            _ => Vec::new(),
        };
        match self.dice.pick(&self.given.facts).map(|it| (it, it.kind())) {
            Some((fact, PropKind::Or(p, q))) => {
                plans.push(
                    plan(Rule::LOrE, [proves(fact)])
                        .entailing(p, goal)
                        .entailing(q, goal),
                );
            }
            Some((fact, PropKind::And(..))) => {
                plans.extend([Rule::LAndE1, Rule::LAndE2].map(|rule| plan(rule, [proves(fact)])));
            }
            _ => {}
        }
        plans
    }

    fn atom_proofs(&self, x: &Name, sign: bool, goal: &Type) -> Vec<Plan> {
        let known = self.known();
        let about = known.iter().filter_map(|fact| {
            let (name, sign, ty) = fact.as_atom()?;
            (name == x).then(|| (Proves(fact.clone()), sign, ty))
        });
        let mut plans = Vec::new();
        for (first, first_sign, a) in about.clone() {
            match (sign, first_sign) {
                (true, true) if !goal.is_bottom() => {
                    plans.push(plan(
                        Rule::LSub,
                        [first.clone(), self.roughly_below(a, goal)],
                    ));
                }
                (false, false) => {
                    plans.push(plan(
                        Rule::LSubNot,
                        [first.clone(), self.roughly_below(goal, a)],
                    ));
                }
                _ => {}
            }
            for (second, positive, b) in about.clone().filter(|it| sign && first_sign && it.2 != a)
            {
                let (a, b, c) = (a.clone(), b.clone(), goal.clone());
                plans.push(match positive != self.dice.percent(5) {
                    true => plan(Rule::LRestrict, [first.clone(), second, Restrict(a, b, c)]),
                    false => plan(Rule::LRemove, [first.clone(), second, Remove(a, b, c)]),
                });
            }
        }
        plans
    }

    /// Restrict if `sign`, else remove.
    fn narrowings(&self, sign: bool, a: &Type, b: &Type, c: &Type) -> Vec<Plan> {
        let form = if sign { Restrict } else { Remove };
        let narrow = |a: &Type, b: &Type, c: &Type| form(a.clone(), b.clone(), c.clone());
        let [sub, union, widen] = match sign {
            true => [Rule::RestrictSub, Rule::RestrictUnion, Rule::RestrictWiden],
            false => [Rule::RemoveSub, Rule::RemoveUnion, Rule::RemoveWiden],
        };
        let mut plans = vec![plan(sub, [self.roughly_below(a, b)])];
        if self.dice.percent(20) {
            plans.push(plan(Rule::RestrictSym, [narrow(b, a, c)]));
        }
        if let TypeKind::Union(members) = a.kind() {
            let kept = |it: &Type| {
                if c.members().contains(it) {
                    it.clone()
                } else {
                    Type::bottom()
                }
            };
            plans.push(plan(
                union,
                members.iter().map(|it| narrow(it, b, &kept(it))),
            ));
        }
        if let Some(unfolded) = self.program.definitions.unfold(a) {
            plans.push(plan(widen, [below(a, &unfolded), narrow(&unfolded, b, c)]));
        }
        let element = |ty: &Type| Some(ty.args_of(&Constructor::Listof)?.first()?.clone());
        if let (true, Some(by), Some(both)) = (sign, element(b), element(c)) {
            let car = element(a).unwrap_or_else(|| both.clone());
            let pairs = Type::pair(car.clone(), a.clone());
            let any_pair = Type::pair(Type::top(), Type::top());
            let premises = [
                narrow(a, &any_pair, &pairs),
                below(&pairs, &pairs),
                narrow(&car, &by, &both),
            ];
            plans.push(plan(Rule::RestrictList, premises));
        }
        let halves = |ty: &Type| ty.args_of(&Constructor::Pair).map(<[Type]>::to_vec);
        if let (Some(a), Some(b)) = (halves(a), halves(b)) {
            for (one, other, rule) in [(0, 1, Rule::RemoveCar), (1, 0, Rule::RemoveCdr)] {
                let mut c = halves(c).unwrap_or_else(|| b.clone());
                if self.dice.coin() {
                    c[one] = Type::bottom();
                }
                let half = |index: usize| narrow(&a[index], &b[index], &c[index]);
                plans.push(match sign {
                    true => plan(Rule::RestrictPair, [half(0), half(1)]),
                    false => plan(rule, [half(one), self.roughly_below(&a[other], &b[other])]),
                });
            }
        }
        plans
    }
}

fn subresults(a: &TypeResult, b: &TypeResult) -> Vec<Plan> {
    let by_parts = plan(Rule::SRResult, [below(&a.ty, &b.ty)])
        .entailing(&a.then, &b.then)
        .entailing(&a.otherwise, &b.otherwise)
        .then([], Judgment::subobject(a.object.clone(), b.object.clone()));
    let v = fresh("v");
    let by_value =
        [true, false]
            .into_iter()
            .fold(plan(Rule::SRValue(v.clone()), []), |plan, truthy| {
                let case = Prop::and(Prop::tested(&(&v).into(), truthy), a.prop(truthy).clone());
                let facts = [Prop::alias(&v, &a.object), case].map(Addition::Fact);
                let known = Prop::and(b.prop(truthy).clone(), Prop::alias(&v, &b.object));
                let goal = Proves(Prop::and(Prop::is(&v, b.ty.clone()), known));
                plan.then(
                    [Addition::Var(v.clone(), a.ty.clone())]
                        .into_iter()
                        .chain(facts),
                    goal,
                )
            });
    vec![by_parts, by_value]
}
