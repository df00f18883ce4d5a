//! Lambdas, and the way back from what optional and keyword arguments expand to.

use super::blocks::Clause;
use super::lowering::{At, Lowering};
use super::names::Extent;
use super::tree::{Kind, Node};
use crate::syntax::reader::{Datum, DatumKind};

/// The fixed parameters, and the one that takes the rest.
fn parameters(formals: &Node) -> (&[Node], Option<&Node>) {
    match &formals.kind {
        Kind::List(fixed, rest) => (fixed, rest.as_deref()),
        _ => (&[], Some(formals)),
    }
}

/// The keywords of a quoted list.
fn keywords(node: &Node) -> Option<Vec<&str>> {
    let DatumKind::List(items) = node.literal()? else {
        return None;
    };
    items
        .iter()
        .map(crate::calculus::notation::keyword)
        .collect()
}

impl<'e> Lowering<'e> {
    /// `(head #:forall (A ...) part ...)`, or without the variables if `node` has none.
    fn abstraction(&mut self, head: &str, node: &'e Node, parts: Vec<Datum>) -> Datum {
        let at = At(node.span);
        let vars = node
            .mark("forall")
            .map(|vars| [at.keyword("forall"), self.type_variables(vars)]);
        at.form(head, vars.into_iter().flatten().chain(parts))
    }

    pub fn lambda(&mut self, node: &'e Node, formals: &'e Node, body: &'e [Node]) -> Datum {
        let parts = self.clause(formals, body);
        self.abstraction("lambda", node, parts)
    }

    pub fn case_lambda(&mut self, node: &'e Node, clauses: &'e [Node]) -> Option<Datum> {
        let clauses = clauses.iter().map(|clause| {
            let (formals, body) = clause.items()?.split_first()?;
            Some(At(clause.span).list(self.clause(formals, body)))
        });
        let clauses = clauses.collect::<Option<_>>()?;
        Some(self.abstraction("case-lambda", node, clauses))
    }

    fn clause(&mut self, formals: &'e Node, body: &'e [Node]) -> Vec<Datum> {
        self.scoped(|this| {
            let (fixed, rest) = parameters(formals);
            let fixed = fixed.iter().map(|param| this.parameter(param)).collect();
            let formals = this.formals(fixed, rest, At(formals.span));
            std::iter::once(formals)
                .chain(this.expressions(body))
                .collect()
        })
    }

    fn parameter(&mut self, param: &'e Node) -> Datum {
        self.name_variable(param, "", Extent::Local);
        self.binder(param)
    }

    fn formals(&mut self, mut fixed: Vec<Datum>, rest: Option<&'e Node>, at: At) -> Datum {
        let Some(rest) = rest else {
            return at.list(fixed);
        };
        self.name_variable(rest, "", Extent::Local);
        let name = self.variable(rest);
        match (rest.mark("label"), rest.mark("dotted")) {
            (Some(ty), None) => fixed.extend([name, at.symbol(":"), self.ty(ty), at.symbol("*")]),
            (Some(ty), Some(bound)) => fixed.extend([
                name,
                at.symbol(":"),
                self.ty(ty),
                at.symbol("..."),
                self.ty(bound),
            ]),
            (None, _) if fixed.is_empty() => return name,
            (None, _) => return at.datum(DatumKind::Dotted(fixed, Box::new(name))),
        }
        at.list(fixed)
    }

