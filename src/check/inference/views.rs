//! Types that inference sees through a plainer supertype: keywords, dots, dependent
//! parameters, and vectors with a type for each element.

use super::Call;
use super::bounds::Bounds;
use crate::calculus::{Constructor, Type, TypeKind};
use crate::check::typing::uncurried;
use crate::check::{Checker, Evidence};

/// The arrows for a call without keywords, if the type hides them.
pub fn positional_view(callee: &Type) -> Option<Type> {
    (callee.without_keywords().cloned()).or_else(|| uncurried(callee))
}

impl Checker<'_> {
    /// A supertype of the callee in which ordinary arrows show, and its derivation.
    pub(super) fn plain_view(
        &mut self,
        callee: &Type,
        call: &Call<'_>,
    ) -> Option<(Type, Evidence)> {
        if let TypeKind::All(..) = callee.kind() {
            let shape = || Type::plain_arrow(call.args.to_vec(), Type::top());
            return callee
                .is_dotted()
                .then(|| self.undotted(callee, &shape()))?;
        }
        let view = positional_view(callee)?;
        let evidence = self.justify(|checker| checker.subtype(callee, &view));
        Some((view, evidence))
    }

    /// The pairs of simpler types that `sub <: sup` comes down to.
    pub(super) fn simpler_constraints(
        &self,
        sub: &Type,
        sup: &Type,
        bounds: &Bounds<'_>,
    ) -> Option<Vec<(Type, Type)>> {
        let pair = |a: &Type, b: &Type| (a.clone(), b.clone());
        Some(match (sub.kind(), sup.kind()) {
            (TypeKind::Data(Constructor::Keywords(_), _), _)
                if bounds.occur_in(sub) || !sup.keywords().keywords.is_empty() =>
            {
                let (own, wanted) = (sub.keywords(), sup.keywords());
                let each = wanted
                    .iter()
                    .filter_map(|(it, given)| Some(pair(given, own.get(&it.name)?.1)));
                each.chain([pair(own.positional, wanted.positional)])
                    .collect()
            }
            (TypeKind::Data(Constructor::Tuple(_), _), _) => {
                vec![pair(&sub.tuple_as_vectorof()?, sup)]
            }
            (TypeKind::Data(Constructor::Each, _), _) => vec![pair(&self.as_listof(sub)?, sup)],
            (
                TypeKind::Fun(_) | TypeKind::Primitive(_),
                TypeKind::Data(Constructor::Variadic, _),
            ) => {
                let (arrow, further) = sup.as_spread_arrow()?;
                let list = self.as_listof(further?)?;
                vec![pair(sub, &Type::variadic(arrow.clone(), list))]
            }
            _ => return None,
        })
    }
}
