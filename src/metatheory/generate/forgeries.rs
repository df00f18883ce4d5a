//! Derivations that the checker did not write.
//!
//! The forger works backwards from a claim, true or false. It tries rules at random,
//! knows none of their side conditions, and keeps each step that the kernel lets pass.

use super::plans::{Addition, Plan};
use crate::calculus::{Derivation, Judgment, Program, Rule};
use crate::fuzz::Dice;
use crate::kernel::Given;
use std::sync::Arc;

/// The longest branch of a forgery.
const DEPTH: usize = 8;
/// The goals that one forgery may visit.
const GOALS: usize = 120;

pub struct Forger<'a> {
    pub(super) dice: &'a Dice,
    pub(super) program: &'a Program,
    pub(super) given: Given,
    goals_left: usize,
    /// The rules with premises at which the kernel refused a step whose premises it had passed.
    pub refused: Vec<Rule>,
}

impl<'a> Forger<'a> {
    pub fn new(dice: &'a Dice, program: &'a Program, given: Given) -> Self {
        Self {
            dice,
            program,
            given,
            goals_left: 0,
            refused: Vec::new(),
        }
    }

    /// A derivation of `claim` that the kernel accepts.
    pub fn forge(&mut self, claim: &Judgment) -> Option<Arc<Derivation>> {
        self.goals_left = GOALS;
        self.derive(claim, DEPTH)
    }

    fn derive(&mut self, goal: &Judgment, depth: usize) -> Option<Arc<Derivation>> {
        self.goals_left = self.goals_left.checked_sub(1)?;
        let mut plans = if depth > 0 {
            self.plans(goal)
        } else {
            Vec::new()
        };
        self.dice.shuffle(&mut plans);
        // Passing over an axiom leads to the roundabout derivations, where the guards matter.
        let early = if self.dice.percent(25) {
            plans.len().min(2)
        } else {
            0
        };
        plans.splice(early..early, Self::axioms(goal));
        (plans.into_iter()).find_map(|plan| self.follow(plan, goal, depth))
    }

    fn follow(&mut self, plan: Plan, goal: &Judgment, depth: usize) -> Option<Arc<Derivation>> {
        let premises = plan.premises.into_iter().map(|(additions, premise)| {
            let outside = self.given.clone();
            additions.into_iter().for_each(|it| self.add(it));
            let derived = self.derive(&premise, depth - 1);
            self.given = outside;
            derived
        });
        let node = Derivation {
            premises: premises.collect::<Option<_>>()?,
            rule: plan.rule,
            conclusion: goal.clone(),
        };
        let passes = self.given.certify(self.program, &node).is_ok();
        if !passes && !node.premises.is_empty() {
            self.refused.push(node.rule.clone());
        }
        passes.then(|| Arc::new(node))
    }

    fn add(&mut self, addition: Addition) {
        match addition {
            Addition::Var(var, ty) => self.given.vars.push((var, ty)),
            Addition::TypeVar(var) => self.given.type_vars.push(var),
            Addition::Fact(fact) => self.given.facts.push(fact),
            Addition::Hypothesis(a, b) => self.given.hypotheses.push((a, b)),
        }
    }
}
