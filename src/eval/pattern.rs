//! Racket's regular expressions, in the syntax of the crate `regex-lite`.
//!
//! Both find the leftmost match, and prefer the earlier alternative. Only the part of the
//! syntax on which they agree is translated. The rest, and every faulty pattern, is unsupported.

use super::object::Kind;
use super::{Fault, Limit, Value, meter};
use regex_lite::{Regex, RegexBuilder};
use std::iter::Peekable;
use std::str::Chars;

pub const UNSUPPORTED: Fault = Fault::Limit(Limit::Unsupported("this use of a regular expression"));

/// The most characters in a pattern, and the most bytes in its automaton.
const MAX_LENGTH: usize = 400;
const MAX_BYTES: usize = 1 << 16;

pub struct Pattern {
    pub regex: Regex,
    may_be_empty: bool,
}

impl Pattern {
    /// The pattern of a regexp, or of a string in the place of one.
    pub fn of(value: &Value) -> Result<Self, Fault> {
        let (source, is_perl) = match value {
            Value::String(_) => (value.string()?, false),
            Value::Object(kind @ (Kind::Regexp | Kind::PRegexp), store) => (
                store.get(0).unwrap_or_default().string()?,
                *kind == Kind::PRegexp,
            ),
            _ => return Err(UNSUPPORTED),
        };
        meter::work(64 * source.len());
        let mut translator = Translator {
            rest: source.chars().peekable(),
            is_perl,
            out: String::new(),
        };
        let may_be_empty = (source.len() <= MAX_LENGTH).then(|| translator.alternatives());
        let may_be_empty = may_be_empty
            .flatten()
            .filter(|_| translator.rest.next().is_none());
        let mut builder = RegexBuilder::new(&translator.out);
        Ok(Self {
            may_be_empty: may_be_empty.ok_or(UNSUPPORTED)?,
            regex: (builder
                .dot_matches_new_line(true)
                .size_limit(MAX_BYTES)
                .build())
            .map_err(|_| UNSUPPORTED)?,
        })
    }

    /// The regex for a search for every match. The two differ in what follows an empty one.
    pub fn repeated(&self) -> Result<&Regex, Fault> {
        if self.may_be_empty {
            Err(UNSUPPORTED)
        } else {
            Ok(&self.regex)
        }
    }
}

/// Each method that reads a part says whether that part may match nothing.
struct Translator<'s> {
    rest: Peekable<Chars<'s>>,
    is_perl: bool,
    out: String,
}

impl Translator<'_> {
    /// Copies `char` if it comes next.
    fn copies(&mut self, char: char) -> bool {
        let found = self.rest.next_if_eq(&char);
        self.out.extend(found);
        found.is_some()
    }

    fn literal(&mut self, char: char) {
        self.out += &format!("\\x{{{:x}}}", char as u32);
    }

    fn alternatives(&mut self) -> Option<bool> {
        let mut any_empty = false;
        loop {
            let mut all_empty = true;
            while self.rest.peek().is_some_and(|char| !"|)".contains(*char)) {
                all_empty &= self.piece()?;
            }
            any_empty |= all_empty;
            if !self.copies('|') {
                return Some(any_empty);
            }
        }
    }

    fn piece(&mut self) -> Option<bool> {
        let is_empty = self.atom()?;
        let is_optional = if self.copies('*') || self.copies('?') {
            true
        } else if self.copies('+') {
            false
        } else if self.is_perl && self.copies('{') {
            let is_inside = |char: &char| char.is_ascii_digit() || *char == ',';
            let bounds: String = std::iter::from_fn(|| self.rest.next_if(is_inside)).collect();
            let least: u8 = bounds.split(',').next()?.parse().ok()?;
            self.out += &bounds;
            self.copies('}').then_some(())?;
            least == 0
        } else {
            return Some(is_empty);
        };
        self.copies('?');
        (!is_empty).then_some(is_optional)
    }

    fn atom(&mut self) -> Option<bool> {
        match self.rest.next()? {
            anchor @ ('^' | '$') => {
                self.out.push(anchor);
                return Some(true);
            }
            '(' => {
                self.out.push('(');
                (!self.copies('?') || self.copies(':')).then_some(())?;
                let is_empty = self.alternatives()?;
                return self.copies(')').then_some(is_empty);
            }
            '.' => self.out.push('.'),
            '[' => self.range()?,
            '\\' => match self.rest.next()? {
                letter if self.is_perl && letter.is_alphanumeric() => self.out += class(letter)?,
                char => self.literal(char),
            },
            '*' | '+' | '?' | ']' | '{' | '}' => return None,
            char => self.literal(char),
        }
        Some(false)
    }

    fn range(&mut self) -> Option<()> {
        self.out.push('[');
        self.copies('^');
        let mut is_first = true;
        loop {
            let is_last = |rest: &mut Peekable<Chars>| rest.peek() == Some(&']');
            match self.rest.next()? {
                ']' if !is_first => break,
                '\\' if self.is_perl => match self.rest.next()? {
                    letter @ ('d' | 'w' | 's') => {
                        self.out += class(letter)?.trim_matches(['[', ']'])
                    }
                    char if char.is_ascii_punctuation() => self.literal(char),
                    _ => return None,
                },
                '[' if self.is_perl => return None,
                '-' if is_first || is_last(&mut self.rest) => self.literal('-'),
                '-' => return None,
                low => {
                    self.literal(low);
                    let mut ahead = self.rest.clone();
                    if let (Some('-'), Some(high)) = (ahead.next(), ahead.next())
                        && high != ']'
                    {
                        (!"\\-[".contains(high)).then_some(())?;
                        self.out.push('-');
                        self.literal(high);
                        self.rest = ahead;
                    }
                }
            }
            is_first = false;
        }
        self.out.push(']');
        Some(())
    }
}

/// What a letter stands for after a backslash, in a `pregexp`.
fn class(letter: char) -> Option<&'static str> {
    Some(match letter {
        'd' => "[0-9]",
        'D' => "[^0-9]",
        'w' => "[0-9A-Za-z_]",
        'W' => "[^0-9A-Za-z_]",
        's' => "[ \t\n\x0c\r]",
        'S' => "[^ \t\n\x0c\r]",
        _ => return None,
    })
}
