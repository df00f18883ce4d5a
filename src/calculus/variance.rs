//! Where a type variable occurs: in covariant places, contravariant ones, or both.

use super::{
    Constructor, Definitions, Nominal, Prop, PropKind, Syntax, Type, TypeKind, TypeVar, Variance,
};
use crate::stack::grow;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Occurs {
    pub positively: bool,
    pub negatively: bool,
}

impl Occurs {
    const COVARIANT: Self = Self {
        positively: true,
        negatively: false,
    };
    const CONTRAVARIANT: Self = Self {
        positively: false,
        negatively: true,
    };
    const INVARIANT: Self = Self {
        positively: true,
        negatively: true,
    };

    fn or(self, other: Self) -> Self {
        Self {
            positively: self.positively || other.positively,
            negatively: self.negatively || other.negatively,
        }
    }

    /// The occurrences as seen from outside a place of variance `place`.
    fn inside(self, place: Self) -> Self {
        Self {
            positively: (self.positively && place.positively)
                || (self.negatively && place.negatively),
            negatively: (self.negatively && place.positively)
                || (self.positively && place.negatively),
        }
    }
}

impl From<Variance> for Occurs {
    fn from(variance: Variance) -> Self {
        match variance {
            Variance::Covariant => Self::COVARIANT,
            Variance::Contravariant => Self::CONTRAVARIANT,
            Variance::Invariant => Self::INVARIANT,
            Variance::Unused => Self::default(),
        }
    }
}

impl From<Occurs> for Variance {
    fn from(occurs: Occurs) -> Self {
        match (occurs.positively, occurs.negatively) {
            (false, false) => Self::Unused,
            (true, false) => Self::Covariant,
            (false, true) => Self::Contravariant,
            (true, true) => Self::Invariant,
        }
    }
}

/// The approximation so far, for the definitions whose variances are being inferred.
type Pending = FxHashMap<Nominal, Vec<Occurs>>;

fn in_type(var: &TypeVar, ty: &Type, pending: &Pending) -> Occurs {
    if !ty.summary().has_type_vars {
        return Occurs::default();
    }
    let all = |parts: &[Type]| {
        parts.iter().fold(Occurs::default(), |sum, part| {
            sum.or(in_type(var, part, pending))
        })
    };
    grow(|| match ty.kind() {
        TypeKind::Var(own) if own == var => Occurs::COVARIANT,
        TypeKind::Union(parts) | TypeKind::Intersection(parts) => all(parts),
        TypeKind::All(_, _, body) => in_type(var, body, pending),
        TypeKind::Fun(arrow) => (all(&arrow.params)
            .or(all(arrow.rest.as_slice()))
            .inside(Occurs::CONTRAVARIANT))
        .or(in_type(var, &arrow.result.ty, pending))
        .or(in_prop(var, &arrow.result.then, pending))
        .or(in_prop(var, &arrow.result.otherwise, pending)),
        TypeKind::Data(constructor, args) => {
            args.iter()
                .enumerate()
                .fold(Occurs::default(), |sum, (index, arg)| {
                    let so_far = match constructor {
                        Constructor::Struct(nominal) | Constructor::Alias(nominal) => {
                            pending.get(nominal).and_then(|all| all.get(index))
                        }
                        _ => None,
                    };
                    let place = so_far
                        .copied()
                        .unwrap_or_else(|| constructor.variance(index).into());
                    sum.or(in_type(var, arg, pending).inside(place))
                })
        }
        _ => Occurs::default(),
    })
}

fn in_prop(var: &TypeVar, prop: &Prop, pending: &Pending) -> Occurs {
    match prop.kind() {
        PropKind::Is(_, ty) => in_type(var, ty, pending),
        PropKind::IsNot(_, ty) => in_type(var, ty, pending).inside(Occurs::CONTRAVARIANT),
        PropKind::And(p, q) | PropKind::Or(p, q) => {
            grow(|| in_prop(var, p, pending).or(in_prop(var, q, pending)))
        }
        _ => Occurs::default(),
    }
}

impl Type {
    pub fn occurrences(&self, var: &TypeVar) -> Occurs {
        in_type(var, self, &Pending::default())
    }
}

impl Definitions {
    /// Gives each parameter its variance. Call it once, when all bodies are known.
    pub fn infer_variances(&self) {
        let mut bodies = Vec::new();
        for (nominal, (params, body)) in &self.aliases {
            bodies.push((nominal, params, vec![(body, Occurs::COVARIANT)]));
        }
        for (nominal, definition) in &self.structs {
            let place = |mutable| {
                if mutable {
                    Occurs::INVARIANT
                } else {
                    Occurs::COVARIANT
                }
            };
            let fields = definition
                .fields
                .iter()
                .map(|field| (&field.ty, place(field.mutable)));
            let parts = fields.chain(
                definition
                    .parent
                    .iter()
                    .map(|parent| (parent, Occurs::COVARIANT)),
            );
            bodies.push((nominal, &definition.params, parts.collect()));
        }
        let mut pending: Pending = bodies
            .iter()
            .map(|(nominal, params, _)| ((*nominal).clone(), vec![Occurs::default(); params.len()]))
            .collect();
        let mut changed = true;
        while changed {
            changed = false;
            for (nominal, params, parts) in &bodies {
                let of = |param| {
                    parts.iter().fold(Occurs::default(), |sum, (ty, place)| {
                        sum.or(in_type(param, ty, &pending).inside(*place))
                    })
                };
                let found: Vec<Occurs> = params.iter().map(of).collect();
                changed |= pending.insert((*nominal).clone(), found.clone()) != Some(found);
            }
        }
        for (nominal, found) in pending {
            nominal.settle_variances(found.into_iter().map(Variance::from).collect());
        }
    }
}
