//! Explanations of small programs, as transcripts.

use super::notation::Notation;
use super::{Explanation, Focus};
use crate::analysis::{Options, analyze};
use crate::front::builtin::parse_type;
use crate::syntax::reader::{Source, read_datums};

fn explained(body: &str, focus: Focus) -> Explanation {
    let source = Source::new(format!("#lang typed/racket\n{body}"));
    let analysis = analyze(
        source.text(),
        Options {
            certify: true,
            ..Options::default()
        },
    );
    Explanation::new(
        &analysis.program.unwrap(),
        &analysis.checked.unwrap(),
        &source,
        focus,
    )
    .unwrap()
}

fn text(body: &str) -> String {
    explained(body, Focus::default()).text()
}

fn term(body: &str) -> String {
    explained(body, Focus::default()).term
}

const DETAIL: Focus = Focus {
    definition: None,
    detail: true,
};

#[test]
fn types_are_in_the_papers_notation() {
    let program = analyze("#lang typed/racket", Options::default())
        .program
        .unwrap();
    for (racket, paper) in [
        ("(U Number String)", "Number ∪ String"),
        ("(-> (-> Any Nothing) (-> Any Any))", "(⊤ → ⊥) → ⊤ → ⊤"),
        ("(U False (-> Any Any))", "False ∪ (⊤ → ⊤)"),
        (
            "(-> Any Boolean : Number)",
            "(x:⊤) → (Boolean; x ∈ Number | x ∉ Number; ⊤)",
        ),
        ("(-> ([y : Any]) Any #:object y)", "(y:⊤) → (⊤; TT | TT; y)"),
        (
            "(-> Any (-> Any Any : #:+ (and (or (Number @ 0) (String @ 0)) (Number @ 1 0))))",
            "(x:⊤) → (x₁:⊤) → (⊤; (x₁ ∈ Number ∨ x₁ ∈ String) ∧ x ∈ Number | TT; ⊤)",
        ),
        (
            "(All (A) (-> A A * (Listof (Boxof A))))",
            "∀A. (A, A*) → Listof(Boxof(A))",
        ),
        ("(case-> (-> 'a) (-> 5 Null))", "(() → 'a) ∩ (5 → Null)"),
    ] {
        let ty = parse_type(&read_datums(racket).unwrap()[0]).unwrap();
        assert_eq!(Notation::new(&program).ty(&ty), paper);
    }
}

#[test]
fn shadowed_variables_are_told_apart() {
    assert_eq!(
        term("(lambda ([x : Any]) (let ([x x]) (lambda (x) x)))"),
        "λx:⊤. let x₁ = x in λx₂. x₂"
    );
    assert_eq!(
        term("(if #t (lambda (x) x) (lambda (x) x))"),
        "if #t then λx. x else λx. x"
    );
}

#[test]
fn an_acceptance_shows_its_derivation() {
    assert_eq!(
        text("(lambda ([x : Any]) (let ([y x]) y))"),
        "\
Core term
  λx:⊤. let y = x in y

Derivation
  T-Abs  Γ ⊢ λx:⊤. let y = x in y : ((x:⊤) → (⊤; x ∉ False | x ∈ False; x); TT | FF; ⊤)
  ├ T-Let  Γ, x:⊤ ⊢ let y = x in y : (⊤; x ∉ False | x ∈ False; x)
  │ └ T-Var  Γ ⊢ x : (⊤; x ∉ False | x ∈ False; x)
  │   └ L-Ann  Γ ⊢ x ∈ ⊤
  └ ↳ T-Var  Γ, y:⊤, y ≡ x, (y ∉ False ∧ x ∉ False) ∨ (y ∈ False ∧ x ∈ False) ⊢ y : (⊤; y ∉ False | y ∈ False; y)
    └ L-Transp …  Γ ⊢ y ∈ ⊤
"
    );
}

#[test]
fn detail_is_unfolded_on_request_and_shared_proofs_are_given_once() {
    let body =
        "(lambda ([x : (U Number String)]) (if (string? x) 0 (let ([y (add1 x)]) (add1 x))))";
    let (folded, unfolded) = (text(body), explained(body, DETAIL).text());
    assert_eq!(
        folded.matches("L-Remove …  Γ ⊢ x ∈ Number").count(),
        2,
        "{folded}"
    );
    assert!(!folded.contains("Remove-Union"), "{folded}");
    assert!(
        unfolded.contains("Remove-Union  Γ ⊢ remove(Number ∪ String, String) = Number"),
        "{unfolded}"
    );
    assert_eq!(unfolded.matches("L-Remove [").count(), 1, "{unfolded}");
    assert_eq!(unfolded.matches("L-Remove (see [").count(), 1, "{unfolded}");
}

#[test]
fn a_rejection_shows_the_premise_and_the_facts() {
    let shown = text("(lambda ([x : (U Number String)])\n  (if (number? x) 0 (add1 x)))");
    let (_, failure) = shown.split_once("\n\n").unwrap();
    assert!(
        failure
            .starts_with("A premise of T-App fails at line 3, column 26\n  Γ ⊬ String <: Number\n"),
        "{shown}"
    );
    assert!(
        failure.contains("where Γ knows\n    x ∈ String\n"),
        "{shown}"
    );
}

#[test]
fn one_definition_is_explained_alone() {
    let body =
        "(define (f [g : Any]) (let ([g 1]) g))\n(define g (add1 \"one\"))\n(define h (add1 #t))";
    let of = |name| {
        explained(
            body,
            Focus {
                definition: Some(name),
                detail: false,
            },
        )
    };
    assert_eq!(
        (&*of("g").term, of("g").failures.len()),
        ("(add1 \"one\")", 1)
    );
    assert_eq!(
        (
            of("f").failures.len(),
            explained(body, DETAIL).failures.len()
        ),
        (0, 2)
    );
}

#[test]
fn the_output_grows_no_faster_than_a_deep_program() {
    let nested = |depth| text(&format!("{}1{}", "(add1 ".repeat(depth), ")".repeat(depth))).len();
    assert!(nested(800) < 3 * nested(400));
    let chained: String = (0..500).map(|n| format!("(define x{n} {n})")).collect();
    assert!(
        text(&chained)
            .lines()
            .all(|line| !line.starts_with("        "))
    );
}

#[test]
fn a_programs_text_is_never_a_latex_command() {
    let latex = explained(r#"(define |\input{a}_$| "100% é") 1"#, DETAIL).latex("accept");
    assert!(latex.is_ascii());
    assert!(
        latex.contains(r"\ensuremath{\backslash}input\ensuremath{\{}a\ensuremath{\}}\_\$"),
        "{latex}"
    );
    assert!(latex.contains(r"100\% \textsc{u+00e9}"), "{latex}");
}

#[test]
fn latex_sets_every_step_once_and_defines_what_it_cites() {
    let explanation = explained("(lambda ([x : Any]) (if (number? x) (add1 x) 0))", DETAIL);
    let (latex, text) = (explanation.latex("accept"), explanation.text());
    assert_eq!(
        latex.matches(r"\inferrule").count(),
        text.matches('⊢').count()
    );
    let displays = latex.matches(r"\begin{mathpar}").count();
    assert!(displays > 1);
    assert!((1..displays).all(|n| latex.matches(&format!(r"\mathcal{{D}}_{{{n}}}")).count() == 2));
}
