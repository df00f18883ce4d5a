//! A report's folder, and what goes into it.

mod cause;
mod explanation;
mod index;
mod issue;
pub mod markdown;
mod regression;

pub use cause::optimizer_log;
pub use index::Index;

use super::{Error, Report};
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

const PROGRAM: &str = "program.rkt";
const ISSUE: &str = "report.md";
const REGRESSION: &str = "regression.rkt";
const FILES: [&str; 3] = [PROGRAM, REGRESSION, ISSUE];

/// Refuses, before any work is done, a folder that no report of `input` could go to.
pub fn check_destination(folder: &Path, input: &Path, force: bool) -> Result<(), Error> {
    let input = fs::canonicalize(input).ok();
    let is_input = |name| input.is_some() && fs::canonicalize(folder.join(name)).ok() == input;
    if FILES.into_iter().any(is_input) {
        let source = io::Error::other("it would replace the program that it is about");
        return Err(unwritable(folder, source));
    }
    // Whether an earlier report is this very one shows only at the end.
    let has_report = FILES.iter().all(|name| folder.join(name).is_file());
    match is_vacant(folder)? || force || has_report {
        true => Ok(()),
        false => Err(Error::Occupied(folder.to_owned())),
    }
}

impl Report {
    pub fn title(&self) -> String {
        cause::title(self)
    }

    /// Writes into a folder that is new or empty, or that holds this same report.
    /// With `force` it replaces the report's own files, and leaves any others.
    pub fn write(&self, folder: &Path, force: bool) -> Result<(), Error> {
        let texts = [
            self.program().to_owned(),
            regression::test(self),
            issue::text(self),
        ];
        let files = || FILES.into_iter().zip(&texts);
        if files()
            .all(|(name, text)| fs::read(folder.join(name)).is_ok_and(|old| old == text.as_bytes()))
        {
            return Ok(());
        }
        if !is_vacant(folder)? && !force {
            return Err(Error::Occupied(folder.to_owned()));
        }
        let write_all = || {
            fs::create_dir_all(folder)?;
            files().try_for_each(|(name, text)| replace(folder, name, text))
        };
        write_all().map_err(|source| unwritable(folder, source))
    }
}

fn is_vacant(folder: &Path) -> Result<bool, Error> {
    match fs::read_dir(folder) {
        Ok(mut entries) => Ok(entries.next().is_none()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(true),
        Err(error) => Err(unwritable(folder, error)),
    }
}

/// By renaming, so that no file is ever half written, and no link is followed.
fn replace(folder: &Path, name: &str, text: &str) -> io::Result<()> {
    let mut file = tempfile::Builder::new()
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder)?;
    file.write_all(text.as_bytes())?;
    file.persist(folder.join(name))?;
    Ok(())
}

fn unwritable(folder: &Path, source: io::Error) -> Error {
    let path = folder.to_owned();
    Error::Unwritable { path, source }
}
