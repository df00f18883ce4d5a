//! The types that are spelt unlike their constructors: tuples, dots, keywords and dependencies.

use super::Printer;
use crate::calculus::{Constructor, Syntax, Type, TypeResult, Var};
use crate::stack::grow;
use crate::syntax::reader::Datum;
use crate::syntax::reader::build::{form, keyword, list, symbol};

impl Printer<'_> {
    pub(super) fn tuple(&mut self, ty: &Type) -> Datum {
        let (reads, writes) = ty.as_tuple().unwrap_or_default();
        let mut parts = self.each(reads);
        if reads != writes && writes.iter().all(Type::is_top) {
            return form("Immutable-Vector", parts);
        } else if reads != writes {
            parts.push(keyword("write"));
            parts.extend(self.each(writes));
        }
        form("Vector", parts)
    }

    /// `P ... B`.
    pub(super) fn dotted(&mut self, list: &Type) -> Vec<Datum> {
        if let Some([car, cdr]) = list.args_of(&Constructor::Pair) {
            return [vec![self.ty(car)], grow(|| self.dotted(cdr))].concat();
        }
        let Some([pattern, sequence]) = list.args_of(&Constructor::Each) else {
            return vec![symbol("."), self.ty(list)];
        };
        let sequence = self.ty(sequence);
        let outer = self.member.replace(sequence.clone());
        let pattern = self.ty(pattern);
        self.member = outer;
        vec![pattern, symbol("..."), sequence]
    }

    pub(super) fn spread_arrow(&mut self, ty: &Type, keywords: Vec<Datum>) -> Datum {
        let Some((arrow, further)) = ty.as_spread_arrow() else {
            return form("->", keywords.into_iter().chain([symbol("...")]));
        };
        let further = further.map(|it| self.dotted(it)).unwrap_or_default();
        self.arrow(arrow, [keywords, further].concat())
    }

    pub(super) fn keyword_arrows(&mut self, ty: &Type) -> Datum {
        let own = ty.keywords();
        let keywords = own
            .iter()
            .flat_map(|(it, ty)| match (keyword(&it.name), self.ty(ty)) {
                (name, ty) if it.required => vec![name, ty],
                (name, ty) => vec![list([name, ty])],
            });
        let keywords: Vec<Datum> = keywords.collect();
        let cases = own.positional.conjuncts().iter();
        match <[Datum; 1]>::try_from(
            cases
                .map(|it| self.spread_arrow(it, keywords.clone()))
                .collect::<Vec<_>>(),
        ) {
            Ok([sole]) => sole,
            Err(cases) => form("case->", cases),
        }
    }

    pub(super) fn dependent_arrow(&mut self, ty: &Type) -> Datum {
        let Some((order, curried)) = ty.as_dependent() else {
            return symbol("Procedure");
        };
        let (mut result, mut binders) = (TypeResult::plain(curried.clone()), Vec::new());
        let mut earlier: Vec<Var> = Vec::new();
        for position in order.iter() {
            let Some(arrow) = result.ty.as_arrow() else {
                break;
            };
            let vars = arrow.fresh_params();
            for (var, own) in vars.iter().zip(&arrow.params) {
                let needs: Vec<_> = (earlier.iter().filter(|it| own.mentions(it)))
                    .map(|it| symbol(it.name()))
                    .collect();
                let head = [symbol(var.name()), symbol(":")].into_iter();
                let head = head.chain((!needs.is_empty()).then(|| list(needs)));
                binders.push((position, list(head.chain([self.ty(own)]))));
            }
            result = arrow.open_with(&vars);
            earlier.extend(vars);
        }
        binders.sort_by_key(|(position, _)| *position);
        let mut parts = vec![
            list(binders.into_iter().map(|(_, it)| it)),
            self.ty(&result.ty),
        ];
        self.latent(&result, true, &mut parts);
        form("->", parts)
    }
}
