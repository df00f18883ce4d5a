//! The kernel accepts the checker's derivations, and refuses wrong ones.

mod mutation;
mod side_conditions;

use super::{Certificate, Refusal, certify};
use crate::analysis::{Options, Verdict, analyze};
use crate::calculus::{Derivation, Erasure, Judgment, Program, Rule};
use std::path::Path;
use std::sync::Arc;

type Node = Arc<Derivation>;

fn node(rule: Rule, conclusion: Judgment, premises: impl IntoIterator<Item = Node>) -> Node {
    Arc::new(Derivation {
        rule,
        conclusion,
        premises: premises.into_iter().collect(),
    })
}

/// The program and its derivation, if the checker accepts it.
fn derive(text: &str, erasure: Erasure) -> Option<(Program, Node)> {
    let analysis = analyze(
        text,
        Options {
            erasure,
            certify: true,
        },
    );
    (analysis.verdict == Verdict::Accept).then(|| {
        (
            analysis.program.unwrap(),
            analysis.checked.unwrap().derivation.unwrap(),
        )
    })
}

fn derive_module(body: &str) -> (Program, Node) {
    derive(&format!("#lang typed/racket\n{body}"), Erasure::Corrected)
        .unwrap_or_else(|| panic!("not accepted: {body}"))
}

fn testsuite() -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("testsuite")
}

fn refusal(program: &Program, derivation: &Derivation) -> Refusal {
    match certify(program, derivation) {
        Certificate::Refused(refusal) => refusal,
        certified => panic!("{certified:?}"),
    }
}

fn extensions(body: &str) -> String {
    let (program, derivation) = derive_module(body);
    let certificate = certify(&program, &derivation);
    assert_eq!(certificate.refusal(), None, "{body}");
    certificate.extensions().join(" ")
}

#[test]
fn the_2010_derivation_of_the_curried_predicate_is_refused_at_its_application() {
    let text = std::fs::read_to_string(testsuite().join("core/curried-predicate.rkt")).unwrap();
    let (program, derivation) = derive(&text, Erasure::Icfp2010).unwrap();
    let Refusal { rule, span, .. } = refusal(&program, &derivation);
    assert_eq!(rule, "T-App");
    assert_eq!(
        &text[span.start as usize..span.end as usize],
        r#"(increment-if (ann "" Any))"#
    );
}

#[test]
fn a_program_in_the_papers_grammar_has_no_extensions() {
    for body in [
        "(add1 5)",
        r#"(define (f [x : (U String Number)]) (if (number? x) (add1 x) 0)) (f "a")"#,
        "(lambda ([x : Any]) (let ([y x]) (let ([t (number? y)]) (if t (add1 x) (not y)))))",
        "(lambda ([x : Any]) (if (or (number? x) (string? x)) (if (string? x) 0 (add1 x)) 1))",
        r#"(if (number? 5) 1 (add1 "dead"))"#,
    ] {
        assert_eq!(extensions(body), "", "{body}");
    }
}

#[test]
fn each_kind_of_extension_is_named() {
    for (body, extension) in [
        ("(lambda ([x : Any] [y : Any]) x)", "n-ary-functions"),
        ("(lambda () 1)", "n-ary-functions"),
        ("(lambda [xs : Any *] 1)", "rest-arguments"),
        ("(lambda ([x : Integer]) x)", "numeric-tower"),
        ("(lambda ([x : Symbol]) x)", "Symbol"),
        ("(lambda ([x : 'a]) x)", "singletons"),
        ("(lambda ([x : (Pairof Any Any)]) (car x))", "paths"),
        (r#"(string-length "a")"#, "string-length"),
        ("(define x : Number 1) (set! x 2)", "T-Set"),
        ("(: f (-> Any Any)) (define (f x) (f x))", "T-Declare"),
    ] {
        let found = extensions(body);
        assert!(
            found.split(' ').any(|name| name == extension),
            "{body}: {found}"
        );
    }
}

#[test]
fn a_derivation_of_another_program_is_refused() {
    let ((program, _), (_, other)) = (derive_module("(add1 1)"), derive_module("(add1 1)"));
    assert_eq!(
        refusal(&program, &other).reason,
        "the derivation is about another term"
    );
}

#[test]
fn a_long_chain_of_aliases_is_certified() {
    let aliases: String = (1..=3000).map(|n| format!("[x{n} x{}]", n - 1)).collect();
    assert_eq!(
        extensions(&format!(
            "(lambda ([x0 : Any]) (let* ({aliases}) (if (number? x3000) (add1 x0) 0)))"
        )),
        ""
    );
}
