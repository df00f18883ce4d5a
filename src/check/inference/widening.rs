//! Larger types for what must hold more than the values seen so far: assigned
//! variables, new boxes, and the accumulators of loops.

use crate::calculus::{Atoms, Constant, Constructor, Type, TypeKind, Variance};
use crate::check::Checker;
use crate::library::declared_type;
use crate::stack::grow;

/// What a mutable place makes of a union of singletons such as `(U "a" "b")`. Typed Racket
/// keeps one that was declared, and never infers one. lamtr cannot tell the two apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Enumerations {
    #[default]
    NoneMet,
    Widened,
    Kept,
}

impl Checker<'_> {
    /// The type of a mutable place that starts out with a value of type `ty`.
    pub(in crate::check) fn type_of_place(&mut self, ty: &Type) -> Type {
        let general = generalize(ty);
        let kept = generalize_with(ty, &without_lone_singletons);
        match self.guesses.enumerations {
            Enumerations::Kept => return kept,
            _ if kept != general => self.guesses.enumerations = Enumerations::Widened,
            _ => {}
        }
        general
    }
}

fn without_lone_singletons(ty: &Type) -> Type {
    match ty.kind() {
        TypeKind::Data(constructor, args) if is_covariant(constructor, args) => {
            let args = args.iter().map(|arg| grow(|| without_lone_singletons(arg)));
            Type::data(constructor.clone(), args.collect())
        }
        TypeKind::Union(_) => ty.clone(),
        _ => without_singletons(ty),
    }
}

/// The type that Typed Racket gives a mutable place that starts out with a value of type `ty`.
pub fn generalize(ty: &Type) -> Type {
    generalize_with(ty, &without_singletons)
}

fn generalize_with(ty: &Type, coarser: &dyn Fn(&Type) -> Type) -> Type {
    const FAMILIES: [Atoms; 10] = [
        Atoms::INTEGER,
        Atoms::EXACT_RATIONAL,
        Atoms::FLOAT,
        Atoms::REAL,
        Atoms::EXACT_NUMBER,
        Atoms::FLOAT_COMPLEX,
        Atoms::NUMBER,
        Atoms::BOOLEAN,
        Atoms::SYMBOL,
        Atoms::CHAR,
    ];
    if ty.is_bottom()
        || ty
            .conjuncts()
            .iter()
            .any(|part| matches!(part.kind(), TypeKind::Var(_)))
    {
        return ty.clone();
    }
    if let Some(family) = FAMILIES
        .into_iter()
        .find(|family| family.contains(ty.tags()))
    {
        return Type::base(family);
    }
    if let Some(table) = either_table(ty) {
        return table;
    }
    match Spine::of(ty) {
        Some(Spine { elements, .. }) if elements.is_empty() => Type::listof(Type::top()),
        Some(Spine { elements, .. }) => Type::listof(coarser(&Type::union(elements))),
        None => coarser(ty),
    }
}

/// `(HashTable K V)`, for a table that is known to be mutable or immutable.
fn either_table(ty: &Type) -> Option<Type> {
    let inferred = |part: &Type| match part.is_bottom() {
        true => Type::top(),
        false => without_singletons(part),
    };
    match ty.kind() {
        TypeKind::Data(Constructor::MutableHash, args) => {
            let (reads, writes) = args.split_at_checked(2)?;
            Some(Type::hash_table(reads, writes))
        }
        TypeKind::Data(Constructor::ImmutableHash, args) => {
            let entry: Vec<Type> = args.iter().map(inferred).collect();
            Some(Type::hash_table(&entry, &entry))
        }
        _ => None,
    }
}

/// The type as Typed Racket would have inferred it: singletons for symbols only, and none for primitives.
pub fn without_singletons(ty: &Type) -> Type {
    map_leaves(ty, &|leaf| match leaf.kind() {
        TypeKind::Literal(Constant::Symbol(_) | Constant::Keyword(_)) => leaf.clone(),
        TypeKind::Literal(constant) => {
            let named = Atoms::NAMED
                .iter()
                .map(|(_, atoms)| *atoms)
                .filter(|atoms| atoms.contains(constant.atom()));
            Type::base(
                named
                    .min_by_key(|atoms| atoms.iter().count())
                    .unwrap_or(constant.atom()),
            )
        }
        TypeKind::Primitive(primitive) => declared_type(*primitive),
        _ => leaf.clone(),
    })
}

/// A type above both, chosen so that repeated widening stops: from round to
/// round it gives up the lengths of lists, the sizes of numbers, and at last everything.
pub fn widen(old: &Type, new: &Type, round: u32) -> Type {
    const EXACT_NUMBERS_UNTIL: u32 = 1;
    const SHAPES_UNTIL: u32 = 11;
    let merged = merge(&Type::union([old.clone(), new.clone()]));
    match round {
        _ if round <= EXACT_NUMBERS_UNTIL => merged,
        ..=SHAPES_UNTIL => map_leaves(&merged, &|leaf| match leaf.kind() {
            TypeKind::Base(atoms) => Type::base(unbounded(*atoms)),
            _ => leaf.clone(),
        }),
        _ => Type::union(merged.members().iter().map(|member| {
            match member.args_of(&Constructor::Values) {
                Some(values) => Type::data(Constructor::Values, vec![Type::top(); values.len()]),
                None => Type::top(),
            }
        })),
    }
}

