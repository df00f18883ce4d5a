//! The generators' own picture of types. It is rough on purpose and shares
//! nothing with the checker, which has the last word on every program.

use crate::calculus::Atoms;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Any,
    Base(Atoms),
    /// The one value that this text spells.
    Literal(String, Atoms),
    Union(Vec<Ty>),
    Data(Shape, Vec<Ty>),
    /// Its type variables, and its cases.
    Function(Vec<String>, Vec<Arrow>),
    Var(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Pair,
    List,
    Listof,
    Sequence,
    Box,
    Vector,
    MutableHash,
    ImmutableHash,
    Hash,
    Intersection,
    Values,
    Struct(String),
    Alias(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    pub params: Vec<(String, Ty)>,
    pub rest: Option<Ty>,
    pub result: Ty,
    pub claim: Claim,
}

/// What a result says besides its type.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Claim {
    pub then: Prop,
    pub otherwise: Prop,
    pub object: Option<Path>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Prop {
    #[default]
    Top,
    Bot,
    /// Whether the path has the type.
    Is(bool, Path, Box<Ty>),
    And(Vec<Prop>),
    Or(Vec<Prop>),
}

/// A variable and the selectors applied to it, the innermost first.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub root: String,
    pub steps: Vec<String>,
}

impl Path {
    pub fn of(root: &str) -> Self {
        Self {
            root: root.to_owned(),
            steps: Vec::new(),
        }
    }

    pub fn then(&self, step: &str) -> Self {
        let mut path = self.clone();
        path.steps.push(step.to_owned());
        path
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let select = |inner, step| format!("({step} {inner})");
        out.write_str(&self.steps.iter().fold(self.root.clone(), select))
    }
}

impl Prop {
    pub fn is(path: &Path, ty: &Ty) -> Self {
        Self::Is(true, path.clone(), Box::new(ty.clone()))
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Top => Self::Bot,
            Self::Bot => Self::Top,
            Self::Is(holds, path, ty) => Self::Is(!holds, path.clone(), ty.clone()),
            Self::And(parts) => Self::Or(parts.iter().map(Self::negated).collect()),
            Self::Or(parts) => Self::And(parts.iter().map(Self::negated).collect()),
        }
    }

    pub fn paths(&self) -> Vec<&Path> {
        match self {
            Self::Top | Self::Bot => Vec::new(),
            Self::Is(_, path, _) => vec![path],
            Self::And(parts) | Self::Or(parts) => parts.iter().flat_map(Self::paths).collect(),
        }
    }
}

impl Claim {
    /// True just when `prop` holds.
    pub fn deciding(prop: Prop) -> Self {
        Self {
            otherwise: prop.negated(),
            then: prop,
            object: None,
        }
    }

    pub fn flipped(self) -> Self {
        Self {
            then: self.otherwise,
            otherwise: self.then,
            object: None,
        }
    }

    pub fn has_props(&self) -> bool {
        self.then != Prop::Top || self.otherwise != Prop::Top
    }

    pub fn is_empty(&self) -> bool {
        !self.has_props() && self.object.is_none()
    }

    pub fn paths(&self) -> Vec<&Path> {
        [
            self.then.paths(),
            self.otherwise.paths(),
            self.object.iter().collect(),
        ]
        .concat()
    }
}

impl Arrow {
    pub fn plain(params: Vec<(String, Ty)>, result: Ty) -> Self {
        Self {
            params,
            rest: None,
            result,
            claim: Claim::default(),
        }
    }

    pub fn domain(&self) -> impl Iterator<Item = &Ty> {
        self.params.iter().map(|param| &param.1).chain(&self.rest)
    }
}

impl Ty {
    pub const BOOLEAN: Self = Self::Base(Atoms::BOOLEAN);

    pub fn function(arrow: Arrow) -> Self {
        Self::Function(Vec::new(), vec![arrow])
    }

    pub fn union(mut members: Vec<Self>) -> Self {
        members.dedup();
        match members.len() {
            1 => members.remove(0),
            _ => Self::Union(members),
        }
    }

