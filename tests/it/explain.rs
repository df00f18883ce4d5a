//! `lamtr explain`.

use assert_cmd::Command;
use serde_json::Value;

const ACCEPTED: &str =
    "#lang typed/racket/base\n(define (f [x : Any]) (if (number? x) (add1 x) 0))\n(f 1)\n";
const CURRIED_PREDICATE: &str = "testsuite/core/curried-predicate.rkt";

/// The exit status, standard output and standard error.
fn explain(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    let output = command
        .arg("explain")
        .args(arguments)
        .write_stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[test]
fn an_acceptance_ends_with_its_certificate() {
    let (status, out, _) = explain(&["-"], ACCEPTED);
    assert_eq!(status, 0);
    assert!(
        out.contains("T-If  Γ, x:⊤ ⊢ if (number? x) then (add1 x) else 0"),
        "{out}"
    );
    assert!(
        out.ends_with("-: accept, certified in the paper's rules alone\n"),
        "{out}"
    );
}

#[test]
fn the_curried_predicate_shows_both_erasures() {
    let (status, out, _) = explain(&[CURRIED_PREDICATE], "");
    assert_eq!(status, 1);
    assert!(
        out.contains("corrected  (⊤ → (Boolean; FF | TT; ⊤)) → "),
        "{out}"
    );
    assert!(out.contains("icfp2010   (⊤ → Boolean) → "), "{out}");

    let (status, out, errors) = explain(&["--erasure", "icfp2010", CURRIED_PREDICATE], "");
    assert_eq!(status, 2);
    assert!(out.ends_with("accept, not certified\n"), "{out}");
    assert!(
        errors.contains("the kernel refuses a step by T-App"),
        "{errors}"
    );
}

#[test]
fn json_is_the_tree() {
    let (_, out, _) = explain(&["--format", "json", "--definition", "f", "-"], ACCEPTED);
    let json: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(
        (&json["verdict"], &json["certified"]),
        (&"accept".into(), &true.into())
    );
    let (root, body) = (&json["derivation"], &json["derivation"]["premises"][0]);
    assert_eq!((&root["rule"], &root["line"]), (&"T-Abs".into(), &2.into()));
    assert_eq!(
        (&body["rule"], &body["assumes"][0]),
        (&"T-If".into(), &"x:⊤".into())
    );
}

#[test]
fn latex_is_a_whole_document() {
    let (_, out, _) = explain(&["--format", "latex", "-"], ACCEPTED);
    assert!(
        out.starts_with("\\documentclass") && out.ends_with("\\end{document}\n"),
        "{out}"
    );
    assert!(out.contains("\\inferrule*[right={T-If}]"), "{out}");
}

#[test]
fn what_cannot_be_explained_is_said() {
    let (status, _, errors) = explain(&["--definition", "g", "-"], ACCEPTED);
    assert_eq!(
        (status, errors.contains("no definition named `g`")),
        (2, true),
        "{errors}"
    );
    let (status, out, errors) = explain(&["-"], "#lang typed/racket/base\n(nowhere)\n");
    assert_eq!(
        (status, &*out, errors.contains("nowhere")),
        (1, "-: reject\n", true),
        "{errors}"
    );
    let (status, out, _) = explain(
        &["-"],
        "#lang typed/racket/base\n(define-syntax-rule (one) 1)\n",
    );
    assert_eq!((status, &*out), (2, "-: unsupported\n"));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let (_, out, _) = explain(&["-"], "#lang typed/racket/base\n(define |\x1b[2J| 1)\n");
    assert!(out.contains("[2J") && !out.contains('\x1b'), "{out}");
}
