//! The temporary folders in which questions are put to Racket.

use super::process::{Capture, Exit};
use super::subject::under;
use super::{Limits, Racket, Run, Subject, Task, Verdict, transcript};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};
use tempfile::TempDir;

/// Racket names an anonymous procedure by the last 19 characters of its file's
/// path. This name is long enough to keep the random part out of them.
const COPY: &str = "copy-of-the-program";

/// Files of `racket/` by name, with their text.
pub(super) type Sources = &'static [(&'static str, &'static str)];

/// The file of that name in `racket/`, for a list of [`Sources`].
macro_rules! embedded {
    ($name:literal) => {
        (
            $name,
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/racket/", $name)),
        )
    };
}
pub(super) use embedded;

pub(super) fn write_sources(folder: &Path, sources: Sources) -> io::Result<()> {
    let write = |(name, text): &(&str, &str)| fs::write(folder.join(name), text);
    sources.iter().try_for_each(write)
}

/// A fresh folder, by the path that Racket will print for it.
pub(super) fn temporary_folder() -> io::Result<TempDir> {
    let parent = std::env::temp_dir().canonicalize()?;
    tempfile::Builder::new().prefix("lamtr-").tempdir_in(parent)
}

/// Keeps the user's modules compiled from one question to the next. A folder
/// serves one question at a time, so no two processes write to it at once.
#[derive(Default)]
pub(super) struct CompiledFolders(Mutex<Vec<TempDir>>);

impl CompiledFolders {
    fn idle(&self) -> MutexGuard<'_, Vec<TempDir>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct Scratch<'a> {
    folder: TempDir,
    /// Holds the program. If that has a home, this mirrors the whole file system.
    pub root: PathBuf,
    pub home: Option<&'a Path>,
    pub program: PathBuf,
    pub output: Capture,
    lease: Option<(TempDir, &'a CompiledFolders)>,
}

impl<'a> Scratch<'a> {
    /// Without `compiled`, the user's modules are compiled in memory.
    pub fn new(
        subject: &'a Subject,
        task: Task,
        compiled: Option<&'a CompiledFolders>,
    ) -> io::Result<Self> {
        let folder = temporary_folder()?;
        let root = folder.path().join(COPY);
        let mut output = Capture::inside(folder.path());
        let mut lease = None;
        if let Some(folders) = compiled.filter(|_| subject.reaches_out()) {
            let leased = folders.idle().pop().map_or_else(temporary_folder, Ok)?;
            let setting = match task {
                Task::RunOptimized => "optimized",
                _ => "unoptimized",
            };
            let compiled = leased.path().join(setting);
            fs::create_dir_all(&compiled)?;
            output.compiled = Some(compiled);
            lease = Some((leased, folders));
        }
        Ok(Self {
            program: subject.copy_to(&root)?,
            home: subject.home(),
            output,
            root,
            folder,
            lease,
        })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn program_folder(&self) -> &Path {
        self.program.parent().unwrap_or(&self.root)
    }

    /// The verdict of a compiler that ended so, and what it printed.
    pub fn checked(&self, racket: &Racket, exit: Exit, stderr: &str) -> (Verdict, String) {
        let stderr = racket.without_paths(stderr);
        (transcript::verdict(exit, &stderr), self.relative(&stderr))
    }

    pub fn ran(&self, racket: &Racket, limits: Limits, exit: Exit) -> Run {
        let (stdout, stderr) = self.output.read(limits.output);
        Run {
            ending: transcript::ending(exit, &stderr),
            stdout: match self.home {
                Some(_) => stdout.replace(&*self.root.to_string_lossy(), ""),
                None => self.relative(&stdout),
            },
            stderr: self.relative(&racket.without_paths(&stderr)),
        }
    }

    /// With paths from the program's folder, and none that shows the copy.
    fn relative(&self, text: &str) -> String {
        let inside =
            |text: &str, folder: &Path| text.replace(&format!("{}/", folder.display()), "");
        let text = inside(text, self.program_folder());
        match self.home.filter(|home| home.parent().is_some()) {
            Some(home) => inside(&text, home).replace(&*self.root.to_string_lossy(), ""),
            None => text,
        }
    }
}

impl Drop for Scratch<'_> {
    fn drop(&mut self) {
        if let (Some((leased, folders)), Some(compiled)) =
            (self.lease.take(), &self.output.compiled)
        {
            // `raco make` has put the program's own compiled file there.
            let _ = fs::remove_dir_all(under(compiled, self.path()));
            folders.idle().push(leased);
        }
    }
}
