//! What Typed Racket takes for granted of other modules and of macros, and lamtr does not.
//!
//! A module that is well typed only if one of these is granted may well be safe. So it is neither
//! accepted nor rejected.

use crate::calculus::{Constructor, Program, Syntax, Term, TermKind, Type, TypeKind, Variance};
use crate::stack::grow;
use crate::syntax::diagnostic::Diagnostic;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Caution {
    Pairs,
    Opaque,
    Structs,
    Strings,
}

impl Caution {
    /// `error`, which goes away if the caution is waived, as `unsupported`.
    pub fn excuse(self, error: &Diagnostic) -> Diagnostic {
        let what = match self {
            Self::Pairs => "a macro's `unsafe-car` or `unsafe-cdr` of a list that may be empty",
            Self::Opaque => {
                "relying on an `#:opaque` predicate, which may change its answer, to be false"
            }
            Self::Structs => {
                "telling a struct of untyped code, or with a property of yours, from other values"
            }
            Self::Strings => "relying on the contents of a string that another module may change",
        };
        Diagnostic::unsupported(error.span, format!("{what} is unsupported"))
            .with_note(format!("without it: {}", error.message))
    }
}

/// The parameter whose annotation is a type that `require/typed` makes a contract of.
pub const CONTRACTED: &str = "%contracted";

/// Refuses each such type that has untyped code promise a proposition.
pub fn unenforceable(program: &Program) -> Vec<Diagnostic> {
    let what =
        "a `require/typed` with a proposition, which no contract can enforce, is unsupported";
    let (mut pending, mut faults): (Vec<&Term>, _) = (vec![&program.body], Vec::new());
    while let Some(term) = pending.pop() {
        pending.extend(term.children().into_iter().map(|child| &**child));
        if let TermKind::Lambda(lambda) = &term.kind
            && let [binder] = lambda.params.as_slice()
            && let (CONTRACTED, Some(ty)) = (&**binder.var.name(), &binder.annotation)
            && promises(program, ty, true, &mut FxHashSet::default())
        {
            faults.push(Diagnostic::unsupported(term.span, what));
        }
    }
    faults
}

/// Whether a function that comes from the untyped side, as `ty` does if `is_theirs`, has a proposition.
fn promises(
    program: &Program,
    ty: &Type,
    is_theirs: bool,
    seen: &mut FxHashSet<(Type, bool)>,
) -> bool {
    if !seen.insert((ty.clone(), is_theirs)) {
        return false;
    }
    let mut part = |ty: &Type, is_theirs| grow(|| promises(program, ty, is_theirs, seen));
    match ty.kind() {
        TypeKind::Fun(arrow) => {
            let result = &arrow.result;
            let says = |prop: &crate::calculus::Prop| prop.summary().loose_params > 0;
            (is_theirs && (says(&result.then) || says(&result.otherwise)))
                || part(&result.ty, is_theirs)
                || (arrow.params.iter().chain(&arrow.rest)).any(|ty| part(ty, !is_theirs))
        }
        TypeKind::Union(parts) | TypeKind::Intersection(parts) => {
            parts.iter().any(|ty| part(ty, is_theirs))
        }
        TypeKind::All(_, _, body) => part(body, is_theirs),
        TypeKind::Data(Constructor::Alias(_), _) => {
            (program.definitions.unfold(ty)).is_some_and(|body| part(&body, is_theirs))
        }
        TypeKind::Data(constructor, args) => args.iter().enumerate().any(|(index, ty)| {
            let flips = constructor.variance(index) == Variance::Contravariant;
            part(ty, is_theirs != flips)
        }),
        _ => false,
    }
}
