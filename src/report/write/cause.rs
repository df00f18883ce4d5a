//! The words that name a bug's cause: the title, the first sentence, and where in
//! Typed Racket to look.

use super::markdown::{block, code};
use crate::compare::{Cause, Class};
use crate::eval::Redex;
use crate::oracle::monitor::{Call, Kind};
use crate::oracle::{Belief, Rewrite, Verdict};
use crate::report::Report;
use crate::report::evidence::{Evidence, operator};

/// The most characters of one expression, type or value in a title.
const LONGEST_IN_TITLE: usize = 60;
const MOST_REWRITES: usize = 5;

/// What is wrong, and the instance of it that the program shows.
pub fn title(report: &Report) -> String {
    let short = |text: &str| match text.char_indices().nth(LONGEST_IN_TITLE) {
        Some((end, _)) => code(format!("{}...", &text[..end])),
        None => code(text),
    };
    match instance(report, &short) {
        Some(instance) => format!("{}: {instance}.", fault(report)),
        None => format!("{}.", fault(report)),
    }
}

/// The instance in full, with its place, and then where to look.
pub fn summary(report: &Report) -> Vec<String> {
    let Some(instance) = instance(report, &|text| code(text)) else {
        return Vec::new();
    };
    let (place, details) = match &report.bug.evidence {
        Evidence::Belief(belief) => (Some((belief.line, belief.column)), promise(belief)),
        Evidence::Failure { call, .. } => (Some((call.line, call.column)), origin(call)),
        Evidence::Rewrites(all) => (
            all.first().and_then(|it| it.line.zip(it.column)),
            optimizer_log(all),
        ),
        Evidence::None | Evidence::Crash(_) => (None, Vec::new()),
    };
    let place = place.map_or("In the program below".to_owned(), |(line, column)| {
        format!("At line {line}, column {column} of the program below")
    });
    [vec![format!("{place}, {instance}.")], details].concat()
}

fn fault(report: &Report) -> String {
    let bug = &report.bug;
    match (&bug.evidence, bug.class) {
        (_, Class::Unsound) if bug.cause == Cause::Erasure => {
            "Erasing a variable from a function's type drops what callers must prove of it".into()
        }
        (Evidence::Belief(belief), _) => belief_fault(belief),
        (Evidence::Failure { call, .. }, _) if call.refused || call.arrow.is_none() => {
            "The checker drops a type error".into()
        }
        (
            Evidence::Failure {
                raiser: Some(name), ..
            },
            _,
        ) => {
            format!("The type of {} accepts too much", code(name))
        }
        (Evidence::Rewrites(_), Class::RacketFailure) => "Typed Racket's optimizer crashes".into(),
        (Evidence::Rewrites(rewrites), _) => match rewrites.first() {
            Some(rewrite) => format!("The optimizer miscompiles {}", code(operator(rewrite))),
            None => "The optimizer changes what a program does".into(),
        },
        (_, Class::Unsound) => {
            let failure = match &bug.redex {
                Some(Redex::Primitive(name)) => format!("a bad argument to {}", code(name)),
                Some(Redex::NotAProcedure) => "a call of a value that is no procedure".into(),
                Some(Redex::Arity) => "a call with the wrong number of arguments".into(),
                _ => "the wrong number of values".into(),
            };
            format!("The checker lets {failure} pass")
        }
        _ => match bug.racket {
            Verdict::Accept => {
                "Typed Racket accepts a program that seems ill typed. No run of it is known to fail"
            }
            Verdict::Reject => "Typed Racket rejects a safe program",
            Verdict::Crash => "Typed Racket's checker crashes",
            Verdict::Timeout => "Typed Racket's checker gives no answer",
            Verdict::OutOfMemory => "Typed Racket's checker runs out of memory",
            Verdict::Unstable => "Typed Racket's verdict on one file changes between tries",
        }
        .into(),
    }
}

fn suspected_fault(suspect: &str) -> Option<&'static str> {
    Some(match suspect {
        "path-on-non-pair" => {
            "A function may promise a proposition about part of a value that is no pair"
        }
        "assigned-dependent-parameter" => {
            "A function that assigns a parameter need not prove what its result type says of it"
        }
        "inference-out-of-scope" => {
            "Inference takes a type that speaks of a function's parameter out of that function"
        }
        _ => return None,
    })
}

