//! Comparing many files in parallel, and keeping of each what the formats show.

use crate::analysis::{Options, Verdict, analyze};
use crate::api::Message;
use crate::cli::files::{self, Found, InputError};
use crate::compare::{Baseline, Class, Finding, Judge, Record};
use crate::kernel::Certificate;
use crate::oracle::{self, Answer, Subject};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Source;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

pub enum Input {
    Program(PathBuf, Subject),
    Other(Listed),
}

pub fn load(found: Vec<Result<Found, InputError>>) -> Vec<Input> {
    let load = |found: Found| {
        let subject = files::load_subject(&found.path)?;
        let source = Source::from_bytes(subject.bytes());
        Ok(match found.is_skipped(source.text()) {
            true => {
                let analysis = analyze(source.text(), Options::default());
                let locate = |it| Message::new(&source, it);
                let diagnostics = analysis.diagnostics.iter().map(locate).collect();
                Input::Other(Listed::Skipped(found.path, diagnostics))
            }
            false => Input::Program(found.path, subject),
        })
    };
    let unreadable = |error| Input::Other(Listed::Unreadable(error));
    let inputs = found.into_iter().map(|found| found.and_then(load));
    inputs
        .map(|input| input.unwrap_or_else(unreadable))
        .collect()
}

/// What became of one file.
pub enum Listed {
    Compared(Box<Row>),
    /// An untyped module in a folder, with what `check` says of it. Racket is not asked.
    Skipped(PathBuf, Vec<Message>),
    Unreadable(InputError),
}

pub const WHY_SKIPPED: &str = "not a typed module";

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
    pub time: Duration,
}

impl Row {
    fn compare(
        path: PathBuf,
        subject: &Subject,
        judge: Judge,
        baseline: Option<&Baseline>,
    ) -> Result<Self, oracle::Error> {
        let start = Instant::now();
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
            time: start.elapsed(),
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
    pub has_baseline: bool,
    pub all: Vec<Listed>,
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
            let record = match input {
                Input::Program(path, _) => baseline.and_then(|it| it.get(path)),
                Input::Other(_) => None,
            };
            record.is_some_and(|record| record.is_of_class(Class::RacketFailure))
        };
        queue.sort_by_key(|(_, input)| !is_slow(input));

        let progress = progress_bar(queue.len());
        let threads = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(queue.len()));
        let threads = threads.build().map_err(io::Error::other)?;
        let compare = |(position, input): (usize, Input)| {
            let row = match input {
                Input::Program(path, subject) => {
                    Listed::Compared(Box::new(Row::compare(path, &subject, judge, baseline)?))
                }
                Input::Other(listed) => listed,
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
            has_baseline: baseline.is_some(),
            all: done.into_iter().map(|(_, row)| row).collect(),
        })
    }

    pub fn compared(&self) -> impl Iterator<Item = &Row> {
        self.all.iter().filter_map(|listed| match listed {
            Listed::Compared(row) => Some(&**row),
            _ => None,
        })
    }

    pub fn skipped(&self) -> impl Iterator<Item = &PathBuf> {
        self.all.iter().filter_map(|listed| match listed {
            Listed::Skipped(path, _) => Some(path),
            _ => None,
        })
    }

    pub fn unreadable(&self) -> impl Iterator<Item = &InputError> {
        self.all.iter().filter_map(|listed| match listed {
            Listed::Unreadable(error) => Some(error),
            _ => None,
        })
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
    bar.enable_steady_tick(Duration::from_millis(500));
    bar
}
