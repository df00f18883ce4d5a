//! Racket's expansion of a typed module, with no type check. Workers make it under the guard
//! and the limits, and write only in lamtr's cache.

mod store;
mod worker;

use super::scratch::temporary_folder;
use super::{Error, Limits, Racket, Subject};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;
use store::Store;
use worker::Worker;

/// The most typed submodules with a language of their own that one file may have.
const MAX_UNITS: usize = 256;

/// What Racket made of a file.
pub enum Expansion {
    /// For the module and then for each typed submodule that names a language, the outcome that
    /// `racket/expand.rkt` describes.
    Units(Vec<String>),
    /// Why there is none, as a sentence.
    Stopped(String),
}

/// Share one between threads: each call blocks, and keeps one core busy.
pub struct Expander {
    racket: Racket,
    limits: Limits,
    store: Store,
    idle: Mutex<Vec<Worker>>,
}

impl Expander {
    /// Expansions and compiled dependencies are kept in `cache`. Without one, or if it cannot be
    /// written, they last as long as this value.
    pub fn new(racket: Racket, limits: Limits, cache: Option<&Path>) -> Result<Self, Error> {
        Ok(Self {
            store: Store::open(cache, &racket)?,
            racket,
            limits,
            idle: Mutex::default(),
        })
    }

    /// Expands the file where it lies, so that it finds its neighbours.
    pub fn expand(&self, path: &Path) -> Result<Expansion, Error> {
        let path = without_dots(path)?;
        if let Some(units) = self.store.get(&path) {
            return Ok(Expansion::Units(units));
        }
        let started = SystemTime::now();
        let (expansion, files) = self.ask(&path, path.parent().unwrap_or(&path))?;
        if let Expansion::Units(units) = &expansion
            && !units.iter().any(|unit| unit.starts_with("(failed "))
        {
            self.store.put(&path, units, &files, started);
        }
        Ok(expansion)
    }

    /// Expands a copy of the subject's text, among the files of its home. Nothing is kept.
    pub fn expand_subject(&self, subject: &Subject) -> Result<Expansion, Error> {
        let folder = temporary_folder()?;
        let path = folder.path().join(subject.file_name());
        fs::write(&path, subject.bytes())?;
        Ok(self.ask(&path, subject.home().unwrap_or(folder.path()))?.0)
    }

    /// Expands a program that has no file, and so no neighbours.
    pub fn expand_text(&self, program: &[u8]) -> Result<Expansion, Error> {
        self.expand_subject(&Subject::from_text(program))
    }

    /// The expansion, and the files that it was made from.
    fn ask(&self, path: &Path, folder: &Path) -> Result<(Expansion, Vec<PathBuf>), Error> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let waiting = idle().pop();
        let mut worker = match waiting {
            Some(worker) => worker,
            None => Worker::start(&self.racket, self.limits, &self.store)?,
        };
        let (mut units, mut files) = (Vec::new(), vec![path.to_owned()]);
        let expansion = loop {
            match worker.ask(path, folder, units.len(), self.limits)? {
                Ok(reply) if reply.units > MAX_UNITS => {
                    break Expansion::Stopped(format!(
                        "it has more than {MAX_UNITS} typed submodules"
                    ));
                }
                Ok(reply) => {
                    files.extend(reply.files);
                    units.push(reply.outcome);
                    if units.len() >= reply.units {
                        break Expansion::Units(units);
                    }
                }
                Err(reason) => break Expansion::Stopped(reason),
            }
        };
        if worker.is_alive() {
            idle().push(worker);
        }
        Ok((expansion, files))
    }
}

fn unfit(complaint: &str) -> Error {
    std::io::Error::other(format!(
        "lamtr's expander does not work with this Racket: {complaint}"
    ))
    .into()
}

/// The path as Racket spells it in places. A link to a file stays, since it has its own neighbours.
fn without_dots(path: &Path) -> std::io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => Ok(folder.canonicalize()?.join(name)),
        _ => Ok(path),
    }
}
