//! When the hypothesis of an S-Coinduct may be used.
//!
//! It holds of all values at a smaller step index, and of smaller values at this
//! one. So it is usable anywhere beneath an S-Fun. Beneath an S-Data it is usable
//! only while the subject is a part of the value compared: S-Expl's premise may
//! speak of any variable, that very value included.

/// For each kind of step, the level of the innermost hypothesis that has such a
/// step between it and here. All are 0 outside S-Coinduct.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Guards {
    hypothesis: usize,
    arrow: usize,
    data: usize,
    explosion: usize,
}

impl Guards {
    pub fn assume(&mut self, level: usize) {
        self.hypothesis = level;
    }

    pub fn enter_arrow(&mut self) {
        self.arrow = self.hypothesis;
    }

    pub fn enter_data(&mut self) {
        self.data = self.hypothesis;
    }

    pub fn leave_value(&mut self) {
        self.explosion = self.hypothesis;
    }

    pub fn allow(self, level: usize) -> bool {
        level <= self.arrow || (level <= self.data && level > self.explosion)
    }
}
