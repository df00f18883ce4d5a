//! `lamtr fuzz` against the real Racket.

use assert_cmd::Command;
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Output;

fn lamtr(arguments: &str, folder: &Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    command
        .current_dir(folder)
        .args(arguments.split(' '))
        .output()
        .unwrap()
}

fn json(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn a_campaign_reports_a_cause_once_and_resumes_and_merges() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    // Safe as it stands: only a mutation can show the bug.
    let program = "#lang typed/racket
        ((let ([x : Any \"\"]) (lambda ([f : (-> Boolean : #:+ (Number @ x))]) (if (f) (add1 x) 1))) (lambda () #f))";
    fs::write(root.join("corpus.rkt"), program).unwrap();
    let shard = |name, cases| {
        let arguments = format!(
            "fuzz --seed 3 --seconds 600 --jobs 1 --corpus corpus.rkt --cases {cases} --shard {name}/2 --out {name}"
        );
        let output = lamtr(&arguments, root);
        assert!(stderr(&output).contains("/s)"), "{output:?}");
        (
            output,
            json(&root.join(format!("{name}/campaign-seed-3-shard-{name}-of-2.json"))),
        )
    };

    let (output, first) = shard(1, 20);
    assert_eq!(output.status.code(), Some(1), "{output:?}");
    assert!(
        fs::read_to_string(root.join("1/unsound-erasure/report.md"))
            .unwrap()
            .contains("add1")
    );
    let compared = lamtr("compare --format json 1/unsound-erasure/program.rkt", root);
    assert_eq!(
        serde_json::from_slice::<Value>(&compared.stdout).unwrap()["class"],
        "unsound"
    );

    let (output, again) = shard(1, 20);
    assert_eq!(
        (&again["cases"], &again["tally"]),
        (&first["cases"], &first["tally"]),
        "nothing is done twice"
    );
    assert!(String::from_utf8_lossy(&output.stdout).contains("unsound-erasure"));
    let (output, further) = shard(1, 30);
    assert_eq!(further["cases"], 30);
    assert!(!stderr(&output).contains("unsound-erasure"), "{output:?}");

    shard(2, 0);
    for _ in 0..2 {
        assert_eq!(
            lamtr("fuzz --merge 1 2 --out all", root).status.code(),
            Some(1)
        );
    }
    let count = |name| fs::read_dir(root.join(name)).unwrap().count();
    assert_eq!(count("all"), count("1") + count("2"));
    let report = |name| fs::read(root.join(name).join("unsound-erasure/report.md")).unwrap();
    assert_eq!(report("all"), report("1"));
}

#[test]
fn an_interrupted_campaign_saves_its_place() {
    use rustix::process::{Pid, Signal, kill_process};
    let root = tempfile::tempdir().unwrap();
    let state = root.path().join("campaign-seed-1-shard-1-of-1.json");
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_lamtr"));
    command
        .args(["fuzz", "--seconds", "300", "--jobs", "1", "--out"])
        .arg(root.path());
    let mut child = command
        .stdout(std::process::Stdio::null())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    let cases = || {
        if state.exists() {
            json(&state)["cases"].as_u64().unwrap()
        } else {
            0
        }
    };
    while cases() == 0 {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
    let before = cases();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert!(matches!(child.wait().unwrap().code(), Some(0 | 1)));
    assert!(cases() >= before && json(&state)["seconds"].as_f64().unwrap() < 300.0);
}

#[test]
fn bad_arguments_and_folders_are_named() {
    let root = tempfile::tempdir().unwrap();
    let refused = |arguments, reason| {
        let output = lamtr(arguments, root.path());
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert!(stderr(&output).contains(reason), "{output:?}");
    };
    refused("fuzz --shard 3/2 --out out", "I/N");
    refused("fuzz --corpus missing --out out", "cannot read missing");
    refused("fuzz --merge . --out out", "holds no campaign");
    let state = root.path().join("out/campaign-seed-1-shard-1-of-1.json");
    fs::write(&state, "{\"version\": 99}").unwrap();
    refused("fuzz --out out", "version 99");
    fs::write(&state, "{").unwrap();
    refused("fuzz --out out", "damaged");
}
