//! `lamtr compare`: both verdicts, the run and a class for each file.

mod html;
mod json;
mod junit;
mod rows;
mod table;
mod versions;

use super::racket::RacketArguments;
use super::{Failure, Status, files, render, terminal};
use crate::compare::{Baseline, BaselineError, Cache, Class, Judge, Method};
use crate::oracle::Oracle;
use clap::builder::{PathBufValueParser, TypedValueParser};
use rows::{Row, Rows};
use std::fs;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  lamtr compare program.rkt                      Both checkers' messages on one file
  lamtr compare src/ --html overview.html        A table, and a page to browse
  lamtr compare src/ --baseline ci.rktd --bless  Record today's results
  lamtr compare src/ --baseline ci.rktd          Fail on any change from them
  lamtr compare src/ --racket ~/racket           Against a Racket built from source
  lamtr compare src/ --racket old --racket new   What the new one fixed and broke
  lamtr compare src/ --monitor                   Put a project's tests under the monitor

Programs that Typed Racket accepts are run. Compare only code that you would run.

Exit status: 0 nothing found; 1 an `unsound`, `miscompiled` or `lamtr-bug` file or, with
a baseline, any change from it; 2 lamtr could not do the job.";

/// Set lamtr's verdicts beside those of the installed Typed Racket
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    selection: files::Selection,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Leave `agree` and `unsupported` files out of the table
    #[arg(long, short)]
    quiet: bool,
    /// Show both checkers' messages for each disagreement, as for a single file
    #[arg(long, short)]
    verbose: bool,
    /// Also write a self-contained overview page
    #[arg(long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(page))]
    html: Option<PathBuf>,
    /// Earlier results to hold these against; a folder holds one file for each Racket version
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record these results in the baseline
    #[arg(long, requires = "baseline")]
    bless: bool,
    /// Test Typed Racket's beliefs in every run, `test` submodules included
    #[arg(long)]
    monitor: bool,
    /// Who gives Typed Racket's verdicts
    #[arg(long, value_enum, default_value_t)]
    oracle: Method,
    /// Where to keep expansions and the answers of plain Racket [default: ~/.cache/lamtr]
    #[arg(long, value_name = "DIR", env = "LAMTR_CACHE")]
    cache: Option<PathBuf>,
    /// Neither read nor write that cache
    #[arg(long)]
    no_cache: bool,
    #[command(flatten)]
    racket: RacketArguments,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A table with a summary
    #[default]
    Text,
    /// One JSON object a line for each file
    Json,
    /// JUnit XML, with one test case for each file
    Junit,
}

/// A slip such as `--html *.rkt` must not cost the user a program.
fn page(path: PathBuf) -> Result<PathBuf, &'static str> {
    match files::is_named_as_program(&path) {
        true => Err("this is a program's name; give the page one such as overview.html"),
        false => Ok(path),
    }
}

