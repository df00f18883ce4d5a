//! The searches that run inside Racket.

use crate::compare::Class;
use crate::fuzz::{Lead, Strategy, claim};
use crate::oracle::tests::shared;
use crate::oracle::{Searchers, Subject, Task};

#[test]
fn each_search_reaches_the_checker_and_a_miscompilation_is_confirmed() {
    let searchers = Searchers::new(shared());
    let run = |strategy, verb, case| claim::search(&searchers, strategy, (1, case), (verb, "()"));
    for (strategy, verb, least_asked) in [
        (Strategy::Judgments, "judgments", 500),
        (Strategy::Boundary, "boundary", 20),
    ] {
        let (_, tally) = run(strategy, verb, 0).unwrap();
        let is_busy = tally.asked > least_asked && tally.programs > 500;
        assert!(is_busy, "{verb}: {tally:?}");
    }
    let confirm = |lead: &Lead, program: &str| {
        claim::confirm(shared(), Class::Miscompiled, program, lead.claim.as_ref()?).unwrap()
    };
    let mut leads = (0..20).flat_map(|case| run(Strategy::Optimizer, "optimizer", case).unwrap().0);
    let lead = leads.find(|it| confirm(it, &it.program).is_some()).unwrap();
    assert_eq!(confirm(&lead, "#lang racket/base\n(writeln 1)"), None);
    let false_type = "#lang typed/racket/base\n(writeln (if (flonum? (angle +nan.0)) 1 2))";
    assert_eq!(confirm(&lead, false_type), None);
}

#[test]
fn the_optimizer_is_tried_on_every_operation_in_its_tables() {
    let (searchers, request) = (Searchers::new(shared()), ("optimizer-tables", ""));
    let (_, tally) = claim::search(&searchers, Strategy::Optimizer, (1, 0), request).unwrap();
    assert!(tally.asked > 100, "{tally:?}");
}

#[test]
fn a_trial_that_waits_for_ever_costs_only_itself() {
    let program = format!(
        "#lang racket/base
         (require (file \"{}/racket/search-trials.rkt\"))
         (in-processes 1 0 (λ () (for-trials 2 9000 (λ () (count-program!) (sync never-evt)))))",
        env!("CARGO_MANIFEST_DIR")
    );
    let answer = shared().plain(&Subject::from_text(program), Task::Run);
    assert_eq!(answer.unwrap().run.unwrap().stdout, "2\n0\n");
}
