//! From the paths on the command line to source text.

use crate::oracle::Subject;
use crate::syntax::reader::{self, Source};
use glob::{MatchOptions, Pattern, PatternError};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// Far more than Typed Racket could check.
const MAX_SUBJECT_BYTES: u64 = 64 << 20;

#[derive(Debug, thiserror::Error)]
pub enum InputError {
    #[error("cannot read {}: {source}", path.display())]
    Unreadable { path: PathBuf, source: io::Error },
    #[error("there is no .rkt file in {}", path.display())]
    NoPrograms { path: PathBuf },
}

impl InputError {
    pub fn path(&self) -> &Path {
        match self {
            Self::Unreadable { path, .. } | Self::NoPrograms { path } => path,
        }
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn is_named_as_program(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rkt")
}

/// The files that a command is to work on.
#[derive(clap::Args)]
pub struct Selection {
    /// Files, folders of .rkt files, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Leave out the files and folders that match, as in `tests` or `gen/*.rkt`; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = pattern)]
    exclude: Vec<Pattern>,
}

fn pattern(text: &str) -> Result<Pattern, PatternError> {
    Pattern::new(text.trim_start_matches("./").trim_end_matches('/'))
}

pub struct Found {
    pub path: PathBuf,
    /// Whether it was not named, but came with a folder.
    in_folder: bool,
}

impl Found {
    /// A package holds info.rkt and other untyped modules, which are nobody's fault.
    pub fn is_skipped(&self, text: &str) -> bool {
        self.in_folder && reader::is_untyped_module(text)
    }
}

impl Selection {
    /// Each path in turn, with a folder replaced by its `.rkt` files in order of name.
    /// A failure keeps its place in the list, so that it stops no other file.
    pub fn find(&self) -> Vec<Result<Found, InputError>> {
        let mut found = Vec::new();
        for named in &self.paths {
            let in_folder = named.is_dir() && !is_standard_input(named);
            let (paths, root) = match in_folder {
                true => (programs_in(named), named.as_path()),
                false => (vec![Ok(named.clone())], Path::new("")),
            };
            let is_wanted = |path: &Result<PathBuf, InputError>| {
                !self.excludes(path.as_deref().unwrap_or_else(InputError::path), root)
            };
            let wanted = paths.into_iter().filter(is_wanted);
            found.extend(wanted.map(|path| path.map(|path| Found { path, in_folder })));
        }
        found
    }

    /// Whether a pattern matches some run of the steps of `path` that ends below `root`.
    /// Under `pkg`, the file `pkg/gen/a.rkt` is matched by `gen`, `gen/*` and `pkg/*/a.rkt`,
    /// and not by `pkg`.
    fn excludes(&self, path: &Path, root: &Path) -> bool {
        let options = MatchOptions {
            require_literal_separator: true,
            ..MatchOptions::new()
        };
        let matches = |run: PathBuf| {
            let run = run.to_string_lossy();
            self.exclude.iter().any(|it| it.matches_with(&run, options))
        };
        let mut below_root = path.ancestors().take_while(|&end| end != root);
        !self.exclude.is_empty()
            && below_root.any(|end| {
                (0..end.iter().count()).any(|start| matches(end.iter().skip(start).collect()))
            })
    }
}

/// The same with nothing left out.
pub fn find(paths: &[PathBuf]) -> Vec<Result<PathBuf, InputError>> {
    let everything = Selection {
        paths: paths.to_vec(),
        exclude: Vec::new(),
    };
    let found = everything.find().into_iter();
    found.map(|found| Ok(found?.path)).collect()
}

fn programs_in(folder: &Path) -> Vec<Result<PathBuf, InputError>> {
    let is_hidden = |entry: &DirEntry| {
        entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let is_program = |path: &Path| is_named_as_program(path) && path.is_file();
    let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
    let mut found: Vec<_> = walk
        .filter_entry(|entry| !is_hidden(entry))
        .filter_map(|entry| match entry {
            Ok(entry) => is_program(entry.path()).then(|| Ok(entry.into_path())),
            Err(error) => Some(Err(InputError::Unreadable {
                path: error.path().unwrap_or(folder).to_owned(),
                source: error.into(),
            })),
        })
        .collect();
    if found.is_empty() {
        let path = folder.to_owned();
        found.push(Err(InputError::NoPrograms { path }));
    }
    found
}

/// Reads a file, or standard input for `-`.
pub fn load(path: &Path) -> Result<Source, InputError> {
    let source = match is_standard_input(path) {
        true => Source::from_reader(io::stdin().lock()),
        false => Source::from_file(path),
    };
    source.map_err(|source| InputError::Unreadable {
        path: path.to_owned(),
        source,
    })
}

/// The same for Racket, which must see every byte as it is, and the files that this one requires.
pub fn load_subject(path: &Path) -> Result<Subject, InputError> {
    let subject = match is_standard_input(path) {
        true => whole(io::stdin().lock()).map(Subject::from_text),
        false => File::open(path)
            .and_then(whole)
            .map(|bytes| Subject::from_file(path, bytes)),
    };
    subject.map_err(|source| InputError::Unreadable {
        path: path.to_owned(),
        source,
    })
}

fn whole(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(MAX_SUBJECT_BYTES + 1).read_to_end(&mut bytes)?;
    match bytes.len() as u64 > MAX_SUBJECT_BYTES {
        true => Err(io::ErrorKind::FileTooLarge.into()),
        false => Ok(bytes),
    }
}
