//! Breaking one premise while a program is being generated. The rest of the
//! program goes on as if the premise held, and so relies on it.

use super::Generator;
use super::types::{Arrow, Claim, Prop, Shape, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Premise {
    /// A value has the type that its place wants.
    Type,
    /// A function's propositions and object are true of its result.
    Claim,
    /// A branch relies only on what its test shows.
    Narrowing,
    /// A second name for a value has a supertype of the first's type.
    Alias,
    /// A variable that is narrowed or spoken of is never assigned.
    Immutability,
    Arity,
}

/// How often each sort of premise is the one to be broken.
pub const PREMISES: &[(usize, Premise)] = &[
    (35, Premise::Type),
    (30, Premise::Claim),
    (18, Premise::Narrowing),
    (12, Premise::Alias),
    (12, Premise::Immutability),
    (4, Premise::Arity),
];

impl Generator<'_> {
    /// Whether to break the premise at hand. It is true at most once.
    pub(super) fn slips(&mut self, premise: Premise, chance: usize) -> bool {
        self.to_break
            .take_if(|sort| *sort == premise && self.dice.percent(chance))
            .is_some()
    }

    /// An honest value of a type that is almost `wanted`.
    pub(super) fn value_near(&mut self, wanted: &Ty) -> String {
        let near = self.perturb(wanted);
        if near.is_single() && self.dice.coin() {
            self.annotated(&near)
        } else {
            self.construct(&near)
        }
    }

    /// What a test does not in fact say.
    pub(super) fn believed(&self, claim: &Claim) -> Claim {
        match self.dice.below(4) {
            0 => claim.clone().flipped(),
            1 if claim.then == Prop::Top => Claim::deciding(claim.otherwise.negated()),
            1 => Claim::deciding(claim.then.clone()),
            2 => Claim {
                then: self.perturb_prop(&claim.then),
                ..claim.clone()
            },
            _ => Claim {
                otherwise: self.perturb_prop(&claim.otherwise),
                ..claim.clone()
            },
        }
    }

    fn perturb_prop(&self, prop: &Prop) -> Prop {
        let other = self
            .dice
            .recent(self.visible())
            .map(|binding| &binding.path);
        match (prop, other, self.dice.below(5)) {
            (Prop::Is(holds, _, ty), Some(path), 0) => Prop::Is(*holds, path.clone(), ty.clone()),
            (Prop::Is(holds, path, _), _, 1 | 2) => {
                let ty = self.dice.one_of([self.base_type(), self.wide_type()]);
                Prop::Is(*holds, path.clone(), Box::new(ty))
            }
            (Prop::Is(..), _, 3) => Prop::Top,
            (Prop::And(parts), ..) => Prop::Or(parts.clone()),
            (Prop::Or(parts), ..) => Prop::And(parts.clone()),
            (Prop::Top, Some(path), 0..4) => Prop::is(path, &self.base_type()),
            _ => prop.negated(),
        }
    }

    /// The type with one small change, at any depth.
    pub fn perturb(&mut self, ty: &Ty) -> Ty {
        let mut changed = ty.clone();
        let deeper = self.dice.percent(85);
        match &mut changed {
            Ty::Union(types) | Ty::Data(_, types) if deeper && !types.is_empty() => {
                let index = self.dice.below(types.len());
                types[index] = self.perturb(&types[index]);
            }
            Ty::Function(_, arrows) if !arrows.is_empty() => {
                let index = self.dice.below(arrows.len());
                match arrows.len() > 1 && self.dice.percent(30) {
                    true => drop(arrows.remove(index)),
                    false => self.perturb_arrow(&mut arrows[index]),
                }
            }
            Ty::Data(Shape::Alias(_), _) => changed = self.perturb(&self.expose(ty)),
            Ty::Data(Shape::Struct(_), args) => {
                if let Some((shape, count)) = self.declared_shape() {
                    args.resize(count, Ty::Any);
                    changed = Ty::Data(shape, args.clone());
                }
            }
            Ty::Data(Shape::List | Shape::Values, items) if self.dice.coin() => {
                items.push(self.base_type())
            }
            Ty::Data(shape, args) if args.len() == 1 => {
                *shape =
                    self.dice
                        .one_of([Shape::List, Shape::Listof, Shape::Sequence, Shape::Vector]);
            }
            Ty::Any => changed = self.base_type(),
            _ => {
                changed = self.dice.one_of([
                    Ty::Any,
                    self.base_type(),
                    Ty::union(vec![ty.clone(), self.base_type()]),
                ])
            }
        }
        changed
    }

    fn perturb_arrow(&mut self, arrow: &mut Arrow) {
        let index = self.dice.below(arrow.params.len());
        match (
            self.dice.below(10),
            arrow.params.get_mut(index),
            &mut arrow.rest,
        ) {
            (0..5, ..) if arrow.claim.has_props() => arrow.claim = self.believed(&arrow.claim),
            (0..5, ..) if arrow.claim.object.is_some() => arrow.claim.object = None,
            (0..3, _, Some(rest)) => *rest = self.perturb(rest),
            (3 | 5, _, rest @ Some(_)) => *rest = None,
            (5, Some(_), rest) => {
                *rest = arrow
                    .params
                    .pop()
                    .map(|param| param.1)
                    .filter(|_| self.dice.coin())
            }
            (5, None, _) => arrow.params.push((self.fresh("x"), self.base_type())),
            (0..2 | 6 | 7, Some(param), _) => param.1 = self.perturb(&param.1),
            _ => arrow.result = self.perturb(&arrow.result),
        }
    }
}
