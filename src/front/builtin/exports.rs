//! What each language exports, which tells a name that lamtr lacks from one that nothing binds.

use std::cmp::Ordering;

/// Written by racket/exports.rkt: sorted lines of a name, its sort, and its languages' digits.
pub const EXPORTS: &str = include_str!("exports.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Racket,
    RacketBase,
    Scheme,
    SchemeBase,
    TypedScheme,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Value,
    /// A form, or a function that Racket implements as a macro.
    Syntax,
    Type,
}

impl Language {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "typed/racket" | "typed/racket/deep" => Some(Self::Racket),
            "typed/racket/base" | "typed/racket/base/deep" => Some(Self::RacketBase),
            "typed/scheme" => Some(Self::Scheme),
            "typed/scheme/base" => Some(Self::SchemeBase),
            "typed-scheme" => Some(Self::TypedScheme),
            _ => None,
        }
    }

    /// The sort of `name`, if this language exports it.
    pub fn export(self, name: &str) -> Option<Sort> {
        let digit = b'0' + self as u8;
        let (sort, digits) = entry(name)?.split_once(' ')?;
        digits.as_bytes().contains(&digit).then_some(match sort {
            "value" => Sort::Value,
            "type" => Sort::Type,
            _ => Sort::Syntax,
        })
    }
}

/// The rest of the line for `name`. Bisecting the text itself spares every run an index.
fn entry(name: &str) -> Option<&'static str> {
    let mut lines = EXPORTS;
    while !lines.is_empty() {
        let first_half = lines.as_bytes().get(..lines.len() / 2)?;
        let line_end = first_half.iter().rposition(|&byte| byte == b'\n');
        let (before, rest) = lines.split_at_checked(line_end.map_or(0, |end| end + 1))?;
        let (line, after) = rest.split_once('\n')?;
        let (key, entry) = line.split_once(' ')?;
        lines = match name.cmp(key) {
            Ordering::Less => before,
            Ordering::Equal => return Some(entry.trim_end()),
            Ordering::Greater => after,
        };
    }
    None
}
