//! The monitor on generated programs that lamtr's kernel certifies.

use crate::analysis::Verdict;
use crate::compare::Opinion;
use crate::fuzz::dice::Dice;
use crate::fuzz::generate;
use crate::oracle::{self, Subject, Task};
use crate::report::{Known, Status, exposed};

/// Whether plain Racket, with no monitor, stops at a use of the program's false belief.
fn plain_racket_shows_the_belief(text: &str) -> bool {
    let (oracle, subject) = (oracle::tests::shared(), Subject::from_text(text));
    exposed(oracle, &subject, text)
        .unwrap()
        .is_some_and(|text| {
            let answer = oracle.plain(&Subject::from_text(text), Task::Run).unwrap();
            answer.run.is_some_and(|run| run.error().is_some())
        })
}

/// Typed Racket may hold a false belief about a program that is safe all the same. One
/// is taken for a false alarm unless plain Racket shows it, or its cause is a known finding.
fn monitor_programs(wanted: u64) {
    let (mut ran, mut checks, mut shown, mut listed, mut alarms) = (0, 0, 0, 0, Vec::new());
    let seed = std::env::var("SEED").map_or(1, |it| it.parse().unwrap());
    for text in (0..).map(|case| generate::well_typed(&Dice::new(seed, case))) {
        if Opinion::of(&text).analysis.verdict != Verdict::Accept {
            continue;
        }
        let run = oracle::tests::shared().monitor(&Subject::from_text(&*text));
        let run = run.unwrap();
        if run.answer.run.is_none() {
            continue;
        }
        assert!(!run.is_blind(), "no checks in\n{text}");
        (ran, checks) = (ran + 1, checks + run.checks);
        if let Some(belief) = run.belief {
            let cause = belief.cause();
            let is_shown = plain_racket_shows_the_belief(&text);
            println!(
                "{cause:?}, shown: {is_shown}: {}\n{text}",
                belief.sentence()
            );
            match Known::default().standing(cause.as_deref()).status {
                _ if is_shown => shown += 1,
                Status::New => alarms.push(belief),
                _ => listed += 1,
            }
        }
        if ran % 100 == 0 || ran == wanted {
            let others = alarms.len();
            println!(
                "{ran} programs, {checks} checks; beliefs: {shown} shown, {listed} known, {others} others"
            );
        }
        if ran == wanted {
            break;
        }
    }
    assert!(alarms.is_empty(), "{alarms:#?}");
}

#[test]
fn the_monitor_is_silent_on_a_few_generated_programs() {
    monitor_programs(20);
}

#[test]
#[ignore = "takes half an hour; `make monitor-generated` runs it"]
fn the_monitor_is_silent_on_many_generated_programs() {
    let wanted = std::env::var("PROGRAMS").map_or(10_000, |it| it.parse().unwrap());
    monitor_programs(wanted);
}
