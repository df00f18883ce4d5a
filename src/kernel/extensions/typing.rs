//! Typing of data, recursion, assignment, multiple values and polymorphism.

use crate::calculus::{
    Atoms, Binder, Constructor, Derivation, Judgment, Let, Object, Prop, Rule, Term, TermKind,
    Type, TypeResult, Var,
};
use crate::kernel::context::Key;
use crate::kernel::paper::{Binders, Substitution, single};
use crate::kernel::premises::{Outcome, axiom, ensure, fits, misfit, part, premises, same};
use crate::kernel::walk::Kernel;
use std::sync::Arc;

/// `R[x ↦ ⊤ …]`, the last variable first.
fn erased(binders: &[Binder], result: &TypeResult) -> TypeResult {
    let erase = |result, binder: &Binder| Substitution(&binder.var, &Object::Top).result(&result);
    binders.iter().rev().fold(result.clone(), erase)
}

impl Kernel<'_> {
    pub fn extended_typing_rule(
        &mut self,
        node: &Derivation,
        term: &Arc<Term>,
        result: &TypeResult,
    ) -> Outcome {
        let definitions = &self.program.definitions;
        let value = |ty| axiom(node, true).map(|()| TypeResult::truthy(ty));
        let derived = match (&node.rule, &term.kind) {
            // T-Literal
            (Rule::TLiteral, TermKind::Constant(constant)) => {
                premises::<0>(node)?;
                TypeResult::of_constant(constant, constant.least_type())
            }
            // T-Primitive
            (Rule::TPrimitive, TermKind::Primitive(op))
                if definitions.writes_strings || !crate::library::writes_strings(*op) =>
            {
                value(Type::primitive(*op))?
            }
            // T-StructOp
            (Rule::TStructOp, TermKind::StructOp(op)) => value(part(definitions.op_type(op))?)?,
            // T-Test
            (Rule::TTest, TermKind::Test(ty)) if definitions.is_flat(ty) => {
                value(Type::predicate(ty.clone()))?
            }
            (Rule::TDeclare(types), TermKind::Declare(binders, body)) => {
                self.t_declare(node, binders, types, body)?
            }
            (Rule::TForward, TermKind::Var(x)) => self.t_forward(node, x, &result.ty)?,
            (Rule::TDefine, TermKind::Let(binding)) => self.t_define(node, binding)?.clone(),
            (Rule::TJoin(psi), TermKind::Let(binding)) => self.t_join(node, binding, psi)?,
            (Rule::TJump, TermKind::Var(x)) => self.t_jump(node, x)?,
            // T-Strict
            (Rule::TStrict, TermKind::App(..)) => {
                let [call, proof] = premises(node)?;
                let called = self.typed(call, term)?;
                fits(call.rule == Rule::TApp)?;
                let parts = call
                    .premises
                    .iter()
                    .filter_map(|premise| match &premise.conclusion {
                        Judgment::Typing(_, result) => Some(&**result),
                        _ => None,
                    });
                self.assume(Prop::returned(parts));
                called.knowing(self.proven(proof)?)
            }
            // T-Cell
            (Rule::TCell, TermKind::Var(x)) => {
                premises::<0>(node)?;
                TypeResult::plain(self.cell_type(x)?)
            }
            // T-Set
            (Rule::TSet, TermKind::Set(x, e)) => {
                let [stored] = premises(node)?;
                same(&self.typed(stored, e)?.ty, &self.cell_type(x)?)?;
                TypeResult::truthy(Type::base(Atoms::VOID))
            }
            (Rule::TLetValues, TermKind::LetValues(binders, init, body)) => {
                self.t_let_values(node, binders, init, body)?
            }
            (Rule::TCase(index), TermKind::CaseLambda(clauses)) => {
                self.t_case(node, clauses, *index)?
            }
            (Rule::TCaseDotted(index, members), TermKind::CaseLambda(clauses)) => {
                self.t_case_dotted(node, term, (clauses, *index), members)?
            }
            // T-Intersect, under the value restriction.
            (Rule::TIntersect, kind) if kind.is_procedure() => {
                let members = node
                    .premises
                    .iter()
                    .map(|member| Ok(self.typed(member, term)?.ty.clone()));
                TypeResult::truthy(Type::intersection(members.collect::<Outcome<Vec<_>>>()?))
            }
            // T-Generalize, under the value restriction.
            (Rule::TGeneralize(vars), kind) if kind.is_procedure() => {
                let [instance] = premises(node)?;
                self.bind_type_vars(vars)?;
                TypeResult::truthy(Type::all(vars, &self.typed(instance, term)?.ty))
            }
            (Rule::TKeywordAbs, TermKind::KeywordLambda(params, procedure)) => {
                self.t_keyword_abs(node, (params, procedure), &result.ty)?
            }
            // T-KeywordCall
            (Rule::TKeywordCall, TermKind::KeywordCall(e, shape)) => {
                let [function] = premises(node)?;
                TypeResult::truthy(part(
                    definitions.keyword_view(&self.typed(function, e)?.ty, shape),
                )?)
            }
            (Rule::TDependentAbs, TermKind::Lambda(lambda)) => {
                self.t_dependent_abs(node, lambda, &result.ty)?
            }
            (Rule::TDependentApp, TermKind::App(function, args)) => {
                self.t_dependent_app(node, function, args)?
            }
            // T-Expl
            (Rule::TExpl, _) => return self.absurd(node),
            _ => return misfit(),
        };
        same(result, &derived)
    }

    /// An assigned variable has no object, and nothing narrows it.
    pub fn ensure_constant(&self, x: &Var) -> Outcome {
        ensure(
            !self.program.assigned.contains(x),
            "the variable is assigned",
        )
    }

    /// The type that an assigned variable was declared or bound at.
    fn cell_type(&mut self, x: &Var) -> Outcome<Type> {
        ensure(
            self.program.assigned.contains(x),
            "the variable is not assigned",
        )?;
        let declared = self.context.type_of(&Key::Declared(x.clone()));
        let ty = part(declared.or_else(|| self.context.type_of(&Key::Var(x.clone()))))?;
        single(&ty).map(|()| ty)
    }

    /// The declared type of a variable that awaits its definition.
    pub fn awaited_type(&mut self, x: &Var) -> Option<Type> {
        let declared = self.context.type_of(&Key::Declared(x.clone()))?;
        (!self.context.has(&Key::Defined(x.clone()))).then_some(declared)
    }

    /// T-Declare.
    fn t_declare(
        &mut self,
        node: &Derivation,
        binders: &[Binder],
        types: &[Type],
        e: &Arc<Term>,
    ) -> Outcome<TypeResult> {
        let [body] = premises(node)?;
        fits(binders.len() == types.len())?;
        for (binder, ty) in binders.iter().zip(types) {
            self.bind(&binder.var, &Type::top())?;
            self.context
                .push(Key::Declared(binder.var.clone()), Some(ty.clone()));
        }
        types
            .iter()
            .try_for_each(|ty| self.wf_single(ty, &mut Binders::default()))?;
        Ok(erased(binders, self.body_typed(body, e)?))
    }

    /// T-Forward. The declared type is a fact only once reading the variable has succeeded.
    fn t_forward(&mut self, node: &Derivation, x: &Var, a: &Type) -> Outcome<TypeResult> {
        let [is_a] = premises(node)?;
        self.ensure_constant(x)?;
        let defined = Prop::is(x, part(self.awaited_type(x))?);
        self.entails(is_a, &defined, &Prop::is(x, a.clone()))?;
        let case = |truthy| Prop::and(defined.clone(), Prop::tested(&x.into(), truthy));
        Ok(TypeResult {
            ty: a.clone(),
            then: case(true),
            otherwise: case(false),
            object: x.into(),
        })
    }

    /// T-Define. On the spine of its `Declare`, a definition runs at most once.
    fn t_define<'d>(&mut self, node: &'d Derivation, binding: &Let) -> Outcome<&'d TypeResult> {
        let [init, sub, body] = premises(node)?;
        let x = &binding.binder.var;
        let declared = part(self.awaited_type(x))?;
        let is_on_spine = self.context.level_of(&Key::Declared(x.clone())) > Some(self.spine);
        ensure(
            is_on_spine,
            "the definition is not on the spine of its declaration",
        )?;
        let init = self.typed(init, &binding.init)?;
        self.subtype(sub, &init.ty, &declared)?;
        self.context.push(Key::Defined(x.clone()), None);
        self.assume(Prop::is(x, init.ty.clone()));
        self.assume_bound_to(x, init);
        self.body_typed(body, &binding.body)
    }

    /// T-LetValues.
    fn t_let_values(
        &mut self,
        node: &Derivation,
        binders: &[Binder],
        e1: &Arc<Term>,
        e2: &Arc<Term>,
    ) -> Outcome<TypeResult> {
        let [init, body] = premises(node)?;
        let values = &self.typed(init, e1)?.ty;
        let types = values
            .args_of(&Constructor::Values)
            .unwrap_or(std::slice::from_ref(values));
        fits(types.len() == binders.len())?;
        for (binder, ty) in binders.iter().zip(types) {
            single(ty)?;
            self.bind(&binder.var, ty)?;
        }
        Ok(erased(binders, self.body_typed(body, e2)?))
    }

    /// T-Case.
    fn t_case(
        &mut self,
        node: &Derivation,
        clauses: &[Arc<Term>],
        index: usize,
    ) -> Outcome<TypeResult> {
        let [typing] = premises(node)?;
        let ty = &self.typed(typing, part(clauses.get(index))?)?.ty;
        let arrow = part(ty.as_arrow())?;
        for (position, clause) in clauses.iter().enumerate() {
            let TermKind::Lambda(clause) = &clause.bare().kind else {
                return misfit();
            };
            let overlaps = clause.takes(arrow.params.len()) || arrow.takes(clause.params.len());
            ensure(
                position >= index || !overlaps,
                "an earlier clause takes these arguments",
            )?;
        }
        Ok(TypeResult::truthy(ty.clone()))
    }
}
