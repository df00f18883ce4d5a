//! The folder that holds, for one installation, the compiled driver, the compiled form of the
//! user's modules, and each file's last expansion. It only saves time, and may be deleted.

use crate::oracle::process::{self, Capture, Exit};
use crate::oracle::scratch::{Sources, embedded, temporary_folder, write_sources};
use crate::oracle::{Error, Limits, Racket};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};
use std::{fs, io};
use tempfile::{NamedTempFile, TempDir};

/// The folder of this version of the format.
const FORMAT: &str = "expansions-v1";

/// The first two are loaded by name, and need the others.
const DRIVER: Sources = &[
    embedded!("expand.rkt"),
    embedded!("expand-syntax.rkt"),
    embedded!("expand-bindings.rkt"),
    embedded!("expand-compile.rkt"),
    embedded!("expand-types.rkt"),
    embedded!("expand-units.rkt"),
    embedded!("guard.rkt"),
    embedded!("project.rkt"),
    embedded!("system.rkt"),
];

/// Compiling the driver takes a few seconds, whatever time the user gives a program.
const COMPILE_TIME: Duration = Duration::from_secs(300);

/// The first line of an entry. The units follow, with a zero byte between two.
#[derive(Serialize, Deserialize)]
struct Digests(Vec<(PathBuf, String)>);

pub struct Store {
    folder: PathBuf,
    compiling: Mutex<()>,
    /// Holds `folder` if there is no cache.
    _temporary: Option<TempDir>,
}

fn digest(bytes: &[u8]) -> String {
    let hash = Sha256::digest(bytes);
    hash.iter()
        .take(16)
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// A file that is not there has a digest too, since it may appear.
fn digest_of_file(path: &Path) -> String {
    fs::read(path).map_or_else(|_| String::new(), |bytes| digest(&bytes))
}

impl Store {
    pub fn open(cache: Option<&Path>, racket: &Racket) -> io::Result<Self> {
        let mut setting = racket.fingerprint();
        setting.extend(DRIVER.iter().flat_map(|(_, source)| source.bytes()));
        // These decide which file a `require` of a collection leads to.
        for variable in ["PLTCOLLECTS", "PLTADDONDIR"] {
            setting.extend(std::env::var_os(variable).unwrap_or_default().as_bytes());
            setting.push(0);
        }
        let kept = cache.and_then(|cache| {
            let folder = cache.join(FORMAT).join(digest(&setting));
            fs::create_dir_all(&folder).ok()?;
            NamedTempFile::new_in(&folder).ok()?;
            folder.canonicalize().ok()
        });
        let (folder, temporary) = match kept {
            Some(folder) => (folder, None),
            None => temporary_folder().map(|folder| (folder.path().to_owned(), Some(folder)))?,
        };
        Ok(Self {
            folder,
            compiling: Mutex::default(),
            _temporary: temporary,
        })
    }

    /// The root under which Racket keeps the compiled form of the user's modules.
    pub fn compiled(&self) -> PathBuf {
        self.folder.join("modules")
    }

    /// The worker's main file, which is compiled on first use.
    pub fn driver(&self, racket: &Racket) -> Result<PathBuf, Error> {
        let _alone = self
            .compiling
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let folder = self.folder.join("driver");
        let main = folder.join(DRIVER[0].0);
        if main.is_file() {
            return Ok(main);
        }
        let draft = TempDir::new_in(&self.folder)?;
        write_sources(draft.path(), DRIVER)?;
        let limits = Limits {
            time: COMPILE_TIME,
            ..Limits::default()
        };
        let mut command = racket.raco_make(limits, None);
        command.args(DRIVER[..2].iter().map(|(name, _)| draft.path().join(name)));
        let output = Capture::inside(draft.path());
        if !matches!(process::run(&mut command, limits, &output)?, Exit::Status(it) if it.success())
        {
            return Err(super::unfit(&output.read(limits.output).1));
        }
        // Another lamtr may have been quicker.
        match fs::rename(draft.path(), &folder) {
            Err(error) if !main.is_file() => Err(error.into()),
            _ => Ok(main),
        }
    }

    fn entry(&self, program: &Path) -> PathBuf {
        self.folder.join(digest(program.as_os_str().as_bytes()))
    }

    /// The units of `program`, if none of the files that they were made from has changed.
    pub fn get(&self, program: &Path) -> Option<Vec<String>> {
        let entry = fs::read_to_string(self.entry(program)).ok()?;
        let (sources, units) = entry.split_once('\n')?;
        let Digests(sources) = serde_json::from_str(sources).ok()?;
        let is_same = |(path, digest): &(PathBuf, String)| digest_of_file(path) == *digest;
        (sources.iter().all(is_same)).then(|| units.split('\0').map(str::to_owned).collect())
    }

    /// Keeps `units`, unless one of `files` has changed since Racket `started` to read them.
    pub fn put(&self, program: &Path, units: &[String], files: &[PathBuf], started: SystemTime) {
        let sources = files
            .iter()
            .map(|path| (path.clone(), digest_of_file(path)));
        let sources = Digests(sources.collect());
        let has_changed = |path: &PathBuf| {
            let changed = fs::metadata(path).and_then(|file| file.modified());
            changed.is_ok_and(|time| (started..=SystemTime::now()).contains(&time))
        };
        let write = || -> io::Result<()> {
            let file = NamedTempFile::new_in(&self.folder)?;
            fs::write(
                &file,
                serde_json::to_string(&sources)? + "\n" + &units.join("\0"),
            )?;
            file.persist(self.entry(program))?;
            Ok(())
        };
        if !files.iter().any(has_changed) {
            let _ = write();
        }
    }
}
