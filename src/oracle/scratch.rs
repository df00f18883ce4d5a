//! The temporary folder in which one question is put to Racket.

use super::process::{Capture, Exit};
use super::{Limits, Racket, Run, Subject, Verdict, transcript};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// Racket names an anonymous procedure by the last 19 characters of its file's
/// path. This name is long enough to keep the random part out of them.
const COPY: &str = "copy-of-the-program";

/// A fresh folder, by the path that Racket will print for it.
pub(super) fn temporary_folder() -> io::Result<TempDir> {
    let parent = std::env::temp_dir().canonicalize()?;
    tempfile::Builder::new().prefix("lamtr-").tempdir_in(parent)
}

pub(super) struct Scratch {
    folder: TempDir,
    /// Holds the program and its neighbours.
    pub root: PathBuf,
    pub program: PathBuf,
    pub output: Capture,
}

impl Scratch {
    pub fn new(subject: &Subject) -> io::Result<Self> {
        let folder = temporary_folder()?;
        let root = folder.path().join(COPY);
        Ok(Self {
            program: subject.copy_to(&root)?,
            output: Capture::inside(folder.path()),
            root,
            folder,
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
        let verdict = transcript::verdict(exit, stderr, &self.root.to_string_lossy());
        (verdict, self.without_paths(racket, stderr))
    }

    pub fn ran(&self, racket: &Racket, limits: Limits, exit: Exit) -> Run {
        let (stdout, stderr) = self.output.read(limits.output);
        Run {
            ending: transcript::ending(exit, &stderr),
            stdout: self.without_own_path(&stdout),
            stderr: self.without_paths(racket, &stderr),
        }
    }

    fn without_paths(&self, racket: &Racket, text: &str) -> String {
        racket.without_paths(&self.without_own_path(text))
    }

    fn without_own_path(&self, text: &str) -> String {
        let inside =
            |text: &str, folder: &Path| text.replace(&format!("{}/", folder.display()), "");
        inside(&inside(text, self.program_folder()), &self.root)
    }
}
