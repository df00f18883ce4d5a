//! `lamtr check`: a verdict for each file, found in parallel and shown in order.

use super::expand::{ExpandArguments, Front};
use super::files::{self, Found, InputError, Selection};
use super::{ErasureArgument, Failure, Format, Status, render, terminal};
use crate::analysis::{Analysis, Options, Verdict};
use crate::api::{Certification, Judgment};
use crate::calculus::Erasure;
use crate::kernel::Refusal;
use crate::oracle;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::{Source, layout};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;
use serde::Serialize;
use std::borrow::Cow;
use std::path::PathBuf;

/// So many files are checked before their results are shown.
const BATCH: usize = 256;

/// Type check files or folders
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamtr check program.rkt
  lamtr check --expand src/
  lamtr check --certify --format json src/ tests/
  lamtr check --erasure icfp2010 - < program.rkt

Exit status: 0 all accepted; 1 a file is rejected; 2 a file cannot be read, or one is
unsupported and none is rejected.")]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    erasure: ErasureArgument,
    /// Have the independent kernel check the derivation of each accepted file
    #[arg(long)]
    certify: bool,
    /// How to show the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    expand: ExpandArguments,
    /// Print the module that lamtr checks after expansion, on standard error
    #[arg(long, requires = "expand")]
    show_expansion: bool,
}

struct CheckedFile {
    path: PathBuf,
    judgment: Judgment,
    /// What is shown on standard error.
    rendered: String,
    /// The file could not be read, or its derivation was refused.
    failed: bool,
    skipped: bool,
}

#[derive(Serialize)]
struct JsonLine<'a> {
    file: Cow<'a, str>,
    #[serde(flatten)]
    judgment: &'a Judgment,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    skipped: bool,
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    let mut verdicts = Vec::new();
    let mut failed = false;
    let front = arguments.expand.front()?;
    let inputs = arguments.selection.find();
    let progress = front.expands().then(|| progress_bar(inputs.len()));
    if front.expands() {
        // Each thread keeps one Racket busy. This fails only if the threads are running already.
        let _ = rayon::ThreadPoolBuilder::new()
            .num_threads(arguments.expand.racket.jobs())
            .build_global();
    }
    let mut inputs = inputs.into_iter().peekable();
    while inputs.peek().is_some() {
        let batch: Vec<_> = inputs.by_ref().take(BATCH).collect();
        let check = |input| {
            let checked = arguments.check(&front, input);
            progress.iter().for_each(|bar| bar.inc(1));
            checked
        };
        // Starting threads would take as long as checking one small file.
        let checked: Result<Vec<_>, _> = match batch.len() {
            1 => batch.into_iter().map(check).collect(),
            _ => batch.into_par_iter().with_max_len(1).map(check).collect(),
        };
        for file in checked? {
            match &progress {
                Some(bar) => bar.suspend(|| file.show(arguments.format))?,
                None => file.show(arguments.format)?,
            }
            verdicts.push((!file.skipped).then_some(file.judgment.verdict));
            failed |= file.failed;
        }
    }
    drop(progress);
    let count = |verdict| {
        verdicts
            .iter()
            .filter(|&&each| each == Some(verdict))
            .count()
    };
    let (rejected, unsupported) = (count(Verdict::Reject), count(Verdict::Unsupported));
    if arguments.format == Format::Text && verdicts.len() > 1 {
        let (files, accepted) = (verdicts.len(), count(Verdict::Accept));
        let skipped = match files - accepted - rejected - unsupported {
            0 => String::new(),
            skipped => format!(", {skipped} skipped"),
        };
        terminal::print(&format!(
            "{files} files: {accepted} accepted, {rejected} rejected, {unsupported} unsupported{skipped}\n"
        ))?;
    }
    Ok(match (failed, rejected, unsupported) {
        (false, 0, 0) => Status::NothingFound,
        (false, 1.., _) => Status::Finding,
        _ => Status::CouldNotDoTheJob,
    })
}

