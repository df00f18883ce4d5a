//! The options of every command that asks the installed Racket.

use crate::oracle::{self, Limits, Oracle, Racket};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct RacketArguments {
    /// The `racket` executable, or the folder of an installation; `compare` and `report`
    /// take several [default: the one on the PATH]
    #[arg(long, value_name = "PATH", env = "LAMTR_RACKET")]
    racket: Vec<PathBuf>,
    /// How many programs Racket works on at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The time that Racket gets for each step on one program: to expand, check or run it
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    timeout: Duration,
    /// The memory that one Racket process may take
    #[arg(long, value_name = "MIB", default_value_t = Limits::default().memory >> 20)]
    #[arg(value_parser = clap::value_parser!(u64).range(1024..=1 << 30))]
    memory: u64,
}

impl RacketArguments {
    /// For a command that asks one Racket.
    pub fn oracle(&self) -> Result<Oracle, oracle::Error> {
        match self.racket.as_slice() {
            [_, _, ..] => Err(oracle::Error::SeveralRackets),
            named => self.oracle_at(named.first()),
        }
    }

    /// One for each `--racket`, in their order, and at least one.
    pub fn oracles(&self) -> Result<Vec<Oracle>, oracle::Error> {
        match self.racket.as_slice() {
            [] => Ok(vec![self.oracle_at(None)?]),
            named => named.iter().map(|it| self.oracle_at(Some(it))).collect(),
        }
    }

    fn oracle_at(&self, named: Option<&PathBuf>) -> Result<Oracle, oracle::Error> {
        let limits = Limits {
            time: self.timeout,
            memory: self.memory << 20,
            ..Limits::default()
        };
        let racket = Racket::find(named.map(PathBuf::as_path))?;
        let cache = std::env::var_os("LAMTR_CACHE").map(PathBuf::from);
        Ok(Oracle::new(racket, limits).with_cache(cache.or_else(Oracle::usual_cache)))
    }

    pub fn jobs(&self) -> usize {
        let cores = || std::thread::available_parallelism().ok();
        self.jobs.or_else(cores).map_or(1, NonZeroUsize::get)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|it| Duration::try_from_secs_f64(it).ok());
    time.filter(|time| !time.is_zero())
        .ok_or("expected a positive number of seconds")
}
