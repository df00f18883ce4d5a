//! A program's structs and recursive types, and the facts that follow from them.

use super::names::unique_id;
use super::standard_structs::Structs;
use super::{
    Arrow, Atoms, Constant, Constructor, Family, Name, Path, Selector, Syntax, Type, TypeKind,
    TypeResult, TypeVar, Var, Variance,
};
use crate::stack::grow;
use crate::syntax::number::Number;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// The identity of a struct or of a recursive type, equal only to its own clones.
#[derive(Clone, Debug)]
pub struct Nominal(Arc<Header>);

#[derive(Debug)]
struct Header {
    id: u64,
    name: Arc<str>,
    parent: Option<Nominal>,
    homes: Vec<Var>,
    sort: Sort,
    variances: OnceLock<Vec<Variance>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sort {
    Plain,
    Prefab,
    /// A struct whose instances are procedures.
    Callable,
    /// A struct whose instances may be procedures, ports or instances of any other struct too.
    Foreign,
    /// An opaque type whose predicate may change its answer. It holds what has ever passed.
    Fickle,
}

impl Nominal {
    pub fn fresh(name: impl Into<Arc<str>>, parent: Option<Self>) -> Self {
        Self::local(name, parent, Vec::new())
    }

    /// One that is defined in the scope of `homes`, and is new each time that they are bound.
    pub fn local(name: impl Into<Arc<str>>, parent: Option<Self>, homes: Vec<Var>) -> Self {
        let sort = parent.as_ref().map_or(Sort::Plain, |parent| parent.0.sort);
        Self::new(name.into(), parent, homes, sort)
    }

    pub fn prefab(name: Arc<str>, parent: Option<Self>) -> Self {
        Self::new(name, parent, Vec::new(), Sort::Prefab)
    }

    pub fn callable(name: Arc<str>, homes: Vec<Var>) -> Self {
        Self::new(name, None, homes, Sort::Callable)
    }

    pub fn foreign(name: Arc<str>, parent: Option<Self>, homes: Vec<Var>) -> Self {
        Self::new(name, parent, homes, Sort::Foreign)
    }

    pub fn fickle(name: Arc<str>) -> Self {
        Self::new(name, None, Vec::new(), Sort::Fickle)
    }

    fn new(name: Arc<str>, parent: Option<Self>, homes: Vec<Var>, sort: Sort) -> Self {
        Self(Arc::new(Header {
            id: unique_id(),
            name,
            parent,
            homes,
            sort,
            variances: OnceLock::new(),
        }))
    }

    pub fn name(&self) -> &Arc<str> {
        &self.0.name
    }

    pub fn parent(&self) -> Option<&Self> {
        self.0.parent.as_ref()
    }

    /// The variables that a type or a path mentions by naming this, the innermost last.
    pub fn homes(&self) -> &[Var] {
        &self.0.homes
    }

    pub fn is_prefab(&self) -> bool {
        self.0.sort == Sort::Prefab
    }

    pub fn is_callable(&self) -> bool {
        self.0.sort == Sort::Callable
    }

    pub fn is_foreign(&self) -> bool {
        self.0.sort == Sort::Foreign
    }

    pub fn is_fickle(&self) -> bool {
        self.0.sort == Sort::Fickle
    }

    /// Whether this is `ancestor` or a struct below it.
    pub fn descends_from(&self, ancestor: &Self) -> bool {
        std::iter::successors(Some(self), |nominal| nominal.parent())
            .any(|nominal| nominal == ancestor)
    }

    /// Invariant until [`Definitions::infer_variances`] has run.
    pub fn variance(&self, index: usize) -> Variance {
        self.0
            .variances
            .get()
            .and_then(|all| all.get(index).copied())
            .unwrap_or(Variance::Invariant)
    }