/// A number that has grown past 1 will grow further.
fn unbounded(atoms: Atoms) -> Atoms {
    let positive = Atoms::NATURAL - Atoms::ZERO;
    let extend = |trigger: Atoms, by: Atoms| {
        if atoms.overlaps(trigger) {
            by
        } else {
            Atoms::NONE
        }
    };
    atoms
        | extend(positive - Atoms::ONE, positive)
        | extend(
            Atoms::INTEGER - Atoms::NATURAL,
            Atoms::INTEGER - Atoms::NATURAL,
        )
}

/// Applies `change` to the parts in covariant places that have no parts themselves.
fn map_leaves(ty: &Type, change: &dyn Fn(&Type) -> Type) -> Type {
    grow(|| match ty.kind() {
        TypeKind::Union(members) => {
            Type::union(members.iter().map(|member| map_leaves(member, change)))
        }
        TypeKind::Data(constructor, args) if is_covariant(constructor, args) => Type::data(
            constructor.clone(),
            args.iter().map(|arg| map_leaves(arg, change)).collect(),
        ),
        _ => change(ty),
    })
}

fn is_covariant(constructor: &Constructor, args: &[Type]) -> bool {
    (0..args.len()).all(|index| {
        matches!(
            constructor.variance(index),
            Variance::Covariant | Variance::Unused
        )
    })
}

/// A proper list's element types, and whether they fix its length.
struct Spine {
    elements: Vec<Type>,
    is_fixed: bool,
}

impl Spine {
    fn of(ty: &Type) -> Option<Self> {
        let (mut elements, mut rest) = (Vec::new(), ty);
        while let Some([car, cdr]) = rest.args_of(&Constructor::Pair) {
            elements.push(car.clone());
            rest = cdr;
        }
        match rest.kind() {
            TypeKind::Base(Atoms::NULL) => {
                return Some(Self {
                    elements,
                    is_fixed: true,
                });
            }
            TypeKind::Data(Constructor::Listof, element) => elements.extend_from_slice(element),
            TypeKind::Union(members) => {
                for member in members {
                    elements.extend(grow(|| Self::of(member))?.elements);
                }
            }
            _ => return None,
        }
        Some(Self {
            elements,
            is_fixed: false,
        })
    }
}

/// A supertype of a union in which the members of one shape are one member.
fn merge(union: &Type) -> Type {
    let merged = |types: Vec<Type>| grow(|| merge(&Type::union(types)));
    let is_list = |member: &&Type| member.tags() != Atoms::NULL && Spine::of(member).is_some();
    let (lists, mut others): (Vec<&Type>, Vec<&Type>) = union.members().iter().partition(is_list);
    let spines: Vec<Spine> = lists.iter().filter_map(|list| Spine::of(list)).collect();
    let is_tuple = !union.base_atoms().contains(Atoms::NULL)
        && spines.iter().all(|spine| {
            spine.is_fixed
                && spines
                    .first()
                    .is_some_and(|first| first.elements.len() == spine.elements.len())
        });
    let mut members = Vec::new();
    if is_tuple
        || spines.is_empty()
        || (spines.len() == 1 && !union.base_atoms().contains(Atoms::NULL))
    {
        others.extend(lists);
    } else {
        members.push(Type::listof(merged(
            spines
                .into_iter()
                .flat_map(|spine| spine.elements)
                .collect(),
        )));
    }
    let mut shapes: Vec<(&Constructor, Vec<Vec<Type>>)> = Vec::new();
    for member in others {
        match member.kind() {
            TypeKind::Base(atoms) if !members.is_empty() => {
                members.push(Type::base(*atoms - Atoms::NULL))
            }
            TypeKind::Data(constructor, args) if is_covariant(constructor, args) => {
                match shapes
                    .iter_mut()
                    .find(|(known, columns)| *known == constructor && columns.len() == args.len())
                {
                    Some((_, columns)) => columns
                        .iter_mut()
                        .zip(args)
                        .for_each(|(column, arg)| column.push(arg.clone())),
                    None => shapes.push((
                        constructor,
                        args.iter().map(|arg| vec![arg.clone()]).collect(),
                    )),
                }
            }
            _ => members.push(member.clone()),
        }
    }
    members.extend(shapes.into_iter().map(|(constructor, columns)| {
        Type::data(
            constructor.clone(),
            columns.into_iter().map(merged).collect(),
        )
    }));
    Type::union(members)
}
