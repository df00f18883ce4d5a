//! Folders that are ordinary packages: untyped modules, `--exclude`, and JUnit output.

use crate::compare::{ACCEPTED, Project, REJECTED};
use assert_cmd::Command;
use serde_json::{Value, json};
use std::fs;

const INFO: &str = "#lang info\n(define collection \"demo\")\n";
const UNTYPED: &str = "#lang racket/base\n(error \"this must not be run\")\n";

fn files(lines: &[Value]) -> Vec<&str> {
    lines
        .iter()
        .map(|it| it["file"].as_str().unwrap())
        .collect()
}

#[test]
fn check_skips_the_untyped_modules_of_a_folder_and_no_others() {
    let untyped = [
        ("info.rkt", INFO),
        ("plain.rkt", UNTYPED),
        ("form.rkt", "; comment\n(module m racket/base 1)"),
        ("text.rkt", "#lang at-exp racket ; not typed\n@list{a}"),
        ("script.rkt", "#!/usr/bin/env racket\n#lang racket\n(1"),
        (
            "student.rkt",
            "#reader(lib \"htdp-beginner-reader.ss\" \"lang\")(())",
        ),
    ];
    let project = Project::new(&[&untyped[..], &[("typed.rkt", ACCEPTED)]].concat());
    let text = project.lamtr("check src");
    assert_eq!((text.status, &*text.stderr), (0, ""), "{}", text.stdout);
    assert!(text.stdout.contains("src/info.rkt: skipped"));
    assert!(
        text.stdout
            .ends_with("1 accepted, 0 rejected, 0 unsupported, 6 skipped\n")
    );
    let info = &project.lamtr("check src --format json").json()[1];
    assert_eq!(
        json!([info["file"], info["verdict"], info["skipped"]]),
        json!(["src/info.rkt", "unsupported", true])
    );
    assert_eq!(project.lamtr("check src/plain.rkt").status, 2);

    for typed in [
        "#lang at-exp typed/racket\n1",
        "#lang typed/racket/shallow\n1",
        "#lang racket\n(module* inner typed/racket 1)",
    ] {
        let project = Project::new(&[("a.rkt", typed)]);
        assert_eq!(project.lamtr("check src").status, 2, "{typed}");
    }
}

#[test]
fn a_pattern_excludes_files_and_folders_at_any_depth() {
    let all = [
        "src/a.rkt",
        "src/gen/b.rkt",
        "src/gen/deep/c.rkt",
        "src/general.rkt",
    ];
    let project = Project::new(&all.map(|name| (&name[4..], ACCEPTED)));
    let cases: [(&str, &[usize]); 9] = [
        ("src --exclude gen", &[0, 3]),
        ("src --exclude ./src/gen/", &[0, 3]),
        ("src --exclude gen*", &[0]),
        ("src --exclude gen/*.rkt", &[0, 2, 3]),
        ("src --exclude **/c.rkt --exclude a.rkt", &[1, 3]),
        ("src --exclude src", &[0, 1, 2, 3]),
        ("src/ --exclude src", &[0, 1, 2, 3]),
        ("src --exclude gen/**", &[0, 3]),
        ("src/a.rkt src/gen/b.rkt --exclude gen", &[0]),
    ];
    for (arguments, kept) in cases {
        let lines = project
            .lamtr(&format!("check --format json {arguments}"))
            .json();
        let kept: Vec<_> = kept.iter().map(|&index| all[index]).collect();
        assert_eq!(files(&lines), kept, "{arguments}");
    }
    let malformed = project.lamtr("check src --exclude [");
    assert_eq!(malformed.status, 2);
    assert!(
        malformed.stderr.contains("--exclude"),
        "{}",
        malformed.stderr
    );
}

#[test]
fn compare_does_not_run_skipped_files_and_a_baseline_may_list_them_or_not() {
    let project = Project::new(&[
        ("info.rkt", INFO),
        ("left-out.rkt", ACCEPTED),
        ("plain.rkt", UNTYPED),
    ]);
    let baseline = "(lamtr-baseline 1 \"8.7\")\n\
                    (\"src/info.rkt\" unsupported other unsupported accept ok)\n\
                    (\"src/left-out.rkt\" agree other reject reject)\n";
    fs::write(project.path("base"), baseline).unwrap();
    let outcome = project.compare("src --baseline base --exclude left-* --format json");
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    let lines = outcome.json();
    assert_eq!(files(&lines), ["src/info.rkt", "src/plain.rkt"]);
    for line in lines {
        assert_eq!(
            json!([
                line["class"],
                line["skipped"],
                line["changed"],
                line["racket"]["run"]
            ]),
            json!(["unsupported", true, false, null])
        );
    }
}

#[test]
fn junit_output_is_valid_with_every_kind_of_result() {
    let project = Project::new(&[
        ("changed.rkt", REJECTED),
        ("info.rkt", INFO),
        ("same.rkt", ACCEPTED),
    ]);
    let baseline = "(lamtr-baseline 1 \"8.7\")\n(\"src/same.rkt\" agree other accept accept ok)\n";
    fs::write(project.path("base"), baseline).unwrap();
    let xml = project
        .compare("src absent.rkt --baseline base --format junit --jobs 1")
        .stdout;
    for element in ["<failure ", "<skipped>", "<system-out>", "<error "] {
        assert_eq!(xml.matches(element).count(), 1, "{element} in {xml}");
    }
    let schema = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/junit.xsd");
    let validation = Command::new("xmllint")
        .args(["--noout", "--schema", schema, "-"])
        .write_stdin(xml)
        .output()
        .expect("this test needs xmllint, from libxml2");
    let complaints = String::from_utf8_lossy(&validation.stderr);
    assert!(validation.status.success(), "{complaints}");
}

#[test]
fn nothing_is_written_in_a_collection() {
    let project = Project::new(&[
        (
            "mine/util.rkt",
            "#lang racket/base\n(provide n) (define n 1)",
        ),
        ("main.rkt", "#lang racket/base\n(require mine/util) n"),
    ]);
    for oracle in ["fast", "raco"] {
        let arguments = format!("compare src/main.rkt --oracle {oracle} --format json");
        let output = project
            .command(&arguments)
            .env("PLTCOLLECTS", "src:")
            .output();
        let line: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        assert_eq!(line["racket"]["output"], "1\n", "{line}");
        assert_eq!(fs::read_dir(project.path("src/mine")).unwrap().count(), 1);
    }
}
