//! Definitions, declarations and functions, taken apart.

use super::tree::{self, form, head, is_colon, is_keyword, items, list, symbol};
use crate::syntax::forms::{Definer, Form, Role, Site};
use crate::syntax::reader::{Datum, DatumKind};

/// A name, its value, and the type that is written beside them.
pub struct Binding<'a> {
    pub name: &'a str,
    pub ty: Option<&'a Datum>,
    pub value: Datum,
}

impl<'a> Binding<'a> {
    /// From `x e` or `x : T e`, as in a `let`.
    pub fn of_parts(parts: &'a [Datum]) -> Option<Self> {
        let (name, rest) = parts.split_first()?;
        let (ty, [value]) = split_annotation(rest) else {
            return None;
        };
        let (name, value) = (name.as_symbol()?, value.clone());
        Some(Self { name, ty, value })
    }

    /// From a `define` or a `define-type`. A function's value is its `lambda`.
    pub fn of_definition(definition: &'a Datum) -> Option<Self> {
        let Form::Definer(Definer::Define | Definer::DefineTyped | Definer::DefineType) =
            Form::of(definition)?
        else {
            return None;
        };
        let parts = items(definition).get(1..)?;
        let (mut header, body) = parts.split_first()?;
        let mut body = body.to_vec();
        while let Some((inner, params)) = items(header).split_first() {
            body = vec![form(
                "lambda",
                [list(params.to_vec())].into_iter().chain(body),
            )];
            header = inner;
            if let Some(name) = inner.as_symbol() {
                let (ty, value) = (None, body.pop()?);
                return Some(Self { name, ty, value });
            }
        }
        Self::of_parts(parts)
    }
}

/// Takes a leading `: T` off `parts`.
pub fn split_annotation(parts: &[Datum]) -> (Option<&Datum>, &[Datum]) {
    match parts {
        [colon, ty, rest @ ..] if is_colon(colon) => (Some(ty), rest),
        _ => (None, parts),
    }
}

/// `[x : T]`.
pub fn typed(name: &Datum, ty: &Datum) -> Datum {
    list([name.clone(), symbol(":"), ty.clone()])
}

/// One expression that runs `body`.
pub fn block(body: &[Datum]) -> Datum {
    match body {
        [sole] => sole.clone(),
        _ => form("let", [list([])].into_iter().chain(body.to_vec())),
    }
}

/// The name and the type in `(: x T)` or `(: f : A -> B)`.
pub fn declaration(datum: &Datum) -> Option<(&str, Datum)> {
    let ty = match items(datum) {
        _ if Form::of(datum) != Some(Form::Definer(Definer::Colon)) => return None,
        [_, _, ty] | [_, _, _, ty] => ty.clone(),
        [_, _, colon, arrow @ ..] if is_colon(colon) => list(arrow.to_vec()),
        _ => return None,
    };
    Some((items(datum).get(1)?.as_symbol()?, ty))
}

/// Where the domain of a prefix or an infix arrow lies among its items, and its range.
pub fn arrow_parts(ty: &Datum) -> Option<(std::ops::Range<usize>, usize)> {
    let parts = items(ty);
    let is_arrow = |part: &Datum| matches!(part.as_symbol(), Some("->" | "→"));
    match parts.iter().position(is_arrow)? {
        0 => {
            let latent = parts
                .iter()
                .position(|part| is_colon(part) || is_keyword(part));
            let range = latent.unwrap_or(parts.len()) - 1;
            (range > 0).then_some((1..range, range))
        }
        arrow => (arrow + 1 < parts.len()).then_some((0..arrow, arrow + 1)),
    }
}

/// A `struct` or a `define-struct`.
pub struct Struct<'a> {
    pub name: &'a str,
    /// The index of its list of type parameters among the form's items.
    pub params_at: Option<usize>,
    pub fields_at: usize,
    pub fields: &'a [Datum],
}

impl<'a> Struct<'a> {
    pub fn of(definition: &'a Datum) -> Option<Self> {
        let Form::Definer(Definer::Struct | Definer::DefineStruct) = Form::of(definition)? else {
            return None;
        };
        let parts = items(definition);
        let fields_at = parts.iter().rposition(|part| part.as_list().is_some())?;
        let has_params = fields_at > 2 && parts.get(1)?.as_list().is_some();
        Some(Self {
            name: first_name(parts.get(1 + usize::from(has_params))?)?,
            params_at: has_params.then_some(1),
            fields_at,
            fields: items(parts.get(fields_at)?),
        })
    }

    pub fn field_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.fields.iter().filter_map(first_name)
    }

    pub fn constructors(&self) -> [String; 2] {
        [self.name.to_owned(), format!("make-{}", self.name)]
    }
}

