//! The kernel on one judgment, in a context that a test builds.

use super::context::Key;
use super::walk::Kernel;
use crate::calculus::{Derivation, Program, Prop, Type, TypeVar, Var};

#[derive(Clone, Default)]
pub struct Given {
    pub type_vars: Vec<TypeVar>,
    pub vars: Vec<(Var, Type)>,
    pub facts: Vec<Prop>,
    /// Subtypings that S-Assumed may use anywhere.
    pub hypotheses: Vec<(Type, Type)>,
    /// Gives S-Coinduct an unsound guard, for the tests to catch.
    pub lenient: bool,
}

impl Given {
    /// Checks a derivation of any judgment.
    pub fn certify(&self, program: &Program, derivation: &Derivation) -> Result<(), String> {
        let mut kernel = Kernel::new(program);
        let bound = (kernel.bind_type_vars(&self.type_vars))
            .and_then(|()| (self.vars.iter()).try_for_each(|(var, ty)| kernel.bind(var, ty)));
        (self.facts.iter()).for_each(|fact| kernel.assume(fact.clone()));
        for (a, b) in &self.hypotheses {
            kernel
                .context
                .push(Key::Assumed(a.clone(), b.clone()), None);
            kernel.guards.assume(kernel.context.depth());
            kernel.guards.enter_result();
        }
        kernel.guards.lenient = self.lenient;
        bound
            .and_then(|()| kernel.step(derivation))
            .map_err(|fault| format!("{}: {}", fault.rule.unwrap_or("Γ"), fault.reason))
    }
}
