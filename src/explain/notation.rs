//! Types, propositions, objects and judgments as the paper writes them.

use super::names::{Names, subscript};
use crate::calculus::{
    Arrow, Constructor, Definitions, Judgment, Name, Object, Path, Printer, Program, Prop,
    PropKind, Selector, Syntax, Type, TypeKind, TypeResult, Var,
};
use crate::eval::Value;
use crate::stack::grow;
use crate::syntax::reader::layout;

/// A type or a proposition is cut short after this many nodes.
const MOST_NODES: usize = 400;

/// How tightly an operator binds its operands.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Arrow,
    Union,
    Intersection,
    Atom,
}

pub struct Notation<'p> {
    definitions: &'p Definitions,
    names: Names,
    /// The parameters of the enclosing arrows and the variables of the enclosing `∀`s, outermost first.
    params: Vec<Vec<String>>,
    type_vars: Vec<Vec<String>>,
    nodes: usize,
}

impl<'p> Notation<'p> {
    pub fn new(program: &'p Program) -> Self {
        Self {
            definitions: &program.definitions,
            names: Names::of(program),
            params: Vec::new(),
            type_vars: Vec::new(),
            nodes: 0,
        }
    }

    pub fn var(&mut self, var: &Var) -> String {
        self.names.spelling(var)
    }

    pub fn ty(&mut self, ty: &Type) -> String {
        self.nodes = 0;
        self.type_at(Level::Arrow, ty)
    }

    /// `x:A`.
    pub fn binding(&mut self, var: &Var, ty: &Type) -> String {
        self.nodes = 0;
        format!("{}:{}", self.var(var), self.type_at(Level::Union, ty))
    }

    pub fn proposition(&mut self, prop: &Prop) -> String {
        self.nodes = 0;
        self.prop_at(Level::Arrow, prop)
    }

    /// What follows the `⊢`.
    pub fn judgment(&mut self, judgment: &Judgment) -> String {
        self.nodes = 0;
        match judgment {
            Judgment::Typing(term, result) => {
                format!("{} : {}", self.abridged(term), self.result(result))
            }
            Judgment::Proves(prop) => self.proposition(prop),
            Judgment::Subtype(a, b) => format!("{} <: {}", self.ty(a), self.ty(b)),
            Judgment::Subobject(a, b) => format!("{} <: {}", self.object(a), self.object(b)),
            Judgment::Subresult(a, b) => format!("{} <: {}", self.result(a), self.result(b)),
            Judgment::Restrict(a, b, c) => {
                format!("restrict({}, {}) = {}", self.ty(a), self.ty(b), self.ty(c))
            }
            Judgment::Remove(a, b, c) => {
                format!("remove({}, {}) = {}", self.ty(a), self.ty(b), self.ty(c))
            }
        }
    }

