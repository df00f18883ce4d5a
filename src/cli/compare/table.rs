//! The results as text: messages where they are wanted, a table and a summary.

use super::rows::{Row, Rows, WHY_SKIPPED};
use crate::cli::{render, terminal};
use crate::compare::Class;
use std::io;
use std::path::PathBuf;

const HEADINGS: [&str; 7] = ["file", "class", "cause", "lamtr", "racket", "run", "why"];

/// Characters of a reason in the table, and lines of a program's output in the details.
const REASON_WIDTH: usize = 60;
const OUTPUT_LINES: usize = 10;

pub fn render(rows: &Rows, quiet: bool, verbose: bool) -> String {
    let wants_details =
        |row: &&Row| rows.all.len() == 1 || (verbose && row.finding.class.is_disagreement());
    let mut text: String = rows.compared().filter(wants_details).map(details).collect();
    let shown = |row: &&Row| !quiet || row.finding.class.is_disagreement();
    text += &table(&rows.compared().filter(shown).collect::<Vec<_>>());
    let skipped = rows.skipped().count();
    if skipped > 0 && !quiet {
        let line = |path: &PathBuf| format!("{}: skipped\n", path.display());
        text += &terminal::escape(&rows.skipped().map(line).collect::<String>());
        text.push('\n');
    }
    if rows.unreadable().count() < rows.all.len() {
        text += &format!("{}:\n", rows.headline());
    }
    for (class, count) in rows.counts() {
        text += &format!(
            "{count:>6} {} {}\n",
            paint(class, &format!("{class:14}")),
            class.meaning()
        );
    }
    if skipped > 0 {
        text += &format!("{skipped:>6} {:14} {WHY_SKIPPED}\n", "skipped");
    }
    text
}

fn table(rows: &[&Row]) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let cells = |row: &Row| {
        let verdict = row.verdict.to_string();
        let (class, theirs) = (row.finding.class.name(), row.answer.verdict.name());
        let (name, reason) = (row.name(), shorten(&row.finding.reason));
        [
            &name,
            class,
            row.cause(),
            &verdict,
            theirs,
            row.run(),
            &reason,
        ]
        .map(|cell| terminal::escape(cell).replace(['\n', '\t'], " "))
    };
    let mut lines = vec![(None, HEADINGS.map(str::to_owned))];
    lines.extend(rows.iter().map(|row| (Some(row.finding.class), cells(row))));
    let mut widths = [0; HEADINGS.len()];
    for (_, line) in &lines {
        for (width, cell) in widths.iter_mut().zip(line) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = String::new();
    for (class, line) in &lines {
        let padded: String = line
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}  "))
            .collect();
        let padded = padded.trim_end();
        text += &class.map_or_else(|| padded.to_owned(), |class| paint(class, padded));
        text.push('\n');
    }
    text + "\n"
}

fn shorten(reason: &str) -> String {
    match reason.char_indices().nth(REASON_WIDTH) {
        Some((end, _)) => format!("{}...", &reason[..end]),
        None => reason.to_owned(),
    }
}

fn paint(class: Class, text: &str) -> String {
    if !class.is_disagreement() || !terminal::wants_colour(&io::stdout()) {
        return text.to_owned();
    }
    let (red, yellow) = (31, 33);
    let colour = if class.is_accusation() { red } else { yellow };
    format!("\x1b[{colour}m{text}\x1b[0m")
}

fn details(row: &Row) -> String {
    let name = row.name();
    let mut text = format!("lamtr on {}: {}\n", terminal::escape(&name), row.verdict);
    text += &render::diagnostics_for(&io::stdout(), &row.path, &row.source, &row.diagnostics);
    text += &terminal::escape(&racket_details(row));
    text + "\n"
}

/// Typed Racket's verdict, its messages and the run.
pub fn racket_details(row: &Row) -> String {
    let indent = |line: &str| format!("    {line}\n");
    let how = if row.confirmed {
        " (by plain raco make)"
    } else {
        ""
    };
    let mut text = format!("Typed Racket{how}: {}\n", row.answer.verdict.name());
    for message in &row.messages {
        let place = message
            .place
            .map(|(line, column)| format!("{line}:{column}: "));
        text.extend(
            format!("{}{}", place.unwrap_or_default(), message.text)
                .lines()
                .map(indent),
        );
    }
    if let Some(run) = &row.answer.run {
        text += &format!("The run, with the optimizer off: {}\n", row.run());
        text.extend(excerpt(&run.stdout).lines().map(indent));
        text.extend(
            excerpt(&run.error().unwrap_or_default())
                .lines()
                .map(indent),
        );
    }
    text
}

/// The last lines of what a program printed, each of a length fit to show.
pub fn excerpt(output: &str) -> String {
    let skipped = output.lines().count().saturating_sub(OUTPUT_LINES);
    let gap = (skipped > 0).then(|| format!("[{skipped} earlier lines]\n"));
    let cut = |line: &str| line.chars().take(500).chain(['\n']).collect::<String>();
    gap.into_iter()
        .chain(output.lines().skip(skipped).map(cut))
        .collect()
}
