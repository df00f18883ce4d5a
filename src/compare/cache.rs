//! Plain Racket's answers, kept by content, installation and limits. The cache
//! only saves time: whatever cannot be read or written is asked again.

use crate::oracle::{Answer, Ending, Oracle, Subject, Verdict};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::{env, fs, io};
use tempfile::NamedTempFile;

/// The folder of this version of the format.
const FORMAT: &str = "answers-v2";

#[derive(Serialize, Deserialize)]
pub(super) struct Entry {
    pub answer: Answer,
    /// Whether Racket was asked again and again, to see if its verdict changes.
    pub searched: bool,
}

pub struct Cache {
    folder: PathBuf,
    /// Has taken in all that the key holds besides the program.
    setting: Sha256,
}

impl Cache {
    pub fn new(folder: &Path, oracle: &Oracle) -> Self {
        // Another build of lamtr may have another monitor.
        let build = env::current_exe().and_then(fs::metadata).ok();
        let build = build.map(|file| (file.len(), file.modified().ok()));
        let setting = Sha256::new()
            .chain_update(env!("CARGO_PKG_VERSION"))
            .chain_update(format!("{build:?}"))
            .chain_update(oracle.racket().fingerprint())
            .chain_update(format!("{:?}", oracle.limits()));
        Self {
            folder: folder.join(FORMAT),
            setting,
        }
    }

    pub fn usual_folder() -> Option<PathBuf> {
        Oracle::usual_cache()
    }

    /// `topic` names the question that was asked.
    pub(super) fn get<T: DeserializeOwned>(&self, subject: &Subject, topic: &str) -> Option<T> {
        serde_json::from_slice(&fs::read(self.path(subject, topic)?).ok()?).ok()
    }

    pub(super) fn put(
        &self,
        subject: &Subject,
        topic: &str,
        entry: &impl Serialize,
        answer: &Answer,
    ) {
        let write = |path: PathBuf| -> io::Result<()> {
            fs::create_dir_all(&self.folder)?;
            let file = NamedTempFile::new_in(&self.folder)?;
            fs::write(&file, serde_json::to_vec(entry)?)?;
            file.persist(path)?;
            Ok(())
        };
        if let Some(path) = self
            .path(subject, topic)
            .filter(|_| !may_be_accident(answer))
        {
            let _ = write(path);
        }
    }

    /// A program that uses other files depends on what the key does not hold.
    fn path(&self, subject: &Subject, topic: &str) -> Option<PathBuf> {
        if subject.reaches_out() {
            return None;
        }
        let hash = self.setting.clone();
        let hash = hash.chain_update(format!("{topic} {:?}\n", subject.file_name()));
        let hash = hash.chain_update(subject.bytes());
        let key: String = hash
            .finalize()
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        Some(self.folder.join(key + ".json"))
    }
}

/// A process that was killed, or a full disk, tells of the machine and not of the program.
fn may_be_accident(answer: &Answer) -> bool {
    (answer.verdict == Verdict::Crash && answer.stderr.is_empty())
        || answer.stderr.contains("system error: ")
        || answer
            .run
            .as_ref()
            .is_some_and(|run| run.ending == Ending::Killed)
}
