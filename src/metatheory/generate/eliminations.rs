//! Productions that use a value as far as the checker's type for it allows, and tests.

use super::Terms;
use super::terms::Typed;
use crate::calculus::{Atoms, Constructor, StructOp, StructOpKind, TermKind, Type, TypeKind};
use crate::library::{self, declared_type};
use crate::metatheory::build::*;
use crate::metatheory::universe::{self, DEFINITIONS, STRUCTS};
use std::sync::LazyLock;

const PAPER_PREDICATES: [&str; 3] = ["number?", "string?", "not"];
const PREDICATES: &str = "number? string? not symbol? boolean? procedure? pair? null? list? box? \
    vector? real? integer? exact-integer? exact-nonnegative-integer? flonum? fixnum? byte?";
const ON_REALS: &str = "< <= = > >= zero? positive? negative?";
/// These get as many turns as all the other primitives together.
const COMMON: &str = "add1 + - * abs max string-length symbol->string car cdr cons length reverse \
    append map filter foldl apply list-ref unbox set-box! vector-ref vector-set! vector->list";

/// A procedure, and the kinds of value that it takes at one position.
struct Use {
    procedure: Expr,
    position: usize,
    takes: Atoms,
}

/// The uses of the common primitives and the struct operations, and those of all primitives.
static USES: LazyLock<[Vec<Use>; 2]> = LazyLock::new(|| {
    let typed = |named| (term(TermKind::Primitive(named)), declared_type(named));
    let common = COMMON
        .split_whitespace()
        .map(|name| typed(library::lookup(name).unwrap()));
    let operations = STRUCTS.iter().flat_map(|(nominal, _)| {
        let fields = 0..DEFINITIONS.structs[nominal].fields.len();
        let kinds = fields.flat_map(|index| [StructOpKind::Get(index), StructOpKind::Set(index)]);
        kinds.filter_map(|kind| {
            let nominal = nominal.clone();
            let ty = DEFINITIONS.op_type(&StructOp {
                nominal: nominal.clone(),
                kind,
            })?;
            Some((struct_op(&nominal, kind), ty))
        })
    });
    // The terms share definitions that say that no string is written.
    let all = library::all()
        .filter(|named| !named.name.starts_with('%') && !library::writes_strings(*named));
    [uses(common.chain(operations)), uses(all.map(typed))]
});

fn uses(procedures: impl Iterator<Item = (Expr, Type)>) -> Vec<Use> {
    let mut uses = Vec::new();
    for (procedure, ty) in procedures {
        let body = ty.open_all().map_or(ty, |(_, body)| body);
        for position in 0..3 {
            let arrows = body.conjuncts().iter().filter_map(Type::as_arrow);
            let params = arrows.filter_map(|arrow| arrow.param(position));
            let takes = params.fold(Atoms::NONE, |takes, param| takes | param.tags());
            if takes != Atoms::ANY {
                let procedure = procedure.clone();
                uses.push(Use {
                    procedure,
                    position,
                    takes,
                });
            }
        }
    }
    uses
}

fn is_callable(ty: &Type) -> bool {
    ty.tags() == Atoms::PROCEDURE && !matches!(ty.kind(), TypeKind::Base(_))
}

impl Terms<'_, '_> {
    pub(super) fn eliminate(&mut self, size: usize) -> Option<Expr> {
        let is_known = |_: &mut Self, ty: &Type| ty.tags() != Atoms::ANY;
        let found = self.dice.percent(65).then(|| self.variable_where(is_known));
        let subject = match found.flatten() {
            Some(subject) => subject,
            None => {
                let made = if self.dice.coin() {
                    self.introduce(&Type::top(), size)?
                } else {
                    self.any(size)?.term
                };
                let result = self.judgments.typing(&made, None)?.output;
                Typed { term: made, result }
            }
        };
        self.use_of(subject, size)
    }

    pub(super) fn use_of(&mut self, subject: Typed, size: usize) -> Option<Expr> {
        if is_callable(&subject.result.ty) && self.dice.percent(90) {
            return self.application(subject.term, &subject.result.ty, None, size);
        }
        let tags = DEFINITIONS.expose(&subject.result.ty).tags();
        if !self.grammar.is_full() {
            let name = if Atoms::NUMBER.contains(tags) {
                "add1"
            } else {
                self.dice.one_of(PAPER_PREDICATES)
            };
            return Some(call(name, [subject.term]));
        }
        let fitting = |one: &&Use| {
            let structure = match subject.result.ty.kind() {
                TypeKind::Data(constructor, _) => constructor.structure(),
                _ => None,
            };
            let is_foreign = matches!((&one.procedure.kind, structure),
                (TermKind::StructOp(op), Some(own)) if !own.descends_from(&op.nominal));
            one.takes.contains(tags) && !is_foreign
        };
        let chosen = self
            .dice
            .among(USES[self.dice.below(2)].iter().filter(fitting))?;
        let procedure = copy(&chosen.procedure);
        let ty = self.judgments.typing(&procedure, None)?.output.ty;
        self.application(procedure, &ty, Some((chosen.position, subject)), size)
    }

