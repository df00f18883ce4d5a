//! Every type that a row gives is true of its behaviour.

use super::{assert_no_complaints, call, calls, primitive, rows, written};
use crate::calculus::{Atoms, Constant, Constructor, Definitions, Name, Prop, PropKind, Type};
use crate::eval::primitives::{Answer, Row};
use crate::eval::tests::cases;
use crate::eval::{Fault, Value};
use crate::library::{declared_type, refine};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn has_type(value: &Value, ty: &Type) -> bool {
    match ty.args_of(&Constructor::Values) {
        Some(types) => {
            value.results().len() == types.len()
                && value
                    .results()
                    .iter()
                    .zip(types)
                    .all(|(v, ty)| has_type(v, ty))
        }
        None => value.has_flat_type(ty, &Definitions::default()),
    }
}

fn holds(prop: &Prop, arguments: &[Value]) -> bool {
    let argument = |name: &Name| {
        &arguments[(0..arguments.len())
            .find(|i| Name::param(*i) == *name)
            .unwrap()]
    };
    match prop.kind() {
        PropKind::True => true,
        PropKind::False => false,
        PropKind::Is(name, ty) => has_type(argument(name), ty),
        PropKind::IsNot(name, ty) => !has_type(argument(name), ty),
        PropKind::And(p, q) => holds(p, arguments) && holds(q, arguments),
        PropKind::Or(p, q) => holds(p, arguments) || holds(q, arguments),
        PropKind::Same(..) => unreachable!("no numeric primitive has an alias"),
    }
}

fn refutes(ty: &Type, arguments: &[Value], answer: &Answer) -> bool {
    cases(ty).iter().any(|arrow| {
        let applies = arrow.takes(arguments.len())
            && arguments
                .iter()
                .enumerate()
                .all(|(i, v)| has_type(v, arrow.param(i).unwrap()));
        applies
            && match answer {
                Ok(value) => {
                    !has_type(value, &arrow.result.ty)
                        || !holds(arrow.result.prop(value.is_truthy()), arguments)
                }
                Err(fault) => matches!(fault, Fault::Mistyped { .. }),
            }
    })
}

fn least_type(value: &Value) -> Type {
    value.number().map_or_else(
        |_| Type::top(),
        |n| Constant::Number(n.clone()).least_type(),
    )
}

/// A type of the row that this answer to these arguments refutes. The arguments are given
/// their least types, and then a random wider union.
pub fn refuted_type(
    row: &Row,
    arguments: &[Value],
    answer: &Answer,
    rng: &mut ChaCha8Rng,
) -> Option<Type> {
    let declared = declared_type(primitive(row.name));
    let widened = |v: &Value| {
        let neighbours = Atoms::NUMBER.iter().filter(|_| rng.random_ratio(1, 6));
        Type::base(neighbours.fold(v.atom(), Atoms::or))
    };
    let guesses: [Vec<Type>; 2] = [
        arguments.iter().map(least_type).collect(),
        arguments.iter().map(widened).collect(),
    ];
    let refined = guesses
        .iter()
        .filter_map(|types| refine(primitive(row.name), types));
    refined
        .chain([declared])
        .find(|ty| refutes(ty, arguments, answer))
}

#[test]
fn declared_and_refined_types_hold_on_boundary_values() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let mut complaints = Vec::new();
    for row in rows() {
        for arguments in calls(row) {
            let answer = call(row, &arguments).0;
            if let Some(ty) = refuted_type(row, &arguments, &answer, &mut rng) {
                let result = answer.map_or("stuck".into(), |value| value.to_string());
                complaints.push((
                    row.name,
                    format!("{} is {result}, against {ty}", written(row, &arguments)),
                ));
            }
        }
    }
    assert_no_complaints(&complaints);
}

#[test]
fn a_false_type_is_refuted() {
    let float = Type::base(Atoms::FLOAT);
    let asin = rows().find(|row| row.name == "asin").unwrap();
    let claim = Type::plain_arrow(vec![float.clone()], float);
    assert!(calls(asin).iter().any(|arguments| refutes(
        &claim,
        arguments,
        &call(asin, arguments).0
    )));
}

#[test]
fn boundary_values_reach_every_atom() {
    let reached = crate::syntax::number::boundary_values()
        .iter()
        .map(Atoms::of_number);
    assert_eq!(reached.fold(Atoms::NONE, Atoms::or), Atoms::NUMBER);
}

/// A narrower argument never has a wider result, so what holds of least types holds of all.
#[test]
fn results_grow_with_their_arguments() {
    let integers = [Atoms::NEGATIVE_INTEGER, Atoms::POSITIVE_INTEGER];
    let parts = |whole: Atoms| {
        let singletons = [-2i64, -1, 2, 3].map(|n| Constant::Number(n.into()).least_type());
        whole
            .iter()
            .map(Type::base)
            .chain(singletons)
            .filter(move |part| whole.contains(part.tags()))
    };
    for row in rows() {
        let result = |types: &[Type]| {
            Some(
                refine(primitive(row.name), types)?
                    .as_arrow()?
                    .result
                    .ty
                    .tags()
                    - Atoms::ZERO,
            )
        };
        for (whole, part) in integers
            .into_iter()
            .flat_map(|whole| parts(whole).map(move |part| (Type::base(whole), part)))
        {
            let shapes = |ty: &Type| {
                let pairs = Atoms::NUMBER
                    .iter()
                    .map(Type::base)
                    .flat_map(|other| [vec![ty.clone(), other.clone()], vec![other, ty.clone()]]);
                pairs.chain([vec![ty.clone()]]).collect::<Vec<_>>()
            };
            for (wide, narrow) in shapes(&whole).iter().zip(shapes(&part)) {
                if let (Some(wide), Some(narrowed)) = (result(wide), result(&narrow)) {
                    let shown = || narrow.iter().map(|ty| format!(" {ty}")).collect::<String>();
                    assert!(wide.contains(narrowed), "({}{})", row.name, shown());
                }
            }
        }
    }
}
