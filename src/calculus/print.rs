//! Types and propositions in Typed Racket's syntax.

mod extended;

use super::{
    Arrow, Atoms, Constant, Constructor, Definitions, Name, Object, Path, Prop, PropKind, Selector,
    Syntax, Type, TypeKind, TypeResult,
};
use crate::stack::grow;
use crate::syntax::reader::build::{form, keyword, list, symbol};
use crate::syntax::reader::{Datum, DatumKind, layout};
use std::fmt;
use std::sync::Arc;

/// Larger types are cut short, since one that doubles at each step has no end.
const MOST_NODES: usize = 20_000;

/// Turns types into datums that [`super::notation`] reads back, where Typed Racket can spell them.
#[derive(Default)]
pub struct Printer<'a> {
    abbreviations: &'a [(Arc<str>, Type)],
    /// The names of the enclosing arrows' parameters, outermost first.
    params: Vec<Vec<Arc<str>>>,
    type_vars: Vec<Vec<Arc<str>>>,
    /// The name of the sequence whose pattern is being printed.
    member: Option<Datum>,
    nodes: usize,
}

impl<'a> Printer<'a> {
    /// A printer that uses the program's own names for types.
    pub fn of(definitions: &'a Definitions) -> Self {
        Self {
            abbreviations: &definitions.abbreviations,
            ..Self::default()
        }
    }

