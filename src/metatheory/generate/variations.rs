//! Small changes to a type. Two unrelated types are hardly ever subtypes, so a
//! judgment is tried on near neighbours. The changes are blind to polarity:
//! about as many break a subtyping as keep it.

use super::Grammar;
use crate::calculus::{Arrow, Constructor, Object, Prop, PropKind, Type, TypeKind, TypeResult};
use crate::metatheory::universe::{self, DEFINITIONS};

impl Grammar<'_> {
    pub fn vary(&mut self, ty: &Type) -> Type {
        let inner = self.dice.percent(75).then(|| self.vary_inside(ty));
        if let Some(varied) = inner.flatten() {
            return varied;
        }
        match self.dice.below(8) {
            _ if !ty.is_single() => ty.clone(),
            0 => Type::top(),
            1 | 2 => Type::union([ty.clone(), self.ty(1)]),
            3 => self.dice.pick(ty.members()).unwrap().clone(),
            4 => self.dice.pick(ty.conjuncts()).unwrap().clone(),
            5 | 6 if let Some(other) = self.other_view(ty) => other,
            _ => self.leaf(),
        }
    }

    /// An unfolding, a parent, an instance, or a list type around a pair's.
    fn other_view(&mut self, ty: &Type) -> Option<Type> {
        match ty.kind() {
            TypeKind::All(count, ..) => ty.instantiate(&vec![self.ty(1); *count]),
            TypeKind::Data(Constructor::Pair, args) => Some(Type::listof(args[0].clone())),
            TypeKind::Data(Constructor::Struct(nominal), _) => DEFINITIONS
                .parent_type(ty)
                .or_else(|| (!self.spellable).then(|| DEFINITIONS.instance_type(nominal))),
            _ if let Some((reads, _)) = ty.as_tuple() => Some(universe::invariant(
                Constructor::Vector,
                Type::union(reads.to_vec()),
            )),
            _ => DEFINITIONS.unfold(ty),
        }
    }

    fn vary_inside(&mut self, ty: &Type) -> Option<Type> {
        Some(match ty.kind() {
            TypeKind::Union(members) => Type::union(self.vary_one(members)),
            TypeKind::Intersection(members) => {
                let varied = self.vary_one(members);
                let are_arrows = varied.iter().all(|member| member.as_arrow().is_some());
                (are_arrows || !self.spellable).then(|| Type::intersection(varied))?
            }
            TypeKind::Fun(arrow) => self.vary_arrow(arrow).into(),
            TypeKind::All(..) => {
                let (vars, body) = ty.open_all()?;
                Type::all(&vars, &self.vary_inside(&body)?)
            }
            TypeKind::Data(cells @ (Constructor::Box | Constructor::Vector), args)
                if self.spellable || self.dice.coin() =>
            {
                universe::invariant(cells.clone(), self.vary(&args[0]))
            }
            _ if let Some((reads, _)) = ty.as_tuple()
                && (self.spellable || self.dice.coin()) =>
            {
                let cells = self.vary_one(reads);
                Type::tuple(&cells, &cells)
            }
            TypeKind::Data(constructor, args) if !args.is_empty() => {
                Type::data(constructor.clone(), self.vary_one(args))
            }
            _ => return None,
        })
    }

    fn vary_one(&mut self, types: &[Type]) -> Vec<Type> {
        let mut types = types.to_vec();
        let index = self.dice.below(types.len());
        if let Some(ty) = types.get_mut(index) {
            *ty = self.vary(ty);
        }
        types
    }

    fn vary_arrow(&mut self, arrow: &Arrow) -> Arrow {
        let vars = arrow.fresh_params();
        let (mut params, mut rest) = (arrow.params.clone(), arrow.rest.clone());
        let mut result = arrow.open_with(&vars);
        match self.dice.below(10) {
            0..4 => params = self.vary_one(&params),
            4 if let Some(element) = rest.take() => match self.dice.below(3) {
                0 => params.push(element),
                1 => rest = Some(self.vary(&element)),
                _ => {}
            },
            _ => result = self.with_vars(&vars, |grammar| grammar.vary_result(&result)),
        }
        let vars = vars.into_iter().chain([self.fresh()]);
        Arrow::close(&vars.zip(params).collect::<Vec<_>>(), rest, &result)
    }

    pub fn vary_result(&mut self, result: &TypeResult) -> TypeResult {
        let mut result = result.clone();
        match self.dice.below(8) {
            0..3 => result.ty = self.vary(&result.ty),
            _ if !result.ty.is_single() => {}
            3 | 4 => result.then = self.vary_prop(&result.then),
            5 | 6 => result.otherwise = self.vary_prop(&result.otherwise),
            _ => {
                let path = self.path().filter(|_| self.dice.coin());
                result.object = path.map_or(Object::Top, Object::Path);
            }
        }
        result
    }

    pub fn vary_prop(&mut self, prop: &Prop) -> Prop {
        match (self.dice.below(10), prop.kind()) {
            (0, _) => Prop::and(prop.clone(), self.prop(1)),
            (1, _) => Prop::or(prop.clone(), self.prop(1)),
            (2..5, PropKind::And(p, q) | PropKind::Or(p, q)) => self.dice.one_of([p, q]).clone(),
            (5..9, PropKind::And(p, q)) => Prop::and(q.clone(), self.vary_prop(p)),
            (5..9, PropKind::Or(p, q)) => Prop::or(q.clone(), self.vary_prop(p)),
            (choice @ 2..9, PropKind::Is(name, ty) | PropKind::IsNot(name, ty)) => {
                let sign = matches!(prop.kind(), PropKind::Is(..)) != (choice == 2);
                let subject = self.path().filter(|_| choice == 3);
                let subject = subject.unwrap_or_else(|| name.clone().into());
                let ty = if choice == 3 {
                    ty.clone()
                } else {
                    self.vary(ty)
                };
                Prop::about(&subject, sign, ty)
            }
            _ => self.prop(1),
        }
    }
}
