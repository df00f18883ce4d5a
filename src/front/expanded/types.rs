//! Types, with their names resolved. A part that lamtr lacks becomes an abstract type, so that it
//! costs only the code that looks inside it.

use super::cautions::Caution;
use super::expressions::placed;
use super::lowering::{At, Lowering};
use super::names::{Extent, numbered};
use super::tree::{Key, Kind, Node};
use crate::calculus::notation::{self, Meaning};
use crate::calculus::{Type, TypeVar};
use crate::front::builtin;
use crate::stack::grow;
use crate::syntax::diagnostic::{self, Span};
use crate::syntax::reader::{Datum, DatumKind};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The constructors, besides those of `base-types`, whose parts are all types.
const PLAIN_CONSTRUCTORS: [&str; 3] = ["Parameterof", "Sequenceof", "Instance"];

/// What a type of Typed Racket's own spelling may begin with, other than such a constructor.
const STRUCTURAL: [&str; 9] = ["->", "case->", "U", "∩", "List", "Values", "and", "or", "!"];

/// The words inside such a type that name none.
const PUNCTUATION: [&str; 8] = [":", "@", "*", "...", "car", "cdr", "Top", "Bot"];

/// The built-in names, and `Any` for each struct and alias.
struct Outline<'a>(&'a FxHashMap<Arc<str>, usize>);

impl notation::Names for Outline<'_> {
    fn meaning(&mut self, name: &Arc<str>) -> Option<Meaning> {
        let params = |count: &usize| (0..*count).map(|_| TypeVar::fresh("A")).collect();
        let own = self
            .0
            .get(name)
            .map(|count| Meaning::Known(params(count), Type::top()));
        own.or_else(|| builtin::standard_meaning(name))
    }
}

fn is_known(name: &str) -> bool {
    !matches!(
        builtin::standard_meaning(&name.into()),
        None | Some(Meaning::Foreign | Meaning::Other)
    )
}

pub fn is_arrow(node: &Node) -> bool {
    matches!(node.symbol(), Some("->" | "→"))
}

impl<'e> Lowering<'e> {
    /// Whether the elaborator can read `ty` under these variables, or else will find an error in it.
    pub fn is_expressible(&self, ty: &Datum, vars: &[Datum]) -> bool {
        let at = At(ty.span);
        let closed = at.form("All", [at.list(vars.to_vec()), ty.clone()]);
        let parsed = notation::parse_alone(&closed, &mut Outline(&self.arities));
        // Typed Racket's own types have no errors, and no place of their own.
        parsed
            .err()
            .is_none_or(|fault| fault.kind == diagnostic::Kind::Error && !self.is_foreign(ty))
    }

    /// A written type has parts at different places.
    fn is_foreign(&self, ty: &Datum) -> bool {
        ty.as_list()
            .is_some_and(|parts| parts.iter().all(|part| part.span == ty.span))
    }

    /// `ty`, or an abstract type over `vars` if it cannot be expressed.
    pub fn or_stand_in(&mut self, ty: Datum, vars: &[Datum], label: &str) -> Datum {
        if self.is_expressible(&ty, vars) {
            return ty;
        }
        let label = numbered(&numbered(label, 0), self.abstract_types.len());
        self.stand_in(&label, vars.to_vec(), At(ty.span))
    }

    fn stand_in(&mut self, label: &str, args: Vec<Datum>, at: At) -> Datum {
        let (name, ty) = self.abstract_type(label, args, at);
        self.stand_ins.insert(name);
        ty
    }

    /// The name and the application of the one abstract type with this label and so many arguments.
    fn abstract_type(&mut self, label: &str, args: Vec<Datum>, at: At) -> (Arc<str>, Datum) {
        let known = self.abstract_types.entry((label.to_owned(), args.len()));
        let name = known
            .or_insert_with(|| self.names.take(label, Extent::Import, |_| Vec::new()))
            .clone();
        self.arities.insert(name.clone(), args.len());
        let ty = if args.is_empty() {
            at.symbol(&name)
        } else {
            at.form(&name, args)
        };
        (name, ty)
    }

