//! Finding a Racket that has Typed Racket, and telling one installation from another.

use super::process::{self, Capture, Exit, Limits};
use super::scratch::temporary_folder;
use super::{Error, interrupt};
use sha2::{Digest, Sha256};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};
use walkdir::WalkDir;

/// Prints the version, a file of the core collections, and one of Typed Racket's.
const PROBE: &str = r#"
  (for-each displayln
            (list "racket"
                  (version)
                  (collection-file-path "base.rkt" "racket")
                  (collection-file-path "core.rkt" "typed-racket" #:fail (lambda (_) ""))))"#;

#[derive(Clone, Debug)]
pub struct Racket {
    executable: PathBuf,
    version: String,
    collects: PathBuf,
    /// The package that holds the checker.
    typed_racket: PathBuf,
}

impl Racket {
    /// The `racket` on the PATH, or the one that `named` names: the executable,
    /// its folder, or the root of an installation or of a source tree.
    pub fn find(named: Option<&Path>) -> Result<Self, Error> {
        interrupt::check()?;
        let executable = match named {
            None => on_path(Path::new("racket")).ok_or(Error::NotInstalled)?,
            Some(path) => at(path).ok_or_else(|| Error::NotRacket {
                path: path.to_owned(),
                reason: "there is no such executable".to_owned(),
            })?,
        };
        Self::probe(std::path::absolute(executable)?)
    }

    fn probe(executable: PathBuf) -> Result<Self, Error> {
        let folder = temporary_folder()?;
        let output = Capture::inside(folder.path());
        let limits = Limits::default();
        let mut command = process::limited(&executable, limits.memory, Some(limits.time));
        command.args(["-I", "racket/base", "-e", PROBE]);
        let exit = process::run(&mut command, limits, &output)?;
        let (stdout, stderr) = output.read(limits.output);
        let succeeded = matches!(exit, Exit::Status(status) if status.success());
        let lines: Vec<&str> = stdout.lines().collect();
        let (true, [.., "racket", version, base, checker]) = (succeeded, lines.as_slice()) else {
            let reason = stderr
                .lines()
                .next()
                .unwrap_or("it did not tell its version");
            return Err(Error::NotRacket {
                path: executable,
                reason: reason.to_owned(),
            });
        };
        if !Path::new(checker).is_file() {
            return Err(Error::NoTypedRacket(executable));
        }
        let above_collection = |file| Path::new(file).ancestors().nth(2).map(Path::to_owned);
        Ok(Self {
            version: (*version).to_owned(),
            collects: above_collection(base).unwrap_or_default(),
            typed_racket: above_collection(checker).unwrap_or_default(),
            executable,
        })
    }

    pub fn executable(&self) -> &Path {
        &self.executable
    }

    /// As `(version)` gives it: `8.7`.
    pub fn version(&self) -> &str {
        &self.version
    }

    /// Whether this came before `version`: 8.7 did before 8.13.
    pub fn is_before(&self, version: &str) -> bool {
        let parts = |text: &str| Vec::from_iter(text.split('.').map(|it| it.parse::<u32>().ok()));
        parts(&self.version) < parts(version)
    }

    /// The package that holds the checker.
    pub fn typed_racket(&self) -> &Path {
        &self.typed_racket
    }

    /// Changes when Racket is replaced, or any file of Typed Racket is edited or rebuilt.
    pub fn fingerprint(&self) -> Vec<u8> {
        let mut hash = Sha256::new();
        hash.update(&self.version);
        let checker = WalkDir::new(&self.typed_racket).sort_by_file_name();
        let checker = checker.into_iter().flatten().map(|entry| entry.into_path());
        for path in checker.chain([self.executable.clone()]) {
            let stamp = fs::metadata(&path).map(|file| (file.len(), file.modified().ok()));
            hash.update(format!("{path:?} {:?}\n", stamp.ok()));
        }
        hash.finalize().to_vec()
    }

    pub(super) fn command(&self, memory: u64, processor: Option<Duration>) -> Command {
        process::limited(&self.executable, memory, processor)
    }

    /// Uses the `raco` beside this `racket`, never one from elsewhere on the PATH.
    /// The module `first` is loaded before it.
    pub(super) fn raco_make(&self, limits: Limits, first: Option<&Path>) -> Command {
        let raco = self.executable.with_file_name("raco");
        let mut command;
        if first.is_none() && self.executable.ends_with("racket") && is_executable(&raco) {
            command = process::limited(&raco, limits.memory, Some(limits.time));
        } else {
            command = self.command(limits.memory, Some(limits.time));
            command.args(["-N", "raco"]);
            if let Some(module) = first {
                command.arg("-t").arg(module);
            }
            command.args(["-l-", "raco"]);
        }
        command.arg("make");
        command
    }

    /// Writes the installation's folders as Racket's own tools abbreviate them.
    pub(super) fn without_paths(&self, text: &str) -> String {
        let packages = self.typed_racket.parent().unwrap_or(&self.typed_racket);
        let abbreviations = [
            (self.collects.as_path(), "<collects>/"),
            (self.typed_racket.as_path(), "<pkgs>/typed-racket-lib/"),
            (packages, "<pkgs>/"),
        ];
        abbreviations
            .into_iter()
            .filter(|(folder, _)| folder.parent().is_some())
            .fold(text.to_owned(), |text, (folder, short)| {
                text.replace(&format!("{}/", folder.display()), short)
            })
    }
}

fn is_executable(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}

fn on_path(name: &Path) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?)
        .map(|folder| folder.join(name))
        .find(|path| is_executable(path))
}

fn at(path: &Path) -> Option<PathBuf> {
    let inside = ["racket", "bin/racket", "racket/bin/racket"].map(|tail| path.join(tail));
    let is_bare_name = path.parent() == Some(Path::new(""));
    std::iter::once(path.to_owned())
        .chain(inside)
        .find(|path| is_executable(path))
        .or_else(|| on_path(path).filter(|_| is_bare_name))
}
