//! A context and an environment, made together so that `ρ ⊨ Γ` at every index.

use super::Grammar;
use crate::calculus::{Path, Prop, Type};
use crate::metatheory::model::{Context, Model, Probe};

/// Only the answers that no index changes are exact here.
const BEYOND_SAMPLES: Probe = Probe::at(1_000);

/// Defines the context's variables in `model`, and brings them into the grammar's scope.
pub fn satisfied_context(grammar: &mut Grammar<'_>, model: &mut Model) -> Context {
    let (dice, mut context) = (grammar.dice, Context::default());
    for _ in 0..=dice.below(4) {
        let var = grammar.fresh();
        let alias = grammar.path().filter(|_| dice.percent(20));
        let (ty, value, fact) = match alias.and_then(|path| Some((model.lookup(&path)?, path))) {
            Some((value, path)) => (Type::top(), value, Prop::same(Path::from(&var), path)),
            None => {
                let own = grammar.ty(dice.one_of([0, 1, 1, 2, 2]));
                let Some(value) = model.inhabitant(dice, &own) else {
                    continue;
                };
                let fact = Prop::is(&var, own.clone());
                match dice.below(6) {
                    0 => (Type::top(), value, Prop::or(fact, grammar.prop(1))),
                    1 => (Type::union([own, grammar.ty(1)]), value, Prop::tt()),
                    2 => (Type::union([grammar.ty(1), own]), value, fact),
                    _ => (own, value, Prop::tt()),
                }
            }
        };
        model.define(&var, &ty, value);
        grammar.vars.push(var.clone());
        context.vars.push((var, ty));
        context.facts.push(fact);
    }
    for _ in 0..dice.below(8) {
        let fact = grammar.prop(2);
        if model.prop(&fact, BEYOND_SAMPLES).is_exact() {
            context.facts.push(fact);
        }
    }
    context.facts.retain(|fact| !fact.is_tt());
    context
}
