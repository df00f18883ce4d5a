//! The call-by-value small-step semantics, and the primitives.
//!
//! The evaluator needs no types. It tells a failure that types allow (raised)
//! from one that they rule out (stuck), so it is a witness that owes nothing to
//! either checker.

mod call;
mod code;
mod equality;
mod fault;
mod flat;
mod graph;
mod heap;
mod keywords;
mod machine;
mod meter;
mod object;
mod outcome;
mod pattern;
pub mod primitives;
mod print;
mod procedure;
mod readback;
mod sequence;
mod structure;
mod table;
mod task;
#[cfg(test)]
pub(crate) mod tests;
mod unicode;
mod unwind;
mod value;
mod world;

pub use fault::Fault;
pub use machine::{Machine, Progress};
pub use outcome::{Limit, Limits, Outcome, Raised, Redex, Run, Stuck};
pub use value::Value;
pub use world::World;

use crate::calculus::Program;
use primitives::Answer;
use std::ops::ControlFlow;
use value::Port;

/// One line of a trace.
#[derive(Clone, Debug)]
pub struct Step {
    /// Empty for the term that the run starts from.
    pub rule: &'static str,
    /// The module's current form after the step, in Racket's syntax.
    pub term: String,
    /// What the step printed.
    pub output: String,
}

pub fn run(program: &Program, limits: Limits) -> Run {
    let mut machine = start(program, limits);
    let outcome = machine.finish();
    conclude(program, &machine.world, outcome)
}

/// Shows each step to `observe`. If that breaks, the run ends as out of fuel.
pub fn trace(
    program: &Program,
    limits: Limits,
    mut observe: impl FnMut(&Step) -> ControlFlow<()>,
) -> Run {
    let mut machine = start(program, limits);
    let mut printed = 0;
    let mut rule = "";
    let outcome = loop {
        let output = machine.world.output_after(printed);
        printed += output.len();
        if observe(&Step {
            rule,
            term: machine.read_back(),
            output,
        })
        .is_break()
        {
            break Outcome::OutOfFuel(Limit::Fuel);
        }
        match machine.step() {
            Progress::Stepped(next) => rule = next,
            Progress::Finished(outcome) => break outcome,
        }
    };
    conclude(program, &machine.world, outcome)
}

fn start(program: &Program, limits: Limits) -> Machine<'_> {
    let mut machine = Machine::new(&program.definitions, limits);
    machine.load(&program.body, &[]);
    machine
}

fn conclude(program: &Program, world: &World, outcome: Outcome<Value>) -> Run {
    let outcome = match outcome {
        Outcome::Value(value) if program.prints_result && world.print_results(&value).is_err() => {
            Outcome::OutOfFuel(Limit::Output)
        }
        other => other.map(|value| value.brief()),
    };
    world.release();
    Run {
        output: world.take_output(Port::Stdout),
        error_output: world.take_output(Port::Stderr),
        outcome,
        steps: world.steps(),
        unpredictable: world.is_unpredictable(),
    }
}
