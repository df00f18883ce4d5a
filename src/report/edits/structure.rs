//! Trading one kind of form for a plainer one.

use crate::report::syntax::bindings::{Struct, block};
use crate::report::syntax::tree::{
    self, form, head, is_literal, items, list, rewritten, spliced, symbol,
};
use crate::syntax::forms::{Form, Role, Site, is_form};
use crate::syntax::reader::Datum;

/// The types, constructors and readers of the containers that may hold one value.
const CONTAINERS: [&[&str]; 3] = [
    &["Boxof", "box", "unbox"],
    &["Listof", "List", "list", "car", "first", "list-ref"],
    &["Vectorof", "vector", "vector-ref"],
];

/// How many of a sequence's values are tried for a loop's one pass.
const MOST_ELEMENTS: usize = 6;

/// Moves the body of a `begin`, a `when` or a `let` into the body around it.
pub fn flatten(site: &Site) -> Vec<Datum> {
    let parts = items(site.node);
    let body: Vec<Datum> = match (head(site.node), parts) {
        ("begin", [_, body @ ..]) | ("when" | "unless", [_, _, body @ ..]) => body.to_vec(),
        (_, [_, bindings, body @ ..]) if is_form(site.node, Form::is_let) => {
            let define = |binding: &Datum| form("define", items(binding).to_vec());
            items(bindings)
                .iter()
                .map(define)
                .chain(body.to_vec())
                .collect()
        }
        _ => return Vec::new(),
    };
    let flattened =
        |(parent, index): (Site, _)| parent.with(spliced(parent.node, index..index + 1, body));
    site.parent().map(flattened).into_iter().collect()
}

/// One pass of a loop, as a `let*`. Each variable takes a value that is written in its sequence.
pub fn unroll(site: &Site) -> Vec<Datum> {
    if !is_form(site.node, Form::is_loop) {
        return Vec::new();
    }
    let children: Vec<Site> = site.children().collect();
    let with_role = |role| children.iter().filter(move |child| child.role == role);
    let mut lists = with_role(Role::Bindings);
    let accumulators = head(site.node)
        .ends_with("/fold")
        .then(|| lists.next())
        .flatten();
    let accumulators = accumulators.map_or(&[][..], |list| items(list.node));
    let clauses: Vec<Site> = lists.flat_map(Site::children).collect();
    let pass = |choice: usize| {
        let binding = |clause: &Site| {
            let last = items(clause.node).len().checked_sub(1)?;
            let values = elements(items(clause.node).last()?);
            let value = values.get(choice).or(values.last())?.clone();
            (clause.role == Role::Binding).then(|| spliced(clause.node, last..last + 1, [value]))
        };
        let bindings = list(
            accumulators
                .iter()
                .cloned()
                .chain(clauses.iter().filter_map(binding)),
        );
        let body = with_role(Role::Code).map(|part| part.node.clone());
        site.with(form("let*", [bindings].into_iter().chain(body)))
    };
    let mut passes: Vec<Datum> = (0..MOST_ELEMENTS).map(pass).collect();
    passes.dedup();
    passes
}

/// Guesses at a sequence's values.
fn elements(sequence: &Datum) -> Vec<Datum> {
    match (head(sequence), items(sequence)) {
        ("in-list" | "in-vector" | "ann", [_, inner, ..]) => crate::stack::grow(|| elements(inner)),
        ("list" | "vector", [_, values @ ..]) => values.to_vec(),
        ("quote", [_, data]) => {
            let quoted = |item: &Datum| match is_literal(item) {
                true => item.clone(),
                false => form("quote", [item.clone()]),
            };
            items(data).iter().map(quoted).collect()
        }
        _ => [tree::read("0 1"), vec![form("car", [sequence.clone()])]].concat(),
    }
}

