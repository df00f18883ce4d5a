//! The command line: one file for each command, and what they share.

mod audit;
mod campaign;
mod check;
mod compare;
mod doctor;
mod expand;
mod explain;
mod files;
mod fuzz;
mod manual;
mod racket;
mod render;
mod report;
mod run;
mod terminal;

use crate::calculus::Erasure;
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};
use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  lamtr check src/                    Type check every .rkt file under src/
  lamtr run program.rkt               Check a program, then evaluate it
  lamtr explain program.rkt           Show its derivation, or the premise that fails
  lamtr compare src/                  Set lamtr's verdicts beside Typed Racket's
  lamtr report bug.rkt --out report/  Turn a disagreement into a bug report
  lamtr fuzz --seed 1 --seconds 60 --out findings/
  lamtr audit --out audit/            Test the types of Typed Racket's library

Exit status: 0 nothing found, 1 a finding, 2 lamtr could not do the job.";

/// An independent, sound second opinion on Typed Racket
#[derive(Parser)]
#[command(name = "lamtr", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Run(run::Arguments),
    Explain(explain::Arguments),
    Compare(compare::Arguments),
    Report(report::Arguments),
    Fuzz(fuzz::Arguments),
    Audit(audit::Arguments),
    Doctor(doctor::Arguments),
    /// Print the manual page
    #[command(after_help = "Example:
  lamtr man > ~/.local/share/man/man1/lamtr.1")]
    Man,
    /// Print a completion script for a shell
    #[command(after_help = "Examples:
  lamtr completions bash > ~/.local/share/bash-completion/completions/lamtr
  lamtr completions fish > ~/.config/fish/completions/lamtr.fish")]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn execute(self) -> Result<Status, Failure> {
        match self {
            Self::Check(arguments) => check::execute(arguments),
            Self::Run(arguments) => run::execute(arguments),
            Self::Explain(arguments) => explain::execute(arguments),
            Self::Compare(arguments) => compare::execute(arguments),
            Self::Report(arguments) => report::execute(arguments),
            Self::Fuzz(arguments) => fuzz::execute(arguments),
            Self::Audit(arguments) => audit::execute(arguments),
            Self::Doctor(arguments) => doctor::execute(arguments),
            Self::Man => manual::execute(Cli::command()),
            Self::Completions { shell } => completions(shell),
        }
    }
}

/// How a command ended, as its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    NothingFound = 0,
    Finding = 1,
    CouldNotDoTheJob = 2,
}

/// Why a command stopped short.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("cannot write the output: {0}")]
    Output(io::Error),
    #[error(transparent)]
    Input(#[from] files::InputError),
    #[error("cannot write {}: {source}", path.display())]
    Unwritable {
        path: std::path::PathBuf,
        source: io::Error,
    },
    #[error("the monitor placed no check in any run, so its silence shows nothing")]
    NothingMonitored,
    #[error(transparent)]
    Oracle(#[from] crate::oracle::Error),
    #[error(transparent)]
    Baseline(#[from] crate::compare::BaselineError),
    #[error(transparent)]
    Report(#[from] crate::report::Error),
    #[error(transparent)]
    Explain(#[from] crate::explain::NoSuchDefinition),
    #[error(transparent)]
    Fuzz(#[from] crate::fuzz::Error),
    #[error(transparent)]
    Audit(#[from] crate::audit::Error),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// One JSON object a line for each file
    Json,
}

#[derive(Clone, Copy, clap::Args)]
struct ErasureArgument {
    /// How a variable that leaves scope is erased from types
    #[arg(long, value_enum, default_value = "corrected")]
    erasure: ErasureName,
}

#[derive(Clone, Copy, ValueEnum)]
enum ErasureName {
    /// The paper's sound erasure
    Corrected,
    /// The unsound erasure that Typed Racket uses
    Icfp2010,
}

impl From<ErasureArgument> for Erasure {
    fn from(argument: ErasureArgument) -> Self {
        match argument.erasure {
            ErasureName::Corrected => Self::Corrected,
            ErasureName::Icfp2010 => Self::Icfp2010,
        }
    }
}

/// Runs the `lamtr` command on this process's arguments.
pub fn main() -> ExitCode {
    let status = Cli::parse().command.execute().unwrap_or_else(|failure| {
        terminal::eprint(&render::failure(&failure));
        Status::CouldNotDoTheJob
    });
    ExitCode::from(status as u8)
}

fn completions(shell: clap_complete::Shell) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lamtr", &mut script);
    terminal::print(&String::from_utf8_lossy(&script))?;
    Ok(Status::NothingFound)
}
