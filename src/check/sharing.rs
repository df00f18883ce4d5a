//! Equal steps of a large derivation are one node, and equal types and propositions one value.
//!
//! Most steps repeat: every call of `add1` shows `Number <: Number` anew. The kernel
//! checks a shared node again wherever its context differs, so sharing needs no trust.

use crate::calculus::{Derivation, Judgment, Object, Prop, Rule, Type, TypeResult};
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;
use std::sync::Arc;

/// A smaller derivation is left as a tree, which is quicker to make and keeps its own spellings.
const NODES_BEFORE_SHARING: usize = 100_000;
/// Few steps come back after this many others, so the tables then start afresh.
const MOST_REMEMBERED: usize = 50_000;

/// A step by its rule's name, which leaves out the fresh variables that the rule binds.
#[derive(PartialEq, Eq, Hash)]
struct Step(&'static str, Claim, Vec<*const Derivation>);

#[derive(PartialEq, Eq, Hash)]
enum Claim {
    Proves(Prop),
    Types(Type, Type, Option<Type>),
    Results(*const TypeResult, *const TypeResult),
    Objects(Box<Object>, Box<Object>),
}

#[derive(Default)]
pub struct Sharing {
    made: usize,
    steps: FxHashMap<Step, Arc<Derivation>>,
    types: FxHashSet<Type>,
    props: FxHashSet<Prop>,
    results: FxHashSet<Arc<TypeResult>>,
}

fn share<T: Clone + Eq + Hash>(known: &mut FxHashSet<T>, value: &mut T) {
    match known.get(value) {
        Some(first) => *value = first.clone(),
        None => drop(known.insert(value.clone())),
    }
}

impl Sharing {
    pub fn node(
        &mut self,
        rule: Rule,
        mut conclusion: Judgment,
        premises: Box<[Arc<Derivation>]>,
    ) -> Arc<Derivation> {
        self.made += 1;
        let claim = (self.made > NODES_BEFORE_SHARING)
            .then(|| self.claim(&mut conclusion))
            .flatten();
        let step = claim.map(|claim| {
            Step(
                rule.name(),
                claim,
                premises.iter().map(Arc::as_ptr).collect(),
            )
        });
        let fresh = || {
            Arc::new(Derivation {
                rule,
                conclusion,
                premises,
            })
        };
        match step {
            // The node in the table keeps its premises and results alive, so their addresses stay their own.
            Some(step) => self.steps.entry(step).or_insert_with(fresh).clone(),
            None => fresh(),
        }
    }

    /// Shares the parts of a conclusion, and gives it as a key unless it is a typing.
    fn claim(&mut self, conclusion: &mut Judgment) -> Option<Claim> {
        if self.steps.len() + self.results.len() > MOST_REMEMBERED {
            *self = Self {
                made: self.made,
                ..Self::default()
            };
        }
        Some(match conclusion {
            Judgment::Typing(_, result) => {
                self.result(result);
                return None;
            }
            Judgment::Proves(prop) => Claim::Proves(self.prop(prop)),
            Judgment::Subtype(a, b) => Claim::Types(self.ty(a), self.ty(b), None),
            Judgment::Subobject(a, b) => Claim::Objects(a.clone(), b.clone()),
            Judgment::Subresult(a, b) => Claim::Results(self.result(a), self.result(b)),
            Judgment::Restrict(a, b, c) | Judgment::Remove(a, b, c) => {
                Claim::Types(self.ty(a), self.ty(b), Some(self.ty(c)))
            }
        })
    }

    fn ty(&mut self, ty: &mut Type) -> Type {
        share(&mut self.types, ty);
        ty.clone()
    }

    fn prop(&mut self, prop: &mut Prop) -> Prop {
        share(&mut self.props, prop);
        prop.clone()
    }

    fn result(&mut self, result: &mut Arc<TypeResult>) -> *const TypeResult {
        if let Some(own) = Arc::get_mut(result) {
            share(&mut self.types, &mut own.ty);
            share(&mut self.props, &mut own.then);
            share(&mut self.props, &mut own.otherwise);
        }
        share(&mut self.results, result);
        Arc::as_ptr(result)
    }
}