    /// Writes one node, in parentheses if it binds more loosely than its place.
    fn node(&mut self, place: Level, write: impl FnOnce(&mut Self) -> (Level, String)) -> String {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return "…".into();
        }
        let (level, text) = grow(|| write(self));
        if level < place {
            format!("({text})")
        } else {
            text
        }
    }

    fn type_at(&mut self, place: Level, ty: &Type) -> String {
        self.node(place, |this| match ty.kind() {
            TypeKind::Top => (Level::Atom, "⊤".into()),
            TypeKind::Base(_) if ty.is_bottom() => (Level::Atom, "⊥".into()),
            TypeKind::Base(_) => base(ty),
            TypeKind::Union(members) => (
                Level::Union,
                this.types_at(Level::Union, members).join(" ∪ "),
            ),
            TypeKind::Intersection(members) => (
                Level::Intersection,
                this.types_at(Level::Atom, members).join(" ∩ "),
            ),
            TypeKind::Fun(arrow) => (Level::Arrow, this.arrow(arrow)),
            TypeKind::Data(constructor, args) => (Level::Atom, this.data(constructor, args)),
            TypeKind::All(count, hints, body) => {
                let free = body
                    .free_type_vars()
                    .iter()
                    .map(|var| var.name().to_string())
                    .collect();
                let names = distinct(
                    (0..*count).map(|index| hints.get(index, "A")),
                    &this.type_vars,
                    free,
                );
                let binders = names.join(" ");
                this.type_vars.push(names);
                let body = this.type_at(Level::Arrow, body);
                this.type_vars.pop();
                (Level::Arrow, format!("∀{binders}. {body}"))
            }
            TypeKind::Bound { depth, index } => {
                (Level::Atom, bound(&this.type_vars, *depth, *index))
            }
            TypeKind::Primitive(primitive) => (Level::Atom, format!("{{{}}}", primitive.name)),
            TypeKind::Literal(constant) => (Level::Atom, Value::from(constant).to_string()),
            TypeKind::Var(_) | TypeKind::Unknown => (Level::Atom, ty.to_string()),
        })
    }

    fn types_at(&mut self, place: Level, types: &[Type]) -> Vec<String> {
        types.iter().map(|ty| self.type_at(place, ty)).collect()
    }

    /// `(x:A) → R`, or `A → R` if `R` does not mention `x`.
    fn arrow(&mut self, arrow: &Arrow) -> String {
        let is_dependent = arrow.result.summary().loose_params > 0;
        let is_bare = !is_dependent && arrow.params.len() == 1 && arrow.rest.is_none();
        let mut domain = self.types_at(Level::Union, &arrow.params);
        let mut names = Vec::new();
        if is_dependent {
            let is_small = arrow.result.summary().size as usize <= MOST_NODES;
            let free = if is_small {
                arrow.result.free_vars()
            } else {
                Vec::new()
            };
            let free = free.iter().map(|var| self.var(var)).collect();
            names = distinct(
                (0..domain.len()).map(|index| arrow.hints.get(index, "x")),
                &self.params,
                free,
            );
            domain = names
                .iter()
                .zip(domain)
                .map(|(name, ty)| format!("{name}:{ty}"))
                .collect();
        }
        domain.extend(
            arrow
                .rest
                .iter()
                .map(|rest| self.type_at(Level::Atom, rest) + "*"),
        );
        self.params.push(names);
        let range = match arrow.result.is_plain() {
            true => self.type_at(Level::Arrow, &arrow.result.ty),
            false => self.result(&arrow.result),
        };
        self.params.pop();
        let domain = domain.join(", ");
        if is_bare {
            format!("{domain} → {range}")
        } else {
            format!("({domain}) → {range}")
        }
    }

    fn data(&mut self, constructor: &Constructor, args: &[Type]) -> String {
        // A container's arguments are the types read, then the types written.
        let (reads, writes) = args.split_at(args.len() / 2);
        let contents = if reads == writes { reads } else { args };
        let (head, shown) = match constructor {
            Constructor::Pair => ("Pairof".into(), args),
            Constructor::Listof => ("Listof".into(), args),
            Constructor::Box => ("Boxof".into(), contents),
            Constructor::Vector => ("Vectorof".into(), contents),
            Constructor::MutableHash => ("Mutable-HashTable".into(), contents),
            Constructor::ImmutableHash => ("Immutable-HashTable".into(), args),
            Constructor::Family(family) => (family.name().into(), contents),
            Constructor::Sequenceof => ("Sequenceof".into(), args),
            Constructor::Tuple(_) => ("Vector".into(), contents),
            Constructor::Keywords(keywords) => {
                let each = keywords
                    .iter()
                    .map(|it| format!("#:{}{}", it.name, if it.required { "" } else { "?" }));
                (
                    format!("Keywords[{}]", each.collect::<Vec<_>>().join(", ")),
                    args,
                )
            }
            Constructor::Dependent(order) => (format!("Dependent{order:?}"), args),
            Constructor::Variadic => ("Variadic".into(), args),
            Constructor::ValuesOf => ("ValuesOf".into(), args),
            Constructor::Each => ("Each".into(), args),
            Constructor::Element => ("Element".into(), args),
            Constructor::AnyValues => ("AnyValues".into(), args),
            Constructor::Types => ("Types".into(), args),
            Constructor::Values => {
                return format!("Values({})", self.types_at(Level::Arrow, args).join(", "));
            }
            Constructor::Struct(nominal)
            | Constructor::Alias(nominal)
            | Constructor::Opaque(nominal) => (nominal.name().to_string(), args),
            Constructor::Instance(nominal) => (format!("Instance({})", nominal.name()), args),
            Constructor::Having(selector) => (format!("Having[{}]", self.selector(selector)), args),
        };
        if shown.is_empty() {
            head
        } else {
            format!("{head}({})", self.types_at(Level::Arrow, shown).join(", "))
        }
    }

    fn result(&mut self, result: &TypeResult) -> String {
        let ty = self.type_at(Level::Arrow, &result.ty);
        let [then, otherwise] =
            [true, false].map(|truthy| self.prop_at(Level::Arrow, result.prop(truthy)));
        format!(
            "({ty}; {then} | {otherwise}; {})",
            self.object(&result.object)
        )
    }

    /// `∨` and `∧` take the levels of `∪` and `∩`.
    fn prop_at(&mut self, place: Level, prop: &Prop) -> String {
        self.node(place, |this| match prop.kind() {
            PropKind::True => (Level::Atom, "TT".into()),
            PropKind::False => (Level::Atom, "FF".into()),
            PropKind::Is(x, ty) => (Level::Atom, this.atom(x, '∈', ty)),
            PropKind::IsNot(x, ty) => (Level::Atom, this.atom(x, '∉', ty)),
            PropKind::Same(a, b) => (Level::Atom, format!("{} ≡ {}", this.path(a), this.path(b))),
            PropKind::And(p, q) => (
                Level::Intersection,
                [p, q]
                    .map(|prop| this.prop_at(Level::Intersection, prop))
                    .join(" ∧ "),
            ),
            PropKind::Or(p, q) => {
                let place = |prop: &Prop| {
                    if matches!(prop.kind(), PropKind::Or(..)) {
                        Level::Union
                    } else {
                        Level::Atom
                    }
                };
                (
                    Level::Union,
                    [p, q]
                        .map(|prop| this.prop_at(place(prop), prop))
                        .join(" ∨ "),
                )
            }
        })
    }

    /// What a type says of a field or a length is said of that path.
    fn atom(&mut self, name: &Name, relation: char, mut ty: &Type) -> String {
        let mut path = Path::from(name.clone());
        while let TypeKind::Data(Constructor::Having(selector), args) = ty.kind()
            && let [part] = args.as_slice()
        {
            path.selectors.push(selector.clone());
            ty = part;
        }
        format!(
            "{} {relation} {}",
            self.path(&path),
            self.type_at(Level::Union, ty)
        )
    }

    fn object(&mut self, object: &Object) -> String {
        match object {
            Object::Top => "⊤".into(),
            Object::Bottom => "⊥".into(),
            Object::Path(path) => self.path(path),
        }
    }

    fn path(&mut self, path: &Path) -> String {
        let root = self.name(&path.root);
        path.selectors.iter().fold(root, |inner, selector| {
            format!("{}({inner})", self.selector(selector))
        })
    }

    pub fn selector(&self, selector: &Selector) -> String {
        match selector {
            Selector::Car => "car".into(),
            Selector::Cdr => "cdr".into(),
            Selector::Length => "length".into(),
            Selector::Field(nominal, index) => {
                let field = self
                    .definitions
                    .structs
                    .get(nominal)
                    .and_then(|it| it.fields.get(*index));
                format!(
                    "{}-{}",
                    nominal.name(),
                    field.map_or("?", |field| &field.name)
                )
            }
        }
    }

    fn name(&mut self, name: &Name) -> String {
        match name {
            Name::Free(var) => self.var(var),
            Name::Param { depth, index } => bound(&self.params, *depth, *index),
        }
    }
}

