//! A recursive type reaches its own name only under a constructor or an arrow.
//!
//! Otherwise it names no one set: every type is a solution of `T = (U T Null)`
//! that holds the empty list, and `T = T` may be read as anything.

use crate::calculus::{Constructor, Definitions, Nominal, Type, TypeKind, TypeVar};
use crate::kernel::premises::{Outcome, part, refuse};
use crate::stack::grow;
use rustc_hash::FxHashMap;

pub fn ensure_contractive(definitions: &Definitions) -> Outcome {
    let mut walk = Walk {
        definitions,
        bare: FxHashMap::default(),
    };
    (definitions.aliases.keys()).try_for_each(|nominal| walk.bare_params(nominal).map(drop))
}

struct Walk<'d> {
    definitions: &'d Definitions,
    /// For each type, which parameters stand under no guard. Absent while its body is walked.
    bare: FxHashMap<Nominal, Option<Vec<bool>>>,
}

impl Walk<'_> {
    fn bare_params(&mut self, nominal: &Nominal) -> Outcome<Vec<bool>> {
        match self.bare.get(nominal) {
            Some(Some(bare)) => return Ok(bare.clone()),
            Some(None) => return refuse(format!("the type {} is not contractive", nominal.name())),
            None => self.bare.insert(nominal.clone(), None),
        };
        let ((params, body), mut found) =
            (part(self.definitions.aliases.get(nominal))?, Vec::new());
        self.collect_bare(body, &mut found)?;
        let bare: Vec<_> = params.iter().map(|param| found.contains(param)).collect();
        self.bare.insert(nominal.clone(), Some(bare.clone()));
        Ok(bare)
    }

    fn collect_bare(&mut self, ty: &Type, found: &mut Vec<TypeVar>) -> Outcome {
        let unguarded: Vec<&Type> = match ty.kind() {
            TypeKind::Var(var) => {
                found.push(var.clone());
                return Ok(());
            }
            TypeKind::Union(members) | TypeKind::Intersection(members) => members.iter().collect(),
            TypeKind::All(_, _, body) => vec![body],
            TypeKind::Data(Constructor::Alias(nominal), args) => {
                let each = args.iter().zip(self.bare_params(nominal)?);
                each.filter_map(|(arg, bare)| bare.then_some(arg)).collect()
            }
            TypeKind::Data(Constructor::Keywords(_), _) => vec![ty.keywords().positional],
            // Nothing unfolds an opaque type, so it hides its arguments as well as a guard does.
            _ => Vec::new(),
        };
        (unguarded.into_iter()).try_for_each(|ty| grow(|| self.collect_bare(ty, found)))
    }
}
