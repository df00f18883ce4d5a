//! Functions in which one parameter's type mentions another parameter.
//!
//! `Dependent(order)` holds the type of the function curried in that order, so the
//! paper's own arrow does the binding: `(-> ([p : (x) P] [x : X]) R)` is
//! `Dependent([1, 0], (x:X) → (p:P) → R)`.

use super::{Arrow, Binder, Constructor, Lambda, Type, TypeKind, TypeResult, Var};
use std::sync::Arc;

impl Type {
    /// `order` lists the positions of `params`, each after those that its type mentions.
    pub fn dependent(
        order: Arc<[usize]>,
        params: &[(Var, Self)],
        result: TypeResult,
    ) -> Option<Self> {
        let curried = order.iter().try_rfold(result, |result, position| {
            let param = std::slice::from_ref(params.get(*position)?);
            Some(TypeResult::plain(Arrow::close(param, None, &result).into()))
        })?;
        Some(Self::data(Constructor::Dependent(order), vec![curried.ty]))
    }

    /// The order and the curried type.
    pub fn as_dependent(&self) -> Option<(&Arc<[usize]>, &Self)> {
        match self.kind() {
            TypeKind::Data(Constructor::Dependent(order), args) => Some((order, args.first()?)),
            _ => None,
        }
    }
}

impl Arrow {
    /// S-Curry: the same functions, as a dependent type.
    pub fn curried(&self, order: &Arc<[usize]>) -> Option<Type> {
        let vars = self.fresh_params();
        let params: Vec<_> = vars
            .iter()
            .cloned()
            .zip(self.params.iter().cloned())
            .collect();
        let fits = self.rest.is_none() && order.len() == vars.len();
        fits.then(|| Type::dependent(order.clone(), &params, self.open_with(&vars)))?
    }
}

impl Lambda {
    /// Under a dependent type: the parameters with their types, in its order, and the body's result.
    pub fn stages(&self, ty: &Type) -> Option<(Vec<(&Binder, Type)>, TypeResult)> {
        let (order, curried) = ty.as_dependent()?;
        let (mut params, mut result) = (Vec::new(), TypeResult::plain(curried.clone()));
        for position in order.iter() {
            let (x, arrow) = (self.params.get(*position)?, result.ty.as_arrow()?);
            let ([own], None, true) = (arrow.params.as_slice(), &arrow.rest, result.is_plain())
            else {
                return None;
            };
            params.push((x, own.clone()));
            result = arrow.open(&[(&x.var).into()]);
        }
        (order.len() == self.params.len() && self.rest.is_none()).then_some((params, result))
    }
}
