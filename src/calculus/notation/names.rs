//! What a name can mean inside a type.

use super::families::{FAMILY_FORMS, Whole};
use crate::calculus::{Atoms, Family, Nominal, Type, TypeVar, Var, standard_structs};
use crate::syntax::forms::spelled;
use std::sync::Arc;

/// A scope, as far as types see it. Type variables are not its business.
pub trait Names {
    /// What `name` is bound to, if anything.
    fn meaning(&mut self, name: &Arc<str>) -> Option<Meaning>;

    /// Whether this is the scope of the library's signatures, which may say more than Typed
    /// Racket can: `#:write`, `#:object`, `length` in a path, and propositions beside `*`.
    fn is_library(&self) -> bool {
        false
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Base(Atoms),
    Form(TypeForm),
    Word(Word),
    /// A `define-type`, as [`super::TypeScope::declare_alias`] numbered it.
    Alias(usize),
    /// A struct, and the number of its type parameters.
    Struct(Nominal, usize),
    /// A type that was parsed elsewhere, after its parameters.
    Known(Vec<TypeVar>, Type),
    /// A variable, which a proposition may mention.
    Var(Var),
    /// What may be a type of Racket's that lamtr lacks.
    Foreign,
    /// Anything else, which is not a type.
    Other,
}

impl Meaning {
    /// The meaning of a name that `typed/racket` exports, if the notation has one for it.
    pub fn standard(name: &str) -> Option<Self> {
        let base = Atoms::names().find(|(own, _)| *own == name);
        base.map(|(_, atoms)| Self::Base(*atoms))
            .or_else(|| spelled(TYPE_FORMS, name).map(Self::Form))
            .or_else(|| spelled(WORDS, name).map(Self::Word))
            .or_else(|| spelled(FAMILY_FORMS, name).map(Self::Form))
            .or_else(|| Some(Self::Struct(standard_structs::named(name)?.clone(), 0)))
    }
}

/// A form or a function of Racket's whose name the notation borrows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Colon,
    Quote,
    CaseLambda,
    Values,
    Cons,
    Car,
    Cdr,
    Length,
    And,
    Or,
    Not,
    If,
    When,
    Unless,
    Comparison,
}

pub const WORDS: &[(Word, &[&str])] = &[
    (Word::Colon, &[":"]),
    (Word::Quote, &["quote"]),
    (Word::CaseLambda, &["case-lambda", "case-lambda:"]),
    (Word::Values, &["values"]),
    (Word::Cons, &["cons"]),
    (Word::Car, &["car"]),
    (Word::Cdr, &["cdr"]),
    (Word::Length, &["length"]),
    (Word::And, &["and"]),
    (Word::Or, &["or"]),
    (Word::Not, &["not"]),
    (Word::If, &["if"]),
    (Word::When, &["when"]),
    (Word::Unless, &["unless"]),
    (Word::Comparison, &["<", "<=", "=", ">=", ">"]),
];

/// A type or a type constructor that is not a base type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeForm {
    Any,
    Union,
    Intersection,
    Option,
    Arrow,
    OptionalArrow,
    Cases,
    Predicate,
    Values,
    All,
    Rec,
    Pairof,
    Listof,
    List,
    ListStar,
    Boxof,
    BoxTop,
    Vector,
    ImmutableVector,
    AnyValues,
    Vectorof,
    VectorTop,
    HashTable,
    HashTableTop,
    MutableHash,
    MutableHashTop,
    ImmutableHash,
    Sequenceof,
    Sexp,
    Sexpof,
    Family(Family),
    MutableList,
    Whole(Whole),
    Top,
    Bot,
}

impl TypeForm {
    /// Whether it makes a type of the types of a value's parts.
    pub fn is_container(self) -> bool {
        use TypeForm::*;
        matches!(
            self,
            Option
                | Pairof
                | Listof
                | List
                | Boxof
                | Vectorof
                | HashTable
                | MutableHash
                | ImmutableHash
                | Sequenceof
                | Family(_)
        )
    }
}

pub const TYPE_FORMS: &[(TypeForm, &[&str])] = &[
    (TypeForm::Any, &["Any"]),
    (TypeForm::Union, &["U", "Union", "Un"]),
    (TypeForm::Intersection, &["∩", "Intersection"]),
    (TypeForm::Option, &["Option"]),
    (TypeForm::Arrow, &["->", "→"]),
    (TypeForm::OptionalArrow, &["->*"]),
    (TypeForm::Cases, &["case->", "case→"]),
    (TypeForm::Predicate, &["pred"]),
    (TypeForm::Values, &["Values"]),
    (TypeForm::All, &["All", "∀"]),
    (TypeForm::Rec, &["Rec", "mu"]),
    (TypeForm::Pairof, &["Pairof", "Pair"]),
    (TypeForm::Listof, &["Listof"]),
    (TypeForm::List, &["List", "Tuple"]),
    (TypeForm::ListStar, &["List*"]),
    (TypeForm::Boxof, &["Boxof"]),
    (TypeForm::BoxTop, &["BoxTop"]),
    (TypeForm::Vector, &["Vector", "Mutable-Vector"]),
    (TypeForm::AnyValues, &["AnyValues"]),
    (TypeForm::ImmutableVector, &["Immutable-Vector"]),
    (TypeForm::Vectorof, &["Vectorof"]),
    (TypeForm::VectorTop, &["VectorTop"]),
    (TypeForm::HashTable, &["HashTable"]),
    (TypeForm::HashTableTop, &["HashTableTop"]),
    (TypeForm::MutableHash, &["Mutable-HashTable"]),
    (TypeForm::MutableHashTop, &["Mutable-HashTableTop"]),
    (TypeForm::ImmutableHash, &["Immutable-HashTable"]),
    (TypeForm::Sequenceof, &["Sequenceof"]),
    (TypeForm::Sexp, &["Sexp"]),
    (TypeForm::Sexpof, &["Sexpof"]),
    (TypeForm::Top, &["Top"]),
    (TypeForm::Bot, &["Bot"]),
];
