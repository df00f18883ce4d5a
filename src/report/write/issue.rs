//! `report.md`, under the four headings of Typed Racket's issue template.

use super::markdown::block;
use super::{PROGRAM, REGRESSION, cause, explanation, regression};
use crate::compare::Class;
use crate::oracle::{Answer, Verdict};
use crate::report::bug::Test;
use crate::report::confirm::Severity;
use crate::report::{Origin, Report, Status};

pub fn text(report: &Report) -> String {
    let sections = [
        ("What version of Racket are you using?", versions(report)),
        ("What program did you run?", program(report)),
        ("What should have happened?", expectation(report)),
        (
            "If you got an error message, please include it here.",
            outcome(report),
        ),
    ];
    let mut paragraphs = vec![format!("**{}**", cause::title(report))];
    paragraphs.extend(cause::summary(report));
    for (heading, body) in sections {
        paragraphs.push(format!("### {heading}"));
        paragraphs.extend(body);
    }
    paragraphs.push(upstream(report));
    paragraphs.push(format!(
        "Found with lamtr {}, an independent checker for Typed Racket: class `{}`, cause `{}`. \
         `{REGRESSION}` is a test for `{}`.",
        env!("CARGO_PKG_VERSION"),
        report.bug.class,
        (report.bug.identity()).unwrap_or(report.bug.cause.to_string()),
        regression::folder(report),
    ));
    paragraphs.join("\n\n") + "\n"
}

fn versions(report: &Report) -> Vec<String> {
    let own = &report.racket_version;
    let mut with = report.versions(true);
    with.retain(|version| version != own);
    let others = [
        ("The same program shows it on", with),
        ("It does not show it on", report.versions(false)),
    ];
    let sentences = others.iter().filter(|(_, versions)| !versions.is_empty());
    let sentences = sentences.map(|(lead, versions)| format!("{lead} {}.", versions.join(", ")));
    std::iter::once(own.clone()).chain(sentences).collect()
}

fn upstream(report: &Report) -> String {
    let standing = &report.standing;
    let gloss = match (standing.status, report.bug.identity()) {
        (Status::New, Some(_)) => "Its cause is on no list of known findings that lamtr was given.",
        (Status::New, None) => "lamtr has no name for its cause, and so cannot look it up.",
        _ => &standing.note,
    };
    format!("**Upstream:** {standing}. {gloss}")
        .trim_end()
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
        _ if report.optimized.is_some() => (
            "run it with the optimizer off and on",
            format!("PLT_TR_NO_OPTIMIZE=1 racket {PROGRAM}\nracket {PROGRAM}"),
        ),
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
        _ if report.optimized.is_some() => {
            return vec![
                "The program should do the same with the optimizer on and off.".to_owned(),
            ];
        }
        (Class::Unsound, _) if report.bug.test != Test::Class => {
            let mut paragraphs = vec![format!(
                "What the checker believes should hold in every run, so it should have believed less or rejected the program.{}",
                match report.program().contains("(cast (ann ") {
                    true =>
                        " Here `ann` shows that it believes the type, and `cast` that the value is not of that type.",
                    false if report.program().contains("(ann 'unreachable Nothing)") =>
                        " It accepts `(ann 'unreachable Nothing)` only in code that it takes for dead.",
                    false => "",
                }
            )];
            paragraphs.extend(explanation::of_erasure(report));
            return paragraphs;
        }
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

fn printed(answer: &Answer) -> String {
    let run = answer.run.iter().flat_map(|run| [&run.stdout, &run.stderr]);
    let texts = [&answer.stderr].into_iter().chain(run).cloned();
    texts.map(with_final_newline).collect()
}

fn outcome(report: &Report) -> Vec<String> {
    let (answer, output) = (&report.answer, printed(&report.answer));
    if let Some(optimized) = &report.optimized {
        let severity = report
            .severity
            .map_or("the module cannot be built", Severity::name);
        return vec![
            "With the optimizer off it prints:".to_owned(),
            block("text", &output),
            "With the optimizer on, as it is by default, it prints:".to_owned(),
            block("text", &printed(optimized)),
            format!("**Severity:** {severity}."),
        ];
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
    let effect = match severity {
        Severity::Unknown => "the program does not come to an end within lamtr's limits",
        Severity::FalseType => {
            "nothing in this program relies on the belief. `lamtr compare --monitor` shows that it is false"
        }
        Severity::ContractError => "the run still stops with an error",
        Severity::WrongValue => {
            "the check that fails is compiled away, and the program goes on with a meaningless value and exits with status 0"
        }
        Severity::MemoryFault => {
            "the check that fails is compiled away, and the run ends in an invalid memory reference"
        }
    };
    (severity.name(), effect)
}
