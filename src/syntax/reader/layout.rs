//! Programs as a Racketeer would write them: 80 columns, DrRacket's indentation,
//! square brackets around clauses and typed names, and quotes abbreviated.
//!
//! Layout goes by spelling alone. A shadowed keyword may be indented oddly, but
//! the text always reads back as the same datums.

use super::datum::{ABBREVIATIONS, Datum, DatumKind, Module};
use crate::stack;
use crate::syntax::forms::{Form, Role, is_colon};
use pretty::{Arena, DocAllocator, DocBuilder};

const WIDTH: usize = 80;

/// A program of up to this many lines is easier to take in without blank ones.
const SHORT_PROGRAM: usize = 12;

/// A whole file, from its `#lang` line to its final newline.
pub fn module(module: &Module) -> String {
    let forms: Vec<String> = module.forms.iter().map(datum).collect();
    let spacious = forms.iter().flat_map(|form| form.lines()).count() > SHORT_PROGRAM;
    let mut text = format!("#lang {}\n", module.language);
    let mut previous: Option<&str> = None;
    for form in &forms {
        if spacious && previous.is_none_or(|previous| stand_apart(previous, form)) {
            text.push('\n');
        }
        text.push_str(form);
        text.push('\n');
        previous = Some(form);
    }
    text
}

/// A type declaration stays with its definition, and one-liners stay together.
fn stand_apart(previous: &str, next: &str) -> bool {
    let declares = |form: &str| form.starts_with("(: ");
    !declares(previous) && (declares(next) || previous.contains('\n') || next.contains('\n'))
}

/// One form, with no final newline.
pub fn datum(datum: &Datum) -> String {
    within(WIDTH, datum)
}

/// A type or a proposition on one line, for a message.
pub fn line(datum: &Datum) -> String {
    within(usize::MAX / 2, datum)
}

fn within(width: usize, datum: &Datum) -> String {
    let arena = Arena::new();
    let doc = Layout { arena: &arena }.code(datum);
    doc.pretty(width).to_string()
}

/// How a form's parts are arranged.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// Arguments line up under the first.
    Call,
    /// A header on the first line, then an indented body.
    Body,
    /// The same, where the header ends in a list of bindings.
    Bindings,
    /// So many expressions, then bracketed clauses.
    Clauses(usize),
    /// An indented body alone.
    Block,
}

fn style_of(head: &str) -> Style {
    let Some(form) = Form::named(head) else {
        // Forms that lamtr lacks are laid out too.
        return match head {
            "parameterize" | "with-handlers" => Style::Bindings,
            "match" => Style::Clauses(1),
            _ if head.starts_with("define-") => Style::Body,
            _ if head.starts_with("for/") || head.starts_with("for*/") => Style::Bindings,
            _ => Style::Call,
        };
    };
    match (form, form.parts()) {
        (Form::Begin, _) => Style::Block,
        (Form::When | Form::Unless, _) => Style::Body,
        (_, (leading, Role::Clause | Role::Binding)) => Style::Clauses(leading.len()),
        (_, ([Role::Bindings, ..], _)) => Style::Bindings,
        (_, ([Role::Binder, ..], _) | (_, Role::Binder)) => Style::Body,
        _ => Style::Call,
    }
}

fn is_keyword(datum: &Datum) -> bool {
    matches!(datum.kind, DatumKind::Keyword(_))
}

/// Runs that stay on one line: a keyword and its argument, and `x : T`.
fn phrases(items: &[Datum]) -> impl Iterator<Item = &[Datum]> {
    items.chunk_by(|left, right| {
        is_colon(left) || is_colon(right) || (is_keyword(left) && !is_keyword(right))
    })
}

/// How many of a form's arguments belong on its first line.
fn header_length(head: &str, style: Style, arguments: &[Datum]) -> usize {
    let lists = if head.ends_with("/fold") { 2 } else { 1 };
    let mut wanted = match style {
        Style::Call | Style::Block => return 0,
        Style::Clauses(subjects) => return subjects.min(arguments.len()),
        Style::Bindings => lists,
        Style::Body => 1,
    };
    let needs_list = style == Style::Bindings || head.contains("struct");
    let mut length = 0;
    while let Some(next) = arguments.get(length) {
        if is_colon(next) || (wanted > 0 && is_keyword(next)) {
            length += 2;
        } else if wanted > 0 {
            length += 1;
            wanted -= usize::from(!needs_list || next.as_list().is_some());
        } else {
            break;
        }
    }
    length.min(arguments.len())
}

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

#[derive(Clone, Copy)]
struct Layout<'a> {
    arena: &'a Arena<'a>,
}