/// Passes a value on by itself, where it went into a container or a struct and out again.
pub fn unwrap(site: &Site) -> Vec<Datum> {
    let contents = |module: &Datum, names: &[&str]| {
        rewritten(module, |part| {
            items(part)
                .get(1)
                .filter(|_| names.contains(&head(part)))
                .cloned()
        })
    };
    if let Some(names) = CONTAINERS
        .iter()
        .find(|names| names.contains(&head(site.node)))
    {
        return vec![contents(site.root, names)];
    }
    let unwrapped = || {
        let (structure, (parent, index)) = (Struct::of(site.node)?, site.parent()?);
        let [[field, _, ty]] = structure.fields.iter().map(items).collect::<Vec<_>>()[..] else {
            return None;
        };
        let [constructor, maker] = structure.constructors();
        let accessor = format!("{}-{field}", structure.name);
        let module = parent.with(spliced(parent.node, index..index + 1, []));
        let module = contents(&module, &[&constructor, &maker, &accessor]);
        Some(tree::substituted(&module, structure.name, ty))
    };
    unwrapped().into_iter().collect()
}

/// `if` or `when` for a `cond`, `let` for `let:`, a call for an `apply`, `for` for
/// its variants, and a header for a defined `lambda`.
pub fn simpler_form(site: &Site) -> Vec<Datum> {
    let simpler = match (head(site.node), items(site.node)) {
        (name, [own, ..]) if name != ":" && own.as_symbol().is_some_and(|it| it.ends_with(':')) => {
            Some(spliced(site.node, 0..1, [symbol(name)]))
        }
        ("cond", [_, first, second]) if head(second) == "else" => {
            let branches = items(first).split_first().zip(items(second).get(1..));
            branches.map(|((test, then), otherwise)| {
                form("if", [test.clone(), block(then), block(otherwise)])
            })
        }
        ("cond", [_, sole]) => Some(form("when", items(sole).to_vec())),
        ("define", [_, name, value]) if name.as_symbol().is_some() => with_header(name, value),
        ("apply", [_, call @ .., last]) if matches!(head(last), "list" | "quote") => {
            Some(list([call.to_vec(), elements(last)].concat()))
        }
        (name, _) if name != "for" && matches!(Form::of(site.node), Some(Form::For { .. })) => {
            plain_loop(site)
        }
        ("case-lambda", [_, clause]) => Some(form("lambda", items(clause).to_vec())),
        _ => None,
    };
    simpler.into_iter().map(|new| site.with(new)).collect()
}

/// The loop's clauses and body under a `for`, which gathers nothing.
fn plain_loop(site: &Site) -> Option<Datum> {
    let clauses = site
        .children()
        .filter(|child| child.role == Role::Bindings)
        .last()?;
    let body = site.children().filter(|child| child.role == Role::Code);
    let parts = [clauses].into_iter().chain(body);
    Some(form("for", parts.map(|part| part.node.clone())))
}

/// Gives a `lambda` that is called on the spot a definition of its own.
pub fn name_function(site: &Site) -> Vec<Datum> {
    let named = || {
        let callee = items(site.node)
            .first()
            .filter(|callee| head(callee) == "lambda")?;
        let taken = tree::symbols(site.root);
        let name = symbol(
            &(1..)
                .map(|n| format!("f{n}"))
                .find(|name| !taken.contains(&**name))?,
        );
        let definition = with_header(&name, callee)?;
        let module = site.with(spliced(site.node, 0..1, [name]));
        let at = *site.path.first()?;
        Some(spliced(&module, at..at, [definition]))
    };
    named().into_iter().collect()
}

/// Declares each variable whose value is a constant to be of type `Any`, which
/// shows that the bug owes nothing to the constant's own type.
pub fn with_constants_hidden(root: &Datum) -> Datum {
    let is_bare_constant = |site: &Site| match (site.role, items(site.node)) {
        (Role::Binding, [name, value]) => name.as_symbol().is_some() && is_literal(value),
        (Role::Code, [_, name, value]) if head(site.node) == "define" => {
            name.as_symbol().is_some() && is_literal(value)
        }
        _ => false,
    };
    Site::all(root)
        .into_iter()
        .filter(is_bare_constant)
        .fold(root.clone(), |module, site| {
            let last = items(site.node).len() - 1;
            tree::replaced(
                &module,
                &site.path,
                spliced(site.node, last..last, tree::read(": Any")),
            )
        })
}

fn with_header(name: &Datum, lambda: &Datum) -> Option<Datum> {
    let ("lambda", [_, params, body @ ..]) = (head(lambda), items(lambda)) else {
        return None;
    };
    let header = list([name].into_iter().chain(params.as_list()?).cloned());
    Some(form("define", [header].into_iter().chain(body.to_vec())))
}
