//! An error may be the fault of a type that lamtr could not express. It is then no rejection.

use super::names::without_suffixes;
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Kind, Span};
use crate::syntax::reader::{Datum, DatumKind};
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Default)]
pub struct Doubts {
    /// The stand-ins, and the aliases that hold one.
    types: FxHashSet<Arc<str>>,
    /// Each form of the module that uses a variable with a weakened type, and that variable.
    forms: Vec<(Span, Arc<str>)>,
}

fn first_of<'d>(names: &FxHashSet<Arc<str>>, datum: &'d Datum) -> Option<&'d Arc<str>> {
    match &datum.kind {
        DatumKind::Symbol(name) => names.contains(name).then_some(name),
        DatumKind::List(parts) | DatumKind::Annotation(parts) | DatumKind::Dotted(parts, _) => {
            grow(|| parts.iter().find_map(|part| first_of(names, part)))
        }
        _ => None,
    }
}

/// The stretch of the source that the parts of `datum` come from.
fn extent(datum: &Datum) -> Span {
    let parts = datum
        .as_list()
        .unwrap_or_default()
        .iter()
        .map(|part| grow(|| extent(part)));
    let placed = parts
        .chain([datum.span])
        .filter(|span| *span != Span::default());
    let join = |a: Span, b: Span| Span {
        start: a.start.min(b.start),
        end: a.end.max(b.end),
    };
    placed.reduce(join).unwrap_or_default()
}

impl Doubts {
    pub fn new(
        mut types: FxHashSet<Arc<str>>,
        weakened: &FxHashSet<Arc<str>>,
        definitions: &[Datum],
        forms: &[Datum],
    ) -> Self {
        let holder = |types: &FxHashSet<Arc<str>>, definition: &Datum| match definition.as_list()? {
            [form, header, body] if form.as_symbol() == Some("define-type") => {
                let name = header
                    .as_list()
                    .and_then(<[Datum]>::first)
                    .unwrap_or(header)
                    .as_symbol()?;
                (!types.contains(name) && first_of(types, body).is_some()).then(|| Arc::from(name))
            }
            _ => None,
        };
        while let Some(name) = definitions
            .iter()
            .find_map(|definition| holder(&types, definition))
        {
            types.insert(name);
        }
        let uses = |form: &Datum| Some((first_of(weakened, form)?.clone(), extent(form)));
        let forms = forms
            .iter()
            .filter_map(uses)
            .map(|(name, span)| (span, name))
            .collect();
        Self { types, forms }
    }

    /// `diagnostic` in the user's names, and as `unsupported` if there is a doubt about it.
    pub fn review(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        if let Some(what) = self
            .doubt(&diagnostic)
            .filter(|_| diagnostic.kind == Kind::Error)
        {
            let note = format!("without it: {}", diagnostic.message);
            diagnostic = Diagnostic::unsupported(diagnostic.span, format!("{what} is unsupported"))
                .with_note(note);
        }
        let labels = diagnostic.related.iter_mut().map(|(_, label)| label);
        for text in labels
            .chain(&mut diagnostic.notes)
            .chain([&mut diagnostic.message])
        {
            *text = without_suffixes(text);
        }
        diagnostic
    }

    fn doubt(&self, diagnostic: &Diagnostic) -> Option<String> {
        let texts = std::iter::once(&diagnostic.message).chain(&diagnostic.notes);
        let mut words =
            texts.flat_map(|text| text.split(|c: char| c.is_whitespace() || "()[]`,;".contains(c)));
        let named = words.find(|word| self.types.contains(*word));
        let around =
            |(span, _): &&(Span, _)| (span.start..span.end).contains(&diagnostic.span.start);
        named
            .map(|name| format!("a part of the type `{name}`"))
            .or_else(|| {
                let (_, name) = self.forms.iter().find(around)?;
                Some(format!("a part of the type of `{name}`"))
            })
    }
}
