//! Types, kept in normal form by their constructors.

use super::summary::{Summary, hash_of};
use super::{
    Atoms, Constant, Family, Hints, Keyword, Nominal, Primitive, Selector, Syntax, TypeResult,
    TypeVar, Var,
};
use crate::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

#[derive(Clone)]
pub struct Type(Arc<Node>);

struct Node {
    kind: TypeKind,
    tags: Atoms,
    hash: u64,
    summary: Summary,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    Top,
    /// A union of base types; the empty one is ⊥.
    Base(Atoms),
    /// Two or more members, none a union. A base member, if any, comes first.
    Union(Vec<Type>),
    Fun(Arrow),
    /// A singleton, as [`Constant::least_type`] makes them.
    Literal(Constant),
    /// Two or more members in order. Of functions, it is `case->`.
    Intersection(Vec<Type>),
    Data(Constructor, Vec<Type>),
    /// Exactly this primitive: a subtype of every type that the table gives it.
    Primitive(Primitive),
    /// The number of variables that it binds, their spellings, and the body.
    All(usize, Hints, Type),
    Var(TypeVar),
    /// A variable of an enclosing `All`, the nearest being at depth 0.
    Bound {
        depth: u32,
        index: u32,
    },
    /// Stands for a term whose error was reported. No derivation contains it.
    Unknown,
}

