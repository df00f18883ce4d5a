//! Near misses that get stuck, and the choice of those that Racket should see.
//! Most fail a premise that no checker gets wrong, such as a string where a number
//! belongs. So they are sorted by the kind of error that lamtr finds in them, and
//! the rarer a kind is, the likelier it is to be asked about.

use super::dice::Dice;
use super::generate;
use super::mutate::Mutator;
use super::sites::Sites;
use crate::analysis::{self, Analysis, Options, Verdict};
use crate::calculus::Atoms;
use crate::eval::{self, Limits, Outcome};
use crate::front::builtin;
use crate::syntax::diagnostic::{Kind, Span};
use crate::syntax::reader;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

/// Generated programs are small, so a longer run is a loop or a huge number.
const LIMITS: Limits = Limits {
    fuel: 50_000,
    memory: 1 << 20,
    depth: 10_000,
    output: 1 << 16,
};

/// The batches from which the frequency of each kind is estimated.
const SAMPLE: u64 = 12;

const SLIPS: usize = 24;
const MUTATED_PROGRAMS: usize = 3;
const MUTANTS: usize = 8;

/// lamtr's evaluator, counting its runs.
#[derive(Default)]
pub struct Runner {
    pub runs: Cell<u64>,
}

pub struct NearMiss {
    pub text: String,
    pub analysis: Analysis,
    kind: ErrorKind,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct ErrorKind {
    /// Whether the run fails away from the type error.
    is_far: bool,
    /// Those of the message, with all base types alike.
    words: BTreeSet<String>,
}

impl ErrorKind {
    fn of(analysis: &Analysis, stuck: Span) -> Self {
        let errors = analysis
            .diagnostics
            .iter()
            .filter(|it| it.kind == Kind::Error);
        let is_far = errors
            .clone()
            .all(|error| error.span.end <= stuck.start || stuck.end <= error.span.start);
        let words = errors
            .take(1)
            .flat_map(|error| error.message.split([' ', '(', ')', '[', ']', ',']));
        let is_general = |word: &&str| {
            word.len() > 1
                && !word.contains(|c: char| c.is_ascii_digit() || c == '`')
                && Atoms::NAMED.iter().all(|named| named.0 != *word)
        };
        Self {
            is_far,
            words: words.filter(is_general).map(str::to_owned).collect(),
        }
    }
}

impl Runner {
    /// How a program ends, if it is in the subset and well scoped.
    pub fn outcome(&self, text: &str) -> Option<Outcome> {
        self.runs.update(|runs| runs + 1);
        let (program, diagnostics) = builtin::elaborate(&reader::read_module(text).ok()?);
        let is_elaborated = diagnostics
            .iter()
            .all(|diagnostic| diagnostic.kind == Kind::Warning);
        is_elaborated.then(|| eval::run(&program, LIMITS).outcome)
    }

    /// Getting stuck also shows that the broken place is reached.
    pub fn near_miss(&self, text: String) -> Option<NearMiss> {
        let Outcome::Stuck(stuck) = self.outcome(&text)? else {
            return None;
        };
        let analysis = analysis::analyze(&text, Options::default());
        let kind = ErrorKind::of(&analysis, stuck.span);
        (analysis.verdict != Verdict::Unsupported).then_some(NearMiss {
            text,
            analysis,
            kind,
        })
    }

    pub fn mutants(&self, dice: &Dice, text: &str) -> Vec<NearMiss> {
        let Ok(module) = reader::read_module(text) else {
            return Vec::new();
        };
        let mutator = Mutator {
            dice,
            text,
            sites: Sites::of(&module.forms),
        };
        let mutant = |_| match mutator.change_behaviour()? {
            // A type that goes along with the change moves the broken premise elsewhere.
            changed if dice.percent(15) => Mutator::apply(dice, &changed, |it| it.change_type()),
            changed => Some(changed),
        };
        (0..MUTANTS)
            .filter_map(mutant)
            .filter_map(|text| self.near_miss(text))
            .collect()
    }

    /// Near misses of generated programs, broken while they were made or afterwards.
    pub fn batch(&self, dice: &Dice) -> Vec<NearMiss> {
        let slipped = (0..SLIPS).filter_map(|_| self.near_miss(generate::slipped(dice)));
        slipped
            .chain(
                (0..MUTATED_PROGRAMS).flat_map(|_| self.mutants(dice, &generate::well_typed(dice))),
            )
            .collect()
    }
}

/// Draws one, by rarity. One that lamtr accepts is a bug in lamtr, and comes first.
pub fn promising<'a>(dice: &Dice, misses: &'a [NearMiss]) -> Option<&'a NearMiss> {
    // From a fixed sample, so that a case does not depend on the cases before it.
    static FREQUENCIES: LazyLock<BTreeMap<ErrorKind, usize>> = LazyLock::new(|| {
        let mut frequencies = BTreeMap::new();
        for miss in
            (0..SAMPLE).flat_map(|index| Runner::default().batch(&Dice::new(0, u64::MAX - index)))
        {
            *frequencies.entry(miss.kind).or_default() += 1;
        }
        frequencies
    });
    let weight = |miss: &NearMiss| {
        let scale = if miss.kind.is_far { 3000 } else { 1000 };
        scale / FREQUENCIES.get(&miss.kind).map_or(1, |count| count + 1)
    };
    let weighted: Vec<_> = misses.iter().map(|miss| (weight(miss), miss)).collect();
    let drawn = dice.weighted(&weighted);
    misses
        .iter()
        .find(|miss| miss.analysis.verdict == Verdict::Accept)
        .or(drawn)
}
