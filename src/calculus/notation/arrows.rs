//! Function types: plain arrows, prefix or infix, dependent arrows, `->*` and `case->`.

use super::types::{is_star, refuse_dots, within_limit};
use super::{
    Call, Identifier, MAX_OPTIONAL_CASES, Notation, Parsed, TypeForm, keyword, list_of, unsupported,
};
use crate::calculus::{Arrow, Atoms, Type, TypeKind, TypeResult, Var};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use rustc_hash::FxHashSet;

/// The parameters of an arrow whose result is being parsed.
pub struct Parameters<'a> {
    /// Empty unless the arrow is dependent.
    names: Vec<Identifier<'a>>,
    count: usize,
    /// Made when the result first mentions one of them.
    vars: Vec<Var>,
}

impl Parameters<'_> {
    pub fn var(&mut self, index: usize) -> Option<Var> {
        if self.vars.is_empty() {
            let fresh = |index: usize| match self.names.get(index) {
                Some(id) => id.fresh_var(),
                None => Var::fresh("x", Span::default()),
            };
            self.vars = (0..self.count).map(fresh).collect();
        }
        self.vars.get(index).cloned()
    }

    pub fn var_named(&mut self, name: &str) -> Option<Var> {
        self.var(self.names.iter().position(|id| &**id.name == name)?)
    }
}

fn refuse_keywords(domain: &[Datum]) -> Parsed<()> {
    let is_keyword = |item: &&Datum| {
        keyword(item.as_list().and_then(<[Datum]>::first).unwrap_or(item)).is_some()
    };
    match domain.iter().find(is_keyword) {
        Some(sign) if matches!(keyword(sign), Some("+" | "-")) => Err(Diagnostic::error(
            sign.span,
            "the propositions of a plain arrow follow a colon",
        )
        .with_note("for example, `(-> Any Boolean : #:+ Number)`")),
        Some(item) => Err(unsupported(
            item.span,
            "a keyword argument in a function type",
        )),
        None => Ok(()),
    }
}

