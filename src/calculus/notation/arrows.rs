//! Function types: plain arrows, prefix or infix, dependent arrows, `->*` and `case->`.

use super::types::{is_star, within_limit};
use super::{
    Call, Identifier, MAX_OPTIONAL_CASES, Notation, Parsed, TypeForm, keyword, list_of, unsupported,
};
use crate::calculus::{Arrow, Atoms, Keyword, Type, TypeKind, TypeResult, Var};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;

/// The parameters of an arrow whose result is being parsed.
pub struct Parameters<'a> {
    /// Empty unless the arrow is dependent.
    pub(super) names: Vec<Identifier<'a>>,
    pub(super) count: usize,
    /// Made when the result first mentions one of them.
    pub(super) vars: Vec<Var>,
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

/// The parameters of a function type.
#[derive(Default)]
struct Domain {
    params: Vec<Type>,
    /// The type of each further argument.
    rest: Option<Type>,
    /// The list of the further arguments, if that is dotted.
    dotted: Option<Type>,
    keywords: Vec<(Keyword, Type)>,
}

impl<'a> Notation<'_, 'a> {
    /// The arrow whose result `result` parses, with the parameters in scope.
    fn arrow(
        &mut self,
        Domain {
            params,
            rest,
            dotted,
            keywords,
        }: Domain,
        result: impl FnOnce(&mut Self) -> Parsed<TypeResult>,
    ) -> Parsed<Type> {
        self.types.arrows.push(Parameters {
            names: Vec::new(),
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
        let arrow = if vars.is_empty() {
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
        };
        let positional = match dotted {
            Some(further) => Type::variadic(arrow, further),
            None => arrow.into(),
        };
        Ok(Type::with_keywords(keywords, positional))
    }

    /// The function type that `items` spell, if there is a `->` among them.
    pub(super) fn infix_arrow(&mut self, items: &'a [Datum], span: Span) -> Parsed<Option<Type>> {
        let Some(position) = self.first_arrow(items) else {
            return Ok(None);
        };
        let (domain, range) = (&items[..position], &items[position + 1..]);
        if self.first_arrow(range).is_some() {
            // Arrows chain to the right.
            let domain = self.domain(domain)?;
            let chained = self.arrow(domain, |this| {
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
            return self.dependent_arrow(&params, range, call);
        }
        let (types, latent) = self.split_at_colon(call.args);
        let (result, domain) = types
            .split_last()
            .ok_or_else(|| call.malformed("type ... result"))?;
        self.plain_arrow(domain, result, latent)
    }

    fn domain(&mut self, items: &'a [Datum]) -> Parsed<Domain> {
        let mut domain = Domain::default();
        let mut items = self.take_keywords(items, true, &mut domain.keywords)?;
        domain.dotted = self.take_dotted(&mut items)?;
        if let [.., rest, star] = items[..]
            && is_star(star)
        {
            domain.rest = Some(self.type_or_unknown(rest));
            items.truncate(items.len() - 2);
        }
        domain.params = self.parse_each(&items)?;
        Ok(domain)
    }

    fn plain_arrow(
        &mut self,
        domain: &'a [Datum],
        result: &'a Datum,
        latent: Option<&'a [Datum]>,
    ) -> Parsed<Type> {
        let domain = self.domain(domain)?;
        let is_library = self.names.is_library();
        if latent.is_some() && domain.rest.is_some() && !is_library {
            return Err(Diagnostic::error(
                result.span,
                "an arrow with `*` may not have propositions",
            ));
        }
        let is_unary = domain.params.len() == 1 || is_library;
        self.arrow(domain, |this| match latent {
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
        let mut keywords = Vec::new();
        let required = self.take_keywords(required, true, &mut keywords)?;
        let optional = self.take_keywords(optional, false, &mut keywords)?;
        if optional.len() >= MAX_OPTIONAL_CASES {
            let what =
                format!("a function type with {MAX_OPTIONAL_CASES} or more optional arguments");
            return Err(unsupported(call.span, what));
        }
        let types = [self.parse_each(&required)?, self.parse_each(&optional)?].concat();
        let domain = Domain {
            params: types[..required.len()].to_vec(),
            ..Domain::default()
        };
        let shortest = self.arrow(domain, |this| {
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
        Ok(Type::with_keywords(keywords, Type::intersection(cases)))
    }

    pub(super) fn cases(&mut self, call: Call<'a>) -> Parsed<Type> {
        let cases = self.parse_types(call.args)?;
        for (case, written) in cases.iter().zip(call.args) {
            match case.kind() {
                TypeKind::Unknown => {}
                _ if case.conjuncts().iter().all(|arrow| {
                    arrow
                        .keywords()
                        .positional
                        .conjuncts()
                        .iter()
                        .all(|it| it.as_spread_arrow().is_some())
                }) => {}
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
