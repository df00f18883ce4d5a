//! The cheap test: what lamtr's own checker and evaluator make of a program,
//! and whether that is still the bug that an earlier program showed.

use super::Bug;
use super::syntax::bindings::loses_a_definition;
use super::syntax::tree::{head, is_literal, items, list, read, rewritten, subtrees, with_forms};
use crate::analysis::{self, Analysis, Options, Verdict};
use crate::calculus::{Erasure, Program};
use crate::compare::{Class, Opinion};
use crate::eval::{self, Limits, Outcome, Redex, Stuck};
use crate::front::builtin;
use crate::oracle;
use crate::syntax::diagnostic::{Kind, Span};
use crate::syntax::reader::{Datum, Module};

/// The steps that an edited program gets, beyond twice those of its forebear.
const SPARE_FUEL: u64 = 100_000;

/// A part of the program that a search began with. Edits keep spans, so this outlasts them.
#[derive(Clone, Copy)]
pub struct Place {
    own: Span,
    /// The list that holds it, which still tells the place once a variable there is inlined.
    around: Option<Span>,
}

impl Place {
    pub fn of(root: &Datum, own: Span) -> Self {
        let holds = |list: &&Datum| items(list).iter().any(|item| item.span == own);
        let around = subtrees(root).skip(1).find(holds).map(|list| list.span);
        Self { own, around }
    }

    pub fn is_near(self, other: Self) -> bool {
        encloses(self.own, other.own)
            || encloses(other.own, self.own)
            || (self.around.is_some() && self.around == other.around)
    }

    /// Whether anything is left in `root` of this place.
    pub fn survives_in(self, root: &Datum) -> bool {
        subtrees(root).any(|part| encloses(self.own, part.span) || self.around == Some(part.span))
    }
}

