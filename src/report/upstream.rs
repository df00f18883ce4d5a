//! What is known upstream of each cause: the list that lamtr carries, and the user's.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fmt, io};

const CARRIED: &str = include_str!("upstream.tsv");
const HEADER: &str = "# lamtr known findings, format ";
const FORMAT: &str = "1";
const MOST_BYTES: u64 = 1 << 20;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read {}: {source}", path.display())]
    Unreadable { path: PathBuf, source: io::Error },
    #[error("{} is larger than the {} MiB that a list of known findings may have", .0.display(), MOST_BYTES >> 20)]
    TooLarge(PathBuf),
    #[error("{}:{line}: {problem}", path.display())]
    Malformed {
        path: PathBuf,
        line: usize,
        problem: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// Not on the list.
    New,
    Known,
    Fixed,
    Declined,
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::New => "new",
            Self::Known => "known",
            Self::Fixed => "fixed",
            Self::Declined => "declined",
        })
    }
}

/// What the list says of one cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Standing {
    pub status: Status,
    pub reference: String,
    pub note: String,
}

/// As in `fixed (#1301, in 8.9)`.
impl fmt::Display for Standing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.reference.as_str() {
            "" => write!(out, "{}", self.status),
            reference => write!(out, "{} ({reference})", self.status),
        }
    }
}

/// Findings by cause.
#[derive(Clone, Debug)]
pub struct Known(BTreeMap<String, Standing>);

impl Default for Known {
    /// The list that lamtr carries.
    fn default() -> Self {
        Self(parse(CARRIED).unwrap_or_default())
    }
}

impl Known {
    /// The carried list and then the user's, whose later lines replace earlier ones.
    pub fn with_lists(paths: &[PathBuf]) -> Result<Self, Error> {
        let mut known = Self::default();
        for path in paths {
            let rows = parse(&read(path)?).map_err(|(line, problem)| Error::Malformed {
                path: path.clone(),
                line,
                problem,
            })?;
            known.0.extend(rows);
        }
        Ok(known)
    }

    /// A finding whose cause has no name is new.
    pub fn standing(&self, cause: Option<&str>) -> Standing {
        let listed = cause.and_then(|cause| self.0.get(cause));
        listed.cloned().unwrap_or(Standing {
            status: Status::New,
            reference: String::new(),
            note: String::new(),
        })
    }
}

fn read(path: &Path) -> Result<String, Error> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    match read {
        Ok(size) if size as u64 > MOST_BYTES => Err(Error::TooLarge(path.to_owned())),
        Ok(_) => Ok(String::from_utf8_lossy(&bytes).into_owned()),
        Err(source) => Err(Error::Unreadable {
            path: path.to_owned(),
            source,
        }),
    }
}

/// The rows, or a line's number and what is wrong with it.
pub fn parse(text: &str) -> Result<BTreeMap<String, Standing>, (usize, String)> {
    let mut rows = BTreeMap::new();
    for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..) {
        if let Some(format) = line.strip_prefix(HEADER).filter(|it| it.trim() != FORMAT) {
            let problem = format!("this is format {format}, and lamtr reads format {FORMAT}");
            return Err((number, problem));
        }
        if line.starts_with('#') || line.trim().is_empty() {
            continue;
        }
        let mut fields = line.splitn(4, '\t').map(str::trim);
        let mut next = || fields.next().unwrap_or_default().to_owned();
        let (cause, status) = (next(), next());
        let status = match status.as_str() {
            "known" if !cause.is_empty() => Status::Known,
            "fixed" if !cause.is_empty() => Status::Fixed,
            "declined" if !cause.is_empty() => Status::Declined,
            _ => {
                let problem = "expected a cause, a tab, and then `known`, `fixed` or `declined`";
                return Err((number, problem.to_owned()));
            }
        };
        let standing = Standing {
            status,
            reference: next(),
            note: next(),
        };
        rows.insert(cause, standing);
    }
    Ok(rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_list(text: &str) -> Result<Known, Error> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Known::with_lists(&[file.path().to_owned()])
    }

    #[test]
    fn the_carried_list_tells_fixed_from_declined_and_new() {
        let status = |cause| Known::default().standing(cause).to_string();
        assert_eq!(status(Some("random")), "fixed (#1301, in 8.9)");
        assert_eq!(status(Some("exact?")), "declined (#502)");
        assert_eq!(status(Some("string-append")), "new");
        assert_eq!(status(None), "new");
    }

    #[test]
    fn a_users_list_adds_to_the_carried_one_and_overrides_it() {
        let known = with_list("sqrt\tknown\r\nrandom\tdeclined\tours\n").unwrap();
        let status = |cause| known.standing(Some(cause)).to_string();
        assert_eq!(status("sqrt"), "known");
        assert_eq!(status("random"), "declined (ours)");
        assert_eq!(status("in-list"), "known (#781)");
    }

    #[test]
    fn a_bad_list_is_refused_with_its_line() {
        let refusal = |text: &str| with_list(text).unwrap_err().to_string();
        assert!(refusal("# mine\nsqrt known\n").contains(":2: expected a cause, a tab"));
        assert!(refusal(&format!("{HEADER}2\n")).contains(":1: this is format 2"));
        assert!(refusal(&"#\n".repeat(1 << 20)).contains("larger than the 1 MiB"));
    }
}
