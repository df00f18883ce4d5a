//! `report.md`, under the four headings of Typed Racket's issue template.

use super::markdown::{block, code};
use super::{PROGRAM, REGRESSION, explanation, regression};
use crate::compare::Class;
use crate::eval::Redex;
use crate::oracle::Verdict;
use crate::report::confirm::Severity;
use crate::report::{Origin, Report};

pub fn text(report: &Report) -> String {
    let sections = [
        (
            "What version of Racket are you using?",
            vec![report.racket_version.clone()],
        ),
        ("What program did you run?", program(report)),
        ("What should have happened?", expectation(report)),
        (
            "If you got an error message, please include it here.",
            outcome(report),
        ),
    ];
    let mut paragraphs = vec![format!("**{}**", title(report))];
    for (heading, body) in sections {
        paragraphs.push(format!("### {heading}"));
        paragraphs.extend(body);
    }
    paragraphs.push(format!(
        "Found with lamtr {}, an independent checker for Typed Racket: class `{}`, cause `{}`. \
         `{REGRESSION}` is a test for `{}`.",
        env!("CARGO_PKG_VERSION"),
        report.bug.class,
        report.bug.cause,
        regression::folder(report),
    ));
    paragraphs.join("\n\n") + "\n"
}

fn title(report: &Report) -> String {
    let failure = match &report.bug.redex {
        Some(Redex::Primitive(name)) => format!("fails in {}", code(name)),
        Some(Redex::NotAProcedure) => "calls a value that is not a procedure".to_owned(),
        Some(Redex::Arity) => "calls a procedure with the wrong number of arguments".to_owned(),
        Some(Redex::ResultArity | Redex::Invalid) => {
            "returns the wrong number of values".to_owned()
        }
        None => String::new(),
    };
    match (report.bug.class, report.bug.racket) {
        (Class::Unsound, _) => return format!("Typed Racket accepts a program that {failure}."),
        (_, Verdict::Accept) => {
            "Typed Racket accepts a program that seems ill typed. No run of it is known to fail."
        }
        (_, Verdict::Reject) => "Typed Racket rejects a safe program.",
        (_, Verdict::Crash) => "Typed Racket's checker crashes.",
        (_, Verdict::Timeout) => "Typed Racket's checker gives no answer.",
        (_, Verdict::OutOfMemory) => "Typed Racket's checker runs out of memory.",
        (_, Verdict::Unstable) => "Typed Racket's verdict on one file changes between tries.",
    }
    .to_owned()
}

fn program(report: &Report) -> Vec<String> {
    let mut paragraphs = vec![block("racket", report.program())];
    let origin = match report.bug.origin {
        Origin::AsGiven => None,
        Origin::OtherValues => Some(
            "It comes from a program that runs without a type error; lamtr searched for values that make it fail.",
        ),
        Origin::Client => Some(
            "It comes from a program that runs without a type error; lamtr built, from the types, a client that makes it fail.",
        ),
    };
    let cut_short = report
        .bug
        .out_of_time
        .then_some("The search ran out of time, so a smaller program may do.");
    paragraphs.extend(origin.into_iter().chain(cut_short).map(str::to_owned));

    let make = format!("raco make {PROGRAM}");
    let (advice, commands) = match report.bug.racket {
        Verdict::Accept => (
            "run",
            format!("PLT_TR_NO_OPTIMIZE=1 {make}\nracket {PROGRAM}"),
        ),
        Verdict::Unstable => (
            "compile it afresh many times",
            format!("for try in $(seq 60); do\n  rm -rf compiled\n  {make} && echo accepted\ndone"),
        ),
        _ => ("run", make),
    };
    paragraphs.push(format!(
        "To reproduce, save it as `{PROGRAM}` in an empty folder and {advice}:"
    ));
    paragraphs.push(block("sh", &commands));
    paragraphs
}

fn expectation(report: &Report) -> Vec<String> {
    let expected = match (report.bug.class, report.bug.racket) {
        (Class::Unsound, _) => {
            "The checker should have rejected the program, which fails in a way that its types rule out."
        }
        (_, Verdict::Accept) => {
            "lamtr rejects the program, so the checker may be wrong to accept it. lamtr searched \
             for values and clients that make it fail, and found none: this is a suspicion, and \
             the imprecision may be lamtr's."
        }
        (_, Verdict::Reject) => "The checker should have accepted the program.",
        (_, Verdict::Unstable) => "The checker should give the same verdict every time.",
        _ => "The checker should have accepted the program or reported an error in it.",
    };
    [vec![expected.to_owned()], explanation::paragraphs(report)].concat()
}

fn outcome(report: &Report) -> Vec<String> {
    let answer = &report.comparison.answer;
    let mut output = answer.stderr.clone();
    if let Some(run) = &answer.run {
        output = [output, run.stdout.clone(), run.stderr.clone()]
            .map(with_final_newline)
            .concat();
    }
    let (silent, loud) = match answer.verdict {
        Verdict::Accept => (
            "`raco make` succeeds, and `racket` prints nothing.".to_owned(),
            "`raco make` succeeds, and `racket` prints:",
        ),
        Verdict::Timeout => (
            format!(
                "There is none: `raco make` was stopped after {} seconds.",
                report.limits.time.as_secs_f64()
            ),
            "`raco make` was stopped at the time limit, having printed:",
        ),
        Verdict::OutOfMemory => (
            format!(
                "There is none: `raco make` passed the limit of {} MiB.",
                report.limits.memory >> 20
            ),
            "`raco make` passed the memory limit, having printed:",
        ),
        Verdict::Unstable => (
            "There is none.".to_owned(),
            "`raco make` ends differently from one try to the next. A try that fails prints:",
        ),
        Verdict::Reject | Verdict::Crash => (
            "`raco make` fails without a message.".to_owned(),
            "`raco make` prints:",
        ),
    };
    let mut paragraphs = match output.trim().is_empty() {
        true => vec![silent],
        false => vec![loud.to_owned(), block("text", &output)],
    };
    paragraphs.push(format!("**Severity:** {}", severity(report)));
    paragraphs
}

fn with_final_newline(text: String) -> String {
    match text.is_empty() || text.ends_with('\n') {
        true => text,
        false => text + "\n",
    }
}

fn severity(report: &Report) -> String {
    let Some(severity) = report.severity else {
        return match report.bug.racket {
            Verdict::Accept => "unknown, since no run is known to fail.",
            Verdict::Unstable => "whether the module builds is a matter of chance.",
            _ => "the module cannot be built. Nothing runs, so the optimizer plays no part.",
        }
        .to_owned();
    };
    let (name, effect) = describe(severity);
    let mut text = format!(
        "{name}. With the optimizer on, as it is by default (`rm -r compiled; raco make {PROGRAM}; racket {PROGRAM}`), {effect}."
    );
    if let Some((name, effect)) = report.unreduced_severity.map(describe) {
        text += &format!(" Before it was reduced, the program gave a {name}: {effect}.");
    }
    text
}

/// A wrong value is not quoted: it is made of an address, and differs from run to run.
fn describe(severity: Severity) -> (&'static str, &'static str) {
    match severity {
        Severity::Unknown => (
            "unknown",
            "the program does not come to an end within lamtr's limits",
        ),
        Severity::ContractError => ("contract error", "the run still stops with an error"),
        Severity::WrongValue => (
            "wrong value",
            "the check that fails is compiled away, and the program goes on with a meaningless value and exits with status 0",
        ),
        Severity::MemoryFault => (
            "memory fault",
            "the check that fails is compiled away, and the run ends in an invalid memory reference",
        ),
    }
}
