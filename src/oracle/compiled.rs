//! lamtr's own Racket modules, compiled once for each installation and kept in the cache.

use super::process::{self, Capture, Exit};
use super::scratch::{Sources, temporary_folder, write_sources};
use super::{Error, Limits, Oracle};
use sha2::{Digest, Sha256};
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use tempfile::TempDir;

/// The folder of this version of the format.
const FORMAT: &str = "modules-v1";

/// A folder that holds some sources and their compiled files.
pub(super) enum Compiled {
    Kept(PathBuf),
    Temporary(TempDir),
}

impl Compiled {
    pub fn path(&self) -> &Path {
        match self {
            Self::Kept(path) => path,
            Self::Temporary(folder) => folder.path(),
        }
    }
}

/// What one oracle has compiled or found so far, by the hash of the sources.
#[derive(Default)]
pub(super) struct Modules(Mutex<HashMap<String, Arc<Compiled>>>);

impl Oracle {
    /// The inner error is what `raco make` said of the sources.
    pub(super) fn compile(&self, sources: Sources) -> Result<Result<Arc<Compiled>, String>, Error> {
        let mut hash = Sha256::new_with_prefix(self.racket.fingerprint());
        sources.iter().for_each(|(_, text)| hash.update(text));
        let name: String = hash
            .finalize()
            .iter()
            .take(16)
            .map(|it| format!("{it:02x}"))
            .collect();
        let mut known = (self.modules.0.lock()).unwrap_or_else(PoisonError::into_inner);
        if let Some(compiled) = known.get(&name).filter(|it| it.path().is_dir()) {
            return Ok(Ok(compiled.clone()));
        }
        let compiled = self.find_or_compile(sources, &name)?.map(Arc::new);
        known.extend(compiled.iter().map(|it| (name.clone(), it.clone())));
        Ok(compiled)
    }

    fn find_or_compile(
        &self,
        sources: Sources,
        name: &str,
    ) -> Result<Result<Compiled, String>, Error> {
        let shelf = self.cache.as_ref().and_then(|cache| {
            fs::create_dir_all(cache.join(FORMAT)).ok()?;
            cache.join(FORMAT).canonicalize().ok()
        });
        let kept = shelf.as_ref().map(|shelf| shelf.join(name));
        if let Some(kept) = kept.clone().filter(|it| it.is_dir()) {
            return Ok(Ok(Compiled::Kept(kept)));
        }
        let draft = shelf.and_then(|shelf| TempDir::new_in(shelf).ok());
        let draft = draft.map_or_else(temporary_folder, Ok)?;
        write_sources(draft.path(), sources)?;
        // This takes some seconds, whatever time the user gives a program.
        let limits = Limits::default();
        let output = Capture::inside(draft.path());
        let mut make = self.racket.raco_make(limits, None);
        make.args(sources.iter().map(|(name, _)| name))
            .current_dir(draft.path());
        if !matches!(process::run(&mut make, limits, &output)?, Exit::Status(it) if it.success()) {
            return Ok(Err(output.read(limits.output).1));
        }
        // If this fails, another lamtr was quicker, or the cache cannot be written.
        Ok(Ok(match kept {
            Some(kept) if fs::rename(draft.path(), &kept).is_ok() => Compiled::Kept(kept),
            _ => Compiled::Temporary(draft),
        }))
    }
}
