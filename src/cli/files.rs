//! From the paths on the command line to source text.

use crate::oracle::Subject;
use crate::syntax::reader::Source;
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

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn is_named_as_program(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rkt")
}

/// Each path in turn, with a folder replaced by its `.rkt` files in order of name.
/// A failure keeps its place in the list, so that it stops no other file.
pub fn find(paths: &[PathBuf]) -> Vec<Result<PathBuf, InputError>> {
    let expand = |path: &PathBuf| match path.is_dir() && !is_standard_input(path) {
        true => programs_in(path),
        false => vec![Ok(path.clone())],
    };
    paths.iter().flat_map(expand).collect()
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
