//! The differential fuzzer. Generators make programs from a seed, lamtr picks
//! the promising ones for Racket, and a campaign turns the disagreements into
//! one confirmed report for each cause.

mod beliefs;
mod campaign;
pub mod claim;
mod dice;
mod folder;
mod generate;
mod grouping;
mod mutate;
mod near_miss;
mod search;
mod sites;
#[cfg(test)]
mod tests;
mod triage;

pub use campaign::{Campaign, Plan, Progress, Search};
#[cfg(test)]
pub use dice::Dice;
pub use folder::{Finding, Folder, Kind, Shard};
pub use grouping::Signature;
pub use search::{Fuzzer, Lead, Strategy, Tally};

use crate::{oracle, report};
use std::io;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot use {}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },
    #[error("{} is damaged: {source}", path.display())]
    Damaged {
        path: PathBuf,
        source: serde_json::Error,
    },
    #[error("{} is in version {found} of the campaign format, and this lamtr reads version {}", path.display(), folder::VERSION)]
    OtherFormat { path: PathBuf, found: u32 },
    #[error("{} holds a campaign against Racket {recorded}, not {current}; give another --out", path.display())]
    OtherRacket {
        path: PathBuf,
        recorded: String,
        current: String,
    },
    #[error("{} holds no campaign", .0.display())]
    NoCampaign(PathBuf),
    #[error(transparent)]
    Known(#[from] report::upstream::Error),
    #[error(transparent)]
    Report(#[from] report::Error),
    #[error(transparent)]
    Oracle(#[from] oracle::Error),
}

impl Error {
    fn is_interruption(&self) -> bool {
        use oracle::Error::Interrupted;
        matches!(
            self,
            Self::Oracle(Interrupted) | Self::Report(report::Error::Oracle(Interrupted))
        )
    }
}
