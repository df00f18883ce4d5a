//! Well-scoped types, propositions, objects and results.

use crate::calculus::{
    Arrow, Atoms, Constructor, Nominal, Object, Path, Prop, Selector, Type, TypeResult, TypeVar,
    Var,
};
use crate::fuzz::Dice;
use crate::metatheory::build::fresh;
use crate::metatheory::universe::{self, ALIASES, DEFINITIONS, Fragment, STRUCTS};
use std::cell::Cell;

pub struct Grammar<'d> {
    pub dice: &'d Dice,
    pub fragment: Fragment,
    /// Whether to keep to what Typed Racket can spell, so that a counterexample can be run.
    pub spellable: bool,
    pub vars: Vec<Var>,
    pub type_vars: Vec<TypeVar>,
    names: Cell<usize>,
}

impl<'d> Grammar<'d> {
    pub fn new(dice: &'d Dice, fragment: Fragment) -> Self {
        Self {
            dice,
            fragment,
            spellable: false,
            vars: Vec::new(),
            type_vars: Vec::new(),
            names: Cell::new(0),
        }
    }

    pub fn is_full(&self) -> bool {
        self.fragment == Fragment::Full
    }

    /// A variable whose name no other of this case has.
    pub fn fresh(&self) -> Var {
        fresh(&format!("x{}", self.names.replace(self.names.get() + 1)))
    }

    pub fn with_vars<T>(&mut self, vars: &[Var], body: impl FnOnce(&mut Self) -> T) -> T {
        self.vars.extend_from_slice(vars);
        let made = body(self);
        self.vars.truncate(self.vars.len() - vars.len());
        made
    }

    pub fn ty(&mut self, depth: usize) -> Type {
        let Some(less) = depth.checked_sub(1) else {
            return self.leaf();
        };
        match self.dice.below(if self.is_full() { 24 } else { 10 }) {
            0..3 => self.leaf(),
            3..5 => Type::union([self.ty(less), self.ty(less)]),
            5..10 => self.arrow(less).into(),
            10 => self.polymorphic(less),
            11 => Type::intersection([self.arrow(less).into(), self.arrow(less).into()]),
            12 => universe::invariant(Constructor::Box, self.ty(less)),
            13 if self.dice.percent(30) => {
                let cells = [self.ty(less), self.leaf()];
                Type::tuple(&cells, &cells)
            }
            13 => universe::invariant(Constructor::Vector, self.ty(less)),
            _ => self.data(|grammar| grammar.ty(less)),
        }
    }

    /// A type that a predicate can test.
    pub fn flat(&mut self, depth: usize) -> Type {
        let ty = match self.dice.below(4) {
            0 if depth > 0 => Type::union([self.flat(depth - 1), self.flat(depth - 1)]),
            1 if depth > 0 && self.is_full() => self.data(|grammar| grammar.flat(depth - 1)),
            _ => self.leaf(),
        };
        if DEFINITIONS.is_flat(&ty) {
            ty
        } else {
            self.flat(depth)
        }
    }

    fn data(&mut self, mut part: impl FnMut(&mut Self) -> Type) -> Type {
        let (choice, length) = (self.dice.below(10), self.dice.below(3));
        let mut nominal = |all: &[(Nominal, usize)], constructor: fn(Nominal) -> Constructor| {
            let (nominal, count) = &all[self.dice.below(all.len())];
            Type::data(
                constructor(nominal.clone()),
                (0..*count).map(|_| part(self)).collect(),
            )
        };
        match choice {
            0..3 => nominal(&STRUCTS, Constructor::Struct),
            3 | 4 => nominal(&ALIASES, Constructor::Alias),
            5 | 6 => Type::pair(part(self), part(self)),
            7 => Type::list((0..=length).map(|_| part(self))),
            _ => Type::listof(part(self)),
        }
    }

    pub fn leaf(&self) -> Type {
        const OTHERS: [Atoms; 5] = [
            Atoms::SYMBOL,
            Atoms::CHAR,
            Atoms::NULL,
            Atoms::VOID,
            Atoms::PROCEDURE,
        ];
        let dice = self.dice;
        if dice.percent(40)
            && let Some(var) = dice.pick(&self.type_vars)
        {
            return Type::var(var);
        }
        let atoms = match dice.below(if self.is_full() { 50 } else { 30 }) {
            0..8 => return Type::top(),
            8..15 => Atoms::NUMBER,
            15..20 => Atoms::STRING,
            20..24 => Atoms::BOOLEAN,
            24..26 => Atoms::FALSE,
            26 => Atoms::TRUE,
            27 => Atoms::NUMBER | Atoms::STRING,
            28 => Atoms::NUMBER | Atoms::FALSE,
            29 if dice.coin() => Atoms::NONE,
            29 => Atoms::STRING | Atoms::FALSE,
            30..36 => dice.one_of([Atoms::INTEGER, Atoms::NATURAL, Atoms::REAL, Atoms::FLOAT]),
            36..41 => {
                let named = Atoms::NAMED.iter().map(|(_, atoms)| *atoms);
                dice.among(named.filter(|atoms| atoms.overlaps(Atoms::NUMBER)))
                    .unwrap()
            }
            41..46 => dice.one_of(OTHERS),
            _ => {
                let singular = Atoms::FIXNUM | Atoms::STRING | Atoms::SYMBOL | Atoms::CHAR;
                return universe::constant(dice, self.fragment, singular)
                    .unwrap()
                    .least_type();
            }
        };
        Type::base(atoms)
    }

