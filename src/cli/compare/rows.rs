//! Comparing many files in parallel, and keeping of each what the formats show.

use crate::analysis::Verdict;
use crate::cli::files::{self, InputError};
use crate::compare::{Baseline, Class, Finding, Judge, Record};
use crate::kernel::Certificate;
use crate::oracle::{self, Answer, Subject};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Source;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::io;
use std::path::PathBuf;

pub type Input = Result<(PathBuf, Subject), InputError>;

pub fn load(paths: Vec<Result<PathBuf, InputError>>) -> Vec<Input> {
    let load = |path: PathBuf| files::load_subject(&path).map(|subject| (path, subject));
    paths.into_iter().map(|path| path.and_then(load)).collect()
}

pub struct Row {
    pub path: PathBuf,
    pub source: Source,
    pub finding: Finding,
    pub verdict: Verdict,
    pub diagnostics: Vec<Diagnostic>,
    pub certificate: Option<Certificate>,
    pub answer: Answer,
    /// The errors in `answer`.
    pub messages: Vec<oracle::Message>,
    /// Where the run hits its type error, if it does.
    pub stuck_at: Option<Span>,
    pub confirmed: bool,
    pub record: Record,
    /// With a baseline, whether this differs from it.
    pub changed: Option<bool>,
}

impl Row {
    fn compare(
        path: PathBuf,
        subject: &Subject,
        judge: Judge,
        baseline: Option<&Baseline>,
    ) -> Result<Self, oracle::Error> {
        let recorded = baseline.map(|baseline| baseline.get(&path));
        let comparison = judge.judge_against(subject, recorded)?;
        let record = comparison.record();
        let stuck_at = comparison.stuck().map(|stuck| stuck.span);
        let analysis = comparison.opinion.analysis;
        Ok(Self {
            path,
            source: Source::from_bytes(subject.bytes()),
            finding: comparison.finding,
            verdict: analysis.verdict,
            diagnostics: analysis.diagnostics,
            certificate: analysis.certificate,
            messages: comparison.answer.messages(subject.file_name()),
            answer: comparison.answer,
            stuck_at,
            confirmed: comparison.confirmed,
            changed: recorded.map(|recorded| recorded != Some(&record)),
            record,
        })
    }

    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    /// Whether this file makes the exit status 1.
    pub fn is_finding(&self) -> bool {
        let is_grave = matches!(self.finding.class, Class::Unsound | Class::LamtrBug);
        self.changed.unwrap_or(is_grave)
    }

    /// The cause, where there is a disagreement for it to explain.
    pub fn cause(&self) -> &'static str {
        if self.finding.class.is_disagreement() {
            self.finding.cause.name()
        } else {
            ""
        }
    }

    pub fn run(&self) -> &'static str {
        self.finding.run.map_or("", |run| run.name())
    }
}

/// In the order of the command line.
pub struct Rows {
    pub racket_version: String,
    pub all: Vec<Result<Row, InputError>>,
}

impl Rows {
    pub fn compare(
        inputs: Vec<Input>,
        judge: Judge,
        baseline: Option<&Baseline>,
        jobs: usize,
    ) -> Result<Self, oracle::Error> {
        let mut queue: Vec<_> = inputs.into_iter().enumerate().collect();
        // Hangs and unstable files take longest, so they must not be left to the end.
        let is_slow = |input: &Input| {
            let record = input
                .as_ref()
                .ok()
                .and_then(|(path, _)| baseline?.get(path));
            record.is_some_and(|record| record.is_of_class(Class::RacketFailure))
        };
        queue.sort_by_key(|(_, input)| !is_slow(input));

        let progress = progress_bar(queue.len());
        let threads = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(queue.len()));
        let threads = threads.build().map_err(io::Error::other)?;
        let compare = |(position, input): (usize, Input)| {
            let row = match input {
                Ok((path, subject)) => Ok(Row::compare(path, &subject, judge, baseline)?),
                Err(error) => Err(error),
            };
            progress.inc(1);
            Ok((position, row))
        };
        let done: Result<Vec<_>, oracle::Error> =
            threads.install(|| queue.into_iter().par_bridge().map(compare).collect());
        let mut done = done?;
        done.sort_by_key(|&(position, _)| position);
        Ok(Self {
            racket_version: judge.oracle.racket().version().to_owned(),
            all: done.into_iter().map(|(_, row)| row).collect(),
        })
    }

    pub fn compared(&self) -> impl Iterator<Item = &Row> {
        self.all.iter().flatten()
    }

    pub fn unreadable(&self) -> impl Iterator<Item = &InputError> {
        self.all.iter().filter_map(|row| row.as_ref().err())
    }

    pub fn of_class(&self, class: Class) -> impl Iterator<Item = &Row> {
        self.compared()
            .filter(move |row| row.finding.class == class)
    }

    /// The classes that occur, the gravest first.
    pub fn counts(&self) -> impl Iterator<Item = (Class, usize)> {
        let counts = Class::ALL.map(|class| (class, self.of_class(class).count()));
        counts.into_iter().filter(|&(_, count)| count > 0)
    }

    pub fn headline(&self) -> String {
        let count = self.compared().count();
        let files = if count == 1 { "file" } else { "files" };
        format!(
            "{count} {files} against Typed Racket {}",
            self.racket_version
        )
    }
}

/// Shown only if standard error is a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Comparing {bar:30} {pos}/{len} {elapsed}");
    let bar = ProgressBar::new(length as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(std::time::Duration::from_millis(500));
    bar
}