    pub(super) fn settle_variances(&self, variances: Vec<Variance>) {
        self.0.variances.get_or_init(|| variances);
    }
}

impl PartialEq for Nominal {
    fn eq(&self, other: &Self) -> bool {
        self.0.id == other.0.id
    }
}

impl Eq for Nominal {}

impl Hash for Nominal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.id.hash(state);
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Arc<str>,
    pub ty: Type,
    pub mutable: bool,
}

/// Its types mention no term variable but its homes, and no type variable but `params`.
#[derive(Clone, Debug)]
pub struct StructDefinition {
    pub params: Vec<TypeVar>,
    /// The parent struct's type, over `params`. For a callable struct that has none, its function type.
    pub parent: Option<Type>,
    /// Without the inherited ones.
    pub fields: Vec<Field>,
    pub transparent: bool,
}

/// One of the procedures that a struct defines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StructOp {
    pub nominal: Nominal,
    pub kind: StructOpKind,
}

/// Fields are counted among those that the struct itself declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StructOpKind {
    Construct,
    Test,
    Get(usize),
    Set(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Definitions {
    pub structs: Structs,
    /// Parameters and body. A body mentions no other variable but its homes, and reaches its
    /// own name only under a constructor or an arrow.
    pub aliases: FxHashMap<Nominal, (Vec<TypeVar>, Type)>,
    /// The program's names for other types, for messages.
    pub abbreviations: Vec<(Arc<str>, Type)>,
    /// Whether the program may change a string, so that no test of its contents lasts.
    pub writes_strings: bool,
}

impl Definitions {
    /// One unfolding of a recursive type or a `Listof`.
    pub fn unfold(&self, ty: &Type) -> Option<Type> {
        match ty.kind() {
            TypeKind::Data(Constructor::Alias(nominal), args) => self
                .aliases
                .get(nominal)
                .map(|(params, body)| body.substitute_types(params, args)),
            TypeKind::Data(Constructor::Listof, args) => Some(Type::union([
                Type::base(Atoms::NULL),
                Type::pair(args.first()?.clone(), ty.clone()),
            ])),
            _ => None,
        }
    }

    /// The same type, with no recursive type's name at the top or among its members.
    pub fn expose(&self, ty: &Type) -> Type {
        match ty.kind() {
            TypeKind::Data(Constructor::Alias(_), _) => self
                .unfold(ty)
                .map_or_else(|| ty.clone(), |body| grow(|| self.expose(&body))),
            TypeKind::Union(members) if ty.tags() == Atoms::ANY => {
                Type::union(members.iter().map(|member| self.expose(member)))
            }
            TypeKind::Intersection(members) => {
                Type::intersection(members.iter().map(|member| self.expose(member)))
            }
            _ => ty.clone(),
        }
    }

    fn struct_of<'t>(&self, ty: &'t Type) -> Option<(&StructDefinition, &'t [Type])> {
        let TypeKind::Data(Constructor::Struct(nominal), args) = ty.kind() else {
            return None;
        };
        Some((self.structs.get(nominal)?, args))
    }

    /// The parent's type of a struct type.
    pub fn parent_type(&self, ty: &Type) -> Option<Type> {
        let (definition, args) = self.struct_of(ty)?;
        Some(
            definition
                .parent
                .as_ref()?
                .substitute_types(&definition.params, args),
        )
    }

    /// The types of a struct type's fields, the inherited ones first.
    pub fn field_types(&self, ty: &Type) -> Vec<Type> {
        let mut lineage: Vec<Type> =
            std::iter::successors(Some(ty.clone()), |ty| self.parent_type(ty)).collect();
        lineage.reverse();
        let own = lineage.iter().filter_map(|ty| self.struct_of(ty));
        own.flat_map(|(definition, args)| {
            definition
                .fields
                .iter()
                .map(|field| field.ty.substitute_types(&definition.params, args))
        })
        .collect()
    }

    /// S-Having: a type of the part at `selector` of every value of `ty`, read
    /// off a struct's declaration or a list's spine.
    pub fn declared_part(&self, ty: &Type, selector: &Selector) -> Option<Type> {
        match selector {
            Selector::Field(owner, index) => {
                let mut lineage =
                    std::iter::successors(Some(ty.clone()), |ty| self.parent_type(ty));
                let ancestor =
                    lineage.find(|ty| ty.args_of(&Constructor::Struct(owner.clone())).is_some())?;
                let (definition, args) = self.struct_of(&ancestor)?;
                let field = definition
                    .fields
                    .get(*index)
                    .filter(|field| !field.mutable)?;
                Some(field.ty.substitute_types(&definition.params, args))
            }
            Selector::Length => length_after(0, ty),
            Selector::Car | Selector::Cdr => None,
        }
    }

    /// The type of all instances of a struct.
    pub fn instance_type(&self, nominal: &Nominal) -> Type {
        let count = self
            .structs
            .get(nominal)
            .map_or(0, |definition| definition.params.len());
        let widest = |index| match nominal.variance(index) {
            Variance::Covariant | Variance::Unused => Some(Type::top()),
            Variance::Contravariant => Some(Type::bottom()),
            Variance::Invariant => None,
        };
        match (0..count).map(widest).collect() {
            Some(args) => Type::data(Constructor::Struct(nominal.clone()), args),
            None => Type::data(Constructor::Instance(nominal.clone()), Vec::new()),
        }
    }

    /// T-StructOp. Only an immutable field's accessor has an object.
    pub fn op_type(&self, op: &StructOp) -> Option<Type> {
        let definition = self.structs.get(&op.nominal)?;
        let own = Type::data(
            Constructor::Struct(op.nominal.clone()),
            definition.params.iter().map(Type::var).collect(),
        );
        let body = match op.kind {
            StructOpKind::Test => return Some(Type::predicate(self.instance_type(&op.nominal))),
            StructOpKind::Construct => Type::plain_arrow(self.field_types(&own), own),
            StructOpKind::Get(index) => match definition.fields.get(index)? {
                Field {
                    ty, mutable: true, ..
                } => Type::plain_arrow(vec![own], ty.clone()),
                Field { ty, .. } => {
                    let path = Path::from(Name::param(0))
                        .then(&[Selector::Field(op.nominal.clone(), index)]);
                    Arrow::new(vec![own], TypeResult::of_path(path, ty.clone())).into()
                }
            },
            StructOpKind::Set(index) => {
                let field = definition.fields.get(index).filter(|field| field.mutable)?;
                Type::plain_arrow(vec![own, field.ty.clone()], Type::base(Atoms::VOID))
            }
        };
        Some(if definition.params.is_empty() {
            body
        } else {
            Type::all(&definition.params, &body)
        })
    }

    /// Whether `ty`, or the type of a part of its values, passes `test`.
    pub fn reaches(&self, ty: &Type, test: impl Fn(&TypeKind) -> bool) -> bool {
        let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            match ty.kind() {
                kind if test(kind) => return true,
                _ if !seen.insert(ty) => {}
                TypeKind::Union(parts) | TypeKind::Intersection(parts) => pending.extend(parts),
                TypeKind::Data(constructor, args) => {
                    pending.extend(args);
                    if let Constructor::Alias(nominal) = constructor {
                        pending.extend(self.aliases.get(nominal).map(|(_, body)| body));
                    }
                }
                _ => {}
            }
        }
        false
    }

    /// Whether a test at run time can decide, once and for all, if a value has this type.
    pub fn is_flat(&self, ty: &Type) -> bool {
        self.is_flat_given(ty, &[], &mut FxHashSet::default())
    }

    fn is_flat_given(&self, ty: &Type, params: &[TypeVar], seen: &mut FxHashSet<Nominal>) -> bool {
        let mut all = |parts: &[Type]| {
            grow(|| {
                parts
                    .iter()
                    .all(|part| self.is_flat_given(part, params, seen))
            })
        };
        match ty.kind() {
            TypeKind::Literal(Constant::String(_)) => !self.writes_strings,
            TypeKind::Top | TypeKind::Base(_) | TypeKind::Literal(_) => true,
            TypeKind::Var(var) => params.contains(var),
            TypeKind::Union(parts) | TypeKind::Intersection(parts) => all(parts),
            TypeKind::Data(constructor, args) => match constructor {
                Constructor::Pair
                | Constructor::Listof
                | Constructor::Having(_)
                | Constructor::ImmutableHash => all(args),
                Constructor::Family(Family::Set) => all(args),
                Constructor::Family(family) => *args == family.widest(),
                Constructor::Instance(_) => true,
                Constructor::Struct(nominal) => *ty == self.instance_type(nominal),
                Constructor::Box | Constructor::Vector | Constructor::MutableHash => {
                    let (reads, writes) = args.split_at(args.len() / 2);
                    reads.iter().all(Type::is_top) && writes.iter().all(Type::is_bottom)
                }
                Constructor::Alias(nominal) => {
                    all(args)
                        && (!seen.insert(nominal.clone())
                            || self
                                .aliases
                                .get(nominal)
                                .is_some_and(|(own, body)| self.is_flat_given(body, own, seen)))
                }
                _ => false,
            },
            _ => false,
        }
    }
}

