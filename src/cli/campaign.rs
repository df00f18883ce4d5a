//! What `fuzz` and `audit` share: their options, and progress on standard error.

use super::racket::RacketArguments;
use super::{Failure, terminal};
use crate::fuzz::{Campaign, Finding, Folder, Kind, Plan, Progress, Search, Shard};
use crate::oracle::Oracle;
use crate::report::{Known, Status};
use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

/// How often a log, which has no progress bar, gets a line of progress.
const LOG_EVERY_SECONDS: u64 = 30;
const USUAL_SECONDS: u64 = 60;

#[derive(clap::Args)]
pub struct CampaignArguments {
    /// The campaign's folder, which gets a report for each distinct finding
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Fixes the programs and their order
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How long to search; a report that has been begun is finished [default: 60]
    #[arg(long, value_name = "S")]
    pub seconds: Option<u64>,
    /// Stop earlier, once this many of the shard's cases are done
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// Take only the I-th of every N cases; I may count from 0 or from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Do not search, but merge these campaign folders into --out
    #[arg(long, value_name = "DIR", num_args = 1.., conflicts_with_all = ["seed", "seconds", "cases", "shard"])]
    merge: Vec<PathBuf>,
    /// A list of findings that are known already, beside the one that lamtr carries (may be repeated)
    #[arg(long, value_name = "FILE")]
    known: Vec<PathBuf>,
    #[command(flatten)]
    pub racket: RacketArguments,
}

impl CampaignArguments {
    pub fn folder(&self) -> Result<Folder, Failure> {
        Ok(Folder::create(&self.out)?)
    }

    /// The folder, if others were to be merged into it.
    pub fn merged(&self) -> Result<Option<Folder>, Failure> {
        if self.merge.is_empty() {
            return Ok(None);
        }
        let folder = self.folder()?;
        self.merge
            .iter()
            .try_for_each(|other| folder.merge(other))?;
        Ok(Some(folder))
    }

    pub fn plan(&self, kind: Kind) -> Result<Plan, Failure> {
        Ok(Plan {
            kind,
            seed: self.seed,
            shard: self.shard,
            time: Duration::from_secs(self.seconds.unwrap_or(USUAL_SECONDS)),
            cases: self.cases,
            jobs: self.racket.jobs(),
            only: Vec::new(),
            known: Known::with_lists(&self.known).map_err(crate::fuzz::Error::from)?,
        })
    }
}

pub fn run(
    oracle: &Oracle,
    folder: &Folder,
    plan: &Plan,
    search: &dyn Search,
) -> Result<(), Failure> {
    let campaign = Campaign::resume(oracle, folder, plan, search)?;
    let style = ProgressStyle::with_template(match plan.time {
        Duration::MAX => "{pos} s {wide_msg}",
        _ => "{bar:12} {pos}/{len} s {wide_msg}",
    });
    let bar = ProgressBar::new(plan.time.as_secs())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let lines_logged = AtomicU64::new(0);
    let outcome = campaign.run(&|progress, finding| {
        let seconds = progress.elapsed.as_secs();
        bar.set_position(seconds);
        bar.set_message(describe(progress));
        if let Some(finding) = finding {
            bar.suspend(|| {
                terminal::eprint(&format!("{seconds:>4} s  found {}", line(folder, finding)))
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
    Ok(())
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

pub fn line(folder: &Folder, finding: &Finding) -> String {
    let path = folder.path_of(finding);
    let place = finding.claim.as_ref().and_then(|claim| {
        let (name, source) = claim.subject.as_ref().zip(claim.source.as_ref())?;
        Some(format!("  ({name}, {source})"))
    });
    let upstream = finding
        .upstream
        .as_ref()
        .filter(|it| it.status != Status::New);
    let rest = format!(
        "{}{}{}",
        path.to_string_lossy(),
        place.unwrap_or_default(),
        upstream
            .map(|it| format!("  upstream: {}", it.status))
            .unwrap_or_default()
    );
    format!(
        "{:<15} {}\n",
        finding.signature.class,
        terminal::escape(&rest)
    )
}
