//! The audit of the library's types: each name of Typed Racket's base environment is
//! used as its type allows, inside Racket, until it breaks that type. It runs as a
//! campaign whose cases go round the names.

mod summary;
#[cfg(test)]
mod tests;

pub use summary::write_summary;

use crate::fuzz::{self, Folder, Lead, Search, Signature, Strategy, Tally, claim};
use crate::oracle::{self, Oracle, Searchers};
use serde::Deserialize;

/// How many cases a name gets when it is audited by itself.
pub const ROUNDS_BY_NAME: u64 = 16;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "Typed Racket's base environment has no type for `{0}`, nor has a library that the audit reads"
    )]
    NoSuchName(String),
    #[error("`{0}` cannot be audited: {PRIVATE}")]
    Private(String),
    #[error(transparent)]
    Oracle(#[from] oracle::Error),
}

const PRIVATE: &str = "no library that the audit reads exports it";

/// The names that have types, by what the audit may do with them.
#[derive(Default, Deserialize)]
pub struct Subjects {
    pub called: Vec<String>,
    /// Not known to be pure. Constants are tested, and of functions the arity and keywords.
    pub inspected: Vec<String>,
    /// Helpers that only macros' expansions refer to.
    pub private: Vec<String>,
    /// Typed libraries with no part that is known to be pure.
    pub libraries: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Listing {
    Subjects(Subjects),
}

pub struct Audit<'a> {
    searchers: Searchers<'a>,
    pub subjects: Subjects,
    /// One round of the cases.
    pub names: Vec<String>,
}

impl<'a> Audit<'a> {
    /// Of the `chosen` names, or of all if there are none.
    pub fn new(oracle: &'a Oracle, chosen: &[String]) -> Result<Self, Error> {
        let searchers = Searchers::new(oracle);
        let listing = searchers.ask("(subjects)", |_: &Listing| true)?.pop();
        let subjects = listing.map_or_else(Subjects::default, |Listing::Subjects(all)| all);
        let mut names = [subjects.called.as_slice(), &subjects.inspected].concat();
        if let Some(name) = chosen.iter().find(|name| !names.contains(name)) {
            return Err(match subjects.private.contains(name) {
                true => Error::Private(name.clone()),
                false => Error::NoSuchName(name.clone()),
            });
        }
        names.retain(|name| chosen.is_empty() || chosen.contains(name));
        Ok(Self {
            searchers,
            subjects,
            names,
        })
    }

    /// Removes the folder's findings about these names that the installed Racket no longer
    /// bears out, as after a type has been mended.
    pub fn drop_mended(&self, oracle: &Oracle, folder: &Folder) -> Result<(), fuzz::Error> {
        for finding in folder.findings()? {
            if let Some(claim) = &finding.claim
                && claim.subject.iter().any(|name| self.names.contains(name))
                && claim::confirm(
                    oracle,
                    finding.signature.class,
                    &folder.program_of(&finding)?,
                    claim,
                )?
                .is_none()
            {
                folder.remove(&finding)?;
            }
        }
        Ok(())
    }
}

impl Search for Audit<'_> {
    fn run_case(
        &self,
        known: &[Signature],
        seed: u64,
        case: u64,
    ) -> Result<(Vec<Lead>, Tally), oracle::Error> {
        let count = self.names.len().max(1) as u64;
        let (round, position) = (case / count, (case % count) as usize);
        let is_open = |name: &&String| {
            let may_show_more = round == 0 || self.subjects.called.contains(name);
            may_show_more && !known.iter().any(|known| known.blames(name))
        };
        match self.names.get(position).filter(is_open) {
            Some(name) => claim::search(
                &self.searchers,
                Strategy::Audit,
                (seed, case),
                ("audit", &claim::quoted(name)),
            ),
            None => Ok(Default::default()),
        }
    }
}
