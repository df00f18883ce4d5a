//! `lamtr fuzz`: a campaign of generated programs, with its findings on standard output.

use super::campaign::{self, CampaignArguments};
use super::{Failure, Status, files, terminal};
use crate::compare::Class;
use crate::fuzz::{Finding, Folder, Fuzzer, Kind, Plan};
use std::path::PathBuf;

/// Search for programs on which lamtr and Typed Racket disagree
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamtr fuzz --seed 1 --seconds 60 --out findings/     Run it again to go on from there
  lamtr fuzz --corpus src/ --out findings/             Also try changes of your programs
  lamtr fuzz --only unsound,miscompiled --out findings/
  lamtr fuzz --seed 1 --shard 2/8 --out shard-2/       One of eight machines
  lamtr fuzz --merge shard-*/ --out findings/

Exit status: 1 if the folder holds a finding of class unsound, miscompiled or lamtr-bug.")]
pub struct Arguments {
    #[command(flatten)]
    campaign: CampaignArguments,
    /// Also mutate these programs (a file or a folder; may be repeated)
    #[arg(long, value_name = "PATH", conflicts_with = "merge")]
    corpus: Vec<PathBuf>,
    /// Spend no time on findings of other classes than these
    #[arg(long, value_name = "CLASS,...", value_delimiter = ',', value_parser = class, conflicts_with = "merge")]
    only: Vec<Class>,
}

fn class(name: &str) -> Result<Class, String> {
    let classes = || Class::ALL.into_iter().filter(|it| it.is_disagreement());
    classes().find(|it| it.name() == name).ok_or_else(|| {
        let names: Vec<_> = classes().map(Class::name).collect();
        format!("expected one of {}", names.join(", "))
    })
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    let folder = match arguments.campaign.merged()? {
        Some(folder) => folder,
        None => search(&arguments)?,
    };
    let findings = folder.findings()?;
    for finding in &findings {
        terminal::print(&campaign::line(&folder, finding))?;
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
    let is_grave = |finding: &Finding| finding.signature.class.is_grave();
    Ok(match findings.iter().any(is_grave) {
        true => Status::Finding,
        false => Status::NothingFound,
    })
}

fn search(arguments: &Arguments) -> Result<Folder, Failure> {
    let load = |path: Result<PathBuf, _>| Ok(files::load(&path?)?.text().to_owned());
    let corpus = files::find(&arguments.corpus)
        .into_iter()
        .map(load)
        .collect::<Result<_, files::InputError>>()?;
    let plan = Plan {
        only: arguments.only.clone(),
        ..arguments.campaign.plan(Kind::Fuzz)?
    };
    let oracle = arguments.campaign.racket.oracle()?;
    let folder = arguments.campaign.folder()?;
    campaign::run(
        &oracle,
        &folder,
        &plan,
        &Fuzzer::new(&oracle, corpus, &plan),
    )?;
    Ok(folder)
}
