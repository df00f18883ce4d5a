//! The substitutions that lose nothing: of paths for variables, of types for
//! type variables, and the opening and closing of binders.

use super::summary::Summary;
use super::{
    Arrow, Constructor, Hints, Name, Object, Path, Prop, PropKind, Type, TypeKind, TypeResult,
    TypeVar, Var,
};
use crate::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many binders of each sort a traversal has passed.
#[derive(Clone, Copy, Default)]
pub struct Depth {
    arrows: u32,
    alls: u32,
}

/// A replacement of some leaves.
pub trait Rewrite {
    /// False only if nothing in a tree with this summary is replaced.
    fn touches(&self, summary: Summary, depth: Depth) -> bool;

    fn name(&mut self, _name: &Name, _depth: Depth) -> Option<Path> {
        None
    }

    fn type_var(&mut self, _var: &TypeKind, _depth: Depth) -> Option<Type> {
        None
    }
}

struct Names<T, F>(T, F);

impl<T: Fn(Summary, Depth) -> bool, F: FnMut(&Name, Depth) -> Option<Path>> Rewrite
    for Names<T, F>
{
    fn touches(&self, summary: Summary, depth: Depth) -> bool {
        self.0(summary, depth)
    }

    fn name(&mut self, name: &Name, depth: Depth) -> Option<Path> {
        self.1(name, depth)
    }
}

struct TypeVars<T, F>(T, F);

impl<T: Fn(Summary, Depth) -> bool, F: FnMut(&TypeKind, Depth) -> Option<Type>> Rewrite
    for TypeVars<T, F>
{
    fn touches(&self, summary: Summary, depth: Depth) -> bool {
        self.0(summary, depth)
    }

    fn type_var(&mut self, var: &TypeKind, depth: Depth) -> Option<Type> {
        self.1(var, depth)
    }
}

/// Types, propositions, objects and results.
pub trait Syntax: Sized {
    fn summary(&self) -> Summary;

    fn rewrite(&self, rewrite: &mut dyn Rewrite, depth: Depth) -> Self;

    /// Calls `visit` on each `Name` in the parts whose summary `enter` admits.
    fn visit_names(&self, enter: &dyn Fn(Summary) -> bool, visit: &mut dyn FnMut(&Name));

    /// `self[var ↦ path]`.
    fn rename(&self, var: &Var, path: &Path) -> Self {
        let replace =
            |name: &Name, _| matches!(name, Name::Free(free) if free == var).then(|| path.clone());
        self.rewrite(
            &mut Names(|summary: Summary, _| summary.may_mention(var), replace),
            Depth::default(),
        )
    }

    /// Replaces type variables by types that have no loose indices.
    fn substitute_types(&self, vars: &[TypeVar], types: &[Type]) -> Self {
        let replace = |kind: &TypeKind, _| types.get(position_of(kind, vars)?).cloned();
        self.rewrite(
            &mut TypeVars(|summary: Summary, _| summary.has_type_vars, replace),
            Depth::default(),
        )
    }

    fn mentions(&self, var: &Var) -> bool {
        let mut found = false;
        self.visit_names(&|summary| summary.may_mention(var), &mut |name| {
            found |= matches!(name, Name::Free(free) if free == var);
        });
        found
    }

    /// In the order of their first occurrence.
    fn free_vars(&self) -> Vec<Var> {
        let (mut vars, mut seen) = (Vec::new(), FxHashSet::default());
        self.visit_names(&Summary::has_vars, &mut |name| {
            if let Name::Free(var) = name
                && seen.insert(var.id())
            {
                vars.push(var.clone());
            }
        });
        vars
    }

    /// In the order of their first occurrence.
    fn free_type_vars(&self) -> Vec<TypeVar> {
        let mut vars = Vec::new();
        let collect = |kind: &TypeKind, _| {
            if let TypeKind::Var(var) = kind
                && !vars.contains(var)
            {
                vars.push(var.clone());
            }
            None
        };
        self.rewrite(
            &mut TypeVars(|summary: Summary, _| summary.has_type_vars, collect),
            Depth::default(),
        );
        vars
    }
}

fn position_of(kind: &TypeKind, vars: &[TypeVar]) -> Option<usize> {
    let TypeKind::Var(var) = kind else {
        return None;
    };
    vars.iter().position(|candidate| candidate == var)
}

impl Arrow {
    /// The arrow whose parameters are the variables `params` of `result`.
    pub fn close(params: &[(Var, Type)], rest: Option<Type>, result: &TypeResult) -> Self {
        let indices: FxHashMap<&Var, u32> = params.iter().map(|(var, _)| var).zip(0..).collect();
        let bind = |name: &Name, depth: Depth| match name {
            Name::Free(var) => Some(
                Name::Param {
                    depth: depth.arrows,
                    index: *indices.get(var)?,
                }
                .into(),
            ),
            Name::Param { .. } => None,
        };
        Self {
            params: params.iter().map(|(_, ty)| ty.clone()).collect(),
            rest,
            result: result.rewrite(
                &mut Names(|summary: Summary, _| summary.has_vars(), bind),
                Depth::default(),
            ),
            hints: Hints(params.iter().map(|(var, _)| var.name().clone()).collect()),
        }
    }

