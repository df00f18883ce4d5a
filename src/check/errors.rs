//! Type errors: which premise fails, and how to say so.

use super::inference::without_singletons;
use super::typing::{Goal, Typed};
use super::{Checker, Failure};
use crate::calculus::{
    Arrow, Constructor, Definitions, Judgment, Object, Printer, Term, Type, TypeKind, TypeResult,
    Var,
};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::layout;
use std::sync::Arc;

/// Listing the facts goes through the whole context, so later errors do without.
const MOST_WITH_FACTS: usize = 100;

/// A premise that does not hold.
pub struct Mismatch {
    rule: &'static str,
    span: Span,
    premise: Judgment,
    wording: Wording,
    pub notes: Vec<String>,
}

pub enum Wording {
    /// Expected and given, from the premise.
    Types,
    /// A sentence that ends in a type.
    Ending(String, Type),
    Whole(String),
}

impl Mismatch {
    pub fn new(rule: &'static str, span: Span, premise: Judgment, wording: Wording) -> Self {
        Self {
            rule,
            span,
            premise,
            wording,
            notes: Vec::new(),
        }
    }

    pub fn types(rule: &'static str, span: Span, given: &Type, expected: &Type) -> Self {
        Self::new(
            rule,
            span,
            Judgment::Subtype(given.clone(), expected.clone()),
            Wording::Types,
        )
    }

    pub fn value_count(span: Span, given: &Type, expected: usize) -> Self {
        let wording = Wording::Ending(
            format!("wrong number of values: expected {expected}, given"),
            given.clone(),
        );
        Self::new(
            "T-Let",
            span,
            Judgment::Subtype(
                given.clone(),
                Type::data(Constructor::Values, vec![Type::top(); expected]),
            ),
            wording,
        )
    }

    pub fn instantiation(span: Span, ty: &Type, count: usize) -> Self {
        let wording = Wording::Ending(
            format!("cannot instantiate at {}:", counted(count, "type")),
            ty.clone(),
        );
        Self::new(
            "T-Subsume",
            span,
            Judgment::Subtype(ty.clone(), Type::bottom()),
            wording,
        )
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A type in Typed Racket's syntax, cut short if it would swamp the message.
pub fn show(ty: &Type, definitions: &Definitions) -> String {
    const LONGEST: usize = 600;
    let text = layout::line(&Printer::of(definitions).ty(ty));
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{} ...", text.split_at(end).0),
        None => text,
    }
}

impl Checker<'_> {
    /// Runs `trial` for its result alone, and says whether it found no error.
    pub(super) fn on_trial<T>(&mut self, trial: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let found = std::mem::take(&mut self.found);
        self.guesses.trials += 1;
        let result = self.unrecorded(trial);
        self.guesses.trials -= 1;
        (
            result,
            std::mem::replace(&mut self.found, found)
                .diagnostics
                .is_empty(),
        )
    }

    pub(super) fn fail(&mut self, term: &Arc<Term>, goal: &Goal, mismatch: Mismatch) -> Typed {
        self.fail_with(term, goal, vec![mismatch])
    }

    /// Reports the errors, unless a case analysis shows that the term is never reached.
    pub(super) fn fail_with(
        &mut self,
        term: &Arc<Term>,
        goal: &Goal,
        mismatches: Vec<Mismatch>,
    ) -> Typed {
        if self.unrecorded(Self::refute_context).is_some() {
            return self.scoped(|checker| {
                let absurd = checker.justify(Self::refute_context);
                checker.context.contradict(absurd);
                checker.dead(term, goal)
            });
        }
        for Mismatch {
            rule,
            span,
            premise,
            wording,
            mut notes,
        } in mismatches
        {
            if let Judgment::Subtype(given, expected) = &premise {
                self.note_narrow_variadic(span, given, expected);
                if self.guesses.trials == 0 {
                    notes.extend(crate::library::overclaim(
                        &self.program.body,
                        given,
                        expected,
                    ));
                }
            }
            let message = match (wording, &premise) {
                (Wording::Types, Judgment::Subtype(given, expected)) => {
                    self.expected_and_given(expected, given)
                }
                (Wording::Ending(start, ty), _) => {
                    format!("{start} {}", self.show(&without_singletons(&ty)))
                }
                (Wording::Whole(message), _) => message,
                (Wording::Types, _) => "type mismatch".to_owned(),
            };
            // A body that is checked at several types may fail at each.
            if self
                .found
                .failures
                .iter()
                .rev()
                .take(64)
                .all(|earlier| earlier.span != span)
            {
                self.found.diagnostics.push(Diagnostic {
                    notes,
                    ..Diagnostic::error(span, message)
                });
                let facts = if self.recording && self.found.failures.len() < MOST_WITH_FACTS {
                    self.context.facts()
                } else {
                    Vec::new()
                };
                self.found.failures.push(Failure {
                    span,
                    rule,
                    premise,
                    facts,
                    erasure: None,
                });
            }
        }
        Typed::assumed(goal)
    }

