//! Hash tables. Both kinds are persistent maps, iterated in the order of insertion.

use super::Value;
use super::equality::Equality;
use super::heap::Writable;
use super::meter::{self, Charge};
use crate::stack::grow;
use rpds::HashTrieMap;
use std::cell::{Cell, RefCell};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// About what an entry and its share of the trie take.
const ENTRY_BYTES: usize = 192;

pub struct Table {
    pub equality: Equality,
    mutable: bool,
    map: RefCell<HashTrieMap<Key, Entry>>,
    insertions: Cell<u64>,
    written: Cell<bool>,
}

/// The hash code is fixed on insertion, as Racket's is, even if the key changes.
struct Key {
    value: Value,
    equality: Equality,
    code: u64,
}

struct Entry {
    value: Value,
    position: u64,
    _charge: Charge,
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code && grow(|| self.equality.holds(&self.value, &other.value))
    }
}

impl Eq for Key {}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.code);
    }
}

impl Table {
    pub fn new(equality: Equality, mutable: bool) -> Self {
        Self {
            equality,
            mutable,
            map: RefCell::default(),
            insertions: Cell::new(0),
            written: Cell::new(false),
        }
    }

    /// A table with the same entries, which shares their storage.
    pub fn copy(&self, mutable: bool) -> Self {
        Self {
            equality: self.equality,
            mutable,
            map: self.map.clone(),
            insertions: self.insertions.clone(),
            written: Cell::new(false),
        }
    }

    pub fn is_mutable(&self) -> bool {
        self.mutable
    }

    pub fn len(&self) -> usize {
        self.map.borrow().size()
    }

    fn key(&self, value: &Value) -> Key {
        let mut hasher = rustc_hash::FxHasher::default();
        self.equality.hash(value, &mut hasher);
        Key {
            value: value.clone(),
            equality: self.equality,
            code: hasher.finish(),
        }
    }

    pub fn get(&self, key: &Value) -> Option<Value> {
        self.map
            .borrow()
            .get(&self.key(key))
            .map(|entry| entry.value.clone())
    }

    // A key may hold this very table, so no mutable borrow lasts while keys are compared.
    pub fn insert(&self, key: &Value, value: Value) {
        let key = self.key(key);
        let next = || self.insertions.replace(self.insertions.get() + 1);
        let position = self
            .map
            .borrow()
            .get(&key)
            .map_or_else(next, |entry| entry.position);
        let map = self.map.borrow().insert(
            key,
            Entry {
                value,
                position,
                _charge: Charge::new(ENTRY_BYTES),
            },
        );
        self.map.replace(map);
    }

    pub fn remove(&self, key: &Value) {
        let map = self.map.borrow().remove(&self.key(key));
        self.map.replace(map);
    }

    /// True the first time for this table.
    pub fn note_write(&self) -> bool {
        !self.written.replace(true)
    }

    pub fn entries(&self) -> Vec<(Value, Value)> {
        meter::work(self.len());
        let map = self.map.borrow();
        let mut entries: Vec<_> = map.iter().collect();
        entries.sort_by_key(|(_, entry)| entry.position);
        entries
            .into_iter()
            .map(|(key, entry)| (key.value.clone(), entry.value.clone()))
            .collect()
    }
}

impl Writable for Table {
    fn clear(&self) {
        self.map.take();
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        grow(|| self.clear());
    }
}

impl From<Table> for Value {
    fn from(table: Table) -> Self {
        Self::Hash(Rc::new(table))
    }
}