    pub fn members(&self) -> Vec<&Self> {
        match self {
            Self::Union(members) => members.iter().flat_map(Self::members).collect(),
            _ => vec![self],
        }
    }

    /// The kinds of value that it may hold.
    pub fn atoms(&self) -> Atoms {
        match self {
            Self::Any | Self::Var(_) => Atoms::ANY,
            Self::Base(atoms) | Self::Literal(_, atoms) => *atoms,
            Self::Union(members) => members.iter().fold(Atoms::NONE, |all, ty| all | ty.atoms()),
            Self::Function(..) => Atoms::PROCEDURE,
            Self::Data(shape, args) => match shape {
                Shape::List if args.is_empty() => Atoms::NULL,
                Shape::Pair | Shape::List => Atoms::PAIR,
                Shape::Listof => Atoms::PAIR | Atoms::NULL,
                Shape::Box => Atoms::BOX,
                Shape::Vector => Atoms::VECTOR,
                Shape::MutableHash => Atoms::MUTABLE_HASH,
                Shape::ImmutableHash => Atoms::IMMUTABLE_HASH,
                Shape::Hash => Atoms::MUTABLE_HASH | Atoms::IMMUTABLE_HASH,
                Shape::Struct(_) => Atoms::STRUCT,
                Shape::Values => Atoms::VALUES,
                Shape::Sequence | Shape::Intersection | Shape::Alias(_) => Atoms::ANY,
            },
        }
    }

    /// Whether a test has anything to narrow in it.
    pub fn is_wide(&self) -> bool {
        matches!(self, Self::Any | Self::Union(_) | Self::Var(_))
    }

    pub fn is_single(&self) -> bool {
        !matches!(self, Self::Data(Shape::Values, _))
    }

    /// The types of its `car` and `cdr`, if it is certainly a pair.
    pub fn halves(&self) -> Option<(Self, Self)> {
        match self {
            Self::Data(Shape::Pair, args) => Some((args.first()?.clone(), args.get(1)?.clone())),
            Self::Data(Shape::List, args) => {
                let (car, cdr) = args.split_first()?;
                Some((car.clone(), Self::Data(Shape::List, cdr.to_vec())))
            }
            _ => None,
        }
    }

    /// Whether it is a subtype for plain structural reasons.
    pub fn fits(&self, wanted: &Self) -> bool {
        match (self, wanted) {
            _ if self == wanted => true,
            (_, Self::Any) => self.is_single(),
            (Self::Union(members), _) => members.iter().all(|member| member.fits(wanted)),
            (_, Self::Union(members)) => members.iter().any(|member| self.fits(member)),
            (_, Self::Base(atoms)) => atoms.contains(self.atoms()),
            (
                Self::Data(Shape::List | Shape::Listof, items),
                Self::Data(Shape::Listof | Shape::Sequence, element),
            ) => items
                .iter()
                .all(|item| element.iter().all(|element| item.fits(element))),
            _ => match (self.halves(), wanted.halves()) {
                (Some(given), Some(wanted)) => given.0.fits(&wanted.0) && given.1.fits(&wanted.1),
                _ => false,
            },
        }
    }

    /// What is left of it once a test for `tested` has answered `holds`.
    pub fn narrowed(&self, holds: bool, tested: &Self) -> Self {
        let keep = |member: &Self| match member {
            _ if member.fits(tested) => holds.then(|| member.clone()),
            _ if !member.atoms().overlaps(tested.atoms()) => (!holds).then(|| member.clone()),
            Self::Data(Shape::Listof, element)
                if matches!(tested.atoms(), Atoms::NULL | Atoms::PAIR) =>
            {
                Some(match (tested.atoms() == Atoms::NULL) == holds {
                    true => Self::Base(Atoms::NULL),
                    false => Self::Data(
                        Shape::Pair,
                        [element.clone(), vec![member.clone()]].concat(),
                    ),
                })
            }
            _ if holds => Some(tested.clone()),
            _ => Some(member.clone()),
        };
        Self::union(self.members().into_iter().filter_map(keep).collect())
    }

