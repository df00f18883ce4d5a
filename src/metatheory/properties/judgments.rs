//! Correctness of the proof and subtyping systems: the theorem's five clauses.
//! The kernel checks each derivation on the way.

use super::reach::{HIGHER_ORDER, note_type};
use super::setting::{self, INDEX, Rules};
use crate::calculus::{Judgment, Prop, Type, TypeResult};
use crate::metatheory::generate::Grammar;
use crate::metatheory::model::Model;
use crate::metatheory::runner::{Case, Failure, Property};

const PREMISES: &str = "the premises hold";
const NEAR_MISS: &str = "the model refutes a near miss that the checker refuses";
const NARROWS: &str = "a value is kept, and the type narrows";

pub const PROOF: Property = Property {
    name: "correctness of proof",
    share: 280,
    check: proof,
    floors: &[(PREMISES, 40.0), (NEAR_MISS, 40.0)],
};

pub const SUBTYPING: Property = Property {
    name: "correctness of subtyping",
    share: 130,
    check: subtyping,
    floors: &[(PREMISES, 30.0), (NEAR_MISS, 20.0), (HIGHER_ORDER, 5.0)],
};

pub const RESULT_SUBTYPING: Property = Property {
    name: "correctness of result subtyping",
    share: 110,
    check: result_subtyping,
    floors: &[(PREMISES, 15.0), (NEAR_MISS, 10.0)],
};

pub const RESTRICT: Property = Property {
    name: "correctness of restrict",
    share: 110,
    check: |case| narrowing(case, true),
    floors: &[(PREMISES, 30.0), (NARROWS, 10.0)],
};

pub const REMOVE: Property = Property {
    name: "correctness of remove",
    share: 110,
    check: |case| narrowing(case, false),
    floors: &[(PREMISES, 30.0), (NARROWS, 10.0)],
};

/// If `Γ ⊢ ψ` then `ρ ⊨ ψ`.
fn proof(case: &Case) -> Result<(), Failure> {
    const GOALS: usize = 4;
    let (rules, mut grammar, mut model) = setting::open(case);
    let mut judgments = rules.judgments(true);
    let annotations = (rules.context.vars.iter()).map(|(var, ty)| Prop::is(var, ty.clone()));
    let given: Vec<_> = annotations
        .chain(rules.context.facts.iter().cloned())
        .collect();
    for _ in 0..GOALS {
        let goal = match case.dice.pick(&given).filter(|_| case.dice.percent(70)) {
            Some(fact) => grammar.vary_prop(fact),
            None => grammar.prop(2),
        };
        let answer = model.prop(&goal, INDEX);
        let Some(derived) = judgments.prove(&goal) else {
            case.note_if(answer.is_refuted(), NEAR_MISS);
            continue;
        };
        case.note_if(!goal.is_tt() && !given.contains(&goal), PREMISES);
        let claim = Judgment::Proves(goal);
        case.expect(answer, || rules.state_in(&model, &claim))?;
        rules.certify(&derived, claim)?;
    }
    Ok(())
}

/// Something and a near neighbour, in both orders, if they differ.
fn neighbours<T: Clone + PartialEq>(
    case: &Case,
    start: T,
    mut vary: impl FnMut(&T) -> T,
) -> Vec<(T, T)> {
    let other = (0..=case.dice.below(3) / 2).fold(start.clone(), |other, _| vary(&other));
    if other == start {
        return Vec::new();
    }
    vec![(start.clone(), other.clone()), (other, start)]
}

/// If `Γ ⊢ A <: B` and `v ∈ V⟦A⟧` then `v ∈ V⟦B⟧`.
fn subtyping(case: &Case) -> Result<(), Failure> {
    let (rules, mut grammar, mut model) = setting::open(case);
    let mut judgments = rules.judgments(true);
    let start = grammar.ty(2 + case.dice.below(2));
    note_type(case, &start);
    for (a, b) in neighbours(case, start, |ty| grammar.vary(ty)) {
        match judgments.subtype(&a, &b) {
            Some(derived) => {
                case.note_if(includes(case, &rules, &mut model, &a, &b)?, PREMISES);
                rules.certify(&derived, Judgment::Subtype(a, b))?;
            }
            None => {
                let value = model.inhabitant(&case.dice, &a);
                case.note_if(
                    value.is_some_and(|it| model.value(&it, &b, INDEX).is_refuted()),
                    NEAR_MISS,
                );
            }
        }
    }
    Ok(())
}

