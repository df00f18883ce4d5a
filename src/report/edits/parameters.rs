//! Dropping a parameter, a field or a type variable, with the arguments for it.

use crate::library;
use crate::report::syntax::bindings::{Struct, arrow_parts, bound_names, declaration};
use crate::report::syntax::tree::{self, form, head, items, rewritten, spliced, symbol};
use crate::syntax::forms::{Role, Site};
use crate::syntax::reader::{Datum, DatumKind};

/// For a function, a named `let` or a struct, whose calls are known by its name.
pub fn of_named_function(site: &Site) -> Vec<Datum> {
    let parts = items(site.node);
    let (names, list_at) = match (head(site.node), parts, Struct::of(site.node)) {
        (_, _, Some(structure)) => (structure.constructors().into(), Some(structure.fields_at)),
        ("let", [_, name, ..], _) if name.as_symbol().is_some() => {
            let is_bindings = |child: Site| child.role == Role::Bindings;
            (
                vec![name.to_string()],
                site.children().position(is_bindings),
            )
        }
        // A function's header is shaped like its calls.
        ("define", [_, header, ..], _) if !head(header).is_empty() => {
            (vec![head(header).to_owned()], None)
        }
        _ => return Vec::new(),
    };
    let own_list = parts.get(list_at.unwrap_or(1));
    let count = own_list.map_or(0, |it| items(it).len());
    let is_own = |name: &str| names.iter().any(|own| own == name);
    // Counting from the end passes over a parent's fields.
    let dropped = |from_end: usize| {
        let module = match list_at.zip(own_list) {
            Some((at, own)) => site.with(spliced(
                site.node,
                at..at + 1,
                without_last(own, from_end, 0),
            )),
            None => site.root.clone(),
        };
        rewritten(&module, |part| match declaration(part) {
            Some((name, ty)) if is_own(name) => Some(form(
                ":",
                [symbol(name), without_domain(&ty, from_end, None)?],
            )),
            _ if is_own(head(part)) => without_last(part, from_end, 1),
            _ => None,
        })
    };
    (0..count).map(dropped).collect()
}

/// A `lambda` may be called under any name, so all the functions, arrows and
/// calls with as many parameters lose the same one.
pub fn of_arity(site: &Site) -> Vec<Datum> {
    let ("lambda", [_, params, ..]) = (head(site.node), items(site.node)) else {
        return Vec::new();
    };
    let count = items(params).len();
    let bound = bound_names(site.root);
    let is_call = |part: &Datum| match items(part) {
        [_, second, ..] if tree::is_colon(second) => false,
        [callee, arguments @ ..] if arguments.len() == count => match callee.as_symbol() {
            Some(name) => bound.contains(&name) && library::lookup(name).is_none(),
            None => !items(callee).get(1).is_some_and(tree::is_colon),
        },
        _ => false,
    };
    // A binding such as `[x e]` is shaped like a call, and only its role tells.
    let sites = Site::all(site.root);
    let calls = sites
        .iter()
        .filter(|it| matches!(it.role, Role::Code | Role::Binder));
    let calls: Vec<_> = calls
        .filter(|it| is_call(it.node))
        .map(|it| it.node.span)
        .collect();
    let dropped = |from_end| {
        rewritten(site.root, |part| match (head(part), items(part)) {
            ("lambda", [_, own, ..]) if items(own).len() == count => {
                Some(spliced(part, 1..2, without_last(own, from_end, 0)))
            }
            _ if calls.contains(&part.span) && is_call(part) => without_last(part, from_end, 1),
            _ => without_domain(part, from_end, Some(count)),
        })
    };
    (0..count).map(dropped).collect()
}

/// Makes a function or a struct monomorphic.
pub fn of_types(site: &Site) -> Vec<Datum> {
    let parts = items(site.node);
    let is_forall = |part: &Datum| matches!(&part.kind, DatumKind::Keyword(name) if matches!(&**name, "forall" | "∀"));
    let structure = Struct::of(site.node);
    let params_at = structure.as_ref().and_then(|structure| structure.params_at);
    let (variables, plain) = match (head(site.node), parts.iter().position(is_forall), params_at) {
        ("All" | "∀", ..) => (parts.get(1), parts.get(2).cloned()),
        (_, Some(at), _) => (parts.get(at + 1), Some(spliced(site.node, at..at + 2, []))),
        (_, _, Some(at)) => (parts.get(at), Some(spliced(site.node, at..at + 1, []))),
        _ => return Vec::new(),
    };
    let (Some(variables), Some(plain)) = (variables, plain) else {
        return Vec::new();
    };
    let module = site.with(plain);
    let types = Site::all(&module)
        .into_iter()
        .filter(|it| it.role == Role::Type);
    let types: Vec<_> = types.map(|it| it.node.span).collect();
    let name = structure.map(|structure| structure.name);
    let instance = |ty: Datum| {
        rewritten(&module, |part| match items(part) {
            [_, function, ..] if head(part) == "inst" => Some(function.clone()),
            [own, ..] if Some(head(part)) == name && types.contains(&part.span) => {
                Some(own.clone())
            }
            _ => {
                (items(variables).contains(part) && types.contains(&part.span)).then(|| ty.clone())
            }
        })
    };
    tree::read("Any Number String")
        .into_iter()
        .map(instance)
        .collect()
}

/// The list without the item that `from_end` others follow, unless it is among the first `fixed`.
fn without_last(datum: &Datum, from_end: usize, fixed: usize) -> Option<Datum> {
    let index = items(datum).len().checked_sub(from_end + 1)?;
    (index >= fixed).then(|| spliced(datum, index..index + 1, []))
}

fn without_domain(ty: &Datum, from_end: usize, count: Option<usize>) -> Option<Datum> {
    let (mut domain, _) = arrow_parts(ty)?;
    let fits = count.is_none_or(|count| count == domain.len());
    let index = domain.nth_back(from_end).filter(|_| fits)?;
    Some(spliced(ty, index..index + 1, []))
}