/// Every name that a struct with this name and these fields may define.
pub fn struct_names<'a>(name: &str, fields: impl Iterator<Item = &'a str>) -> Vec<String> {
    let own = [name.to_owned(), format!("make-{name}"), format!("{name}?")];
    let of_field = |field| [format!("{name}-{field}"), format!("set-{name}-{field}!")];
    own.into_iter().chain(fields.flat_map(of_field)).collect()
}

/// The name in `x`, `[x : T]`, `(f x ...)` or `((f x ...) y ...)`.
pub fn first_name(mut datum: &Datum) -> Option<&str> {
    while let DatumKind::List(parts) | DatumKind::Dotted(parts, _) | DatumKind::Annotation(parts) =
        &datum.kind
    {
        datum = parts.first()?;
    }
    datum.as_symbol()
}

/// The names that a form of a module or of a body defines.
pub fn defined_names(definition: &Datum) -> Vec<String> {
    if let Some(structure) = Struct::of(definition) {
        return struct_names(structure.name, structure.field_names());
    }
    let headers = match (Form::of(definition), items(definition)) {
        (Some(Form::Definer(Definer::DefineValues)), [_, names, ..]) => items(names),
        // A macro's definition, say, which the table does not know.
        (None, _) if !head(definition).starts_with("define") => &[],
        (Some(form), _) if !form.is_definition() => &[],
        (_, [_, option, _, header, ..]) if is_keyword(option) => std::slice::from_ref(header),
        (_, [_, header, ..]) => std::slice::from_ref(header),
        _ => &[],
    };
    headers
        .iter()
        .filter_map(first_name)
        .map(str::to_owned)
        .collect()
}

/// Each name that the module binds anywhere, in the order of the text.
pub fn bound_names(root: &Datum) -> Vec<&str> {
    let binders = Site::all(root)
        .into_iter()
        .filter(|site| site.role == Role::Binder);
    let names = binders.flat_map(|site| match &site.node.kind {
        DatumKind::Dotted(parts, tail) => parts.iter().chain([&**tail]).collect(),
        DatumKind::List(_) => Vec::new(),
        _ => vec![site.node],
    });
    let mut seen = rustc_hash::FxHashSet::default();
    let is_name = |name: &&str| !matches!(*name, ":" | "*");
    names
        .filter_map(first_name)
        .filter(is_name)
        .filter(|name| seen.insert(*name))
        .collect()
}

/// Whether `after` mentions a name that `before` binds, and that it no longer does.
pub fn loses_a_definition(before: &Datum, after: &Datum) -> bool {
    let bound = |root| {
        let locals = bound_names(root).into_iter().map(str::to_owned);
        let defined = tree::subtrees(root).flat_map(defined_names);
        defined.chain(locals).collect::<rustc_hash::FxHashSet<_>>()
    };
    let mentioned = tree::symbols(after);
    (bound(before).difference(&bound(after))).any(|name| mentioned.contains(name.as_str()))
}

/// Extends `chosen` by each of `forms` that mentions a name which a chosen one defines.
pub fn add_users(forms: &[Datum], chosen: &mut [bool]) {
    let mentions = |datum| {
        tree::symbols(datum)
            .into_iter()
            .map(str::to_owned)
            .collect()
    };
    spread(forms, chosen, defined_names, mentions);
}

/// Extends `chosen` by the definitions and declarations that the chosen forms need.
pub fn add_needs(forms: &[Datum], chosen: &mut [bool]) {
    let mentions = |datum| {
        tree::symbols(datum)
            .into_iter()
            .map(str::to_owned)
            .collect()
    };
    spread(forms, chosen, mentions, |datum| match declaration(datum) {
        Some((name, _)) => vec![name.to_owned()],
        None => defined_names(datum),
    });
}

/// Chooses each form that `takes` a name which a chosen form `gives`, until none is left.
fn spread<'a>(
    forms: &'a [Datum],
    chosen: &mut [bool],
    gives: impl Fn(&'a Datum) -> Vec<String>,
    takes: impl Fn(&'a Datum) -> Vec<String>,
) {
    let mut takers = rustc_hash::FxHashMap::<String, Vec<usize>>::default();
    for (index, datum) in forms.iter().enumerate() {
        for name in takes(datum) {
            takers.entry(name).or_default().push(index);
        }
    }
    let seeds = forms.iter().zip(&*chosen).filter(|(_, chosen)| **chosen);
    let mut pending: Vec<String> = seeds.flat_map(|(datum, _)| gives(datum)).collect();
    while let Some(name) = pending.pop() {
        for index in takers.remove(&name).unwrap_or_default() {
            if !std::mem::replace(&mut chosen[index], true) {
                pending.extend(gives(&forms[index]));
            }
        }
    }
}
