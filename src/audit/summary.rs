//! The pages that an audit leaves beside its findings.

use super::{PRIVATE, Subjects};
use crate::fuzz::{Error, Folder};
use std::collections::BTreeMap;

/// `summary.md`, with one issue for each source file; `refuted.tsv`, with a line for each
/// false type; and with `subjects` also `skipped.md`.
pub fn write_summary(folder: &Folder, subjects: Option<&Subjects>) -> Result<(), Error> {
    let racket = folder.racket()?.unwrap_or_default();
    let mut table = String::new();
    let mut files = BTreeMap::<_, Vec<_>>::new();
    for finding in folder.findings()? {
        if let Some(claim) = &finding.claim
            && let (Some(name), Some(source)) = (&claim.subject, &claim.source)
        {
            let place = source.line.map(|line| format!(", line {line}"));
            let entry = format!(
                "\n### `{name}`{}\n\n```text\n{}\n```\n\n```racket\n{}```\n",
                place.unwrap_or_default(),
                claim.text,
                folder.program_of(&finding)?
            );
            let reason: Vec<_> = claim.text.split_whitespace().collect();
            table += &format!("{name}\t{racket}\t{}\n", reason.join(" "));
            let entries = files.entry(source.file.clone()).or_default();
            entries.push((source.line, entry));
        }
    }
    let mut summary = String::from("# False types in Typed Racket's library\n");
    if files.is_empty() {
        summary += "\nNone was found.\n";
    }
    for (file, mut entries) in files {
        entries.sort();
        summary += &format!(
            "\n## False types in `{file}`: {}\n\n\
             Racket {racket} accepts each of these programs, and each then fails. Compile them with \
             `PLT_TR_NO_OPTIMIZE=1 raco make`, since the optimizer removes code that it takes for dead.\n",
            entries.len()
        );
        summary.extend(entries.into_iter().map(|(_, entry)| entry));
    }
    folder.write_page("refuted.tsv", &table)?;
    folder.write_page("summary.md", &summary)?;
    subjects.map_or(Ok(()), |it| folder.write_page("skipped.md", &skipped(it)))
}

fn skipped(subjects: &Subjects) -> String {
    let section = |title: &str, reason: &str, names: &[String]| {
        let list: String = names.iter().map(|name| format!("- `{name}`\n")).collect();
        format!("\n## {title}: {}\n\n{reason}\n\n{list}", names.len())
    };
    [
        "# What the audit leaves out\n".to_owned(),
        section(
            "Never called",
            "These are not known to work in memory alone. A constant is still held against its \
             type, and so are a function's arity and keywords.",
            &subjects.inspected,
        ),
        section(
            "Not looked at",
            &format!("Each has a type, but {PRIVATE}."),
            &subjects.private,
        ),
        section(
            "Libraries not loaded",
            "No part of these is known to work in memory alone.",
            &subjects.libraries,
        ),
    ]
    .concat()
}
