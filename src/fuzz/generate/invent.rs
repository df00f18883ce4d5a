//! Random types, whose propositions may speak of any variable in scope and of
//! the parameters of any enclosing arrow.

use super::types::{Arrow, Claim, Path, Prop, Shape, Substitution, Ty};
use super::{Feature, Generator};
use crate::calculus::Atoms;

/// What a type under construction may mention besides the variables in scope.
#[derive(Clone, Default)]
pub struct Outer {
    pub params: Vec<(String, Ty)>,
    pub vars: Vec<String>,
}

#[derive(Clone, Copy)]
enum Sort {
    Leaf,
    Known,
    Function,
    Union,
    Declared,
    Data(fn() -> Shape, usize),
}

pub(super) fn numeric_types() -> impl Iterator<Item = Atoms> {
    let named = Atoms::NAMED.iter().map(|named| named.1);
    named.filter(|atoms| !atoms.is_empty() && Atoms::NUMBER.contains(*atoms))
}

impl Generator<'_> {
    pub(super) fn invent_palette(&self) -> Vec<Ty> {
        let dice = self.dice;
        let number = || match dice.among(numeric_types()) {
            Some(atoms) if self.has(Feature::Tower) && dice.coin() => atoms,
            _ if self.has(Feature::Tower) => {
                dice.one_of([Atoms::REAL, Atoms::FLOAT, Atoms::NATURAL])
            }
            _ => dice.one_of([Atoms::NUMBER, Atoms::INTEGER]),
        };
        let other = dice.one_of([
            Atoms::STRING,
            Atoms::STRING,
            Atoms::STRING,
            Atoms::SYMBOL,
            Atoms::CHAR,
        ]);
        let mut palette = vec![Ty::Base(number()), Ty::Base(other)];
        if self.has(Feature::Tower) {
            palette.push(Ty::Base(number()));
        }
        if dice.percent(30) {
            palette.push(Ty::Base(dice.one_of([
                Atoms::BOOLEAN,
                Atoms::FALSE,
                Atoms::NULL,
                Atoms::VOID,
            ])));
        }
        if self.has(Feature::Singletons) {
            let singletons = [
                ("'a", Atoms::SYMBOL),
                ("'b", Atoms::SYMBOL),
                ("0", Atoms::ZERO),
                ("2", Atoms::LARGER_BYTE),
            ];
            palette.extend(
                [(); 2]
                    .map(|()| dice.one_of(singletons))
                    .map(|(text, atoms)| Ty::Literal(text.into(), atoms)),
            );
        }
        palette
    }

    pub(super) fn base_type(&self) -> Ty {
        self.dice.pick(&self.palette).cloned().unwrap_or(Ty::Any)
    }

    pub fn invent(&mut self, depth: usize) -> Ty {
        match depth > 1 && self.has(Feature::Nesting) && self.dice.percent(70) {
            true => self.invent_repetition(),
            false => self.invent_within(depth, &Outer::default()),
        }
    }

    /// A type with a hole, put into its own hole.
    fn invent_repetition(&mut self) -> Ty {
        let outer = Outer {
            vars: vec![self.fresh("A")],
            ..Outer::default()
        };
        let mut shape = self.invent_within(1, &outer);
        if self.dice.coin() {
            shape = Ty::union(vec![self.base_type(), shape]);
        }
        let wrap = |inner| Substitution::of_types(&outer.vars, &[inner]).ty(&shape);
        wrap(wrap(self.base_type()))
    }

    pub(super) fn invent_within(&mut self, depth: usize, outer: &Outer) -> Ty {
        let compound = |feature, weight| {
            if depth == 0 {
                0
            } else {
                self.weight(feature, weight)
            }
        };
        let table = self.dice.one_of::<fn() -> Shape, 3>([
            || Shape::Hash,
            || Shape::MutableHash,
            || Shape::ImmutableHash,
        ]);
        let sorts = [
            (if depth > 1 { 3 } else { 10 }, Sort::Leaf),
            (3 * usize::from(!self.scope.is_empty()), Sort::Known),
            (
                compound(Feature::Functions, 10) + compound(Feature::HigherOrder, 40),
                Sort::Function,
            ),
            (compound(Feature::Unions, 6), Sort::Union),
            (
                compound(Feature::Structs, 8) + compound(Feature::Aliases, 8),
                Sort::Declared,
            ),
            (compound(Feature::Pairs, 7), Sort::Data(|| Shape::Pair, 2)),
            (compound(Feature::Lists, 4), Sort::Data(|| Shape::Listof, 1)),
            (
                compound(Feature::Lists, 5),
                Sort::Data(|| Shape::List, self.dice.one_of([1, 1, 2])),
            ),
            (
                compound(Feature::Loops, 1),
                Sort::Data(|| Shape::Sequence, 1),
            ),
            (compound(Feature::Boxes, 8), Sort::Data(|| Shape::Box, 1)),
            (
                compound(Feature::Vectors, 8),
                Sort::Data(|| Shape::Vector, 1),
            ),
            (compound(Feature::Tables, 8), Sort::Data(table, 2)),
        ];
        let below = depth.saturating_sub(1);
        match self.dice.weighted(&sorts).unwrap_or(Sort::Leaf) {
            Sort::Leaf => self.leaf(outer),
            Sort::Known => self
                .dice
                .recent(self.visible())
                .map_or(Ty::Any, |binding| binding.ty.clone()),
            Sort::Function => self.invent_function(below, outer),
            Sort::Union => {
                let first = if self.dice.percent(30) {
                    Ty::Base(Atoms::FALSE)
                } else {
                    self.base_type()
                };
                // The members of a union are no deeper than the union.
                let depth = self.dice.one_of([below, depth]);
                let second = match self.invent_within(depth, outer) {
                    Ty::Any => self.base_type(),
                    ty => ty,
                };
                Ty::union(vec![first, second])
            }
            Sort::Declared => match self.declared_shape() {
                Some((shape, count)) => Ty::Data(
                    shape,
                    (0..count)
                        .map(|_| self.invent_within(below, outer))
                        .collect(),
                ),
                None => self.leaf(outer),
            },
            Sort::Data(shape, count) => Ty::Data(
                shape(),
                (0..count)
                    .map(|_| self.invent_within(below, outer))
                    .collect(),
            ),
        }
    }

    fn leaf(&self, outer: &Outer) -> Ty {
        match self.dice.pick(&outer.vars) {
            Some(var) if self.dice.percent(60) => Ty::Var(var.clone()),
            _ if self.dice.percent(30) => Ty::Any,
            _ if self.has(Feature::Unions) && self.dice.percent(30) => self.wide_type(),
            _ => self.base_type(),
        }
    }

    /// A type that a test can narrow.
    pub(super) fn wide_type(&self) -> Ty {
        let wide = match self.has(Feature::Unions) && self.dice.coin() {
            true => Ty::union(self.palette.clone()),
            false => Ty::Any,
        };
        match self.has(Feature::Pairs) && self.dice.percent(30) {
            true => Ty::Data(Shape::Pair, vec![wide.clone(), wide]),
            false => wide,
        }
    }

    pub(super) fn invent_function(&mut self, depth: usize, outer: &Outer) -> Ty {
        let mut outer = outer.clone();
        let mut vars = Vec::new();
        if self.has(Feature::Polymorphism) && self.dice.percent(30) {
            vars.push(self.fresh("A"));
            outer.vars.extend(vars.clone());
        }
        let mut arrow = self.invent_arrow(depth, &outer);
        // A body can give a value of a type variable only if it is given one.
        for var in &vars {
            if self.dice.percent(70) {
                arrow.params.push((self.fresh("x"), Ty::Var(var.clone())));
            }
        }
        if !self.has(Feature::Overloading) || self.dice.coin() {
            return Ty::Function(vars, vec![arrow]);
        }
        let mut other = if self.dice.coin() {
            arrow.clone()
        } else {
            self.invent_arrow(0, &outer)
        };
        if other.params.len() != arrow.params.len() || other.rest.is_some() != arrow.rest.is_some()
        {
            return Ty::Function(vars, vec![arrow, other]);
        }
        if arrow.params.is_empty() || arrow.rest.is_some() || self.dice.percent(65) {
            other
                .params
                .push((self.fresh("x"), self.invent_within(depth.min(1), &outer)));
            return Ty::Function(vars, vec![arrow, other]);
        }
        // The palette's first two types are disjoint, so one test tells the cases apart.
        let cases = self.palette.clone().into_iter().take(2).map(|first| {
            let mut params = arrow.params.clone();
            params[0].1 = first;
            Arrow::plain(params, self.invent_within(depth.min(1), &outer))
        });
        Ty::Function(vars, cases.collect())
    }

    fn invent_arrow(&mut self, depth: usize, outer: &Outer) -> Arrow {
        let claims = self.has(Feature::Propositions) || self.has(Feature::Objects);
        let mut inner = outer.clone();
        let mut params = Vec::new();
        for _ in 0..self.dice.one_of([0, 1, 1, 1, 1, 1, 2, 2]) {
            let ty = match self
                .dice
                .percent(if claims && depth != 1 { 55 } else { 20 })
            {
                true => self.wide_type(),
                false => self.invent_within(depth, outer),
            };
            params.push((self.fresh("x"), ty));
        }
        inner.params.extend(params.clone());
        if self.has(Feature::RestArguments) && self.dice.coin() {
            let rest = Some(self.invent_within(0, outer));
            return Arrow {
                rest,
                ..Arrow::plain(params, self.invent_within(depth, &inner))
            };
        }
        let subjects = self.subjects(&inner);
        let claims_here = self.dice.percent(if depth == 0 { 85 } else { 25 });
        let (result, claim) = match self.dice.pick(&subjects) {
            Some((path, ty)) if claims_here && self.has(Feature::Objects) && self.dice.coin() => (
                ty.clone(),
                Claim {
                    object: Some(path.clone()),
                    ..Claim::default()
                },
            ),
            Some(_) if claims_here && self.has(Feature::Propositions) => {
                let result = if self.dice.percent(85) {
                    Ty::BOOLEAN
                } else {
                    Ty::Any
                };
                (result, self.invent_claim(&subjects, &inner))
            }
            // A test whose propositions are left to inference.
            Some(_) if self.dice.percent(15) => (Ty::BOOLEAN, Claim::default()),
            _ if self.has(Feature::MultipleValues) && self.dice.percent(40) => {
                let results = (0..2).map(|_| self.invent_within(depth, &inner)).collect();
                (Ty::Data(Shape::Values, results), Claim::default())
            }
            _ => (self.invent_within(depth, &inner), Claim::default()),
        };
        Arrow {
            claim,
            ..Arrow::plain(params, result)
        }
    }

    /// The paths that a proposition has something to say about.
    fn subjects(&self, outer: &Outer) -> Vec<(Path, Ty)> {
        let in_scope = self.visible().filter(|binding| !binding.assigned);
        let in_scope = in_scope.map(|binding| (binding.path.clone(), binding.ty.clone()));
        let params = outer
            .params
            .iter()
            .map(|(name, ty)| (Path::of(name), ty.clone()));
        let mut subjects = Vec::new();
        for (path, ty) in in_scope.chain(params) {
            match ty.halves() {
                Some((car, cdr)) => {
                    subjects.extend([(path.then("car"), car), (path.then("cdr"), cdr)])
                }
                None if self.has(Feature::Pairs)
                    && ty.atoms().contains(Atoms::PAIR)
                    && self.dice.percent(25) =>
                {
                    subjects.push((path.then(self.dice.one_of(["car", "cdr"])), Ty::Any));
                }
                None => subjects.push((path, ty)),
            }
        }
        subjects.retain(|(_, ty)| ty.is_wide());
        subjects
    }

    fn invent_claim(&self, subjects: &[(Path, Ty)], outer: &Outer) -> Claim {
        let atom = || match self.dice.pick(subjects) {
            Some((path, ty)) => {
                let tested = match self.dice.pick(&outer.vars) {
                    Some(var) if self.dice.coin() => Ty::Var(var.clone()),
                    _ => self.testable_part(ty),
                };
                Prop::Is(self.dice.percent(80), path.clone(), Box::new(tested))
            }
            None => Prop::Bot,
        };
        let prop = match self.dice.below(12) {
            0 => Prop::And(vec![atom(), atom()]),
            1 => Prop::Or(vec![atom(), atom()]),
            _ => atom(),
        };
        match self.dice.below(5) {
            0 | 1 => Claim::deciding(prop),
            2 | 3 => Claim {
                then: prop,
                ..Claim::default()
            },
            _ => Claim {
                otherwise: prop,
                ..Claim::default()
            },
        }
    }
}