pub fn execute(arguments: Arguments) -> Result<Status, Failure> {
    let inputs = rows::load(arguments.selection.find());
    let oracles = arguments.racket.oracles()?;
    let baselines = baselines(&oracles, &arguments)?;
    let cache_folder = arguments.cache.clone().or_else(Oracle::usual_cache);
    let cache_folder = cache_folder.filter(|_| !arguments.no_cache);
    let mut results = Vec::new();
    for (index, oracle) in oracles.into_iter().enumerate() {
        let oracle = oracle.with_cache(cache_folder.clone());
        let cache = oracle.cache().map(|it| Cache::new(it, &oracle));
        let judge = Judge {
            method: arguments.oracle,
            cache: cache.as_ref(),
            monitor: arguments.monitor,
            ..Judge::new(&oracle)
        };
        let baseline = baselines.get(index).and_then(|(_, it)| it.as_ref());
        let rows = rows::compare(&inputs, judge, baseline, arguments.racket.jobs())?;
        results.push((oracle.racket().version().to_owned(), rows));
    }

    let rows = Rows::new(inputs, results, !baselines.is_empty());
    match arguments.format {
        Format::Text => terminal::print(&table::render(&rows, arguments.quiet, arguments.verbose))?,
        Format::Json => json::print(&rows)?,
        Format::Junit => terminal::print(&junit::render(&rows))?,
    }
    for error in rows.unreadable() {
        terminal::eprint(&render::failure(error));
    }
    for row in rows.of_class(Class::LamtrBug) {
        let news = format!(
            "this is a bug in lamtr; please report it: {}: {}",
            rows.label(row),
            row.finding.reason
        );
        terminal::eprint(&render::failure(&news));
    }
    let mut changed = false;
    for (index, (file, baseline)) in baselines.iter().enumerate() {
        changed |= hold_against(&rows, index, baseline.as_ref(), file, &arguments)?;
    }
    if let Some(page) = &arguments.html {
        fs::create_dir_all(page.parent().unwrap_or(Path::new("")))
            .and_then(|()| fs::write(page, html::render(&rows)))
            .map_err(|source| Failure::Unwritable {
                path: page.clone(),
                source,
            })?;
    }
    let checks = rows.compared().filter_map(|row| row.checks).max();
    if arguments.monitor && checks == Some(0) {
        return Err(Failure::NothingMonitored);
    }
    Ok(if rows.unreadable().next().is_some() {
        Status::CouldNotDoTheJob
    } else if !arguments.bless && (changed || rows.compared().any(Row::is_finding)) {
        Status::Finding
    } else {
        Status::NothingFound
    })
}

/// With `--baseline`, each Racket's file, and what it holds unless it is yet to be written.
fn baselines(
    oracles: &[Oracle],
    arguments: &Arguments,
) -> Result<Vec<(PathBuf, Option<Baseline>)>, BaselineError> {
    let mut baselines: Vec<(PathBuf, _)> = Vec::new();
    for (oracle, path) in oracles.iter().zip(arguments.baseline.iter().cycle()) {
        let file = Baseline::locate(path, oracle.racket().version());
        if baselines.iter().any(|(other, _)| *other == file) {
            return Err(BaselineError::Shared(file));
        }
        let baseline = match Baseline::read(&file) {
            Err(BaselineError::Missing(_)) if arguments.bless => None,
            other => Some(other?),
        };
        baselines.push((file, baseline));
    }
    Ok(baselines)
}

/// Shows what has changed for one Racket since the baseline in `file`, blesses it
/// if asked, and tells whether anything has.
fn hold_against(
    rows: &Rows,
    racket: usize,
    old: Option<&Baseline>,
    file: &Path,
    arguments: &Arguments,
) -> Result<bool, Failure> {
    let name = file.display().to_string();
    let version = &rows.versions[racket];
    let mut new = old.cloned().unwrap_or_else(|| Baseline::empty(version));
    let mut text = String::new();
    if new.racket_version != *version {
        text += &format!(
            "{name} was made with Racket {}, and this is {version}.\n",
            new.racket_version
        );
        if arguments.bless {
            new = Baseline::empty(version);
        }
    }
    new.forget_deleted(&arguments.selection.paths);
    for row in rows.of_racket(racket) {
        new.set(&row.path, row.record.clone());
    }
    let diff = old.map(|old| old.diff(&new, &name)).unwrap_or_default();
    text += &diff;
    text += &if arguments.bless {
        new.write(file)?;
        format!("Recorded the results in {name}.\n")
    } else if diff.is_empty() {
        format!("The results match {name}.\n")
    } else {
        format!("The results differ from {name}. If the new ones are right, add --bless.\n")
    };
    let text = terminal::escape(&text);
    match arguments.format {
        Format::Text => terminal::print(&format!("\n{text}"))?,
        Format::Json | Format::Junit => terminal::eprint(&text),
    }
    Ok(!diff.is_empty())
}

/// Text for HTML or XML, in an element or a quoted attribute.
fn escape_markup(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in terminal::escape(text).chars() {
        match c {
            '&' | '<' | '>' | '"' | '\'' => escaped += &format!("&#{};", u32::from(c)),
            // XML has no way to write these two.
            '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}
