//! `check --expand` and `explain --expand`, against the real Racket.

mod agreement;
mod boundary;
mod failures;
mod projects;
mod shipped;

use serde_json::Value;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// Each file's line of JSON.
type Results = BTreeMap<PathBuf, Value>;

/// The tests share one cache, so that the expander is compiled once.
fn lamtr() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    command.env(
        "LAMTR_CACHE",
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("expansions"),
    );
    command
}

fn check(options: &[&str], paths: &[impl AsRef<OsStr>]) -> Results {
    let mut command = lamtr();
    command
        .args(["check", "--certify", "--format", "json"])
        .args(options)
        .args(paths);
    let lines = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let results = lines
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    results
        .map(|result| (result["file"].as_str().unwrap().into(), result))
        .collect()
}

/// The verdict and the first error, as in `reject 2:6 type mismatch: ...`, or `certified`.
fn summary(result: &Value) -> String {
    let mut diagnostics = result["diagnostics"].as_array().unwrap().iter();
    let verdict = result["verdict"].as_str().unwrap();
    match diagnostics.find(|diagnostic| diagnostic["severity"] == "error") {
        Some(first) => format!(
            "{verdict} {}:{} {}",
            first["line"],
            first["column"],
            first["message"].as_str().unwrap()
        ),
        None if result["certified"] == true => "certified".to_owned(),
        None => format!("{verdict}, but {}", result["refusal"]),
    }
}

/// A temporary folder with these files.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter();
    entries
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.is_file())
        .collect()
}

/// `racket` or `raco` of the installation that lamtr will use.
fn racket_tool(name: &str) -> PathBuf {
    match std::env::var_os("LAMTR_RACKET").map(PathBuf::from) {
        Some(folder) if folder.is_dir() => folder.join("bin").join(name),
        Some(racket) => racket.with_file_name(name),
        None => name.into(),
    }
}
