//! With several Rackets: on which of them each finding holds.

use super::rows::{Row, Rows};

/// A heading, and a line for each file that is a disagreement on any of them:
/// its name, its class on each, and what changed.
pub fn matrix(rows: &Rows) -> Vec<Vec<String>> {
    let line = |rows: &[Row]| {
        let classes = rows.iter().map(|row| row.finding.class.to_string());
        let changes: Vec<_> = rows
            .iter()
            .zip(rows.iter().skip(1))
            .filter_map(change)
            .collect();
        let name = rows.first().map(Row::name);
        name.into_iter()
            .chain(classes)
            .chain([changes.join(", ")])
            .collect()
    };
    let disagrees = |rows: &&[Row]| rows.iter().any(|row| row.finding.class.is_disagreement());
    let mut lines: Vec<_> = rows.files().filter(disagrees).map(line).collect();
    if !rows.has_several_rackets() || lines.is_empty() {
        return Vec::new();
    }
    lines.insert(
        0,
        [
            &["file".to_owned()],
            &rows.versions[..],
            &["change".to_owned()],
        ]
        .concat(),
    );
    lines
}

fn change((before, after): (&Row, &Row)) -> Option<String> {
    let (old, new) = (before.finding.class, after.finding.class);
    let verb = match (old.is_disagreement(), new.is_disagreement()) {
        _ if old == new => return None,
        (true, false) => "fixed",
        (false, true) => "broken",
        _ => "changed",
    };
    Some(format!("{verb} in {}", after.version))
}