    pub fn ty(&mut self, ty: &Type) -> Datum {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return symbol("...");
        }
        if ty.summary().size > 1
            && let Some((name, _)) = self.abbreviations.iter().find(|(_, named)| named == ty)
        {
            return symbol(name);
        }
        if let Some([write, read]) = ty.as_parameter() {
            let shown = [write.clone(), read.clone()];
            return form(
                "Parameterof",
                self.each(&shown[usize::from(write == read)..]),
            );
        }
        grow(|| match ty.kind() {
            TypeKind::Top => symbol("Any"),
            TypeKind::Unknown => symbol("_"),
            TypeKind::Base(_) | TypeKind::Union(_) => {
                let mut members = base_names(ty.base_atoms());
                let others = ty
                    .members()
                    .iter()
                    .filter(|member| !matches!(member.kind(), TypeKind::Base(_)));
                members.extend(others.map(|member| self.ty(member)));
                match <[Datum; 1]>::try_from(members) {
                    Ok([sole]) => sole,
                    Err(none) if none.is_empty() => symbol("Nothing"),
                    Err(members) => form("U", members),
                }
            }
            TypeKind::Literal(constant) => literal(constant),
            TypeKind::Fun(arrow) => self.arrow(arrow, Vec::new()),
            TypeKind::Intersection(members)
                if members.iter().all(|member| member.as_arrow().is_some()) =>
            {
                form("case->", self.each(members))
            }
            TypeKind::Intersection(members) => form("∩", self.each(members)),
            TypeKind::Data(constructor, args) => self.data(ty, constructor, args),
            TypeKind::Primitive(primitive) => form("Primitive", [symbol(primitive.name)]),
            TypeKind::Var(var) => symbol(var.name()),
            TypeKind::Bound { depth, index } => bound_name(&self.type_vars, *depth, *index),
            TypeKind::All(count, hints, body) => {
                let free = body
                    .free_type_vars()
                    .iter()
                    .map(|var| var.name().clone())
                    .collect();
                let names = distinct_names(
                    (0..*count).map(|index| hints.get(index, "A")),
                    &self.type_vars,
                    free,
                );
                let dots = ty.is_dotted().then(|| symbol("..."));
                let binders = list(names.iter().map(|name| symbol(name)).chain(dots));
                self.type_vars.push(names);
                let body = self.ty(body);
                self.type_vars.pop();
                form("All", [binders, body])
            }
        })
    }

    fn each(&mut self, types: &[Type]) -> Vec<Datum> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    fn data(&mut self, ty: &Type, constructor: &Constructor, args: &[Type]) -> Datum {
        let (head, shown) = match constructor {
            Constructor::Pair => match list_elements(ty) {
                Some(elements) => return form("List", self.each(&elements)),
                None => ("Pairof", args),
            },
            Constructor::Listof => ("Listof", args),
            Constructor::Box => return self.container("Boxof", "BoxTop", args),
            Constructor::Vector => return self.container("Vectorof", "VectorTop", args),
            Constructor::MutableHash => {
                return self.container("Mutable-HashTable", "Mutable-HashTableTop", args);
            }
            Constructor::ImmutableHash => ("Immutable-HashTable", args),
            Constructor::Sequenceof => ("Sequenceof", args),
            Constructor::Family(family) => match super::notation::top_name(*family) {
                Some(top) if family.is_mutable() => {
                    return self.container(family.name(), top, args);
                }
                _ => (family.name(), args),
            },
            Constructor::Values => ("Values", args),
            Constructor::AnyValues => return symbol("AnyValues"),
            Constructor::Types => ("Types", args),
            Constructor::Tuple(_) => return self.tuple(ty),
            Constructor::Keywords(_) => return self.keyword_arrows(ty),
            Constructor::Dependent(_) => return self.dependent_arrow(ty),
            Constructor::Variadic => return self.spread_arrow(ty, Vec::new()),
            Constructor::ValuesOf => {
                return form("Values", args.iter().flat_map(|it| self.dotted(it)));
            }
            Constructor::Each => return form("List", self.dotted(ty)),
            Constructor::Element => return self.member.clone().unwrap_or_else(|| symbol("_")),
            Constructor::Instance(nominal) => return form("Struct", [symbol(nominal.name())]),
            Constructor::Having(selector) => {
                return form(
                    "Having",
                    std::iter::once(selector_name(selector)).chain(self.each(args)),
                );
            }
            Constructor::Struct(nominal)
            | Constructor::Alias(nominal)
            | Constructor::Opaque(nominal)
                if args.is_empty() =>
            {
                return symbol(nominal.name());
            }
            Constructor::Struct(nominal)
            | Constructor::Alias(nominal)
            | Constructor::Opaque(nominal) => (&**nominal.name(), args),
        };
        form(head, self.each(shown))
    }

    fn container(&mut self, head: &str, top: &str, args: &[Type]) -> Datum {
        let (reads, writes) = args.split_at(args.len() / 2);
        if reads.iter().all(Type::is_top) && writes.iter().all(Type::is_bottom) {
            return symbol(top);
        }
        let mut parts = self.each(reads);
        if reads != writes {
            parts.push(keyword("write"));
            parts.extend(self.each(writes));
        }
        form(head, parts)
    }

    /// `further` is written after the parameters.
    fn arrow(&mut self, arrow: &Arrow, further: Vec<Datum>) -> Datum {
        let mut domain = self.each(&arrow.params);
        let rest = arrow.rest.as_ref().map(|rest| [self.ty(rest), symbol("*")]);
        let free = arrow
            .result
            .free_vars()
            .iter()
            .map(|var| var.name().clone())
            .collect();
        let names = distinct_names(
            (0..domain.len()).map(|index| arrow.hints.get(index, "x")),
            &self.params,
            free,
        );
        let result = worth_printing(&arrow.result);
        let tested = tested_type(&result);
        let dependent =
            tested.is_none() && (result.object != Object::Top || result.summary().loose_params > 0);
        if dependent {
            let binders = names
                .iter()
                .zip(domain)
                .map(|(name, ty)| list([symbol(name), symbol(":"), ty]));
            domain = vec![list(binders)];
        }
        self.params.push(names);
        let mut parts: Vec<Datum> = domain
            .into_iter()
            .chain(rest.into_iter().flatten())
            .chain(further)
            .collect();
        parts.push(self.ty(&result.ty));
        if !dependent && !result.is_plain() {
            parts.push(symbol(":"));
        }
        match tested {
            Some(tested) => parts.push(self.ty(tested)),
            None => self.latent(&result, dependent, &mut parts),
        }
        self.params.pop();
        form("->", parts)
    }

    fn latent(&mut self, result: &TypeResult, dependent: bool, parts: &mut Vec<Datum>) {
        for (sign, prop) in [("+", &result.then), ("-", &result.otherwise)] {
            if !prop.is_tt() {
                parts.extend([keyword(sign), self.prop(prop, dependent)]);
            }
        }
        match &result.object {
            Object::Top => {}
            Object::Bottom => parts.extend([keyword("object"), symbol("Bot")]),
            Object::Path(path) => parts.extend([keyword("object"), self.path(path)]),
        }
    }

    /// In the syntax of dependent arrows, or in that of plain ones.
    pub fn prop(&mut self, prop: &Prop, dependent: bool) -> Datum {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return symbol("...");
        }
        grow(|| match prop.kind() {
            PropKind::True => symbol("Top"),
            PropKind::False => symbol("Bot"),
            PropKind::Is(name, ty) if dependent => form(":", [self.name(name), self.ty(ty)]),
            PropKind::IsNot(name, ty) if dependent => form("!", [self.name(name), self.ty(ty)]),
            PropKind::Is(name, ty) => list([self.ty(ty), symbol("@"), self.name(name)]),
            PropKind::IsNot(name, ty) => form("!", [self.ty(ty), symbol("@"), self.name(name)]),
            PropKind::Same(a, b) => form("eq?", [self.path(a), self.path(b)]),
            PropKind::And(p, q) => form("and", [self.prop(p, dependent), self.prop(q, dependent)]),
            PropKind::Or(p, q) => form("or", [self.prop(p, dependent), self.prop(q, dependent)]),
        })
    }

    fn name(&self, name: &Name) -> Datum {
        match name {
            Name::Free(var) => symbol(var.name()),
            Name::Param { depth, index } => bound_name(&self.params, *depth, *index),
        }
    }

    pub fn path(&self, path: &Path) -> Datum {
        path.selectors
            .iter()
            .fold(self.name(&path.root), |inner, selector| {
                list([selector_name(selector), inner])
            })
    }
}

