//! Why lamtr disagrees, from the evidence that its checker and evaluator left.

use super::markdown::{block, code, side_by_side};
use crate::analysis::Verdict;
use crate::calculus::{Definitions, Printer, Type};
use crate::check::ErasureEvent;
use crate::compare::Cause;
use crate::eval::Outcome;
use crate::report::Report;
use crate::syntax::diagnostic::{Diagnostic, Kind, Span};
use crate::syntax::reader::layout;

const PAPER: &str =
    "Fu, Angiuli and Tobin-Hochstadt, *Revisiting Soundness for Occurrence Typing, Semantically*";

/// How many of lamtr's errors a report lists.
const MOST_ERRORS: usize = 5;

pub fn paragraphs(report: &Report) -> Vec<String> {
    let analysis = &report.opinion.analysis;
    let mut paragraphs = match analysis.verdict {
        Verdict::Accept => vec![acceptance(report)],
        Verdict::Reject => objections(report, Kind::Error, "lamtr rejects it:"),
        Verdict::Unsupported => {
            objections(report, Kind::Unsupported, "lamtr gives no verdict on it:")
        }
    };
    paragraphs.extend(of_erasure(report));
    paragraphs.extend(evaluation(report));
    paragraphs
}

/// The two erasures side by side, if the cause is the erasure and lamtr can check the program.
pub fn of_erasure(report: &Report) -> Vec<String> {
    let analysis = &report.opinion.analysis;
    let (Cause::Erasure, Some(program), Some(checked)) =
        (report.bug.cause, &analysis.program, &analysis.checked)
    else {
        return Vec::new();
    };
    let mut events = checked.failures.iter().filter_map(|it| it.erasure.as_ref());
    let event = events.next().or(checked.erasures.first());
    let event = event.filter(|_| analysis.is_erasure_bug());
    event.map_or(Vec::new(), |event| {
        erasure(report, event, &program.definitions)
    })
}

fn acceptance(report: &Report) -> String {
    let certificate = report.opinion.analysis.certificate.as_ref();
    let checked = match certificate.filter(|it| it.is_certified()).map(|it| it.extensions()) {
        None => String::new(),
        Some([]) => " A separate kernel checked the derivation, which uses only rules that the paper proves sound.".to_owned(),
        Some(extensions) => format!(
            " A separate kernel checked the derivation. Beyond the paper's rules it uses {}.",
            extensions.iter().map(code).collect::<Vec<_>>().join(", ")
        ),
    };
    format!(
        "**Cause.** lamtr derives a type for it in the calculus of {PAPER}.{checked} \
         `lamtr explain program.rkt` prints the derivation."
    )
}

fn objections(report: &Report, kind: Kind, verdict: &str) -> Vec<String> {
    let analysis = &report.opinion.analysis;
    let failures = analysis
        .checked
        .iter()
        .flat_map(|checked| &checked.failures);
    let describe = |diagnostic: &Diagnostic| {
        let failure = failures
            .clone()
            .find(|failure| failure.span == diagnostic.span);
        let rule = failure.map(|failure| format!(" (a premise of {})", failure.rule));
        let mut text = format!(
            "{}: {}{}",
            place(report, diagnostic.span),
            diagnostic.message,
            rule.unwrap_or_default()
        );
        if let Some(source) = excerpt(report, diagnostic.span) {
            text += &format!("\n  in: {source}");
        }
        // The notes on an erasure are told in full below.
        for note in diagnostic
            .notes
            .iter()
            .filter(|_| report.bug.cause != Cause::Erasure)
        {
            text += &format!("\n  note: {note}");
        }
        text
    };
    let diagnostics = analysis
        .diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.kind == kind);
    let lines: Vec<String> = diagnostics.take(MOST_ERRORS).map(describe).collect();
    vec![
        format!("**Cause.** {verdict}"),
        block("text", &lines.join("\n")),
    ]
}

fn erasure(report: &Report, event: &ErasureEvent, definitions: &Definitions) -> Vec<String> {
    let name = code(event.var.name());
    let show = |ty: &Type| layout::line(&Printer::of(definitions).ty(ty));
    let propositions = event
        .propositions
        .iter()
        .map(|prop| code(layout::line(&Printer::of(definitions).prop(prop, false))));
    let subject = match propositions.collect::<Vec<_>>().as_slice() {
        [] => format!("The object {name} stands"),
        [sole] => format!("The proposition {sole} stands"),
        several => format!("The propositions {} stand", several.join(" and ")),
    };
    vec![
        format!(
            "The variable {name} leaves scope at {}, and must be erased from this type:",
            place(report, event.span)
        ),
        block("racket", &show(&event.before)),
        format!(
            "{subject} at negative polarity, as in a function's domain: it is something that \
             others must show, and the code relies on it. Erasure has to strengthen it to `Bot`. \
             The erasure of the 2010 calculus weakens it to `Top` whatever the polarity, which \
             drops the obligation:"
        ),
        side_by_side([
            ("Corrected erasure", code(show(&event.corrected))),
            ("2010 erasure", code(show(&event.icfp2010))),
        ]),
        format!(
            "With the 2010 erasure lamtr accepts the program too, and nothing else differs. \
             The correction is due to {PAPER}."
        ),
    ]
}

fn evaluation(report: &Report) -> Option<String> {
    let opinion = &report.opinion;
    match (opinion.analysis.verdict, &opinion.run()?.outcome) {
        (Verdict::Reject, Outcome::Stuck(stuck)) if opinion.analysis.program.is_some() => {
            Some(format!(
                "lamtr's evaluator, which ignores types, gets stuck at {} on the value {}.",
                place(report, stuck.span),
                code(&stuck.value),
            ))
        }
        (Verdict::Accept, Outcome::Value(_)) => {
            Some("lamtr's evaluator runs it to its end.".to_owned())
        }
        _ => None,
    }
}

fn place(report: &Report, span: Span) -> String {
    let (line, column) = report.source.line_and_column(span.start);
    format!("line {line}, column {column}")
}

/// The text at `span`, on one line.
fn excerpt(report: &Report, span: Span) -> Option<String> {
    let text = report
        .program()
        .get(span.start as usize..span.end as usize)?;
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    Some(lines.join(" ")).filter(|text| !text.is_empty())
}
