//! Dropping forms, clauses, bindings, arguments and options.

use crate::report::syntax::bindings::{add_users, declaration, defined_names};
use crate::report::syntax::tree::{is_colon, is_keyword, items, list, spliced};
use crate::syntax::forms::{Role, Site};
use crate::syntax::reader::Datum;
use std::ops::Range;

/// The module without some items of the list at `site`. Definitions go with
/// all that uses them, or else with their declarations alone.
pub fn without(site: &Site, range: Range<usize>) -> Vec<Datum> {
    let all = items(site.node);
    let Some(gone) = all.get(range.clone()) else {
        return Vec::new();
    };
    let is_typed_name = all.get(1).is_some_and(is_colon) && range.start < 3;
    let opens_form = range.start == 0 && matches!(site.role, Role::Code | Role::Type);
    if site.role != Role::Module && (is_typed_name || opens_form) {
        return Vec::new();
    }
    let names: Vec<String> = gone.iter().flat_map(defined_names).collect();
    let declares =
        |item| declaration(item).is_some_and(|(own, _)| names.iter().any(|it| it == own));
    let indexed = all.iter().enumerate();
    let alone: Vec<bool> = indexed
        .map(|(at, item)| range.contains(&at) || declares(item))
        .collect();
    let mut with_users = alone.clone();
    if !names.is_empty() {
        add_users(all, &mut with_users);
    }
    let mut choices = vec![with_users, alone];
    choices.dedup();
    let module = |dropped: Vec<bool>| {
        let kept = all.iter().zip(dropped).filter(|(_, dropped)| !dropped);
        site.with(list(kept.map(|(item, _)| item.clone())))
    };
    choices.into_iter().map(module).collect()
}

/// Drops `: T`, `#:option value`, or an arrow's `: #:+ P`. A parameter keeps its
/// type, without which a reader would have to know what Typed Racket infers.
pub fn annotation_or_option(site: &Site) -> Vec<Datum> {
    let Some((parent, index)) = site.parent() else {
        return Vec::new();
    };
    let is_marker = is_colon(site.node) || is_keyword(site.node);
    if !is_marker || index == 0 || (parent.role == Role::Binder && is_colon(site.node)) {
        return Vec::new();
    }
    let ends = [items(parent.node).len(), index + 2];
    ends.map(|end| parent.with(spliced(parent.node, index..end, [])))
        .into()
}
