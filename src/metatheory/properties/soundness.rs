//! The theorems about well-typed terms.

use super::reach::{EXTENSIONS, HIGHER_ORDER, LOOPS, note_term};
use super::setting::{self, INDEX, Rules};
use crate::calculus::{Judgment, TypeResult};
use crate::check::check_program;
use crate::eval::{self, Outcome};
use crate::front::builtin::term_to_datum;
use crate::kernel;
use crate::metatheory::build::Expr;
use crate::metatheory::model::{LIMITS, Model};
use crate::metatheory::runner::{Case, Failure, Fault, Property};
use crate::metatheory::universe::Fragment;

const ACCEPTED: &str = "the term is accepted";
const RETURNS: &str = "the term returns a value";
const ERASURES_DIFFER: &str = "the two erasures differ";
const PAPER_ONLY: &str = "the certificate lists no extension";

pub const FUNDAMENTAL_THEOREM: Property = Property {
    name: "fundamental theorem",
    share: 30,
    check: fundamental_theorem,
    floors: &[(ACCEPTED, 95.0), (RETURNS, 70.0), (HIGHER_ORDER, 10.0)],
};

pub const TYPE_SOUNDNESS: Property = Property {
    name: "type soundness",
    share: 50,
    check: type_soundness,
    floors: &[
        (ACCEPTED, 95.0),
        (RETURNS, 70.0),
        (HIGHER_ORDER, 10.0),
        (ERASURES_DIFFER, 1.0),
    ],
};

pub const CERTIFICATION: Property = Property {
    name: "accepted terms are certified",
    share: 30,
    check: certification,
    floors: &{
        let mut floors = [(LOOPS, 0.5); EXTENSIONS.len() + 3];
        (floors[0], floors[1]) = ((ACCEPTED, 95.0), (PAPER_ONLY, 20.0));
        let mut index = 0;
        while index < EXTENSIONS.len() {
            floors[index + 3].0 = EXTENSIONS[index].0;
            index += 1;
        }
        floors
    },
};

/// `Γ ⊢ e : R`, and then `ρ(e) ∈ E⟦R⟧`.
fn is_in_its_result(
    case: &Case,
    rules: &Rules<'_>,
    model: &mut Model,
    term: &Expr,
) -> Result<Option<TypeResult>, Failure> {
    let mut judgments = rules.judgments(false);
    let Some(typing) = judgments.typing(term, None) else {
        return Ok(None);
    };
    case.note(ACCEPTED);
    case.note_if(judgments.erasures_differed(), ERASURES_DIFFER);
    note_term(case, term);
    model.has_effects = case.fragment == Fragment::Full;
    let (answer, returned) = model.expression(term, &typing.output, INDEX);
    case.note_if(returned, RETURNS);
    let claim = Judgment::typing(term.clone(), typing.output.clone());
    case.expect(answer, || rules.state_in(model, &claim))?;
    Ok(Some(typing.output))
}

/// If `Γ ⊢ e : R` and `ρ ⊨ Γ` then `ρ(e) ∈ E⟦R⟧`. The run's writes leave `ρ ⊨ Γ` true.
fn fundamental_theorem(case: &Case) -> Result<(), Failure> {
    let (rules, mut grammar, mut model) = setting::open(case);
    let term = rules.term(&mut grammar);
    let Some(result) = is_in_its_result(case, &rules, &mut model, &term)? else {
        return Ok(());
    };
    let claim = Judgment::typing(term.clone(), result);
    model.forget_origins();
    case.expect(model.context(&rules.context, INDEX), || {
        format!(
            "{}\nshould leave its context true",
            rules.state_in(&model, &claim)
        )
    })?;
    match rules.judgments(true).typing(&term, None) {
        Some(derived) => rules.certify(&derived, claim),
        None => Err(Fault::Underived.because(rules.state(&claim))),
    }
}

/// A closed well-typed term diverges, raises an error, or has a value in `V⟦R⟧`.
fn type_soundness(case: &Case) -> Result<(), Failure> {
    let (mut rules, mut grammar, mut model) = setting::closed(case);
    let term = rules.term(&mut grammar);
    let related = is_in_its_result(case, &rules, &mut model, &term);
    if matches!(related, Ok(None)) {
        return Ok(());
    }
    // This run goes far beyond the index.
    rules.program.body = term;
    if let Outcome::Stuck(stuck) = eval::run(
        &rules.program,
        eval::Limits {
            fuel: 3_000,
            ..LIMITS
        },
    )
    .outcome
    {
        let term = term_to_datum(&rules.program.body, &rules.program.definitions);
        return Err(Fault::Stuck.because(format!("{term}\nis accepted, but {}", stuck.message)));
    }
    related.map(drop)
}

/// The kernel accepts the derivation of each program that the checker accepts.
fn certification(case: &Case) -> Result<(), Failure> {
    let (mut rules, mut grammar, _) = setting::closed(case);
    rules.program.body = rules.term(&mut grammar);
    let program = &rules.program;
    let Some(derivation) = check_program(program, case.erasure, true).derivation else {
        return Ok(());
    };
    case.note(ACCEPTED);
    note_term(case, &program.body);
    let certificate = kernel::certify(program, &derivation);
    if let Some(refusal) = certificate.refusal() {
        let term = term_to_datum(&program.body, &program.definitions);
        return Err(Fault::Refused.because(format!("{term}\nis accepted, but {refusal}")));
    }
    let used = certificate.extensions();
    case.note_if(used.is_empty(), PAPER_ONLY);
    for (extension, names) in EXTENSIONS {
        case.note_if(
            used.iter().any(|name| names.contains(&name.as_str())),
            extension,
        );
    }
    Ok(())
}
