//! lamtr's side of a comparison: its verdict, and its own run of the program.

use crate::analysis::{self, Analysis, Options, Verdict};
use crate::eval::{self, Limits, Run};
use crate::front::builtin;
use crate::syntax::reader;
use std::sync::OnceLock;

/// Some seconds' worth. A longer run witnesses nothing, and blames nobody.
const FUEL: u64 = 100_000_000;

pub struct Opinion {
    pub analysis: Analysis,
    /// Kept if the analysis gave no program to run.
    text: Option<String>,
    run: OnceLock<Option<Run>>,
}

impl Opinion {
    /// Checks `text` with the corrected erasure, and certifies it if it is accepted.
    pub fn of(text: &str) -> Self {
        let options = Options {
            certify: true,
            ..Options::default()
        };
        let analysis = analysis::analyze(text, options);
        let unelaborated = analysis.verdict == Verdict::Reject && analysis.program.is_none();
        Self {
            text: unelaborated.then(|| text.to_owned()),
            analysis,
            run: OnceLock::new(),
        }
    }

    /// The evaluator's run, made when it is first needed. It needs no types, so
    /// a rejected program has one too, even if a type in it is ill formed.
    pub fn run(&self) -> Option<&Run> {
        let run = |program: &_| eval::run(program, Limits::with_fuel(FUEL));
        let first_run = || match &self.analysis.program {
            Some(program) => Some(run(program)),
            None => {
                let module = reader::read_module(self.text.as_ref()?).ok()?;
                Some(run(&builtin::elaborate(&module).0))
            }
        };
        self.run.get_or_init(first_run).as_ref()
    }
}
