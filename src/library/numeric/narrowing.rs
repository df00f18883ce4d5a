//! What the outcome of a comparison says about each argument.
//!
//! An argument's type is cut into pieces. A piece survives in a branch if some number of
//! it and some number of the other argument compare in a way that leads to that branch.

use super::arrows::parameters;
use super::sets::{Cell, Numbers, Range, Size, UNBOUNDED};
use crate::calculus::{Arrow, Atoms, Name, Object, Prop, Type, TypeResult};
use std::cmp::Ordering;

/// Ranges up to this long are spelled out as singletons.
const MAX_SINGLETONS: i128 = 8;
/// Longer chains of comparisons carry no propositions.
const MAX_CHAIN: usize = 4;

/// The orderings in which a comparison holds.
pub type Relation = fn(Ordering) -> bool;

/// The type of `=`, `<` or one of their kin on these arguments.
pub fn comparison(arguments: &[Type], domain: Atoms, relation: Relation) -> Option<Type> {
    if !(1..=MAX_CHAIN).contains(&arguments.len()) {
        return None;
    }
    let parameters = parameters(arguments, domain);
    let pair = |left: usize, right: usize, truth: bool| {
        let (a, b) = (&parameters[left], &parameters[right]);
        let leads = |order: Option<Ordering>| order.is_some_and(relation) == truth;
        let mirrored = |order: Option<Ordering>| leads(order.map(Ordering::reverse));
        Prop::and(narrow(left, a, b, &leads), narrow(right, b, a, &mirrored))
    };
    let (mut then, mut otherwise) = (Prop::tt(), Prop::ff());
    for right in 1..parameters.len() {
        // The relations are transitive, so a true chain relates every pair.
        then = (0..right)
            .map(|left| pair(left, right, true))
            .fold(then, Prop::and);
        otherwise = Prop::or(otherwise, pair(right - 1, right, false));
    }
    Some(test(parameters, then, otherwise))
}

/// The type of `zero?`, `positive?` or `negative?`.
pub fn sign_test(arguments: &[Type], domain: Atoms, relation: Relation) -> Option<Type> {
    let parameters = parameters(arguments, domain);
    let [subject] = parameters.as_slice() else {
        return None;
    };
    let [then, otherwise] = [true, false].map(|truth| {
        narrow(0, subject, &Type::base(Atoms::ZERO), &|order| {
            order.is_some_and(relation) == truth
        })
    });
    Some(test(parameters, then, otherwise))
}

fn test(parameters: Vec<Type>, then: Prop, otherwise: Prop) -> Type {
    let ty = Type::base(Atoms::BOOLEAN);
    Arrow::new(
        parameters,
        TypeResult {
            ty,
            then,
            otherwise,
            object: Object::Top,
        },
    )
    .into()
}

/// What is known of the parameter at `index`, given that its ordering against `other`
/// is one that `leads` accepts.
fn narrow(
    index: usize,
    subject: &Type,
    other: &Type,
    leads: &dyn Fn(Option<Ordering>) -> bool,
) -> Prop {
    let others: Vec<Cell> = Numbers::of_type(other).cells().collect();
    let survives = |piece: Numbers| {
        piece
            .cells()
            .any(|a| others.iter().any(|b| orderings(a, *b).any(leads)))
    };
    let (mut kept, mut excluded, mut narrowed) = (Vec::new(), Vec::new(), false);
    let mut kept_atoms = Atoms::NONE;
    for member in subject.members() {
        if let Some(value) = Range::of_literal(member) {
            if survives(value.into()) {
                kept.push(member.clone())
            } else {
                narrowed = true
            }
            continue;
        }
        for atom in member.tags().iter() {
            let Some(pieces) = cut(atom, other) else {
                if survives(atom.into()) {
                    kept_atoms = kept_atoms | atom
                } else {
                    narrowed = true
                }
                continue;
            };
            let (alive, dead): (Vec<_>, Vec<_>) = pieces
                .into_iter()
                .partition(|piece| survives((*piece).into()));
            let is_short = |piece: &Range| piece.high - piece.low < MAX_SINGLETONS;
            if !dead.is_empty() && alive.iter().all(is_short) {
                kept.extend(alive.into_iter().flat_map(Range::singletons));
                narrowed = true;
            } else {
                kept_atoms = kept_atoms | atom;
                excluded.extend(
                    dead.into_iter()
                        .filter(is_short)
                        .flat_map(Range::singletons),
                );
            }
        }
    }
    let kept = Type::union(kept.into_iter().chain([Type::base(kept_atoms)]));
    let within = match narrowed {
        false => Prop::tt(),
        true if kept.is_bottom() => Prop::ff(),
        true => Prop::is(Name::param(index), kept),
    };
    if excluded.is_empty() {
        return within;
    }
    Prop::and(
        within,
        Prop::is_not(Name::param(index), Type::union(excluded)),
    )
}

/// The parts of an atom below, at and above a singleton that lies in it.
fn cut(atom: Atoms, singleton: &Type) -> Option<Vec<Range>> {
    let whole = Range::of_atom(atom)?;
    let at = Range::of_literal(singleton)?.meet(whole)?;
    let (below, above) = (
        Range {
            high: at.low - 1,
            ..whole
        },
        Range {
            low: at.low + 1,
            ..whole
        },
    );
    Some(
        [below, at, above]
            .into_iter()
            .filter_map(|piece| piece.meet(whole))
            .collect(),
    )
}

/// The ways in which a number of `a` can compare with one of `b`. `None` is unordered.
fn orderings(a: Cell, b: Cell) -> impl Iterator<Item = Option<Ordering>> {
    let [less, equal, greater, unordered] = match (extent(a), extent(b)) {
        (Some(x), Some(y)) => {
            let apart = a.is_exact()
                && b.is_exact()
                && (a.size == Size::Fraction) != (b.size == Size::Fraction);
            [
                x.low < y.high,
                x.meet(y).is_some() && !apart,
                x.high > y.low,
                false,
            ]
        }
        _ => {
            let equal = match (a.size, b.size) {
                (Size::Nan, _) | (_, Size::Nan) => false,
                // `1.0+0.0i` is `=` to 1.
                (a, b) => a == b || a == Size::FloatComplex || b == Size::FloatComplex,
            };
            [false, equal, false, true]
        }
    };
    [
        (less, Some(Ordering::Less)),
        (equal, Some(Ordering::Equal)),
        (greater, Some(Ordering::Greater)),
        (unordered, None),
    ]
    .into_iter()
    .filter_map(|(possible, order)| possible.then_some(order))
}

/// Where a cell lies on the real line, in halves, so that 1 stands for just above zero.
fn extent(cell: Cell) -> Option<Range> {
    let size = match cell.size {
        Size::Zero | Size::FloatZero => Range::new(0, 0),
        Size::Whole(range) => Range {
            low: 2 * range.low,
            high: 2 * range.high,
        },
        Size::Fraction | Size::Float => Range {
            low: 1,
            high: 2 * UNBOUNDED,
        },
        Size::Nan | Size::ExactComplex | Size::FloatComplex => return None,
    };
    Some(if cell.negative { -size } else { size })
}
