//! A campaign on disk: a file for each seed and shard that says how far it has
//! come, and a folder for each finding. Everything appears by renaming, so a kill
//! leaves no half of anything, and shards may share one folder.

use super::Error;
use super::claim::Claim;
use super::grouping::Signature;
use super::search::{Lead, Strategy, Tally};
use crate::report::Standing;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

pub const VERSION: u32 = 1;

const FINDING: &str = "finding.json";

/// What a run searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    #[default]
    Fuzz,
    Audit,
    /// An audit of chosen names, which starts afresh each time.
    Names,
}

impl Kind {
    const ALL: [Self; 3] = [Self::Fuzz, Self::Audit, Self::Names];

    fn prefix(self) -> &'static str {
        match self {
            Self::Fuzz => "campaign-seed-",
            Self::Audit => "audit-seed-",
            Self::Names => "names-seed-",
        }
    }
}

/// Every `count`th case, from the one at `offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    offset: u64,
    count: u64,
}

impl Shard {
    pub fn case(self, position: u64) -> u64 {
        position.wrapping_mul(self.count).wrapping_add(self.offset)
    }
}

impl std::str::FromStr for Shard {
    type Err = &'static str;

    /// Job runners count from 0 or from 1, so `0/N` and `N/N` are the same shard.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse::<u64>().ok().zip(count.parse::<u64>().ok()));
        match numbers {
            Some((index, count @ 1..)) if index <= count => Ok(Self {
                offset: index % count,
                count,
            }),
            _ => Err("expected I/N, where N is positive and I is at most N"),
        }
    }
}

/// The state of the search for one seed and shard.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    #[serde(default)]
    pub kind: Kind,
    pub racket: String,
    pub seed: u64,
    pub shard: Shard,
    /// How many of the shard's cases are done.
    pub cases: u64,
    pub seconds: f64,
    pub tally: Tally,
    /// Disagreements that wait to be reduced.
    pub leads: Vec<Lead>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
    pub signature: Signature,
    pub strategy: Strategy,
    pub seed: u64,
    pub case: u64,
    /// How long its run had been going when it was confirmed.
    pub seconds: f64,
    /// What was known of its cause when it was found.
    #[serde(default)]
    pub upstream: Option<Standing>,
    #[serde(flatten)]
    pub claim: Option<Claim>,
    /// Of its folder.
    #[serde(skip)]
    pub name: String,
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    contents: T,
}

pub struct Folder {
    path: PathBuf,
}

