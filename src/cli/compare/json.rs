//! The results as one JSON object a line.

use super::rows::{Listed, Row, Rows, WHY_SKIPPED};
use crate::analysis::Verdict;
use crate::api::Message;
use crate::cli::{Failure, terminal};
use crate::compare::{Cause, Class};
use crate::kernel::Certificate;
use serde_json::{Value, json};

pub fn print(rows: &Rows) -> Result<(), Failure> {
    rows.all.iter().try_for_each(|row| {
        terminal::print_json(&match row {
            Listed::Compared(row) => object(row, &rows.racket_version),
            Listed::Skipped(path, diagnostics) => json!({
                "file": path.to_string_lossy(),
                "class": Class::Unsupported,
                "cause": Cause::Other,
                "reason": WHY_SKIPPED,
                "skipped": true,
                "changed": rows.has_baseline.then_some(false),
                "lamtr": {
                    "verdict": Verdict::Unsupported,
                    "certified": false,
                    "extensions": [],
                    "diagnostics": diagnostics,
                },
                "racket": {
                    "version": rows.racket_version,
                    "verdict": null,
                    "run": null,
                    "confirmed": false,
                    "diagnostics": [],
                    "output": null,
                    "error": null,
                },
            }),
            Listed::Unreadable(error) => {
                json!({"file": error.path().to_string_lossy(), "error": error.to_string()})
            }
        })
    })
}

fn object(row: &Row, racket_version: &str) -> Value {
    let ours: Vec<_> = row
        .diagnostics
        .iter()
        .map(|it| Message::new(&row.source, it))
        .collect();
    let theirs = row.messages.iter().map(|message| {
        let (line, column) = message.place.unzip();
        json!({"line": line, "column": column, "message": message.text})
    });
    let certificate = row.certificate.as_ref();
    let run = row.answer.run.as_ref();
    json!({
        "file": row.name(),
        "class": row.finding.class,
        "cause": row.finding.cause,
        "reason": row.finding.reason,
        "changed": row.changed,
        "lamtr": {
            "verdict": row.verdict,
            "certified": certificate.is_some_and(Certificate::is_certified),
            "extensions": certificate.map(Certificate::extensions).unwrap_or_default(),
            "diagnostics": ours,
        },
        "racket": {
            "version": racket_version,
            "verdict": row.answer.verdict,
            "run": row.finding.run,
            "confirmed": row.confirmed,
            "diagnostics": theirs.collect::<Vec<_>>(),
            "output": run.map(|run| &run.stdout),
            "error": run.and_then(|run| run.error()),
        },
    })
}
