//! Properties of the model and of the evaluator, in which typing plays no part.

use super::setting::{self, INDEX};
use crate::calculus::{Judgment, Prop};
use crate::eval::{self, Machine, Outcome, Progress, Value};
use crate::front::builtin::term_to_datum;
use crate::metatheory::model::{Answer, LIMITS, Probe};
use crate::metatheory::runner::{Case, Failure, Fault, Property};

const CHANGES: &str = "an answer turns from holding to refuted as the index grows";
const REFUTED_EARLY: &str = "a relation is refuted at the smaller index";
const SAMPLED: &str = "a witness is tried on samples";
const STEPS: &str = "the term takes a step";

pub const MONOTONICITY: Property = Property {
    name: "monotonicity",
    share: 40,
    check: monotonicity,
    floors: &[(REFUTED_EARLY, 30.0), (CHANGES, 8.0)],
};

pub const WITNESSES: Property = Property {
    name: "witnesses are in their relations",
    share: 30,
    check: witnesses,
    floors: &[(SAMPLED, 15.0)],
};

pub const DETERMINACY: Property = Property {
    name: "determinacy",
    share: 10,
    check: determinacy,
    floors: &[(STEPS, 50.0)],
};

/// Each of the five relations, if it holds at `n`, holds at `m ≤ n`.
fn monotonicity(case: &Case) -> Result<(), Failure> {
    let (rules, mut grammar, mut model) = setting::open(case);
    let own = grammar.result(2);
    let (other, prop) = (grammar.vary_result(&own), grammar.prop(2));
    let term = model.witnesses(&case.dice, &own).of_result(&own);
    let value = model
        .inhabitant(&case.dice, &own.ty)
        .unwrap_or(Value::FALSE);
    let mut context = rules.context.clone();
    if let Some((_, ty)) = context.vars.last_mut() {
        *ty = grammar.vary(ty);
    }
    let smaller = case.dice.one_of([0, 1, 1, 2, 3, 5, 10]);
    let larger = smaller + case.dice.one_of([1, 2, 10, 100]);
    let [early, late]: [[Answer; 5]; 2] = [smaller, larger].map(Probe::at).map(|at| {
        [
            model.context(&context, at),
            model.prop(&prop, at),
            model.value(&value, &other.ty, at),
            model.result(&value, &other, at),
            model.expression(&term, &other, at).0,
        ]
    });
    for (relation, (early, late)) in early.into_iter().zip(late).enumerate() {
        case.note_if(early.is_refuted(), REFUTED_EARLY);
        case.note_if(early.holds() && late.is_refuted(), CHANGES);
        if late.holds() {
            case.expect(early, || {
                let stated = rules.state_in(&model, &Judgment::subresult(own.clone(), other.clone()));
                format!("{stated}\nrelation {relation} of 0 to 4 holds at {larger}, not {smaller}; ψ is {prop}")
            })?;
        }
    }
    Ok(())
}

/// What the other properties take as true by construction, the relations do not refute.
fn witnesses(case: &Case) -> Result<(), Failure> {
    let (rules, mut grammar, mut model) = setting::open(case);
    let result = grammar.result(3);
    let term = model.witnesses(&case.dice, &result).of_result(&result);
    model.forget_origins();
    case.expect(model.context(&rules.context, INDEX), || {
        rules.state_in(&model, &Judgment::Proves(Prop::tt()))
    })?;
    let (answer, _) = model.expression(&term, &result, INDEX);
    case.note_if(answer.holds() && !answer.is_exact(), SAMPLED);
    case.expect(answer, || {
        rules.state_in(&model, &Judgment::typing(term.clone(), result.clone()))
    })
}

/// Two machines that take turns agree on each step, and with a run that is not interrupted.
fn determinacy(case: &Case) -> Result<(), Failure> {
    const MOST_STEPS: u64 = 500;
    let (mut rules, mut grammar, _) = setting::closed(case);
    rules.program.body = rules.term(&mut grammar);
    let program = &rules.program;
    let mut machines = [(); 2].map(|()| Machine::new(&program.definitions, LIMITS));
    (machines.iter_mut()).for_each(|machine| machine.load(&program.body, &[]));
    let mut agree = true;
    for steps in 0..MOST_STEPS {
        match machines.each_mut().map(Machine::step) {
            [Progress::Stepped(first), Progress::Stepped(second)] if first == second => {
                case.note(STEPS);
                continue;
            }
            // The limits count the work of both machines.
            [Progress::Finished(Outcome::OutOfFuel(_)), _]
            | [_, Progress::Finished(Outcome::OutOfFuel(_))] => {}
            [Progress::Finished(first), Progress::Finished(second)] => {
                let [first, second] = [first, second].map(|it| it.map(|value| value.brief()));
                let whole = eval::run(program, LIMITS);
                let is_cut_short = matches!(whole.outcome, Outcome::OutOfFuel(_));
                agree = first == second
                    && (is_cut_short || (whole.outcome, whole.steps) == (first, steps));
            }
            _ => agree = false,
        }
        break;
    }
    machines.iter().for_each(Machine::release);
    agree.then_some(()).ok_or_else(|| {
        let term = term_to_datum(&program.body, &program.definitions);
        Fault::Refuted.because(format!("{term}\nruns in two ways"))
    })
}
