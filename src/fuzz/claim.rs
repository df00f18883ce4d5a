//! The leads of the searches that run inside Racket. Each comes as a small program,
//! with the claim of Typed Racket's that it refutes, so it needs only plain Racket's word.

use super::Error;
use super::folder::{Finding, write_text};
use super::grouping::Signature;
use super::search::{Lead, Strategy, Tally};
use crate::compare::{Cause, Class};
use crate::oracle::{self, Belief, Ending, Oracle, Run, Searchers, Subject, Task};
use crate::report::markdown::{block, code};
use crate::report::optimizer_log;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Claim {
    /// What Typed Racket holds, and what is so.
    #[serde(rename = "claim")]
    pub text: String,
    /// A part of the error with which the program ends.
    pub symptom: String,
    /// The name whose type is false.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub subject: Option<String>,
    /// Where that type is written.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<Source>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Source {
    pub file: String,
    pub line: Option<u32>,
}

impl fmt::Display for Source {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.file)?;
        self.line.map_or(Ok(()), |line| write!(out, ":{line}"))
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Event {
    Lead {
        ingredients: BTreeSet<String>,
        program: String,
        #[serde(flatten)]
        claim: Claim,
    },
    /// The search itself raised an error.
    Fault(String),
    Done(Tally),
}

/// As Racket reads a string.
pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// One case of a search inside Racket. `arguments` follow the seed and the case in the request.
pub fn search(
    searchers: &Searchers,
    strategy: Strategy,
    (seed, case): (u64, u64),
    (verb, arguments): (&str, &str),
) -> Result<(Vec<Lead>, Tally), oracle::Error> {
    let request = format!("({verb} {seed} {case} {arguments})");
    let (mut leads, mut tally) = (Vec::new(), Tally::default());
    for event in searchers.ask(&request, |event| matches!(event, Event::Done(_)))? {
        match event {
            Event::Lead {
                ingredients,
                program,
                claim,
            } => leads.push(Lead {
                signature: Signature {
                    class: match strategy {
                        Strategy::Optimizer => Class::Miscompiled,
                        _ => Class::Unsound,
                    },
                    cause: Cause::Other,
                    ingredients,
                },
                strategy,
                seed,
                case,
                program,
                claim: Some(claim),
            }),
            Event::Fault(message) => return Err(oracle::Error::Driver(message)),
            Event::Done(done) => tally = done,
        }
    }
    Ok((leads, tally))
}

