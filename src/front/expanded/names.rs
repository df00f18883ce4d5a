//! One name for each binding, such that no name in scope ever hides another. Racket's hygiene
//! then needs no further thought. A name that is taken gets a suffix, which messages drop.

use super::tree::Key;
use crate::front::builtin;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Stands between a name and the number that tells it apart.
const SUFFIX: char = '∙';

#[derive(Default)]
pub struct Names {
    of: FxHashMap<Key, Arc<str>>,
    taken: FxHashSet<Arc<str>>,
    /// Those of `taken` that a scope will give back, innermost last.
    local: Vec<Arc<str>>,
    /// The module's unbound symbols. An import must not give them a meaning.
    pub unbound: FxHashSet<Arc<str>>,
    suffixes: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Import,
    Module,
    Local,
}

impl Names {
    pub fn of(&self, key: Key) -> Option<&Arc<str>> {
        self.of.get(&key)
    }

    pub fn assign(&mut self, key: Key, name: Arc<str>) {
        self.of.insert(key, name);
    }

    pub fn bind(&mut self, key: Key, wanted: &str, extent: Extent) -> Arc<str> {
        let name = self.take(wanted, extent, |_| Vec::new());
        self.assign(key, name.clone());
        name
    }

    /// Takes a name like `wanted`, and with it those that are `derived` from it.
    pub fn take(
        &mut self,
        wanted: &str,
        extent: Extent,
        derived: impl Fn(&str) -> Vec<String>,
    ) -> Arc<str> {
        // The elaborator refuses to bind what Racket looks up by itself.
        let wanted = wanted.trim_start_matches("#%");
        let mut name = wanted.to_owned();
        loop {
            let mut all = derived(&name);
            all.push(name.clone());
            let is_free = |name: &String| {
                !(self.taken.contains(name.as_str())
                    || builtin::is_standard(name)
                    || extent == Extent::Import && self.unbound.contains(name.as_str()))
            };
            if all.iter().all(is_free) {
                for name in all.into_iter().map(Arc::<str>::from) {
                    self.local
                        .extend((extent == Extent::Local).then(|| name.clone()));
                    self.taken.insert(name);
                }
                return name.into();
            }
            self.suffixes += 1;
            name = numbered(wanted, self.suffixes);
        }
    }

    pub fn mark(&self) -> usize {
        self.local.len()
    }

    /// Gives back the local names that were taken after `mark`.
    pub fn restore(&mut self, mark: usize) {
        for name in self.local.drain(mark..) {
            self.taken.remove(&name);
        }
    }
}

pub fn numbered(name: &str, number: impl std::fmt::Display) -> String {
    format!("{name}{SUFFIX}{number}")
}

/// `text` with every name as the user wrote it.
pub fn without_suffixes(text: &str) -> String {
    let mut pieces = text.split(SUFFIX);
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        text + piece.trim_start_matches(|c: char| c.is_ascii_digit())
    })
}
