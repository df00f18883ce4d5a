//! A program to put to Racket. Racket only ever sees a copy of it, and reaches the
//! files beside it through `racket/project.rkt`, so the user's folders stay as they are.

use super::worker::Language;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Whatever loads a module or uses a file has one of these in its name.
const WORDS_THAT_REACH_OUT: [&str; 15] = [
    "require",
    "include",
    "load",
    "eval",
    "namespace",
    "module-",
    "file",
    "directory",
    "path",
    "link",
    "system",
    "process",
    "preference",
    "reader",
    "read-lang",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    name: String,
    bytes: Vec<u8>,
    /// The folder that it came from, with no link in its path.
    folder: Option<PathBuf>,
}

impl Subject {
    /// A program that stands alone, under the name `program.rkt`.
    pub fn from_text(text: impl Into<Vec<u8>>) -> Self {
        Self {
            name: "program.rkt".into(),
            bytes: text.into(),
            folder: None,
        }
    }

    /// The file at `path`, which holds `bytes`.
    pub fn from_file(path: &Path, bytes: Vec<u8>) -> Self {
        let mut subject = Self::from_text(bytes);
        let folder = path.parent().filter(|folder| *folder != Path::new(""));
        subject.folder = fs::canonicalize(folder.unwrap_or(Path::new("."))).ok();
        // Racket can load a module only by a name that is plain text, and looks for
        // a name that ends in .ss under .rkt.
        let name = path.file_name().and_then(OsStr::to_str);
        if let Some(name) = name.filter(|name| !name.contains(char::is_control)) {
            let stem = name.strip_suffix(".ss");
            subject.name = stem.map_or(name.to_owned(), |stem| format!("{stem}.rkt"));
        }
        subject
    }

    /// Another program in the place of this one, among the same files.
    pub fn with_text(&self, text: impl Into<Vec<u8>>) -> Self {
        Self {
            name: self.name.clone(),
            bytes: text.into(),
            folder: self.folder.clone(),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The name by which Racket's messages know the program.
    pub fn file_name(&self) -> &str {
        &self.name
    }

    /// Whether it may depend on any file but itself and Typed Racket's. Judging by
    /// words, in comments too, errs only on the slow side.
    pub fn reaches_out(&self) -> bool {
        let text = String::from_utf8_lossy(&self.bytes);
        Language::of(&self.bytes).is_none()
            || text.matches("(module").count() > usize::from(!text.contains("#lang"))
            || WORDS_THAT_REACH_OUT.iter().any(|word| text.contains(word))
    }

    /// The user's file, if it holds just this program.
    pub(super) fn file(&self) -> Option<PathBuf> {
        let file = self.folder.as_ref()?.join(&self.name);
        (file.is_file() && fs::read(&file).ok()? == self.bytes).then_some(file)
    }

    /// The user's folder, if it matters to the program.
    pub fn home(&self) -> Option<&Path> {
        self.folder.as_deref().filter(|_| self.reaches_out())
    }

    /// Writes the program under `root`, at the whole path of its home if it has one.
    pub(super) fn copy_to(&self, root: &Path) -> io::Result<PathBuf> {
        let folder = self.home().map_or(root.to_owned(), |it| under(root, it));
        fs::create_dir_all(&folder)?;
        let path = folder.join(&self.name);
        fs::write(&path, &self.bytes)?;
        Ok(path)
    }
}

/// Where the absolute `path` lies if `root` stands for `/`.
pub(super) fn under(root: &Path, path: &Path) -> PathBuf {
    root.iter().chain(path.iter().skip(1)).collect()
}