pub fn encloses(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

/// Where and how a run gets stuck.
#[derive(Clone)]
struct Failure {
    redex: Redex,
    place: Place,
    operands: usize,
    /// Whether the value of some operand is not written on the spot.
    has_computed_operand: bool,
    /// Whether the call is checked at all under the 2010 erasure, and not passed over as dead code.
    is_checked: bool,
}

impl Failure {
    fn of(stuck: &Stuck, module: &Module, root: &Datum) -> Self {
        let call = subtrees(root).find(|part| part.span == stuck.span);
        let operands = call
            .and_then(|call| items(call).get(1..))
            .unwrap_or_default();
        Self {
            redex: stuck.redex.clone(),
            place: Place::of(root, stuck.span),
            operands: operands.len(),
            has_computed_operand: !operands.iter().all(is_constant),
            is_checked: is_checked(stuck.span, module, root),
        }
    }

    fn continues(&self, earlier: &Self) -> bool {
        // The optimizer passes over `(+ x)`, so two operands keep the severity. And a call
        // that a checker accepts only as dead code would hide the type that is wrong.
        let is_same_call = self.operands >= earlier.operands.min(2)
            && self.has_computed_operand >= earlier.has_computed_operand;
        self.redex == earlier.redex
            && self.place.is_near(earlier.place)
            && self.is_checked >= earlier.is_checked
            && (is_same_call || !matches!(self.redex, Redex::Primitive(_)))
    }
}

/// Puts an ill-typed call at `span`, and sees whether the checker minds.
pub fn is_checked(span: Span, module: &Module, root: &Datum) -> bool {
    let probe = rewritten(root, |part| (part.span == span).then(|| list(read("0"))));
    let options = Options {
        erasure: Erasure::Icfp2010,
        ..Options::default()
    };
    let analysis = analysis::analyze_module(&with_forms(module, &probe), options);
    analysis.diagnostics.iter().any(|error| error.span == span)
}

fn is_constant(mut operand: &Datum) -> bool {
    while let ("ann", [_, inner, _]) = (head(operand), items(operand)) {
        operand = inner;
    }
    is_literal(operand) || head(operand) == "void"
}

#[derive(Clone)]
enum Ending {
    Value,
    Raised,
    Stuck(Failure),
    Unknown,
}

#[derive(Clone)]
pub struct Signs {
    verdict: Verdict,
    is_erasure_bug: bool,
    /// Whether it is in the subset, with no syntax or scope error.
    is_well_formed: bool,
    errors: Vec<Place>,
    ending: Ending,
    steps: u64,
}

impl Signs {
    /// For a program as it was read. `root` is the list of its forms.
    pub fn of(opinion: &Opinion, module: &Module, root: &Datum) -> Self {
        let unrun = Self::unrun(&opinion.analysis, root);
        match opinion.run() {
            Some(run) => unrun.after(run, module, root),
            None => unrun,
        }
    }

    fn unrun(analysis: &Analysis, root: &Datum) -> Self {
        let errors = analysis
            .diagnostics
            .iter()
            .filter(|it| it.kind == Kind::Error);
        Self {
            verdict: analysis.verdict,
            is_erasure_bug: analysis.is_erasure_bug(),
            is_well_formed: analysis.program.is_some(),
            errors: errors.map(|error| Place::of(root, error.span)).collect(),
            ending: Ending::Unknown,
            steps: 0,
        }
    }

    fn after(self, run: &eval::Run, module: &Module, root: &Datum) -> Self {
        let (ending, steps) = match &run.outcome {
            Outcome::Value(_) => (Ending::Value, run.steps),
            Outcome::Raised(_) => (Ending::Raised, run.steps),
            Outcome::Stuck(stuck) => (Ending::Stuck(Failure::of(stuck, module, root)), run.steps),
            Outcome::OutOfFuel(_) => (Ending::Unknown, 0),
        };
        Self {
            ending,
            steps,
            ..self
        }
    }

    /// The signs of an edit of this program, if its verdict passes `is_wanted`. Only then is it run.
    fn of_edit(
        &self,
        module: &Module,
        root: &Datum,
        is_wanted: impl Fn(&Self) -> bool,
    ) -> Option<Self> {
        let analysis = analysis::analyze_module(module, Options::default());
        let signs = Some(Self::unrun(&analysis, root)).filter(is_wanted)?;
        let program = match analysis.program {
            Some(program) => program,
            None if signs.verdict == Verdict::Reject => builtin::elaborate(module).0,
            None => return Some(signs),
        };
        Some(signs.after(&self.run_edit(&program), module, root))
    }

    fn run_edit(&self, program: &Program) -> eval::Run {
        eval::run(program, Limits::with_fuel(self.steps * 2 + SPARE_FUEL))
    }

    /// Whether an edit of this program gets stuck. Most do not, and are spared the checker.
    pub fn edit_gets_stuck(&self, module: &Module) -> bool {
        let (program, faults) = builtin::elaborate(module);
        let is_well_formed = faults.iter().all(|fault| fault.kind == Kind::Warning);
        is_well_formed >= self.is_well_formed
            && matches!(self.run_edit(&program).outcome, Outcome::Stuck(it) if it.redex != Redex::Invalid)
    }

    /// The signs of a smaller program, if as far as lamtr can tell it still shows `bug`.
    pub fn of_reduction(&self, bug: &Bug, module: &Module, root: &Datum) -> Option<Self> {
        if bug.class == Class::Unsound && !self.edit_gets_stuck(module) {
            return None;
        }
        // A checker that crashes or hangs is wrong whatever lamtr says, but the
        // more that lamtr can say for the program, the better the report.
        let may_improve =
            bug.class == Class::RacketFailure && bug.racket != oracle::Verdict::Unstable;
        let is_same_verdict = |next: &Self| {
            let has_improved = match self.verdict {
                Verdict::Unsupported => true,
                _ => may_improve && next.verdict == Verdict::Accept,
            };
            next.is_erasure_bug == self.is_erasure_bug
                && next.is_well_formed >= self.is_well_formed
                && (has_improved || (next.verdict == self.verdict && self.accounts_for(next)))
        };
        let next = self.of_edit(module, root, is_same_verdict)?;
        let ends_alike = match (&self.ending, &next.ending) {
            (Ending::Stuck(before), Ending::Stuck(after)) if !may_improve => {
                after.continues(before)
            }
            (Ending::Stuck(..), _) if !may_improve && bug.class != Class::Suspect => false,
            (_, Ending::Unknown) => next.verdict == Verdict::Unsupported,
            // The regression test for a good program must run to its end.
            (Ending::Value, ending) if next.verdict == Verdict::Accept => {
                matches!(ending, Ending::Value)
            }
            _ => true,
        };
        ends_alike.then_some(next)
    }

    /// The signs of an edit from `before` to `root`, unless lamtr can tell that Typed
    /// Racket would refuse it. Outside its subset it can only miss a definition.
    pub fn of_plausible_edit(&self, module: &Module, before: &Datum, root: &Datum) -> Option<Self> {
        let next = Self::unrun(&analysis::analyze_module(module, Options::default()), root);
        let is_plausible = match self.verdict {
            Verdict::Unsupported => !loses_a_definition(before, root),
            _ => {
                next.verdict != Verdict::Unsupported
                    && next.is_well_formed >= self.is_well_formed
                    && next.errors.len() <= self.errors.len()
            }
        };
        is_plausible.then_some(next)
    }

    /// Whether a changed program is ill typed, and only in the way that this one is.
    /// For an accepted program, that can only be the erasure.
    pub fn has_same_flaw(&self, module: &Module, root: &Datum) -> bool {
        let by_erasure = self.is_erasure_bug || self.verdict == Verdict::Accept;
        let next = Self::unrun(&analysis::analyze_module(module, Options::default()), root);
        match by_erasure {
            true => next.is_erasure_bug,
            false => next.verdict == Verdict::Reject && self.accounts_for(&next),
        }
    }

    /// Whether `next` has no error that this program lacks. With a new one, Typed
    /// Racket might accept it for another reason. The 2010 erasure is one reason
    /// wherever it strikes.
    fn accounts_for(&self, next: &Self) -> bool {
        let is_known = |error: &Place| self.errors.iter().any(|known| known.is_near(*error));
        next.errors.len() <= self.errors.len()
            && (self.is_erasure_bug || next.errors.iter().all(is_known))
    }
}