    /// One of Typed Racket's base types that has no parts.
    pub fn base_type(&mut self, name: &str, at: At) -> Datum {
        if is_known(name) {
            at.symbol(name)
        } else {
            self.abstract_type(name, Vec::new(), at).1
        }
    }

    /// One of Typed Racket's constructors, applied to types.
    pub fn constructed(&mut self, name: &str, args: Vec<Datum>, at: At) -> Datum {
        let has_dots = args
            .iter()
            .any(|arg| arg.as_symbol().is_some_and(|word| word.starts_with("...")));
        let outline = at.form(name, args.iter().map(|_| at.symbol("Any")));
        let parsed = notation::parse_alone(&outline, &mut Outline(&self.arities));
        if has_dots
            || (is_known(name)
                && parsed
                    .err()
                    .is_none_or(|fault| fault.kind == diagnostic::Kind::Error))
        {
            return at.form(name, args);
        }
        // In lamtr a write to a vector that is immutable is well typed, and raises an error.
        match name
            .strip_prefix("Mutable-")
            .filter(|plain| plain.starts_with("Vector"))
        {
            Some(plain) => self.constructed(plain, args, at),
            None => self.stand_in(name, args, at),
        }
    }

    /// A type as the user or a macro wrote it.
    pub fn ty(&mut self, node: &'e Node) -> Datum {
        let at = At(node.span);
        match &node.kind {
            Kind::Identifier(..) => self.unapplied(node),
            Kind::Literal(Some(datum)) => placed(datum, at),
            Kind::Literal(None) => self.unsupported(node.span, "a type that a macro computed"),
            Kind::List(items, tail) => grow(|| self.compound(items, tail.as_deref(), at)),
        }
    }

    /// A list of binders, which are spelled as their uses are.
    pub fn type_variables(&mut self, node: &'e Node) -> Datum {
        match node.items() {
            Some(vars) => At(node.span).list(
                vars.iter()
                    .map(|var| self.type_name(var))
                    .collect::<Vec<_>>(),
            ),
            None => self.type_name(node),
        }
    }

    fn compound(&mut self, items: &'e [Node], tail: Option<&'e Node>, at: At) -> Datum {
        let head = items
            .first()
            .filter(|_| tail.is_none())
            .and_then(|head| self.import(head));
        let is_infix = items.iter().skip(1).any(is_arrow);
        match (
            head.map(|import| (&*import.defined_as, &*import.module)),
            items,
        ) {
            (Some(("quote", _)), [_, quoted]) => return at.form("quote", [quotation(quoted)]),
            (Some(("Opaque", _)), [_, predicate]) => return self.opaque(predicate, at),
            (Some(("All" | "Rec", _)), [head, vars, body @ ..]) => {
                let mut parts = vec![self.type_name(head), self.type_variables(vars)];
                parts.extend(body.iter().map(|part| self.ty(part)).collect::<Vec<_>>());
                return at.list(parts);
            }
            (Some((name, module)), [head, args @ ..])
                if !is_infix
                    && (module == "typed-racket/base-env/base-types"
                        || PLAIN_CONSTRUCTORS.contains(&name))
                    && head
                        .key()
                        .is_some_and(|key| self.bindings[key].definition.is_none()) =>
            {
                let args = args.iter().map(|arg| self.ty(arg)).collect();
                return self.constructed(name, args, at);
            }
            _ => {}
        }
        let mut parts = Vec::new();
        let mut is_subject = false;
        for (index, item) in items.iter().enumerate() {
            let variable = item
                .key()
                .filter(|_| is_subject)
                .and_then(|key| self.names.of(key));
            parts.push(match variable {
                Some(name) => At(item.span).symbol(name),
                None if index == 0 && !is_infix && item.symbol().is_some() => self.type_name(item),
                None => self.ty(item),
            });
            is_subject |= item.symbol() == Some("@");
        }
        match tail {
            Some(tail) => at.datum(DatumKind::Dotted(parts, Box::new(self.ty(tail)))),
            None => at.list(parts),
        }
    }

