//! The places in a module's text at which it can be changed or questioned. This
//! goes by the look of forms alone; a wrong guess only makes a program that the
//! checker throws out.

use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::{Datum, DatumKind};

pub struct Site<'a> {
    pub datum: &'a Datum,
    /// The variables bound so far, the nearest last.
    pub scope: Vec<&'a str>,
    /// Whether it is a branch or a form of a body, where new facts may hold.
    pub is_step: bool,
}

#[derive(Default)]
pub struct Sites<'a> {
    pub expressions: Vec<Site<'a>>,
    /// Every part of every written type.
    pub types: Vec<&'a Datum>,
    /// Runs of forms or clauses whose order matters.
    pub sequences: Vec<&'a [Datum]>,
    scope: Vec<&'a str>,
}

/// The nearest variables are the ones that a site is about.
const SCOPE_KEPT: usize = 8;

pub fn head(datum: &Datum) -> Option<&str> {
    datum.as_list()?.first()?.as_symbol()
}

pub fn is_keyword(datum: &Datum) -> bool {
    matches!(datum.kind, DatumKind::Keyword(_))
}

fn is_colon(datum: &Datum) -> bool {
    datum.as_symbol() == Some(":")
}

pub fn text_of<'t>(text: &'t str, datum: &Datum) -> &'t str {
    text.get(datum.span.start as usize..datum.span.end as usize)
        .unwrap_or_default()
}

/// Replaces each span. Of spans that overlap, the first wins.
pub fn edit(text: &str, mut edits: Vec<(Span, String)>) -> String {
    edits.sort_by_key(|(span, _)| *span);
    let mut edited = String::new();
    let mut copied = 0;
    for (span, replacement) in edits {
        if let Some(before) = text.get(copied..span.start as usize) {
            edited.extend([before, &replacement]);
            copied = span.end as usize;
        }
    }
    edited + text.get(copied..).unwrap_or_default()
}

impl<'a> Sites<'a> {
    pub fn of(forms: &'a [Datum]) -> Self {
        let mut sites = Self::default();
        sites.body(forms);
        sites
    }

    fn body(&mut self, forms: &'a [Datum]) {
        self.sequences.push(forms);
        for form in forms {
            let rest = form
                .as_list()
                .and_then(|items| items.get(1..))
                .unwrap_or_default();
            match head(form).map(|name| name.trim_end_matches(':')) {
                Some("define" | "define-values") => {
                    self.definition(rest, head(form) == Some("define-values"))
                }
                Some("" | "define-type") => rest.iter().skip(1).for_each(|ty| self.ty(ty)),
                Some("struct" | "define-struct") => {
                    let fields = rest
                        .iter()
                        .filter_map(Datum::as_list)
                        .flatten()
                        .filter_map(Datum::as_list);
                    for field in fields {
                        self.annotations(field);
                    }
                }
                Some("provide" | "define-predicate") => {}
                _ => self.expression(form, true),
            }
        }
    }

    fn definition(&mut self, items: &'a [Datum], is_multiple: bool) {
        let Some((target, rest)) = skip_quantifier(items).split_first() else {
            return;
        };
        let mark = self.scope.len();
        if target.as_symbol().is_some() || is_multiple {
            self.annotations(rest)
                .last()
                .into_iter()
                .for_each(|value| self.expression(value, false));
            return self.bind(target);
        }
        self.bind(target);
        // A function whose type is inferred may not mention itself.
        let name = (mark < self.scope.len()).then(|| self.scope.remove(mark));
        let body = self.annotations(rest);
        grow(|| self.body(body));
        self.scope.truncate(mark);
        self.scope.extend(name);
    }

    /// Brings into scope the names in a list of parameters or a function's header.
    fn bind(&mut self, formals: &'a Datum) {
        match &formals.kind {
            DatumKind::Symbol(name) => self.scope.push(name),
            DatumKind::Dotted(items, tail) => items
                .iter()
                .chain([&**tail])
                .for_each(|item| grow(|| self.bind(item))),
            DatumKind::List(items) => {
                let (names, annotation) =
                    items.split_at(items.iter().position(is_colon).unwrap_or(items.len()));
                names.iter().for_each(|name| grow(|| self.bind(name)));
                self.annotations(annotation);
            }
            _ => {}
        }
    }

