//! `lamtr doctor`: which Racket was found, and which features work with it.

use super::racket::RacketArguments;
use super::{Failure, Status, terminal};
use crate::oracle::{self, Oracle};

/// Say which Racket was found, and which of lamtr's features work with it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lamtr doctor
  lamtr doctor --racket ~/racket

Exit status: 0 everything works; 1 a feature does not; 2 there is no Racket with Typed Racket.")]
pub struct Arguments {
    #[command(flatten)]
    racket: RacketArguments,
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    say(&format!("lamtr {}", env!("CARGO_PKG_VERSION")))?;
    say("check, run and explain work without Racket.")?;
    let mut status = Status::NothingFound;
    for oracle in arguments.racket.oracles()? {
        if !examine(&oracle)? {
            status = Status::Finding;
        }
    }
    Ok(status)
}

/// Whether every feature works.
fn examine(oracle: &Oracle) -> Result<bool, Failure> {
    let racket = oracle.racket();
    say(&format!(
        "\nRacket {}: {}",
        racket.version(),
        racket.executable().display()
    ))?;
    say(&format!(
        "Typed Racket: {}",
        racket.typed_racket().display()
    ))?;
    if let Some(cache) = oracle.cache() {
        say(&format!("Cache: {}", cache.display()))?;
    }
    if racket.is_before(oracle::OLDEST_RACKET) {
        say(&format!(
            "lamtr is made for Racket {} and later.",
            oracle::OLDEST_RACKET
        ))?;
    }
    let mut all_work = true;
    for feature in oracle.features() {
        let feature = feature?;
        let state = if feature.trouble.is_some() {
            "FAILS"
        } else {
            "works"
        };
        say(&format!(
            "  {state}  {:30} for {}",
            feature.name, feature.needed_by
        ))?;
        for line in feature.trouble.iter().flat_map(|it| it.lines().take(5)) {
            say(&format!("         {line}"))?;
        }
        all_work &= feature.trouble.is_none();
    }
    Ok(all_work)
}

fn say(line: &str) -> Result<(), Failure> {
    terminal::print(&(terminal::escape(line).into_owned() + "\n"))
}
