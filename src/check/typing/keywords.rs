//! T-KeywordAbs, T-KeywordCall and S-Keywords.

use super::{Goal, Typed};
use crate::calculus::{
    CallShape, Eraser, Erasure, Judgment, Keyword, KeywordParam, Keywords, Polarity, Rule, Term,
    TermKind, Type, TypeResult, Var,
};
use crate::check::errors::{Mismatch, Wording};
use crate::check::{Checker, Evidence};
use std::sync::Arc;

impl Checker<'_> {
    /// `wanted` is the type that the goal asks for, and whether it binds.
    pub(super) fn t_keyword_abs(
        &mut self,
        term: &Arc<Term>,
        (params, procedure): (&[KeywordParam], &Arc<Term>),
        wanted: Option<(&Type, bool)>,
    ) -> Typed {
        let asked = wanted.map(|(ty, _)| ty.keywords());
        let stated: Vec<_> = (params.iter().map(|it| self.keyword_type(term, it, asked))).collect();
        let vars: Vec<Var> = params.iter().map(|it| it.binder.var.clone()).collect();
        let types: Vec<Type> = (params.iter().zip(&stated))
            .map(|(param, (keyword, ty))| param.bound_type(keyword, ty))
            .collect();
        let goal = match wanted.zip(asked) {
            Some(((_, true), it)) => Goal::Result(TypeResult::truthy(it.positional.clone())),
            _ => Goal::hinting(asked.map(|it| it.positional)),
        };
        let inner = self.under_params(&vars, &types, |checker| {
            let inner = checker.check(procedure, &goal);
            let closed = vars.iter().fold(inner.result.ty.clone(), |ty, var| {
                Eraser::new(var, Erasure::Corrected).ty(&ty, Polarity::Positive)
            });
            checker.widen(procedure, inner, closed)
        });
        let result = TypeResult::truthy(Type::with_keywords(stated, inner.result.ty));
        self.conclude(Rule::TKeywordAbs, term, result, [inner.evidence])
    }

    /// Its annotation, or else what is wanted. One that the wanted type leaves out is never given.
    fn keyword_type(
        &mut self,
        term: &Term,
        KeywordParam { keyword, binder }: &KeywordParam,
        wanted: Option<Keywords<'_>>,
    ) -> (Keyword, Type) {
        let mut own = keyword.clone();
        let ty = match (&binder.annotation, wanted.map(|it| it.get(&own.name))) {
            (Some(ty), _) => self.annotation(term, ty),
            (None, Some(Some((asked, ty)))) => {
                own.required |= asked.required;
                ty.clone()
            }
            (None, Some(None)) if !own.required => Type::bottom(),
            (None, _) => Type::top(),
        };
        (own, ty)
    }

    pub(super) fn t_keyword_call(
        &mut self,
        term: &Arc<Term>,
        function: &Arc<Term>,
        shape: &CallShape,
    ) -> Typed {
        let callee = self.single_valued(function, &Goal::Infer);
        let positional = vec![Type::unknown(); shape.iter().filter(|it| it.is_none()).count()];
        let callee = match self.undotted(
            &callee.result.ty,
            &Type::plain_arrow(positional, Type::unknown()),
        ) {
            Some((plain, subtyping)) => self.widen_by(function, callee, plain, subtyping),
            None => callee,
        };
        let declared = self.declared_view(&callee.result.ty);
        if declared.is_unknown() {
            return Typed::assumed(&Goal::Infer);
        }
        let Some(view) = self.program.definitions.keyword_view(&declared, shape) else {
            // The library may have no type for a keyword that Racket's function takes.
            if let TermKind::Primitive(primitive) = function.bare().kind {
                let call = format!("calling `{}` with these keywords", primitive.name);
                return self.outside_subset(term, &format!("{call} is outside the subset"));
            }
            let premise = Judgment::Subtype(declared.clone(), Type::bottom());
            let wording = Wording::Ending(keyword_complaint(&declared, shape), declared);
            let mismatch = Mismatch::new("T-KeywordCall", term.span, premise, wording);
            return self.fail(term, &Goal::Infer, mismatch);
        };
        let callee = self.widen(function, callee, declared);
        self.conclude(
            Rule::TKeywordCall,
            term,
            TypeResult::truthy(view),
            [callee.evidence],
        )
    }

    pub(in crate::check) fn s_keywords(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let (sub, sup) = (a.keywords(), b.keywords());
        if !sub.allow(sup) {
            return None;
        }
        let each = sup
            .iter()
            .map(|(it, given)| self.subtype(given, sub.get(&it.name)?.1));
        let mut premises = each.collect::<Option<Vec<_>>>()?;
        premises.push(self.subtype(sub.positional, sup.positional)?);
        Some(self.subtypes(Rule::SKeywords, a, b, premises))
    }
}

/// Why a call of this shape does not fit, as the start of a sentence that ends in the type.
pub fn keyword_complaint(callee: &Type, shape: &[Option<Arc<str>>]) -> String {
    let mut ty = callee.clone();
    while let Some((_, body)) = ty.open_all() {
        ty = body;
    }
    let (own, mut given) = (ty.keywords(), shape.iter().flatten());
    let missing = own.missing(|name| given.clone().any(|it| &**it == name));
    match (missing, given.find(|name| own.get(name).is_none())) {
        _ if ty.conjuncts().len() + ty.members().len() > 2 => {
            "the keywords and the number of arguments fit no case of".to_owned()
        }
        (Some(keyword), _) => format!(
            "the required keyword `#:{}` is missing, in a call of",
            keyword.name
        ),
        (_, Some(name)) => format!("the keyword `#:{name}` is not taken by"),
        _ => "wrong number of arguments for".to_owned(),
    }
}