    pub(super) fn show(&self, ty: &Type) -> String {
        show(ty, &self.program.definitions)
    }

    fn expected_and_given(&mut self, expected: &Type, given: &Type) -> String {
        let is_about_singletons = without_singletons(expected) != *expected;
        let given = if is_about_singletons {
            given.clone()
        } else {
            without_singletons(given)
        };
        let given = if matches!(given.kind(), TypeKind::Data(..)) {
            given
        } else {
            self.shape_of(&given)
        };
        format!(
            "type mismatch: expected {}, given {}",
            self.show(expected),
            self.show(&given)
        )
    }

    /// Says which function type asked for the propositions and objects that failed since `first`.
    pub(super) fn note_wanted_arrow(&mut self, first: usize, wanted: &Arrow) {
        let failed = self
            .found
            .failures
            .iter()
            .skip(first)
            .filter(|failure| matches!(failure.premise, Judgment::Subresult(..)));
        for failure in failed {
            let unexplained = self
                .found
                .diagnostics
                .iter_mut()
                .rfind(|diagnostic| diagnostic.span == failure.span);
            if let Some(diagnostic) = unexplained.filter(|diagnostic| diagnostic.notes.is_empty()) {
                let ty = show(&wanted.clone().into(), &self.program.definitions);
                diagnostic.notes.push(format!(
                    "this is the result of a function whose expected type is {ty}"
                ));
            }
        }
    }

    /// Which of SR-Result's premises fails, when the one about types holds.
    pub(super) fn result_mismatch(
        &mut self,
        span: Span,
        own: &TypeResult,
        wanted: &TypeResult,
    ) -> Mismatch {
        let value = Var::fresh("v", span);
        let without_object = TypeResult {
            object: Object::Top,
            ..wanted.clone()
        };
        let failing = [true, false].into_iter().find(|truthy| {
            self.unrecorded(|checker| checker.value_case(&value, own, &without_object, *truthy))
                .is_none()
        });
        let printer = Printer::of(&self.program.definitions);
        let object = |object: &Object| match object {
            Object::Path(path) => printer.path(path).to_string(),
            Object::Top => "none".to_owned(),
            Object::Bottom => "Bot".to_owned(),
        };
        let message = match failing {
            Some(truthy) => {
                let prop = |result: &TypeResult| {
                    layout::line(
                        &Printer::of(&self.program.definitions).prop(result.prop(truthy), true),
                    )
                };
                format!(
                    "type mismatch in the proposition for a {truthy} result: expected {}, given {}",
                    prop(wanted),
                    prop(own)
                )
            }
            None => format!(
                "type mismatch in the object: expected {}, given {}",
                object(&wanted.object),
                object(&own.object)
            ),
        };
        Mismatch::new(
            "T-Subsume",
            span,
            Judgment::subresult(own.clone(), wanted.clone()),
            Wording::Whole(message),
        )
    }

    pub(super) fn unbound(&mut self, term: &Term, var: &Var) -> Typed {
        self.found.diagnostics.push(Diagnostic::error(
            term.span,
            format!("`{}` is not in scope here", var.name()),
        ));
        Typed::assumed(&Goal::Infer)
    }

    pub(super) fn outside_subset(&mut self, term: &Term, message: &str) -> Typed {
        self.found
            .diagnostics
            .push(Diagnostic::unsupported(term.span, message));
        Typed::assumed(&Goal::Infer)
    }

    pub(super) fn report_ill_formed(&mut self, span: Span, ty: &Type) {
        let message = format!(
            "the type {} mentions a variable that is not in scope",
            self.show(ty)
        );
        self.found
            .diagnostics
            .push(Diagnostic::error(span, message));
    }
}
