//! The one path from source text to a verdict: read, elaborate, check, certify.

use crate::calculus::{Erasure, Program};
use crate::check::{self, Checked};
use crate::front::builtin;
use crate::front::expanded::{self, Caution};
use crate::kernel::{self, Certificate};
use crate::oracle::expansion::Expansion;
use crate::syntax::diagnostic::{Diagnostic, Kind};
use crate::syntax::reader::{self, Datum, Module};

/// What lamtr says of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Well typed.
    Accept,
    /// A read, syntax, scope or type error: Racket should refuse it too.
    Reject,
    /// Outside the subset, or past a stated limit.
    Unsupported,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Unsupported => "unsupported",
        })
    }
}

/// How to check a program.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which erasure to use where a variable leaves scope.
    pub erasure: Erasure,
    /// Record a derivation and have the kernel check it.
    pub certify: bool,
}

pub struct Analysis {
    pub verdict: Verdict,
    /// In the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// Present if the file is in the subset and has no read, syntax or scope error. It can then be run.
    pub program: Option<Program>,
    /// The checker's findings, if `program` is present.
    pub checked: Option<Checked>,
    /// The kernel's answer, if it was asked for and the program is accepted.
    pub certificate: Option<Certificate>,
    /// Present if Racket expanded the module.
    pub expanded: Option<Expanded>,
}

pub struct Expanded {
    /// The module in the built-in language. The spans are those of its source.
    pub forms: Vec<Datum>,
    /// The imported names whose types were taken on Typed Racket's word.
    pub assumed: Vec<String>,
}

pub fn analyze(text: &str, options: Options) -> Analysis {
    match reader::read_module(text) {
        Ok(module) => {
            let (program, diagnostics) = builtin::elaborate(&module);
            // The datums take more memory than the program.
            drop(module);
            judge(program, diagnostics, options, |diagnostic| diagnostic)
        }
        Err(diagnostic) => Analysis::of(vec![diagnostic]),
    }
}

pub fn analyze_module(module: &Module, options: Options) -> Analysis {
    let (program, diagnostics) = builtin::elaborate(module);
    judge(program, diagnostics, options, |diagnostic| diagnostic)
}

/// Analyzes the source `text` by what Racket expanded it to.
pub fn analyze_expansion(text: &str, expansion: &Expansion, options: Options) -> Analysis {
    let (cautious, cautions) = analyze_waiving(text, expansion, options, &[]);
    let (Verdict::Reject, Some(first)) = (cautious.verdict, cautions.first()) else {
        return cautious;
    };
    // Only an error that is there without the cautions too is held against the module.
    let waiving = |waived: &[Caution]| analyze_waiving(text, expansion, options, waived).0;
    let trusting = waiving(&cautions);
    if trusting.verdict != Verdict::Accept {
        return trusting;
    }
    let suffices = |caution: &&Caution| waiving(&[**caution]).verdict == Verdict::Accept;
    let needed = cautions.iter().find(suffices).unwrap_or(first);
    let errors = (cautious.diagnostics.iter()).filter(|it| it.kind == Kind::Error);
    Analysis {
        expanded: cautious.expanded,
        ..Analysis::of(errors.map(|error| needed.excuse(error)).collect())
    }
}

/// The analysis, and the other cautions that bear on it.
fn analyze_waiving(
    text: &str,
    expansion: &Expansion,
    options: Options,
    waived: &[Caution],
) -> (Analysis, Vec<Caution>) {
    match expanded::elaborate(text, expansion, waived) {
        Ok(expanded::Elaborated {
            program,
            diagnostics,
            forms,
            assumed,
            doubts,
            cautions,
        }) => {
            let analysis = Analysis {
                expanded: Some(Expanded { forms, assumed }),
                ..judge(program, diagnostics, options, |it| doubts.review(it))
            };
            (analysis, cautions)
        }
        Err(diagnostic) => (Analysis::of(vec![diagnostic]), Vec::new()),
    }
}

/// Checks what a front end made and said. `review` has the last word on each diagnostic.
fn judge(
    program: Program,
    mut diagnostics: Vec<Diagnostic>,
    options: Options,
    review: impl Fn(Diagnostic) -> Diagnostic,
) -> Analysis {
    let conclude =
        |diagnostics: Vec<_>| Analysis::of(diagnostics.into_iter().map(&review).collect());
    if diagnostics
        .iter()
        .any(|diagnostic| diagnostic.kind == Kind::Unsupported)
    {
        return conclude(diagnostics);
    }
    let elaborated = diagnostics
        .iter()
        .all(|diagnostic| diagnostic.kind == Kind::Warning);
    let checked = check::check_program(&program, options.erasure, options.certify && elaborated);
    diagnostics.extend(checked.diagnostics.iter().cloned());
    // An error in one of inference's trials nearly always comes back in earnest.
    if let Some(span) = checked.unknown_at.filter(|_| {
        diagnostics
            .iter()
            .all(|diagnostic| diagnostic.kind == Kind::Warning)
    }) {
        let gave_up =
            Diagnostic::unsupported(span, "inference gave up on the type of this expression");
        diagnostics
            .push(gave_up.with_note("annotate the loop or the definition that it belongs to"));
    }
    if diagnostics.iter().all(|it| it.kind == Kind::Warning)
        && let Some(span) = crate::library::uncertain_choice(&program.body)
    {
        let what = "a `case-lambda` whose clause with an empty rest list overlaps a later one is unsupported";
        let note = "Racket takes the later clause where it inlines the call";
        return conclude(vec![Diagnostic::unsupported(span, what).with_note(note)]);
    }
    let mut analysis = conclude(diagnostics);
    if elaborated {
        analysis.certificate = checked
            .derivation
            .as_ref()
            .map(|derivation| kernel::certify(&program, derivation));
        analysis.program = Some(program);
        analysis.checked = Some(checked);
    }
    analysis
}

impl Analysis {
    pub fn of(mut diagnostics: Vec<Diagnostic>) -> Self {
        let has = |kind| diagnostics.iter().any(|diagnostic| diagnostic.kind == kind);
        let verdict = match (has(Kind::Unsupported), has(Kind::Error)) {
            (true, _) => Verdict::Unsupported,
            (false, true) => Verdict::Reject,
            (false, false) => Verdict::Accept,
        };
        // Beside a form that lamtr does not know, which may bind anything, an error is a guess.
        diagnostics.retain(|diagnostic| {
            verdict != Verdict::Unsupported || diagnostic.kind == Kind::Unsupported
        });
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        Self {
            verdict,
            diagnostics,
            program: None,
            checked: None,
            certificate: None,
            expanded: None,
        }
    }

    /// Whether the 2010 erasure accepts this program, which the corrected one rejects.
    pub fn is_erasure_bug(&self) -> bool {
        self.verdict == Verdict::Reject
            && self
                .checked
                .as_ref()
                .is_some_and(|checked| checked.icfp2010_accepts)
    }
}
