//! lamtr's side of a comparison: its verdict, and its own run of the program.

use crate::analysis::{self, Analysis, Options, Verdict};
use crate::eval::{self, Limits, Run};
use crate::front::builtin;
use crate::oracle::{Error, Oracle, Subject};
use crate::syntax::reader::{self, Source};
use std::sync::OnceLock;

/// Some seconds' worth. A longer run witnesses nothing, and blames nobody.
const FUEL: u64 = 100_000_000;

pub struct Opinion {
    pub analysis: Analysis,
    /// Kept if the analysis gave no program to run.
    text: Option<String>,
    /// Whether Racket runs more, or less, than the evaluator would.
    has_other_modules: bool,
    run: OnceLock<Option<Run>>,
}

impl Opinion {
    /// Checks `text` with the corrected erasure, and certifies it if it is accepted.
    pub fn of(text: &str) -> Self {
        let analysis = analysis::analyze(text, options());
        let unelaborated = analysis.verdict == Verdict::Reject && analysis.program.is_none();
        Self {
            text: unelaborated.then(|| text.to_owned()),
            analysis,
            has_other_modules: false,
            run: OnceLock::new(),
        }
    }

    /// The same, from Racket's expansion if the program is outside the built-in subset.
    pub fn expanding(oracle: &Oracle, subject: &Subject) -> Result<Self, Error> {
        let source = Source::from_bytes(subject.bytes());
        let (text, plain) = (source.text(), Self::of(source.text()));
        if plain.analysis.verdict != Verdict::Unsupported || reader::is_untyped_module(text) {
            return Ok(plain);
        }
        let expansion = match oracle.expand(subject) {
            Ok(expansion) => expansion,
            Err(Error::Interrupted) => return Err(Error::Interrupted),
            // Racket's verdict is still worth having. `lamtr doctor` tells what is amiss.
            Err(_) => return Ok(plain),
        };
        Ok(Self {
            analysis: analysis::analyze_expansion(text, &expansion, options()),
            has_other_modules: has_other_modules(text),
            ..plain
        })
    }

    /// The evaluator's run, made when it is first needed. It needs no types, so
    /// a rejected program has one too, even if a type in it is ill formed.
    pub fn run(&self) -> Option<&Run> {
        let run = |program: &_| {
            let mut run = eval::run(program, Limits::with_fuel(FUEL));
            run.unpredictable |= self.has_other_modules;
            run
        };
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

fn options() -> Options {
    Options {
        certify: true,
        ..Options::default()
    }
}

/// Whether `text` may have a submodule, or require anything but Racket's own libraries,
/// which print nothing.
fn has_other_modules(text: &str) -> bool {
    let is_foreign = |after_require: &str| {
        let modules = after_require.split(')').next().unwrap_or_default();
        !modules
            .split_whitespace()
            .all(|it| it.starts_with("racket"))
    };
    text.contains("module") || text.split("require").skip(1).any(is_foreign)
}
