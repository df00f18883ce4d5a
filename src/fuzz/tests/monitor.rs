//! The monitor on generated programs that lamtr's kernel certifies.

use crate::analysis::Verdict;
use crate::compare::Opinion;
use crate::fuzz::dice::Dice;
use crate::fuzz::generate;
use crate::oracle::{self, Subject};
use crate::report::{Known, Status};

/// A certified program may still call a library function whose type in Typed Racket is
/// false. Any belief but a listed one of those is taken for a false alarm.
fn monitor_programs(wanted: u64) {
    let (mut ran, mut checks, mut listed, mut alarms) = (0, 0, 0, Vec::new());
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
            println!("{cause:?}: {}\n{text}", belief.sentence());
            match Known::default().standing(cause.as_deref()).status {
                Status::New => alarms.push(belief),
                _ => listed += 1,
            }
        }
        if ran % 100 == 0 || ran == wanted {
            let others = alarms.len();
            println!("{ran} programs, {checks} checks, {listed} listed beliefs, {others} others");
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
