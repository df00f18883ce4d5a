//! Types as text and back: written in any of Typed Racket's spellings, and read
//! from the table of primitives and from Typed Racket's messages.

use super::types::{Arrow, Claim, Path, Prop, Shape, Ty};
use super::{Feature, Generator};
use crate::calculus::Atoms;
use crate::stack::grow;
use crate::syntax::forms::is_keyword;
use crate::syntax::reader::{Datum, DatumKind};

const SHAPES: &[(&str, Shape)] = &[
    ("Pairof", Shape::Pair),
    ("List", Shape::List),
    ("Listof", Shape::Listof),
    ("Sequenceof", Shape::Sequence),
    ("Boxof", Shape::Box),
    ("Vectorof", Shape::Vector),
    ("Mutable-Vectorof", Shape::Vector),
    ("Immutable-Vectorof", Shape::Vector),
    ("Mutable-HashTable", Shape::MutableHash),
    ("Immutable-HashTable", Shape::ImmutableHash),
    ("HashTable", Shape::Hash),
    ("∩", Shape::Intersection),
    ("Values", Shape::Values),
];

/// A least named type that holds `atoms`.
pub fn name_of(atoms: Atoms) -> &'static str {
    let holding = Atoms::NAMED.iter().filter(|named| named.1.contains(atoms));
    holding
        .reduce(|least, named| {
            if least.1 != named.1 && least.1.contains(named.1) {
                named
            } else {
                least
            }
        })
        .map_or("Any", |named| named.0)
}

/// `(head item ...)`, without the items that are empty.
pub fn form<T: AsRef<str>>(head: &str, items: impl IntoIterator<Item = T>) -> String {
    let mut text = format!("({head}");
    for item in items.into_iter().filter(|item| !item.as_ref().is_empty()) {
        if text.len() > 1 {
            text.push(' ');
        }
        text.push_str(item.as_ref());
    }
    text + ")"
}

/// The parameters of an arrow whose range is being written.
struct Frame<'a> {
    params: &'a [(String, Ty)],
    is_named: bool,
}

impl Frame<'_> {
    fn index(&self, path: &Path) -> Option<usize> {
        self.params.iter().position(|param| param.0 == path.root)
    }
}