impl<'a> Layout<'a> {
    fn code(self, datum: &Datum) -> Doc<'a> {
        stack::grow(|| match &datum.kind {
            DatumKind::List(items) => self.abbreviated(items).unwrap_or_else(|| self.form(items)),
            DatumKind::Dotted(items, tail) => {
                let tail = self.arena.text(". ").append(self.code(tail));
                self.stacked(self.each(items).chain([tail])).parens()
            }
            _ => self.data(datum),
        })
    }

    fn data(self, datum: &Datum) -> Doc<'a> {
        let filled = |items: &[Datum]| {
            let items = items.iter().map(|item| self.data(item));
            let gap = self.arena.softline();
            self.arena.intersperse(items, gap).align().parens()
        };
        stack::grow(|| match &datum.kind {
            DatumKind::List(items) => self.abbreviated(items).unwrap_or_else(|| filled(items)),
            DatumKind::Vector(items) => self.arena.text("#").append(filled(items)),
            _ => self.arena.text(datum.to_string()),
        })
    }

    fn abbreviated(self, items: &[Datum]) -> Option<Doc<'a>> {
        let [head, quoted] = items else { return None };
        let head = head.as_symbol()?;
        let (prefix, _) = ABBREVIATIONS.iter().find(|(_, name)| *name == head)?;
        // `,` and `@x` would run together as `,@` and `x`.
        if quoted.as_symbol().is_some_and(|name| name.starts_with('@')) {
            return None;
        }
        let quoted = match prefix.contains(',') {
            true => self.code(quoted),
            false => self.data(quoted),
        };
        Some(self.arena.text(*prefix).append(quoted))
    }

    fn form(self, items: &[Datum]) -> Doc<'a> {
        let Some((head, arguments)) = items.split_first() else {
            return self.arena.text("()");
        };
        let Some(name) = head.as_symbol() else {
            return self.stacked(self.each(items)).parens();
        };
        let style = style_of(name);
        if style != Style::Call {
            return self.special_form(head, name, style, arguments);
        }
        match arguments.first() {
            None => self.code(head).parens(),
            Some(first) if is_colon(first) => self.spaced(items).brackets(),
            Some(_) => {
                let arguments = match name {
                    ":" => self.spaced(arguments),
                    _ => self.stacked(self.each(arguments)),
                };
                self.code(head).append(" ").append(arguments).parens()
            }
        }
    }

    fn special_form(self, head: &Datum, name: &str, style: Style, arguments: &[Datum]) -> Doc<'a> {
        let (header, body) = arguments.split_at(header_length(name, style, arguments));
        let mut first_line = self.code(head);
        let mut previous = head;
        for item in header {
            let is_type = is_colon(previous) || is_keyword(previous);
            let doc = match item.as_list() {
                Some(bindings) if style == Style::Bindings && !is_type => self.bindings(bindings),
                _ => self.code(item),
            };
            first_line = first_line.append(" ").append(doc);
            previous = item;
        }
        let body: Vec<_> = match style {
            Style::Clauses(_) => body.iter().map(|clause| self.clause(clause)).collect(),
            _ => self.each(body).collect(),
        };
        let gap = match body.len() > 1 && !name.contains("struct") {
            true => self.arena.hardline(),
            false => self.arena.line(),
        };
        let body = body.into_iter().map(|part| gap.clone().append(part));
        let inside = first_line.append(self.arena.concat(body).nest(1));
        inside.align().group().parens()
    }

    fn bindings(self, bindings: &[Datum]) -> Doc<'a> {
        let binding = |item: &Datum| match item.as_list() {
            Some(parts) => self.spaced(parts).brackets(),
            None => self.code(item),
        };
        let lines = phrases(bindings).map(|phrase| match phrase {
            [alone] => binding(alone),
            _ => self.spaced(phrase),
        });
        self.stacked(lines).parens()
    }

    fn clause(self, clause: &Datum) -> Doc<'a> {
        match clause.as_list() {
            Some(parts) => self.stacked(self.each(parts)).brackets(),
            None => self.code(clause),
        }
    }

    fn each(self, items: &[Datum]) -> impl Iterator<Item = Doc<'a>> {
        phrases(items).map(move |phrase| self.spaced(phrase))
    }

    fn spaced(self, items: &[Datum]) -> Doc<'a> {
        let items = items.iter().map(|item| self.code(item));
        self.arena.intersperse(items, " ")
    }

    /// All on one line, or else each under the first.
    fn stacked(self, docs: impl Iterator<Item = Doc<'a>>) -> Doc<'a> {
        let gap = self.arena.line();
        self.arena.intersperse(docs, gap).align().group()
    }
}