fn selector_name(selector: &Selector) -> Datum {
    match selector {
        Selector::Car => symbol("car"),
        Selector::Cdr => symbol("cdr"),
        Selector::Length => symbol("length"),
        Selector::Field(nominal, index) => symbol(&format!("{}-field-{index}", nominal.name())),
    }
}

fn bound_name(scopes: &[Vec<Arc<str>>], depth: u32, index: u32) -> Datum {
    let name = scopes
        .iter()
        .rev()
        .nth(depth as usize)
        .and_then(|names| names.get(index as usize));
    name.map_or_else(|| symbol(&format!("{depth}:{index}")), |name| symbol(name))
}

/// The hints, numbered where they would capture an enclosing or a free name.
fn distinct_names(
    hints: impl Iterator<Item = Arc<str>>,
    scopes: &[Vec<Arc<str>>],
    free: Vec<Arc<str>>,
) -> Vec<Arc<str>> {
    let mut taken: rustc_hash::FxHashSet<Arc<str>> =
        scopes.iter().flatten().cloned().chain(free).collect();
    let mut suffix = 0;
    hints
        .map(|hint| {
            let mut name = hint.clone();
            while !taken.insert(name.clone()) {
                suffix += 1;
                name = format!("{hint}{suffix}").into();
            }
            name
        })
        .collect()
}

/// The result without what its type already says.
fn worth_printing(result: &TypeResult) -> TypeResult {
    if result.ty.is_bottom() {
        return TypeResult::plain(result.ty.clone());
    }
    let mut shown = result.clone();
    if !result.ty.tags().overlaps(Atoms::FALSE) {
        shown.otherwise = Prop::tt();
    }
    if result.ty.tags() == Atoms::FALSE {
        shown.then = Prop::tt();
    }
    shown
}

/// `A`, if the result is that of a predicate for `A` on the first parameter.
fn tested_type(result: &TypeResult) -> Option<&Type> {
    let (name, true, ty) = result.then.as_atom()? else {
        return None;
    };
    let is_predicate =
        *name == Name::param(0) && result.otherwise.as_atom() == Some((name, false, ty));
    (is_predicate
        && result.object == Object::Top
        && result.ty.summary().loose_params + ty.summary().loose_params == 0)
        .then_some(ty)
}

fn list_elements(mut ty: &Type) -> Option<Vec<Type>> {
    let mut elements = Vec::new();
    while let Some([car, cdr]) = ty.args_of(&Constructor::Pair) {
        elements.push(car.clone());
        ty = cdr;
    }
    matches!(ty.kind(), TypeKind::Base(Atoms::NULL)).then_some(elements)
}

fn literal(constant: &Constant) -> Datum {
    match constant {
        Constant::Number(number) => Datum::from(DatumKind::Number(number.clone())),
        Constant::String(text) => Datum::from(DatumKind::String(text.clone())),
        Constant::Char(character) => Datum::from(DatumKind::Char(*character)),
        Constant::Symbol(name) => form("quote", [symbol(name)]),
        Constant::Keyword(name) => form("quote", [keyword(name)]),
        other => form("U", base_names(other.atom())),
    }
}

/// Names whose union is `atoms`, the largest first.
fn base_names(atoms: Atoms) -> Vec<Datum> {
    let (mut names, mut left) = (Vec::new(), atoms);
    while !left.is_empty() {
        let named = Atoms::names().rev().filter(|(_, set)| set.overlaps(left));
        let inside = named
            .clone()
            .filter(|(_, set)| atoms.contains(*set))
            .max_by_key(|(_, set)| {
                (
                    (*set & left).iter().count(),
                    std::cmp::Reverse(set.iter().count()),
                )
            });
        // Typed Racket has no name for some atoms alone; the least type around them is the closest.
        let Some((name, set)) =
            inside.or_else(|| named.rev().min_by_key(|(_, set)| set.iter().count()))
        else {
            break;
        };
        names.push(symbol(name));
        left = left - *set;
    }
    names
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&layout::line(&Printer::default().ty(self)))
    }
}

impl fmt::Display for Prop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&layout::line(&Printer::default().prop(self, true)))
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl fmt::Debug for Prop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
