//! Replacing an expression or a type by something smaller.

use crate::eval::{self, Limits, Outcome};
use crate::front::builtin;
use crate::report::syntax::bindings::{add_needs, bound_names};
use crate::report::syntax::tree::{self, form, is_literal, items, rewritten, symbol};
use crate::syntax::forms::{Form, Role, Site, is_form};
use crate::syntax::reader::{Datum, DatumKind, Module};

/// How far below a form its replacement may lie: `e` in `(let ([x e]) ...)` is three down.
const DEEPEST_PART: usize = 3;

/// For working out the value of one expression.
const FUEL: u64 = 200_000;

/// Takes a branch, an argument, a body, or a member of a union.
pub fn by_part(site: &Site) -> Vec<Datum> {
    parts(site)
        .into_iter()
        .map(|part| site.with(part))
        .collect()
}

pub fn by_constant(site: &Site) -> Vec<Datum> {
    constants(site)
        .into_iter()
        .map(|constant| site.with(constant))
        .collect()
}

/// Changes all copies of a type at once, as an annotation and its uses must agree.
pub fn everywhere(site: &Site) -> Vec<Datum> {
    let copies = || tree::subtrees(site.root).filter(|part| *part == site.node);
    if site.role != Role::Type || site.node.as_list().is_none() || copies().nth(1).is_none() {
        return Vec::new();
    }
    let replace =
        |new: Datum| rewritten(site.root, |part| (part == site.node).then(|| new.clone()));
    constants(site)
        .into_iter()
        .chain(parts(site))
        .map(replace)
        .collect()
}

/// Replaces an expression that needs only the module's definitions by its value.
pub fn by_value(site: &Site) -> Vec<Datum> {
    if site.role != Role::Code || site.path.len() < 2 || is_literal(site.node) {
        return Vec::new();
    }
    let Some(value) = value_of(site) else {
        return Vec::new();
    };
    let hidden = form("ann", [value.clone(), symbol("Any")]);
    vec![site.with(value), site.with(hidden)]
}

fn value_of(site: &Site) -> Option<Datum> {
    let earlier = items(site.root).get(..*site.path.first()?)?;
    let forms: Vec<Datum> = earlier.iter().chain([site.node]).cloned().collect();
    let mut needed = vec![false; earlier.len()];
    needed.push(true);
    add_needs(&forms, &mut needed);
    let needed = forms.into_iter().zip(needed).filter(|(_, needed)| *needed);
    let (program, diagnostics) = builtin::elaborate(&Module {
        language: "typed/racket".into(),
        language_span: site.node.span,
        forms: needed.map(|(form, _)| form).collect(),
    });
    if !diagnostics.is_empty() {
        return None;
    }
    match eval::run(&program, Limits::with_fuel(FUEL)).outcome {
        Outcome::Value(printed) => tree::read(&printed).pop(),
        _ => None,
    }
}

fn parts(site: &Site) -> Vec<Datum> {
    if !matches!(site.role, Role::Code | Role::Type) || is_form(site.node, Form::is_definition) {
        return Vec::new();
    }
    let mut level: Vec<Site> = site.children().collect();
    let mut found = Vec::new();
    for _ in 0..DEEPEST_PART {
        let fitting = level.iter().filter(|part| can_stand_in(part, site.role));
        found.extend(fitting.map(|part| part.node.clone()));
        level = level.iter().flat_map(Site::children).collect();
    }
    found
}

fn can_stand_in(part: &Site, role: Role) -> bool {
    let is_constructor = || part.path.last() == Some(&0) && part.node.as_symbol().is_some();
    // A number in a type is an index more often than a singleton.
    let is_index = matches!(part.node.kind, DatumKind::Number(_));
    part.role == role && (role == Role::Code || !(is_index || is_constructor()))
}

fn constants(site: &Site) -> Vec<Datum> {
    let is_built_in = |name| !bound_names(site.root).contains(&name);
    match site.role {
        Role::Code | Role::Type if site.node.as_symbol().is_some_and(is_built_in) => Vec::new(),
        Role::Code if site.path.len() > 1 => match &site.node.kind {
            // The optimizer treats floats apart, so one that stays keeps the severity.
            DatumKind::Number(number) if !number.is_exact() => tree::read("0.0 1.0 2.0"),
            _ => tree::read("0 \"\" #t #f 1 '() 'a (void)"),
        },
        Role::Type => tree::read("Any Number String Boolean"),
        _ => Vec::new(),
    }
}
