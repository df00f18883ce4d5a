//! The table of forms: how each is spelled, and what its parts are for.

use super::Role;
use crate::syntax::reader::Datum;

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
    Require,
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
    /// A set, which this primitive makes of a list.
    Set(&'static str),
    /// An flvector or an fxvector, which this primitive makes of its arguments.
    Packed(&'static str),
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
    CaseLambda {
        polymorphic: bool,
    },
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
    WithHandlers,
    LetEscape,
    Parameterize {
        sequential: bool,
    },
    /// The call of this primitive on a thunk of the body.
    Suspend(&'static str),
    Do,
    For {
        gather: Gather,
        nested: bool,
    },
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
    (Form::Definer(Definer::Require), &["require"]),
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
    (Form::WithHandlers, &["with-handlers", "with-handlers*"]),
    (Form::LetEscape, &["let/ec", "let/ec:"]),
    (Form::Parameterize { sequential: false }, &["parameterize"]),
    (Form::Parameterize { sequential: true }, &["parameterize*"]),
    (Form::Suspend("%delay"), &["delay"]),
    (Form::Suspend("%time"), &["time"]),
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
    ("/set", Gather::Set("list->set")),
    ("/seteq", Gather::Set("list->seteq")),
    ("/seteqv", Gather::Set("list->seteqv")),
    ("/flvector", Gather::Packed("flvector")),
    ("/fxvector", Gather::Packed("fxvector")),
    ("/lists", Gather::Lists),
    ("/fold", Gather::Fold),
    ("/sum", Gather::Sum),
    ("/product", Gather::Product),
    ("/and", Gather::And),
    ("/or", Gather::Or),
    ("/first", Gather::First),
    ("/last", Gather::Last),
];

/// The row of `table` that has `name` among its spellings.
pub fn spelled<T: Copy>(table: &[(T, &[&str])], name: &str) -> Option<T> {
    let row = table.iter().find(|(_, names)| names.contains(&name));
    row.map(|(meaning, _)| *meaning)
}

/// The row of `table` for `name`.
pub fn named<T: Clone>(table: &[(&str, T)], name: &str) -> Option<T> {
    let row = table.iter().find(|(own, _)| *own == name);
    row.map(|(_, meaning)| meaning.clone())
}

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

    /// The form that `datum` is a use of, going by spelling alone.
    pub fn of(datum: &Datum) -> Option<Self> {
        Self::named(datum.as_list()?.first()?.as_symbol()?)
    }

    /// The roles of the first parts after the name, and that of all later ones.
    /// Options, `: T` and the name of a named `let` are not counted.
    pub fn parts(self) -> (&'static [Role], Role) {
        use Role::{Binder, Binding, Bindings, Clause, Clauses, Code, Data, Type, Word};
        match self {
            Self::Quote | Self::Quasiquote => (&[], Data),
            Self::Definer(Definer::Provide | Definer::Require) => (&[], Word),
            Self::Definer(Definer::Colon) => (&[Word], Type),
            Self::Definer(Definer::DefineType | Definer::DefinePredicate) => (&[Binder], Type),
            Self::Definer(Definer::Struct | Definer::DefineStruct) => (&[], Binder),
            Self::Lambda(LambdaStyle::Thunk) => (&[], Code),
            Self::Lambda(LambdaStyle::Polymorphic) => (&[Binder, Binder], Code),
            Self::Definer(_) | Self::Lambda(_) => (&[Binder], Code),
            Self::CaseLambda { polymorphic: true } => (&[Binder], Binding),
            Self::CaseLambda { .. } => (&[], Binding),
            Self::For { gather, .. } if gather.shows_accumulators() => (&[Bindings; 2], Code),
            _ if self.is_let() || self.is_loop() => (&[Bindings], Code),
            Self::LetEscape => (&[Binder], Code),
            Self::WithHandlers | Self::Parameterize { .. } => (&[Clauses], Code),
            Self::Cond => (&[], Clause),
            Self::Case => (&[Code], Clause),
            Self::Ann | Self::Cast | Self::Inst => (&[Code], Type),
            Self::MakePredicate => (&[], Type),
            _ => (&[], Code),
        }
    }

    pub fn is_let(self) -> bool {
        let plain = [
            Self::Let,
            Self::LetStar,
            Self::LetValues,
            Self::LetStarValues,
        ];
        plain.contains(&self) || self.is_letrec()
    }

    pub fn is_letrec(self) -> bool {
        matches!(self, Self::Letrec | Self::LetrecValues)
    }

    pub fn is_loop(self) -> bool {
        matches!(self, Self::For { .. } | Self::Do)
    }

    /// Whether it gives a name a meaning in the body that holds it.
    pub fn is_definition(self) -> bool {
        matches!(self, Self::Definer(own) if !matches!(own, Definer::Colon | Definer::Provide | Definer::Require))
    }

    /// Whether it binds variables and then has code: a function, a `let`, a loop, a `define`.
    pub fn binds_in_its_code(self) -> bool {
        matches!(
            self.parts(),
            ([Role::Binder | Role::Bindings, ..], Role::Code)
        )
    }

    /// Whether its later parts run only after some outcomes of its first.
    pub fn is_conditional(self) -> bool {
        matches!(
            self,
            Self::If | Self::When | Self::Unless | Self::And | Self::Or
        )
    }

    /// Today's name for it: `lambda` for `λ:`.
    pub fn modern_spelling(self) -> Option<&'static str> {
        let modern = match self {
            Self::Definer(Definer::DefineTyped) => Self::Definer(Definer::Define),
            Self::Lambda(LambdaStyle::Typed) => Self::Lambda(LambdaStyle::Plain),
            other => other,
        };
        let (_, names) = FORMS.iter().find(|(form, _)| *form == modern)?;
        names.first().copied()
    }
}
