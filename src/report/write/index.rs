//! The reports of many files: a folder for each cause, and one index.

use super::markdown::code;
use super::{cause, is_vacant, replace, unwritable};
use crate::report::{Error, Report};
use std::fs;
use std::path::{Path, PathBuf};

const INDEX: &str = "README.md";

struct Row {
    identity: Option<String>,
    folder: String,
    cells: String,
    files: Vec<PathBuf>,
}

pub struct Index {
    folder: PathBuf,
    force: bool,
    rows: Vec<Row>,
}

impl Index {
    pub fn new(folder: &Path, force: bool) -> Result<Self, Error> {
        match force || is_vacant(folder)? {
            true => Ok(Self {
                folder: folder.to_owned(),
                force,
                rows: Vec::new(),
            }),
            false => Err(Error::Occupied(folder.to_owned())),
        }
    }

    /// Files `file` under the report that its cause has, if it has one, and gives its folder.
    pub fn join(&mut self, identity: Option<&str>, file: &Path) -> Result<Option<PathBuf>, Error> {
        let same = |row: &&mut Row| identity.is_some() && row.identity.as_deref() == identity;
        let Some(row) = self.rows.iter_mut().find(same) else {
            return Ok(None);
        };
        row.files.push(file.to_owned());
        let folder = self.folder.join(&row.folder);
        self.save().map(|()| Some(folder))
    }

    /// Writes the report of `file` to a folder that is named after it, and gives that folder.
    pub fn add(&mut self, report: &Report, file: &Path) -> Result<PathBuf, Error> {
        let identity = report.bug.identity();
        if let Some(folder) = self.join(identity.as_deref(), file)? {
            return Ok(folder);
        }
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let stem = stem.replace(|c: char| !c.is_alphanumeric(), "-");
        let stem = Some(stem.trim_matches('-')).filter(|it| !it.is_empty());
        let stem = stem.unwrap_or("program");
        let names = (2..).map(|number| format!("{stem}-{number}"));
        let mut names = std::iter::once(stem.to_owned()).chain(names);
        let is_free = |name: &String| self.rows.iter().all(|row| row.folder != *name);
        let name = names.find(is_free).unwrap_or_default();
        let folder = self.folder.join(&name);
        super::check_destination(&folder, file, self.force)?;
        report.write(&folder, self.force)?;

        let severity = report.severity.max(report.unreduced_severity);
        let cells = [
            format!("[{name}]({name}/report.md)"),
            identity.as_ref().map_or("unnamed".to_owned(), code),
            cause::title(report),
            report.bug.class.to_string(),
            report.versions(true).join(", "),
            report.versions(false).join(", "),
            severity.map_or("", |it| it.name()).to_owned(),
            report.standing.to_string(),
        ];
        self.rows.push(Row {
            identity,
            folder: name,
            cells: cells.map(|cell| cell.replace('|', "\\|")).join(" | "),
            files: vec![file.to_owned()],
        });
        self.save().map(|()| folder)
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn path(&self) -> PathBuf {
        self.folder.join(INDEX)
    }

    /// After each file, so that an interrupted run leaves a true index.
    fn save(&self) -> Result<(), Error> {
        let mut text = "# Reports\n\n\
            One report for each cause, written by `lamtr report`. The severity is the gravest that \
            the reported program had, before or after its reduction. `new` means that the cause is \
            on no list of known findings.\n\n\
            | Report | Cause | Finding | Class | Holds on | Not on | Severity | Upstream | Found in |\n\
            | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n"
            .to_owned();
        for row in &self.rows {
            let name = |file: &PathBuf| code(file.file_name().unwrap_or_default().display());
            let files: Vec<String> = row.files.iter().map(name).collect();
            let files = files.join(", ").replace('|', "\\|");
            text += &format!("| {} | {files} |\n", row.cells);
        }
        let write = || {
            fs::create_dir_all(&self.folder)?;
            replace(&self.folder, INDEX, &text)
        };
        write().map_err(|source| unwritable(&self.folder, source))
    }
}
