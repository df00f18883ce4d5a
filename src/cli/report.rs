//! `lamtr report`: a disagreement, reduced, confirmed and written up.

use super::racket::RacketArguments;
use super::{Failure, Status, files, terminal};
use crate::compare::Class;
use crate::report::{self, Origin, Report};
use indicatif::ProgressBar;
use std::path::{Path, PathBuf};
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  lamtr report bug.rkt --out report/               Write report.md, program.rkt and regression.rkt
  lamtr report bug.rkt --out report/ --force       Replace an earlier report
  lamtr report big.rkt --out report/ --budget 300  Give the reduction five minutes
  lamtr report bug.rkt --out report/ --budget 0    Report the program as it is

The program and variations of it are run. Nothing is posted anywhere.

Exit status: 0 a report was written; 2 there is nothing to report, or lamtr could not do the job.";

/// Turn a disagreement with Typed Racket into a bug report
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("jobs", |jobs| jobs.hide(true)))]
pub struct Arguments {
    /// A file of class unsound, suspect, incomplete or racket-failure, or one on
    /// which `lamtr check` warns of a too generous type; `-` is standard input
    file: PathBuf,
    /// The folder for the report
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    /// Write into a folder that has other contents
    #[arg(long)]
    force: bool,
    /// The time for finding a witness and reducing it; confirmation comes on top
    #[arg(long, value_name = "SECONDS", default_value_t = 40)]
    budget: u64,
    #[command(flatten)]
    racket: RacketArguments,
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    let subject = files::load_subject(&arguments.file)?;
    report::check_destination(&arguments.out, &arguments.file, arguments.force)?;
    let oracle = arguments.racket.oracle()?;
    let spinner = ProgressBar::new_spinner().with_message("judging, reducing and confirming");
    spinner.enable_steady_tick(Duration::from_millis(100));
    let report = report::generate(&oracle, &subject, Duration::from_secs(arguments.budget));
    spinner.finish_and_clear();
    let report = report?;
    report.write(&arguments.out, arguments.force)?;
    terminal::print(&terminal::escape(&summary(&report, &arguments.out)))?;
    Ok(Status::NothingFound)
}

fn summary(report: &Report, folder: &Path) -> String {
    let bug = report.bug();
    let mut text = format!("{}\n", report.program());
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
    let (class, cause, folder) = (bug.class, bug.cause, folder.display());
    text + &format!(
        "Confirmed with plain Racket: class {class}, cause {cause}. The report is in {folder}\n"
    )
}