fn at(path: &Path) -> impl Fn(io::Error) -> Error {
    move |source| Error::Io {
        path: path.to_owned(),
        source,
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<T, Error> {
    let bytes = fs::read(path).map_err(at(path))?;
    let damaged = |source| Error::Damaged {
        path: path.to_owned(),
        source,
    };
    match serde_json::from_slice::<Versioned<serde_json::Value>>(&bytes).map_err(damaged)? {
        Versioned {
            version: VERSION,
            contents,
        } => serde_json::from_value(contents).map_err(damaged),
        Versioned { version, .. } => Err(Error::OtherFormat {
            path: path.to_owned(),
            found: version,
        }),
    }
}

fn write(path: &Path, contents: &impl Serialize) -> io::Result<()> {
    let mut file = fs::File::create(path)?;
    file.write_all(&serde_json::to_vec_pretty(&Versioned {
        version: VERSION,
        contents,
    })?)?;
    file.write_all(b"\n")
}

/// The entries of a folder that are not hidden, in order of name.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let listing = fs::read_dir(folder)
        .and_then(Iterator::collect::<io::Result<Vec<_>>>)
        .map_err(at(folder))?;
    let shown = listing
        .iter()
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = shown.map(fs::DirEntry::path).collect();
    paths.sort();
    Ok(paths)
}

impl Folder {
    pub fn create(path: &Path) -> Result<Self, Error> {
        fs::create_dir_all(path).map_err(at(path))?;
        Ok(Self {
            path: path.to_owned(),
        })
    }

    pub fn path_of(&self, finding: &Finding) -> PathBuf {
        self.path.join(&finding.name)
    }

    pub fn program_of(&self, finding: &Finding) -> Result<String, Error> {
        let path = self.path_of(finding).join("program.rkt");
        fs::read_to_string(&path).map_err(at(&path))
    }

    /// The gravest first.
    pub fn findings(&self) -> Result<Vec<Finding>, Error> {
        let named = |path: PathBuf| {
            let name = path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned();
            Ok(Finding {
                name,
                ..read(&path.join(FINDING))?
            })
        };
        let folders = entries(&self.path)?
            .into_iter()
            .filter(|path| path.join(FINDING).is_file());
        let mut findings = folders.map(named).collect::<Result<Vec<_>, Error>>()?;
        findings.sort_by_key(|finding| (finding.signature.class, finding.signature.cause));
        Ok(findings)
    }

    pub(super) fn runs(&self) -> Result<Vec<Run>, Error> {
        let is_run = |path: &PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            Kind::ALL.iter().any(|kind| name.starts_with(kind.prefix()))
        };
        entries(&self.path)?
            .into_iter()
            .filter(is_run)
            .map(|path| read(&path))
            .collect()
    }

    /// The version of Racket that the findings are about.
    pub fn racket(&self) -> Result<Option<String>, Error> {
        Ok(self.runs()?.pop().map(|run| run.racket))
    }

    /// Findings against different Rackets are not mixed.
    pub fn expect_racket(&self, current: &str) -> Result<(), Error> {
        match self.racket()?.filter(|recorded| recorded != current) {
            None => Ok(()),
            Some(recorded) => Err(Error::OtherRacket {
                path: self.path.clone(),
                recorded,
                current: current.to_owned(),
            }),
        }
    }

    /// What has been saved of the same search, seed and shard.
    pub(super) fn run(&self, like: &Run) -> Result<Option<Run>, Error> {
        self.expect_racket(&like.racket)?;
        let key = |run: &Run| (run.kind, run.seed, run.shard);
        Ok(self.runs()?.into_iter().find(|run| key(run) == key(like)))
    }

    /// Has `fill` make a file or a folder out of sight, and then moves it to `target`.
    fn publish(
        &self,
        target: &Path,
        fill: impl FnOnce(&Path) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let stage = tempfile::tempdir_in(&self.path).map_err(at(&self.path))?;
        let draft = stage.path().join("draft");
        fill(&draft)?;
        match fs::rename(&draft, target) {
            // Another shard has found the same cause.
            Err(_) if target.join(FINDING).is_file() => Ok(()),
            renamed => renamed.map_err(at(target)),
        }
    }

    pub(super) fn save(&self, run: &Run) -> Result<(), Error> {
        let Shard { offset, count } = run.shard;
        let index = if offset == 0 { count } else { offset };
        let path = self.path.join(format!(
            "{}{}-shard-{index}-of-{count}.json",
            run.kind.prefix(),
            run.seed
        ));
        self.publish(&path, |draft| write(draft, run).map_err(at(&path)))
    }

    /// `fill` writes the report into the empty folder that it is given.
    pub(super) fn add(
        &self,
        mut finding: Finding,
        fill: impl FnOnce(&Path, &Finding) -> Result<(), Error>,
    ) -> Result<Finding, Error> {
        // `vector-sort` and `vector-sort!` are spelled alike.
        let stem = finding.signature.name();
        finding.name = stem.clone();
        for number in 2.. {
            let stored = self.path_of(&finding).join(FINDING);
            if !stored.is_file() || read::<Finding>(&stored)?.signature == finding.signature {
                break;
            }
            finding.name = format!("{stem}-{number}");
        }
        let path = self.path_of(&finding);
        self.publish(&path, |draft| {
            fs::create_dir(draft).map_err(at(&path))?;
            fill(draft, &finding)?;
            write(&draft.join(FINDING), &finding).map_err(at(&path))
        })?;
        Ok(finding)
    }

    /// Removes the files that were written for it, and its folder unless it holds others.
    pub fn remove(&self, finding: &Finding) -> Result<(), Error> {
        let path = self.path_of(finding);
        for name in [FINDING, "program.rkt", "regression.rkt", "report.md"] {
            fs::remove_file(path.join(name)).map_err(at(&path))?;
        }
        let _ = fs::remove_dir(path);
        Ok(())
    }

    pub fn write_page(&self, name: &str, text: &str) -> Result<(), Error> {
        self.publish(&self.path.join(name), |draft| write_text(draft, text))
    }

    /// Takes in the progress of another folder, and the findings with causes that are new here.
    pub fn merge(&self, other: &Path) -> Result<(), Error> {
        let other = Self {
            path: other.to_owned(),
        };
        let runs = other.runs()?;
        if runs.is_empty() {
            return Err(Error::NoCampaign(other.path));
        }
        for run in runs {
            if self.run(&run)?.is_none_or(|own| own.cases < run.cases) {
                self.save(&run)?;
            }
        }
        for finding in other.findings()? {
            let source = other.path_of(&finding);
            if self
                .findings()?
                .iter()
                .any(|own| own.signature.groups_with(&finding.signature))
            {
                continue;
            }
            self.add(finding, |draft, _| {
                for file in entries(&source)?.iter().filter(|path| path.is_file()) {
                    fs::copy(file, draft.join(file.file_name().unwrap_or_default()))
                        .map_err(at(file))?;
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}

pub(super) fn write_text(path: &Path, text: &str) -> Result<(), Error> {
    fs::write(path, text).map_err(at(path))
}
