//! A program to put to Racket, held in memory with the files beside it that it
//! needs. Racket only ever sees a copy, so the user's folders stay as they are.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

/// Bounds on the files that one program may bring along.
const MAX_NEIGHBOURS: usize = 500;
const MAX_NEIGHBOUR_BYTES: u64 = 16 << 20;

const SOURCE_EXTENSIONS: [&str; 6] = ["rkt", "rktl", "rktd", "ss", "scm", "scrbl"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    /// Relative to the root of the copy, like the paths of the neighbours.
    path: PathBuf,
    bytes: Vec<u8>,
    neighbours: BTreeMap<PathBuf, Vec<u8>>,
}

impl Subject {
    /// A program that stands alone, under the name `program.rkt`.
    pub fn from_text(text: impl Into<Vec<u8>>) -> Self {
        Self {
            path: "program.rkt".into(),
            bytes: text.into(),
            neighbours: BTreeMap::new(),
        }
    }

    /// The file at `path`, which holds `bytes`, with every source file that it
    /// names by a relative path, and those that they name.
    pub fn from_file(path: &Path, bytes: Vec<u8>) -> Self {
        let folder = path.parent().filter(|folder| *folder != Path::new(""));
        let (Ok(folder), Some(name)) = (
            fs::canonicalize(folder.unwrap_or(Path::new("."))),
            path.file_name(),
        ) else {
            return Self::from_text(bytes);
        };
        let path = folder.join(name);
        let neighbours = find_neighbours(&path, &bytes);
        let root = folder
            .ancestors()
            .find(|root| neighbours.keys().all(|path| path.starts_with(root)))
            .unwrap_or(&folder);
        let relative = |path: &Path| path.strip_prefix(root).unwrap_or(path).to_owned();
        let mut path = relative(&path);
        // Racket can load a module only by a name that is plain text, and looks for
        // a name that ends in .ss under .rkt.
        if name
            .to_str()
            .is_none_or(|name| name.contains(char::is_control))
        {
            path.set_file_name("program.rkt");
        } else if path.extension() == Some(OsStr::new("ss")) {
            path.set_extension("rkt");
        }
        Self {
            path,
            bytes,
            neighbours: neighbours
                .into_iter()
                .map(|(path, bytes)| (relative(&path), bytes))
                .collect(),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The name by which Racket's messages know the program.
    pub fn file_name(&self) -> &str {
        let name = self.path.file_name().and_then(OsStr::to_str);
        name.unwrap_or_default()
    }

    /// The program first, then its neighbours.
    pub fn files(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        std::iter::once((&self.path, &self.bytes))
            .chain(&self.neighbours)
            .map(|(path, bytes)| (path.as_path(), bytes.as_slice()))
    }

    /// Writes the files under `root`, and returns the program's path.
    pub(super) fn copy_to(&self, root: &Path) -> io::Result<PathBuf> {
        for (path, bytes) in self.files() {
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap_or(root))?;
            fs::write(path, bytes)?;
        }
        Ok(root.join(&self.path))
    }
}

fn find_neighbours(program: &Path, bytes: &[u8]) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    let mut pending = named_sources(program, bytes);
    while let Some(path) = pending.pop() {
        if path == program || found.contains_key(&path) || found.len() == MAX_NEIGHBOURS {
            continue;
        }
        let small = |file: fs::Metadata| file.is_file() && file.len() <= MAX_NEIGHBOUR_BYTES;
        if fs::metadata(&path).is_ok_and(small)
            && let Ok(bytes) = fs::read(&path)
        {
            pending.extend(named_sources(&path, &bytes));
            found.insert(path, bytes);
        }
    }
    found
}

/// Any text between two quotes that looks like the relative path of a source
/// file. Taking too many does no harm, and this needs no reader, so it works
/// for every language and for `include` as well as `require`.
fn named_sources(file: &Path, bytes: &[u8]) -> Vec<PathBuf> {
    let mut sources = Vec::new();
    for piece in bytes.split(|&byte| byte == b'"') {
        let Ok(name) = str::from_utf8(piece).map(Path::new) else {
            continue;
        };
        let extension = name.extension().and_then(OsStr::to_str);
        if name.is_relative() && extension.is_some_and(|it| SOURCE_EXTENSIONS.contains(&it)) {
            let path = resolve(file, name);
            if matches!(extension, Some("rkt" | "ss")) {
                sources.extend(["rkt", "ss"].map(|either| path.with_extension(either)));
            } else {
                sources.push(path);
            }
        }
    }
    sources
}

/// Follows `name` from the folder of `file` by its spelling alone, as Racket does.
fn resolve(file: &Path, name: &Path) -> PathBuf {
    let mut path = file.to_owned();
    path.pop();
    for component in name.components() {
        match component {
            Component::ParentDir => drop(path.pop()),
            Component::Normal(step) => path.push(step),
            _ => {}
        }
    }
    path
}
