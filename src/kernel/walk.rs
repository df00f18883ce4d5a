//! The walk over a derivation: what is done at every node, whatever its rule.

use super::context::{Context, Key, Validity};
use super::extensions::Guards;
use super::premises::{Outcome, ensure, refuse};
use crate::calculus::{Derivation, Judgment, Program, Prop, Rule, Type, Var};
use crate::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Something that may be met many times, and is worth checking once.
#[derive(PartialEq, Eq, Hash)]
pub enum Shared {
    Node(*const Derivation, Guards),
    Type(Type),
    Prop(Prop),
}

pub struct Kernel<'p> {
    pub program: &'p Program,
    pub context: Context,
    /// The depth at which the current chain of `Let` bodies began.
    pub spine: usize,
    pub guards: Guards,
    checked: FxHashMap<Shared, Validity>,
    extensions: FxHashSet<&'static str>,
}

impl<'p> Kernel<'p> {
    pub fn new(program: &'p Program) -> Self {
        Self {
            program,
            context: Context::default(),
            spine: 0,
            guards: Guards::default(),
            checked: FxHashMap::default(),
            extensions: FxHashSet::default(),
        }
    }

    /// The extensions used, sorted.
    pub fn check_program(program: &'p Program, root: &Derivation) -> Outcome<Vec<String>> {
        Self::new(program).wf_definitions()?;
        let mut kernel = Self::new(program);
        kernel.typed(root, &program.body)?;
        let mut extensions: Vec<_> = kernel.extensions.into_iter().map(String::from).collect();
        extensions.sort();
        Ok(extensions)
    }

    pub fn uses_extension(&mut self, name: &'static str) {
        self.extensions.insert(name);
    }

    /// Checks a premise that is not a typing, and returns its conclusion.
    pub fn premise<'d>(&mut self, node: &'d Arc<Derivation>) -> Outcome<&'d Judgment> {
        if matches!(node.conclusion, Judgment::Typing(..)) {
            return refuse("a premise is a typing where the rule has none");
        } else if Arc::strong_count(node) > 1 && !node.premises.is_empty() {
            self.once(Shared::Node(Arc::as_ptr(node), self.guards), |kernel| {
                kernel.step(node)
            })?;
        } else {
            self.step(node)?;
        }
        Ok(&node.conclusion)
    }

    /// Runs `check`, unless it has passed and all that it read is still in the context.
    pub fn once(&mut self, shared: Shared, check: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if let Some(validity) = self.checked.get(&shared)
            && self.context.reuse(validity)
        {
            return Ok(());
        }
        let surroundings = self.context.start_reading();
        check(self)?;
        self.checked
            .insert(shared, self.context.finish_reading(surroundings));
        Ok(())
    }

    /// Checks that the conclusion is well formed and follows by the node's rule.
    /// What the rule adds to the context is gone afterwards.
    pub fn step(&mut self, node: &Derivation) -> Outcome {
        if node.rule.is_extension() {
            self.uses_extension(node.rule.name());
        }
        let (depth, guards) = (self.context.depth(), self.guards);
        let outcome = grow(|| {
            let is_justified = |premise: &Arc<Derivation>| premise.rule != Rule::Unjustified;
            ensure(
                node.premises.iter().all(is_justified),
                "the checker could not derive a premise",
            )?;
            self.wf_judgment(&node.conclusion)?;
            match &node.conclusion {
                Judgment::Typing(term, result) => self.typing_rule(node, term.bare(), result),
                Judgment::Proves(prop) => self.proof_rule(node, prop),
                Judgment::Subtype(a, b) => self.subtype_rule(node, a, b),
                Judgment::Subobject(a, b) => self.subobject_rule(node, a, b),
                Judgment::Subresult(a, b) => self.subresult_rule(node, a, b),
                Judgment::Restrict(a, b, c) => self.restrict_rule(node, a, b, c),
                Judgment::Remove(a, b, c) => self.remove_rule(node, a, b, c),
            }
        });
        self.context.truncate(depth);
        self.guards = guards;
        outcome.map_err(|fault| fault.at(node))
    }

    /// `Γ, x:A`.
    pub fn bind(&mut self, var: &Var, ty: &Type) -> Outcome {
        let is_fresh = self.context.push(Key::Var(var.clone()), Some(ty.clone()));
        ensure(is_fresh, "a bound variable is not fresh")
    }

    /// `Γ, ψ`.
    pub fn assume(&mut self, prop: Prop) {
        self.context.push(Key::Fact(prop), None);
    }

    /// Runs `check` in `Γ, ψ`, and returns to `Γ`.
    pub fn assuming(&mut self, prop: &Prop, check: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let depth = self.context.depth();
        self.assume(prop.clone());
        check(self)?;
        self.context.truncate(depth);
        Ok(())
    }
}
