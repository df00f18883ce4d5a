//! Errors seeded into the typed modules that come with Racket. lamtr must not accept one that
//! Typed Racket rejects.

use crate::analysis::{Options, Verdict, analyze_expansion};
use crate::oracle::tests::shared;
use crate::oracle::{self, Subject, Task};
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::{Datum, DatumKind, read_module};
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use walkdir::WalkDir;

/// One module in so many gets a seed.
const STRIDE: usize = 5;

fn shipped_files() -> impl Iterator<Item = PathBuf> {
    let mut racket = Command::new(shared().racket().executable());
    racket.args([
        "-l",
        "racket/base",
        "-l",
        "setup/dirs",
        "-e",
        "(display (find-pkgs-dir))",
    ]);
    let packages = String::from_utf8(racket.output().unwrap().stdout).unwrap();
    let files = WalkDir::new(packages).sort_by_file_name().into_iter();
    let files = files.map(|entry| entry.unwrap().into_path());
    files.filter(|path| path.extension().is_some_and(|it| it == "rkt"))
}

/// The places of the numbers in `datum`.
fn numbers(datum: &Datum) -> Vec<Span> {
    match &datum.kind {
        DatumKind::Number(_) => vec![datum.span],
        DatumKind::List(parts) => parts.iter().flat_map(numbers).collect(),
        _ => Vec::new(),
    }
}

/// The module with a string for the middle one of the numbers in its definitions.
fn seeded(text: &str) -> Option<String> {
    let module = read_module(text)
        .ok()
        .filter(|it| it.language.starts_with("typed/racket"))?;
    let is_definition = |form: &&Datum| {
        form.as_list()
            .and_then(<[Datum]>::first)
            .and_then(Datum::as_symbol)
            == Some("define")
    };
    let places: Vec<_> = module
        .forms
        .iter()
        .filter(is_definition)
        .flat_map(numbers)
        .collect();
    let Span { start, end } = *places.get(places.len() / 2)?;
    Some(format!(
        "{}\"seed\"{}",
        &text[..start as usize],
        &text[end as usize..]
    ))
}

#[test]
#[ignore = "takes a minute: make shipped"]
fn no_error_seeded_into_a_shipped_module_is_accepted() {
    let subjects = shipped_files().filter_map(|path| {
        let text = fs::read_to_string(&path)
            .ok()
            .filter(|text| text.contains("#lang typed/racket"))?;
        let seeded = seeded(&text)?;
        Some((
            Subject::from_file(&path, text.into()).with_text(seeded.clone()),
            seeded,
        ))
    });
    let (mut rejected, mut unsupported, mut harmless, mut missed) = (0, 0, 0, Vec::new());
    for (subject, text) in subjects.step_by(STRIDE) {
        let expansion = shared().expand(&subject).unwrap();
        match analyze_expansion(&text, &expansion, Options::default()).verdict {
            Verdict::Reject => rejected += 1,
            Verdict::Unsupported => unsupported += 1,
            Verdict::Accept => match shared().fast(&subject, Task::Check).unwrap().verdict {
                oracle::Verdict::Accept => harmless += 1,
                _ => missed.push(subject.file_name().to_owned()),
            },
        }
    }
    println!(
        "{rejected} rejected, {unsupported} unsupported, {harmless} accepted by both, missed: {missed:?}"
    );
    assert!(missed.is_empty() && rejected > 2 * unsupported);
}
