//! What the library offers to other programs: a verdict and located messages, with
//! none of the calculus behind them. `lamtr check --format json` prints the same.

use crate::analysis::{Analysis, Options, Verdict, analyze};
use crate::explain::coq::Coverage;
use crate::syntax::diagnostic::{Diagnostic, Kind};
use crate::syntax::reader::Source;
use serde::Serialize;

/// Type checks the contents of one `.rkt` file. It needs no Racket, and runs nothing.
pub fn check(source: impl AsRef<[u8]>, options: Options) -> Judgment {
    let source = Source::from_bytes(source.as_ref());
    Judgment::new(&source, &analyze(source.text(), options), options)
}

/// What lamtr found in one file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Judgment {
    /// Whether the file is well typed, as far as lamtr can tell.
    pub verdict: Verdict,
    /// In the order of their places. An accepted file may have warnings.
    pub diagnostics: Vec<Message>,
    /// Present if [`Options::certify`] was set.
    #[serde(flatten)]
    pub certification: Option<Certification>,
}

/// The kernel's independent check of an acceptance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Certification {
    /// Whether the file is accepted and the kernel confirmed its derivation.
    pub certified: bool,
    /// The rules and primitives used that are not the paper's.
    pub extensions: Vec<String>,
    /// The extensions that are proved sound in Coq. A primitive is neither here nor in
    /// `unproved`: the proof takes its type as a hypothesis.
    pub proved: Vec<String>,
    /// What the file uses that is not proved sound. Without any, Coq can check a certified file.
    pub unproved: Vec<String>,
    /// With `lamtr check --expand`, the imported names whose types were taken on Typed Racket's word.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assumed: Option<Vec<String>>,
    /// The step that the kernel refused, which is a bug in lamtr.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refusal: Option<String>,
}

/// One diagnostic and its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Message {
    /// Whether it stands in the way of an acceptance.
    pub severity: Severity,
    /// Counted from 1.
    pub line: usize,
    /// Counted from 0 as Racket counts: in characters, with tab stops every 8.
    pub column: usize,
    /// One line that stands on its own.
    pub message: String,
    /// Explanations and advice.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// How much a [`Message`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// A reason why the file is rejected or unsupported.
    Error,
    /// It does not change the verdict.
    Warning,
}

impl Judgment {
    pub(crate) fn new(source: &Source, analysis: &Analysis, options: Options) -> Self {
        let locate = |diagnostic| Message::new(source, diagnostic);
        let certificate = analysis.certificate.as_ref();
        let certified = certificate.filter(|c| c.is_certified());
        let coverage = (analysis.program.as_ref().zip(certified))
            .map(|(program, c)| Coverage::of(program, c.extensions()))
            .unwrap_or_default();
        Self {
            verdict: analysis.verdict,
            diagnostics: analysis.diagnostics.iter().map(locate).collect(),
            certification: options.certify.then(|| Certification {
                certified: certified.is_some(),
                extensions: certificate.map_or_else(Vec::new, |c| c.extensions().to_vec()),
                proved: coverage.proved,
                unproved: coverage.unproved,
                assumed: certificate
                    .and(analysis.expanded.as_ref())
                    .map(|it| it.assumed.clone()),
                refusal: certificate.and_then(|c| c.refusal()).map(|r| r.to_string()),
            }),
        }
    }
}

impl Message {
    pub(crate) fn new(source: &Source, diagnostic: &Diagnostic) -> Self {
        let (line, column) = source.line_and_column(diagnostic.span.start);
        let related = diagnostic.related.iter().map(|(span, label)| {
            let (line, column) = source.line_and_column(span.start);
            format!("{line}:{column}: {label}")
        });
        Self {
            severity: match diagnostic.kind {
                Kind::Error | Kind::Unsupported => Severity::Error,
                Kind::Warning => Severity::Warning,
            },
            line,
            column,
            message: diagnostic.message.clone(),
            notes: related.chain(diagnostic.notes.iter().cloned()).collect(),
        }
    }
}
