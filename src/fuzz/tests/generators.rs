//! What each generator promises.

use super::seeds;
use crate::analysis::Verdict;
use crate::compare::Opinion;
use crate::fuzz::beliefs::Inquiry;
use crate::fuzz::dice::Dice;
use crate::fuzz::generate::{self, HEADER};
use crate::fuzz::near_miss::Runner;
use crate::fuzz::search::messages;
use crate::fuzz::sites::Sites;
use crate::oracle::{self, Subject, Task};
use crate::syntax::reader::read_module;

fn is_stuck(text: &str) -> bool {
    Runner::default()
        .outcome(text)
        .is_some_and(|outcome| outcome.is_stuck())
}

#[test]
fn a_seed_fixes_the_programs() {
    let programs = |seed| {
        (0..20)
            .map(|case| generate::slipped(&Dice::new(seed, case)))
            .collect::<Vec<_>>()
    };
    assert_eq!(programs(1), programs(1));
    assert_ne!(programs(1), programs(2));
}

#[test]
fn well_typed_programs_are_certified_and_never_stuck() {
    let mut accepted = 0;
    for text in seeds(500).map(|dice| generate::well_typed(&dice)) {
        let analysis = Opinion::of(&text).analysis;
        if analysis.verdict == Verdict::Accept {
            assert!(analysis.certificate.unwrap().refusal().is_none(), "{text}");
            assert!(!is_stuck(&text), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 450, "only {accepted} of 500 are accepted");
}

#[test]
fn the_programs_range_over_the_subset() {
    let all: String = seeds(2000)
        .map(|dice| generate::well_typed(&dice))
        .collect();
    let spellings = "#:+|#:-|#:object|@ 1 0|@ x|@ car|(: x|(All|(inst|case->|case-lambda|(Rec|(struct (|#:mutable|set!|set-box!|\
        vector-set!|hash|letrec|let-values|(define ((|for/fold|(apply|(cast|equal?|+nan.0|(map|(Values| *";
    for spelling in spellings.split('|') {
        assert!(all.contains(spelling), "no program has {spelling}");
    }
}

#[test]
fn near_misses_get_stuck_and_lamtr_accepts_none_that_does() {
    let runner = Runner::default();
    let slipped: Vec<_> = seeds(1500)
        .filter_map(|dice| runner.near_miss(generate::slipped(&dice)))
        .collect();
    let mutants: Vec<_> = seeds(200)
        .flat_map(|dice| runner.mutants(&dice, &generate::well_typed(&dice)))
        .collect();
    for misses in [slipped, mutants] {
        assert!(misses.len() > 50, "only {} get stuck", misses.len());
        for miss in misses {
            assert_eq!(miss.analysis.verdict, Verdict::Reject, "{}", miss.text);
        }
    }
}

/// Asks the real Typed Racket what it believes, and gives the program that refutes it.
fn refutation(body: &str) -> Option<String> {
    let text = format!("{HEADER}{body}\n");
    let module = read_module(&text).unwrap();
    let inquiry = Inquiry::new(&Dice::new(1, 0), &text, &Sites::of(&module.forms));
    let ask = |text: &str| {
        oracle::tests::shared()
            .fast(&Subject::from_text(text), Task::Check)
            .unwrap()
    };
    let beliefs = inquiry
        .beliefs(messages(&ask(&inquiry.questions())).iter())
        .unwrap();
    let witness = inquiry.refute(&beliefs, "", |text| Runner::default().outcome(text))?;
    assert_eq!(ask(&witness).verdict, oracle::Verdict::Accept, "{witness}");
    Some(witness)
}

#[test]
fn a_false_belief_becomes_an_accepted_program_that_gets_stuck() {
    let witness = refutation("(define (f [x : Float]) (define r (asin x)) r) (f 2.0)").unwrap();
    assert!(is_stuck(&witness), "{witness}");
}

#[test]
fn true_beliefs_are_not_refuted() {
    let narrowing =
        "(define (f [x : (U (Boxof Real) (List String) 'a)]) (if (pair? x) 1 (if (box? x) 2 3)))";
    assert_eq!(
        refutation(&format!(
            "{narrowing} (f 'a) (f (list \"\")) (f ((inst box Real) +nan.0))"
        )),
        None
    );
}
