//! Object substitution in the types that the paper lacks.

use crate::calculus::{Constructor, Object, Syntax, Type, TypeKind, Variance};
use crate::kernel::paper::Substitution;

impl Substitution<'_> {
    pub fn extended_type(self, ty: &Type) -> Type {
        match ty.kind() {
            TypeKind::Intersection(members) => {
                Type::intersection(members.iter().map(|member| self.ty(member)))
            }
            TypeKind::All(_, _, body) => ty.with_all_body(self.ty(body)),
            // A struct that a body defines has no name outside it.
            TypeKind::Data(constructor, _) if constructor.homes().contains(self.0) => {
                match self.1 {
                    Object::Top => Type::top(),
                    Object::Bottom => Type::bottom(),
                    // The home stays, so the result is ill formed.
                    Object::Path(_) => ty.clone(),
                }
            }
            TypeKind::Data(constructor, args) => {
                let args =
                    args.iter()
                        .enumerate()
                        .map(|(index, arg)| match constructor.variance(index) {
                            Variance::Contravariant => Some(self.flipped().ty(arg)),
                            Variance::Invariant
                                if self.1.as_path().is_none() && arg.mentions(self.0) =>
                            {
                                None
                            }
                            Variance::Covariant | Variance::Invariant | Variance::Unused => {
                                Some(self.ty(arg))
                            }
                        });
                // No erasure of an invariant argument is sound, so the whole type gives way.
                match (args.collect(), constructor) {
                    (Some(args), _) => Type::data(constructor.clone(), args),
                    (None, _) if *self.1 == Object::Bottom => Type::bottom(),
                    (None, Constructor::Struct(nominal)) => {
                        Type::data(Constructor::Instance(nominal.clone()), Vec::new())
                    }
                    (None, _) => Type::top(),
                }
            }
            _ => ty.clone(),
        }
    }
}