    /// The values that pass `predicate`, of which nothing else is known.
    fn opaque(&mut self, predicate: &'e Node, at: At) -> Datum {
        let name = predicate.symbol().unwrap_or_default();
        let key = predicate.key().unwrap_or_default();
        let label = numbered(&format!("Opaque-{name}"), key);
        let (name, ty) = self.abstract_type(&label, Vec::new(), at);
        if self.heeds(Caution::Opaque) {
            self.fickle.insert(name);
        }
        ty
    }

    /// A name without arguments. An alias with parameters is then a polymorphic type.
    fn unapplied(&mut self, node: &'e Node) -> Datum {
        let (at, name) = (At(node.span), self.type_name(node));
        let count = name
            .as_symbol()
            .and_then(|name| self.arities.get(name))
            .copied();
        match count.filter(|_| node.key().is_some_and(|key| self.aliases.contains(&key))) {
            Some(count @ 1..) => {
                let vars: Vec<_> = (0..count)
                    .map(|index| at.symbol(&numbered("A", index)))
                    .collect();
                at.form(
                    "All",
                    [
                        at.list(vars.clone()),
                        at.list(std::iter::once(name).chain(vars)),
                    ],
                )
            }
            _ => name,
        }
    }

    /// Type variables go by their spelling, as they do in Typed Racket.
    pub fn type_name(&mut self, node: &'e Node) -> Datum {
        let at = At(node.span);
        let Kind::Identifier(symbol, key) = &node.kind else {
            return self.ty(node);
        };
        let name = key.and_then(|key| match self.import(node) {
            Some(import) => self.imported_type(key, at).or(import.library_name.clone()),
            None if self.own_types.contains(&key) => self.names.of(key).cloned().or_else(|| {
                self.unsupported(
                    node.span,
                    format!("using the local type `{symbol}` before its definition"),
                );
                None
            }),
            None => None,
        });
        at.symbol(name.as_ref().unwrap_or(symbol))
    }

    /// The name of an imported struct or alias, whose definition is then wanted.
    pub fn imported_type(&mut self, key: Key, at: At) -> Option<Arc<str>> {
        let binding = self.bindings.get(key)?;
        let definition = binding.definition.as_ref()?;
        if let Some(name) = binding
            .import
            .as_ref()?
            .library_name
            .as_ref()
            .filter(|name| is_known(name))
        {
            return Some(name.clone());
        }
        if self.names.of(key).is_none() {
            let name = self.name_imported_type(key, definition);
            self.arities.insert(name, definition.params.len());
            self.wanted_types.push((key, at.0));
        }
        self.names.of(key).cloned()
    }