/// The length of a list made of `pairs` pairs and a tail of type `tail`.
fn length_after(pairs: i64, tail: &Type) -> Option<Type> {
    match tail.kind() {
        TypeKind::Base(Atoms::NULL) => Some(Constant::Number(Number::Small(pairs)).least_type()),
        TypeKind::Data(Constructor::Listof, _) if pairs == 0 => Some(Type::base(Atoms::INDEX)),
        TypeKind::Data(Constructor::Listof, _) => Some(Type::base(Atoms::INDEX - Atoms::ZERO)),
        TypeKind::Data(Constructor::Pair, args) => grow(|| length_after(pairs + 1, args.get(1)?)),
        TypeKind::Union(members) => members
            .iter()
            .map(|member| length_after(pairs, member))
            .collect::<Option<Vec<_>>>()
            .map(Type::union),
        _ => None,
    }
}

impl Type {
    /// S-Sequence: the type as a `Sequenceof`. A hash table gives a key and a value at each step.
    pub fn as_sequence(&self) -> Option<Self> {
        let step = match self.kind() {
            TypeKind::Data(Constructor::MutableHash | Constructor::ImmutableHash, args) => {
                args.get(..2)?.to_vec()
            }
            _ => vec![self.sequence_element()?],
        };
        Some(Self::data(Constructor::Sequenceof, step))
    }

