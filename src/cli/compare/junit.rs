//! The results as JUnit XML. A test case fails exactly when its file makes the
//! exit status 1.

use super::escape_markup as escape;
use super::rows::{Row, Rows};
use super::table::racket_details;
use crate::compare::Class;

pub fn render(rows: &Rows) -> String {
    let counts = format!(
        r#"tests="{}" failures="{}" errors="{}" skipped="{}""#,
        rows.all.len(),
        rows.compared().filter(|row| row.is_finding()).count(),
        rows.unreadable().count(),
        rows.compared().filter(|row| is_skipped(row)).count(),
    );
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {counts}>\n  \
         <testsuite name=\"lamtr compare, Racket {}\" {counts}>\n",
        escape(&rows.racket_version)
    );
    for row in &rows.all {
        let (name, outcome) = match row {
            Ok(row) => (row.name(), outcome(row)),
            Err(error) => (
                error.path().to_string_lossy().into_owned(),
                format!(r#"<error message="{}"/>"#, escape(&error.to_string())),
            ),
        };
        let name = escape(&name);
        xml += &format!(
            r#"    <testcase classname="lamtr" name="{name}" file="{name}">{outcome}</testcase>"#
        );
        xml.push('\n');
    }
    xml + "  </testsuite>\n</testsuites>\n"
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
        format!(r#"<skipped message="{message}"/>"#)
    } else {
        format!("<system-out>{message}</system-out>")
    }
}
