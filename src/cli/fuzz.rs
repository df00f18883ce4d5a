//! `lamtr fuzz`: a campaign, with its progress on standard error and its findings on standard output.

use super::racket::RacketArguments;
use super::{Failure, Status, files, terminal};
use crate::compare::Class;
use crate::fuzz::{Campaign, Finding, Folder, Plan, Progress, Shard};
use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

/// How often a log, which has no progress bar, gets a line of progress.
const LOG_EVERY_SECONDS: u64 = 30;

/// Search for programs on which lamtr and Typed Racket disagree
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamtr fuzz --seed 1 --seconds 60 --out findings/     Run it again to go on from there
  lamtr fuzz --corpus src/ --out findings/             Also try changes of your programs
  lamtr fuzz --seed 1 --shard 2/8 --out shard-2/       One of eight machines
  lamtr fuzz --merge shard-*/ --out findings/

Exit status: 1 if the folder holds a finding of class unsound or lamtr-bug.")]
pub struct Arguments {
    /// The campaign's folder, which gets a report for each distinct finding
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Fixes the programs and their order
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How long to search; a report that has been begun is finished
    #[arg(long, value_name = "S", default_value_t = 60)]
    seconds: u64,
    /// Stop earlier, once this many of the shard's cases are done
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// Take only the I-th of every N cases; I may count from 0 or from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Also mutate these programs (a file or a folder; may be repeated)
    #[arg(long, value_name = "PATH")]
    corpus: Vec<PathBuf>,
    /// Do not search, but merge these campaign folders into --out
    #[arg(long, value_name = "DIR", num_args = 1.., conflicts_with_all = ["seed", "seconds", "cases", "shard", "corpus"])]
    merge: Vec<PathBuf>,
    #[command(flatten)]
    racket: RacketArguments,
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    let folder = match arguments.merge.as_slice() {
        [] => search(&arguments)?,
        others => {
            let folder = Folder::create(&arguments.out)?;
            others.iter().try_for_each(|other| folder.merge(other))?;
            folder
        }
    };
    let findings = folder.findings()?;
    for finding in &findings {
        terminal::print(&line(&folder, finding))?;
    }
    let count = |class| {
        findings
            .iter()
            .filter(|finding| finding.signature.class == class)
            .count()
    };
    let found = Class::ALL.into_iter().filter(|&class| count(class) > 0);
    let counts: Vec<_> = found
        .map(|class| format!("{} {class}", count(class)))
        .collect();
    terminal::print(&format!(
        "findings: {}\n",
        if counts.is_empty() {
            "none".into()
        } else {
            counts.join(", ")
        }
    ))?;
    Ok(match count(Class::Unsound) + count(Class::LamtrBug) {
        0 => Status::NothingFound,
        _ => Status::Finding,
    })
}

fn search(arguments: &Arguments) -> Result<Folder, Failure> {
    let load = |path: Result<PathBuf, _>| Ok(files::load(&path?)?.text().to_owned());
    let plan = Plan {
        seed: arguments.seed,
        shard: arguments.shard,
        time: Duration::from_secs(arguments.seconds),
        cases: arguments.cases,
        jobs: arguments.racket.jobs(),
        corpus: files::find(&arguments.corpus)
            .into_iter()
            .map(load)
            .collect::<Result<_, files::InputError>>()?,
    };
    let oracle = arguments.racket.oracle()?;
    let folder = Folder::create(&arguments.out)?;
    let campaign = Campaign::resume(&oracle, &folder, &plan)?;
    let style = ProgressStyle::with_template("{bar:12} {pos}/{len} s {wide_msg}");
    let bar = ProgressBar::new(arguments.seconds)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let lines_logged = AtomicU64::new(0);
    let outcome = campaign.run(&|progress, finding| {
        let seconds = progress.elapsed.as_secs();
        bar.set_position(seconds);
        bar.set_message(describe(progress));
        if let Some(finding) = finding {
            bar.suspend(|| {
                terminal::eprint(&format!("{seconds:>4} s  found {}", line(&folder, finding)))
            });
        }
        let due = seconds / LOG_EVERY_SECONDS;
        if bar.is_hidden() && lines_logged.fetch_max(due, Ordering::Relaxed) < due {
            terminal::eprint(&format!("{seconds:>4} s  {}\n", describe(progress)));
        }
    });
    bar.finish_and_clear();
    let progress = outcome?;
    terminal::eprint(&format!(
        "{:>4} s  {}\n",
        progress.elapsed.as_secs(),
        describe(progress)
    ));
    if progress.waiting > 0 {
        terminal::eprint(&format!(
            "{} unreduced leads are saved; the same command goes on from here\n",
            progress.waiting
        ));
    }
    Ok(folder)
}

fn describe(
    Progress {
        elapsed,
        tally,
        findings,
        ..
    }: Progress,
) -> String {
    let rate = |count: u64| count as f64 / elapsed.as_secs_f64().max(1.0);
    format!(
        "findings: {findings}, programs: {} ({:.0}/s), put to Racket: {} ({:.0}/s)",
        HumanCount(tally.programs),
        rate(tally.programs),
        HumanCount(tally.asked),
        rate(tally.asked),
    )
}

fn line(folder: &Folder, finding: &Finding) -> String {
    let path = folder.path_of(finding);
    format!(
        "{:<15} {}\n",
        finding.signature.class,
        terminal::escape(&path.to_string_lossy())
    )
}
