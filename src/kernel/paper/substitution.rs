//! The figure "Object Substitution/Erasure", written apart from the checker's.
//!
//! Binders are indices, so the figure's clause for a shadowing binder has no case here.

use crate::calculus::{
    Arrow, Name, Object, Path, Prop, PropKind, Syntax, Type, TypeKind, TypeResult, Var,
};
use crate::stack::grow;

/// `[x ↦ o]`.
#[derive(Clone, Copy)]
pub struct Substitution<'a>(pub &'a Var, pub &'a Object);

impl Substitution<'_> {
    /// For a function's domain and the type of a `∉`. This is the paper's correction.
    pub fn flipped(self) -> Self {
        match self.1 {
            Object::Top => Self(self.0, &Object::Bottom),
            Object::Bottom => Self(self.0, &Object::Top),
            Object::Path(_) => self,
        }
    }

    pub fn result(self, result: &TypeResult) -> TypeResult {
        TypeResult {
            ty: self.ty(&result.ty),
            then: self.prop(&result.then),
            otherwise: self.prop(&result.otherwise),
            object: result
                .object
                .as_path()
                .map_or_else(|| result.object.clone(), |path| self.path(path)),
        }
    }

    pub fn ty(self, ty: &Type) -> Type {
        if !ty.summary().may_mention(self.0) {
            return ty.clone();
        }
        grow(|| match ty.kind() {
            TypeKind::Top | TypeKind::Base(_) => ty.clone(),
            TypeKind::Union(members) => Type::union(members.iter().map(|member| self.ty(member))),
            TypeKind::Fun(arrow) => Type::from(Arrow {
                params: arrow
                    .params
                    .iter()
                    .map(|param| self.flipped().ty(param))
                    .collect(),
                rest: arrow.rest.as_ref().map(|rest| self.flipped().ty(rest)),
                result: self.result(&arrow.result),
                hints: arrow.hints.clone(),
            }),
            _ => self.extended_type(ty),
        })
    }

    fn path(self, path: &Path) -> Object {
        match self.1 {
            Object::Top | Object::Bottom if path.homes().any(|home| home == self.0) => {
                self.1.clone()
            }
            _ if path.root_var() != Some(self.0) => Object::Path(path.clone()),
            Object::Path(start) => Object::Path(start.clone().then(&path.selectors)),
            erased => erased.clone(),
        }
    }

    pub fn prop(self, prop: &Prop) -> Prop {
        if !prop.summary().may_mention(self.0) {
            return prop.clone();
        }
        // What is said of the erased variable: TT under [x ↦ ⊤], FF under [x ↦ ⊥].
        let erased = || Prop::truth(*self.1 == Object::Top);
        let atom = |name: &Name, positive, inner: Self, ty| match self.path(&name.clone().into()) {
            Object::Path(path) => Prop::about(&path, positive, inner.ty(ty)),
            _ => erased(),
        };
        grow(|| match prop.kind() {
            PropKind::True | PropKind::False => prop.clone(),
            PropKind::Is(name, ty) => atom(name, true, self, ty),
            PropKind::IsNot(name, ty) => atom(name, false, self.flipped(), ty),
            PropKind::Same(a, b) => match (self.path(a), self.path(b)) {
                (Object::Path(a), Object::Path(b)) => Prop::same(a, b),
                _ => erased(),
            },
            PropKind::And(p, q) => Prop::and(self.prop(p), self.prop(q)),
            PropKind::Or(p, q) => Prop::or(self.prop(p), self.prop(q)),
        })
    }
}
