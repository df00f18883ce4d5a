//! A local function that has its type only where a proposition holds.

use crate::calculus::{Derivation, Judgment, Let, Object, Prop, TermKind, Type, TypeResult, Var};
use crate::kernel::context::Key;
use crate::kernel::paper::Substitution;
use crate::kernel::premises::{Outcome, fits, part, premises};
use crate::kernel::walk::Kernel;

impl Kernel<'_> {
    /// T-Join. The lambda is a value, so nothing runs before the condition is known.
    pub fn t_join(&mut self, node: &Derivation, binding: &Let, psi: &Prop) -> Outcome<TypeResult> {
        let [function, body] = premises(node)?;
        let x = &binding.binder.var;
        fits(matches!(binding.init.bare().kind, TermKind::Lambda(_)))?;
        self.ensure_constant(x)?;
        self.wf_judgment(&Judgment::Proves(psi.clone()))?;
        let depth = self.context.depth();
        self.assume(psi.clone());
        let a = &self.typed(function, &binding.init)?.ty;
        self.context.truncate(depth);
        self.bind(x, &Type::top())?;
        self.context
            .push(Key::Guarded(x.clone(), psi.clone()), Some(a.clone()));
        Ok(Substitution(x, &Object::Top).result(self.body_typed(body, &binding.body)?))
    }

    /// T-Jump.
    pub fn t_jump(&mut self, node: &Derivation, x: &Var) -> Outcome<TypeResult> {
        let [holds] = premises(node)?;
        let key = Key::Guarded(x.clone(), self.proven(holds)?.clone());
        Ok(TypeResult::truthy(part(self.context.type_of(&key))?))
    }
}
