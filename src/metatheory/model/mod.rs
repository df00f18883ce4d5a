//! The paper's step-indexed model, as far as running a program can decide it.
//!
//! The relations quantify over all arguments of a function, and here they
//! sample. Two rules keep a refutation true. An argument is always made to be
//! in its domain, never found there by sampling. And an answer that rests on
//! samples is not negated.

mod answer;
mod conditions;
mod relations;
mod witness;

pub use answer::{Answer, Counterexample};
pub use conditions::sufficient;
pub use relations::Probe;
pub use witness::Witnesses;

use super::build::Expr;
use super::universe::{DEFINITIONS, Fragment};
use crate::calculus::{Path, Prop, Syntax, Type, Var};
use crate::eval::{Limits, Machine, Outcome, Value};
use crate::fuzz::Dice;
use rustc_hash::FxHashMap;

/// For all that one model runs. Past them every answer about a run is unknown.
pub const LIMITS: Limits = Limits {
    fuel: 60_000,
    memory: 1 << 20,
    depth: 10_000,
    output: 1 << 16,
};

/// `Γ`. A type mentions earlier variables only.
#[derive(Clone, Default)]
pub struct Context {
    pub vars: Vec<(Var, Type)>,
    pub facts: Vec<Prop>,
}

pub struct Model {
    machine: Machine<'static>,
    fragment: Fragment,
    seed: u64,
    /// `ρ`. Every variable is unique, so one map serves all extensions of it.
    environment: FxHashMap<Var, Value>,
    /// The variables whose values may be sampled, with types that they certainly have.
    scope: Vec<(Var, Type)>,
    /// Values that were made to have a type, and so have it at every index.
    made: Vec<(Value, Type)>,
    /// Whether a procedure may write. Calling one outside its type could then corrupt others.
    pub has_effects: bool,
}

impl Model {
    pub fn new(fragment: Fragment, seed: u64) -> Self {
        Self {
            machine: Machine::new(&DEFINITIONS, LIMITS),
            fragment,
            seed,
            environment: FxHashMap::default(),
            scope: Vec::new(),
            made: Vec::new(),
            has_effects: false,
        }
    }

    /// `ρ[x ↦ v]`, for a value that certainly has type `ty`.
    pub fn define(&mut self, var: &Var, ty: &Type, value: Value) {
        self.environment.insert(var.clone(), value);
        self.scope.push((var.clone(), ty.clone()));
    }

    /// The part of the environment at `path`, if it exists.
    pub fn lookup(&self, path: &Path) -> Option<Value> {
        let root = self.environment[path.root_var().expect("an opened path")].clone();
        (path.selectors.iter()).try_fold(root, |whole, selector| whole.select(selector))
    }

    /// The defined variables and their values.
    pub fn bindings(&self) -> Vec<(Var, Value)> {
        self.values_of(&self.scope)
    }

    fn values_of(&self, scope: &[(Var, Type)]) -> Vec<(Var, Value)> {
        let value = |(var, _): &(Var, Type)| (var.clone(), self.environment[var].clone());
        scope.iter().map(value).collect()
    }

    /// A maker of terms over the defined variables and those that `syntax` mentions.
    pub fn witnesses<'d>(&self, dice: &'d Dice, syntax: &impl Syntax) -> Witnesses<'d> {
        let mut scope = self.scope.clone();
        for var in syntax.free_vars() {
            if scope.iter().all(|(defined, _)| *defined != var) {
                scope.push((var, Type::top()));
            }
        }
        Witnesses::new(dice, self.fragment, scope)
    }

    /// The value of a witness, unless it raises an error.
    fn value_of(&mut self, term: &Expr, scope: &[(Var, Type)]) -> Option<Value> {
        let environment = self.values_of(scope);
        match self.machine.evaluate(term, &environment) {
            Outcome::Value(value) => Some(value),
            Outcome::Stuck(stuck) => panic!("a witness is stuck: {stuck:?}"),
            Outcome::Raised(_) | Outcome::OutOfFuel(_) => None,
        }
    }

    /// A value that has type `ty` at every index, if one is found.
    pub fn inhabitant(&mut self, dice: &Dice, ty: &Type) -> Option<Value> {
        const TRIES: usize = 3;
        let mut witnesses = self.witnesses(dice, ty);
        (0..TRIES).find_map(|_| {
            let member = dice.pick(ty.members())?;
            let value = self.value_of(&witnesses.of_type(member), witnesses.scope())?;
            if !DEFINITIONS.is_flat(member) {
                let types = member.conjuncts().iter();
                (self.made).extend(types.map(|ty| (value.clone(), ty.clone())));
            }
            Some(value)
        })
    }

    /// Makes the relations sample even the values that were made to have their types.
    pub fn forget_origins(&mut self) {
        self.made.clear();
    }
}

impl Drop for Model {
    fn drop(&mut self) {
        self.machine.release();
    }
}
