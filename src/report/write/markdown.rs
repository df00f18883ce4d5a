//! Markdown in which a program's text stays text, whatever it holds.

/// A fenced block. The fence is longer than any run of backticks inside.
pub fn block(language: &str, text: &str) -> String {
    let fence = backticks(text, 3);
    format!(
        "{fence}{language}\n{}\n{fence}",
        text.trim_end_matches('\n')
    )
}

/// A code span, on one line.
pub fn code(text: impl ToString) -> String {
    let text = text.to_string().replace(char::is_control, " ");
    let fence = backticks(&text, 1);
    let padding = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// A table of one row. A bar ends a cell even within a code span, unless it is escaped.
pub fn side_by_side(columns: [(&str, String); 2]) -> String {
    let [(left_title, left), (right_title, right)] =
        columns.map(|(title, cell)| (title, cell.replace('|', "\\|")));
    format!("| {left_title} | {right_title} |\n| --- | --- |\n| {left} | {right} |")
}

fn backticks(text: &str, at_least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(at_least.max(longest + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backticks_and_bars_stay_text() {
        assert_eq!(
            block("racket", "\"\n````\n\"\n"),
            "`````racket\n\"\n````\n\"\n`````"
        );
        assert_eq!(code("`(a)\n\n# b"), "`` `(a)  # b ``");
        let table = side_by_side([("a", code("'|x y|")), ("b", code("x"))]);
        assert_eq!(table, "| a | b |\n| --- | --- |\n| `'\\|x y\\|` | `x` |");
    }
}
