//! Typed Racket's notation for types, parsed in any scope of [`Names`].
//!
//! The library reads its signatures with it, and each front end its annotations.

mod aliases;
mod arrows;
mod constructors;
mod dependent;
mod dots;
mod families;
mod keywords;
mod literals;
mod names;
mod props;
mod shapes;
mod types;

pub use dots::is_dots;
pub use families::top_name;
pub use literals::constant;
pub use names::{Meaning, Names, TypeForm, WORDS, Word};
pub use shapes::{Call, Identifier, Parsed, keyword, list_of, unsupported};
pub use types::{is_star, refuse_dots};
#[cfg(test)]
pub use {
    dependent::MAX_DEPENDENT_PARAMETERS, families::FAMILY_FORMS, literals::MAX_QUOTED_LENGTH,
    names::TYPE_FORMS,
};

use super::{Definitions, Nominal, Type, TypeVar, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::{Datum, read_datums};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The most nodes that a written type may have once its aliases are expanded.
pub const MAX_TYPE_SIZE: u32 = 50_000;

/// The most arrows that one `->*` may stand for.
pub const MAX_OPTIONAL_CASES: usize = 256;

/// What types see beyond the names in scope.
#[derive(Default)]
pub struct TypeScope<'a> {
    /// The type variables, innermost last. No term variable hides one.
    pub vars: Vec<(Arc<str>, TypeVar)>,
    /// The homes of the structs that enclosing bodies define, innermost last.
    pub homes: Vec<Var>,
    /// The term variables that propositions mention.
    pub subjects: Vec<(Var, Span)>,
    /// The variables of each declared `All` that stands directly under another. Typed Racket
    /// scopes them over the function too, and a core term cannot.
    unscoped: FxHashSet<&'a str>,
    aliases: Vec<aliases::Alias<'a>>,
    /// The index and the parameters of the alias whose body is being parsed.
    current_alias: Option<(usize, Vec<TypeVar>)>,
    /// The name of each `Rec` type so far, by its body under an `All` of its variables.
    recursive: FxHashMap<Type, Nominal>,
    /// The arrows whose results enclose this point, innermost last.
    arrows: Vec<arrows::Parameters<'a>>,
}

/// The parser. It borrows all that it reads and writes, so a front end makes one for each use.
pub struct Notation<'p, 'a> {
    pub names: &'p mut dyn Names,
    pub types: &'p mut TypeScope<'a>,
    /// Receives the recursive types.
    pub definitions: &'p mut Definitions,
    /// Receives the faults that the parser recovered from.
    pub diagnostics: &'p mut Vec<Diagnostic>,
}

impl Notation<'_, '_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn recover<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|diagnostic| self.report(diagnostic)).ok()
    }

    /// Runs `inside`, and then drops the type variables that it bound.
    pub fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outside = self.types.vars.len();
        let result = inside(self);
        self.types.vars.truncate(outside);
        result
    }

    fn meaning(&mut self, datum: &Datum) -> Option<Meaning> {
        self.names.meaning(Identifier::of(datum)?.name)
    }

    fn is_colon(&mut self, datum: &Datum) -> bool {
        datum.as_symbol() == Some(":") && self.meaning(datum) == Some(Meaning::Word(Word::Colon))
    }
}

/// The notation's own names, and no others.
struct Standard {
    is_library: bool,
}

impl Names for Standard {
    fn meaning(&mut self, name: &Arc<str>) -> Option<Meaning> {
        Meaning::standard(name)
    }

    fn is_library(&self) -> bool {
        self.is_library
    }
}

/// One type that stands outside any module, or its first fault.
pub fn parse_alone(datum: &Datum, names: &mut dyn Names) -> Parsed<Type> {
    let mut diagnostics = Vec::new();
    let mut notation = Notation {
        names,
        types: &mut TypeScope::default(),
        definitions: &mut Definitions::default(),
        diagnostics: &mut diagnostics,
    };
    let ty = notation.parse_type(datum)?;
    diagnostics.into_iter().next().map_or(Ok(ty), Err)
}

/// One type as a program may write it, over the standard names.
#[cfg(test)]
pub fn parse_type(datum: &Datum) -> Parsed<Type> {
    parse_alone(datum, &mut Standard { is_library: false })
}

/// The type that a signature of the library spells.
pub fn parse_signature(text: &str) -> Parsed<Type> {
    match read_datums(text)?.as_slice() {
        [datum] => parse_alone(datum, &mut Standard { is_library: true }),
        _ => Err(Diagnostic::error(Span::default(), "expected one type")),
    }
}
