//! Programs nest more deeply than a thread's stack allows, so every recursion
//! over user input passes through here.

const RED_ZONE: usize = 128 * 1024;
const SEGMENT: usize = 4 * 1024 * 1024;

/// Runs `recurse`, on a new stack segment if this one is nearly full.
#[inline]
pub fn grow<T>(recurse: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, recurse)
}
