//! What the two erasures make of one program: the errors that only the
//! corrected one finds, and the definitions whose types differ.

use super::errors::show;
use super::{Checked, ErasureEvent, Failure};
use crate::calculus::{Definitions, Judgment, Printer, Type, TypeKind};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::layout;

/// Adds to `checked` what a comparison with the 2010 erasure's findings shows.
pub fn blame_erasure(checked: &mut Checked, lenient: &Checked, definitions: &Definitions) {
    if checked.diagnostics.is_empty() {
        if lenient.diagnostics.is_empty() {
            warn_of_generous_types(checked, lenient, definitions);
        }
        return;
    }
    checked.icfp2010_accepts = lenient.diagnostics.is_empty();
    for failure in &mut checked.failures {
        if lenient
            .failures
            .iter()
            .any(|other| other.span == failure.span)
        {
            continue;
        }
        failure.erasure = culprit(&checked.erasures, failure).cloned();
        let diagnostic = checked
            .diagnostics
            .iter_mut()
            .find(|diagnostic| diagnostic.span == failure.span);
        if let Some((event, diagnostic)) = failure.erasure.as_ref().zip(diagnostic) {
            *diagnostic = explained(diagnostic.clone(), event, definitions);
        }
    }
}

/// The nearest earlier erasure that made one of the two types that do not fit, or else the nearest.
fn culprit<'e>(events: &'e [ErasureEvent], failure: &Failure) -> Option<&'e ErasureEvent> {
    let made = |event: &&ErasureEvent| match &failure.premise {
        Judgment::Subtype(given, expected) => {
            contains(&event.corrected, expected) || contains(&event.corrected, given)
        }
        _ => false,
    };
    let distance = |event: &&ErasureEvent| {
        (
            event.span.start > failure.span.end,
            failure.span.start.abs_diff(event.span.start),
        )
    };
    events
        .iter()
        .filter(made)
        .min_by_key(distance)
        .or_else(|| events.iter().min_by_key(distance))
}

fn contains(whole: &Type, part: &Type) -> bool {
    let any = |types: &[Type]| grow(|| types.iter().any(|ty| contains(ty, part)));
    whole == part
        || match whole.kind() {
            TypeKind::Union(parts) | TypeKind::Intersection(parts) | TypeKind::Data(_, parts) => {
                any(parts)
            }
            TypeKind::Fun(arrow) => {
                any(&arrow.params)
                    || any(arrow.rest.as_slice())
                    || any(std::slice::from_ref(&arrow.result.ty))
            }
            TypeKind::All(_, _, body) => any(std::slice::from_ref(body)),
            _ => false,
        }
}

fn warn_of_generous_types(checked: &mut Checked, lenient: &Checked, definitions: &Definitions) {
    for ((var, corrected), (_, icfp2010)) in checked
        .definitions
        .iter()
        .zip(&lenient.definitions)
        .filter(|((_, a), (_, b))| a != b)
    {
        let distance = |event: &&ErasureEvent| {
            (
                !contains(corrected, &event.corrected),
                var.span().start.abs_diff(event.span.start),
            )
        };
        let Some(event) = checked.erasures.iter().min_by_key(distance) else {
            continue;
        };
        let message = format!(
            "the type of `{}` depends on the erasure: it is {}, but the 2010 erasure, which Typed Racket uses, gives the too generous {}",
            var.name(),
            show(corrected, definitions),
            show(icfp2010, definitions),
        );
        checked.diagnostics.push(explained(
            Diagnostic::warning(var.span(), message),
            event,
            definitions,
        ));
        checked.generous.push(var.clone());
    }
}

fn explained(
    mut diagnostic: Diagnostic,
    event: &ErasureEvent,
    definitions: &Definitions,
) -> Diagnostic {
    let name = event.var.name();
    let propositions: Vec<String> = event
        .propositions
        .iter()
        .map(|prop| layout::line(&Printer::of(definitions).prop(prop, false)))
        .collect();
    let fate = match propositions.as_slice() {
        [] => format!(
            "`{name}` left scope, and since it stands in a negative place, what mentions it was erased to Bot"
        ),
        _ => format!(
            "`{name}` left scope, and since its proposition {} stands in a negative place, it was erased to Bot",
            propositions.join(", ")
        ),
    };
    if event.span != Span::default() {
        diagnostic = diagnostic.with_related(event.span, format!("`{name}` leaves scope here"));
    }
    diagnostic
        .with_note(fate)
        .with_note(format!(
            "before erasure:    {}",
            show(&event.before, definitions)
        ))
        .with_note(format!(
            "corrected erasure: {}",
            show(&event.corrected, definitions)
        ))
        .with_note(format!(
            "2010 erasure:      {} (unsound)",
            show(&event.icfp2010, definitions)
        ))
}