    /// The result, about `args` in place of the parameters.
    pub fn open(&self, args: &[Path]) -> TypeResult {
        let supply = |name: &Name, at: Depth| match name {
            Name::Param { depth, index } if *depth == at.arrows => {
                args.get(*index as usize).cloned()
            }
            _ => None,
        };
        let is_loose = |summary: Summary, at: Depth| summary.loose_params > at.arrows;
        self.result
            .rewrite(&mut Names(is_loose, supply), Depth::default())
    }

    /// The result, about `vars` in place of the parameters.
    pub fn open_with(&self, vars: &[Var]) -> TypeResult {
        self.open(&vars.iter().map(Path::from).collect::<Vec<_>>())
    }

    /// A new variable for each parameter.
    pub fn fresh_params(&self) -> Vec<Var> {
        (0..self.params.len())
            .map(|index| Var::fresh(self.hints.get(index, "x"), Default::default()))
            .collect()
    }
}

impl Type {
    /// `(All (vars ...) body)`.
    pub fn all(vars: &[TypeVar], body: &Self) -> Self {
        let bind = |kind: &TypeKind, depth: Depth| {
            Some(Self::new(TypeKind::Bound {
                depth: depth.alls,
                index: position_of(kind, vars)? as u32,
            }))
        };
        let body = body.rewrite(
            &mut TypeVars(|summary: Summary, _| summary.has_type_vars, bind),
            Depth::default(),
        );
        Self::new(TypeKind::All(
            vars.len(),
            Hints(vars.iter().map(|var| var.name().clone()).collect()),
            body,
        ))
    }

    /// The body of an `All` at `args`, if they are as many single-valued types as it binds.
    pub fn instantiate(&self, args: &[Self]) -> Option<Self> {
        let TypeKind::All(count, _, body) = self.kind() else {
            return None;
        };
        let supply = |kind: &TypeKind, at: Depth| match kind {
            TypeKind::Bound { depth, index } if *depth == at.alls => {
                args.get(*index as usize).cloned()
            }
            _ => None,
        };
        let is_loose = |summary: Summary, at: Depth| summary.loose_types > at.alls;
        (args.len() == *count && args.iter().all(Self::is_single))
            .then(|| body.rewrite(&mut TypeVars(is_loose, supply), Depth::default()))
    }

    /// This `All` over another body, which keeps the bound variables of the old one.
    pub fn with_all_body(&self, body: Self) -> Self {
        match self.kind() {
            TypeKind::All(count, hints, _) => Self::new(TypeKind::All(*count, hints.clone(), body)),
            _ => body,
        }
    }

    /// The body of an `All` at new type variables.
    pub fn open_all(&self) -> Option<(Vec<TypeVar>, Self)> {
        let TypeKind::All(count, hints, _) = self.kind() else {
            return None;
        };
        let vars: Vec<_> = (0..*count)
            .map(|index| TypeVar::fresh(hints.get(index, "A")))
            .collect();
        let body = self.instantiate(&vars.iter().map(Self::var).collect::<Vec<_>>())?;
        Some((vars, body))
    }
}

impl Syntax for Type {
    fn summary(&self) -> Summary {
        self.cached_summary()
    }

    fn rewrite(&self, rewrite: &mut dyn Rewrite, depth: Depth) -> Self {
        if !rewrite.touches(self.summary(), depth) {
            return self.clone();
        }
        let mut each = |types: &[Self]| {
            types
                .iter()
                .map(|ty| grow(|| ty.rewrite(rewrite, depth)))
                .collect::<Vec<_>>()
        };
        match self.kind() {
            TypeKind::Union(members) => Self::union(each(members)),
            TypeKind::Intersection(members) => Self::intersection(each(members)),
            TypeKind::Data(constructor, args) if *constructor != Constructor::Element => {
                Self::data(constructor.clone(), each(args))
            }
            TypeKind::Fun(arrow) => {
                let (params, rest) = (each(&arrow.params), each(arrow.rest.as_slice()).pop());
                let inside = Depth {
                    arrows: depth.arrows + 1,
                    ..depth
                };
                let result = grow(|| arrow.result.rewrite(rewrite, inside));
                Arrow {
                    params,
                    rest,
                    result,
                    hints: arrow.hints.clone(),
                }
                .into()
            }
            TypeKind::All(_, _, body) => {
                let inside = Depth {
                    alls: depth.alls + 1,
                    ..depth
                };
                self.with_all_body(grow(|| body.rewrite(rewrite, inside)))
            }
            leaf => rewrite
                .type_var(leaf, depth)
                .unwrap_or_else(|| self.clone()),
        }
    }

