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
#[derive(Clone, Copy, Default)]
pub struct Reads {
    /// The highest level among those that typing rules added.
    outer: usize,
    /// A bit for each level above `Context::base`. The last stands for all that remain.
    local: u64,
}

const LAST_BIT: usize = u64::BITS as usize - 1;

/// Where a subtree that was checked still holds.
#[derive(Clone, Copy)]
pub struct Validity {
    reads: Reads,
    base: usize,
    level: usize,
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
        let locals = depth.saturating_sub(self.base);
        if locals <= LAST_BIT {
            self.reads.local &= (1 << locals) - 1;
        }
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
        match level.checked_sub(self.base + 1) {
            Some(local) => self.reads.local |= 1 << local.min(LAST_BIT),
            None => self.reads.outer = self.reads.outer.max(level),
        }
    }

    fn read_all(&mut self, reads: Reads) {
        self.reads.outer = self.reads.outer.max(reads.outer);
        self.reads.local |= reads.local;
    }

    /// Starts a subtree's record, and returns that of its surroundings.
    pub fn start_reading(&mut self) -> Reads {
        std::mem::take(&mut self.reads)
    }

    pub fn finish_reading(&mut self, surroundings: Reads) -> Validity {
        let (reads, base) = (self.reads, self.base);
        let level = match reads.local.checked_ilog2().map(|bit| bit as usize) {
            None => reads.outer,
            Some(LAST_BIT) => self.depth(),
            Some(bit) => base + bit + 1,
        };
        self.read_all(surroundings);
        Validity {
            reads,
            base,
            level,
            stamp: self.stamp(level),
        }
    }

    /// Whether the subtree holds here. If so, its reads count as made again.
    pub fn reuse(&mut self, validity: Validity) -> bool {
        let Validity {
            reads,
            base,
            level,
            stamp,
        } = validity;
        let holds = self.stamp(level) == stamp && (level <= self.base || base == self.base);
        if holds && level <= self.base {
            self.read(level);
        } else if holds {
            self.read_all(reads);
        }
        holds
    }
}
