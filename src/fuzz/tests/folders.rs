//! Grouping, the order of leads, and shards.

use crate::compare::{Cause, Class};
use crate::fuzz::Shard;
use crate::fuzz::generate::HEADER;
use crate::fuzz::grouping::Signature;
use crate::fuzz::search::{Lead, Strategy};
use crate::fuzz::triage::Triage;
use std::time::Duration;

fn lead(class: Class, body: &str) -> Lead {
    let program = format!("{HEADER}{body}");
    let signature = Signature::new(class, Cause::Other, "", &program);
    Lead {
        signature,
        strategy: Strategy::NearMiss,
        seed: 1,
        case: 0,
        program,
        claim: None,
    }
}

#[test]
fn spellings_of_one_bug_share_a_name_and_other_bugs_do_not() {
    let name = |body| lead(Class::Unsound, body).signature.reduced().name();
    assert_eq!(
        name("(let () (set-box! b 1) (define x 1) x)"),
        "unsound-order-of-definitions"
    );
    assert_eq!(
        name("(letrec ([f (lambda () y)] [y 1]) 1)"),
        "unsound-order-of-definitions"
    );
    assert_eq!(
        name("(let () (define x 1) (define y x) y)"),
        "unsound-other"
    );
    assert_eq!(name("(add1 (asin 2.0))"), "unsound-asin");
    assert_eq!(
        name("(define (f [x : Float]) (abs (asin x))) (f 3.0)"),
        "unsound-asin"
    );
    assert_eq!(name("(abs (/ -0.0))"), "unsound-over");
    assert_eq!(
        name("(lambda (x) (set! x 1) (eqv? x 1))"),
        "unsound-assignment-equality"
    );
}

#[test]
fn a_known_cause_does_not_swamp_the_search() {
    let known = lead(Class::Unsound, "(cos 2.0)");
    let alike = lead(Class::Unsound, "(floor (cos 2.0))");
    let new = lead(Class::Unsound, "(begin 1 2 3 4 5 6 (sin 2.0))");
    let refuted = lead(Class::Unsound, "(acos 2.0)");
    let minor = lead(Class::Incomplete, "1");
    let mut triage = Triage::default();
    assert!(triage.claim(&known.signature) && !triage.claim(&known.signature));
    for lead in [&minor, &refuted, &known, &alike, &new] {
        triage.add(lead.clone());
    }
    assert_eq!(triage.take(false), Some(new.clone()));
    triage.finish(&new, Duration::from_secs(10));
    assert_eq!(triage.take(false), None, "the search has its turn");
    triage.searching = Duration::from_secs(1000);
    assert_eq!(
        [(); 4].map(|()| triage.take(false)),
        [Some(alike), Some(minor), Some(refuted), None]
    );
}

#[test]
fn a_cause_with_a_name_is_one_finding_however_it_is_spelled() {
    let mut triage = Triage::default();
    let mut claim = |body, identity: Option<&str>| {
        let spelled = lead(Class::Unsound, body).signature;
        let signature = triage.claim_as(&spelled, identity.map(str::to_owned));
        signature.map(|it| it.name())
    };
    assert_eq!(claim("(map asin l)", Some("asin")).unwrap(), "unsound-asin");
    assert_eq!(claim("(apply f l)", Some("asin")), None);
    assert_eq!(claim("(apply f l)", None), None);
    assert_eq!(claim("(apply f l)", Some("cos")).unwrap(), "unsound-cos");
    assert_eq!(
        claim("(eq? f l)", Some("erasure")).unwrap(),
        "unsound-erasure"
    );
    assert_eq!(claim("(set! f l)", None).unwrap(), "unsound-assignment");
}

#[test]
fn shards_take_each_case_once_however_they_are_counted() {
    for names in [["0/3", "1/3", "2/3"], ["1/3", "2/3", "3/3"]] {
        let shards = names.map(|name| name.parse::<Shard>().unwrap());
        let mut cases: Vec<_> = shards
            .iter()
            .flat_map(|shard| (0..4).map(|at| shard.case(at)))
            .collect();
        cases.sort();
        assert_eq!(cases, (0..12).collect::<Vec<_>>());
    }
    for name in ["4/3", "0/0", "1", "-1/2", "a/b"] {
        assert!(name.parse::<Shard>().is_err(), "{name}");
    }
}