/// It shows only on a terminal.
fn progress_bar(files: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Expanding {bar:30} {pos}/{len} {elapsed}");
    let bar = ProgressBar::new(files as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(std::time::Duration::from_secs(1));
    bar
}

impl Arguments {
    fn check(
        &self,
        front: &Front,
        input: Result<Found, InputError>,
    ) -> Result<CheckedFile, oracle::Error> {
        let options = Options {
            erasure: self.erasure.into(),
            certify: self.certify,
        };
        let (source, found) = match input.and_then(|it| Ok((files::load(&it.path)?, it))) {
            Ok(loaded) => loaded,
            Err(error) => return Ok(CheckedFile::unreadable(&error, options)),
        };
        let (skipped, path) = (found.is_skipped(source.text()), found.path);
        let analysis = match skipped {
            true => crate::analysis::analyze(source.text(), options),
            false => front.analyze(&path, &source, options)?,
        };
        let mut rendered = match self.format {
            Format::Text if !skipped => render::diagnostics(&path, &source, &analysis.diagnostics),
            _ => String::new(),
        };
        if let Some(expanded) = analysis.expanded.as_ref().filter(|_| self.show_expansion) {
            rendered.extend(
                expanded
                    .forms
                    .iter()
                    .map(|form| terminal::escape(&layout::datum(form)).into_owned() + "\n"),
            );
        }
        let refusal = analysis.certificate.as_ref().and_then(|c| c.refusal());
        if let Some(refusal) = refusal {
            rendered += &render::diagnostics(&path, &source, &[refused(refusal, options)]);
        }
        Ok(CheckedFile {
            path,
            judgment: Judgment::new(&source, &analysis, options),
            rendered,
            failed: refusal.is_some(),
            skipped,
        })
    }
}

pub(super) fn refused(refusal: &Refusal, options: Options) -> Diagnostic {
    if options.erasure == Erasure::Icfp2010 {
        return Diagnostic::error(refusal.span, refusal.to_string())
            .with_note("the checker used the 2010 erasure, and the kernel the corrected one");
    }
    Diagnostic::error(refusal.span, format!("lamtr-bug: {refusal}"))
        .with_note("the checker accepts this file, but its proof does not hold: do not rely on it")
        .with_note("this is a bug in lamtr; please report it together with the file")
}

impl CheckedFile {
    fn unreadable(error: &InputError, options: Options) -> Self {
        let diagnostic = Diagnostic::unsupported(Span::default(), error.to_string());
        let analysis = Analysis::of(vec![diagnostic]);
        Self {
            path: error.path().to_owned(),
            judgment: Judgment::new(&Source::new(""), &analysis, options),
            rendered: render::failure(error),
            failed: true,
            skipped: false,
        }
    }

    fn show(&self, format: Format) -> Result<(), Failure> {
        terminal::eprint(&self.rendered);
        let (file, judgment) = (self.path.to_string_lossy(), &self.judgment);
        if format == Format::Json {
            let skipped = self.skipped;
            return terminal::print_json(&JsonLine {
                file,
                judgment,
                skipped,
            });
        }
        if self.skipped {
            return terminal::print(&terminal::escape(&format!("{file}: skipped, not typed\n")));
        }
        let certification = judgment.certification.as_ref();
        let accepted = certification.filter(|_| judgment.verdict == Verdict::Accept);
        let remark = accepted.map(describe).unwrap_or_default();
        let line = format!("{file}: {}{remark}\n", judgment.verdict);
        terminal::print(&terminal::escape(&line))
    }
}

pub(super) fn describe(certification: &Certification) -> String {
    let assumed = match certification.assumed.as_deref() {
        None | Some([]) => String::new(),
        Some(names) => format!("; assuming the types of: {}", names.join(" ")),
    };
    let proved = match &certification.unproved[..] {
        [] => "all its rules and types are proved in Coq".to_owned(),
        unproved => format!("not proved in Coq: {}", unproved.join(" ")),
    };
    match (certification.certified, &certification.extensions[..]) {
        (false, _) => ", not certified".to_owned(),
        (true, []) => format!(", certified in the paper's rules alone{assumed}"),
        (true, extensions) => format!(
            ", certified with extensions: {}; {proved}{assumed}",
            extensions.join(" ")
        ),
    }
}