/// The first false belief in the program, if the monitor works with this Racket.
fn belief(oracle: &Oracle, program: &str) -> Result<Option<Belief>, oracle::Error> {
    match oracle.monitor(&Subject::from_text(program)) {
        Ok(run) => Ok(run.belief),
        Err(oracle::Error::Monitor(_) | oracle::Error::Driver(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The cause of a false judgment, if its false belief names one. The other searches
/// name their causes themselves.
pub fn identity(oracle: &Oracle, lead: &Lead) -> Result<Option<String>, oracle::Error> {
    Ok(match lead.strategy {
        Strategy::Judgments => belief(oracle, &lead.program)?.and_then(|it| it.cause()),
        _ => None,
    })
}

/// What fresh plain Racket printed, as a part of a report, if it bears out the claim.
pub fn confirm(
    oracle: &Oracle,
    class: Class,
    program: &str,
    claim: &Claim,
) -> Result<Option<String>, oracle::Error> {
    let run = |task| Ok::<_, oracle::Error>(oracle.plain(&Subject::from_text(program), task)?.run);
    let block = |run: &Run| {
        let printed = format!("{}{}", run.stdout, run.error().unwrap_or_default());
        block("text", printed.trim_end())
    };
    // The optimizer is not to blame for trusting a false type.
    if class == Class::Miscompiled && belief(oracle, program)?.is_some() {
        return Ok(None);
    }
    let Some(plain) = run(Task::Run)? else {
        return Ok(None);
    };
    if class != Class::Miscompiled {
        let fails = plain.ending == Ending::Failed && plain.stderr.contains(&claim.symptom);
        return Ok(fails.then(|| {
            format!(
                "`raco make` succeeds, and `racket` prints:\n\n{}",
                block(&plain)
            )
        }));
    }
    let differs = |other: &Run| {
        plain.has_ended()
            && other.has_ended()
            && (&other.stdout, other.ending) != (&plain.stdout, plain.ending)
    };
    let Some(optimized) = run(Task::RunOptimized)?.filter(differs) else {
        return Ok(None);
    };
    let logged = oracle.fast(&Subject::from_text(program), Task::RunOptimized)?;
    Ok(Some(format!(
        "With the optimizer off, `racket` prints:\n\n{}\n\n\
         With it on (`rm -r compiled; raco make program.rkt; racket program.rkt`):\n\n{}\n\n{}",
        block(&plain),
        block(&optimized),
        optimizer_log(&logged.rewrites).join("\n\n")
    )))
}

impl Claim {
    /// Who is at fault, and then the claim and what is so, each cut to a title's length.
    fn title(&self, finding: &Finding) -> String {
        const MOST_CHARACTERS: usize = 120;
        let culprit = match (&self.subject, finding.strategy) {
            (Some(name), _) => format!("The type of {} is false", code(name)),
            (_, Strategy::Optimizer) => "The optimizer changes what an expression does".into(),
            (_, Strategy::Boundary) => "A value gets past the contract of its type".into(),
            _ => "The checker draws a false conclusion".into(),
        };
        let short = |line: &str| match line.char_indices().nth(MOST_CHARACTERS) {
            Some((end, _)) => code(format!("{}...", line.split_at(end).0)),
            None => code(line),
        };
        let lines: Vec<_> = self.text.lines().take(2).map(short).collect();
        format!("{culprit}: {}.", lines.join("; "))
    }
}

/// The files of a report. `printed` is from [`confirm`].
pub fn write(
    folder: &Path,
    racket: &str,
    program: &str,
    (finding, claim): (&Finding, &Claim),
    printed: &str,
) -> Result<(), Error> {
    let is_miscompiled = finding.signature.class == Class::Miscompiled;
    let title = claim.title(finding);
    let expected = match is_miscompiled {
        true => "The program should do the same with the optimizer on and off.",
        false => {
            "The checker should have rejected the program, which fails in a way that its types rule out."
        }
    };
    let source = claim
        .source
        .as_ref()
        .map(|source| format!("\nThe type is written at `{source}`.\n"))
        .unwrap_or_default();
    let upstream = finding
        .upstream
        .as_ref()
        .map(|it| format!("**Upstream:** {it}. {}", it.note));
    let report = format!(
        "**{title}**

### What version of Racket are you using?

{racket}

### What program did you run?

```racket
{program}```

To reproduce, save it as `program.rkt` in an empty folder and run:

```sh
PLT_TR_NO_OPTIMIZE=1 raco make program.rkt
racket program.rkt
```

### What should have happened?

{expected}

```text
{text}
```
{source}
### If you got an error message, please include it here.

{printed}

{upstream}

Found with lamtr {version}, an independent checker for Typed Racket: class `{class}`.
",
        text = claim.text,
        upstream = upstream.unwrap_or_default().trim_end(),
        version = env!("CARGO_PKG_VERSION"),
        class = finding.signature.class,
    );
    // Typed Racket's tests of the optimizer run a module both ways, and compare what it prints.
    let regression = match is_miscompiled {
        true => program.to_owned(),
        false => format!("#;\n(exn-pred exn:fail:syntax? #rx\"Type Checker\")\n{program}"),
    };
    write_text(&folder.join("program.rkt"), program)?;
    write_text(&folder.join("regression.rkt"), &regression)?;
    write_text(&folder.join("report.md"), &report)
}