    /// Matches this pattern against `actual`, and notes what its variables stand for.
    pub fn matches(&self, actual: &Self, found: &mut Substitution) -> bool {
        match (self, actual) {
            (Self::Var(name), _) => {
                found.types.push((name.clone(), actual.clone()));
                actual.is_single()
            }
            (Self::Data(Shape::Listof, element), Self::Data(Shape::List, items))
                if !items.is_empty() =>
            {
                element
                    .iter()
                    .all(|element| element.matches(&Self::union(items.clone()), found))
            }
            (Self::Data(shape, patterns), Self::Data(other, args)) => {
                let is_table = *shape == Shape::Hash && self.atoms().contains(actual.atoms());
                (shape == other || is_table)
                    && patterns.len() == args.len()
                    && patterns
                        .iter()
                        .zip(args)
                        .all(|(pattern, arg)| pattern.matches(arg, found))
            }
            (Self::Function(_, patterns), Self::Function(vars, arrows)) if vars.is_empty() => {
                patterns.iter().zip(arrows).all(|(pattern, arrow)| {
                    let mut params = pattern.params.iter().zip(&arrow.params);
                    pattern.params.len() == arrow.params.len()
                        && params.all(|(pattern, param)| pattern.1.matches(&param.1, found))
                        && pattern.result.matches(&arrow.result, found)
                })
            }
            (Self::Union(members), _) => members.iter().any(|member| member.matches(actual, found)),
            _ => actual.fits(self),
        }
    }
}

/// Types for type variables, and paths for parameters. The first entry for a name counts.
#[derive(Default)]
pub struct Substitution {
    pub types: Vec<(String, Ty)>,
    pub paths: Vec<(String, Path)>,
}

impl Substitution {
    pub fn of_types(vars: &[String], types: &[Ty]) -> Self {
        let types = vars.iter().cloned().zip(types.iter().cloned()).collect();
        Self {
            types,
            paths: Vec::new(),
        }
    }

    pub fn ty(&self, ty: &Ty) -> Ty {
        let each = |types: &[Ty]| types.iter().map(|ty| self.ty(ty)).collect();
        match ty {
            Ty::Var(name) => self
                .types
                .iter()
                .find(|it| it.0 == *name)
                .map_or(ty, |it| &it.1)
                .clone(),
            Ty::Union(members) => Ty::Union(each(members)),
            Ty::Data(shape, args) => Ty::Data(shape.clone(), each(args)),
            Ty::Function(vars, arrows) => Ty::Function(
                vars.clone(),
                arrows.iter().map(|it| self.arrow(it)).collect(),
            ),
            Ty::Any | Ty::Base(_) | Ty::Literal(..) => ty.clone(),
        }
    }

    pub fn arrow(&self, arrow: &Arrow) -> Arrow {
        Arrow {
            params: arrow
                .params
                .iter()
                .map(|(name, ty)| (name.clone(), self.ty(ty)))
                .collect(),
            rest: arrow.rest.as_ref().map(|ty| self.ty(ty)),
            result: self.ty(&arrow.result),
            claim: self.claim(&arrow.claim),
        }
    }

    pub fn claim(&self, claim: &Claim) -> Claim {
        Claim {
            then: self.prop(&claim.then),
            otherwise: self.prop(&claim.otherwise),
            object: claim.object.as_ref().map(|path| self.path(path)),
        }
    }

    fn prop(&self, prop: &Prop) -> Prop {
        let each = |parts: &[Prop]| parts.iter().map(|part| self.prop(part)).collect();
        match prop {
            Prop::Top | Prop::Bot => prop.clone(),
            Prop::Is(holds, path, ty) => Prop::Is(*holds, self.path(path), Box::new(self.ty(ty))),
            Prop::And(parts) => Prop::And(each(parts)),
            Prop::Or(parts) => Prop::Or(each(parts)),
        }
    }

    fn path(&self, path: &Path) -> Path {
        match self.paths.iter().find(|it| it.0 == path.root) {
            Some((_, start)) => path
                .steps
                .iter()
                .fold(start.clone(), |path, step| path.then(step)),
            None => path.clone(),
        }
    }
}