    /// Racket makes a core function that takes every argument, the keywords' first and in order,
    /// and begins with a `let` for each of the user's parameters:
    ///
    ///   (lambda (x [y 1]) e)
    ///   (let ([core (lambda (a b) (let ([x a]) (let ([y (if missing? 1 b)]) e)))])
    ///     (case-lambda ...))
    pub fn lambda_with_defaults(&mut self, node: &'e Node, parts: &'e [Node]) -> Option<Datum> {
        let (clauses, [wrapper]) = Clause::all(parts)? else {
            return None;
        };
        let (given, mut body) = self.lambda_parts(clauses.first()?.init)?;
        let given = given.items()?;
        let (keywords, cases) = match self.core(wrapper)? {
            ("case-lambda", cases) => (Vec::new(), cases),
            ("let-values", [_, made]) => match self.application(made)?.1 {
                [_, cases, _, all, ..] => (keywords(all)?, self.core(cases)?.1),
                _ => return None,
            },
            _ => return None,
        };
        let takes_rest = |case: &Node| {
            case.items()
                .and_then(<[Node]>::first)
                .is_some_and(|it| parameters(it).1.is_some())
        };
        let rest_index = cases
            .iter()
            .any(takes_rest)
            .then(|| given.len().checked_sub(1))
            .flatten();
        let parts = self.scoped(|this| {
            let (mut fixed, mut rest) = (Vec::new(), None);
            for _ in given {
                let ("let-values", parts) = this.core(body.first().filter(|_| body.len() == 1)?)?
                else {
                    return None;
                };
                let (clauses, inner) = Clause::all(parts)?;
                let [
                    Clause {
                        names: [name],
                        init,
                        ..
                    },
                ] = *clauses
                else {
                    return None;
                };
                let (source, default) = match this.core(init) {
                    Some(("if", [_, default, source])) => (source, Some(default)),
                    _ => (init, None),
                };
                let index = given.iter().position(|param| param.key() == source.key())?;
                body = inner;
                if Some(index) == rest_index {
                    rest = Some(name);
                    continue;
                }
                let (at, default) = (
                    At(name.span),
                    default.map(|default| this.expression(default)),
                );
                fixed.extend(keywords.get(index).map(|keyword| at.keyword(keyword)));
                let param = this.parameter(name);
                fixed.push(match default {
                    Some(default) => at.list([param, default]),
                    None => param,
                });
            }
            let formals = this.formals(fixed, rest, At(node.span));
            Some(
                std::iter::once(formals)
                    .chain(this.expressions(body))
                    .collect(),
            )
        })?;
        Some(self.abstraction("lambda", node, parts))
    }

    /// A call of a function that may take keywords. The `temporaries` around it hold the function
    /// and the arguments, which go back to their places:
    ///
    ///   (let ([f sort] [a xs] [b <] [c car])
    ///     ((checked-procedure-check-and-extract _ f ...) '(#:key) (list c) a b))
    pub fn keyword_call(&mut self, node: &'e Node, temporaries: &[Clause<'e>]) -> Option<Datum> {
        let shortcut = match self.core(node)? {
            ("if", [test, _, general]) => self
                .call_of("variable-reference-constant?", test)
                .map(|_| general),
            _ => None,
        };
        let (function, args) = self.application(shortcut.unwrap_or(node))?;
        let (function, mut args): (_, Vec<_>) = match (
            self.call_of("checked-procedure-check-and-extract", function),
            args,
        ) {
            (Some([_, function, ..]), [names, values, positional @ ..]) => {
                let positional = positional.iter().skip(function.has("blames").into());
                let named = keywords(names)?
                    .into_iter()
                    .map(Some)
                    .zip(self.call_of("list", values)?);
                (
                    function,
                    positional.map(|arg| (None, arg)).chain(named).collect(),
                )
            }
            _ => (
                shortcut.and(Some(function))?,
                args.iter().map(|arg| (None, arg)).collect(),
            ),
        };
        let position = |node: &Node| {
            let holds =
                |clause: &Clause| matches!(clause.names, [name] if name.key() == node.key());
            temporaries.iter().position(holds)
        };
        if !temporaries.is_empty() {
            let used: Vec<_> = args
                .iter()
                .map(|(_, arg)| *arg)
                .chain([function])
                .filter_map(position)
                .collect();
            let is_kept = |(index, clause): (usize, &Clause<'e>)| {
                let is_temporary = clause.names.iter().all(|name| !self.is_written(name));
                is_temporary
                    && (used.contains(&index)
                        || clause.init.symbol().is_some()
                        || function.has("blames"))
            };
            if !temporaries.iter().enumerate().all(is_kept) {
                return None;
            }
            args.sort_by_key(|(_, arg)| position(arg));
        }
        let restored =
            |node: &'e Node| position(node).map_or(node, |index| temporaries[index].init);
        let at = At(node.span);
        // An `inst` for keywords gives the variables of Typed Racket's type, which lamtr's may lack.
        let instantiated = self
            .core(restored(function))
            .filter(|(form, _)| *form == "#%expression");
        self.defers = args.iter().any(|(keyword, _)| keyword.is_some())
            && instantiated
                .is_some_and(|(_, parts)| parts.iter().all(|part| part.symbol().is_some()));
        let mut parts = vec![self.expression(restored(function))];
        self.defers = false;
        for (keyword, arg) in args {
            parts.extend(keyword.map(|keyword| At(restored(arg).span).keyword(keyword)));
            parts.push(self.expression(restored(arg)));
        }
        Some(at.list(parts))
    }
}
