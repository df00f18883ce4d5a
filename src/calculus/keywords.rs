//! Keyword arguments: their types, their binders, and what a call makes of them.

use super::{Arrow, Atoms, Binder, Constructor, Definitions, Path, Type, TypeKind, Var};
use crate::stack::grow;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Keyword {
    pub name: Arc<str>,
    pub required: bool,
}

/// A required keyword's variable holds the argument. An optional one's holds a list of
/// no or one argument, and its annotation is the type of that argument.
#[derive(Clone, Debug)]
pub struct KeywordParam {
    pub keyword: Keyword,
    pub binder: Binder,
}

/// For each argument of a call, its keyword if it has one.
pub type CallShape = Arc<[Option<Arc<str>>]>;

impl KeywordParam {
    /// The variable's type, in a procedure whose type has `stated` for this keyword.
    pub fn bound_type(&self, stated: &Keyword, argument: &Type) -> Type {
        let given = Type::list([argument.clone()].into_iter());
        match (self.keyword.required, stated.required) {
            (true, _) => argument.clone(),
            (false, true) => given,
            (false, false) => Type::union([Type::base(Atoms::NULL), given]),
        }
    }
}

/// A procedure's type, taken apart.
#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    pub keywords: &'t [Keyword],
    pub types: &'t [Type],
    /// What the procedure is once it has been given its keyword arguments.
    pub positional: &'t Type,
}

impl<'t> Keywords<'t> {
    pub fn iter(self) -> impl Iterator<Item = (&'t Keyword, &'t Type)> {
        self.keywords.iter().zip(self.types)
    }

    pub fn get(self, name: &str) -> Option<(&'t Keyword, &'t Type)> {
        self.iter().find(|(keyword, _)| &*keyword.name == name)
    }

    /// The first required keyword that `is_given` does not hold of.
    pub fn missing(self, is_given: impl Fn(&str) -> bool) -> Option<&'t Keyword> {
        (self.keywords.iter()).find(|keyword| keyword.required && !is_given(&keyword.name))
    }

    /// Whether each call that `other` allows names only these keywords, and all the required ones.
    pub fn allow(self, other: Keywords<'_>) -> bool {
        let is_required = |name: &str| other.get(name).is_some_and(|(it, _)| it.required);
        other.keywords.iter().all(|it| self.get(&it.name).is_some())
            && self.missing(is_required).is_none()
    }
}

impl Type {
    /// The procedures that take these keywords, and then behave as `positional`.
    pub fn with_keywords(mut keywords: Vec<(Keyword, Self)>, positional: Self) -> Self {
        if keywords.is_empty() {
            return positional;
        }
        keywords.sort_by(|(a, _), (b, _)| a.name.cmp(&b.name));
        let (keywords, mut args): (Vec<_>, Vec<_>) = keywords.into_iter().unzip();
        args.push(positional);
        Self::data(Constructor::Keywords(keywords.into()), args)
    }

    /// The inverse of [`Self::with_keywords`].
    pub fn keywords(&self) -> Keywords<'_> {
        let (keywords, (positional, types)) = match self.kind() {
            TypeKind::Data(Constructor::Keywords(keywords), args)
                if let Some(parts) = args.split_last() =>
            {
                (&**keywords, parts)
            }
            _ => (&[][..], (self, &[][..])),
        };
        Keywords {
            keywords,
            types,
            positional,
        }
    }

    /// The supertype for calls without keywords, if this type has some and requires none.
    pub fn without_keywords(&self) -> Option<&Self> {
        let own = self.keywords();
        (!own.keywords.is_empty() && own.missing(|_| false).is_none()).then_some(own.positional)
    }
}

impl Definitions {
    /// T-KeywordCall: the arrows of a procedure for calls of this shape, over all their arguments.
    ///
    /// For `(f #:k v a)` and `f : (-> A [#:j J] #:k K R)` it is `(-> K A R)`.
    pub fn keyword_view(&self, ty: &Type, shape: &[Option<Arc<str>>]) -> Option<Type> {
        self.view_within(ty, shape, None)
    }

    fn view_within(
        &self,
        ty: &Type,
        shape: &[Option<Arc<str>>],
        outer: Option<Keywords<'_>>,
    ) -> Option<Type> {
        let view = |ty: &Type| grow(|| self.view_within(ty, shape, outer));
        match (ty.kind(), outer) {
            (TypeKind::Base(Atoms::NONE), None) => Some(ty.clone()),
            (TypeKind::Union(members), _) => Some(Type::union(
                members.iter().map(view).collect::<Option<Vec<_>>>()?,
            )),
            (TypeKind::Intersection(members), _) => {
                Some(Type::intersection(members.iter().filter_map(view))).filter(|it| !it.is_top())
            }
            (TypeKind::All(..), _) => {
                let (vars, body) = ty.open_all()?;
                Some(Type::all(&vars, &view(&body)?))
            }
            (TypeKind::Data(Constructor::Alias(_), _), _) => view(&self.unfold(ty)?),
            (TypeKind::Data(Constructor::Keywords(_), _), None) => {
                let own = ty.keywords();
                let given = || shape.iter().flatten();
                let count = |name: &str| given().filter(|it| &***it == name).count();
                let fits = own.missing(|name| count(name) > 0).is_none()
                    && given().all(|name| count(name) == 1 && own.get(name).is_some());
                fits.then(|| self.view_within(own.positional, shape, Some(own)))?
            }
            (TypeKind::Fun(arrow), Some(keywords)) => interleaved(arrow, keywords, shape),
            _ => None,
        }
    }
}

fn interleaved(arrow: &Arrow, keywords: Keywords<'_>, shape: &[Option<Arc<str>>]) -> Option<Type> {
    let (mut params, mut positional) = (Vec::new(), Vec::new());
    for name in shape {
        let var = Var::fresh(arrow.hints.get(positional.len(), "x"), Default::default());
        let ty = match name {
            Some(name) => keywords.get(name)?.1,
            None => arrow.param(positional.len())?,
        };
        positional.extend(name.is_none().then(|| Path::from(&var)));
        params.push((var, ty.clone()));
    }
    (arrow.takes(positional.len()))
        .then(|| Arrow::close(&params, None, &arrow.open(&positional)).into())
}
