//! The cheap test: what lamtr's own checker and evaluator make of a program,
//! and whether that is still the bug that an earlier program showed.

use super::Bug;
use super::syntax::tree::{items, subtrees};
use crate::analysis::{self, Analysis, Options, Verdict};
use crate::compare::{Class, Opinion};
use crate::diagnostic::{Kind, Span};
use crate::eval::{self, Limits, Outcome, Redex};
use crate::oracle;
use crate::reader::{Datum, Module};
use crate::surface;

/// The steps that an edited program gets, beyond twice those of its forebear.
const SPARE_FUEL: u64 = 100_000;

/// A part of the program that a search began with. Edits keep spans, so this outlasts them.
#[derive(Clone, Copy)]
pub struct Place {
    own: Span,
    /// The list that holds it, which still tells the place once a variable there is inlined.
    around: Option<Span>,
    /// How many items it has.
    length: usize,
}

impl Place {
    pub fn of(root: &Datum, own: Span) -> Self {
        let found = subtrees(root).find_map(|list| {
            let item = items(list).iter().find(|item| item.span == own)?;
            Some((list.span, items(item).len()))
        });
        Self {
            own,
            around: found
                .map(|(around, _)| around)
                .filter(|around| *around != root.span),
            length: found.map_or(0, |(_, length)| length),
        }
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

#[derive(Clone)]
enum Ending {
    Value,
    Raised,
    Stuck(Redex, Place),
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
    pub fn of(opinion: &Opinion, root: &Datum) -> Self {
        let unrun = Self::unrun(&opinion.analysis, root);
        match opinion.run() {
            Some(run) => unrun.after(run, root),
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

    fn after(self, run: &eval::Run, root: &Datum) -> Self {
        let (ending, steps) = match &run.outcome {
            Outcome::Value(_) => (Ending::Value, run.steps),
            Outcome::Raised(_) => (Ending::Raised, run.steps),
            Outcome::Stuck(it) => (
                Ending::Stuck(it.redex.clone(), Place::of(root, it.span)),
                run.steps,
            ),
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
            None if signs.verdict == Verdict::Reject => surface::elaborate(module).0,
            None => return Some(signs),
        };
        let limits = Limits::with_fuel(self.steps * 2 + SPARE_FUEL);
        Some(signs.after(&eval::run(&program, limits), root))
    }

    /// The signs of a smaller program, if as far as lamtr can tell it still shows `bug`.
    pub fn of_reduction(&self, bug: &Bug, module: &Module, root: &Datum) -> Option<Self> {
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
            (Ending::Stuck(redex, place), Ending::Stuck(next_redex, next_place))
                if !may_improve =>
            {
                // The optimizer passes over `(+ x)`, so a call keeps two operands and its severity.
                redex == next_redex
                    && place.is_near(*next_place)
                    && (!matches!(redex, Redex::Primitive(_))
                        || next_place.length >= place.length.min(3))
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

    /// The signs of a changed program, if what is wrong with it was already wrong with this one.
    /// For an accepted program, that can only be the erasure.
    pub fn of_variant(&self, module: &Module, root: &Datum) -> Option<Self> {
        let by_erasure = self.is_erasure_bug || self.verdict == Verdict::Accept;
        self.of_edit(module, root, |next| match by_erasure {
            true => next.is_erasure_bug,
            false => next.verdict == Verdict::Reject && self.accounts_for(next),
        })
    }

    pub fn is_stuck(&self) -> bool {
        matches!(&self.ending, Ending::Stuck(redex, _) if *redex != Redex::Invalid)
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