    /// Notes the type after a colon near the start, and gives what follows it.
    fn annotations(&mut self, items: &'a [Datum]) -> &'a [Datum] {
        match items {
            [colon, ty, rest @ ..] | [_, colon, ty, rest @ ..] if is_colon(colon) => {
                self.ty(ty);
                rest
            }
            _ => items,
        }
    }

    fn ty(&mut self, ty: &'a Datum) {
        self.types.push(ty);
        ty.as_list()
            .unwrap_or_default()
            .iter()
            .for_each(|part| grow(|| self.ty(part)));
    }

    fn expression(&mut self, datum: &'a Datum, is_step: bool) {
        let scope = self.scope[self.scope.len().saturating_sub(SCOPE_KEPT)..].to_vec();
        self.expressions.push(Site {
            datum,
            scope,
            is_step,
        });
        let mark = self.scope.len();
        if let Some(items) = datum.as_list() {
            grow(|| self.compound(head(datum).unwrap_or_default().trim_end_matches(':'), items));
        }
        self.scope.truncate(mark);
    }

    fn compound(&mut self, head: &str, items: &'a [Datum]) {
        match (head, items) {
            ("quote" | "quasiquote", _) => {}
            ("lambda" | "λ", [_, rest @ ..]) => self.function(skip_quantifier(rest)),
            ("case-lambda", [_, clauses @ ..]) => {
                self.sequences.push(clauses);
                clauses
                    .iter()
                    .filter_map(Datum::as_list)
                    .for_each(|clause| self.function(clause));
            }
            ("ann" | "cast" | "inst", [_, value, types @ ..]) => {
                self.expression(value, false);
                types.iter().for_each(|ty| self.ty(ty));
            }
            ("make-predicate", [_, ty]) => self.ty(ty),
            ("set!", [_, _, value]) => self.expression(value, false),
            ("begin", [_, forms @ ..]) => self.body(forms),
            ("if" | "when" | "unless" | "and" | "or", [_, test, rest @ ..]) => {
                self.expression(test, false);
                rest.iter().for_each(|branch| self.expression(branch, true));
            }
            ("cond", [_, clauses @ ..]) | ("case", [_, _, clauses @ ..]) => {
                for (test, body) in clauses
                    .iter()
                    .filter_map(|clause| clause.as_list()?.split_first())
                {
                    if head == "cond" && test.as_symbol() != Some("else") {
                        self.expression(test, false);
                    }
                    self.scoped_body(body);
                }
            }
            ("do", _) => {}
            (_, [_, rest @ ..])
                if head.starts_with("let")
                    || head == "for"
                    || head.starts_with("for/")
                    || head.starts_with("for*") =>
            {
                self.binding_form(rest, if head.ends_with("/fold") { 2 } else { 1 });
            }
            _ => items.iter().for_each(|item| self.expression(item, false)),
        }
    }

    fn scoped_body(&mut self, forms: &'a [Datum]) {
        let mark = self.scope.len();
        self.body(forms);
        self.scope.truncate(mark);
    }

    fn function(&mut self, items: &'a [Datum]) {
        let Some((formals, rest)) = items.split_first() else {
            return;
        };
        let mark = self.scope.len();
        self.bind(formals);
        let body = self.annotations(rest);
        self.body(body);
        self.scope.truncate(mark);
    }

    /// A `let` or a loop, with `groups` lists of clauses before its body.
    fn binding_form(&mut self, items: &'a [Datum], groups: usize) {
        let items = self.annotations(items);
        let items = &items[items
            .iter()
            .take_while(|item| item.as_symbol().is_some())
            .count()..];
        let (groups, body) = items.split_at(groups.min(items.len()));
        for clauses in groups.iter().filter_map(Datum::as_list) {
            self.sequences.push(clauses);
            let clauses = clauses
                .iter()
                .take_while(|clause| !is_keyword(clause))
                .filter_map(Datum::as_list);
            for clause in clauses.clone() {
                self.annotations(clause)
                    .last()
                    .into_iter()
                    .for_each(|value| self.expression(value, false));
            }
            clauses
                .filter_map(<[Datum]>::first)
                .for_each(|name| self.bind(name));
        }
        self.body(body);
    }
}

fn skip_quantifier(items: &[Datum]) -> &[Datum] {
    match items {
        [keyword, _, rest @ ..] if is_keyword(keyword) => rest,
        _ => items,
    }
}
