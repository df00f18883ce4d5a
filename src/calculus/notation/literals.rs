//! Quoted datums, as values and as types.

use super::constructors::list_onto;
use super::{Parsed, unsupported};
use crate::calculus::{Atoms, Constant, Type, TypeKind};
use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use crate::syntax::number::Number;
use crate::syntax::reader::{Datum, DatumKind};
use std::sync::Arc;

/// The longest quoted list. Its type has a pair for each element.
pub const MAX_QUOTED_LENGTH: usize = super::MAX_TYPE_SIZE as usize / 2;

/// The value of `(quote datum)`.
pub fn constant(datum: &Datum) -> Parsed<Constant> {
    let each = |items: &[Datum]| {
        if items.len() > MAX_QUOTED_LENGTH {
            let what = format!("a literal of more than {MAX_QUOTED_LENGTH} elements");
            return Err(unsupported(datum.span, what));
        }
        grow(|| items.iter().map(constant).collect::<Parsed<Arc<[_]>>>())
    };
    let refuse = |what| Err(unsupported(datum.span, what));
    Ok(match &datum.kind {
        DatumKind::Boolean(value) => Constant::Boolean(*value),
        DatumKind::Number(number) => Constant::Number(number.clone()),
        DatumKind::String(text) => Constant::String(text.clone()),
        DatumKind::Char(character) => Constant::Char(*character),
        DatumKind::Symbol(name) => Constant::Symbol(name.clone()),
        DatumKind::Keyword(name) => Constant::Keyword(name.clone()),
        DatumKind::Bytes(bytes) => Constant::Bytes(bytes.clone()),
        DatumKind::List(items) if items.is_empty() => Constant::Null,
        DatumKind::List(items) => Constant::Pairs(each(items)?, Arc::new(Constant::Null)),
        DatumKind::Dotted(items, tail) => {
            Constant::Pairs(each(items)?, Arc::new(grow(|| constant(tail))?))
        }
        DatumKind::Vector(items) => Constant::Vector(each(items)?),
        DatumKind::Annotation(_) => return refuse("a quoted `#{...}`"),
        DatumKind::Extflonum(_) => return refuse("an extflonum literal"),
        DatumKind::Regexp(..) => return refuse("a regular expression literal"),
        DatumKind::Box(_) => return refuse("a box literal"),
        DatumKind::Hash(..) => return refuse("a hash table inside a literal"),
        DatumKind::Prefab(_) => return refuse("a prefab struct literal"),
    })
}

/// The type of just this value.
pub fn singleton(value: &Constant, span: Span) -> Parsed<Type> {
    const PORTABLE: std::ops::Range<i64> = -(1 << 30)..1 << 28;
    match value {
        Constant::Number(Number::Small(n))
            if !PORTABLE.contains(n) && (-(1 << 62)..1 << 62).contains(n) =>
        {
            Err(unsupported(
                span,
                "the type of an integer that is a fixnum on some machines only",
            ))
        }
        Constant::Pairs(cars, tail) => grow(|| {
            let cars = cars.iter().map(|car| singleton(car, span));
            Ok(list_onto(
                cars.collect::<Parsed<_>>()?,
                singleton(tail, span)?,
            ))
        }),
        _ => {
            let ty = value.least_type();
            let many = Atoms::NUMBER
                - Atoms::INTEGER
                - Atoms::FLOAT_POSITIVE_ZERO
                - Atoms::FLOAT_NEGATIVE_ZERO;
            match ty.kind() {
                TypeKind::Literal(_) => Ok(ty),
                TypeKind::Base(atoms) if !atoms.overlaps(many | Atoms::BYTES) => Ok(ty),
                _ => Err(unsupported(span, "the singleton type of this literal")),
            }
        }
    }
}
