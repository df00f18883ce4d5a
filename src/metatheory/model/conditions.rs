//! Propositions as run-time tests. Only a flat type can be tested exactly, so
//! there are two translations: one errs towards false, the other towards true.

use crate::calculus::{
    Atoms, Constructor, Object, Path, Prop, PropKind, Type, TypeKind, TypeResult, Var,
};
use crate::metatheory::build::*;
use crate::metatheory::universe::DEFINITIONS;

/// That the value of `value` is in `V⟦R⟧`.
pub fn describes(value: &Var, result: &TypeResult) -> Prop {
    let typed = Prop::and(
        Prop::is(value, result.ty.clone()),
        Prop::link(value, result),
    );
    match &result.object {
        Object::Top => typed,
        object => Prop::and(Prop::alias(value, object), typed),
    }
}

/// A test of whether the part at `path` exists.
pub fn exists(path: &Path) -> Expr {
    let whole = Type::having(&path.selectors, Type::top());
    test(&whole, read(&path.root.clone().into()))
}

/// A test that is true only if `prop` holds, given that the variables of `scope` have their types.
pub fn sufficient(prop: &Prop, scope: &[(Var, Type)]) -> Expr {
    decide(prop, &|subject, sign, ty| {
        let known = scope.iter().filter(|(var, _)| Path::from(var) == *subject);
        let has = |wanted: &Type| known.clone().any(|(_, own)| own == wanted);
        if !sign {
            return not(test(&outline(ty), read(subject)));
        }
        let each = ty
            .conjuncts()
            .iter()
            .filter(|member| !has(member))
            .map(|member| {
                let flat = member.members().iter().filter(|it| DEFINITIONS.is_flat(it));
                test(&Type::union(flat.cloned()), read(subject))
            });
        if has(ty) {
            boolean(true)
        } else {
            each.fold(boolean(true), and)
        }
    })
}

/// A flat type that holds every value of `ty`.
fn outline(ty: &Type) -> Type {
    Type::union(ty.members().iter().map(|member| match member.kind() {
        _ if DEFINITIONS.is_flat(member) => member.clone(),
        _ if Atoms::BASE.contains(member.tags()) => Type::base(member.tags()),
        TypeKind::Data(list @ (Constructor::Pair | Constructor::Listof), args) => {
            Type::data(list.clone(), args.iter().map(outline).collect())
        }
        TypeKind::Data(cells @ (Constructor::Box | Constructor::Vector), _) => {
            Type::data(cells.clone(), vec![Type::top(), Type::bottom()])
        }
        _ => Type::top(),
    }))
}

/// A test that is true if `prop` holds.
pub fn necessary(prop: &Prop) -> Expr {
    decide(prop, &|subject, sign, ty| match sign {
        true => test(ty, read(subject)),
        false if DEFINITIONS.is_flat(ty) => not(test(ty, read(subject))),
        false => boolean(true),
    })
}

fn decide(prop: &Prop, atom: &dyn Fn(&Path, bool, &Type) -> Expr) -> Expr {
    match prop.kind() {
        PropKind::True | PropKind::False => boolean(prop.is_tt()),
        PropKind::Is(name, ty) => atom(&name.clone().into(), true, ty),
        PropKind::IsNot(name, ty) => atom(&name.clone().into(), false, ty),
        PropKind::And(p, q) => and(decide(p, atom), decide(q, atom)),
        PropKind::Or(p, q) => or(decide(p, atom), decide(q, atom)),
        PropKind::Same(a, b) => {
            let text = Type::base(Atoms::STRING);
            let [as_texts, as_others] =
                ["equal?", "eqv?"].map(|same| call(same, [read(a), read(b)]));
            and(
                and(exists(a), exists(b)),
                choose(test(&text, read(a)), as_texts, as_others),
            )
        }
    }
}
