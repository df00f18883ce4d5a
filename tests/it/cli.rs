//! `check`, `run`, and what all commands share.

use assert_cmd::Command;
use serde_json::{Value, json};
use std::fs;
use std::process::{Output, Stdio};

const GOOD: &str = "#lang typed/racket/base\n(add1 1)\n";
const BAD: &str = "#lang typed/racket/base\n(add1 \"one\")\n";
const MACRO: &str = "#lang typed/racket/base\n(define-syntax-rule (one) 1)\n";
const ENDLESS: &str = "#lang typed/racket/base\n(define (spin) : Number (spin))\n(spin)\n";
const CURRIED_PREDICATE: &str = "testsuite/core/curried-predicate.rkt";

struct Finished {
    status: i32,
    stdout: String,
    stderr: String,
}

impl From<Output> for Finished {
    fn from(output: Output) -> Self {
        Self {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Finished {
    fn json_lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.stdout.lines().map(parse).collect()
    }
}

fn lamtr(arguments: &[&str], input: impl Into<Vec<u8>>) -> Finished {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    let output = command.args(arguments).write_stdin(input).output();
    output.unwrap().into()
}

fn check_json(input: impl Into<Vec<u8>>) -> Value {
    let finished = lamtr(&["check", "--format", "json", "-"], input);
    serde_json::from_str(&finished.stdout).unwrap()
}

#[test]
fn each_verdict_has_its_exit_status() {
    for (program, line, status) in [
        (GOOD, "-: accept\n", 0),
        (BAD, "-: reject\n", 1),
        (MACRO, "-: unsupported\n", 2),
    ] {
        let finished = lamtr(&["check", "-"], program);
        assert_eq!((&*finished.stdout, finished.status), (line, status));
    }
    assert_eq!(lamtr(&["check"], "").status, 2);
}

#[test]
fn an_error_shows_its_source_lines() {
    let finished = lamtr(&["check", "-"], "#lang typed/racket\r(add1\r  1]\r");
    let expected = "\
error: expected a `)` to close `(`, found `]`
 --> -:3:3
  |
2 | (add1
  | - opened here
3 |   1]
  |    ^

";
    assert_eq!(finished.stderr, expected);
}

#[test]
fn json_follows_the_contract() {
    let accepted = json!({"file": "-", "verdict": "accept", "diagnostics": []});
    assert_eq!(check_json(GOOD), accepted);
    let error = &check_json(BAD)["diagnostics"][0];
    assert_eq!(error["severity"], "error");
    assert_eq!((&error["line"], &error["column"]), (&json!(2), &json!(6)));
    assert!(error["message"].as_str().unwrap().contains("Number"));
}

#[test]
fn a_folder_is_checked_in_order_of_name() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().to_str().unwrap();
    for (name, text) in [
        ("z.rkt", GOOD),
        ("b λ/c d.rkt", MACRO),
        ("a.rkt", BAD),
        ("notes.txt", BAD),
        (".hidden/e.rkt", BAD),
    ] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let finished = lamtr(&["check", root], "");
    let expected = "/a.rkt: reject\n/b λ/c d.rkt: unsupported\n/z.rkt: accept\n\
                    3 files: 1 accepted, 1 rejected, 1 unsupported\n";
    assert_eq!(finished.stdout.replace(root, ""), expected);
    assert_eq!(finished.status, 1);
}

#[test]
fn a_path_without_a_program_stops_no_other() {
    let empty = tempfile::tempdir().unwrap();
    let empty = empty.path().to_str().unwrap();
    let finished = lamtr(&["check", "--format=json", "absent.rkt", empty, "-"], GOOD);
    let lines = finished.json_lines();
    let verdicts: Vec<_> = lines.iter().map(|line| &line["verdict"]).collect();
    assert_eq!(verdicts, ["unsupported", "unsupported", "accept"]);
    assert!(finished.stderr.contains("cannot read absent.rkt"));
    assert!(finished.stderr.contains("no .rkt file"));
    assert_eq!(finished.status, 2);
}

#[test]
fn the_erasure_decides_the_curried_predicate() {
    assert_eq!(lamtr(&["check", CURRIED_PREDICATE], "").status, 1);
    let unsound = ["check", "--erasure", "icfp2010", CURRIED_PREDICATE];
    assert_eq!(lamtr(&unsound, "").status, 0);
}

#[test]
fn only_an_accepted_file_is_certified() {
    let certify = |program| lamtr(&["check", "--certify", "--format=json", "-"], program);
    let accepted = &certify(GOOD).json_lines()[0];
    assert_eq!(accepted["certified"], true);
    assert_eq!(accepted["extensions"], json!([]));
    assert_eq!(certify(BAD).json_lines()[0]["certified"], false);
}

#[test]
fn a_refused_derivation_is_reported_loudly() {
    let arguments = [
        "check",
        "--certify",
        "--erasure=icfp2010",
        CURRIED_PREDICATE,
    ];
    let finished = lamtr(&arguments, "");
    assert!(finished.stdout.ends_with("accept, not certified\n"));
    assert!(finished.stderr.contains("the kernel refuses"));
    assert!(!finished.stderr.contains("bug in lamtr"));
    assert_eq!(finished.status, 2);
}

#[test]
fn files_are_read_as_people_save_them() {
    for (bytes, line, column) in [
        (
            &b"\xEF\xBB\xBF#lang typed/racket\r\n\r\n(add1 #t)"[..],
            3,
            6,
        ),
        (
            b"#!/usr/bin/env racket\n#lang typed/racket\r\t(add1 #t)\r",
            3,
            14,
        ),
        (
            b"#lang typed/racket ; caf\xE9\n\"\xE9\xE8\" (add1 #t)\n",
            2,
            11,
        ),
    ] {
        let errors = &check_json(bytes)["diagnostics"];
        assert_eq!(errors.as_array().unwrap().len(), 1);
        assert_eq!([&errors[0]["line"], &errors[0]["column"]], [line, column]);
    }
}

#[test]
fn control_characters_are_spelled_out() {
    let program = "#lang typed/racket\n(add1 |\x1B[2J\u{9B}\x07\u{202E}|)";
    for format in ["text", "json"] {
        let finished = lamtr(&["check", "--format", format, "-"], program);
        let shown = finished.stdout + &finished.stderr;
        assert!(
            shown.to_lowercase().contains("\\u001b[2j\\u009b"),
            "{shown}"
        );
        assert!(!shown.contains(['\x1B', '\u{9B}', '\x07', '\u{202E}']));
    }
}

#[test]
fn a_million_open_parentheses_get_a_short_answer() {
    let program = format!("#lang typed/racket\n{}", "(".repeat(1_000_000));
    let finished = lamtr(&["check", "-"], program);
    assert!(finished.stderr.contains("nesting") && finished.stderr.len() < 1000);
    assert_eq!(finished.status, 2);
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let program = tempfile::NamedTempFile::new().unwrap();
    fs::write(&program, ENDLESS).unwrap();
    for command in [&["check"][..], &["run", "--trace"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut lamtr = std::process::Command::new(env!("CARGO_BIN_EXE_lamtr"));
        lamtr.args(command).arg(program.path());
        let output = lamtr.stdin(Stdio::null()).stdout(writer).output();
        let finished = Finished::from(output.unwrap());
        assert_eq!((finished.status, &*finished.stderr), (0, ""));
    }
}

#[test]
fn run_prints_what_racket_prints() {
    let program = "#lang typed/racket/base\n(/ 1 3) \"a\" 'b (displayln \"\\ec\") (void)";
    let finished = lamtr(&["run", "-"], program);
    assert_eq!(finished.stdout, "1/3\n\"a\"\n'b\n\x1Bc\n");
    assert_eq!((finished.status, &*finished.stderr), (0, ""));
}

#[test]
fn run_tells_the_ways_of_failing_apart() {
    let raises = "#lang typed/racket/base\n(error \"no luck\")";
    for (arguments, program, status, message) in [
        (&["run", "-"][..], raises, 1, "error: no luck"),
        (&["run", "-"], BAD, 1, "--unchecked"),
        (&["run", "--unchecked", "-"], BAD, 1, "stuck: add1"),
        (&["run", "--unchecked", "-"], MACRO, 2, "define-syntax-rule"),
        (&["run", "--fuel", "99", "-"], ENDLESS, 2, "out of fuel"),
    ] {
        let finished = lamtr(arguments, program);
        assert!(finished.stderr.contains(message), "{}", finished.stderr);
        assert_eq!((finished.status, &*finished.stdout), (status, ""));
    }
}

#[test]
fn a_trace_shows_steps_and_then_the_value() {
    let program = "#lang typed/racket/base\n(add1 (add1 40))";
    let trace = lamtr(&["run", "--trace", "-"], program).stdout;
    let step = trace.find("(add1 41)").expect(&trace);
    assert!(trace[step..].lines().any(|line| line == "42"), "{trace}");
}

#[test]
fn version_help_and_completions() {
    let version = concat!("lamtr ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(lamtr(&["--version"], "").stdout, version);
    for help in [&["--help"][..], &["check", "--help"], &["run", "--help"]] {
        assert!(lamtr(help, "").stdout.contains("Examples:"));
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            lamtr(&["completions", shell], "")
                .stdout
                .contains("certify")
        );
    }
}