    fn visit_names(&self, enter: &dyn Fn(Summary) -> bool, visit: &mut dyn FnMut(&Name)) {
        if !enter(self.summary()) {
            return;
        }
        grow(|| match self.kind() {
            TypeKind::Union(parts) | TypeKind::Intersection(parts) => {
                parts.iter().for_each(|part| part.visit_names(enter, visit));
            }
            TypeKind::Data(constructor, args) => {
                constructor
                    .homes()
                    .iter()
                    .for_each(|home| visit(&home.into()));
                args.iter().for_each(|arg| arg.visit_names(enter, visit));
            }
            TypeKind::Fun(arrow) => {
                arrow
                    .params
                    .iter()
                    .chain(&arrow.rest)
                    .for_each(|param| param.visit_names(enter, visit));
                arrow.result.visit_names(enter, visit);
            }
            TypeKind::All(_, _, body) => body.visit_names(enter, visit),
            _ => {}
        });
    }
}

fn visit_path(path: &Path, visit: &mut dyn FnMut(&Name)) {
    visit(&path.root);
    path.homes().for_each(|home| visit(&home.into()));
}

fn rewrite_path(path: &Path, rewrite: &mut dyn Rewrite, depth: Depth) -> Path {
    rewrite
        .name(&path.root, depth)
        .map_or_else(|| path.clone(), |start| start.then(&path.selectors))
}

impl Syntax for Prop {
    fn summary(&self) -> Summary {
        self.cached_summary()
    }

    fn rewrite(&self, rewrite: &mut dyn Rewrite, depth: Depth) -> Self {
        if !rewrite.touches(self.summary(), depth) {
            return self.clone();
        }
        grow(|| match self.kind() {
            PropKind::True | PropKind::False => self.clone(),
            PropKind::Is(name, ty) | PropKind::IsNot(name, ty) => {
                let path = rewrite_path(&name.clone().into(), rewrite, depth);
                Self::about(
                    &path,
                    matches!(self.kind(), PropKind::Is(..)),
                    ty.rewrite(rewrite, depth),
                )
            }
            PropKind::Same(a, b) => Self::same(
                rewrite_path(a, rewrite, depth),
                rewrite_path(b, rewrite, depth),
            ),
            PropKind::And(p, q) => Self::and(p.rewrite(rewrite, depth), q.rewrite(rewrite, depth)),
            PropKind::Or(p, q) => Self::or(p.rewrite(rewrite, depth), q.rewrite(rewrite, depth)),
        })
    }

    fn visit_names(&self, enter: &dyn Fn(Summary) -> bool, visit: &mut dyn FnMut(&Name)) {
        if !enter(self.summary()) {
            return;
        }
        match self.kind() {
            PropKind::True | PropKind::False => {}
            PropKind::Is(name, ty) | PropKind::IsNot(name, ty) => {
                visit(name);
                ty.visit_names(enter, visit);
            }
            PropKind::Same(a, b) => [a, b].iter().for_each(|path| visit_path(path, visit)),
            PropKind::And(p, q) | PropKind::Or(p, q) => grow(|| {
                [p, q]
                    .iter()
                    .for_each(|part| part.visit_names(enter, visit))
            }),
        }
    }
}

impl Syntax for Object {
    fn summary(&self) -> Summary {
        self.as_path().map_or(Summary::LEAF, Summary::of_path)
    }

    fn rewrite(&self, rewrite: &mut dyn Rewrite, depth: Depth) -> Self {
        self.as_path().map_or_else(
            || self.clone(),
            |path| Self::Path(rewrite_path(path, rewrite, depth)),
        )
    }

    fn visit_names(&self, _: &dyn Fn(Summary) -> bool, visit: &mut dyn FnMut(&Name)) {
        if let Self::Path(path) = self {
            visit_path(path, visit);
        }
    }
}

impl Syntax for TypeResult {
    fn summary(&self) -> Summary {
        self.ty
            .summary()
            .with(self.then.summary())
            .with(self.otherwise.summary())
            .with(self.object.summary())
    }

    fn rewrite(&self, rewrite: &mut dyn Rewrite, depth: Depth) -> Self {
        Self {
            ty: self.ty.rewrite(rewrite, depth),
            then: self.then.rewrite(rewrite, depth),
            otherwise: self.otherwise.rewrite(rewrite, depth),
            object: self.object.rewrite(rewrite, depth),
        }
    }

    fn visit_names(&self, enter: &dyn Fn(Summary) -> bool, visit: &mut dyn FnMut(&Name)) {
        self.ty.visit_names(enter, visit);
        self.then.visit_names(enter, visit);
        self.otherwise.visit_names(enter, visit);
        self.object.visit_names(enter, visit);
    }
}
