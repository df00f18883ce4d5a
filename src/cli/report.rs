//! `lamtr report`: a disagreement, reduced, confirmed and written up.

use super::racket::RacketArguments;
use super::{Failure, Status, files, terminal};
use crate::compare::Class;
use crate::report::{self, Draft, Index, Known, Origin, Report};
use indicatif::ProgressBar;
use std::path::{Path, PathBuf};
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  lamtr report bug.rkt --out report/               Write report.md, program.rkt and regression.rkt
  lamtr report bug.rkt --out report/ --force       Replace an earlier report
  lamtr report big.rkt --out report/ --budget 300  Give the reduction five minutes
  lamtr report bug.rkt --out report/ --budget 0    Report the program as it is
  lamtr report src/ --out reports/                 One report for each cause, and an index
  lamtr report bug.rkt --out r/ --racket old/ --racket new/   Say on which Rackets it holds

The program and variations of it are run. Nothing is posted anywhere.

Exit status: 0 a report was written; 2 there is nothing to report, or lamtr could not do the job.";

/// Turn a disagreement with Typed Racket into a bug report
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("jobs", |jobs| jobs.hide(true)))]
pub struct Arguments {
    /// A file of class unsound, miscompiled, suspect, incomplete or racket-failure, or one
    /// on which `lamtr check` warns of a too generous type; `-` is standard input. Several
    /// files, or a folder, get one report for each cause, and an index
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The folder for the report
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    /// Write into a folder that has other contents
    #[arg(long)]
    force: bool,
    /// The time for finding a witness and reducing it; confirmation comes on top
    #[arg(long, value_name = "SECONDS", default_value_t = 40)]
    budget: u64,
    /// Your own list of known findings, to add to lamtr's; may be repeated
    #[arg(long, value_name = "FILE")]
    known: Vec<PathBuf>,
    #[command(flatten)]
    racket: RacketArguments,
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    let known = Known::with_lists(&arguments.known).map_err(report::Error::from)?;
    match arguments.files.as_slice() {
        [file] if files::is_standard_input(file) || !file.is_dir() => one(&arguments, file, &known),
        _ => several(&arguments, &known),
    }
}

fn one(arguments: &Arguments, file: &Path, known: &Known) -> Result<Status, Failure> {
    let subject = files::load_subject(file)?;
    report::check_destination(&arguments.out, file, arguments.force)?;
    let oracles = arguments.racket.oracles()?;
    let budget = Duration::from_secs(arguments.budget);
    let report = waiting(|| Draft::find(&oracles, &subject, budget)?.finish())?.known(known);
    report.write(&arguments.out, arguments.force)?;
    terminal::print(&terminal::escape(&summary(&report, &arguments.out)))?;
    Ok(Status::NothingFound)
}

/// A file that gets no report stops no other.
fn several(arguments: &Arguments, known: &Known) -> Result<Status, Failure> {
    let paths: Result<Vec<_>, _> = files::find(&arguments.files).into_iter().collect();
    let (paths, mut index) = (paths?, Index::new(&arguments.out, arguments.force)?);
    let oracles = arguments.racket.oracles()?;
    let budget = Duration::from_secs(arguments.budget);
    let mut unconfirmed = None;
    for path in &paths {
        let subject = files::load_subject(path)?;
        let outcome = waiting(|| {
            let draft = Draft::find(&oracles, &subject, budget)?;
            if let Some(folder) = index.join(draft.identity().as_deref(), path)? {
                return Ok(format!("the same cause as {}", folder.display()));
            }
            let report = draft.finish()?.known(known);
            let folder = index.add(&report, path)?;
            Ok(format!("{}\n  {}", folder.display(), report.title()))
        });
        let line = match outcome {
            Ok(line) => line,
            Err(error) if error.is_about_the_program() => {
                let line = error.to_string();
                if matches!(error, report::Error::Unconfirmed { .. }) {
                    unconfirmed = Some(error);
                }
                line
            }
            Err(error) => return Err(error.into()),
        };
        terminal::print(&terminal::escape(&format!("{}: {line}\n", path.display())))?;
    }
    if index.is_empty() {
        return Err(unconfirmed.unwrap_or(report::Error::NoneOfThem).into());
    }
    let index = format!("The index of the reports is {}\n", index.path().display());
    terminal::print(&terminal::escape(&index))?;
    unconfirmed.map_or(Ok(Status::NothingFound), |error| Err(error.into()))
}

fn waiting<T>(work: impl FnOnce() -> Result<T, report::Error>) -> Result<T, report::Error> {
    let spinner = ProgressBar::new_spinner().with_message("judging, reducing and confirming");
    spinner.enable_steady_tick(Duration::from_millis(100));
    let result = work();
    spinner.finish_and_clear();
    result
}

fn summary(report: &Report, folder: &Path) -> String {
    let bug = report.bug();
    let mut text = format!("{}\n{}\n", report.program(), report.title());
    text += match (bug.origin, bug.class) {
        (Origin::OtherValues, _) => "Found values that make the program fail.\n",
        (Origin::Client, _) => "Built a client that makes the program fail.\n",
        (Origin::AsGiven, Class::Suspect) => {
            "Found no witness: no run of this program is known to fail.\n"
        }
        (Origin::AsGiven, _) => "",
    };
    if bug.out_of_time {
        text += "The time ran out; a larger --budget may give a smaller program.\n";
    }
    text += &format!("It holds on Racket {}", report.versions(true).join(", "));
    if let without @ [_, ..] = report.versions(false).as_slice() {
        text += &format!(", and not on {}", without.join(", "));
    }
    let cause = bug.identity().unwrap_or(bug.cause.to_string());
    let (class, standing, folder) = (bug.class, report.standing(), folder.display());
    text + &format!(
        ". Upstream: {standing}.\n\
         Confirmed with plain Racket: class {class}, cause {cause}. The report is in {folder}\n"
    )
}