    fn polymorphic(&mut self, depth: usize) -> Type {
        let var = TypeVar::fresh(self.fresh().name().to_uppercase());
        self.type_vars.push(var.clone());
        let mut arrow = self.arrow(depth);
        self.type_vars.pop();
        // Without a value of the variable's type, a function could return none.
        if let Some(first) = arrow.params.first_mut() {
            *first = Type::var(&var);
        }
        Type::all(&[var], &arrow.into())
    }

    /// The parameters and the rest type of a function.
    pub fn domain(&mut self, depth: usize) -> (Vec<(Var, Type)>, Option<Type>) {
        let count = if self.is_full() {
            self.dice.one_of([0, 1, 1, 1, 1, 2, 2])
        } else {
            1
        };
        let params = (0..count).map(|_| (self.fresh(), self.ty(depth))).collect();
        let has_rest = self.is_full() && self.dice.percent(10);
        (params, has_rest.then(|| self.ty(depth.min(1))))
    }

    pub fn arrow(&mut self, depth: usize) -> Arrow {
        let (params, rest) = self.domain(depth);
        let vars: Vec<_> = params.iter().map(|(var, _)| var.clone()).collect();
        let result = if self.is_full() && self.dice.percent(5) {
            TypeResult::plain(self.values())
        } else {
            self.with_vars(&vars, |grammar| grammar.result(depth))
        };
        Arrow::close(&params, rest, &result)
    }

    pub fn values(&mut self) -> Type {
        let count = self.dice.one_of([0, 2, 2, 2, 3]);
        Type::data(
            Constructor::Values,
            (0..count).map(|_| self.ty(1)).collect(),
        )
    }

    pub fn result(&mut self, depth: usize) -> TypeResult {
        let choice = self.dice.below(10);
        let ty = match choice {
            0..4 => Type::base(Atoms::BOOLEAN),
            _ => self.ty(depth),
        };
        let mut result = TypeResult::plain(ty);
        match (choice, self.path()) {
            (0, Some(path)) => {
                let tested = self.flat(1);
                result.then = Prop::about(&path, true, tested.clone());
                result.otherwise = Prop::about(&path, false, tested);
            }
            (1, _) => result.then = self.prop(depth),
            (2..6, _) => (result.then, result.otherwise) = (self.prop(depth), self.prop(depth)),
            (6, Some(path)) => result.object = Object::Path(path),
            _ => {}
        }
        result
    }

    pub fn prop(&mut self, depth: usize) -> Prop {
        let (Some(path), Some(other)) = (self.path(), self.path()) else {
            return Prop::tt();
        };
        let less = depth.saturating_sub(1);
        match self.dice.below(40) {
            0..5 => Prop::tt(),
            5 => Prop::ff(),
            6..10 if depth > 0 => Prop::and(self.prop(less), self.prop(less)),
            10..17 if depth > 0 => Prop::or(self.prop(less), self.prop(less)),
            17..19 if !self.spellable => Prop::same(path.root.into(), other),
            19..24 => Prop::about(&path, self.dice.coin(), self.ty(depth)),
            _ => Prop::about(&path, self.dice.percent(65), self.flat(1)),
        }
    }

    pub fn path(&self) -> Option<Path> {
        let mut path = Path::from(self.dice.recent(&self.vars)?);
        while self.is_full() && self.dice.percent(12) {
            path.selectors
                .push(match self.dice.below(if self.spellable { 2 } else { 4 }) {
                    0 => Selector::Car,
                    1 => Selector::Cdr,
                    2 => return Some(path.then(&[Selector::Length])),
                    _ => self.field(),
                });
        }
        Some(path)
    }

    fn field(&self) -> Selector {
        let fields = STRUCTS.iter().flat_map(|(nominal, _)| {
            let own = DEFINITIONS.structs[nominal].fields.iter().enumerate();
            own.filter(|(_, field)| !field.mutable)
                .map(|(index, _)| Selector::Field(nominal.clone(), index))
        });
        self.dice.among(fields).unwrap()
    }
}
