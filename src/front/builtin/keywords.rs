//! The names that have a fixed meaning in the subset, unless a program rebinds them.

use crate::calculus::notation::{named, spelled};

/// A form that only a module or a body may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definer {
    Colon,
    Define,
    /// `define:`, which insists on annotations.
    DefineTyped,
    DefineValues,
    DefineType,
    DefinePredicate,
    Struct,
    DefineStruct,
    Provide,
}

/// A spelling of `lambda`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LambdaStyle {
    Plain,
    /// Every parameter is annotated.
    Typed,
    /// A list of type variables comes first, and every parameter is annotated.
    Polymorphic,
    /// There is no list of parameters.
    Thunk,
}

/// What a `for` loop makes of the values of its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gather {
    Nothing,
    List,
    Vector,
    /// A table, which starts as the result of this primitive.
    Hash(&'static str),
    Lists,
    Fold,
    Sum,
    Product,
    And,
    Or,
    First,
    Last,
}

impl Gather {
    /// Whether the program names the accumulators.
    pub fn shows_accumulators(self) -> bool {
        matches!(self, Self::Fold | Self::Lists)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Definer(Definer),
    Lambda(LambdaStyle),
    CaseLambda { polymorphic: bool },
    Let,
    LetStar,
    Letrec,
    LetValues,
    LetStarValues,
    LetrecValues,
    Local,
    If,
    Cond,
    Case,
    And,
    Or,
    When,
    Unless,
    Begin,
    Begin0,
    Set,
    SetValues,
    Quote,
    Quasiquote,
    Ann,
    Inst,
    Assert,
    WithAsserts,
    Cast,
    MakePredicate,
    StructCopy,
    Do,
    For { gather: Gather, nested: bool },
    Else,
    Receiver,
    Unquote,
    UnquoteSplicing,
    AllDefinedOut,
    StructOut,
    RenameOut,
}

/// Each form but the `for` loops, with its spellings.
pub const FORMS: &[(Form, &[&str])] = &[
    (Form::Definer(Definer::Colon), &[":"]),
    (Form::Definer(Definer::Define), &["define"]),
    (
        Form::Definer(Definer::DefineTyped),
        &["define:", "pdefine:"],
    ),
    (Form::Definer(Definer::DefineValues), &["define-values"]),
    (
        Form::Definer(Definer::DefineType),
        &["define-type", "define-type-alias"],
    ),
    (
        Form::Definer(Definer::DefinePredicate),
        &["define-predicate"],
    ),
    (Form::Definer(Definer::Struct), &["struct", "struct:"]),
    (
        Form::Definer(Definer::DefineStruct),
        &["define-struct", "define-struct:", "define-typed-struct"],
    ),
    (Form::Definer(Definer::Provide), &["provide"]),
    (Form::Lambda(LambdaStyle::Plain), &["lambda", "λ"]),
    (
        Form::Lambda(LambdaStyle::Typed),
        &["lambda:", "λ:", "opt-lambda:"],
    ),
    (
        Form::Lambda(LambdaStyle::Polymorphic),
        &["plambda:", "popt-lambda:"],
    ),
    (Form::Lambda(LambdaStyle::Thunk), &["thunk"]),
    (
        Form::CaseLambda { polymorphic: false },
        &["case-lambda", "case-lambda:"],
    ),
    (Form::CaseLambda { polymorphic: true }, &["pcase-lambda:"]),
    (Form::Let, &["let", "let:"]),
    (Form::LetStar, &["let*", "let*:"]),
    (Form::Letrec, &["letrec", "letrec:"]),
    (Form::LetValues, &["let-values", "let-values:"]),
    (Form::LetStarValues, &["let*-values", "let*-values:"]),
    (Form::LetrecValues, &["letrec-values", "letrec-values:"]),
    (Form::Local, &["local"]),
    (Form::If, &["if"]),
    (Form::Cond, &["cond"]),
    (Form::Case, &["case"]),
    (Form::And, &["and"]),
    (Form::Or, &["or"]),
    (Form::When, &["when"]),
    (Form::Unless, &["unless"]),
    (Form::Begin, &["begin"]),
    (Form::Begin0, &["begin0"]),
    (Form::Set, &["set!"]),
    (Form::SetValues, &["set!-values"]),
    (Form::Quote, &["quote"]),
    (Form::Quasiquote, &["quasiquote"]),
    (Form::Ann, &["ann"]),
    (Form::Inst, &["inst"]),
    (Form::Assert, &["assert"]),
    (Form::WithAsserts, &["with-asserts"]),
    (Form::Cast, &["cast"]),
    (Form::MakePredicate, &["make-predicate"]),
    (Form::StructCopy, &["struct-copy"]),
    (Form::Do, &["do", "do:"]),
    (Form::Else, &["else"]),
    (Form::Receiver, &["=>"]),
    (Form::Unquote, &["unquote"]),
    (Form::UnquoteSplicing, &["unquote-splicing"]),
    (Form::AllDefinedOut, &["all-defined-out"]),
    (Form::StructOut, &["struct-out"]),
    (Form::RenameOut, &["rename-out"]),
];

/// What may follow `for` or `for*` in a loop's name, before an optional colon.
pub const LOOPS: &[(&str, Gather)] = &[
    ("", Gather::Nothing),
    ("/list", Gather::List),
    ("/vector", Gather::Vector),
    ("/hash", Gather::Hash("hash")),
    ("/hasheq", Gather::Hash("hasheq")),
    ("/hasheqv", Gather::Hash("hasheqv")),
    ("/lists", Gather::Lists),
    ("/fold", Gather::Fold),
    ("/sum", Gather::Sum),
    ("/product", Gather::Product),
    ("/and", Gather::And),
    ("/or", Gather::Or),
    ("/first", Gather::First),
    ("/last", Gather::Last),
];

impl Form {
    pub fn named(name: &str) -> Option<Self> {
        spelled(FORMS, name).or_else(|| {
            let rest = name.strip_suffix(':').unwrap_or(name).strip_prefix("for")?;
            let starred = rest.strip_prefix('*');
            let gather = named(LOOPS, starred.unwrap_or(rest))?;
            let nested = starred.is_some();
            Some(Self::For { gather, nested })
        })
    }
}
