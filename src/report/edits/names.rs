//! Short names in a fixed order, so that two programs with one bug look alike,
//! and a report tells nothing of the code that it came from.

use crate::library;
use crate::report::syntax::bindings::{Struct, arrow_parts, bound_names, first_name, struct_names};
use crate::report::syntax::tree::{self, head, items, rewritten, symbol};
use crate::syntax::forms::{Role, Site};
use crate::syntax::reader::Datum;
use rustc_hash::{FxHashMap, FxHashSet};

const FUNCTIONS: &[&str] = &["f", "g", "h", "k"];
const VARIABLES: &[&str] = &["x", "y", "z", "w", "v", "u"];
const TYPES: &[&str] = &["A", "B", "C", "D"];
const STRUCTS: &[&str] = &["s", "t"];

/// The module with every name changed; then, in case the program uses a
/// primitive that it also shadows, with those names left alone; then, in case
/// it is an accessor that fails, with the structs left alone too.
pub fn renamed(root: &Datum) -> Vec<Datum> {
    let mut names = bound_names(root);
    let all = with_new_names(root, &names);
    names.retain(|name| library::lookup(name).is_none());
    let unshadowed = with_new_names(root, &names);
    for structure in Site::all(root)
        .iter()
        .filter_map(|site| Struct::of(site.node))
    {
        names.retain(|name| {
            *name != structure.name && structure.field_names().all(|field| field != *name)
        });
    }
    let mut modules = vec![all, unshadowed, with_new_names(root, &names)];
    modules.dedup();
    modules
}

fn with_new_names(root: &Datum, names: &[&str]) -> Datum {
    let sites = Site::all(root);
    let structs: Vec<Struct> = sites
        .iter()
        .filter_map(|site| Struct::of(site.node))
        .collect();
    let functions: FxHashSet<&str> = sites.iter().filter_map(function_name).collect();
    let kept = tree::symbols(root)
        .into_iter()
        .filter(|name| !names.contains(name));
    let mut taken: FxHashSet<String> = kept.map(str::to_owned).collect();
    let mut new_names = FxHashMap::default();
    for &name in names {
        let stock = match name {
            _ if structs.iter().any(|structure| structure.name == name) => STRUCTS,
            _ if name.starts_with(char::is_uppercase) => TYPES,
            _ if functions.contains(name) => FUNCTIONS,
            _ => VARIABLES,
        };
        let numbered = (1..).flat_map(|n| stock.iter().map(move |name| format!("{name}{n}")));
        let mut choices = stock.iter().map(|&name| name.to_owned()).chain(numbered);
        new_names.extend(
            choices
                .find(|new| taken.insert(new.clone()))
                .map(|new| (name.to_owned(), new)),
        );
    }
    let mut derived = Vec::new();
    for structure in &structs {
        let new = |old| new_names.get(old).map_or(old, String::as_str);
        let before = struct_names(structure.name, structure.field_names());
        let after = struct_names(new(structure.name), structure.field_names().map(new));
        derived.extend(before.into_iter().zip(after));
    }
    new_names.extend(derived);
    rewritten(root, |part| Some(symbol(new_names.get(part.as_symbol()?)?)))
}

/// The name that this site calls, defines with a header, or gives a function's type.
fn function_name<'a>(site: &Site<'a>) -> Option<&'a str> {
    match (site.role, items(site.node)) {
        (Role::Code, [_, header, ..]) if head(site.node) == "define" => {
            first_name(header).filter(|_| header.as_symbol().is_none())
        }
        (Role::Code, [callee, ..]) => callee.as_symbol(),
        (Role::Binder, [name, _, ty]) => arrow_parts(ty).and(name.as_symbol()),
        (Role::Binding, [name, .., value]) if head(value) == "lambda" => name.as_symbol(),
        _ => None,
    }
}