/// `(x₁:A₁ … xₙ:Aₙ) → R`. The parameters are in scope in the result only.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arrow {
    pub params: Vec<Type>,
    /// The type of each further argument.
    pub rest: Option<Type>,
    pub result: TypeResult,
    pub hints: Hints,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constructor {
    Pair,
    Listof,
    /// The type that reads give, then the type that writes take.
    Box,
    /// The type that reads give, then the type that writes take.
    Vector,
    /// The key and value that reads give, then those that writes take.
    MutableHash,
    ImmutableHash,
    /// The type of each value that one step gives.
    Sequenceof,
    /// Promises, sets, mutable pairs and the like.
    Family(Family),
    /// No value or several. It is the type of results only, and not under ⊤.
    Values,
    /// Any number of values. It takes no arguments.
    AnyValues,
    /// A struct at its type arguments.
    Struct(Nominal),
    /// A struct at unknown type arguments. It takes none.
    Instance(Nominal),
    /// A value that has this field or length, of the one argument's type.
    Having(Selector),
    /// A recursive type, which [`super::Definitions::unfold`] unfolds.
    Alias(Nominal),
    /// A type of which nothing is known, at invariant arguments. It may overlap any other.
    Opaque(Nominal),
    /// A vector of this length: the type that reads of each cell give, then those that writes take.
    Tuple(usize),
    /// A procedure: the type of each keyword's argument, then its type once it has those.
    Keywords(Arc<[Keyword]>),
    /// A procedure, by its type when it is curried in this order.
    Dependent(Arc<[usize]>),
    /// A procedure: the list of its further arguments, then the arrow of the first ones.
    Variadic,
    /// A list: the pattern of an element's type, then the variable of a sequence.
    Each,
    /// As many values as a list of the one argument's type has elements.
    ValuesOf,
    /// In the pattern of the nearest `Each`, the member of its sequence.
    Element,
    /// The sequence that instantiates a dotted variable.
    Types,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variance {
    Covariant,
    Contravariant,
    Invariant,
    /// Of a parameter that its definition never uses.
    Unused,
}

impl Constructor {
    pub fn variance(&self, index: usize) -> Variance {
        match self {
            Self::Box | Self::Vector if index == 1 => Variance::Contravariant,
            Self::MutableHash if index >= 2 => Variance::Contravariant,
            Self::Family(family) => family.variance(index),
            Self::Struct(nominal) | Self::Alias(nominal) => nominal.variance(index),
            Self::Opaque(_) | Self::Types => Variance::Invariant,
            Self::Each if index == 1 => Variance::Invariant,
            Self::Variadic if index == 0 => Variance::Contravariant,
            Self::Tuple(length) if index >= *length => Variance::Contravariant,
            Self::Keywords(keywords) if index < keywords.len() => Variance::Contravariant,
            _ => Variance::Covariant,
        }
    }

    fn tags(&self) -> Atoms {
        match self {
            Self::Pair => Atoms::PAIR,
            Self::Listof | Self::Each | Self::Having(Selector::Length) => Atoms::PAIR | Atoms::NULL,
            Self::Box => Atoms::BOX,
            Self::Vector | Self::Tuple(_) => Atoms::VECTOR,
            Self::Keywords(_) | Self::Dependent(_) | Self::Variadic => Atoms::PROCEDURE,
            Self::MutableHash => Atoms::MUTABLE_HASH,
            Self::ImmutableHash => Atoms::IMMUTABLE_HASH,
            Self::Family(family) => family.tags(),
            Self::Values => Atoms::VALUES,
            Self::AnyValues | Self::ValuesOf => Atoms::ANY | Atoms::VALUES,
            _ if self.structure().is_some_and(Nominal::is_callable) => Atoms::PROCEDURE,
            _ if self.structure().is_some_and(Nominal::is_foreign) => {
                Atoms::STRUCT | Atoms::PROCEDURE | Atoms::PORT | Atoms::PROMISE | Atoms::SET
            }
            Self::Struct(_) | Self::Instance(_) | Self::Having(_) => Atoms::STRUCT,
            Self::Sequenceof => Atoms::ANY - Atoms::BOOLEAN - Atoms::PROCEDURE,
            Self::Alias(_) | Self::Opaque(_) | Self::Element | Self::Types => Atoms::ANY,
        }
    }

    /// Whether its arguments describe other values than the whole: parts, arguments or results.
    pub fn is_guard(&self) -> bool {
        !matches!(
            self,
            Self::Alias(_)
                | Self::Opaque(_)
                | Self::Types
                | Self::Keywords(_)
                | Self::Dependent(_)
                | Self::Variadic
        )
    }

    /// See [`Nominal::homes`].
    pub fn homes(&self) -> &[Var] {
        match self {
            Self::Alias(nominal) => nominal.homes(),
            _ => self.structure().map_or(&[], Nominal::homes),
        }
    }

    /// The struct that every value of the constructed type is an instance of.
    pub fn structure(&self) -> Option<&Nominal> {
        match self {
            Self::Struct(nominal)
            | Self::Instance(nominal)
            | Self::Having(Selector::Field(nominal, _)) => Some(nominal),
            _ => None,
        }
    }
}

impl Arrow {
    pub fn new(params: Vec<Type>, result: TypeResult) -> Self {
        Self {
            params,
            rest: None,
            result,
            hints: Hints::default(),
        }
    }

    pub fn takes(&self, count: usize) -> bool {
        count == self.params.len() || (count > self.params.len() && self.rest.is_some())
    }

    /// The calls with no further argument, and those with at least one.
    pub fn split_rest(&self) -> Option<[Type; 2]> {
        let mut longer = self.clone();
        longer.params.push(self.rest.clone()?);
        Some([
            Self {
                rest: None,
                ..self.clone()
            }
            .into(),
            longer.into(),
        ])
    }

    /// The type of the list of all arguments but the first `count`. It ends in `further`, if that is given.
    pub fn arguments_after(&self, count: usize, further: Option<&Type>) -> Type {
        let tail = further
            .cloned()
            .or_else(|| self.rest.clone().map(Type::listof));
        let tail = tail.unwrap_or_else(|| Type::base(Atoms::NULL));
        (self.params.iter().skip(count)).rfold(tail, |cdr, car| Type::pair(car.clone(), cdr))
    }

    /// The type of the argument at `index`.
    pub fn param(&self, index: usize) -> Option<&Type> {
        self.params.get(index).or(self.rest.as_ref())
    }
}

impl From<Arrow> for Type {
    fn from(arrow: Arrow) -> Self {
        Self::new(TypeKind::Fun(arrow))
    }
}

impl Type {
    /// Wraps a kind that is already in normal form.
    pub(super) fn new(kind: TypeKind) -> Self {
        let all = |types: &[Type]| {
            types
                .iter()
                .fold(Summary::LEAF, |sum, ty| sum.with(ty.summary()))
        };
        let (tags, summary) = match &kind {
            TypeKind::Top => (Atoms::ANY, Summary::LEAF),
            TypeKind::Base(atoms) => (*atoms, Summary::LEAF),
            TypeKind::Literal(constant) => (constant.atom(), Summary::LEAF),
            TypeKind::Primitive(_) => (Atoms::PROCEDURE, Summary::LEAF),
            TypeKind::Union(members) => (
                members
                    .iter()
                    .fold(Atoms::NONE, |tags, ty| tags | ty.tags()),
                all(members),
            ),
            TypeKind::Intersection(members) => (
                members
                    .iter()
                    .fold(Atoms::ANY | Atoms::VALUES, |tags, ty| tags & ty.tags()),
                all(members),
            ),
            TypeKind::Data(constructor, args) => {
                let mut summary = all(args).with_vars(constructor.homes());
                if matches!(constructor, Constructor::Each | Constructor::Element) {
                    summary.has_dots = true;
                    summary.loose_element = *constructor == Constructor::Element;
                }
                (constructor.tags(), summary)
            }
            TypeKind::Fun(arrow) => {
                let mut result = arrow.result.summary();
                result.loose_params = result.loose_params.saturating_sub(1);
                (
                    Atoms::PROCEDURE,
                    all(&arrow.params)
                        .with(all(arrow.rest.as_slice()))
                        .with(result),
                )
            }
            TypeKind::All(_, _, body) => {
                let mut summary = body.summary().with(Summary::LEAF);
                summary.loose_types = summary.loose_types.saturating_sub(1);
                (body.tags(), summary)
            }
            TypeKind::Var(_) => (
                Atoms::ANY,
                Summary::LEAF.edited(|leaf| leaf.has_type_vars = true),
            ),
            TypeKind::Bound { depth, .. } => (
                Atoms::ANY,
                Summary::LEAF.edited(|leaf| leaf.loose_types = depth + 1),
            ),
            TypeKind::Unknown => (
                Atoms::ANY,
                Summary::LEAF.edited(|leaf| leaf.has_unknown = true),
            ),
        };
        let hash = match &kind {
            TypeKind::Union(members) => members
                .iter()
                .fold(0, |sum: u64, ty| sum.wrapping_add(ty.0.hash)),
            _ => hash_of(&kind),
        };
        Self(Arc::new(Node {
            kind,
            tags,
            hash,
            summary,
        }))
    }

    pub fn kind(&self) -> &TypeKind {
        &self.0.kind
    }

    /// Atoms that hold every value of the type. Exact for a base type.
    pub fn tags(&self) -> Atoms {
        self.0.tags
    }

    pub(super) fn cached_summary(&self) -> Summary {
        self.0.summary
    }

    pub fn top() -> Self {
        thread_local!(static TOP: Type = Type::new(TypeKind::Top));
        TOP.with(Self::clone)
    }

    pub fn bottom() -> Self {
        Self::base(Atoms::NONE)
    }

    pub fn any_values() -> Self {
        Self::data(Constructor::AnyValues, Vec::new())
    }

    pub fn unknown() -> Self {
        Self::new(TypeKind::Unknown)
    }

    /// The base type of those of the atoms that base types may hold.
    pub fn base(atoms: Atoms) -> Self {
        /// A program uses a few base types over and over.
        const MOST_KEPT: usize = 1_024;
        thread_local!(static KEPT: RefCell<FxHashMap<Atoms, Type>> = RefCell::default());
        KEPT.with_borrow_mut(|kept| {
            if kept.len() > MOST_KEPT {
                kept.clear();
            }
            let make = || Self::new(TypeKind::Base(atoms & Atoms::BASE));
            kept.entry(atoms).or_insert_with(make).clone()
        })
    }

    pub fn var(var: &TypeVar) -> Self {
        Self::new(TypeKind::Var(var.clone()))
    }

    pub fn primitive(primitive: Primitive) -> Self {
        Self::new(TypeKind::Primitive(primitive))
    }

    pub fn union(types: impl IntoIterator<Item = Self>) -> Self {
        let mut atoms = Atoms::NONE;
        let mut members = Vec::new();
        for ty in types {
            for member in ty.members() {
                match member.kind() {
                    TypeKind::Unknown => return member.clone(),
                    TypeKind::Base(more) => atoms = atoms | *more,
                    _ => members.push(member.clone()),
                }
            }
        }
        if members.iter().any(Self::is_top) {
            atoms = Atoms::NONE;
            members.retain(|member| member.is_top() || !member.is_single());
        }
        members.retain(|member| {
            !(matches!(member.kind(), TypeKind::Literal(_)) && atoms.contains(member.tags()))
        });
        drop_repeats(&mut members);
        if !atoms.is_empty() || members.is_empty() {
            members.insert(0, Self::base(atoms));
        }
        Self::sole_or(members, TypeKind::Union)
    }

    pub fn intersection(types: impl IntoIterator<Item = Self>) -> Self {
        let mut members = Vec::new();
        for ty in types {
            match ty.kind() {
                TypeKind::Top => {}
                TypeKind::Unknown | TypeKind::Base(Atoms::NONE) => return ty,
                _ => members.extend_from_slice(ty.conjuncts()),
            }
        }
        drop_repeats(&mut members);
        if members.is_empty() {
            Self::top()
        } else {
            Self::sole_or(members, TypeKind::Intersection)
        }
    }

    fn sole_or(members: Vec<Self>, several: fn(Vec<Self>) -> TypeKind) -> Self {
        match members.as_slice() {
            [sole] => sole.clone(),
            _ => Self::new(several(members)),
        }
    }

    pub fn data(constructor: Constructor, args: Vec<Self>) -> Self {
        match (&constructor, args.as_slice()) {
            (Constructor::Pair | Constructor::Having(_), _) if args.iter().any(Self::is_bottom) => {
                Self::bottom()
            }
            (Constructor::Values, [sole]) => sole.clone(),
            (Constructor::ValuesOf, [list]) if let Some(values) = Self::expanded_values(list) => {
                values
            }
            (Constructor::Each, [pattern, sequence])
                if let Some(list) = Self::expanded_each(pattern, sequence) =>
            {
                list
            }
            (Constructor::Variadic, [further, arrow])
                if let Some(longer) = Self::expanded_variadic(further, arrow) =>
            {
                longer
            }
            _ => Self::new(TypeKind::Data(constructor, args)),
        }
    }

    pub fn pair(car: Self, cdr: Self) -> Self {
        Self::data(Constructor::Pair, vec![car, cdr])
    }

    pub fn listof(element: Self) -> Self {
        Self::data(Constructor::Listof, vec![element])
    }

    /// `(List A ...)`.
    pub fn list(elements: impl DoubleEndedIterator<Item = Self>) -> Self {
        elements
            .rev()
            .fold(Self::base(Atoms::NULL), |cdr, car| Self::pair(car, cdr))
    }

    /// `HashTable`, mutable or not: the key and value that reads give, and those that writes take.
    pub fn hash_table(reads: &[Self], writes: &[Self]) -> Self {
        Self::union([
            Self::data(Constructor::MutableHash, [reads, writes].concat()),
            Self::data(Constructor::ImmutableHash, reads.to_vec()),
        ])
    }

    /// The values whose part at `selectors` exists and is of type `part`.
    pub fn having(selectors: &[Selector], part: Self) -> Self {
        selectors
            .iter()
            .rev()
            .fold(part, |part, selector| match selector {
                Selector::Car => Self::pair(part, Self::top()),
                Selector::Cdr => Self::pair(Self::top(), part),
                _ => Self::data(Constructor::Having(selector.clone()), vec![part]),
            })
    }

    /// An arrow that says nothing beyond the type of its result.
    pub fn plain_arrow(params: Vec<Self>, result: Self) -> Self {
        Arrow::new(params, TypeResult::plain(result)).into()
    }

    /// `(x:⊤) → (Bool; x∈A | x∉A; ⊤)`, for a type without loose parameters.
    pub fn predicate(tested: Self) -> Self {
        Arrow::new(vec![Self::top()], TypeResult::of_test(tested)).into()
    }

    /// The members of a union, or the type itself.
    pub fn members(&self) -> &[Self] {
        match self.kind() {
            TypeKind::Union(members) => members,
            _ => std::slice::from_ref(self),
        }
    }

    /// The members of an intersection, or the type itself.
    pub fn conjuncts(&self) -> &[Self] {
        match self.kind() {
            TypeKind::Intersection(members) => members,
            _ => std::slice::from_ref(self),
        }
    }

    /// The atoms of the base member: the type holds all of their values.
    pub fn base_atoms(&self) -> Atoms {
        match self.members().first().map(Self::kind) {
            Some(TypeKind::Base(atoms)) => *atoms,
            _ => Atoms::NONE,
        }
    }

    /// The arguments, if `constructor` made this type.
    pub fn args_of(&self, constructor: &Constructor) -> Option<&[Self]> {
        match self.kind() {
            TypeKind::Data(own, args) if own == constructor => Some(args),
            _ => None,
        }
    }

    pub fn as_arrow(&self) -> Option<&Arrow> {
        match self.kind() {
            TypeKind::Fun(arrow) => Some(arrow),
            _ => None,
        }
    }

    pub fn is_top(&self) -> bool {
        matches!(self.kind(), TypeKind::Top)
    }

    pub fn is_bottom(&self) -> bool {
        matches!(self.kind(), TypeKind::Base(Atoms::NONE))
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self.kind(), TypeKind::Unknown)
    }

    /// Whether a term of this type returns exactly one value.
    pub fn is_single(&self) -> bool {
        !self.tags().overlaps(Atoms::VALUES)
    }

    /// Whether the outermost constructors alone show that no value has both types.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        !self.tags().overlaps(other.tags())
            || match (self.kind(), other.kind()) {
                (TypeKind::Literal(a), TypeKind::Literal(b)) => a != b,
                (
                    TypeKind::Data(Constructor::Tuple(a), _),
                    TypeKind::Data(Constructor::Tuple(b), _),
                ) => a != b,
                (TypeKind::Data(a, _), TypeKind::Data(b, _)) => {
                    match (a.structure(), b.structure()) {
                        (Some(a), Some(b)) if a.is_foreign() || b.is_foreign() => false,
                        (Some(a), Some(b)) => !a.descends_from(b) && !b.descends_from(a),
                        _ => false,
                    }
                }
                _ => false,
            }
    }
}

fn drop_repeats(members: &mut Vec<Type>) {
    if members.len() > 1 {
        let mut seen = FxHashSet::default();
        members.retain(|member| seen.insert(member.clone()));
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        let same_kind = || match (self.kind(), other.kind()) {
            (TypeKind::Union(a), TypeKind::Union(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(x, y)| x == y || b.contains(x))
            }
            (a, b) => a == b,
        };
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && grow(same_kind))
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.summary.is_large() {
            grow(|| self.kind = TypeKind::Top);
        }
    }
}
