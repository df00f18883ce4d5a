//! Putting a value, a function or a type where its name was.

use crate::report::syntax::bindings::{
    Binding, arrow_parts, block, declaration as declared, first_name, split_annotation, typed,
};
use crate::report::syntax::tree::{
    form, head, items, list, occurrences, rewritten, spliced, substituted, symbol, weight,
};
use crate::syntax::forms::{Form, Role, Site, is_form};
use crate::syntax::reader::Datum;

/// The most that copies of an inlined value may weigh. More would never be a gain.
const MOST_COPIED: usize = 200;

/// Inlines a `define` or a `define-type` into the body that holds it.
pub fn definition(site: &Site) -> Vec<Datum> {
    let (Some(mut binding), Some((parent, index))) =
        (Binding::of_definition(site.node), site.parent())
    else {
        return Vec::new();
    };
    let mut scope = spliced(parent.node, index..index + 1, []);
    let declaration = find_declaration(&scope, binding.name);
    if let Some((at, ty)) = &declaration {
        scope = spliced(&scope, *at..at + 1, []);
        binding.ty = Some(ty);
    }
    let scopes = match head(site.node) {
        "define" => inlined(&scope, &binding),
        _ => vec![expanded(&scope, &binding)],
    };
    scopes.into_iter().map(|scope| parent.with(scope)).collect()
}

/// Inlines one binding of a `let`.
pub fn let_binding(site: &Site) -> Vec<Datum> {
    let inline = || {
        let binding = Binding::of_parts(items(site.node)).filter(|_| site.role == Role::Binding)?;
        let (bindings, index) = site.parent()?;
        let (whole, at) = bindings
            .parent()
            .filter(|(whole, _)| is_form(whole.node, Form::is_let))?;
        let others = spliced(bindings.node, index..index + 1, []);
        let scope = match items(&others).is_empty() && at == 1 {
            true => block(items(whole.node).get(2..)?),
            false => spliced(whole.node, at..at + 1, [others]),
        };
        Some(
            inlined(&scope, &binding)
                .into_iter()
                .map(|new| whole.with(new))
                .collect(),
        )
    };
    inline().unwrap_or_default()
}

/// Turns the call of a `lambda` into a `let`.
pub fn application(site: &Site) -> Vec<Datum> {
    let reduced = [false, true].map(|annotated| applied(site.node, annotated));
    reduced
        .into_iter()
        .flatten()
        .map(|new| site.with(new))
        .collect()
}

/// Moves the types of `(: f ...)` into the definition of `f`.
pub fn declaration(site: &Site) -> Vec<Datum> {
    let merge = || {
        let (parent, index) = site.parent().filter(|_| head(site.node) == "define")?;
        let header = items(site.node).get(1)?;
        let (at, ty) = find_declaration(parent.node, first_name(header)?)?;
        let (header, result) = match items(header).split_first() {
            None => (header.clone(), ty),
            Some((name, params)) => {
                let (domain, range) = arrow_parts(&ty)?;
                let domain = items(&ty)
                    .get(domain)
                    .filter(|it| it.len() == params.len())?;
                let params = params
                    .iter()
                    .zip(domain)
                    .map(|(param, ty)| typed(param, ty));
                let header = list([name.clone()].into_iter().chain(params));
                (header, items(&ty).get(range)?.clone())
            }
        };
        let merged = spliced(site.node, 1..2, [header, symbol(":"), result]);
        let scope = spliced(parent.node, index..index + 1, [merged]);
        Some(parent.with(spliced(&scope, at..at + 1, [])))
    };
    merge().into_iter().collect()
}

/// Drops `(set! x e)`, and gives `x` the value `e` from the start.
pub fn assignment(site: &Site) -> Vec<Datum> {
    let ("set!", [_, name, value], Some((parent, index))) =
        (head(site.node), items(site.node), site.parent())
    else {
        return Vec::new();
    };
    let module = parent.with(spliced(parent.node, index..index + 1, []));
    let initialised = rewritten(&module, |part| {
        let binding = Binding::of_definition(part).or_else(|| Binding::of_parts(items(part)))?;
        let last = items(part).len() - 1;
        (Some(binding.name) == name.as_symbol())
            .then(|| spliced(part, last..last + 1, [value.clone()]))
    });
    vec![initialised]
}

fn find_declaration(scope: &Datum, name: &str) -> Option<(usize, Datum)> {
    items(scope).iter().enumerate().find_map(|(index, item)| {
        let (own, ty) = declared(item)?;
        (own == name).then_some((index, ty))
    })
}

/// `scope` with the value for the name: without its annotations, then with them.
fn inlined(scope: &Datum, binding: &Binding) -> Vec<Datum> {
    let copies = occurrences(scope, binding.name).saturating_sub(1);
    if copies * weight(&binding.value) > MOST_COPIED {
        return Vec::new();
    }
    let variant = |annotated: bool| {
        let value = match binding.ty.filter(|_| annotated) {
            Some(ty) => form("ann", [binding.value.clone(), ty.clone()]),
            None => binding.value.clone(),
        };
        rewritten(scope, |part| match items(part).first() {
            Some(callee) if *callee == value => applied(part, annotated),
            Some(_) => None,
            None => (part.as_symbol() == Some(binding.name)).then(|| value.clone()),
        })
    };
    let mut variants = vec![variant(false), variant(true)];
    variants.dedup();
    variants
}

/// `scope` with a type alias, which may take parameters, spelled out.
fn expanded(scope: &Datum, alias: &Binding) -> Datum {
    let ("lambda" | "All", [_, params, body]) = (head(&alias.value), items(&alias.value)) else {
        return substituted(scope, alias.name, &alias.value);
    };
    rewritten(scope, |part| {
        let arguments = items(part).get(1..).filter(|_| head(part) == alias.name)?;
        // Nested uses could double the type at each step.
        (weight(part) <= MOST_COPIED).then(|| {
            rewritten(body, |leaf| {
                let index = items(params).iter().position(|param| param == leaf)?;
                arguments.get(index).cloned()
            })
        })
    })
}

fn applied(call: &Datum, annotated: bool) -> Option<Datum> {
    let (callee, arguments) = items(call).split_first()?;
    let ("lambda", [_, params, rest @ ..]) = (head(callee), items(callee)) else {
        return None;
    };
    let params = params
        .as_list()
        .filter(|params| params.len() == arguments.len())?;
    let (result, body) = split_annotation(rest);
    let binding = |(param, argument): (&Datum, &Datum)| {
        let name = param.as_list().unwrap_or(std::slice::from_ref(param));
        list(name.iter().chain([argument]).cloned())
    };
    let bindings = list(params.iter().zip(arguments).map(binding));
    let reduced = match params {
        [] => block(body),
        _ => form("let", [bindings].into_iter().chain(body.to_vec())),
    };
    Some(match result.filter(|_| annotated) {
        Some(ty) => form("ann", [reduced, ty.clone()]),
        None => reduced,
    })
}
