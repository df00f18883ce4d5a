//! The overview page: one file that loads nothing, and works without its script
//! except for the filters.

use super::escape_markup as escape;
use super::rows::{Row, Rows};
use super::table::printed;
use super::versions;

const STYLE: &str = include_str!("overview.css");
const SCRIPT: &str = include_str!("overview.js");

pub fn render(rows: &Rows) -> String {
    let headline = escape(&rows.headline());
    let counts: String = rows
        .counts()
        .map(|(class, count)| {
            format!(
                r#"<button type="button" class="{class}" data-class="{class}" aria-pressed="false"><b>{count}</b> <span class="name">{class}</span><small>{}</small></button>"#,
                escape(class.meaning())
            )
        })
        .collect();
    let unreadable: String = rows
        .unreadable()
        .map(|error| {
            format!(
                "<p class=\"unsound name\">{}</p>\n",
                escape(&error.to_string())
            )
        })
        .collect();
    let skipped: Vec<_> = rows.skipped().map(|it| it.to_string_lossy()).collect();
    let skipped = match skipped.is_empty() {
        true => String::new(),
        false => format!(
            "<p>Skipped, as not typed: {}</p>\n",
            escape(&skipped.join(", "))
        ),
    };
    let matrix = matrix(rows);
    let mut sorted: Vec<_> = rows.compared().enumerate().collect();
    sorted.sort_by_key(|(_, row)| row.finding.class);
    let table: String = sorted
        .iter()
        .map(|&(id, row)| table_row(id, &rows.label(row), row))
        .collect();
    sorted.retain(|(_, row)| row.finding.class.is_disagreement());
    let sections: String = sorted
        .iter()
        .map(|&(id, row)| section(id, &rows.label(row), row))
        .collect();
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>lamtr: {headline}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>lamtr: {headline}</h1>
{unreadable}<div id="counts" role="group" aria-label="Filter by class">{counts}</div>
<p><input id="filter" type="search" aria-label="Filter" placeholder="Filter by file, cause or message"> <output id="shown"></output></p>
<div class="scrolls" tabindex="0"><table id="files">
<thead><tr><th>File<th>Class<th>Cause<th>lamtr<th>Typed Racket<th>Run<th>Why</thead>
<tbody>
{table}</tbody>
</table></div>
{matrix}{skipped}{sections}<script>
{SCRIPT}</script>
</body>
</html>
"#
    )
}

fn matrix(rows: &Rows) -> String {
    let line = |(number, cells): (usize, Vec<String>)| {
        let tag = if number == 0 { "th" } else { "td" };
        let cells = cells.iter().map(|cell| format!("<{tag}>{}", escape(cell)));
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    match versions::matrix(rows)
        .into_iter()
        .enumerate()
        .map(line)
        .collect::<String>()
    {
        lines if lines.is_empty() => lines,
        lines => format!("<h2>By version</h2>\n<table>\n{lines}</table>\n"),
    }
}

fn table_row(id: usize, name: &str, row: &Row) -> String {
    let class = row.finding.class;
    let mut name = escape(name);
    if class.is_disagreement() {
        name = format!(r##"<a href="#file-{id}">{name}</a>"##);
    }
    format!(
        "<tr class=\"{class}\" data-class=\"{class}\" data-section=\"file-{id}\"><td>{name} <td class=\"name\">{class} <td>{} <td>{} <td>{} <td>{} <td>{}</tr>\n",
        row.cause(),
        row.verdict,
        row.answer.verdict.name(),
        row.run(),
        escape(&row.finding.reason),
    )
}

/// What one of the checkers says, and where.
struct Note {
    author: &'static str,
    /// Line from 1 and column from 0.
    place: Option<(usize, usize)>,
    text: String,
}

impl Note {
    fn render(&self) -> String {
        let style = if self.author == "lamtr" {
            "ours"
        } else {
            "theirs"
        };
        let (place, column) = match self.place {
            Some((line, column)) => (format!(" at {line}:{column}"), column),
            None => (String::new(), 0),
        };
        let caret = self.place.map(|_| {
            format!(r#"<div class="caret {style}" style="margin-left:{column}ch">▲</div>"#)
        });
        format!(
            "{}<div class=\"note {style}\"><b>{}{place}</b>\n{}</div>",
            caret.unwrap_or_default(),
            self.author,
            escape(self.text.trim_end())
        )
    }
}

fn notes(row: &Row) -> Vec<Note> {
    let ours = row.diagnostics.iter().map(|diagnostic| Note {
        author: "lamtr",
        place: Some(row.source.line_and_column(diagnostic.span.start)),
        text: std::iter::once(&diagnostic.message)
            .chain(&diagnostic.notes)
            .map(|line| format!("{line}\n"))
            .collect(),
    });
    let theirs = row.messages.iter().map(|message| Note {
        author: "Typed Racket",
        place: message
            .place
            .map(|(line, column)| (line as usize, column as usize)),
        text: message.text.clone(),
    });
    let run = row.answer.run.iter().map(|_| Note {
        author: "Racket's run",
        place: row
            .stuck_at
            .map(|span| row.source.line_and_column(span.start)),
        text: match printed(&row.answer) {
            printed if printed.is_empty() => "(prints nothing)".to_owned(),
            printed => printed,
        },
    });
    let belief = row.belief.iter().map(|belief| Note {
        author: "False belief",
        place: row.belief_at,
        text: match row.belief_at {
            Some(_) => belief.sentence(),
            None => format!(
                "{}:{}:{}: {}",
                belief.file,
                belief.line,
                belief.column,
                belief.sentence()
            ),
        },
    });
    let rewrites = row
        .optimized
        .iter()
        .flat_map(|it| &it.rewrites)
        .map(|rewrite| Note {
            author: "Optimizer",
            place: (rewrite.line.zip(rewrite.column))
                .map(|(line, column)| (line as usize, column as usize)),
            text: format!("rewrites {} ({})", rewrite.expression, rewrite.kind),
        });
    let optimized = row.optimized.iter().map(|answer| Note {
        author: "With the optimizer on",
        place: None,
        text: printed(answer),
    });
    let notes = ours.chain(theirs).chain(belief).chain(rewrites);
    notes.chain(run).chain(optimized).collect()
}

fn section(id: usize, name: &str, row: &Row) -> String {
    let notes = notes(row);
    let text = row.source.text();
    let (last_line, _) = row.source.line_and_column(text.trim_end().len() as u32);
    let mut listing = String::new();
    for number in 1..=last_line {
        let line = text.get(row.source.line_range(number)).unwrap_or_default();
        let line = escape(line.trim_end_matches(['\r', '\n']));
        listing += &format!(r#"<div class="line" data-line="{number}">{line}</div>"#);
        let here = |note: &&Note| {
            note.place
                .is_some_and(|(line, _)| line.min(last_line) == number)
        };
        listing.extend(notes.iter().filter(here).map(Note::render));
    }
    listing.extend(
        notes
            .iter()
            .filter(|note| note.place.is_none())
            .map(Note::render),
    );
    let class = row.finding.class;
    let run = row.finding.run.map(|run| format!(" · run: {}", run.name()));
    format!(
        r#"<section id="file-{id}" class="{class}">
<h2>{} <span class="name">{class}</span></h2>
<p>lamtr: {} · Typed Racket: {}{} · cause: {}<br>{}</p>
<div class="listing">{listing}</div>
</section>
"#,
        escape(name),
        row.verdict,
        row.answer.verdict.name(),
        run.unwrap_or_default(),
        row.cause(),
        escape(&row.finding.reason),
    )
}
