//! The results as one JSON object a line.

use super::rows::{Listed, Row, Rows, WHY_SKIPPED};
use crate::analysis::Verdict;
use crate::api::Message;
use crate::cli::{Failure, terminal};
use crate::compare::{Cause, Class};
use crate::kernel::Certificate;
use serde_json::{Value, json};
use std::path::Path;

pub fn print(rows: &Rows) -> Result<(), Failure> {
    let objects = rows.all.iter().flat_map(|listed| match listed {
        Listed::Compared(rows) => rows.iter().map(object).collect(),
        Listed::Skipped(path, diagnostics) => {
            let line = |version: &String| skipped(rows, path, diagnostics, version);
            rows.versions.iter().map(line).collect()
        }
        Listed::Unreadable(error) => {
            vec![json!({"file": error.path().to_string_lossy(), "error": error.to_string()})]
        }
    });
    objects
        .into_iter()
        .try_for_each(|object| terminal::print_json(&object))
}

/// Has every field that a compared file has.
fn skipped(rows: &Rows, path: &Path, diagnostics: &[Message], version: &str) -> Value {
    json!({
        "file": path.to_string_lossy(),
        "class": Class::Unsupported,
        "cause": Cause::Other,
        "reason": WHY_SKIPPED,
        "skipped": true,
        "changed": rows.has_baseline.then_some(false),
        "versions": rows.versions,
        "belief": null,
        "lamtr": {
            "verdict": Verdict::Unsupported,
            "certified": false,
            "extensions": [],
            "assumed": [],
            "diagnostics": diagnostics,
        },
        "racket": {
            "version": version,
            "verdict": null,
            "run": null,
            "confirmed": false,
            "diagnostics": [],
            "output": null,
            "error": null,
            "checks": null,
            "optimized": null,
        },
    })
}

fn object(row: &Row) -> Value {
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
    let belief = row.belief.as_ref().map(|belief| {
        json!({
            "line": belief.line,
            "column": belief.column,
            "expression": belief.expression,
            "claimed": belief.claimed,
            "actual": belief.actual,
            "kind": belief.kind,
            "file": row.path_of(belief).to_string_lossy(),
        })
    });
    let optimized = row.optimized.as_ref().map(|answer| {
        json!({
            "verdict": answer.verdict,
            "output": answer.run.as_ref().map(|run| &run.stdout),
            "error": answer.run.as_ref().map_or(Some(answer.stderr.clone()), |run| run.error()),
            "rewrites": answer.rewrites,
        })
    });
    json!({
        "file": row.name(),
        "class": row.finding.class,
        "cause": row.finding.cause,
        "reason": row.finding.reason,
        "changed": row.changed,
        "versions": row.holds_on,
        "belief": belief,
        "lamtr": {
            "verdict": row.verdict,
            "certified": certificate.is_some_and(Certificate::is_certified),
            "extensions": certificate.map(Certificate::extensions).unwrap_or_default(),
            "assumed": row.assumed,
            "diagnostics": ours,
        },
        "racket": {
            "version": row.version,
            "verdict": row.answer.verdict,
            "run": row.finding.run,
            "confirmed": row.confirmed,
            "diagnostics": theirs.collect::<Vec<_>>(),
            "output": run.map(|run| &run.stdout),
            "error": run.and_then(|run| run.error()),
            "checks": row.checks,
            "optimized": optimized,
        },
    })
}
