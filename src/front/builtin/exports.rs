//! What each language and library exports, which tells a name that lamtr lacks from one that nothing binds.

use std::cmp::Ordering;

/// Sorted lines of a name, its sort, and the mark of each module that exports it in some version.
pub const EXPORTS: &str = include_str!("exports.txt");

/// The languages, in the order of [`Language`], and then the libraries. New ones go at the end.
pub const MODULES: &[&str] = &[
    "typed/racket",
    "typed/racket/base",
    "typed/scheme",
    "typed/scheme/base",
    "typed-scheme",
    "racket/class",
    "racket/unit",
    "racket/bool",
    "racket/bytes",
    "racket/cmdline",
    "racket/dict",
    "racket/extflonum",
    "racket/file",
    "racket/fixnum",
    "racket/flonum",
    "racket/format",
    "racket/function",
    "racket/future",
    "racket/hash",
    "racket/keyword",
    "racket/list",
    "racket/local",
    "racket/match",
    "racket/math",
    "racket/path",
    "racket/port",
    "racket/pretty",
    "racket/promise",
    "racket/sequence",
    "racket/set",
    "racket/stream",
    "racket/string",
    "racket/symbol",
    "racket/system",
    "racket/unsafe/ops",
    "racket/vector",
];

const MARKS: &[u8] = b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Listed modules that may not be required: their forms would replace those of the language.
const NOT_REQUIRED: &[&str] = &["typed/scheme", "typed/scheme/base", "typed-scheme"];

/// A module of [`MODULES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Library(usize);

impl Library {
    pub fn any(name: &str) -> Option<Self> {
        MODULES.iter().position(|own| *own == name).map(Self)
    }

    /// One that a module may require.
    pub fn named(name: &str) -> Option<Self> {
        Self::any(name).filter(|_| !NOT_REQUIRED.contains(&name))
    }

    pub fn mark(self) -> char {
        MARKS[self.0].into()
    }

    /// The sort of `name`, if this module exports it.
    pub fn export(self, name: &str) -> Option<Sort> {
        self.sort_in(entry(name)?)
    }

    pub fn exports(self) -> impl Iterator<Item = (&'static str, Sort)> {
        let lines = EXPORTS.lines().filter_map(|line| line.split_once(' '));
        lines.filter_map(move |(name, entry)| Some((name, self.sort_in(entry)?)))
    }

    fn sort_in(self, entry: &str) -> Option<Sort> {
        let (sort, marks) = entry.split_once(' ')?;
        marks.contains(self.mark()).then_some(match sort {
            "value" => Sort::Value,
            "type" => Sort::Type,
            _ => Sort::Syntax,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Racket,
    RacketBase,
    Scheme,
    SchemeBase,
    TypedScheme,
    /// That in which the expanded front end spells a module.
    Expansion,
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
        let language = if self.is_expansion() {
            Self::Racket
        } else {
            self
        };
        Library(language as usize).export(name)
    }

    /// Whether the module is what Racket's expander made of a file.
    pub fn is_expansion(self) -> bool {
        self == Self::Expansion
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
