//! Producing a value of a given type, from a variable or by its constructor.

use super::slips::Premise;
use super::spelling::form;
use super::types::{Shape, Ty};
use super::{Feature, Generator, MAX_DEPTH, Term};
use crate::calculus::Atoms;
use crate::syntax::number;

pub const FAILURE: &str = "(error \"failed\")";

const CONSTANTS: &[(&str, Atoms)] = &[
    ("\"a\"", Atoms::STRING),
    ("\"\"", Atoms::STRING),
    ("'a", Atoms::SYMBOL),
    ("'b", Atoms::SYMBOL),
    ("#\\a", Atoms::CHAR),
    ("#t", Atoms::TRUE),
    ("#f", Atoms::FALSE),
    ("'()", Atoms::NULL),
    ("(void)", Atoms::VOID),
    ("'#:a", Atoms::KEYWORD),
    ("#\"a\"", Atoms::BYTES),
    ("eof", Atoms::EOF),
    ("void", Atoms::PROCEDURE),
];

impl Generator<'_> {
    pub fn produce(&mut self, ty: &Ty) -> String {
        self.produce_term(ty).code
    }

    /// The term has an object if it is a path.
    pub(super) fn produce_term(&mut self, ty: &Ty) -> Term {
        if self.slips(
            Premise::Type,
            if matches!(ty, Ty::Function(..) | Ty::Data(..)) {
                25
            } else {
                6
            },
        ) {
            return Term::new(self.value_near(ty), ty.clone());
        }
        if self.grows(22)
            && let Some(code) = self.nested(|this| this.in_context(ty))
        {
            return Term::new(code, ty.clone());
        }
        let fitting = self.reachable().into_iter().filter(|term| term.ty.fits(ty));
        let reuse = match ty {
            Ty::Var(_) => 100,
            Ty::Any | Ty::Base(_) => 45,
            _ => 65,
        };
        match self.dice.recent(fitting) {
            Some(term) if self.dice.percent(reuse) => term,
            _ => Term::new(self.nested(|this| this.construct(ty)), ty.clone()),
        }
    }

    /// Where a type is declared, a function need not annotate its parameters.
    pub(super) fn produce_declared(&mut self, ty: &Ty) -> String {
        match ty {
            Ty::Function(vars, arrows) if self.dice.percent(60) => self.lambda(vars, arrows, true),
            _ => self.produce(ty),
        }
    }

    /// A value that has just this type, and no narrower one.
    pub(super) fn annotated(&mut self, ty: &Ty) -> String {
        format!("(ann {} {})", self.produce_declared(ty), self.spell(ty))
    }

    pub(super) fn produce_each(&mut self, types: &[Ty]) -> Vec<String> {
        types.iter().map(|ty| self.produce(ty)).collect()
    }

    pub(super) fn construct(&mut self, ty: &Ty) -> String {
        match &self.expose(ty) {
            Ty::Any if self.depth < MAX_DEPTH && self.dice.percent(20) => {
                let ty = self.invent(1);
                self.construct(&ty)
            }
            Ty::Any => self.construct(&self.base_type()),
            Ty::Base(Atoms::BOOLEAN)
                if self.depth < MAX_DEPTH && !self.scope.is_empty() && self.dice.percent(75) =>
            {
                self.condition().code
            }
            Ty::Base(atoms) => self.constant(*atoms),
            Ty::Literal(text, _) => text.clone(),
            Ty::Union(members) => {
                let member = match self.depth < MAX_DEPTH {
                    true => self.dice.recent(members),
                    false => members.first(),
                };
                member.map_or(FAILURE.into(), |member| self.produce(member))
            }
            Ty::Function(vars, arrows) => self.lambda(vars, arrows, false),
            Ty::Var(_) => FAILURE.into(),
            exposed @ Ty::Data(shape, args) => {
                let code = self.construct_data(shape, args);
                let is_invariant = !matches!(
                    shape,
                    Shape::Pair | Shape::List | Shape::Listof | Shape::Values
                );
                match is_invariant && !args.is_empty() && self.dice.percent(80) {
                    true => format!("(ann {code} {})", self.spell(exposed)),
                    false => code,
                }
            }
        }
    }

    pub fn constant(&self, atoms: Atoms) -> String {
        let numbers = number::boundary_values()
            .iter()
            .filter(|it| atoms.contains(Atoms::of_number(it)));
        // The fewer values there are, the more often two are equal.
        let few = if self.has(Feature::Equality) && self.dice.percent(75) {
            1
        } else {
            3
        };
        let numbers = numbers.take(if self.has(Feature::Tower) { 32 } else { few });
        let others = CONSTANTS
            .iter()
            .filter(|it| atoms.contains(it.1))
            .take(if atoms == Atoms::BOOLEAN { 2 } else { few });
        let constant = self.dice.among(numbers).map(ToString::to_string);
        let constant = constant.or_else(|| self.dice.among(others).map(|it| it.0.to_owned()));
        constant.unwrap_or_else(|| FAILURE.into())
    }

    fn construct_data(&mut self, shape: &Shape, args: &[Ty]) -> String {
        let dice = self.dice;
        let count = if self.depth < MAX_DEPTH {
            dice.one_of([0, 1, 1, 1, 2, 2])
        } else {
            0
        };
        let repeated: Vec<Ty> = (0..count).flat_map(|_| args.to_vec()).collect();
        match shape {
            Shape::Pair => form(
                dice.one_of(["cons", "cons", "cons", "list*"]),
                self.produce_each(args),
            ),
            Shape::List => self.list_of(args),
            Shape::Listof => self.list_of(&repeated),
            Shape::Sequence => form(
                dice.one_of(["list", "vector"]),
                self.produce_each(&repeated),
            ),
            Shape::Box => form("box", self.produce_each(args)),
            Shape::Vector if dice.percent(20) => form("make-vector 1", self.produce_each(args)),
            Shape::Vector => form(
                "vector",
                self.produce_each(if count == 0 { args } else { &repeated }),
            ),
            Shape::ImmutableHash => form("hash", self.produce_each(&repeated)),
            Shape::Hash if dice.coin() => form("hash", self.produce_each(&repeated)),
            Shape::Hash | Shape::MutableHash => format!(
                "(make-hash (list {}))",
                form("cons", self.produce_each(args))
            ),
            Shape::Values => form("values", self.produce_each(args)),
            Shape::Struct(name) => match self.child(name, args) {
                Some(child) if self.depth < MAX_DEPTH && dice.coin() => self.construct(&child),
                _ => {
                    let fields: Vec<_> = self
                        .fields(name, args)
                        .into_iter()
                        .map(|field| field.ty)
                        .collect();
                    form(name, self.produce_each(&fields))
                }
            },
            Shape::Intersection | Shape::Alias(_) => FAILURE.into(),
        }
    }

    fn list_of(&mut self, elements: &[Ty]) -> String {
        let items = self.produce_each(elements);
        match self.dice.below(8) {
            0 => items
                .iter()
                .rev()
                .fold("'()".into(), |cdr, car| format!("(cons {car} {cdr})")),
            1 => format!("`{}", form("", items.iter().map(|item| format!(",{item}")))),
            2 => format!("(reverse {})", form("list", items.iter().rev())),
            _ => form("list", items),
        }
    }
}
