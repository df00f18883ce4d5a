//! `lamtr compare` with the monitor and the optimizer, and on several Rackets.

use super::{ACCEPTED, Project, case, real_racket};
use serde_json::json;
use std::fs;

/// Only its tests meet a false type, and nothing fails.
const QUIETLY_FALSE: &str = "#lang typed/racket/base
(define (direction [x : Positive-Real]) (angle x))
(module+ test (direction +nan.0))";

#[test]
fn a_false_belief_is_unsound_whatever_lamtr_says_and_stands_at_its_place() {
    let project = Project::new(&[("a.rkt", &case("beyond/object-field-covariant.rkt"))]);
    let outcome = project.compare("src --format json --html page.html");
    let line = &outcome.json()[0];
    assert_eq!(
        json!([
            outcome.status,
            line["class"],
            line["lamtr"]["verdict"],
            line["racket"]["confirmed"]
        ]),
        json!([1, "unsound", "unsupported", true])
    );
    let belief = &line["belief"];
    assert_eq!(
        json!([belief["claimed"], belief["actual"]]),
        json!(["String", "'gone"])
    );
    let page = fs::read_to_string(project.path("page.html")).unwrap();
    let (before, _) = page
        .split_once(&format!(
            "False belief at {}:{}",
            belief["line"], belief["column"]
        ))
        .unwrap();
    let (_, last_line) = before.rsplit_once("data-line=").unwrap();
    assert!(
        last_line.starts_with(&format!("\"{}\"", belief["line"])),
        "{last_line}"
    );
}

#[test]
fn monitor_reaches_a_projects_tests_and_must_place_checks() {
    let project = Project::new(&[
        ("a.rkt", QUIETLY_FALSE),
        ("untyped.rkt", "#lang racket/base\n1"),
    ]);
    let class = |flags| {
        project
            .compare(&format!("src/a.rkt --format json{flags}"))
            .json()[0]["class"]
            .clone()
    };
    assert_eq!([class(""), class(" --monitor")], ["agree", "unsound"]);
    let blind = project.compare("src/untyped.rkt --monitor");
    assert_eq!(blind.status, 2);
    assert!(blind.stderr.contains("placed no check"), "{}", blind.stderr);
}

#[test]
fn a_run_that_the_optimizer_changes_is_miscompiled() {
    let project = Project::new(&[("a.rkt", &case("beyond/optimizer-huge-minus-infinity.rkt"))]);
    for oracle in ["fast", "raco"] {
        let outcome = project.compare(&format!("src --format json --oracle {oracle}"));
        let line = &outcome.json()[0];
        let (off, on) = (&line["racket"], &line["racket"]["optimized"]);
        assert_eq!(
            json!([outcome.status, line["class"], off["output"], on["output"]]),
            json!([1, "miscompiled", "-inf.0\n", "+nan.0\n"])
        );
        assert_eq!(on["rewrites"][0]["line"], 3);
    }
}

#[test]
fn several_rackets_tell_where_a_finding_holds() {
    // The second Racket is the first with a collection that the program needs.
    let program = "#lang typed/racket/base\n(require patch/fix)";
    let project = Project::new(&[("a.rkt", ACCEPTED), ("b.rkt", program)]);
    let racket = real_racket();
    let script = format!(
        "#!/bin/sh\nexec {racket:?} -S {:?} \"$@\"\n",
        project.path("collects")
    );
    project.write_script("patched", &script);
    fs::create_dir_all(project.path("collects/patch")).unwrap();
    fs::write(project.path("collects/patch/fix.rkt"), "#lang racket/base").unwrap();
    let both = format!(
        "src --jobs 1 --racket {} --racket ./patched",
        racket.display()
    );

    let lines = project.compare(&format!("{both} --format json")).json();
    let gist = |line: &serde_json::Value| json!([line["file"], line["racket"]["verdict"]]);
    assert_eq!(
        json!(lines.iter().map(gist).collect::<Vec<_>>()),
        json!([
            ["src/a.rkt", "accept"],
            ["src/a.rkt", "accept"],
            ["src/b.rkt", "reject"],
            ["src/b.rkt", "accept"]
        ])
    );
    let version = &lines[0]["racket"]["version"];
    assert_eq!(lines[0]["versions"], json!([version, version]));

    let shared = project.compare(&format!("{both} --baseline base/ --bless"));
    assert_eq!(shared.status, 2);
    assert!(shared.stderr.contains("cannot share"), "{}", shared.stderr);
}
