//! Subtyping for erasure: `X[x ↦ ⊥] <: X <: X[x ↦ ⊤]`, for types, results and propositions.
//!
//! The lemma is about derivability, so the checker must derive each half and the
//! kernel must agree. The model is asked first, since a counterexample says more.

use super::judgments::includes;
use super::reach::{HIGHER_ORDER, note_type};
use super::setting::{self, INDEX, Rules};
use crate::calculus::{Eraser, Erasure, Judgment, Polarity, Prop, Syntax, TypeResult};
use crate::check::judgments::Derived;
use crate::metatheory::model::Model;
use crate::metatheory::runner::{Case, Failure, Fault, Property};

const ERASES: &str = "something is erased";
const DIFFERS: &str = "the two erasures differ";

pub const SUBTYPING_FOR_ERASURE: Property = Property {
    name: "subtyping for erasure",
    share: 50,
    check: subtyping_for_erasure,
    floors: &[(ERASES, 50.0), (DIFFERS, 5.0), (HIGHER_ORDER, 5.0)],
};

fn subtyping_for_erasure(case: &Case) -> Result<(), Failure> {
    const TRIES: usize = 4;
    let (mut rules, mut grammar, mut model) = setting::open(case);
    let Some(whole) = (0..TRIES)
        .map(|_| grammar.result(3))
        .find(|it| it.summary().has_vars())
    else {
        return Ok(());
    };
    let var = case.dice.among(whole.free_vars()).unwrap();
    let erased = |erasure, polarity| Eraser::new(&var, erasure).result(&whole, polarity);
    let [smaller, larger] =
        [Polarity::Negative, Polarity::Positive].map(|it| erased(case.erasure, it));
    note_type(case, &whole.ty);
    case.note(ERASES);
    let [old, new] =
        [Erasure::Icfp2010, Erasure::Corrected].map(|it| erased(it, Polarity::Positive));
    case.note_if(old != new, DIFFERS);
    if smaller.mentions(&var) || larger.mentions(&var) {
        let claim = rules.state(&Judgment::subresult(smaller, larger));
        return Err(Fault::Refuted.because(format!("{claim}\nbut {} is not erased", var.name())));
    }
    for (a, b) in [(&smaller, &whole), (&whole, &larger)] {
        results(case, &rules, &mut model, a, b)?;
        propositions(case, &mut rules, &mut model, &a.then, &b.then)?;
    }
    Ok(())
}

fn derived(rules: &Rules<'_>, derived: Option<Derived>, claim: Judgment) -> Result<(), Failure> {
    match derived {
        Some(derived) => rules.certify(&derived, claim),
        None => Err(Fault::Underived.because(rules.state(&claim))),
    }
}

/// The clauses for types, for results and, within those, for objects.
fn results(
    case: &Case,
    rules: &Rules<'_>,
    model: &mut Model,
    a: &TypeResult,
    b: &TypeResult,
) -> Result<(), Failure> {
    let mut judgments = rules.judgments(true);
    if a.ty != b.ty {
        includes(case, rules, model, &a.ty, &b.ty)?;
        derived(
            rules,
            judgments.subtype(&a.ty, &b.ty),
            Judgment::Subtype(a.ty.clone(), b.ty.clone()),
        )?;
    }
    let claim = Judgment::subresult(a.clone(), b.clone());
    let term = model.witnesses(&case.dice, a).of_result(a);
    case.expect(model.expression(&term, b, INDEX).0, || {
        rules.state_in(model, &claim)
    })?;
    derived(rules, judgments.subresult(a, b), claim)
}

/// The clause for propositions, in the context that proves the stronger one by assuming it.
fn propositions(
    case: &Case,
    rules: &mut Rules<'_>,
    model: &mut Model,
    stronger: &Prop,
    weaker: &Prop,
) -> Result<(), Failure> {
    if stronger == weaker {
        return Ok(());
    }
    let claim = Judgment::Proves(weaker.clone());
    rules.context.facts.push(stronger.clone());
    if model.prop(stronger, INDEX).is_exact() {
        case.expect(model.prop(weaker, INDEX), || rules.state_in(model, &claim))?;
    }
    let proof = rules.judgments(true).prove(weaker);
    derived(rules, proof, claim)?;
    rules.context.facts.pop();
    Ok(())
}
