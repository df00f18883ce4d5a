//! Comparing many files in parallel, and keeping of each what the formats show.

use crate::analysis::{Options, Verdict, analyze};
use crate::api::Message;
use crate::cli::files::{self, Found, InputError};
use crate::compare::{Baseline, Class, Finding, Judge, Record};
use crate::kernel::Certificate;
use crate::oracle::{self, Answer, Belief, Subject};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Source;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub type Input = Result<(PathBuf, Subject), Listed>;

pub fn load(found: Vec<Result<Found, InputError>>) -> Vec<Input> {
    let load = |found: Result<Found, InputError>| {
        let found = found.map_err(Listed::Unreadable)?;
        let subject = files::load_subject(&found.path).map_err(Listed::Unreadable)?;
        let source = Source::from_bytes(subject.bytes());
        if found.is_skipped(source.text()) {
            let analysis = analyze(source.text(), Options::default());
            let locate = |it| Message::new(&source, it);
            let diagnostics = analysis.diagnostics.iter().map(locate).collect();
            return Err(Listed::Skipped(found.path, diagnostics));
        }
        Ok((found.path, subject))
    };
    found.into_iter().map(load).collect()
}

/// What became of one file.
pub enum Listed {
    /// A row for each Racket, in the order of the command line.
    Compared(Vec<Row>),
    /// An untyped module in a folder, with what `check` says of it. Racket is not asked.
    Skipped(PathBuf, Vec<Message>),
    Unreadable(InputError),
}

pub const WHY_SKIPPED: &str = "not a typed module";

pub struct Row {
    pub path: PathBuf,
    pub version: String,
    /// The versions of Racket on which the file has this class.
    pub holds_on: Vec<String>,
    pub source: Source,
    pub finding: Finding,
    pub verdict: Verdict,
    pub diagnostics: Vec<Diagnostic>,
    pub certificate: Option<Certificate>,
    /// The imported names whose types lamtr took on Typed Racket's word.
    pub assumed: Vec<String>,
    pub answer: Answer,
    /// The errors in `answer`.
    pub messages: Vec<oracle::Message>,
    /// Where the run hits its type error, if it does.
    pub stuck_at: Option<Span>,
    pub belief: Option<Belief>,
    /// The belief's line and column, if it is in this file.
    pub belief_at: Option<(usize, usize)>,
    pub checks: Option<u64>,
    pub optimized: Option<Answer>,
    pub confirmed: bool,
    pub record: Record,
    /// With a baseline, whether this differs from it.
    pub changed: Option<bool>,
    pub time: Duration,
}

