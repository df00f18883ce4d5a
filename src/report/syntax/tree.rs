//! Building, searching and editing datums. An edit keeps the places of what it
//! moves, so a part of a reduced program can be traced back to where it began.

use crate::stack::grow;
use crate::syntax::diagnostic::Span;
use crate::syntax::forms::{Form, Site};
use crate::syntax::reader::{self, Datum, DatumKind, Module};
use rustc_hash::FxHashSet;

pub use crate::syntax::forms::{head, is_colon, is_keyword, items};
pub use crate::syntax::reader::build::{form, list, symbol};

/// The datums in `text`, without places; none if it does not read.
pub fn read(text: &str) -> Vec<Datum> {
    let mut datums = reader::read_datums(text).unwrap_or_default();
    for datum in &mut datums {
        edit_each(datum, &mut |part| part.span = Span::default());
    }
    datums
}

/// `module` with the items of `root` as its forms.
pub fn with_forms(module: &Module, root: &Datum) -> Module {
    Module {
        language: module.language.clone(),
        language_span: module.language_span,
        forms: items(root).to_vec(),
    }
}

/// Whether it is a constant, when it stands where an expression does.
pub fn is_literal(datum: &Datum) -> bool {
    Form::of(datum) == Some(Form::Quote)
        || (datum.as_list().is_none() && datum.as_symbol().is_none())
}

pub fn at<'a>(root: &'a Datum, path: &[usize]) -> Option<&'a Datum> {
    path.iter()
        .try_fold(root, |datum, &index| items(datum).get(index))
}

impl Site<'_> {
    /// The module with `new` here.
    pub fn with(&self, new: Datum) -> Datum {
        replaced(self.root, &self.path, new)
    }
}

/// `root` with `new` at `path`.
pub fn replaced(root: &Datum, path: &[usize], new: Datum) -> Datum {
    let mut root = root.clone();
    let target = path
        .iter()
        .try_fold(&mut root, |datum, &index| match &mut datum.kind {
            DatumKind::List(items) => items.get_mut(index),
            _ => None,
        });
    if let Some(target) = target {
        put(target, new);
    }
    root
}

/// The list `datum` with `new` in place of the items in `range`.
pub fn spliced(
    datum: &Datum,
    range: std::ops::Range<usize>,
    new: impl IntoIterator<Item = Datum>,
) -> Datum {
    let old = items(datum).iter();
    let (before, after) = (old.clone().take(range.start), old.skip(range.end));
    Datum {
        span: datum.span,
        ..list(before.cloned().chain(new).chain(after.cloned()))
    }
}

/// Replaces each part for which `rewrite` has an answer, from the leaves up.
pub fn rewritten(datum: &Datum, mut rewrite: impl FnMut(&Datum) -> Option<Datum>) -> Datum {
    let mut datum = datum.clone();
    edit_each(&mut datum, &mut |part| {
        if let Some(new) = rewrite(part) {
            put(part, new);
        }
    });
    datum
}

pub fn substituted(datum: &Datum, name: &str, value: &Datum) -> Datum {
    rewritten(datum, |part| {
        (part.as_symbol() == Some(name)).then(|| value.clone())
    })
}

/// What is newly built takes the place of what it replaces.
fn put(target: &mut Datum, mut new: Datum) {
    edit_each(&mut new, &mut |part| {
        if part.span == Span::default() {
            part.span = target.span;
        }
    });
    *target = new;
}

fn edit_each(datum: &mut Datum, edit: &mut dyn FnMut(&mut Datum)) {
    let (parts, tail): (&mut [Datum], _) = match &mut datum.kind {
        DatumKind::List(parts) | DatumKind::Vector(parts) | DatumKind::Annotation(parts) => {
            (parts, None)
        }
        DatumKind::Dotted(parts, tail) => (parts, Some(&mut **tail)),
        _ => (&mut [], None),
    };
    grow(|| {
        parts
            .iter_mut()
            .chain(tail)
            .for_each(|part| edit_each(part, edit))
    });
    edit(datum);
}

/// The datum and everything in it, in the order of the text.
pub fn subtrees(datum: &Datum) -> impl Iterator<Item = &Datum> {
    let mut pending = vec![datum];
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        if let DatumKind::Dotted(_, tail) = &next.kind {
            pending.push(tail);
        }
        if let DatumKind::List(parts)
        | DatumKind::Vector(parts)
        | DatumKind::Annotation(parts)
        | DatumKind::Dotted(parts, _) = &next.kind
        {
            pending.extend(parts.iter().rev());
        }
        Some(next)
    })
}

pub fn symbols(datum: &Datum) -> FxHashSet<&str> {
    subtrees(datum).filter_map(Datum::as_symbol).collect()
}

pub fn occurrences(datum: &Datum, name: &str) -> usize {
    subtrees(datum)
        .filter(|part| part.as_symbol() == Some(name))
        .count()
}

/// How much there is to read within a module or a form. Every step of a reduction lowers it.
pub fn weight(datum: &Datum) -> usize {
    subtrees(datum).skip(1).map(own_weight).sum()
}

fn own_weight(datum: &Datum) -> usize {
    match &datum.kind {
        DatumKind::Symbol(name) => match &**name {
            ":" | "quote" => 0,
            "Any" => 1,
            "define" => 4,
            name if name.ends_with(':') => 5,
            _ => 2,
        },
        // A declaration takes a line, and a call of a nameless function is harder
        // to follow than a definition.
        DatumKind::List(_) if head(datum) == ":" => 8,
        DatumKind::List(items)
            if matches!(items.first().map(head), Some("lambda" | "let" | "ann")) =>
        {
            14
        }
        DatumKind::Number(_) | DatumKind::String(_) | DatumKind::Bytes(_) => {
            1 + datum.to_string().len() / 4
        }
        DatumKind::Boolean(_) | DatumKind::Char(_) => 1,
        _ => 2,
    }
}
