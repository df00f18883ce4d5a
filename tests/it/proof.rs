//! `lamtr explain --format coq`. The ignored tests need Coq and a built `proof/`;
//! `make proof` runs them.

use assert_cmd::Command;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::path::Path;
use std::process::Output;

const PAPER: &str = "(define (f [x : Any]) (if (number? x) (add1 x) 7))\n(f \"seven\")";
const EXTENDED: &str = "(define (f [x : (U Integer String)] [y : Integer]) : Integer
                          (if (string? x) (string-length x) (+ x y)))\n(f 2 3)";
const BOXED: &str = "(define b (box 1))\n(unbox b)";

/// Each would end a string or a comment, and then give Coq a command.
const HOSTILE: &str = r#"
(define (|*) Axiom a : False. (*| [|"| : Any]) : Any (if (eq? |"| '|*) Axiom b : False. "|) #\" #\*))
(define |(* λ
| : "\". Axiom c : False. Check \"" "\". Axiom c : False. Check \"")
(|*) Axiom a : False. (*| "*) Axiom d : False.\n\0\\u{22} (*")
'#:|"(*|
#"\"*)""#;

fn lamtr(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lamtr"));
    let module = format!("#lang typed/racket/base\n{input}\n");
    command
        .args(arguments)
        .write_stdin(module)
        .output()
        .unwrap()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

fn explain(program: &str) -> Output {
    lamtr(&["explain", "--format", "coq", "-"], program)
}

fn certificate(program: &str) -> String {
    let output = explain(program);
    assert!(output.status.success(), "{}", text(&output.stderr));
    text(&output.stdout)
}

/// The message, once it is seen that nothing was written.
fn refusal(output: &Output, status: i32) -> String {
    assert_eq!(output.status.code(), Some(status));
    assert_eq!(text(&output.stdout), "");
    text(&output.stderr)
}

fn run(command: &mut std::process::Command) -> Result<(), String> {
    let output = command.output().expect("Coq is missing: run `make proof`");
    match output.status.success() {
        true => Ok(()),
        false => Err(text(&output.stderr)),
    }
}

fn coqc(root: &Path, file: &Path) -> Result<(), String> {
    let mut command = std::process::Command::new("coqc");
    run(command.arg("-Q").arg(root).arg("Lamtr").arg(file))
}

fn coq_checks(certificate: &str) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Program.v");
    std::fs::write(&file, certificate).unwrap();
    coqc(Path::new("proof"), &file)
}

#[test]
fn a_program_in_the_papers_grammar_needs_no_hypothesis() {
    let certificate = certificate(PAPER);
    assert!(certificate.contains("(If (App (Op IsNumber) (Var 0)) (App (Op Add1) (Var 0))"));
    assert!(certificate.contains("~ gets_stuck (δ := paper_delta) (erase program)."));
}

#[test]
fn the_types_of_other_primitives_are_hypotheses_of_the_theorem() {
    let certificate = certificate(EXTENDED);
    assert!(certificate.contains("(Primitive \"string-length\"), (Fun (Arg TString"));
    assert!(certificate.contains("meets hypotheses -> ~ gets_stuck (erase program)."));
}

#[test]
fn an_unproved_extension_is_refused_by_name() {
    for (program, name) in [
        (BOXED, "Boxof"),
        ("(define x : Integer 1)\n(set! x 2)", "T-Set"),
        ("(struct point ([x : Integer]))\n(point 1)", "structs"),
        ("(lambda [xs : Any *] 1)", "rest-parameters"),
    ] {
        let message = refusal(&explain(program), 2);
        assert!(message.contains("not proved in Coq"), "{message}");
        assert!(message.contains(name), "{message}");
    }
}

#[test]
fn check_tells_which_extensions_are_proved() {
    let certify =
        |format, program| text(&lamtr(&["check", "--certify", format, "-"], program).stdout);
    let json = |program| serde_json::from_str::<Value>(&certify("--format=json", program)).unwrap();
    let has = |names: &Value, name| names.as_array().unwrap().contains(&json!(name));
    let (extended, boxed) = (json(EXTENDED), json(BOXED));
    assert!(has(&extended["proved"], "n-ary-functions"));
    assert!(has(&extended["extensions"], "+") && !has(&extended["proved"], "+"));
    assert_eq!(extended["unproved"], json!([]));
    assert!(has(&boxed["proved"], "T-Primitive") && !has(&boxed["proved"], "Boxof"));
    assert!(has(&boxed["unproved"], "Boxof"));
    assert!(certify("--format=text", EXTENDED).ends_with("types are proved in Coq\n"));
    assert!(certify("--format=text", BOXED).contains("; not proved in Coq: All Boxof"));
}

#[test]
fn only_a_whole_certified_program_gets_a_certificate() {
    assert!(refusal(&explain("(add1 \"one\")"), 1).contains("type mismatch"));
    let bug = "testsuite/core/curried-predicate.rkt";
    let unsound = lamtr(&["explain", "--format=coq", "--erasure=icfp2010", bug], "");
    assert!(refusal(&unsound, 2).contains("the kernel refuses"));
    let part = lamtr(&["explain", "--format=coq", "--definition=f", "-"], PAPER);
    assert!(refusal(&part, 2).contains("--definition"));
}

#[test]
fn what_coq_could_not_read_is_refused_with_the_limit() {
    let long = format!("\"{}\"", "a".repeat(4001));
    assert!(refusal(&explain(&long), 2).contains("4000 characters"));
    assert!(refusal(&explain(&"#t\n".repeat(1001)), 2).contains("1000 deep"));
}

#[test]
fn a_users_text_stays_inside_strings() {
    let certificate = certificate(HOSTILE);
    let (code, strings): (Vec<_>, Vec<_>) =
        (certificate.split('"').enumerate()).partition(|(index, _)| index % 2 == 0);
    assert!(strings.iter().any(|(_, part)| part.contains("Axiom d")));
    for (_, part) in strings {
        assert!(part.bytes().all(|byte| (b' '..=b'~').contains(&byte)));
        assert!(!part.contains("*)") && !part.contains("(*"), "{part}");
    }
    assert!(code.iter().all(|(_, part)| !part.contains("Axiom")));
}

#[test]
#[ignore = "needs Coq"]
fn coq_reads_a_users_text_as_text() {
    let none_declared = "Fail Check a. Fail Check b. Fail Check c. Fail Check d.";
    coq_checks(&(certificate(HOSTILE) + none_declared)).unwrap();
}

#[test]
#[ignore = "needs Coq"]
fn coq_checks_the_rules_that_the_suite_seldom_uses() {
    let uses = [
        (
            "LSubNot",
            "(: f (-> (-> Any Boolean : #:+ (! (U Number String))) (-> Any Boolean : #:+ (! Number)))) (define (f p) p)",
        ),
        (
            "LNotI",
            "(ann (lambda ([x : Number]) #t) (-> Number Boolean : #:+ (! String @ 0)))",
        ),
        (
            "LCases",
            "(: f (-> Any Boolean : #:+ (or (Number @ 0) (! Number @ 0)))) (define (f x) #t)",
        ),
        (
            "TExpl",
            "(lambda ([x : Number]) (if (number? x) 1 (letrec ([g (lambda () (g))]) '(g))))",
        ),
        (
            "TStrict",
            "(lambda ([x : Any]) (add1 (if (number? x) 1 (error \"no\"))) (add1 x))",
        ),
        (
            "TTest",
            "(lambda ([x : Any]) (if ((make-predicate (U 'a 7 Char)) x) x 1.5))",
        ),
        (
            "SArity",
            "(lambda ([f : (case-> (-> Number) (-> Number Number * Number))]) (ann f (-> Number * Number)))",
        ),
        (
            "SRestrict",
            "(lambda ([x : (∩ (U 'a 'b) (U 'c 'd))]) (add1 x))",
        ),
        (
            "RemoveEach",
            "(lambda ([x : (∩ (U String (-> Any Any)) (U String (-> Number Number)))]
                      [p : (-> Any Boolean : (U String (-> Any)))])
               (if (p x) x (x 1)))",
        ),
    ];
    uses.par_iter().for_each(|(rule, program)| {
        let certificate = certificate(program);
        assert!(certificate.contains(&format!("By {rule} ")), "{rule}");
        coq_checks(&certificate).expect(rule);
    });
}

#[test]
#[ignore = "needs Coq"]
fn coq_checks_programs_at_the_limits() {
    coq_checks(&certificate(&format!("\"{}\"", "a".repeat(4000)))).unwrap();
    coq_checks(&certificate(&format!(
        "(ann -{} Negative-Integer)",
        "9".repeat(4000)
    )))
    .unwrap();
    coq_checks(&certificate(&"#t\n".repeat(990))).unwrap();
}

#[test]
#[ignore = "needs Coq"]
fn coq_refuses_a_corrupted_certificate() {
    let corruptions = [
        // The term, so that it gets stuck or is another term.
        (PAPER, "(Op IsNumber)", "(Op IsString)"),
        (PAPER, "(App (Op Add1) (Var 0))", "(App (Op Add1) (Var 1))"),
        (PAPER, "(Val (Int (7)))", "(Val (Str \"7\"))"),
        (PAPER, "(Val (Str \"seven\"))", "Foreign"),
        (EXTENDED, "AbsN 2", "AbsN 3"),
        (EXTENDED, "(Val (Int (3)))", "(Val (Int (-3)))"),
        // A rule, a premise, a conclusion.
        (PAPER, "By TIf", "By TExpl"),
        (PAPER, "By LAtom", "By LAnn"),
        (PAPER, "By LAnn (Proves", "By LTrue (Proves"),
        (PAPER, ") [d", ") [By LTrue (Proves TT) []; d"),
        (PAPER, ":= 0 ∈ TNumber.", ":= 0 ∈ TString."),
        (PAPER, ":= 0 ∉ TFalse.", ":= FF."),
        // A hypothesis that is missing, and one that nothing could meet.
        (EXTENDED, "(Primitive \"+\"), ", "(Primitive \"-\"), "),
        (EXTENDED, "ty) := [", "ty) := [(Add1, Bot);"),
    ];
    corruptions.par_iter().for_each(|(program, from, to)| {
        let certificate = certificate(program);
        assert!(certificate.contains(from), "no {from} in\n{certificate}");
        let error = coq_checks(&certificate.replacen(from, to, 1)).expect_err(to);
        assert!(error.contains("Unable to unify \"true\" with"), "{error}");
    });
    for program in [PAPER, EXTENDED] {
        coq_checks(&certificate(program)).unwrap();
    }
}

#[test]
#[ignore = "needs Coq"]
fn coq_shows_an_admitted_lemma_to_the_check_of_assumptions() {
    for (proof, passes) in [("exact I. Qed.", true), ("Admitted.", false)] {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("Claims.v");
        let module = format!("Lemma l : True. {proof}\nTheorem t : True. exact l. Qed.");
        std::fs::write(&file, module).unwrap();
        coqc(folder.path(), &file).unwrap();
        let mut check = std::process::Command::new("sh");
        let outcome = run(check.arg("proof/assumptions.sh").arg(&file));
        assert_eq!(outcome.is_ok(), passes, "{outcome:?}");
    }
}

#[test]
#[ignore = "needs Coq"]
fn coq_checks_every_program_of_the_suite_in_the_proved_fragment() {
    let checked = lamtr(&["check", "--certify", "--format=json", "testsuite"], "");
    let lines = text(&checked.stdout);
    let accepted: Vec<Value> = (lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap()))
    .filter(|file: &Value| file["certified"] == true)
    .collect();
    let outcomes: Vec<_> = (accepted.par_iter())
        .filter_map(|file| {
            let path = file["file"].as_str().unwrap();
            let output = lamtr(&["explain", "--format=coq", path], "");
            assert_eq!(
                output.status.success(),
                file["unproved"] == json!([]),
                "{path}"
            );
            if !output.status.success() {
                assert!(refusal(&output, 2).contains("not proved in Coq"), "{path}");
                assert_ne!(file["extensions"], json!([]), "{path}");
                return None;
            }
            Some(coq_checks(&text(&output.stdout)).map_err(|error| format!("{path}: {error}")))
        })
        .collect();
    let failures: Vec<_> = outcomes.iter().filter_map(|it| it.as_ref().err()).collect();
    assert!(failures.is_empty(), "{failures:#?}");
    let (proved, all) = (outcomes.len(), accepted.len());
    println!("Coq checked {proved} of the suite's {all} accepted programs.");
    assert!(proved >= 90);
}
