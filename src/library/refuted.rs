//! The names whose types in Typed Racket `lamtr audit` has shown to be false.
//! `make refuted-types` writes the list: a name, a version of Racket and the reason, between tabs.

use rustc_hash::FxHashMap;
use std::sync::LazyLock;

const LIST: &str = include_str!("refuted.tsv");

/// How a type was seen to be false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refutation {
    pub racket: &'static str,
    pub reason: &'static str,
}

fn row(line: &'static str) -> Option<(&'static str, Refutation)> {
    let (name, rest) = line.split_once('\t')?;
    let (racket, reason) = rest.split_once('\t')?;
    Some((name, Refutation { racket, reason }))
}

/// Why Typed Racket's type for the name is not to be believed, in some version.
pub fn refutation(name: &str) -> Option<Refutation> {
    static BY_NAME: LazyLock<FxHashMap<&str, Refutation>> =
        LazyLock::new(|| LIST.lines().filter_map(row).collect());
    BY_NAME.get(name).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_has_a_name_a_version_and_a_reason() {
        assert!(LIST.lines().all(|line| row(line).is_some()));
        assert!(refutation("last-pair").is_some_and(|it| it.reason.contains("pair?")));
        assert_eq!(refutation("car"), None);
    }
}
