//! `lamtr audit`: a campaign against the types of Typed Racket's library.

use super::campaign::{self, CampaignArguments};
use super::{Failure, Status, terminal};
use crate::audit::{self, Audit};
use crate::fuzz::{Finding, Folder, Kind};
use std::time::Duration;

/// Call Racket's library functions, and hold what they do against their types
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamtr audit --seconds 600 --out audit/      Run it again to go on from there
  lamtr audit expt sqrt --out audit/          Just these, as after editing their types
  lamtr audit --shard 2/8 --out shard-2/      One of eight machines
  lamtr audit --merge shard-*/ --out audit/

Only functions that work in memory alone are called; DIR/skipped.md lists the others.
DIR/summary.md has the findings, as one issue for each source file.

Exit status: 1 if a type is false.")]
pub struct Arguments {
    /// Audit only these, afresh, for as long as that takes [default: every name, in rounds]
    #[arg(value_name = "NAME", conflicts_with = "merge")]
    names: Vec<String>,
    #[command(flatten)]
    campaign: CampaignArguments,
}

pub fn execute(Arguments { names, campaign }: Arguments) -> Result<Status, Failure> {
    let folder = match campaign.merged()? {
        Some(folder) => {
            audit::write_summary(&folder, None)?;
            folder
        }
        None => search(&names, &campaign)?,
    };
    let is_wanted = |finding: &Finding| {
        let subject = finding.claim.as_ref().and_then(|it| it.subject.as_ref());
        subject.is_some_and(|name| names.is_empty() || names.contains(name))
    };
    let mut findings = folder.findings()?;
    findings.retain(is_wanted);
    for finding in &findings {
        terminal::print(&campaign::line(&folder, finding))?;
    }
    Ok(match findings.len() {
        0 => {
            terminal::print("false types: none\n")?;
            Status::NothingFound
        }
        count => {
            terminal::print(&format!("false types: {count}\n"))?;
            Status::Finding
        }
    })
}

fn search(names: &[String], campaign: &CampaignArguments) -> Result<Folder, Failure> {
    let oracle = campaign.racket.oracle()?;
    let audit = Audit::new(&oracle, names)?;
    let folder = campaign.folder()?;
    let mut plan = campaign.plan(Kind::Audit)?;
    let Audit { subjects, .. } = &audit;
    if names.is_empty() {
        terminal::eprint(&format!(
            "{} names may be called; skipped.md lists the other {}\n",
            subjects.called.len(),
            subjects.inspected.len() + subjects.private.len()
        ));
    } else {
        for name in names.iter().filter(|it| subjects.inspected.contains(it)) {
            terminal::eprint(&format!(
                "skipped: `{name}` is never called, as it is not known to work in memory alone\n"
            ));
        }
        plan.kind = Kind::Names;
        plan.cases = plan
            .cases
            .or(Some(audit::ROUNDS_BY_NAME * audit.names.len() as u64));
        plan.time = campaign.seconds.map_or(Duration::MAX, Duration::from_secs);
        plan.jobs = plan.jobs.min(names.len().div_ceil(NAMES_PER_JOB));
        folder.expect_racket(oracle.racket().version())?;
        audit.drop_mended(&oracle, &folder)?;
    }
    campaign::run(&oracle, &folder, &plan, &audit)?;
    audit::write_summary(&folder, Some(subjects))?;
    Ok(folder)
}

/// Fewer are done before a second Racket has started.
const NAMES_PER_JOB: usize = 3;