impl<'a> Notation<'_, 'a> {
    /// The arrow whose result `result` parses, with the parameters in scope.
    fn arrow(
        &mut self,
        params: Vec<Type>,
        rest: Option<Type>,
        names: Vec<Identifier<'a>>,
        result: impl FnOnce(&mut Self) -> Parsed<TypeResult>,
    ) -> Parsed<Type> {
        self.types.arrows.push(Parameters {
            names,
            count: params.len(),
            vars: Vec::new(),
        });
        let result = result(self);
        let vars = self
            .types
            .arrows
            .pop()
            .map(|own| own.vars)
            .unwrap_or_default();
        Ok(Type::from(if vars.is_empty() {
            Arrow {
                rest,
                ..Arrow::new(params, result?)
            }
        } else {
            Arrow::close(
                &vars.into_iter().zip(params).collect::<Vec<_>>(),
                rest,
                &result?,
            )
        }))
    }

    /// The function type that `items` spell, if there is a `->` among them.
    pub(super) fn infix_arrow(&mut self, items: &'a [Datum], span: Span) -> Parsed<Option<Type>> {
        let Some(position) = self.first_arrow(items) else {
            return Ok(None);
        };
        let (domain, range) = (&items[..position], &items[position + 1..]);
        if self.first_arrow(range).is_some() {
            // Arrows chain to the right.
            let (params, rest) = self.domain(domain)?;
            let chained = self.arrow(params, rest, Vec::new(), |this| {
                let result = grow(|| this.unparenthesized_type(range, span))?;
                Ok(TypeResult::plain(within_limit(result, span)?))
            });
            return chained.map(Some);
        }
        let call = Identifier::of(&items[position]).map(|head| Call {
            head,
            args: range,
            span,
        });
        match (call, self.split_at_colon(range)) {
            (Some(call), _) if domain.is_empty() => self.prefix_arrow(call).map(Some),
            (_, ([result], latent)) => self.plain_arrow(domain, result, latent).map(Some),
            _ => Err(Diagnostic::error(
                span,
                "expected one result type after `->`",
            )),
        }
    }

    pub(super) fn first_arrow(&mut self, items: &[Datum]) -> Option<usize> {
        let is_spelled_so = |item: &Datum| matches!(item.as_symbol(), Some("->" | "→"));
        items
            .iter()
            .position(|item| is_spelled_so(item) && self.is_type_form(item, TypeForm::Arrow))
    }

    /// What comes before a `:`, and the propositions after it.
    fn split_at_colon(&mut self, items: &'a [Datum]) -> (&'a [Datum], Option<&'a [Datum]>) {
        match items.iter().position(|item| self.is_colon(item)) {
            Some(colon) => (&items[..colon], Some(&items[colon + 1..])),
            None => (items, None),
        }
    }

    pub(super) fn prefix_arrow(&mut self, call: Call<'a>) -> Parsed<Type> {
        if let [params, range @ ..] = call.args
            && let Some(params) = self.dependent_parameters(params)
        {
            return self.dependent_arrow(params?, range, call);
        }
        let (types, latent) = self.split_at_colon(call.args);
        let (result, domain) = types
            .split_last()
            .ok_or_else(|| call.malformed("type ... result"))?;
        self.plain_arrow(domain, result, latent)
    }

    /// The types of the parameters, and that of the further arguments after them.
    fn domain(&mut self, items: &'a [Datum]) -> Parsed<(Vec<Type>, Option<Type>)> {
        refuse_keywords(items)?;
        refuse_dots(items)?;
        match items {
            [fixed @ .., rest, star] if is_star(star) => {
                Ok((self.parse_types(fixed)?, Some(self.type_or_unknown(rest))))
            }
            _ => Ok((self.parse_types(items)?, None)),
        }
    }

    fn plain_arrow(
        &mut self,
        domain: &'a [Datum],
        result: &'a Datum,
        latent: Option<&'a [Datum]>,
    ) -> Parsed<Type> {
        let (params, rest) = self.domain(domain)?;
        let is_library = self.names.is_library();
        if latent.is_some() && rest.is_some() && !is_library {
            return Err(Diagnostic::error(
                result.span,
                "an arrow with `*` may not have propositions",
            ));
        }
        let is_unary = params.len() == 1 || is_library;
        self.arrow(params, rest, Vec::new(), |this| match latent {
            None => Ok(TypeResult::plain(this.parse_result(result)?)),
            Some([]) => Err(Diagnostic::error(
                result.span,
                "expected propositions after the `:`",
            )),
            Some(latent) => {
                let ty = this.type_or_unknown(result);
                this.plain_latent(ty, latent, is_unary)
            }
        })
    }

    /// The names and types in `([x : A] ...+)`, if that is what `datum` is.
    fn dependent_parameters(
        &mut self,
        datum: &'a Datum,
    ) -> Option<Parsed<Vec<(Identifier<'a>, &'a Datum)>>> {
        let params = datum.as_list().filter(|params| !params.is_empty())?;
        let parsed = params.iter().map(|param| match param.as_list()? {
            [name, colon, rest @ ..] if self.is_colon(colon) => match rest {
                [ty] => Some(Ok((Identifier::of(name)?, ty))),
                [none, ty] if none.as_list().is_some_and(<[Datum]>::is_empty) => {
                    Some(Ok((Identifier::of(name)?, ty)))
                }
                [_, _] => Some(Err(unsupported(
                    param.span,
                    "a parameter whose type depends on another",
                ))),
                _ => None,
            },
            _ => None,
        });
        parsed.collect()
    }

    fn dependent_arrow(
        &mut self,
        params: Vec<(Identifier<'a>, &'a Datum)>,
        range: &'a [Datum],
        call: Call<'a>,
    ) -> Parsed<Type> {
        let malformed =
            || call.malformed("([x : type] ...) result [#:+ prop] [#:- prop] [#:object x]");
        let (result, mut options) = range.split_first().ok_or_else(malformed)?;
        if keyword(result) == Some("pre") {
            return Err(unsupported(result.span, "a precondition (`#:pre`)"));
        }
        let mut seen = FxHashSet::default();
        if let Some((id, _)) = params.iter().find(|(id, _)| !seen.insert(id.name)) {
            return Err(Diagnostic::error(
                id.span,
                format!("the parameter `{}` is named twice", id.name),
            ));
        }
        let [then, otherwise, object] = ["+", "-", "object"].map(|name| match options {
            [option, value, rest @ ..] if keyword(option) == Some(name) => {
                options = rest;
                Some(value)
            }
            _ => None,
        });
        if !options.is_empty() {
            return Err(malformed());
        }
        let (names, types) = params
            .into_iter()
            .map(|(id, ty)| (id, self.type_or_unknown(ty)))
            .unzip();
        self.arrow(types, None, names, |this| {
            let ty = this.parse_result(result)?;
            if !ty.is_single() && then.or(otherwise).or(object).is_some() {
                return Err(Diagnostic::error(
                    call.span,
                    "a result of several values has no propositions or object",
                ));
            }
            this.dependent_latent(ty, then, otherwise, object)
        })
    }

    /// `->*`: one arrow for each number of optional arguments.
    pub(super) fn optional_arrow(&mut self, call: Call<'a>) -> Parsed<Type> {
        let malformed = || call.malformed("(required ...) (optional ...) [#:rest type] result");
        let [required, middle @ .., result] = call.args else {
            return Err(malformed());
        };
        let (optional, options) = match middle {
            [optional, options @ ..] if keyword(optional).is_none() => {
                (list_of(optional, "types")?, options)
            }
            _ => (&[][..], middle),
        };
        let rest = match options {
            [] => None,
            [option, rest] if keyword(option) == Some("rest") => Some(self.type_or_unknown(rest)),
            [option, _] if keyword(option) == Some("rest-star") => {
                return Err(unsupported(option.span, "`#:rest-star`"));
            }
            _ => return Err(malformed()),
        };
        let required = list_of(required, "types")?;
        refuse_keywords(required)?;
        refuse_keywords(optional)?;
        if optional.len() >= MAX_OPTIONAL_CASES {
            let what =
                format!("a function type with {MAX_OPTIONAL_CASES} or more optional arguments");
            return Err(unsupported(call.span, what));
        }
        let types = [self.parse_types(required)?, self.parse_types(optional)?].concat();
        let shortest = self.arrow(types[..required.len()].to_vec(), None, Vec::new(), |this| {
            Ok(TypeResult::plain(this.parse_result(result)?))
        })?;
        let cases = (required.len()..=types.len()).filter_map(|count| {
            let rest = rest.clone().filter(|_| count == types.len());
            Some(
                Arrow {
                    params: types[..count].to_vec(),
                    rest,
                    ..shortest.as_arrow()?.clone()
                }
                .into(),
            )
        });
        Ok(Type::intersection(cases))
    }

    pub(super) fn cases(&mut self, call: Call<'a>) -> Parsed<Type> {
        let cases = self.parse_types(call.args)?;
        for (case, written) in cases.iter().zip(call.args) {
            match case.kind() {
                TypeKind::Unknown => {}
                _ if case
                    .conjuncts()
                    .iter()
                    .all(|arrow| arrow.as_arrow().is_some()) => {}
                _ if self.names.is_library() => {}
                // A recursive name may stand for an arrow.
                TypeKind::Data(..) if case.tags() == Atoms::ANY => {
                    return Err(unsupported(
                        written.span,
                        "a case of `case->` that is not written as an arrow",
                    ));
                }
                _ => {
                    return Err(Diagnostic::error(
                        written.span,
                        "each case of `case->` must be a function type",
                    ));
                }
            }
        }
        Ok(if cases.is_empty() {
            Type::base(Atoms::PROCEDURE)
        } else {
            Type::intersection(cases)
        })
    }
}