/// Tests `V⟦A⟧ ⊆ V⟦B⟧`. False if no value of `A` was found.
pub fn includes(
    case: &Case,
    rules: &Rules<'_>,
    model: &mut Model,
    a: &Type,
    b: &Type,
) -> Result<bool, Failure> {
    let values = rules.inhabitants(model, a);
    for value in &values {
        case.expect(model.value(value, b, INDEX), || {
            rules.state_in(model, &Judgment::Subtype(a.clone(), b.clone()))
        })?;
    }
    Ok(!values.is_empty())
}

/// If `Γ ⊢ R <: S` and `e ∈ E⟦R⟧` then `e ∈ E⟦S⟧`.
fn result_subtyping(case: &Case) -> Result<(), Failure> {
    let (rules, mut grammar, mut model) = setting::open(case);
    let mut judgments = rules.judgments(true);
    let start = grammar.result(2);
    for (a, b) in neighbours(case, start, |result: &TypeResult| {
        grammar.vary_result(result)
    }) {
        let term = model.witnesses(&case.dice, &a).of_result(&a);
        let (answer, returned) = model.expression(&term, &b, INDEX);
        let Some(derived) = judgments.subresult(&a, &b) else {
            case.note_if(answer.is_refuted(), NEAR_MISS);
            continue;
        };
        case.note_if(returned, PREMISES);
        let claim = Judgment::subresult(a, b);
        case.expect(answer, || rules.state_in(&model, &claim))?;
        rules.certify(&derived, claim)?;
    }
    Ok(())
}

/// Two types that are likely to share some values and not all.
fn overlapping(grammar: &mut Grammar<'_>) -> (Type, Type) {
    let shared = grammar.ty(2);
    let a = match grammar.dice.coin() {
        true => Type::union([shared.clone(), grammar.ty(2)]),
        false => grammar.vary(&shared),
    };
    let b = match grammar.dice.below(6) {
        0 => grammar.flat(2),
        1 => shared,
        2 if let Some(path) = grammar.path() => Type::having(&path.selectors, grammar.flat(1)),
        _ => grammar.vary(&shared),
    };
    (a, b)
}

/// If `v ∈ V⟦A⟧`, and `v` is in `B` for restrict or outside it for remove, then `v ∈ V⟦C⟧`.
fn narrowing(case: &Case, sign: bool) -> Result<(), Failure> {
    let (rules, mut grammar, mut model) = setting::open(case);
    let mut judgments = rules.judgments(true);
    let (mut a, b) = overlapping(&mut grammar);
    // A type that was narrowed before has shapes that no program spells.
    if case.dice.percent(30) {
        let earlier = grammar.vary(&a);
        a = judgments
            .restrict(&a, &earlier)
            .map_or(a, |derived| derived.output);
    }
    let derived = if sign {
        judgments.restrict(&a, &b)
    } else {
        judgments.remove(&a, &b)
    };
    let Some(derived) = derived else {
        return Ok(());
    };
    let c = &derived.output;
    let claim = if sign {
        Judgment::Restrict
    } else {
        Judgment::Remove
    }(a.clone(), b.clone(), c.clone());
    let mut values = rules.inhabitants(&mut model, &a);
    values.retain(|value| {
        let var = grammar.fresh();
        model.define(&var, &a, value.clone());
        model
            .prop(&Prop::about(&(&var).into(), sign, b.clone()), INDEX)
            .is_exact()
    });
    if sign {
        values.extend(model.inhabitant(&case.dice, &Type::intersection([a.clone(), b])));
    }
    for value in values {
        case.note(PREMISES);
        case.note_if(*c != a, NARROWS);
        case.expect(model.value(&value, c, INDEX), || {
            rules.state_in(&model, &claim)
        })?;
    }
    rules.certify(&derived, claim)
}
