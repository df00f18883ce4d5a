//! `lamtr audit` against the real Racket.

use assert_cmd::Command;
use serde_json::Value;
use std::fs;

#[test]
fn named_types_are_audited_and_only_the_false_ones_are_reported() {
    let root = tempfile::tempdir().unwrap();
    let audit = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
        let output = command
            .current_dir(root.path())
            .arg("audit")
            .args(arguments.split(' '))
            .output()
            .unwrap();
        let printed = [output.stdout, output.stderr].concat();
        (output.status.code(), String::from_utf8(printed).unwrap())
    };
    let read = |path: &str| fs::read_to_string(root.path().join(path)).unwrap();

    let (status, printed) = audit("last-pair string-length getenv --jobs 1 --cases 6 --out out");
    assert_eq!(status, Some(1), "{printed}");
    assert!(printed.contains("false types: 1"), "{printed}");
    assert!(printed.contains("`getenv` is never called"), "{printed}");
    let finding: Value = serde_json::from_str(&read("out/unsound-last-pair/finding.json")).unwrap();
    assert_eq!(finding["subject"], "last-pair");
    assert_eq!(finding["upstream"]["status"], "known");
    assert!(finding["source"]["line"].as_u64() > Some(0));
    let title = "**The type of `last-pair` is false: `last-pair: contract violation";
    assert!(read("out/unsound-last-pair/report.md").starts_with(title));
    assert!(read("out/summary.md").contains("`typed-racket/base-env/base-env.rkt`: 1"));
    let skipped = read("out/skipped.md");
    for name in [
        "delete-file",
        "tcp-connect",
        "subprocess",
        "putenv",
        "eval",
        "exit",
    ] {
        assert!(skipped.contains(&format!("`{name}`")), "{name}");
    }

    assert_eq!(audit("--merge out --out all").0, Some(1));
    assert_eq!(read("all/summary.md"), read("out/summary.md"));

    let (status, printed) = audit("no-such-function --out other");
    assert_eq!(status, Some(2));
    assert!(printed.contains("no type for `no-such-function`"));
    assert!(!root.path().join("other").exists());
}