    /// Applies `callee` to arguments from its domain, among them `given` at its position.
    fn application(
        &mut self,
        mut callee: Expr,
        ty: &Type,
        given: Option<(usize, Typed)>,
        size: usize,
    ) -> Option<Expr> {
        let mut ty = self.dice.pick(DEFINITIONS.expose(ty).members())?.clone();
        if let TypeKind::Primitive(named) = ty.kind() {
            ty = declared_type(*named);
        }
        ty = self.dice.pick(ty.conjuncts())?.clone();
        if let TypeKind::All(count, ..) = ty.kind() {
            let element = given
                .as_ref()
                .and_then(|(_, given)| element_type(&given.result.ty));
            let types: Vec<_> = (0..*count)
                .map(|_| element.clone().unwrap_or_else(|| self.grammar.ty(1)))
                .collect();
            ty = self.dice.pick(ty.instantiate(&types)?.conjuncts())?.clone();
            if element.is_none() && self.dice.percent(30) {
                callee = term(TermKind::Inst(callee, types));
            }
        }
        let arrow = ty.as_arrow()?;
        let least = given.as_ref().map_or(0, |(position, _)| position + 1);
        let further = if arrow.rest.is_some() {
            self.dice.below(3)
        } else {
            0
        };
        let args = (0..least.max(arrow.params.len() + further)).map(|index| match &given {
            Some((position, given)) if *position == index => Some(given.term.clone()),
            _ => self.below(arrow.param(index)?, size.min(2)),
        });
        Some(apply(callee, args.collect::<Option<Vec<_>>>()?))
    }

    /// A primitive, a struct operation or a test, as a value.
    pub(super) fn named_function(&mut self) -> Expr {
        match self.dice.below(if self.grammar.is_full() { 3 } else { 1 }) {
            0 => primitive(self.dice.one_of(["add1", "number?", "string?", "not"])),
            1 => self.predicate(),
            _ => copy(&self.dice.pick(&USES[0]).unwrap().procedure),
        }
    }

    fn predicate(&mut self) -> Expr {
        let dice = self.dice;
        match dice.below(if self.grammar.is_full() { 8 } else { 1 }) {
            0 => primitive(dice.one_of(PAPER_PREDICATES)),
            1..4 => primitive(dice.among(PREDICATES.split_whitespace()).unwrap()),
            4 => struct_op(&STRUCTS[dice.below(STRUCTS.len())].0, StructOpKind::Test),
            _ => term(TermKind::Test(self.grammar.flat(2))),
        }
    }

    /// A term that is likely to tell something about variables.
    pub(super) fn condition(&mut self, size: usize) -> Option<Expr> {
        let (dice, less) = (self.dice, size.saturating_sub(1));
        let choice = dice.below(if self.grammar.is_full() { 16 } else { 11 });
        if choice < 4
            && let Some(function) = self.variable_where(|_, ty| is_callable(ty))
        {
            return self.application(function.term, &function.result.ty, None, 0);
        }
        match choice {
            4 | 5 if size > 0 => {
                let (first, continues) = (self.condition(less)?, dice.coin());
                self.branching(first, |terms, truthy| match truthy == continues {
                    true => terms.condition(less),
                    false => Some(boolean(truthy != dice.percent(20))),
                })
            }
            6 => Some(self.any(less)?.term),
            11..14 => {
                let subject = self.subject(|ty| Atoms::REAL.contains(ty.tags()))?;
                let name = dice.among(ON_REALS.split_whitespace())?;
                let other = self.below(&Type::base(Atoms::REAL), 0)?;
                Some(call(
                    name,
                    [subject, other]
                        .into_iter()
                        .take(if name.ends_with('?') { 1 } else { 2 }),
                ))
            }
            14 | 15 => {
                let other = match dice.coin() {
                    true => constant(universe::constant(
                        dice,
                        self.grammar.fragment,
                        Atoms::BASE,
                    )?),
                    false => self.subject(|_| true)?,
                };
                Some(call(
                    dice.one_of(["eq?", "eqv?", "equal?"]),
                    [self.subject(|_| true)?, other],
                ))
            }
            _ => {
                let subject = self.subject(|_| true)?;
                Some(apply(self.predicate(), [subject]))
            }
        }
    }

    /// A variable or a path from one, preferably of a `wanted` type.
    fn subject(&mut self, wanted: impl Fn(&Type) -> bool) -> Option<Expr> {
        let (is_full, compound) = (
            self.grammar.is_full(),
            Atoms::PAIR | Atoms::NULL | Atoms::STRUCT,
        );
        let has_parts = |ty: &Type| is_full && compound.contains(ty.tags());
        let found = self.variable_where(|_, ty| wanted(ty) || has_parts(ty));
        let Some(Typed {
            term: whole,
            result,
        }) = found
        else {
            return Some(self.any(0)?.term);
        };
        if !has_parts(&result.ty) || (wanted(&result.ty) && self.dice.percent(30)) {
            return Some(whole);
        }
        let shape = result
            .ty
            .conjuncts()
            .iter()
            .find_map(|member| match member.kind() {
                TypeKind::Data(constructor, _) => constructor.structure(),
                _ => None,
            });
        let selector = match shape {
            Some(nominal) => {
                let index = self.dice.below(DEFINITIONS.structs[nominal].fields.len());
                struct_op(nominal, StructOpKind::Get(index))
            }
            None => primitive(self.dice.one_of(["car", "cdr", "length"])),
        };
        let part = self.accept(apply(selector, [whole.clone()]), &Type::top());
        Some(part.map_or(whole, |part| part.term))
    }
}

/// What a container of this type holds.
fn element_type(ty: &Type) -> Option<Type> {
    match ty.kind() {
        TypeKind::Data(constructor, args) if *constructor != Constructor::Values => {
            args.first().cloned()
        }
        _ => None,
    }
}

/// A node of its own for a primitive or a struct operation, since derivations tell terms by address.
fn copy(procedure: &Expr) -> Expr {
    match &procedure.kind {
        TermKind::Primitive(named) => term(TermKind::Primitive(*named)),
        TermKind::StructOp(op) => struct_op(&op.nominal, op.kind),
        other => panic!("{other:?} is not in the table of uses"),
    }
}
