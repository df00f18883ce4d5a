//! When the hypothesis of an S-Coinduct may be used.
//!
//! It holds of all values at a smaller step index. A call takes a step before it
//! returns, so the hypothesis is usable anywhere in the result premise of an S-Fun.
//!
//! The index does not drop in a function's domain, nor in the parts of data. There
//! the hypothesis is usable only while the subject is that argument or that part.
//! S-Expl's premise may speak of any variable, the very value compared included.

/// For each kind of step, the level of the innermost hypothesis that has such a
/// step between it and here. All are 0 outside S-Coinduct.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Guards {
    hypothesis: usize,
    result: usize,
    part: usize,
    explosion: usize,
    stalled: usize,
    /// The unsound rule that counts a domain as a step, which the tests must catch.
    #[cfg(test)]
    pub lenient: bool,
}

impl Guards {
    pub fn assume(&mut self, level: usize) {
        self.hypothesis = level;
    }

    pub fn enter_result(&mut self) {
        self.result = self.hypothesis;
    }

    pub fn enter_domain(&mut self) {
        self.enter_part();
        #[cfg(test)]
        if self.lenient {
            self.enter_result();
        }
    }

    pub fn enter_part(&mut self) {
        self.part = self.hypothesis;
    }

    /// A curried function's early stages return without a step, so no result counts from here on.
    pub fn stall(&mut self) {
        self.stalled = self.hypothesis;
    }

    pub fn leave_value(&mut self) {
        self.explosion = self.hypothesis;
    }

    pub fn allow(self, level: usize) -> bool {
        (level <= self.result && level > self.stalled)
            || (level <= self.part && level > self.explosion)
    }
}
