//! The one-line modules of syntax.txt, through lamtr and through the real Typed Racket.

use assert_cmd::Command;
use serde_json::Value;
use std::fs;

struct Case {
    verdict: &'static str,
    message: &'static str,
    program: &'static str,
}

fn cases() -> Vec<Case> {
    let lines = include_str!("syntax.txt").lines();
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with(';'));
    lines
        .map(|line| {
            let mut fields = line.splitn(3, '|').map(str::trim);
            let [verdict, message, program] = [(); 3].map(|()| fields.next().expect(line));
            Case {
                verdict,
                message,
                program,
            }
        })
        .collect()
}

/// Fails with each case for which `command`'s JSON does not satisfy `is_right`.
fn assert_all(command: &str, is_right: impl Fn(&Case, &Value) -> bool) {
    let cases = cases();
    let folder = tempfile::tempdir().unwrap();
    for (index, Case { program, .. }) in cases.iter().enumerate() {
        let language = if program.starts_with("#lang") {
            ""
        } else {
            "#lang typed/racket\n"
        };
        fs::write(
            folder.path().join(format!("{index:04}.rkt")),
            format!("{language}{program}\n"),
        )
        .unwrap();
    }
    let mut lamtr = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    let output = lamtr
        .args([command, "--format", "json"])
        .arg(folder.path())
        .output()
        .unwrap();
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(
        answers.lines().count(),
        cases.len(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let wrong: Vec<_> = (cases.iter().zip(answers.lines()))
        .filter(|(case, answer)| !is_right(case, &serde_json::from_str(answer).unwrap()))
        .map(|(case, answer)| format!("{}\n    {answer}", case.program))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_module_gets_its_verdict_and_message() {
    assert_all("check", |case, answer| {
        let message = answer["diagnostics"][0]["message"]
            .as_str()
            .unwrap_or_default();
        answer["verdict"] == case.verdict && message.contains(case.message)
    });
}

#[test]
fn typed_racket_agrees_and_prints_the_same() {
    assert_all("compare", |case, answer| match case.verdict {
        "unsupported" => answer["racket"]["verdict"] == "accept",
        _ => answer["class"] == "agree",
    });
}
