//! The context Γ, as a stack with an index, and a record of which entries were read.
//!
//! Derivations share subtrees. One that was checked holds wherever the entries
//! that it read are still in place, so it is not checked again there.

use crate::calculus::{Prop, Type, TypeVar, Var};
use rustc_hash::FxHashMap;
use std::collections::hash_map;

/// What an entry is looked up by.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Var(Var),
    Fact(Prop),
    TypeVar(TypeVar),
    /// A variable of a `Declare`, whose entry holds the declared type.
    Declared(Var),
    /// A declared variable after its definition.
    Defined(Var),
    /// A variable of a T-Join, whose entry holds the type that it has where this holds.
    Guarded(Var, Prop),
    /// The hypothesis of an S-Coinduct.
    Assumed(Type, Type),
}

struct Entry {
    /// Absent if an older entry has the same key.
    key: Option<Key>,
    ty: Option<Type>,
    /// Tells this entry from the others that have stood at its level.
    stamp: u64,
}

/// The entries that a subtree read. Levels count from 1.
#[derive(Clone, Default)]
pub struct Reads {
    /// The highest level up to `Context::base`. It stands for all below it too.
    outer: usize,
    /// The levels above that, in order. They are hypotheses, which the subtree may discharge.
    local: Vec<usize>,
}

impl Reads {
    fn highest(&self) -> usize {
        self.local.last().copied().unwrap_or(self.outer)
    }
}

/// Where a subtree that was checked still holds.
pub struct Validity {
    reads: Reads,
    /// That of the highest entry read.
    stamp: u64,
}

#[derive(Default)]
pub struct Context {
    entries: Vec<Entry>,
    levels: FxHashMap<Key, usize>,
    stamps: u64,
    reads: Reads,
    /// The depth at the innermost typing judgment.
    pub base: usize,
}

impl Context {
    pub fn depth(&self) -> usize {
        self.entries.len()
    }

    /// Adds an entry, and tells whether its key is new.
    pub fn push(&mut self, key: Key, ty: Option<Type>) -> bool {
        let key = match self.levels.entry(key.clone()) {
            hash_map::Entry::Occupied(_) => None,
            hash_map::Entry::Vacant(vacant) => {
                vacant.insert(self.entries.len() + 1);
                Some(key)
            }
        };
        let is_new = key.is_some();
        self.stamps += 1;
        let stamp = self.stamps;
        self.entries.push(Entry { key, ty, stamp });
        is_new
    }

    pub fn truncate(&mut self, depth: usize) {
        while self.depth() > depth {
            if let Some(Entry { key: Some(key), .. }) = self.entries.pop() {
                self.levels.remove(&key);
            }
        }
        let kept = self.reads.local.partition_point(|level| *level <= depth);
        self.reads.local.truncate(kept);
    }

    pub fn level_of(&mut self, key: &Key) -> Option<usize> {
        let level = *self.levels.get(key)?;
        self.read(level);
        Some(level)
    }

    pub fn has(&mut self, key: &Key) -> bool {
        self.level_of(key).is_some()
    }

    pub fn type_of(&mut self, key: &Key) -> Option<Type> {
        let level = self.level_of(key)?;
        self.entry(level)?.ty.clone()
    }

    fn entry(&self, level: usize) -> Option<&Entry> {
        self.entries.get(level.checked_sub(1)?)
    }

    fn stamp(&self, level: usize) -> u64 {
        self.entry(level).map_or(0, |entry| entry.stamp)
    }

    fn read(&mut self, level: usize) {
        if level <= self.base {
            self.reads.outer = self.reads.outer.max(level);
        } else if let Err(position) = self.reads.local.binary_search(&level) {
            self.reads.local.insert(position, level);
        }
    }

    fn read_all(&mut self, reads: &Reads) {
        self.read(reads.outer);
        reads.local.iter().for_each(|level| self.read(*level));
    }

    /// Starts a subtree's record, and returns that of its surroundings.
    pub fn start_reading(&mut self) -> Reads {
        std::mem::take(&mut self.reads)
    }

    pub fn finish_reading(&mut self, surroundings: Reads) -> Validity {
        let reads = std::mem::replace(&mut self.reads, surroundings);
        self.read_all(&reads);
        let stamp = self.stamp(reads.highest());
        Validity { reads, stamp }
    }

    /// Whether the subtree holds here. If so, its reads count as made again.
    pub fn reuse(&mut self, Validity { reads, stamp }: &Validity) -> bool {
        let holds = self.stamp(reads.highest()) == *stamp && reads.outer <= self.base;
        if holds {
            self.read_all(reads);
        }
        holds
    }
}