impl Generator<'_> {
    /// A claim about a variable that is out of scope is left out.
    pub fn spell(&self, ty: &Ty) -> String {
        self.spell_within(ty, &mut Vec::new())
    }

    fn spell_within<'a>(&self, ty: &'a Ty, frames: &mut Vec<Frame<'a>>) -> String {
        let mut each = |head: &str, types: &'a [Ty]| {
            form(head, types.iter().map(|ty| self.spell_within(ty, frames)))
        };
        match ty {
            Ty::Any => "Any".into(),
            Ty::Base(atoms) => name_of(*atoms).into(),
            Ty::Literal(text, _) | Ty::Var(text) => text.clone(),
            Ty::Union(members) => match members.as_slice() {
                [Ty::Base(Atoms::FALSE), _] if self.dice.coin() => each("Option", &members[1..]),
                _ => each("U", members),
            },
            Ty::Data(Shape::Struct(name) | Shape::Alias(name), args) if args.is_empty() => {
                name.clone()
            }
            Ty::Data(Shape::Struct(name) | Shape::Alias(name), args) => each(name, args),
            Ty::Data(shape, args) => each(
                SHAPES
                    .iter()
                    .find(|it| it.1 == *shape)
                    .map_or("U", |it| it.0),
                args,
            ),
            Ty::Function(vars, arrows) => {
                let cases: Vec<_> = arrows
                    .iter()
                    .map(|it| self.spell_arrow(it, arrows.len() == 1, frames))
                    .collect();
                let body = if cases.len() == 1 {
                    cases.concat()
                } else {
                    form("case->", cases)
                };
                if vars.is_empty() {
                    body
                } else {
                    format!("(All {} {body})", form("", vars))
                }
            }
        }
    }

    fn spell_arrow<'a>(
        &self,
        arrow: &'a Arrow,
        alone: bool,
        frames: &mut Vec<Frame<'a>>,
    ) -> String {
        let mut domain: Vec<_> = arrow
            .params
            .iter()
            .map(|param| self.spell_within(&param.1, frames))
            .collect();
        // The parameters of an enclosing arrow are spoken of in that arrow's own style.
        let speaks_of = |is_named| {
            let mut outer = frames.iter().filter(|frame| frame.is_named == is_named);
            outer.any(|frame| {
                arrow
                    .claim
                    .paths()
                    .iter()
                    .any(|path| frame.index(path).is_some())
            })
        };
        let is_named = alone
            && arrow.rest.is_none()
            && !domain.is_empty()
            && arrow.result.is_single()
            && (arrow.claim.object.is_some()
                || speaks_of(true)
                || self.has(Feature::NamedParameters) && self.dice.percent(80))
            && !speaks_of(false);
        domain.extend(
            arrow
                .rest
                .iter()
                .map(|rest| self.spell_within(rest, frames) + " *"),
        );
        frames.push(Frame {
            params: &arrow.params,
            is_named,
        });
        let result = self.spell_within(&arrow.result, frames);
        let claim = self.spell_claim(&arrow.claim, is_named, frames);
        frames.pop();
        if is_named {
            let params = arrow
                .params
                .iter()
                .zip(domain)
                .map(|((name, _), ty)| format!("[{name} : {ty}]"));
            return form("->", [form("", params), result, claim]);
        }
        let claim = if claim.is_empty() || arrow.rest.is_some() {
            String::new()
        } else {
            format!(": {claim}")
        };
        match self.dice.percent(15) {
            true => form("", [domain.join(" "), "->".into(), result, claim]),
            false => form("->", [domain.join(" "), result, claim]),
        }
    }

    fn spell_claim(&self, claim: &Claim, is_named: bool, frames: &[Frame]) -> String {
        if let (Prop::Is(true, path, ty), false, Some(own)) = (&claim.then, is_named, frames.last())
            && claim.otherwise == claim.then.negated()
            && path.steps.is_empty()
            && own.params.len() == 1
            && own.index(path).is_some()
        {
            return self.spell(ty);
        }
        let sides = [("#:+", &claim.then), ("#:-", &claim.otherwise)];
        let said = sides.into_iter().filter(|side| *side.1 != Prop::Top);
        let props = said.filter_map(|(key, prop)| {
            Some(format!(
                "{key} {}",
                self.spell_prop(prop, is_named, frames)?
            ))
        });
        let object = claim.object.iter().filter(|_| is_named);
        let object = object
            .filter_map(|path| Some(format!("#:object {}", self.spell_path(path, true, frames)?)));
        props.chain(object).collect::<Vec<_>>().join(" ")
    }

    fn spell_prop(&self, prop: &Prop, is_named: bool, frames: &[Frame]) -> Option<String> {
        let each = |head, parts: &[Prop]| {
            let parts: Option<Vec<_>> = parts
                .iter()
                .map(|part| self.spell_prop(part, is_named, frames))
                .collect();
            Some(form(head, parts?))
        };
        match prop {
            Prop::Top => Some("Top".into()),
            Prop::Bot => Some("Bot".into()),
            Prop::And(parts) => each("and", parts),
            Prop::Or(parts) => each("or", parts),
            Prop::Is(holds, path, ty) => {
                let (path, ty) = (self.spell_path(path, is_named, frames)?, self.spell(ty));
                Some(match (is_named, holds) {
                    (true, true) => format!("(: {path} {ty})"),
                    (true, false) => format!("(! {path} {ty})"),
                    (false, true) => format!("({ty} @ {path})"),
                    (false, false) => format!("(! {ty} @ {path})"),
                })
            }
        }
    }

    fn spell_path(&self, path: &Path, is_named: bool, frames: &[Frame]) -> Option<String> {
        if path.steps.iter().any(|step| step != "car" && step != "cdr") {
            return None;
        }
        let mut binders = frames.iter().rev().enumerate();
        let root = match binders
            .find_map(|(depth, frame)| Some((depth, frame.index(path)?, frame.is_named)))
        {
            Some((0, index, false)) => index.to_string(),
            Some((.., true)) if is_named => path.root.clone(),
            Some((depth, index, _)) => format!("{depth} {index}"),
            None => self.is_in_scope(path).then(|| path.root.clone())?,
        };
        let steps = path.steps.iter().rev().map(|step| format!("{step} "));
        Some(if is_named {
            path.to_string()
        } else {
            steps.collect::<String>() + &root
        })
    }
}