fn belief_fault(belief: &Belief) -> String {
    if let Some(fault) = belief.suspect().and_then(suspected_fault) {
        return fault.into();
    }
    let passer = belief.passer.as_ref().and_then(|it| it.function.as_deref());
    let (function, form) = (belief.function().map(code), belief.form.as_ref().map(code));
    let about = belief.about.as_deref();
    match (belief.kind, function, form) {
        (Kind::Proposition, _, Some(form)) => {
            format!("The predicate that {form} makes disagrees with its type")
        }
        (Kind::Result | Kind::Values | Kind::Proposition | Kind::Object, Some(name), _) => {
            format!("The type of {name} is false")
        }
        (Kind::Result | Kind::Values | Kind::Proposition | Kind::Object, ..)
            if passer.is_some() =>
        {
            let name = code(passer.unwrap_or_default());
            format!("{name} passes on a function of the wrong type")
        }
        (Kind::Proposition, ..) => {
            "A function's type has a proposition that the function does not establish".into()
        }
        (Kind::Object, ..) => "A function's type names an object that it does not return".into(),
        (Kind::Result | Kind::Values, _, Some(form)) => format!("{form} gets a false type"),
        (Kind::Result | Kind::Values, ..) => "A function's result type is false".into(),
        (Kind::Outcome | Kind::DeadBranch, name, _) => match (about, name) {
            (Some("Opaque"), _) => {
                "An opaque type's predicate is trusted not to change its mind".into()
            }
            (Some("ListDots"), _) => "A dotted rest list is taken never to be a pair".into(),
            (_, Some(name)) => format!("The checker works out the wrong outcome for {name}"),
            (_, None) => "The checker works out the wrong outcome for a test".into(),
        },
        (Kind::Narrowing, Some(name), _) => format!("{name} narrows a variable to a false type"),
        (Kind::Narrowing, ..) => "A variable is narrowed to a false type".into(),
        (Kind::Premature, ..) => "A definition narrows a variable before it has run".into(),
        (Kind::Argument | Kind::DeadClause, Some(name), _) => {
            format!("The type of {name} lets it call a function on the wrong arguments")
        }
        (Kind::Argument | Kind::DeadClause, ..) => "A call's arguments go unchecked".into(),
        (Kind::Parameter, _, form) => format!(
            "A parameter of {} gets a type that the function's own type contradicts",
            form.unwrap_or("a function".into())
        ),
        (Kind::Field, ..) => "An object's field can be set to a value outside its type".into(),
        (Kind::Literal, ..) if about == Some("Intersection") => {
            "A literal is accepted at a refinement that it does not satisfy".into()
        }
        (Kind::Literal, ..) => "A literal gets a false type".into(),
        (Kind::Variable, ..) => "A variable holds a value outside its type".into(),
    }
}

/// Which expression, what Typed Racket claims, and what is so. `show` quotes code.
fn instance(report: &Report, show: &dyn Fn(&str) -> String) -> Option<String> {
    Some(match &report.bug.evidence {
        Evidence::Belief(belief) => belief.sentence_with(show),
        Evidence::Failure { call, .. } => {
            let error = report.answer.run.as_ref()?.error()?;
            let field = |name| error.lines().find_map(|it| it.trim().strip_prefix(name));
            let outcome = match (field("expected: "), field("given: ")) {
                (Some(expected), Some(given)) => {
                    format!("it needs {} and gets {}", show(expected), show(given))
                }
                _ => format!("it raises {}", show(error.lines().next()?)),
            };
            format!(
                "Typed Racket accepts {}, but {outcome}",
                show(&call.expression)
            )
        }
        Evidence::Rewrites(rewrites) => {
            let runs = [Some(&report.answer), report.optimized.as_ref()].map(|it| it?.run.as_ref());
            let [off, on] =
                [runs[0]?, runs[1]?].map(|it| it.stdout.clone() + &it.error().unwrap_or_default());
            let same = off
                .lines()
                .zip(on.lines())
                .take_while(|(a, b)| a == b)
                .count();
            let line = |text: &str| text.lines().nth(same).map_or("nothing".to_owned(), show);
            let rewrite = rewrites.first()?;
            format!(
                "the program gives {}, but {} once {} is rewritten as {}",
                line(&off),
                line(&on),
                show(&rewrite.expression),
                show(&rewrite.kind),
            )
        }
        Evidence::None | Evidence::Crash(_) => return None,
    })
}

/// The call or test that made the false promise.
fn promise(belief: &Belief) -> Vec<String> {
    let passer = belief.passer.as_ref().filter(|it| it.function.is_some());
    let Some(call) = belief
        .blamed
        .as_ref()
        .filter(|it| it.function.is_some())
        .or(passer)
    else {
        return Vec::new();
    };
    let lead = (call.expression != belief.expression).then(|| {
        let (line, column, expression) = (call.line, call.column, code(&call.expression));
        format!("The belief comes from {expression}, at line {line}, column {column}.")
    });
    lead.into_iter().chain(origin(call)).collect()
}

/// The library's entry for a call's function, and the arrow of it that was used.
fn origin(call: &Call) -> Vec<String> {
    let entry = call.entry.as_ref().map(|entry| {
        let place = code(format!("{}:{}", entry.file, entry.line));
        format!("The function's entry in Typed Racket's sources is {place}. ")
    });
    let Some(arrow) = call.arrow.as_ref().filter(|it| !it.ends_with(" Nothing)")) else {
        return entry.into_iter().collect();
    };
    let types: Vec<String> = call.types.iter().map(code).collect();
    let arguments = match types.as_slice() {
        _ if arrow.contains("#<unsafe-undefined>") => {
            "With `#<unsafe-undefined>` for each optional or keyword argument that is left out,"
                .to_owned()
        }
        [] => "For no arguments".to_owned(),
        [sole] => format!("For an argument of type {sole}"),
        several => format!("For arguments of the types {}", several.join(", ")),
    };
    let entry = entry.unwrap_or_default();
    vec![
        format!("{entry}{arguments} the checker chose this arrow:"),
        block("racket", arrow),
    ]
}

pub fn optimizer_log(rewrites: &[Rewrite]) -> Vec<String> {
    let line = |it: &Rewrite| match it.line.zip(it.column) {
        Some((line, column)) => format!("{line}:{column} {} -- {}", it.expression, it.kind),
        None => format!("{} -- {}", it.expression, it.kind),
    };
    let lines: Vec<String> = rewrites.iter().take(MOST_REWRITES).map(line).collect();
    vec![
        "The optimizer's log has:".to_owned(),
        block("text", &lines.join("\n")),
    ]
}
