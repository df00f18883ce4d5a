//! The kernel itself is sound: the model refutes nothing that it certifies, whoever derived it.

use super::judgments::includes;
use super::setting::{self, INDEX};
use crate::calculus::{Judgment, Prop, Rule, Type};
use crate::eval::Value;
use crate::library;
use crate::metatheory::generate::{Forger, Grammar};
use crate::metatheory::model::Model;
use crate::metatheory::runner::{Case, Failure, Property};

const CERTIFIED: &str = "a forged subtyping of distinct types is certified";
const FALSE_CLAIM: &str = "the model refutes a claim that is tried";
const REFUSED: &str = "the kernel refuses a step from premises that it passed";
const CIRCULAR: &str = "the kernel refuses a circular S-Coinduct";

pub const KERNEL: Property = Property {
    name: "soundness of the kernel",
    share: 20,
    check: |case| forgeries(case, false),
    floors: &[
        (CERTIFIED, 15.0),
        (FALSE_CLAIM, 10.0),
        (REFUSED, 40.0),
        (CIRCULAR, 20.0),
    ],
};

/// The same, of a kernel whose S-Coinduct takes an arrow's domain for a step.
pub const LENIENT_KERNEL: Property = Property {
    check: |case| forgeries(case, true),
    ..KERNEL
};

/// A type and a value that has it. Only a primitive can be outside an arrow of its arity at once.
fn subject(grammar: &mut Grammar<'_>, model: &mut Model) -> Option<(Type, Value)> {
    if grammar.dice.percent(25) {
        let name = grammar
            .dice
            .one_of(["add1", "not", "string-length", "symbol->string"]);
        let primitive = library::lookup(name)?;
        return Some((library::declared_type(primitive), primitive.into()));
    }
    let ty = grammar.ty(2);
    model.inhabitant(grammar.dice, &ty).map(|value| (ty, value))
}

/// Puts a value of `A` in the context, with what the model knows of it and a neighbour `B`.
/// Then tries to derive `A <: B`, FF and a proposition.
fn forgeries(case: &Case, lenient: bool) -> Result<(), Failure> {
    let (mut rules, mut grammar, mut model) = setting::open(case);
    let Some((a, value)) = subject(&mut grammar, &mut model) else {
        return Ok(());
    };
    let (y, b) = (grammar.fresh(), grammar.vary(&a));
    model.define(&y, &a, value);
    grammar.vars.push(y.clone());
    rules.context.vars.push((y.clone(), a.clone()));
    let atoms = [true, false].map(|sign| Prop::about(&(&y).into(), sign, b.clone()));
    let facts = atoms.iter().filter(|it| model.prop(it, INDEX).is_exact());
    rules.context.facts.extend(facts.cloned());

    let mut given = rules.given();
    given.lenient = lenient;
    let mut forger = Forger::new(&case.dice, &rules.program, given);
    let claim = Judgment::Subtype(a.clone(), b.clone());
    let answer = model.prop(&atoms[0], INDEX);
    case.note_if(answer.is_refuted(), FALSE_CLAIM);
    if forger.forge(&claim).is_some() {
        case.expect(answer, || rules.state_in(&model, &claim))?;
        case.note_if(
            includes(case, &rules, &mut model, &a, &b)? && a != b,
            CERTIFIED,
        );
    }
    for goal in [
        Prop::ff(),
        Prop::about(&(&y).into(), case.dice.coin(), grammar.vary(&b)),
    ] {
        let claim = Judgment::Proves(goal.clone());
        if forger.forge(&claim).is_some() {
            case.expect(model.prop(&goal, INDEX), || rules.state_in(&model, &claim))?;
        }
    }
    case.note_if(!forger.refused.is_empty(), REFUSED);
    case.note_if(forger.refused.contains(&Rule::SCoinduct), CIRCULAR);
    Ok(())
}
