//! The expressions of Racket's core, and the marks that Typed Racket puts on them.

use super::blocks::Clause;
use super::lowering::{At, Lowering};
use super::names::Extent;
use super::tree::{Kind, Node};
use crate::calculus::notation;
use crate::stack::grow;
use crate::syntax::reader::{Datum, DatumKind};

/// The marks of forms that have no meaning in the calculus.
const BEYOND: [(&str, &str); 2] = [("class", "a class or an object"), ("unit", "a unit")];

/// `datum` with every part of it at one place.
pub fn placed(datum: &Datum, at: At) -> Datum {
    let all = |items: &[Datum]| grow(|| items.iter().map(|item| placed(item, at)).collect());
    let one = |item: &Datum| grow(|| placed(item, at));
    at.datum(match &datum.kind {
        DatumKind::List(items) => DatumKind::List(all(items)),
        DatumKind::Vector(items) => DatumKind::Vector(all(items)),
        DatumKind::Dotted(items, tail) => DatumKind::Dotted(all(items), Box::new(one(tail))),
        DatumKind::Box(item) => DatumKind::Box(Box::new(one(item))),
        DatumKind::Hash(sort, entries) => DatumKind::Hash(
            sort,
            entries
                .iter()
                .map(|(key, value)| (one(key), one(value)))
                .collect(),
        ),
        kind => kind.clone(),
    })
}

impl<'e> Lowering<'e> {
    pub fn expression(&mut self, node: &'e Node) -> Datum {
        let term = grow(|| self.unannotated(node));
        match node.mark("ann") {
            Some(ty) => At(node.span).ann(term, self.ty(ty)),
            None => term,
        }
    }

    pub fn expressions(&mut self, nodes: &'e [Node]) -> Vec<Datum> {
        nodes.iter().map(|node| self.expression(node)).collect()
    }

    fn unannotated(&mut self, node: &'e Node) -> Datum {
        let at = At(node.span);
        if let Some((_, what)) = BEYOND.iter().find(|(mark, _)| node.has(mark)) {
            return self.unsupported(node.span, what);
        }
        let lowered = match &node.kind {
            Kind::Identifier(..) => Some(self.variable(node)),
            Kind::Literal(Some(datum)) if !self.is_quoted_code(datum, at) => {
                Some(at.form("quote", [placed(datum, at)]))
            }
            Kind::Literal(_) => Some(at.ann(at.void(), at.symbol("Any"))),
            Kind::List(..) if node.has("handlers") => self.with_handlers(node),
            Kind::List(..) => self
                .core(node)
                .and_then(|(name, parts)| self.form(node, name, parts)),
        };
        lowered.unwrap_or_else(|| {
            let name = self.core(node).map_or("this form", |(name, _)| name);
            self.unsupported(node.span, format!("this use of `{name}`"))
        })
    }

    /// Whether a macro quoted the user's code, as rackunit does, and no constant can hold it.
    fn is_quoted_code(&self, datum: &Datum, at: At) -> bool {
        let is_users = ["'", "`", "(quote"]
            .iter()
            .any(|start| self.source(at.0).starts_with(start));
        !is_users && datum.as_list().is_some() && notation::constant(datum).is_err()
    }

    fn form(&mut self, node: &'e Node, name: &str, parts: &'e [Node]) -> Option<Datum> {
        let at = At(node.span);
        Some(match (name, parts) {
            ("#%expression", [inner]) => self.marked(node.items()?.first()?, inner, at)?,
            ("#%app", [function, args @ ..]) => self.call(node, function, args),
            ("if", [test, then, otherwise]) => self.conditional(test, then, otherwise, at),
            ("begin", [_, ..]) => at.body(self.expressions(parts)),
            ("begin0", [sole]) => self.expression(sole),
            ("begin0", [_, ..]) => at.form(name, self.expressions(parts)),
            ("set!", [target, value]) => {
                at.form(name, [self.variable(target), self.expression(value)])
            }
            ("lambda", [formals, body @ ..]) => self.lambda(node, formals, body),
            ("case-lambda", clauses) => self.case_lambda(node, clauses)?,
            ("let-values", _) if node.has("optional") || node.has("keywords") => {
                self.lambda_with_defaults(node, parts)?
            }
            ("let-values" | "letrec-values", _) => {
                let (clauses, body) = Clause::all(parts)?;
                self.scoped(|this| this.bindings(name, clauses, body, at))
            }
            ("with-continuation-mark", [_, value, body]) => self.parameterize(value, body, at)?,
            // It is an error only where it can be reached.
            ("quote-syntax", [form])
                if self.internal_name(form.items()?.first()?)
                    == Some("typecheck-fail-internal") =>
            {
                at.ann(at.void(), at.symbol("Nothing"))
            }
            ("quote-syntax", []) => self.syntax_literal(at),
            ("#%variable-reference", []) => at.assumed(self.base_type("Variable-Reference", at)),
            _ => return None,
        })
    }

