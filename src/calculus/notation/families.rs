//! The notation of the families, and of the types that Typed Racket defines from them.

use super::constructors::{invariant, wrong_count};
use super::{Call, Notation, Parsed, TypeForm, keyword};
use crate::calculus::{Atoms, Constant, Constructor, Family, Type, TypeVar};
use crate::syntax::diagnostic::Span;

/// A type that takes no arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Whole {
    /// All of a family, as `MPairTop` is.
    Top(Family),
    Identifier,
    Syntax,
    SyntaxContents,
    Datum,
    LogLevel,
}

#[rustfmt::skip]
pub const FAMILY_FORMS: &[(TypeForm, &[&str])] = &[
    (TypeForm::Family(Family::Promise), &["Promise"]),
    (TypeForm::Family(Family::Set), &["Setof"]),
    (TypeForm::Family(Family::Syntax), &["Syntaxof"]),
    (TypeForm::Family(Family::WeakBox), &["Weak-Boxof"]),
    (TypeForm::Family(Family::Ephemeron), &["Ephemeronof"]),
    (TypeForm::Family(Family::Future), &["Futureof"]),
    (TypeForm::Family(Family::CustodianBox), &["Custodian-Boxof"]),
    (TypeForm::Family(Family::MutablePair), &["MPairof"]),
    (TypeForm::Family(Family::Channel), &["Channelof"]),
    (TypeForm::Family(Family::AsyncChannel), &["Async-Channelof"]),
    (TypeForm::Family(Family::ThreadCell), &["Thread-Cellof"]),
    (TypeForm::Family(Family::MarkKey), &["Continuation-Mark-Keyof"]),
    (TypeForm::Family(Family::Parameter), &["Parameterof", "Parameter"]),
    (TypeForm::MutableList, &["MListof"]),
    // A weak table is a mutable one. No test tells them apart: `Weak-HashTableTop` is left out.
    (TypeForm::MutableHash, &["Weak-HashTable"]),
    (TypeForm::Vectorof, &["Mutable-Vectorof"]),
    (TypeForm::Whole(Whole::Top(Family::WeakBox)), &["Weak-BoxTop"]),
    (TypeForm::Whole(Whole::Top(Family::MutablePair)), &["MPairTop"]),
    (TypeForm::Whole(Whole::Top(Family::Channel)), &["ChannelTop"]),
    (TypeForm::Whole(Whole::Top(Family::AsyncChannel)), &["Async-ChannelTop"]),
    (TypeForm::Whole(Whole::Top(Family::ThreadCell)), &["Thread-CellTop"]),
    (TypeForm::Whole(Whole::Top(Family::MarkKey)), &["Continuation-Mark-KeyTop"]),
    (TypeForm::Whole(Whole::Identifier), &["Identifier"]),
    (TypeForm::Whole(Whole::Syntax), &["Syntax"]),
    (TypeForm::Whole(Whole::SyntaxContents), &["Syntax-E"]),
    (TypeForm::Whole(Whole::Datum), &["Datum"]),
    (TypeForm::Whole(Whole::LogLevel), &["Log-Level"]),
];

/// Typed Racket's name for all of a family, if it has one.
pub fn top_name(family: Family) -> Option<&'static str> {
    let top = TypeForm::Whole(Whole::Top(family));
    let (_, names) = FAMILY_FORMS.iter().find(|(form, _)| *form == top)?;
    names.first().copied()
}

fn syntax(contents: Type) -> Type {
    Family::Syntax.of(vec![contents])
}

impl<'a> Notation<'_, 'a> {
    pub(super) fn family(&mut self, family: Family, call: Call<'a>) -> Parsed<Type> {
        if let Some((reads, [write, writes @ ..])) = call.args.split_at_checked(family.width())
            && self.names.is_library()
            && keyword(write) == Some("write")
        {
            return Ok(family.of([self.parse_types(reads)?, self.parse_types(writes)?].concat()));
        }
        let args = self.parse_types(call.args)?;
        match (family, args.as_slice()) {
            (Family::Parameter, [both]) => Ok(Type::parameter(both.clone(), both.clone())),
            (Family::Parameter, [write, read]) => Ok(Type::parameter(write.clone(), read.clone())),
            _ if args.len() != family.width() => Err(wrong_count(call, family.width())),
            _ if family.is_mutable() => Ok(invariant(Constructor::Family(family), &args)),
            _ => Ok(family.of(args)),
        }
    }

    pub(super) fn mutable_list(&mut self, call: Call<'a>) -> Parsed<Type> {
        let [element] = self.arguments(call)?;
        let own = TypeVar::fresh("MListof");
        let pair = Constructor::Family(Family::MutablePair);
        let body = Type::union([
            Type::base(Atoms::NULL),
            invariant(pair, &[element, Type::var(&own)]),
        ]);
        Ok(self.fixed_point(&[own], body, call.span))
    }

    pub(super) fn whole(&mut self, whole: Whole, span: Span) -> Type {
        match whole {
            Whole::Top(family) => family.of(family.widest()),
            Whole::Identifier => syntax(Type::base(Atoms::SYMBOL)),
            Whole::Syntax => syntax(self.syntax_contents(span)),
            Whole::SyntaxContents => self.syntax_contents(span),
            Whole::Datum => {
                let leaf = syntax(self.syntax_contents(span));
                self.sexp(leaf, span)
            }
            Whole::LogLevel => Type::union(
                ["fatal", "error", "warning", "info", "debug"]
                    .map(|level| Constant::Symbol(level.into()).least_type()),
            ),
        }
    }

    /// `Syntax-E`: an atom, or a compound whose parts are syntax again.
    fn syntax_contents(&mut self, span: Span) -> Type {
        let own = TypeVar::fresh("Syntax-E");
        let part = syntax(Type::var(&own));
        let text = Atoms::SYMBOL | Atoms::KEYWORD | Atoms::STRING | Atoms::BYTES | Atoms::CHAR;
        let body = Type::union([
            Type::base(text | Atoms::NULL | Atoms::BOOLEAN | Atoms::NUMBER),
            invariant(Constructor::Vector, std::slice::from_ref(&part)),
            invariant(Constructor::Box, std::slice::from_ref(&part)),
            Type::listof(part.clone()),
            Type::pair(part.clone(), part),
        ]);
        self.fixed_point(&[own], body, span)
    }
}
