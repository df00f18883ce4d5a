//! What Racket's and Typed Racket's own macros expand to, where the built-in language has a form or
//! a primitive that says it better.

use super::blocks::Clause;
use super::lowering::{At, Lowering};
use super::tree::Node;
use crate::syntax::number::Number;
use crate::syntax::reader::{Datum, DatumKind};

/// The checks with which `for` begins, and the type that each demands of its arguments.
const CHECKS: &[(&str, &[&str])] = &[
    ("check-list", &["Listof", "Any"]),
    ("check-range", &["Real"]),
    ("check-naturals", &["Integer"]),
    ("check-string", &["String"]),
    ("check-bytes", &["Bytes"]),
    ("check-vector", &["VectorTop"]),
    ("check-in-hash", &["HashTableTop"]),
    ("check-in-hash-keys", &["HashTableTop"]),
    ("check-in-hash-values", &["HashTableTop"]),
    ("check-in-hash-pairs", &["HashTableTop"]),
];

impl<'e> Lowering<'e> {
    /// A call of a private function of Racket's.
    pub fn helper_call(&mut self, function: &'e Node, args: &'e [Node], at: At) -> Option<Datum> {
        let name = self
            .internal_name(function)
            .filter(|_| !self.is_written(function))?;
        if let Some((_, ty)) = CHECKS.iter().find(|(check, _)| *check == name) {
            let ty = match ty {
                [sole] => at.symbol(sole),
                _ => at.list(ty.iter().map(|part| at.symbol(part))),
            };
            let args = self.expressions(args).into_iter();
            return Some(at.form("void", args.map(|arg| At(arg.span).ann(arg, ty.clone()))));
        }
        Some(match (name, args) {
            ("match:error", [value, ..]) => {
                let message = at.datum(DatumKind::String("match: no matching clause for".into()));
                at.form("%fail", [message, self.expression(value)])
            }
            (_, [_, value]) if name.starts_with("not-an-fX") => {
                let message = at.datum(DatumKind::String("not an element of this vector:".into()));
                at.form("%fail", [message, self.expression(value)])
            }
            // The built-in `struct-copy` demands an instance, so this failure must be out of reach.
            ("raise-argument-error", [who, _, value])
                if who.literal() == Some(&DatumKind::Symbol("struct-copy".into())) =>
            {
                at.ann(self.expression(value), at.symbol("Nothing"))
            }
            ("delay", [thunk]) if self.lambda_parts(thunk).is_some() => {
                at.form("%delay", [self.expression(thunk)])
            }
            ("unsafe-struct-ref" | "unsafe-struct*-ref", [subject, index]) => {
                let DatumKind::Number(Number::Small(index)) = index.literal()? else {
                    return None;
                };
                let mut tests = self
                    .tests
                    .iter()
                    .rev()
                    .filter(|(tested, _)| Some(*tested) == subject.key());
                let accessor = tests.find_map(|(_, test)| {
                    self.accessors.get(test)?.get(usize::try_from(*index).ok()?)
                })?;
                at.form(&accessor.clone(), [self.expression(subject)])
            }
            _ => return None,
        })
    }

    /// Typed Racket's type would show the literal's parts, which the user's own code may rely on.
    pub fn syntax_literal(&mut self, at: At) -> Datum {
        let value = at.assumed(self.constructed("Syntaxof", vec![at.symbol("Any")], at));
        let written = self.source(at.0);
        if !["#'", "#`", "(syntax", "(quote-syntax"]
            .iter()
            .any(|start| written.starts_with(start))
        {
            return value;
        }
        self.weakened.insert("quote-syntax".into());
        at.form(
            "begin",
            [at.form("quote", [at.symbol("quote-syntax")]), value],
        )
    }

    pub fn with_handlers(&mut self, node: &'e Node) -> Option<Datum> {
        let at = At(node.span);
        let parts = node.outermost(&|part| {
            ["predicate", "handler", "body"]
                .iter()
                .any(|mark| part.has(mark))
        });
        let marked = |mark| parts.iter().copied().filter(move |part| part.has(mark));
        let clauses = marked("predicate").zip(marked("handler"));
        let clauses = clauses.map(|(test, handler)| {
            At(test.span).list([self.expression(test), self.expression(handler)])
        });
        let clauses = at.list(clauses.collect::<Vec<_>>());
        Some(at.form(
            "with-handlers",
            [clauses, self.expression(marked("body").next()?)],
        ))
    }

    /// `(with-continuation-mark key (extend-parameterization old parameter value ...) body)`
    pub fn parameterize(&mut self, value: &'e Node, body: &'e Node, at: At) -> Option<Datum> {
        let settings = self.call_of("extend-parameterization", value)?.get(1..)?;
        let settings: Vec<_> = settings
            .chunks(2)
            .map(|setting| at.list(self.expressions(setting)))
            .collect();
        Some(at.form("parameterize", [at.list(settings), self.expression(body)]))
    }

    /// `(let-values ([(results cpu real gc) (time-apply thunk null)]) ... (apply values results))`
    pub fn time(&mut self, clauses: &[Clause<'e>], at: At) -> Option<Datum> {
        let [Clause { init, .. }] = *clauses else {
            return None;
        };
        let (function, _) = self.application(init)?;
        let thunk = self
            .call_of("time-apply", init)
            .filter(|_| !self.is_written(function))?
            .first()?;
        Some(at.form("%time", [self.expression(thunk)]))
    }

    /// What Typed Racket takes to be of the type `ty`, since a contract will see to it: the result
    /// of a `cast`, or else the predicate of `make-predicate`.
    pub fn tested(&mut self, ty: &'e Node, inner: &'e Node, at: At) -> Option<Datum> {
        let is_operand = |node: &Node| {
            node.items()
                .and_then(<[Node]>::first)
                .is_some_and(|head| head.has("cast"))
        };
        let Some(operand) = inner.outermost(&is_operand).first().copied() else {
            self.call_of("flat-contract-predicate", inner)?;
            let tested = ty.items()?.last()?;
            let ty = self.ty(tested);
            return Some(match self.contracted.contains(&tested.span) {
                true => self.predicate_by_contract(ty),
                false => at.form("make-predicate", [ty]),
            });
        };
        let (operand, lowered) = (self.expression(operand), self.ty(ty));
        if !self.contracted.contains(&ty.span) {
            return Some(at.form("cast", [operand, lowered]));
        }
        self.assumed.insert("cast".to_owned());
        Some(at.form(
            "begin",
            [at.ann(operand, at.symbol("Any")), at.assumed(lowered)],
        ))
    }

    pub fn predicate_by_contract(&mut self, ty: Datum) -> Datum {
        self.assumed.insert("make-predicate".to_owned());
        let at = At(ty.span);
        at.assumed(at.form("pred", [ty]))
    }
}