    /// `(#%expression inner)`, whose `head` may say that it is an `inst`, a `cast` or a predicate.
    fn marked(&mut self, head: &'e Node, inner: &'e Node, at: At) -> Option<Datum> {
        if head.has("class") {
            return Some(self.unsupported(at.0, "`row-inst`"));
        }
        if let Some(types) = head.mark("inst") {
            let mut parts = vec![self.expression(inner)];
            for ty in types.items()? {
                match &ty.kind {
                    Kind::List(pattern, Some(bound))
                        if pattern.len() == 1 && bound.symbol().is_some() =>
                    {
                        parts.extend([self.ty(&pattern[0]), at.symbol("..."), self.ty(bound)]);
                    }
                    _ => parts.push(self.ty(ty)),
                }
            }
            return Some(at.form("inst", parts));
        }
        match head.mark("trusted") {
            Some(ty) => self.tested(ty, inner, at),
            None => Some(self.expression(inner)),
        }
    }

    fn conditional(
        &mut self,
        test: &'e Node,
        then: &'e Node,
        otherwise: &'e Node,
        at: At,
    ) -> Datum {
        let lowered = match self.known_truth(test) {
            Some(truth) => at.form("quote", [at.datum(DatumKind::Boolean(truth))]),
            None => self.expression(test),
        };
        // What a macro has ruled out may have no type, but the user's own dead code must be read.
        if let Some([quote, value]) = lowered.as_list()
            && let (Some("quote"), &DatumKind::Boolean(truth)) = (quote.as_symbol(), &value.kind)
            && !matches!(self.source(value.span), "#t" | "#f" | "#true" | "#false")
        {
            return self.expression(if truth { then } else { otherwise });
        }
        let known = self.tests.len();
        if let Some((predicate, [subject])) = self.application(test)
            && let Some(predicate) = predicate.key().and_then(|key| self.names.of(key))
        {
            self.tests
                .extend(subject.key().map(|key| (key, predicate.clone())));
        }
        let then = self.expression(then);
        self.tests.truncate(known);
        at.form("if", [lowered, then, self.expression(otherwise)])
    }

    /// The outcome of a test that a macro made only to choose between ways of doing one thing.
    /// The slow and safe way stands for both.
    fn known_truth(&self, test: &'e Node) -> Option<bool> {
        let asks = |name| self.call_of(name, test).is_some();
        if asks("variable-reference-from-unsafe?") || asks("variable-reference-constant?") {
            return Some(false);
        }
        self.steps.get(&test.key()?).map(|step| step.is_present())
    }

    fn call(&mut self, node: &'e Node, function: &'e Node, args: &'e [Node]) -> Datum {
        let at = At(node.span);
        let special = (self.step(function, args, at))
            .or_else(|| self.named_let(function, args, at))
            .or_else(|| self.keyword_call(node, &[]))
            .or_else(|| self.helper_call(function, args, at));
        special.unwrap_or_else(|| {
            let function = self.expression(function);
            at.list(std::iter::once(function).chain(self.expressions(args)))
        })
    }

    /// `((letrec-values ([(name) (lambda (parameter ...) body ...)]) name) argument ...)`
    fn named_let(&mut self, function: &'e Node, args: &'e [Node], at: At) -> Option<Datum> {
        let ("letrec-values", parts) = self.core(function)? else {
            return None;
        };
        let (clauses, [result]) = Clause::all(parts)? else {
            return None;
        };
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
        let (params, body) = self.lambda_parts(init)?;
        let params = params.items().filter(|params| params.len() == args.len())?;
        if result.key() != name.key() || name.has("label") || init.has("forall") {
            return None;
        }
        let args = self.expressions(args);
        Some(self.scoped(|this| {
            for name in std::iter::once(name).chain(params) {
                this.name_variable(name, "", Extent::Local);
            }
            let clauses = params
                .iter()
                .zip(args)
                .map(|(param, arg)| at.list([this.binder(param), arg]));
            let clauses = at.list(clauses.collect::<Vec<_>>());
            at.form(
                "let",
                [this.variable(name), clauses]
                    .into_iter()
                    .chain(this.expressions(body)),
            )
        }))
    }

    fn bindings(
        &mut self,
        form: &str,
        clauses: Vec<Clause<'e>>,
        body: &'e [Node],
        at: At,
    ) -> Datum {
        if self.declares(&clauses) {
            return at.body(self.block(clauses, body));
        }
        let idiom = match body {
            [sole] if form == "let-values" && !clauses.is_empty() => {
                self.keyword_call(sole, &clauses)
            }
            [_, _] => self.time(&clauses, at),
            _ => None,
        };
        if let Some(idiom) = idiom {
            return idiom;
        }
        for clause in &clauses {
            self.name_clause(*clause, Extent::Local);
        }
        let lowered = clauses.into_iter().map(|clause| {
            let parts = self.sequence(clause).unwrap_or_else(|| {
                [
                    self.binders(clause.names, clause.whole.span),
                    self.expression(clause.init),
                ]
            });
            At(clause.whole.span).list(parts)
        });
        let lowered: Vec<_> = lowered.collect();
        let body = self.expressions(body);
        match lowered.is_empty() {
            true => at.body(body),
            false => at.form(form, std::iter::once(at.list(lowered)).chain(body)),
        }
    }
}
