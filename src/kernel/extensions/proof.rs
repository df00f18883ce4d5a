//! The two rules that introduce `∉`.

use crate::calculus::{Derivation, Prop, PropKind, Rule};
use crate::kernel::premises::{Outcome, axiom, misfit, part, premises, same};
use crate::kernel::walk::Kernel;

impl Kernel<'_> {
    pub fn extended_proof_rule(&mut self, node: &Derivation, goal: &Prop) -> Outcome {
        match (&node.rule, goal.kind()) {
            // L-NotI
            (Rule::LNotI, PropKind::IsNot(x, a)) => {
                let [absurd] = premises(node)?;
                self.entails(absurd, &Prop::is(x.clone(), a.clone()), &Prop::ff())
            }
            // L-Cases. Only a flat type holds a value at every step index or at none.
            (Rule::LCases, PropKind::Or(is, is_not)) => {
                let (x, positive, a) = part(is.as_atom())?;
                axiom(node, positive && self.program.definitions.is_flat(a))?;
                same(is_not, &Prop::is_not(x.clone(), a.clone()))
            }
            _ => misfit(),
        }
    }
}
