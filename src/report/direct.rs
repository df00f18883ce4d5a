//! Programs that show a false belief directly, where the one that was given shows
//! only some later harm that it does, or none.

use super::evidence::Evidence;
use super::syntax::tree::{self, form, head, items, list, rewritten, subtrees, symbol, with_forms};
use crate::oracle::monitor::Kind;
use crate::oracle::{Belief, Error, Oracle, Run, Subject, Task};
use crate::syntax::reader::{self, Datum, DatumKind, Source, layout};

/// A longer number is hard to read, and a power of ten can often stand for it.
const MOST_DIGITS: usize = 40;

/// Has the type `Nothing`, and passes the checker only where it takes the code for dead.
const UNREACHABLE: &str = "(raise (ann 'unreachable Nothing))";

fn one(text: &str) -> Option<Datum> {
    let [datum] = tree::read(text).try_into().ok()?;
    Some(datum)
}

/// Modules that are only the blamed library call, on the values that it was given: as
/// they are, at the types that they had, and with the module's imports.
pub fn lone_calls(belief: &Belief, root: &Datum) -> Vec<Datum> {
    let call = || {
        let (function, types) = (belief.function()?, &belief.blamed.as_ref()?.types);
        let values: Option<Vec<Datum>> = belief.arguments.iter().map(|it| one(it)).collect();
        let typed = |(value, ty): (&Datum, &String)| Some(form("ann", [value.clone(), one(ty)?]));
        let values = values.filter(|values| values.len() == types.len() && !values.is_empty())?;
        let annotated: Option<Vec<Datum>> = values.iter().zip(types).map(typed).collect();
        Some([form(function, values), form(function, annotated?)])
    };
    let Some([bare, annotated]) = call() else {
        return Vec::new();
    };
    let imports = items(root).iter().filter(|it| head(it) == "require");
    let imports = list(imports.cloned().chain([annotated.clone()]));
    let mut modules = vec![list([bare]), list([annotated]), imports];
    modules.dedup();
    modules
}

/// The module with `(expt 10 400)` or its kin in place of each very long number.
pub fn with_powers(root: &Datum) -> Datum {
    rewritten(root, |part| {
        let DatumKind::Number(number) = &part.kind else {
            return None;
        };
        let text = Some(number.to_string()).filter(|it| it.len() > MOST_DIGITS)?;
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        let (is_negative, above) = (above.starts_with('-'), above.trim_start_matches('-'));
        let base = if above.len() < below.len() {
            "1/10"
        } else {
            "10"
        };
        let power = one(&format!(
            "(expt {base} {})",
            above.len().abs_diff(below.len())
        ))?;
        Some(if is_negative {
            form("-", [power])
        } else {
            power
        })
    })
}

/// `text` with a use of its false belief that makes plain Racket stop there, as in
/// `(cast (ann (asin 3.0) Flonum) Flonum)`: `ann` shows that the checker believes the
/// type, and `cast` that the value is not of it.
pub fn exposed(oracle: &Oracle, home: &Subject, text: &str) -> Result<Option<String>, Error> {
    let evidence = Evidence::monitored(oracle, &home.with_text(text))?;
    let belief = evidence.belief().filter(|it| it.file == home.file_name());
    let (Some(belief), Ok(module)) = (belief, reader::read_module(text)) else {
        return Ok(None);
    };
    let (source, root) = (Source::new(text), list(module.forms.clone()));
    let place = (belief.line as usize, belief.column as usize);
    let is_there = |part: &&Datum| source.line_and_column(part.span.start) == place;
    let Some(expression) = subtrees(&root).skip(1).find(is_there) else {
        return Ok(None);
    };
    for new in uses(belief, expression) {
        let is_target = |part: &Datum| part.span == expression.span && part == expression;
        let changed = rewritten(&root, |part| is_target(part).then(|| new.clone()));
        let text = layout::module(&with_forms(&module, &changed));
        let subject = home.with_text(&*text);
        let run = oracle.fast(&subject, Task::Run)?.run;
        if run.is_some_and(|run| stops_at_the_use(&run))
            && Evidence::monitored(oracle, &subject)?.has_belief_of(&evidence)
        {
            return Ok(Some(text));
        }
    }
    Ok(None)
}

fn stops_at_the_use(run: &Run) -> bool {
    let signs = ["contract from: cast", "typed-world", "'unreachable"];
    (run.error()).is_some_and(|error| signs.iter().any(|sign| error.contains(sign)))
}

fn uses(belief: &Belief, expression: &Datum) -> Vec<Datum> {
    let cast = |value: &Datum, ty: &Datum| {
        form(
            "cast",
            [form("ann", [value.clone(), ty.clone()]), ty.clone()],
        )
    };
    let connective = if belief.actual == "#f" { "or" } else { "and" };
    let then = |rest: Datum| list([symbol(connective), expression.clone(), rest]);
    let claimed = one(&belief.claimed);
    let own = match (belief.kind, claimed.as_ref().map(items)) {
        (Kind::Proposition, Some([is, subject, ty])) if is.as_symbol() == Some(":") => {
            Some(then(cast(subject, ty)))
        }
        (Kind::Proposition | Kind::Object | Kind::DeadBranch | Kind::DeadClause, _) => None,
        _ => claimed.as_ref().map(|ty| cast(expression, ty)),
    };
    own.into_iter().chain(one(UNREACHABLE).map(then)).collect()
}
