//! `lamtr report` against the real Racket.

use crate::compare::{Project, case};
use assert_cmd::Command;
use assert_cmd::assert::Assert;
use std::fs;

const PADDED: &str = include_str!("padded.rkt");

fn report(project: &Project, arguments: &str) -> Assert {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    command.arg("report").args(arguments.split(' '));
    command.current_dir(project.path("")).assert()
}

fn refusal(project: &Project, arguments: &str) -> String {
    let refused = report(project, arguments).code(2).stdout("");
    String::from_utf8_lossy(&refused.get_output().stderr).into_owned()
}

fn read(project: &Project, name: &str) -> String {
    fs::read_to_string(project.path(name)).unwrap()
}

#[test]
fn the_bug_in_a_long_module_comes_out_in_a_few_lines() {
    assert_eq!(PADDED.lines().count(), 200);
    let project = Project::new(&[("warehouse.rkt", PADDED)]);
    report(&project, "src/warehouse.rkt --out out/bug --budget 3600").success();

    let program = read(&project, "out/bug/program.rkt");
    assert!(program.lines().count() <= 8, "{program}");
    let issue = read(&project, "out/bug/report.md");
    let headings: Vec<&str> = issue
        .lines()
        .filter_map(|it| it.strip_prefix("### "))
        .collect();
    let template = [
        "What version of Racket are you using?",
        "What program did you run?",
        "What should have happened?",
        "If you got an error message, please include it here.",
    ];
    assert_eq!(headings, template);
    for part in [
        &format!("```racket\n{program}```"),
        "PLT_TR_NO_OPTIMIZE=1 raco make program.rkt",
        "add1: contract violation",
        "negative polarity",
        "| Corrected erasure | 2010 erasure |",
        "**Severity:** contract error",
        "class `unsound`, cause `erasure`",
    ] {
        assert!(issue.contains(part), "no {part:?} in:\n{issue}");
    }
    let erasures = issue.lines().find_map(|line| line.split_once("` | `"));
    let (corrected, icfp2010) = erasures.unwrap();
    assert!(corrected.contains("#:+ Bot)"), "{corrected}");
    assert!(!icfp2010.contains("#:+"), "{icfp2010}");
    assert!(
        !issue.contains("warehouse") && !issue.contains(std::env::temp_dir().to_str().unwrap())
    );
    assert!(read(&project, "out/bug/regression.rkt").ends_with(&program));
    assert_eq!(fs::read_dir(project.path("src")).unwrap().count(), 1);
}

#[test]
fn a_folder_with_other_contents_needs_force() {
    let text = case("core/alias-widens-original.rkt");
    let project = Project::new(&[("program.rkt", &text)]);
    fs::create_dir(project.path("out")).unwrap();
    fs::write(project.path("out/report.md"), "mine").unwrap();
    fs::write(project.path("out/notes.txt"), "mine").unwrap();

    assert!(refusal(&project, "src/program.rkt --out out").contains("--force"));
    assert_eq!(read(&project, "out/report.md"), "mine");
    assert!(
        refusal(&project, "src/program.rkt --out src --force")
            .contains("would replace the program")
    );
    assert!(
        refusal(&project, "src/program.rkt --out out/notes.txt --force").contains("cannot write")
    );

    report(&project, "src/program.rkt --out out --budget 0 --force").success();
    assert_eq!(read(&project, "out/program.rkt"), text);
    assert_eq!(read(&project, "out/notes.txt"), "mine");
}

#[test]
fn agreement_or_a_missing_file_gives_no_folder() {
    let project = Project::new(&[("fine.rkt", "#lang typed/racket/base\n(add1 1)\n")]);
    assert!(refusal(&project, "src/fine.rkt --out out").contains("nothing to report"));
    assert!(refusal(&project, "src/none.rkt --out out").contains("cannot read"));
    assert!(!project.path("out").exists());
}
