//! What a test of equality or membership shows about its arguments.
//!
//! Success passes a type from one side to the other. Failure rules out only a
//! type all of whose values are equal in that sense: `eq?` may fail on two
//! copies of a string, a float or a bignum.

use super::{element, fixed_elements};
use crate::calculus::{
    Arrow, Atoms, Constant, Constructor, Name, Object, Prop, Type, TypeKind, TypeResult,
};
use crate::stack::grow;

/// The sense in which `eq?`, `eqv?` or `equal?` compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equality {
    Eq,
    Eqv,
    Equal,
}

/// The atoms that hold one object.
const ONE_OBJECT: Atoms = Atoms::BOOLEAN
    .or(Atoms::NULL)
    .or(Atoms::VOID)
    .or(Atoms::EOF)
    .or(Atoms::ZERO)
    .or(Atoms::ONE);

/// The atoms that hold one number, which may be several objects.
const ONE_NUMBER: Atoms = Atoms::FLOAT_NEGATIVE_ZERO
    .or(Atoms::FLOAT_POSITIVE_ZERO)
    .or(Atoms::FLOAT_NAN);

/// Larger types are not worth passing across a comparison.
const MAX_PARTS: usize = 500;

/// Whether any two values of the type are equal.
fn is_singleton(equality: Equality, ty: &Type, budget: &mut usize) -> bool {
    *budget = budget.saturating_sub(1);
    match ty.kind() {
        TypeKind::Base(atoms) if atoms.iter().count() == 1 => {
            ONE_OBJECT.contains(*atoms) || (equality != Equality::Eq && ONE_NUMBER.contains(*atoms))
        }
        TypeKind::Literal(Constant::Symbol(_) | Constant::Keyword(_) | Constant::Char(_)) => true,
        TypeKind::Literal(Constant::Number(_)) => {
            equality != Equality::Eq || Atoms::FIXNUM.contains(ty.tags())
        }
        TypeKind::Literal(_) => equality == Equality::Equal,
        TypeKind::Data(Constructor::Pair, parts) if equality == Equality::Equal && *budget > 0 => {
            parts
                .iter()
                .all(|part| grow(|| is_singleton(equality, part, budget)))
        }
        _ => false,
    }
}

/// A type of every value that is `equal?` to one of `ty`. Boxes, vectors and
/// tables of different types can be equal, and so can structs that hold them.
fn up_to_equal(ty: &Type, budget: &mut usize) -> Type {
    *budget = budget.saturating_sub(1);
    let is_spent = *budget == 0;
    let mut widened = |parts: &[Type]| {
        parts
            .iter()
            .map(|part| grow(|| up_to_equal(part, budget)))
            .collect::<Vec<_>>()
    };
    match ty.kind() {
        TypeKind::Base(_) | TypeKind::Literal(_) => ty.clone(),
        // Under `prop:equal+hash`, an instance may equal one of its parent.
        TypeKind::Data(Constructor::Struct(nominal) | Constructor::Instance(nominal), args)
            if args.is_empty() && nominal.parent().is_none() && !nominal.is_foreign() =>
        {
            ty.clone()
        }
        _ if is_spent => Type::top(),
        TypeKind::Union(members) => Type::union(widened(members)),
        TypeKind::Data(constructor @ (Constructor::Pair | Constructor::Listof), args) => {
            Type::data(constructor.clone(), widened(args))
        }
        _ => Type::top(),
    }
}

/// That the parameter at `index` equals some value of `other`.
fn equals_one_of(equality: Equality, index: usize, other: &Type) -> Prop {
    let ty = if equality == Equality::Equal {
        up_to_equal(other, &mut { MAX_PARTS })
    } else {
        other.clone()
    };
    if ty.is_top() || ty.is_unknown() {
        Prop::tt()
    } else {
        Prop::is(Name::param(index), ty)
    }
}

/// That the parameter at `index` differs from a value of each of `others`.
fn differs_from(equality: Equality, index: usize, others: &[Type]) -> Prop {
    let excluded = Type::union(
        others
            .iter()
            .filter(|other| is_singleton(equality, other, &mut { MAX_PARTS }))
            .cloned(),
    );
    if excluded.is_bottom() {
        Prop::tt()
    } else {
        Prop::is_not(Name::param(index), excluded)
    }
}

pub fn comparison(equality: Equality, args: &[Type]) -> Option<Type> {
    let [left, right] = args else { return None };
    let result = TypeResult {
        ty: Type::base(Atoms::BOOLEAN),
        then: Prop::and(
            equals_one_of(equality, 0, right),
            equals_one_of(equality, 1, left),
        ),
        otherwise: Prop::and(
            differs_from(equality, 0, &args[1..]),
            differs_from(equality, 1, &args[..1]),
        ),
        object: Object::Top,
    };
    Some(Arrow::new(args.to_vec(), result).into())
}

/// For a test that is `equal?` on the values of `domain`, and takes no others.
pub fn comparison_within(domain: Atoms, args: &[Type]) -> Option<Type> {
    let is_within = args.iter().all(|arg| domain.contains(arg.tags()));
    comparison(Equality::Equal, args).filter(|_| is_within)
}

pub fn membership(equality: Equality, args: &[Type]) -> Option<Type> {
    let [_, list] = args else { return None };
    let item = element(list)?;
    let result = TypeResult {
        ty: Type::union([
            Type::base(Atoms::FALSE),
            Type::pair(item.clone(), Type::listof(item.clone())),
        ]),
        then: equals_one_of(equality, 0, &item),
        otherwise: differs_from(equality, 0, &fixed_elements(list).unwrap_or_default()),
        object: Object::Top,
    };
    Some(Arrow::new(vec![Type::top(), list.clone()], result).into())
}
