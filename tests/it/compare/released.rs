//! What release 0.1.0 wrote, kept in `tests/fixtures/0.1.0`, still opens whole.

use super::{ACCEPTED, Project, REJECTED};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures/0.1.0")
        .join(name)
}

fn records(baseline: &str) -> Vec<&str> {
    baseline
        .lines()
        .filter(|line| line.starts_with("(\""))
        .collect()
}

#[test]
fn a_baseline_still_matches_and_keeps_every_line() {
    let project = Project::new(&[
        ("\"odd\" näme.rkt", ACCEPTED),
        ("info.rkt", "#lang info\n"),
        ("rejected.rkt", REJECTED),
        ("script.rkt", "#lang racket/base\n"),
    ]);
    let released = fs::read_to_string(fixture("baseline.rktd")).unwrap();
    fs::write(project.path("base"), &released).unwrap();
    let outcome = project.compare("src --baseline base --jobs 1");
    assert_eq!(outcome.status, 0, "{}", outcome.stdout);
    assert!(outcome.stdout.contains("The results match"));

    // Blessing under the same version writes back all that was read.
    let version = &project
        .compare("src --exclude *e*.rkt --format json")
        .json()[0]["racket"]["version"];
    fs::write(
        project.path("base"),
        released.replace("\"8.7\"", &version.to_string()),
    )
    .unwrap();
    assert_eq!(
        project
            .compare("src --exclude *e*.rkt --baseline base --bless")
            .status,
        0
    );
    let written = fs::read_to_string(project.path("base")).unwrap();
    assert_eq!(records(&written), records(&released));
}

/// Whether `new` has everything that `old` has, and perhaps more.
fn keeps(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => (old.iter())
            .all(|(key, old)| key == "version" || new.get(key).is_some_and(|new| keeps(new, old))),
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn a_campaign_folder_merges_with_every_finding_lead_and_count() {
    let (project, campaign) = (Project::new(&[]), fixture("campaign"));
    std::os::unix::fs::symlink(&campaign, project.path("released")).unwrap();
    let outcome = project.lamtr("fuzz --merge released --out merged");
    assert_eq!(outcome.status, 1, "{}", outcome.stderr);

    let files = WalkDir::new(&campaign).into_iter().map(Result::unwrap);
    let mut findings = 0;
    for file in files.filter(|it| it.file_type().is_file()) {
        let name = file.path().strip_prefix(&campaign).unwrap();
        let old = fs::read_to_string(file.path()).unwrap();
        let new = fs::read_to_string(project.path("merged").join(name));
        let new = new.unwrap_or_else(|error| panic!("{}: {error}", name.display()));
        match serde_json::from_str::<Value>(&old) {
            Ok(old) => assert!(keeps(&serde_json::from_str(&new).unwrap(), &old), "{new}"),
            Err(_) => assert_eq!(new, old),
        }
        if name.ends_with("finding.json") {
            findings += 1;
            let folder = name.parent().unwrap().to_str().unwrap();
            assert!(outcome.stdout.contains(folder), "{}", outcome.stdout);
        }
    }
    assert!(findings > 0);
}
