//! The keywords among a function type's parameters.

use super::{Notation, Parsed, keyword};
use crate::calculus::{Keyword, Type};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::reader::Datum;

/// The keyword and the type in `[#:k T]`.
fn bracketed(item: &Datum) -> Option<(&Datum, &Datum)> {
    match item.as_list()? {
        [name, ty] if keyword(name).is_some() => Some((name, ty)),
        _ => None,
    }
}

impl<'a> Notation<'_, 'a> {
    /// Adds the `#:k T` and the optional `[#:k T]` of `items` to `found`, and gives the other items.
    pub(super) fn take_keywords(
        &mut self,
        mut items: &'a [Datum],
        required: bool,
        found: &mut Vec<(Keyword, Type)>,
    ) -> Parsed<Vec<&'a Datum>> {
        let mut others = Vec::new();
        while let Some(item) = items.split_off_first() {
            let (written, ty, required) = match (keyword(item), bracketed(item)) {
                (Some("+" | "-"), _) => {
                    let message = "the propositions of a plain arrow follow a colon";
                    return Err(Diagnostic::error(item.span, message)
                        .with_note("for example, `(-> Any Boolean : #:+ Number)`"));
                }
                (Some(_), _) => (item, items.split_off_first(), required),
                (_, Some((name, ty))) => (name, Some(ty), false),
                _ => {
                    others.push(item);
                    continue;
                }
            };
            let name = keyword(written).unwrap_or_default();
            let error =
                |what| Diagnostic::error(written.span, format!("the keyword `#:{name}` {what}"));
            if found.iter().any(|(known, _)| &*known.name == name) {
                return Err(error("is used twice"));
            }
            let ty = self.type_or_unknown(ty.ok_or_else(|| error("needs a type"))?);
            found.push((
                Keyword {
                    name: name.into(),
                    required,
                },
                ty,
            ));
        }
        Ok(others)
    }
}
