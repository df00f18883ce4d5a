//! What `compare` found last time, as s-expressions with one file a line, so
//! that a change reads well as a diff.

use super::Finding;
use crate::{analysis, oracle};
use lexpr::Value;
use similar::TextDiff;
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{env, fmt, fs, io};

const FORMAT: u64 = 1;

const LEGEND: &str = "\
;; Written by `lamtr compare --bless`.
;; (file class cause lamtr's-verdict Typed-Racket's-verdict [run])
";

#[derive(Debug, thiserror::Error)]
pub enum BaselineError {
    #[error("there is no baseline {}; record one with --bless", .0.display())]
    Missing(PathBuf),
    #[error("cannot read the baseline {}: {source}", path.display())]
    Unreadable { path: PathBuf, source: io::Error },
    #[error("cannot write the baseline {}: {source}", path.display())]
    Unwritable { path: PathBuf, source: io::Error },
    #[error("two Rackets cannot share the baseline {}; name a folder, which holds one for each version", .0.display())]
    Shared(PathBuf),
    #[error("{}:{line}: this is not a line of a baseline", path.display())]
    Malformed { path: PathBuf, line: usize },
    #[error("the baseline {} has format {format}, and this lamtr reads format {FORMAT}", path.display())]
    OtherFormat { path: PathBuf, format: u64 },
}

/// The words that a baseline has on one file. Messages are left out: they
/// change without anything having changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record(Vec<String>);

impl Record {
    pub(super) fn new(ours: analysis::Verdict, theirs: oracle::Verdict, finding: &Finding) -> Self {
        let ours = ours.to_string();
        let words = [
            finding.class.name(),
            finding.cause.name(),
            &ours,
            theirs.name(),
        ];
        let words = words.into_iter().chain(finding.run.map(|run| run.name()));
        Self(words.map(str::to_owned).collect())
    }

    pub fn is_of_class(&self, class: super::Class) -> bool {
        self.0.first().is_some_and(|word| word == class.name())
    }
}

impl fmt::Display for Record {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.join(" "))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Baseline {
    pub racket_version: String,
    records: BTreeMap<String, Record>,
}

impl Baseline {
    pub fn empty(racket_version: &str) -> Self {
        Self {
            racket_version: racket_version.to_owned(),
            records: BTreeMap::new(),
        }
    }

    /// `path` itself, unless it is a folder: that holds one baseline for each version.
    pub fn locate(path: &Path, racket_version: &str) -> PathBuf {
        if path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            path.join(format!("racket-{racket_version}.rktd"))
        } else {
            path.to_owned()
        }
    }

    /// An empty file counts as missing, so that `--bless` may fill it.
    pub fn read(path: &Path) -> Result<Self, BaselineError> {
        let text = match fs::read_to_string(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => String::new(),
            other => other.map_err(|source| BaselineError::Unreadable {
                path: path.to_owned(),
                source,
            })?,
        };
        let malformed = |line| BaselineError::Malformed {
            path: path.to_owned(),
            line,
        };
        let mut lines = (1..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with(';'));
        let (number, header) = match lines.next() {
            Some(first) => first,
            None if text.is_empty() => return Err(BaselineError::Missing(path.to_owned())),
            None => return Err(malformed(1)),
        };
        let (format, version) = parse_header(header).ok_or_else(|| malformed(number))?;
        if format != FORMAT {
            return Err(BaselineError::OtherFormat {
                path: path.to_owned(),
                format,
            });
        }
        let records =
            lines.map(|(number, line)| parse_record(line).ok_or_else(|| malformed(number)));
        Ok(Self {
            racket_version: version.ok_or_else(|| malformed(number))?,
            records: records.collect::<Result<_, _>>()?,
        })
    }

    pub fn write(&self, path: &Path) -> Result<(), BaselineError> {
        let version = Value::string(self.racket_version.as_str());
        let text = format!(
            "{LEGEND}(lamtr-baseline {FORMAT} {version})\n{}",
            self.lines()
        );
        fs::create_dir_all(path.parent().unwrap_or(Path::new("")))
            .and_then(|()| fs::write(path, text))
            .map_err(|source| BaselineError::Unwritable {
                path: path.to_owned(),
                source,
            })
    }

    pub fn get(&self, file: &Path) -> Option<&Record> {
        self.records.get(&key(file))
    }

    pub fn set(&mut self, file: &Path, record: Record) {
        self.records.insert(key(file), record);
    }

    /// Forgets the files under `paths` that no longer exist. Records of files
    /// elsewhere stay, so that part of a suite can be compared and blessed.
    pub fn forget_deleted(&mut self, paths: &[PathBuf]) {
        let folders: Vec<String> = paths.iter().map(|path| key(path)).collect();
        self.records.retain(|file, _| {
            let file = Path::new(file);
            file.exists() || !folders.iter().any(|folder| file.starts_with(folder))
        });
    }

    /// A unified diff, empty if nothing has changed.
    pub fn diff(&self, newer: &Self, name: &str) -> String {
        let (old, new) = (self.lines(), newer.lines());
        let diff = TextDiff::from_lines(&old, &new);
        diff.unified_diff()
            .context_radius(0)
            .header(name, "this run")
            .to_string()
    }

    fn lines(&self) -> String {
        let line =
            |(file, record): (&String, _)| format!("({} {record})\n", Value::string(file.as_str()));
        self.records.iter().map(line).collect()
    }
}

/// A file's path from the current folder, however it was spelled.
fn key(file: &Path) -> String {
    let inside = env::current_dir()
        .ok()
        .and_then(|here| file.strip_prefix(here).ok());
    let steps = inside.unwrap_or(file).components();
    let path: PathBuf = steps.filter(|step| *step != Component::CurDir).collect();
    path.to_string_lossy().into_owned()
}

fn parse_header(line: &str) -> Option<(u64, Option<String>)> {
    match lexpr::from_str(line).ok()?.to_vec()?.as_slice() {
        [name, format, rest @ ..] if name.as_symbol() == Some("lamtr-baseline") => Some((
            format.as_u64()?,
            rest.first().and_then(Value::as_str).map(str::to_owned),
        )),
        _ => None,
    }
}

fn parse_record(line: &str) -> Option<(String, Record)> {
    let fields = lexpr::from_str(line).ok()?.to_vec()?;
    let (file, words) = fields
        .split_first()
        .filter(|(_, words)| matches!(words.len(), 4 | 5))?;
    let words = words.iter().map(|word| word.as_symbol().map(str::to_owned));
    Some((
        file.as_str()?.to_owned(),
        Record(words.collect::<Option<_>>()?),
    ))
}