    /// The elements that iterating over a value of this type gives, one at each step.
    pub fn sequence_element(&self) -> Option<Self> {
        match self.kind() {
            TypeKind::Data(Constructor::Listof | Constructor::Vector, args)
            | TypeKind::Data(Constructor::Family(Family::Set), args) => args.first().cloned(),
            _ if self.tags() == Atoms::FLVECTOR => Some(Self::base(Atoms::FLOAT)),
            _ if self.tags() == Atoms::FXVECTOR => Some(Self::base(Atoms::FIXNUM)),
            _ if self.tags() == Atoms::INPUT_PORT => Some(Self::base(Atoms::BYTE)),
            _ if let Some((reads, _)) = self.as_tuple() => Some(Self::union(reads.to_vec())),
            _ if self.tags() == Atoms::STRING => Some(Self::base(Atoms::CHAR)),
            _ if (Atoms::BYTES | Atoms::BYTE).contains(self.tags()) => {
                Some(Self::base(Atoms::BYTE))
            }
            _ if Atoms::INDEX.contains(self.tags()) => Some(Self::base(Atoms::INDEX)),
            // A negative count raises an error.
            _ if Atoms::INTEGER.contains(self.tags()) => Some(Self::base(Atoms::NATURAL)),
            _ => None,
        }
    }
}