/// Base types keep Typed Racket's names.
fn base(ty: &Type) -> (Level, String) {
    let spelled = Printer::default().ty(ty);
    match spelled.as_list() {
        Some([_union, members @ ..]) => (
            Level::Union,
            members
                .iter()
                .map(layout::line)
                .collect::<Vec<_>>()
                .join(" ∪ "),
        ),
        _ => (Level::Atom, spelled.to_string()),
    }
}

fn bound(scopes: &[Vec<String>], depth: u32, index: u32) -> String {
    let name = scopes
        .iter()
        .rev()
        .nth(depth as usize)
        .and_then(|names| names.get(index as usize));
    name.map_or_else(|| "?".into(), Clone::clone)
}

/// The hints, with a subscript where they would capture an enclosing or a free name.
fn distinct(
    hints: impl Iterator<Item = impl AsRef<str>>,
    scopes: &[Vec<String>],
    mut taken: Vec<String>,
) -> Vec<String> {
    taken.extend(scopes.iter().flatten().cloned());
    let first_new = taken.len();
    for hint in hints {
        let mut candidates =
            (0..=taken.len()).map(|number| format!("{}{}", hint.as_ref(), subscript(number)));
        let name = candidates.find(|name| !taken.contains(name));
        taken.extend(name);
    }
    taken.split_off(first_new)
}
