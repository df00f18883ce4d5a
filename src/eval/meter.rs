//! Counts of the memory that values hold and of the work that primitives do.
//!
//! Values never leave their thread, so the counts are the thread's.

use std::cell::Cell;

thread_local! {
    static LIVE: Cell<usize> = const { Cell::new(0) };
    static WORK: Cell<u64> = const { Cell::new(0) };
}

/// Bytes that count as live until this is dropped.
pub struct Charge(u32);

impl Charge {
    pub fn new(bytes: usize) -> Self {
        let bytes = u32::try_from(bytes).unwrap_or(u32::MAX);
        LIVE.set(LIVE.get() + bytes as usize);
        work(bytes as usize / 64);
        Self(bytes)
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        LIVE.set(LIVE.get().saturating_sub(self.0 as usize));
    }
}

pub fn live_bytes() -> usize {
    LIVE.get()
}

/// Records about as much work as visiting `units` values.
pub fn work(units: usize) {
    WORK.set(WORK.get().wrapping_add(units as u64));
}

pub fn work_done() -> u64 {
    WORK.get()
}
