//! `lamtr explain`: the core term, and its derivation or the premises that fail.

use super::check::{describe, refused};
use super::expand::ExpandArguments;
use super::{ErasureArgument, Failure, Status, files, render, terminal};
use crate::analysis::{Analysis, Options, Verdict};
use crate::api::Judgment;
use crate::explain::coq::{self, NoCertificate};
use crate::explain::{Explanation, Focus};
use serde::Serialize;
use std::borrow::Cow;
use std::path::PathBuf;

/// Show a program's core term and its derivation, or the premise that fails
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamtr explain program.rkt
  lamtr explain --definition area --detail program.rkt
  lamtr explain --format latex program.rkt > derivation.tex
  lamtr explain --format coq program.rkt > Program.v

Exit status: 0 the program is accepted; 1 it is rejected; 2 it is unsupported, or no
certificate can be written for it.")]
pub struct Arguments {
    /// The program, or - for standard input
    file: PathBuf,
    /// Explain only the definition of this name
    #[arg(long, value_name = "NAME")]
    definition: Option<String>,
    /// Unfold proofs and subtyping down to their leaves
    #[arg(long)]
    detail: bool,
    /// How to show the explanation
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    erasure: ErasureArgument,
    #[command(flatten)]
    expand: ExpandArguments,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// A document with mathpartir rules
    Latex,
    /// One JSON object with the tree
    Json,
    /// A certificate, for `coqc -Q proof Lamtr`
    Coq,
}

#[derive(Serialize)]
struct JsonLine<'a> {
    file: Cow<'a, str>,
    #[serde(flatten)]
    judgment: Judgment,
    #[serde(flatten)]
    explanation: Option<Explanation>,
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    if arguments.format == Format::Coq && arguments.definition.is_some() {
        let conflict = "a certificate is about the whole program: leave out --definition";
        terminal::eprint(&render::failure(&conflict));
        return Ok(Status::CouldNotDoTheJob);
    }
    let source = files::load(&arguments.file)?;
    let options = Options {
        erasure: arguments.erasure.into(),
        certify: true,
    };
    let analysis = arguments
        .expand
        .front()?
        .analyze(&arguments.file, &source, options)?;
    let focus = Focus {
        definition: arguments.definition.as_deref(),
        detail: arguments.detail,
    };
    let elaborated = analysis.program.as_ref().zip(analysis.checked.as_ref());
    let explanation = elaborated
        .filter(|_| arguments.format != Format::Coq)
        .map(|(program, checked)| Explanation::new(program, checked, &source, focus));
    let explanation = explanation.transpose()?;

    let judgment = Judgment::new(&source, &analysis, options);
    let certification = judgment
        .certification
        .as_ref()
        .filter(|_| analysis.verdict == Verdict::Accept);
    let verdict = format!(
        "{}{}",
        analysis.verdict,
        certification.map(describe).unwrap_or_default()
    );
    let file = arguments.file.to_string_lossy();
    match (arguments.format, explanation) {
        (Format::Json, explanation) => terminal::print_json(&JsonLine {
            file,
            judgment,
            explanation,
        })?,
        (Format::Latex, Some(explanation)) => terminal::print(&explanation.latex(&verdict))?,
        (Format::Latex, None) => {}
        (Format::Coq, _) => match certificate(&analysis) {
            Some(Ok(certificate)) => terminal::print(&certificate)?,
            Some(Err(reason)) => {
                terminal::eprint(&render::failure(&reason));
                return Ok(Status::CouldNotDoTheJob);
            }
            None => {}
        },
        (Format::Text, explanation) => {
            let text = explanation
                .map(|explanation| explanation.text() + "\n")
                .unwrap_or_default();
            terminal::print(&terminal::escape(&format!("{text}{file}: {verdict}\n")))?;
        }
    }

    let refusal = analysis
        .certificate
        .as_ref()
        .and_then(|certificate| certificate.refusal());
    let mut diagnostics = if arguments.format == Format::Json {
        Vec::new()
    } else {
        analysis.diagnostics.clone()
    };
    diagnostics.extend(refusal.map(|it| refused(it, options)));
    terminal::eprint(&render::diagnostics(&arguments.file, &source, &diagnostics));
    Ok(match analysis.verdict {
        Verdict::Accept if refusal.is_none() => Status::NothingFound,
        Verdict::Reject => Status::Finding,
        _ => Status::CouldNotDoTheJob,
    })
}

/// Absent unless the kernel has certified the program.
fn certificate(analysis: &Analysis) -> Option<Result<String, NoCertificate>> {
    let certified = (analysis.certificate.as_ref()).filter(|it| it.is_certified())?;
    let derivation = analysis.checked.as_ref()?.derivation.as_ref()?;
    let program = analysis.program.as_ref()?;
    Some(coq::certificate(
        program,
        derivation,
        certified.extensions(),
    ))
}