    /// A type that Typed Racket spelled, as `racket/expand-types.rkt` describes, under `vars`.
    pub fn foreign_type(&mut self, node: &'e Node, vars: &[&'e str], at: At) -> Datum {
        let items = match &node.kind {
            Kind::Identifier(symbol, Some(key)) => {
                return match self.imported_type(*key, at) {
                    Some(name) => at.symbol(&name),
                    None => self.stand_in(&numbered(symbol, *key), Vec::new(), at),
                };
            }
            Kind::Identifier(word, None)
                if vars.contains(&&**word) || PUNCTUATION.contains(&&**word) =>
            {
                return at.symbol(word);
            }
            Kind::Identifier(name, None) => return self.base_type(name, at),
            Kind::Literal(datum) => {
                return datum
                    .as_ref()
                    .map_or(at.symbol("Any"), |datum| placed(datum, at));
            }
            Kind::List(items, _) => items.as_slice(),
        };
        let mut all = |parts: &'e [Node], vars: &[&'e str]| -> Vec<_> {
            grow(|| {
                parts
                    .iter()
                    .map(|part| self.foreign_type(part, vars, at))
                    .collect()
            })
        };
        let head = items
            .first()
            .filter(|head| head.key().is_none())
            .and_then(Node::symbol);
        let is_proposition = items.get(1).and_then(Node::symbol) == Some("@");
        match (head.filter(|_| !is_proposition), items) {
            (Some(binder @ ("All" | "Rec" | "Struct-Property")), [_, own, _]) => {
                let own = own.items().unwrap_or(std::slice::from_ref(own));
                let inner: Vec<_> = vars
                    .iter()
                    .copied()
                    .chain(own.iter().filter_map(Node::symbol))
                    .collect();
                at.form(binder, all(&items[1..], &inner))
            }
            (Some(word), _) if vars.contains(&word) && !STRUCTURAL.contains(&word) => {
                at.list(all(items, vars))
            }
            (Some("quote"), [_, quoted]) => {
                at.form("quote", all(std::slice::from_ref(quoted), vars))
            }
            (Some("Opaque"), [_, predicate]) => self.opaque(predicate, at),
            (Some("%opaque"), [_, number, label, args @ ..]) => {
                let args = all(args, vars);
                let name = match (label.literal(), number.literal()) {
                    (Some(DatumKind::String(label)), Some(DatumKind::Number(number))) => {
                        numbered(label, number)
                    }
                    _ => String::new(),
                };
                self.stand_in(&name, args, at)
            }
            (Some(word), [_, parts @ ..]) if STRUCTURAL.contains(&word) => {
                at.form(word, all(parts, vars))
            }
            (Some(name), [_, args @ ..]) => {
                let args = all(args, vars);
                self.constructed(name, args, at)
            }
            _ => at.list(all(items, vars)),
        }
    }

    /// The name, the parameters and the body of a `define-type`. Typed Racket lets a name for an
    /// `All` take arguments.
    fn alias_parts(&self, parts: &'e [Node]) -> Option<(&'e Node, &'e Node, &'e Node)> {
        let [name, body, params] = parts else {
            return None;
        };
        match body.items() {
            Some([all, vars, inner])
                if self.internal_name(all) == Some("All")
                    && params.items()?.is_empty()
                    && self.applied.contains(&name.key()?) =>
            {
                Some((name, vars, inner))
            }
            _ => Some((name, params, body)),
        }
    }

    pub fn name_alias(&mut self, parts: &'e [Node], extent: Extent) -> Option<()> {
        let (name, params, _) = self.alias_parts(parts)?;
        let own = self.names.bind(name.key()?, name.symbol()?, extent);
        self.arities.insert(own, params.items()?.len());
        if parts.get(2)?.items()?.is_empty() {
            self.aliases.insert(name.key()?);
        }
        Some(())
    }

    pub fn own_alias(&mut self, parts: &'e [Node], span: Span, extent: Extent) -> Option<Datum> {
        let (name, params, body) = self.alias_parts(parts)?;
        let (params, mut body) = (self.type_variables(params), self.ty(body));
        let params = params.as_list()?;
        if extent == Extent::Module {
            body = self.or_stand_in(body, params, name.symbol()?);
        }
        Some(alias(self.type_name(name), params, body, At(span)))
    }
}

pub fn alias(name: Datum, params: &[Datum], body: Datum, at: At) -> Datum {
    let header = match params {
        [] => name,
        _ => at.list(std::iter::once(name).chain(params.iter().cloned())),
    };
    at.form("define-type", [header, body])
}

/// The datum that a quoted type spells.
fn quotation(node: &Node) -> Datum {
    let at = At(node.span);
    match &node.kind {
        Kind::Identifier(symbol, _) => at.symbol(symbol),
        Kind::Literal(datum) => datum
            .as_ref()
            .map_or(at.list([]), |datum| placed(datum, at)),
        Kind::List(items, tail) => grow(|| {
            let items = items.iter().map(quotation).collect();
            at.datum(match tail {
                Some(tail) => DatumKind::Dotted(items, Box::new(quotation(tail))),
                None => DatumKind::List(items),
            })
        }),
    }
}
