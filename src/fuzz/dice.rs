//! The fuzzer's only source of chance, so that a seed fixes the programs.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::cell::RefCell;

/// Rolls through a shared reference, so that a roll can choose among borrowed things.
pub struct Dice(RefCell<ChaCha8Rng>);

impl Dice {
    /// Each case of a seed has its own stream, so cases can be made in any order.
    pub fn new(seed: u64, case: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(case);
        Self(RefCell::new(rng))
    }

    /// A number below `bound`, or 0.
    pub fn below(&self, bound: usize) -> usize {
        self.0.borrow_mut().random_range(0..bound.max(1))
    }

    pub fn percent(&self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn coin(&self) -> bool {
        self.percent(50)
    }

    pub fn pick<'a, T>(&self, items: &'a [T]) -> Option<&'a T> {
        items.choose(&mut *self.0.borrow_mut())
    }

    pub fn among<T>(&self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        (!items.is_empty()).then(|| items.swap_remove(self.below(items.len())))
    }

    /// One of a fixed set, which must not be empty.
    pub fn one_of<T: Clone, const COUNT: usize>(&self, items: [T; COUNT]) -> T {
        const { assert!(COUNT > 0) };
        items[self.below(COUNT)].clone()
    }

    /// Favours the later items, which in a scope are the nearer ones.
    pub fn recent<T>(&self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        let index = self.below(items.len()).max(self.below(items.len()));
        (!items.is_empty()).then(|| items.swap_remove(index))
    }

    pub fn weighted<T: Clone>(&self, choices: &[(usize, T)]) -> Option<T> {
        let chosen = choices.choose_weighted(&mut *self.0.borrow_mut(), |choice| choice.0);
        chosen.ok().map(|choice| choice.1.clone())
    }

    pub fn shuffle<T>(&self, items: &mut [T]) {
        items.shuffle(&mut *self.0.borrow_mut());
    }
}
