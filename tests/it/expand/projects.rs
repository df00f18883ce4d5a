//! Projects of several modules, as they are and with one error seeded at a time.

use super::{check, files_in, lamtr, racket_tool, summary};
use serde_json::json;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// A file, a text that it holds once, and what replaces that text to make a type error.
#[rustfmt::skip]
const SEEDS: &[(&str, &str, &str)] = &[
    ("interpreter/parser.rkt", "[(? real? n) (num n)]", "[(? number? n) (num n)]"),
    ("interpreter/parser.rkt", "(list (? operator? op) l r)", "(list (? symbol? op) l r)"),
    ("interpreter/parser.rkt", "(complain other \"cannot parse ~e\" other)", "(complain other 'cannot-parse other)"),
    ("interpreter/main.rkt", "[(ast:fun params body) (closure params body env)]", "[(ast:fun params body) (closure body params env)]"),
    ("interpreter/main.rkt", "[depth (add1 (depth))]", "[depth (sub1 (depth))]"),
    ("interpreter/main.rkt", "(on-error (exn-message e))", "(on-error e)"),
    ("interpreter/main.rkt", "#:on-error string-upcase", "#:on-error string-length"),
    ("interpreter/main.rkt", "(displayln (run '((lambda (x) (* x x)) 7)))", "(add1 (run 7))"),
    ("containers/heap.rkt", "[(_ '()) a]", "[(_ '()) (node-left b)]\n[(_ _) 0]"),
    ("containers/heap.rkt", "[_ (values #f h)]", "[_ (values h #f)]"),
    ("containers/words.rkt", "#:by 1", "#:by -1"),
    ("containers/words.rkt", "(define tmp : Integer 0)", "(define tmp : Natural 0)"),
    ("containers/words.rkt", "(when top (set!", "(when rest (set!"),
    ("containers/words.rkt", "(if (string? x) (string-length", "(if (counter? x) (string-length"),
    ("course/loops.rkt", "(display (add1 value))", "(display (add1 key))"),
    ("course/loops.rkt", "(display (- value))", "(display (- key))"),
    ("course/loops.rkt", "([x xs]) (* x x))", "([x xs]) (/ x 2))"),
    ("course/loops.rkt", "(char-upcase c)", "(string c)"),
    ("course/shapes.rkt", "[(circle _ r) ", "[(circle r _) "),
    ("course/shapes.rkt", "(circle-radius c))))", "(square-side c))))"),
    ("course/shapes.rkt", "(return #f)", "(return 0)"),
    ("course/shapes.rkt", "(check-expect (area (square (point 0 0) 2)) 4)", "(check-expect (area (point 0 0)) 4)"),
];

fn projects() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/expand/projects")
}

/// A copy of the projects in which each seed has a file of its own, with the line of its error.
fn seeded() -> (TempDir, Vec<(PathBuf, usize)>) {
    let copy = tempfile::tempdir().unwrap();
    for file in files_in(&projects()) {
        let target = copy.path().join(file.strip_prefix(projects()).unwrap());
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        fs::copy(file, target).unwrap();
    }
    let sow = |(index, (file, old, new)): (usize, &(&str, &str, &str))| {
        let text = fs::read_to_string(copy.path().join(file)).unwrap();
        assert_eq!(text.matches(old).count(), 1, "{old}");
        let path = copy
            .path()
            .join(file)
            .with_file_name(format!("seed-{index}.rkt"));
        fs::write(&path, text.replace(old, new)).unwrap();
        (path, text.split(old).next().unwrap().split('\n').count())
    };
    let seeds = SEEDS.iter().enumerate().map(sow).collect();
    (copy, seeds)
}

#[test]
fn projects_are_certified_their_seeded_errors_rejected_and_their_folders_untouched() {
    let (copy, seeds) = seeded();
    let before = files_in(copy.path());
    let results = check(&["--expand"], &[copy.path()]);
    assert_eq!(files_in(copy.path()), before);
    let mismatch = |file: &PathBuf| {
        let result = &results[file];
        let is_right = match seeds.iter().find(|(seed, _)| seed == file) {
            // An error may show a few lines below its cause.
            Some((_, line)) => {
                let mut lines = result["diagnostics"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .filter_map(|it| it["line"].as_u64());
                result["verdict"] == "reject" && lines.any(|at| (at as usize).abs_diff(*line) <= 8)
            }
            None => result["skipped"] == true || summary(result) == "certified",
        };
        (!is_right).then(|| format!("{}: {}\n", file.display(), summary(result)))
    };
    let mismatches: String = before.iter().filter_map(mismatch).collect();
    assert!(mismatches.is_empty(), "{mismatches}");
    let assumed = |file| &results[&copy.path().join(file)]["assumed"];
    // `match` and `for` bring unsafe operations, and none of them is assumed.
    assert_eq!(assumed("containers/heap.rkt"), &json!([]));
    for name in ["count!", "entries", "insert", "most"] {
        assert!(
            assumed("containers/words.rkt")
                .as_array()
                .unwrap()
                .contains(&json!(name)),
            "{name}"
        );
    }
}

#[test]
#[ignore = "takes two minutes: make front-ends"]
fn typed_racket_accepts_the_projects_and_rejects_each_seeded_error() {
    let (copy, seeds) = seeded();
    for file in files_in(copy.path()) {
        let output = Command::new(racket_tool("raco"))
            .arg("make")
            .arg(&file)
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        match seeds.iter().any(|(seed, _)| *seed == file) {
            true => assert!(
                errors.contains("Type Checker"),
                "{}: {errors}",
                file.display()
            ),
            false => assert!(output.status.success(), "{errors}"),
        }
    }
}

#[test]
fn explain_shows_a_derivation_through_a_macro() {
    let heap = projects().join("containers/heap.rkt");
    let output = lamtr()
        .args(["explain", "--expand", "--definition", "pop"])
        .arg(heap)
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(
        output.status.success() && text.contains("node-left") && text.contains("certified"),
        "{text}"
    );
}
