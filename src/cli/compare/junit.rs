//! The results as JUnit XML. A test case fails exactly when its file makes the
//! exit status 1.

use super::escape_markup as escape;
use super::rows::{Listed, Row, Rows, WHY_SKIPPED};
use super::table::racket_details;
use crate::compare::Class;
use std::time::Duration;

/// Keeps to the schema that Jenkins and most other tools share:
/// it has no `skipped` on `testsuites`, and no `file` on `testcase`.
pub fn render(rows: &Rows) -> String {
    let suites: String = (0..rows.versions.len()).map(|it| suite(rows, it)).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites tests=\"{}\" failures=\"{}\" errors=\"{}\">\n{suites}</testsuites>\n",
        rows.all.len() * rows.versions.len(),
        rows.compared().filter(|row| row.is_finding()).count(),
        rows.unreadable().count() * rows.versions.len(),
    )
}

fn suite(rows: &Rows, racket: usize) -> String {
    let compared = || rows.of_racket(racket);
    let mut xml = format!(
        "  <testsuite name=\"lamtr compare, Racket {}\" tests=\"{}\" failures=\"{}\" \
         errors=\"{}\" skipped=\"{}\" time=\"{:.3}\">\n",
        escape(&rows.versions[racket]),
        rows.all.len(),
        compared().filter(|row| row.is_finding()).count(),
        rows.unreadable().count(),
        compared().filter(|row| is_skipped(row)).count() + rows.skipped().count(),
        compared()
            .map(|row| row.time)
            .sum::<Duration>()
            .as_secs_f64(),
    );
    for listed in &rows.all {
        let (path, time, outcome) = match listed {
            Listed::Compared(rows) => (
                &*rows[racket].path,
                rows[racket].time,
                outcome(&rows[racket]),
            ),
            Listed::Skipped(path, _) => (&**path, Duration::ZERO, skipped_for(WHY_SKIPPED)),
            Listed::Unreadable(error) => {
                let message = escape(&error.to_string());
                let outcome = format!(r#"<error type="unreadable" message="{message}"/>"#);
                (error.path(), Duration::ZERO, outcome)
            }
        };
        let (name, time) = (escape(&path.to_string_lossy()), time.as_secs_f64());
        xml += &format!(
            r#"    <testcase classname="lamtr" name="{name}" time="{time:.3}">{outcome}</testcase>"#
        );
        xml.push('\n');
    }
    xml + "  </testsuite>\n"
}

/// Not every version of the schema allows a `message` here.
fn skipped_for(reason: &str) -> String {
    format!("<skipped>{reason}</skipped>")
}

fn is_skipped(row: &Row) -> bool {
    row.finding.class == Class::Unsupported && !row.is_finding()
}

fn outcome(row: &Row) -> String {
    let class = row.finding.class;
    let change = if row.changed == Some(true) {
        "not as in the baseline: "
    } else {
        ""
    };
    let message = format!("{change}{class}: {}", row.finding.reason);
    let message = escape(message.trim_end_matches([':', ' ']));
    if row.is_finding() {
        let ours = row.diagnostics.iter().map(|diagnostic| {
            let (line, column) = row.source.line_and_column(diagnostic.span.start);
            format!("    {line}:{column}: {}\n", diagnostic.message)
        });
        let details = format!(
            "lamtr: {}\n{}{}",
            row.verdict,
            ours.collect::<String>(),
            racket_details(row)
        );
        format!(
            r#"<failure type="{class}" message="{message}">{}</failure>"#,
            escape(&details)
        )
    } else if is_skipped(row) {
        skipped_for(&message)
    } else {
        format!("<system-out>{message}</system-out>")
    }
}
