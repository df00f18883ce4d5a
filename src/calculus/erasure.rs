//! Erasure of a variable that leaves scope: `[x ↦ ⊤]` and `[x ↦ ⊥]`.
//!
//! This is the figure that the paper corrects. The 2010 version is the same
//! traversal with [`Eraser::flipped`] switched off.

use super::{
    Arrow, Constructor, Name, Object, Path, Prop, PropKind, Syntax, Type, TypeKind, TypeResult,
    Var, Variance,
};
use crate::stack::grow;

/// How a variable that leaves scope is erased from types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Erasure {
    /// Polarity flips in a function's domain and in the type of a `∉`.
    #[default]
    Corrected,
    /// Polarity never flips. This is unsound, and it is what Typed Racket does.
    Icfp2010,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    /// `[x ↦ ⊤]`, which gives a supertype.
    Positive,
    /// `[x ↦ ⊥]`, which gives a subtype.
    Negative,
}

/// Decides an atom `x ∈ A` (`true`) or `x ∉ A` (`false`), or leaves it open.
type Decide<'a> = &'a mut dyn FnMut(bool, &Type, Polarity) -> Option<Prop>;

pub struct Eraser<'a> {
    var: &'a Var,
    erasure: Erasure,
    decide: Option<Decide<'a>>,
}

impl<'a> Eraser<'a> {
    pub fn new(var: &'a Var, erasure: Erasure) -> Self {
        Self {
            var,
            erasure,
            decide: None,
        }
    }

    /// A traversal that erases nothing, and replaces the atoms about `var` that `decide` settles.
    pub fn simplifying(var: &'a Var, decide: Decide<'a>) -> Self {
        Self {
            var,
            erasure: Erasure::Corrected,
            decide: Some(decide),
        }
    }

    fn flipped(&self, polarity: Polarity) -> Polarity {
        match (self.erasure, polarity) {
            (Erasure::Icfp2010, _) => polarity,
            (Erasure::Corrected, Polarity::Positive) => Polarity::Negative,
            (Erasure::Corrected, Polarity::Negative) => Polarity::Positive,
        }
    }

    fn is_var(&self, name: &Name) -> bool {
        matches!(name, Name::Free(var) if var == self.var)
    }

    fn erases(&self, name: &Name) -> bool {
        self.decide.is_none() && self.is_var(name)
    }

    fn erases_path(&self, path: &Path) -> bool {
        self.erases(&path.root) || self.erases_any(path.homes())
    }

    fn erases_any<'v>(&self, homes: impl IntoIterator<Item = &'v Var>) -> bool {
        self.decide.is_none() && homes.into_iter().any(|home| home == self.var)
    }

    pub fn result(&mut self, result: &TypeResult, polarity: Polarity) -> TypeResult {
        TypeResult {
            ty: self.ty(&result.ty, polarity),
            then: self.prop(&result.then, polarity),
            otherwise: self.prop(&result.otherwise, polarity),
            object: self.object(&result.object, polarity),
        }
    }

    pub fn object(&self, object: &Object, polarity: Polarity) -> Object {
        match (object, polarity) {
            (Object::Path(path), Polarity::Positive) if self.erases_path(path) => Object::Top,
            (Object::Path(path), Polarity::Negative) if self.erases_path(path) => Object::Bottom,
            _ => object.clone(),
        }
    }

    pub fn prop(&mut self, prop: &Prop, polarity: Polarity) -> Prop {
        if !prop.summary().may_mention(self.var) {
            return prop.clone();
        }
        if let Some((name, sign, ty)) = prop.as_atom()
            && self.is_var(name)
            && let Some(decided) = self
                .decide
                .as_mut()
                .and_then(|decide| decide(sign, ty, polarity))
        {
            return decided;
        }
        let erased = || Prop::truth(polarity == Polarity::Positive);
        grow(|| match prop.kind() {
            PropKind::Is(name, _) | PropKind::IsNot(name, _) if self.erases(name) => erased(),
            PropKind::Same(a, b) if self.erases_path(a) || self.erases_path(b) => erased(),
            PropKind::True | PropKind::False | PropKind::Same(..) => prop.clone(),
            PropKind::Is(name, ty) => Prop::is(name.clone(), self.ty(ty, polarity)),
            PropKind::IsNot(name, ty) => {
                Prop::is_not(name.clone(), self.ty(ty, self.flipped(polarity)))
            }
            PropKind::And(p, q) => Prop::and(self.prop(p, polarity), self.prop(q, polarity)),
            PropKind::Or(p, q) => Prop::or(self.prop(p, polarity), self.prop(q, polarity)),
        })
    }

    pub fn ty(&mut self, ty: &Type, polarity: Polarity) -> Type {
        if !ty.summary().may_mention(self.var) {
            return ty.clone();
        }
        grow(|| match ty.kind() {
            TypeKind::Union(members) => Type::union(self.each(members, polarity)),
            TypeKind::Fun(arrow) => Type::from(Arrow {
                params: self.each(&arrow.params, self.flipped(polarity)),
                rest: self
                    .each(arrow.rest.as_slice(), self.flipped(polarity))
                    .pop(),
                result: self.result(&arrow.result, polarity),
                hints: arrow.hints.clone(),
            }),
            TypeKind::Intersection(members) => Type::intersection(self.each(members, polarity)),
            TypeKind::All(_, _, body) => ty.with_all_body(self.ty(body, polarity)),
            // A struct that a body defines has no name outside it.
            TypeKind::Data(constructor, _) if self.erases_any(constructor.homes()) => {
                match polarity {
                    Polarity::Positive => Type::top(),
                    Polarity::Negative => Type::bottom(),
                }
            }
            TypeKind::Data(constructor, args) => self.data(constructor, args, polarity),
            _ => ty.clone(),
        })
    }

    fn each(&mut self, types: &[Type], polarity: Polarity) -> Vec<Type> {
        types.iter().map(|ty| self.ty(ty, polarity)).collect()
    }

    fn data(&mut self, constructor: &Constructor, args: &[Type], polarity: Polarity) -> Type {
        let mut erased = Vec::with_capacity(args.len());
        for (index, arg) in args.iter().enumerate() {
            erased.push(match constructor.variance(index) {
                Variance::Covariant | Variance::Unused => self.ty(arg, polarity),
                Variance::Contravariant => self.ty(arg, self.flipped(polarity)),
                Variance::Invariant if self.erasure == Erasure::Icfp2010 => self.ty(arg, polarity),
                Variance::Invariant if self.decide.is_some() || !arg.mentions(self.var) => {
                    arg.clone()
                }
                // Neither erasure of an invariant argument is sound, so the whole type gives way.
                Variance::Invariant => {
                    return match (polarity, constructor.structure()) {
                        (Polarity::Negative, _) => Type::bottom(),
                        (Polarity::Positive, Some(nominal)) => {
                            Type::data(Constructor::Instance(nominal.clone()), Vec::new())
                        }
                        (Polarity::Positive, None) => Type::top(),
                    };
                }
            });
        }
        Type::data(constructor.clone(), erased)
    }
}
