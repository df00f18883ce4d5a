//! Telling causes apart. Little is left in a reduced program but what its bug
//! needs, so the notable things in it, its ingredients, stand for the cause.

use super::sites::head;
use crate::compare::{Cause, Class};
use crate::eval::primitives::{self, Behaviour};
use crate::reader::{self, Datum, DatumKind};
use crate::stack::grow;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// Ingredients that several words spell.
const SPELLINGS: &[(&str, &[&str])] = &[
    ("assignment", &["set!"]),
    ("proposition", &["#:+", "#:-", "@"]),
    ("object", &["#:object"]),
    ("polymorphism", &["All", "#:forall", "inst", "plambda:"]),
    ("struct", &["struct", "define-struct"]),
    ("overloading", &["case->", "case-lambda"]),
    ("values", &["Values", "call-with-values"]),
    ("equality", &["eq?", "eqv?", "equal?"]),
    (
        "mutable",
        &["#:mutable", "set-box!", "vector-set!", "hash-set!"],
    ),
    ("letrec", &["letrec", "letrec-values"]),
    ("sequence", &["Sequenceof"]),
    ("intersection", &["∩"]),
    ("cast", &["cast"]),
];

/// Primitives that only build, open or use up a value, in nearly any program.
const SCAFFOLDING: &[&str] = &[
    "add1",
    "sub1",
    "abs",
    "even?",
    "integer-sqrt",
    "string-length",
    "symbol->string",
    "char->integer",
    "length",
    "void",
    "error",
    "cons",
    "car",
    "cdr",
    "list",
    "list*",
    "box",
    "unbox",
    "vector",
    "vector-ref",
    "make-vector",
    "hash",
    "make-hash",
    "hash-values",
    "values",
];

/// A literal this long is a number that no float can hold.
const EXTREME_DIGITS: usize = 300;
const EXTREME: &str = "exact-beyond-floats";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Signature {
    pub class: Class,
    pub cause: Cause,
    pub ingredients: BTreeSet<String>,
}

impl Signature {
    /// `reason` is the line that explains the class.
    pub fn new(class: Class, cause: Cause, reason: &str, program: &str) -> Self {
        let mut ingredients = BTreeSet::new();
        if matches!(class, Class::LamtrBug | Class::RacketFailure) {
            let is_word = |word: &&str| {
                word.len() > 2 && word.chars().all(|c| c.is_ascii_alphabetic() || c == '-')
            };
            let words = reason.split([' ', ':']).filter(is_word).take(6);
            ingredients.insert(words.collect::<Vec<_>>().join("-").to_lowercase());
        } else if cause == Cause::Other {
            let forms = reader::read_module(program)
                .map(|module| module.forms)
                .unwrap_or_default();
            forms.iter().for_each(|form| gather(form, &mut ingredients));
        }
        // Rounding such a number spoils the types of many primitives in the same way.
        if ingredients.contains(EXTREME) {
            ingredients.retain(|ingredient| ingredient == EXTREME);
        }
        Self {
            class,
            cause,
            ingredients,
        }
    }

    pub fn is(&self, class: Class, cause: Cause) -> bool {
        (self.class, self.cause) == (class, cause)
    }

    /// Whether it says that the type of this primitive is false.
    pub fn blames(&self, primitive: &str) -> bool {
        self.class == Class::Unsound && self.ingredients.iter().eq([primitive])
    }

    /// Whether a program with the signature `larger` may reduce to one with this.
    pub fn may_explain(&self, larger: &Self) -> bool {
        self.is(larger.class, larger.cause) && self.ingredients.is_subset(&larger.ingredients)
    }

    /// Whether two reduced programs are taken to have one cause. An unsound one
    /// gets the benefit of the doubt.
    pub fn groups_with(&self, other: &Self) -> bool {
        self == other
            || self.class != Class::Unsound
                && !self.ingredients.is_empty()
                && self.may_explain(other)
    }

    /// A name for a folder.
    pub fn name(&self) -> String {
        let cause = (self.cause == Cause::Erasure).then_some(self.cause.name());
        let words = [self.class.name()]
            .into_iter()
            .chain(cause)
            .chain(self.ingredients.iter().map(String::as_str));
        let spell = |word: &str| {
            let symbols = [
                ("->", "-to-"),
                ("<", "lt"),
                (">", "gt"),
                ("=", "eq"),
                ("+", "plus"),
                ("*", "times"),
                ("/", "-over-"),
            ];
            let word = if word == "-" { "minus" } else { word };
            symbols
                .iter()
                .fold(word.to_owned(), |word, (symbol, name)| {
                    word.replace(symbol, name)
                })
        };
        let name = words.map(spell).collect::<Vec<_>>().join("-");
        name.split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|part| !part.is_empty())
            .take(10)
            .collect::<Vec<_>>()
            .join("-")
    }
}

fn gather(datum: &Datum, found: &mut BTreeSet<String>) {
    match &datum.kind {
        DatumKind::List(items) => {
            found.extend(shape(datum, items).map(str::to_owned));
            items.iter().for_each(|item| grow(|| gather(item, found)));
        }
        DatumKind::Dotted(items, _) => {
            found.insert("rest".into());
            items.iter().for_each(|item| grow(|| gather(item, found)));
        }
        DatumKind::Number(number) if number.to_string().len() > EXTREME_DIGITS => {
            drop(found.insert(EXTREME.into()))
        }
        DatumKind::Symbol(_) | DatumKind::Keyword(_) => {
            found.extend(word(&datum.to_string()).map(str::to_owned))
        }
        _ => {}
    }
}

fn word(word: &str) -> Option<&str> {
    if let Some((ingredient, _)) = SPELLINGS.iter().find(|(_, words)| words.contains(&word)) {
        return Some(ingredient);
    }
    if word.starts_with("for/") || word.starts_with("for*/") {
        return word.split('/').next_back();
    }
    let is_predicate = matches!(
        primitives::row(primitives::lookup(word)?).behaviour,
        Behaviour::Predicate(_)
    );
    (!is_predicate && !SCAFFOLDING.contains(&word) && word != "*").then_some(word)
}

/// An ingredient that no single word gives away.
fn shape(list: &Datum, items: &[Datum]) -> Option<&'static str> {
    let words: Vec<_> = items
        .iter()
        .map(|item| item.as_symbol().unwrap_or_default())
        .collect();
    let is_selector = |datum: &Datum| matches!(head(datum), Some("car" | "cdr"));
    match words.as_slice() {
        ["*", ..] => Some("*"),
        [.., "@", "car" | "cdr", _] | [.., "@", "car" | "cdr", _, _] => Some("path"),
        [":" | "!", ..] if items.get(1).is_some_and(is_selector) => Some("path"),
        _ if words.contains(&"*") => Some("rest"),
        _ if words.contains(&"->") && words.contains(&":") && head(list) != Some(":") => {
            Some("proposition")
        }
        _ if items.iter().any(|item| head(item) == Some("define")) => Some("letrec"),
        _ => None,
    }
}
