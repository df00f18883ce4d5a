//! `lamtr compare`: both verdicts, the run and a class for each file.

mod html;
mod json;
mod junit;
mod rows;
mod table;

use super::racket::RacketArguments;
use super::{Failure, Status, files, render, terminal};
use crate::compare::{Baseline, BaselineError, Cache, Class, Judge, Method};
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

Programs that Typed Racket accepts are run. Compare only code that you would run.

Exit status: 0 nothing found; 1 an `unsound` or `lamtr-bug` file or, with a baseline,
any change from it; 2 lamtr could not do the job.";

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
    /// Who gives Typed Racket's verdicts
    #[arg(long, value_enum, default_value_t)]
    oracle: Method,
    /// Where to keep the answers of plain `raco make` and `racket` [default: ~/.cache/lamtr]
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
    let oracle = arguments.racket.oracle()?;
    let version = oracle.racket().version();
    let baseline_file = arguments
        .baseline
        .as_ref()
        .map(|path| Baseline::locate(path, version));
    let baseline = match baseline_file.as_deref().map(Baseline::read) {
        Some(Err(BaselineError::Missing(_))) if arguments.bless => None,
        other => other.transpose()?,
    };
    let cache_folder = arguments.cache.clone().or_else(Cache::usual_folder);
    let cache = cache_folder
        .filter(|_| !arguments.no_cache)
        .map(|it| Cache::new(&it, &oracle));
    let judge = Judge {
        method: arguments.oracle,
        cache: cache.as_ref(),
        ..Judge::new(&oracle)
    };

    let rows = Rows::compare(inputs, judge, baseline.as_ref(), arguments.racket.jobs())?;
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
            row.name(),
            row.finding.reason
        );
        terminal::eprint(&render::failure(&news));
    }
    let changed = match &baseline_file {
        Some(file) => hold_against(&rows, baseline.as_ref(), file, &arguments)?,
        None => false,
    };
    if let Some(page) = &arguments.html {
        fs::create_dir_all(page.parent().unwrap_or(Path::new("")))
            .and_then(|()| fs::write(page, html::render(&rows)))
            .map_err(|source| Failure::Unwritable {
                path: page.clone(),
                source,
            })?;
    }
    Ok(if rows.unreadable().next().is_some() {
        Status::CouldNotDoTheJob
    } else if !arguments.bless && (changed || rows.compared().any(Row::is_finding)) {
        Status::Finding
    } else {
        Status::NothingFound
    })
}

/// Shows what has changed since the baseline in `file`, blesses it if asked, and
/// tells whether anything has.
fn hold_against(
    rows: &Rows,
    old: Option<&Baseline>,
    file: &Path,
    arguments: &Arguments,
) -> Result<bool, Failure> {
    let name = file.display().to_string();
    let version = &rows.racket_version;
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
    for row in rows.compared() {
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