impl Row {
    fn compare(
        path: &Path,
        subject: &Subject,
        judge: Judge,
        baseline: Option<&Baseline>,
    ) -> Result<Self, oracle::Error> {
        let start = Instant::now();
        let recorded = baseline.map(|baseline| baseline.get(path));
        let comparison = judge.judge_against(subject, recorded)?;
        let record = comparison.record();
        let stuck_at = comparison.stuck().map(|stuck| stuck.span);
        let analysis = comparison.opinion.analysis;
        let is_here = |belief: &&Belief| belief.file == subject.file_name();
        let belief_here = comparison.belief.as_ref().filter(is_here);
        Ok(Self {
            path: path.to_owned(),
            version: judge.oracle.racket().version().to_owned(),
            holds_on: Vec::new(),
            belief_at: belief_here.map(|it| (it.line as usize, it.column as usize)),
            belief: comparison.belief,
            checks: comparison.checks,
            optimized: comparison.optimized,
            source: Source::from_bytes(subject.bytes()),
            finding: comparison.finding,
            verdict: analysis.verdict,
            diagnostics: analysis.diagnostics,
            certificate: analysis.certificate,
            assumed: analysis.expanded.map(|it| it.assumed).unwrap_or_default(),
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

    /// The file that a belief is about: this one, or a module that it requires.
    pub fn path_of(&self, belief: &Belief) -> PathBuf {
        match self.belief_at {
            Some(_) => self.path.clone(),
            None => self.path.with_file_name(&belief.file),
        }
    }

    /// Whether this file makes the exit status 1.
    pub fn is_finding(&self) -> bool {
        self.changed.unwrap_or(self.finding.class.is_grave())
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
    pub versions: Vec<String>,
    pub has_baseline: bool,
    pub all: Vec<Listed>,
}

/// A row for each input that is a program, in their order.
pub fn compare(
    inputs: &[Input],
    judge: Judge,
    baseline: Option<&Baseline>,
    jobs: usize,
) -> Result<Vec<Row>, oracle::Error> {
    let mut queue: Vec<_> = inputs.iter().flatten().enumerate().collect();
    // Hangs and unstable files take longest, so they must not be left to the end.
    let is_slow = |path| {
        let record = baseline.and_then(|it| it.get(path));
        record.is_some_and(|record| record.is_of_class(Class::RacketFailure))
    };
    queue.sort_by_key(|&(_, (path, _))| !is_slow(path));

    let progress = progress_bar(queue.len());
    let threads = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(queue.len()));
    let threads = threads.build().map_err(io::Error::other)?;
    let compare = |(position, (path, subject)): (usize, &(PathBuf, Subject))| {
        let row = Row::compare(path, subject, judge, baseline)?;
        progress.inc(1);
        Ok((position, row))
    };
    let done: Result<Vec<_>, oracle::Error> =
        threads.install(|| queue.into_iter().par_bridge().map(compare).collect());
    let mut done = done?;
    done.sort_by_key(|&(position, _)| position);
    Ok(done.into_iter().map(|(_, row)| row).collect())
}

impl Rows {
    /// `results` has the version of each Racket, and what [`compare`] gave with it.
    pub fn new(inputs: Vec<Input>, results: Vec<(String, Vec<Row>)>, has_baseline: bool) -> Self {
        let by_racket = results
            .into_iter()
            .map(|(version, rows)| (version, rows.into_iter()));
        let (versions, mut results): (Vec<_>, Vec<_>) = by_racket.unzip();
        let mut next_file = || {
            let mut rows: Vec<Row> = results.iter_mut().filter_map(Iterator::next).collect();
            let classes: Vec<_> = rows.iter().map(|row| row.finding.class).collect();
            for row in &mut rows {
                let alike = versions
                    .iter()
                    .zip(&classes)
                    .filter(|it| *it.1 == row.finding.class);
                row.holds_on = alike
                    .map(|(version, _): (&String, _)| version.clone())
                    .collect();
            }
            Listed::Compared(rows)
        };
        let all = inputs
            .into_iter()
            .map(|it| it.err().unwrap_or_else(&mut next_file));
        Self {
            all: all.collect(),
            versions,
            has_baseline,
        }
    }

    /// Each file's rows.
    pub fn files(&self) -> impl Iterator<Item = &[Row]> {
        self.all.iter().filter_map(|listed| match listed {
            Listed::Compared(rows) => Some(rows.as_slice()),
            _ => None,
        })
    }

    pub fn compared(&self) -> impl Iterator<Item = &Row> {
        self.files().flatten()
    }

    /// The rows of the Racket that came at `index` on the command line.
    pub fn of_racket(&self, index: usize) -> impl Iterator<Item = &Row> {
        self.files().filter_map(move |rows| rows.get(index))
    }

    pub fn has_several_rackets(&self) -> bool {
        self.versions.len() > 1
    }

    /// The file's name, and the version where there is more than one.
    pub fn label(&self, row: &Row) -> String {
        match self.has_several_rackets() {
            true => format!("{} on {}", row.name(), row.version),
            false => row.name(),
        }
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
        let count = self.files().count();
        let files = if count == 1 { "file" } else { "files" };
        format!(
            "{count} {files} against Typed Racket {}",
            self.versions.join(" and ")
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