/// Reads a type. A name that it does not know becomes a variable, which may hold anything.
pub fn read_type(datum: &Datum) -> Ty {
    let unknown = || Ty::Var("?".into());
    let literal = |atoms| Ty::Literal(datum.to_string(), atoms);
    grow(|| match &datum.kind {
        DatumKind::Boolean(true) => Ty::Base(Atoms::TRUE),
        DatumKind::Boolean(false) => Ty::Base(Atoms::FALSE),
        DatumKind::Number(number) => literal(Atoms::of_number(number)),
        DatumKind::Symbol(name) => read_name(name),
        DatumKind::List(items) => {
            let Some((head, args)) = items.split_first() else {
                return unknown();
            };
            let types = || {
                args.iter()
                    .take_while(|arg| !is_keyword(arg))
                    .map(read_type)
                    .collect()
            };
            match (head.as_symbol().unwrap_or_default(), args) {
                ("quote", [quoted]) if quoted.as_symbol().is_some() => literal(Atoms::SYMBOL),
                ("U", _) => Ty::Union(types()),
                ("->", _) => Ty::Function(Vec::new(), read_arrow(args).into_iter().collect()),
                ("case->", _) => {
                    let cases = args
                        .iter()
                        .filter_map(|case| read_arrow(case.as_list()?.get(1..)?));
                    Ty::Function(Vec::new(), cases.collect())
                }
                ("All", [vars, body]) => match read_type(body) {
                    Ty::Function(_, arrows) => Ty::Function(
                        vars.as_list()
                            .unwrap_or_default()
                            .iter()
                            .map(Datum::to_string)
                            .collect(),
                        arrows,
                    ),
                    _ => unknown(),
                },
                (head, _) => match SHAPES.iter().find(|it| it.0 == head) {
                    Some((_, shape)) => Ty::Data(shape.clone(), types()),
                    None => unknown(),
                },
            }
        }
        _ => unknown(),
    })
}

/// Typed Racket prints names that no program can write. Each is read as a named type that holds it.
fn read_name(name: &str) -> Ty {
    let wider = name.split("-Not-").next().unwrap_or(name);
    let wider = wider
        .trim_end_matches("-No-NaN")
        .trim_end_matches("-Larger-Than-One");
    let wider = wider.replace("tive-Rational", "tive-Exact-Rational");
    match Atoms::NAMED.iter().find(|named| named.0 == wider) {
        Some(named) => Ty::Base(named.1),
        None if name == "Any" => Ty::Any,
        // Racket CS has no such values.
        None if name.contains("Single-Flonum") => Ty::Base(Atoms::NONE),
        None => Ty::Var(name.into()),
    }
}

/// Of the propositions, only that of a plain predicate is kept.
fn read_arrow(items: &[Datum]) -> Option<Arrow> {
    let end = items
        .iter()
        .position(|item| is_keyword(item) || item.as_symbol() == Some(":"));
    let (types, claim) = items.split_at(end.unwrap_or(items.len()));
    let (result, domain) = types.split_last()?;
    let (domain, rest) = match domain {
        [fixed @ .., rest, star] if star.as_symbol() == Some("*") => (fixed, Some(read_type(rest))),
        _ => (domain, None),
    };
    let params = domain
        .iter()
        .enumerate()
        .map(|(index, param)| (format!("arg{index}"), read_type(param)));
    let claim = match claim {
        [_, tested] if !is_keyword(&claim[0]) => {
            Claim::deciding(Prop::is(&Path::of("arg0"), &read_type(tested)))
        }
        [_, key, tested] if key.to_string() == "#:+" && tested.as_symbol().is_some() => Claim {
            then: Prop::is(&Path::of("arg0"), &read_type(tested)),
            ..Claim::default()
        },
        _ => Claim::default(),
    };
    Some(Arrow {
        params: params.collect(),
        rest,
        result: read_type(result),
        claim,
    })
}
