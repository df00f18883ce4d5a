//! Telling causes apart. Little is left in a reduced program but what its bug
//! needs, so the notable things in it, its ingredients, stand for the cause.

use super::sites::head;
use crate::compare::{Cause, Class};
use crate::eval::primitives::{self, Behaviour};
use crate::library;
use crate::stack::grow;
use crate::syntax::forms::{Definer, Form, LambdaStyle};
use crate::syntax::reader::{self, Datum, DatumKind};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// Ingredients that several words spell.
const SPELLINGS: &[(&str, &[&str])] = &[
    ("proposition", &["#:+", "#:-", "@"]),
    ("object", &["#:object"]),
    ("polymorphism", &["All", "#:forall"]),
    ("overloading", &["case->"]),
    ("values", &["Values", "call-with-values"]),
    ("equality", &["eq?", "eqv?", "equal?"]),
    (
        "mutable",
        &["#:mutable", "set-box!", "vector-set!", "hash-set!"],
    ),
    ("sequence", &["Sequenceof"]),
    ("intersection", &["∩"]),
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
const ORDER: &str = "order-of-definitions";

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
        Self {
            class,
            cause,
            ingredients,
        }
    }

    /// The signature once reduction has left only what matters. Two ingredients
    /// then explain a failure by themselves, whatever else it is made of.
    pub fn reduced(mut self) -> Self {
        if let Some(main) = [EXTREME, ORDER]
            .into_iter()
            .find(|main| self.ingredients.contains(*main))
        {
            self.ingredients.retain(|ingredient| ingredient == main);
        }
        self
    }

    /// With the name of its cause, where the evidence gives one, for its only ingredient.
    pub fn named(mut self, identity: Option<String>) -> Self {
        match identity {
            Some(name) if name == Cause::Erasure.name() => {
                (self.cause, self.ingredients) = (Cause::Erasure, BTreeSet::new());
            }
            Some(name) => self.ingredients = BTreeSet::from([name]),
            None => {}
        }
        self
    }

    pub fn is(&self, class: Class, cause: Cause) -> bool {
        (self.class, self.cause) == (class, cause)
    }

    /// The name that a list of known findings has for it.
    pub fn cause_name(&self) -> Option<&str> {
        match (self.cause, self.ingredients.len()) {
            (Cause::Erasure, _) => Some(self.cause.name()),
            (_, 1) => self.ingredients.first().map(String::as_str),
            _ => None,
        }
    }

    /// Whether it says that the type of this primitive is false.
    pub fn blames(&self, primitive: &str) -> bool {
        self.class == Class::Unsound && self.ingredients.iter().eq([primitive])
    }

    /// Whether a program with the signature `larger` may reduce to one with this.
    pub fn may_explain(&self, larger: &Self) -> bool {
        self.is(larger.class, larger.cause) && self.ingredients.is_subset(&larger.ingredients)
    }

    /// Whether two reduced programs are taken to have one cause. An unsound one with
    /// further ingredients counts as new, unless a primitive is already blamed.
    pub fn groups_with(&self, other: &Self) -> bool {
        let is_telling = |ingredient: &String| {
            self.class != Class::Unsound || library::lookup(ingredient).is_some()
        };
        self == other || self.ingredients.iter().any(is_telling) && self.may_explain(other)
    }

    /// A name for a folder.
    pub fn name(&self) -> String {
        let cause = self.ingredients.is_empty().then_some(self.cause.name());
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
        DatumKind::List(_)
            if Form::of(datum) == Some(Form::Quote) && datum.to_string().len() < EXTREME_DIGITS => {
        }
        DatumKind::List(items) => {
            found.extend(shape(datum, items).map(str::to_owned));
            items.iter().for_each(|item| grow(|| gather(item, found)));
        }
        DatumKind::Dotted(items, _) => {
            found.insert("rest".into());
            items.iter().for_each(|item| grow(|| gather(item, found)));
        }
        DatumKind::Number(number) if number.to_string().len() > EXTREME_DIGITS => {
            found.extend([EXTREME.into()])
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
    if let Some(form) = Form::named(word) {
        return match form {
            Form::Set => Some("assignment"),
            Form::Inst | Form::Lambda(LambdaStyle::Polymorphic) => Some("polymorphism"),
            Form::Definer(Definer::Struct | Definer::DefineStruct) => Some("struct"),
            Form::CaseLambda { .. } => Some("overloading"),
            Form::Cast => Some("cast"),
            Form::For { .. } => word.split_once('/').map(|(_, gathered)| gathered),
            _ => None,
        };
    }
    let is_predicate = matches!(
        primitives::row(library::lookup(word)?).behaviour,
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
        _ if is_out_of_order(items) => Some(ORDER),
        _ => None,
    }
}

/// Whether a body or a `letrec` means something else than nested `let`s would.
fn is_out_of_order(items: &[Datum]) -> bool {
    let is_definition = |form: &Datum| matches!(Form::of(form), Some(Form::Definer(_)));
    let forms = items.get(2..).unwrap_or_default();
    let follows_expression = |pair: &[Datum]| {
        pair[0].as_list().is_some() && !is_definition(&pair[0]) && is_definition(&pair[1])
    };
    let (binders, name_at): (Vec<_>, _) = match items {
        [keyword, clauses, ..]
            if keyword.as_symbol().and_then(Form::named) == Some(Form::Letrec) =>
        {
            (clauses.as_list().unwrap_or_default().iter().collect(), 0)
        }
        _ => (
            forms
                .iter()
                .filter(|form| Form::of(form) == Some(Form::Definer(Definer::Define)))
                .collect(),
            1,
        ),
    };
    let is_used_early = |(position, binder): (usize, &&Datum)| {
        let target = binder.as_list().and_then(|parts| parts.get(name_at));
        let name = target.and_then(|target| target.as_symbol().or(head(target)));
        name.is_some_and(|name| {
            binders[..position]
                .iter()
                .any(|earlier| mentions(earlier, name))
        })
    };
    forms.windows(2).any(follows_expression) || binders.iter().enumerate().any(is_used_early)
}

fn mentions(datum: &Datum, name: &str) -> bool {
    datum.as_symbol() == Some(name)
        || datum
            .as_list()
            .unwrap_or_default()
            .iter()
            .any(|part| grow(|| mentions(part, name)))
}
