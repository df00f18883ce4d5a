//! The results as text: messages where they are wanted, a table and a summary.

use super::rows::{Row, Rows, WHY_SKIPPED};
use super::versions;
use crate::cli::{render, terminal};
use crate::compare::Class;
use crate::oracle::{Answer, Rewrite};
use std::io;
use std::path::PathBuf;

const HEADINGS: [&str; 7] = ["file", "class", "cause", "lamtr", "racket", "run", "why"];

/// Characters of a reason in the table, and lines of a program's output in the details.
const REASON_WIDTH: usize = 60;
const OUTPUT_LINES: usize = 10;

pub fn render(rows: &Rows, quiet: bool, verbose: bool) -> String {
    let wants_details =
        |row: &&Row| rows.all.len() == 1 || (verbose && row.finding.class.is_disagreement());
    let detailed = rows.compared().filter(wants_details);
    let mut text: String = detailed.map(|row| details(&rows.label(row), row)).collect();
    let shown = |row: &&Row| !quiet || row.finding.class.is_disagreement();
    text += &table(rows, &rows.compared().filter(shown).collect::<Vec<_>>());
    text += &columns(
        versions::matrix(rows)
            .into_iter()
            .map(|line| (None, line))
            .collect(),
    );
    let skipped = rows.skipped().count();
    if skipped > 0 && !quiet {
        let line = |path: &PathBuf| format!("{}: skipped\n", path.display());
        text += &terminal::escape(&rows.skipped().map(line).collect::<String>());
        text.push('\n');
    }
    if rows.unreadable().count() < rows.all.len() {
        text += &format!("{}:\n", rows.headline());
    }
    for (class, _) in rows.counts() {
        let count = |racket| {
            rows.of_racket(racket)
                .filter(|row| row.finding.class == class)
                .count()
        };
        text.extend((0..rows.versions.len()).map(|racket| format!("{:>6} ", count(racket))));
        text += &format!(
            "{} {}\n",
            paint(class, &format!("{class:14}")),
            class.meaning()
        );
    }
    if skipped > 0 {
        text += &format!("{skipped:>6} ").repeat(rows.versions.len());
        text += &format!("{:14} {WHY_SKIPPED}\n", "skipped");
    }
    text
}

fn table(all: &Rows, rows: &[&Row]) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let cells = |row: &Row| {
        let verdict = row.verdict.to_string();
        let (class, theirs) = (row.finding.class.name(), row.answer.verdict.name());
        let (name, reason) = (all.label(row), shorten(&row.finding.reason));
        [
            &name,
            class,
            row.cause(),
            &verdict,
            theirs,
            row.run(),
            &reason,
        ]
        .map(str::to_owned)
        .to_vec()
    };
    let mut lines = vec![(None, HEADINGS.map(str::to_owned).to_vec())];
    lines.extend(rows.iter().map(|row| (Some(row.finding.class), cells(row))));
    columns(lines)
}

/// Lines of cells, each in the colour of its class.
fn columns(mut lines: Vec<(Option<Class>, Vec<String>)>) -> String {
    let Some((_, heading)) = lines.first() else {
        return String::new();
    };
    let mut widths = vec![0; heading.len()];
    for cell in lines.iter_mut().flat_map(|(_, line)| line) {
        *cell = terminal::escape(cell).replace(['\n', '\t'], " ");
    }
    for (_, line) in &lines {
        for (width, cell) in widths.iter_mut().zip(line) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = String::new();
    for (class, line) in &lines {
        let padded: String = line
            .iter()
            .zip(&widths)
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

fn details(name: &str, row: &Row) -> String {
    let mut text = format!("lamtr on {}: {}\n", terminal::escape(name), row.verdict);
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
    if row.answer.run.is_some() {
        text += &format!("The run, with the optimizer off: {}\n", row.run());
        text.extend(printed(&row.answer).lines().map(indent));
    }
    if let Some(belief) = &row.belief {
        let (file, line, column) = (row.path_of(belief), belief.line, belief.column);
        text += &format!(
            "The first false belief, at {}:{line}:{column}:\n",
            file.display()
        );
        text.extend(belief.sentence().lines().map(indent));
    }
    if let Some(optimized) = &row.optimized {
        text += "With the optimizer on:\n";
        text.extend(printed(optimized).lines().map(indent));
        text += "It rewrote:\n";
        let shown = optimized.rewrites.iter().take(OUTPUT_LINES);
        text.extend(shown.map(|it| indent(&rewrite(it))));
        if let more @ 1.. = optimized.rewrites.len().saturating_sub(OUTPUT_LINES) {
            text += &indent(&format!("[{more} more]"));
        }
    }
    text
}

fn rewrite(rewrite: &Rewrite) -> String {
    let place = rewrite.line.zip(rewrite.column);
    let place = place.map(|(line, column)| format!("{line}:{column}: "));
    format!(
        "{}{} ({})",
        place.unwrap_or_default(),
        rewrite.expression,
        rewrite.kind
    )
}

/// The run's output and error, or else the compiler's.
pub fn printed(answer: &Answer) -> String {
    match &answer.run {
        Some(run) => excerpt(&run.stdout) + &excerpt(&run.error().unwrap_or_default()),
        None => answer
            .stderr
            .lines()
            .take(OUTPUT_LINES)
            .flat_map(|it| [it, "\n"])
            .collect(),
    }
}

/// The last lines of what a program printed, each of a length fit to show.
fn excerpt(output: &str) -> String {
    let skipped = output.lines().count().saturating_sub(OUTPUT_LINES);
    let gap = (skipped > 0).then(|| format!("[{skipped} earlier lines]\n"));
    let cut = |line: &str| line.chars().take(500).chain(['\n']).collect::<String>();
    gap.into_iter()
        .chain(output.lines().skip(skipped).map(cut))
        .collect()
}
