//! The reader against Racket's own `read-syntax`: the same datums, with every
//! symbol at the same line and column, or an error from both.

use crate::syntax::reader::parser::{Dialect, Reader};
use crate::syntax::reader::{Datum, DatumKind, Source};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::process::Command;

fn reference(arguments: &[&Path]) -> Vec<String> {
    let script =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src/syntax/reader/tests/reference.rkt");
    let output = Command::new("racket").arg(script).args(arguments).output();
    let output = output.expect("these tests need Racket: run `make setup`");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
    let output = String::from_utf8(output.stdout).unwrap();
    output.lines().map(str::to_owned).collect()
}

fn codes(tag: &str, numbers: impl Iterator<Item = impl Into<u32>>) -> String {
    let numbers: Vec<_> = numbers.map(|n| n.into().to_string()).collect();
    format!("{tag}{}", numbers.join("."))
}

/// The notation of reference.rkt. Without a source, symbols have no place.
fn dump(datum: &Datum, source: Option<&Source>) -> String {
    let group = |tag: &str, items: &mut dyn Iterator<Item = &Datum>| {
        let parts: Vec<_> = items.map(|item| dump(item, source)).collect();
        format!("{tag}({})", parts.join(" "))
    };
    match &datum.kind {
        DatumKind::Boolean(truth) => truth.to_string(),
        DatumKind::Number(number) => number.to_string(),
        DatumKind::Extflonum(_) => "extflonum".to_owned(),
        DatumKind::String(text) => codes("string", text.chars()),
        DatumKind::Bytes(bytes) => codes("bytes", bytes.iter().copied()),
        DatumKind::Char(c) => codes("char", [*c].into_iter()),
        DatumKind::Keyword(name) => codes("keyword", name.chars()),
        DatumKind::Symbol(name) => {
            let place = source.map(|source| source.line_and_column(datum.span.start));
            let place = place.map(|(line, column)| format!("@{line}:{column}"));
            codes("symbol", name.chars()) + &place.unwrap_or_default()
        }
        DatumKind::List(items) => group("list", &mut items.iter()),
        DatumKind::Dotted(items, tail) => group("dotted", &mut items.iter().chain([&**tail])),
        DatumKind::Vector(items) | DatumKind::Annotation(items) => {
            group("vector", &mut items.iter())
        }
        DatumKind::Box(content) => group("box", &mut [&**content].into_iter()),
        DatumKind::Regexp(prefix, pattern) => group(prefix, &mut [&**pattern].into_iter()),
        DatumKind::Prefab(items) => group("prefab", &mut items.iter().skip(1)),
        DatumKind::Hash(prefix, entries) => {
            let entry =
                |(key, value): &(Datum, Datum)| (dump(key, None) + "=", dump(value, source));
            let table: BTreeMap<_, _> = entries.iter().map(entry).collect();
            let parts: Vec<_> = table.into_iter().map(|(key, value)| key + &value).collect();
            format!("{prefix}({})", parts.join(" "))
        }
    }
}

fn dump_text(bytes: &[u8]) -> String {
    let source = Source::from_bytes(bytes);
    let read = Reader::new(source.text()).and_then(|mut all| all.remaining_datums(Dialect::Plain));
    let Ok(datums) = read else {
        return "error".to_owned();
    };
    let parts: Vec<_> = datums.iter().map(|d| dump(d, Some(&source))).collect();
    parts.join(" ")
}

/// Compares named texts, and gives the number that Racket read without error.
fn assert_same_as_racket(texts: &[(String, Vec<u8>)]) -> usize {
    let mut batch = tempfile::NamedTempFile::new().unwrap();
    for (_, text) in texts {
        writeln!(batch, "{}", text.len()).unwrap();
        batch.write_all(text).unwrap();
    }
    let expected = reference(&[batch.path()]);
    assert_eq!(expected.len(), texts.len());
    let mut differences = Vec::new();
    for ((name, text), expected) in texts.iter().zip(&expected) {
        let ours = dump_text(text);
        if ours != *expected {
            let mut pairs = ours.split(' ').zip(expected.split(' '));
            let (ours, racket) = pairs.find(|(a, b)| a != b).unwrap_or((&ours, expected));
            differences.push(format!("{name}: ours {ours:.80}, Racket's {racket:.80}"));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    expected.iter().filter(|line| *line != "error").count()
}

/// Every `step`th file of Racket's own, with its `#lang` blanked out so that both
/// readers take the rest as plain s-expressions, whatever the language.
fn compare_installed_files(step: usize) {
    let walk = |root| walkdir::WalkDir::new(root).sort_by_file_name();
    let entries = reference(&[]).into_iter().flat_map(walk).flatten();
    let files = entries.filter(|entry| entry.path().extension().is_some_and(|e| e == "rkt"));
    let load = |entry: walkdir::DirEntry| {
        let mut text = std::fs::read(entry.path()).unwrap();
        if let Some(at) = text.windows(6).position(|window| window == b"#lang ") {
            text[at..at + 6].fill(b' ');
        }
        (entry.path().display().to_string(), text)
    };
    let texts: Vec<_> = files.step_by(step).map(load).collect();
    let read = assert_same_as_racket(&texts);
    println!(
        "{} files: {read} read alike, the rest refused by both",
        texts.len()
    );
    assert!(read * 10 > texts.len() * 9);
}

#[test]
fn a_sample_of_the_files_that_come_with_racket() {
    compare_installed_files(40);
}

#[test]
#[ignore = "takes minutes; `make reader-corpus` runs it"]
fn all_the_files_that_come_with_racket() {
    compare_installed_files(1);
}

/// Pieces that meet at the corners of the syntax when they are strung together.
const FRAGMENTS: &str = r##"( ( ) ) ) [ ] { } . . ' ` , ,@ @ #' #` #, #; ; #| |# | \ " " # #\ #\ #"
    #: #% #& #( #2( #0( #0= #hash( #hasheq( #s(a #t #f #T #true #false #! #!/ #<< #e #i #x #b #d #o
    a b e E f i n t u U x λ é 0 1 3 7 8 41 400 D83D \uDE00 + - / 1.5 1/2 1e3 +inf.0 -nan.0 space
    nul Newline #ci #CS"##;

const SPACES: [&[u8]; 12] = [
    b" ",
    b" ",
    b" . ",
    b"\n",
    b"\r",
    b"\r\n",
    b"\t",
    b"\x0C",
    "\u{FEFF}".as_bytes(),
    "\u{A0}".as_bytes(),
    b"\xE9",
    b"\xF0\x9F\x98",
];

#[test]
fn random_strings_of_syntax_fragments() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let fragments = FRAGMENTS.split_whitespace().map(str::as_bytes);
    let fragments: Vec<_> = fragments.chain(SPACES).chain(SPACES).collect();
    let wrappers = [
        ("", ""),
        ("(a ", ")"),
        ("\"\\", "\""),
        ("#\"\\", "\""),
        ("#hash((a ", "))"),
    ];
    let text = |_| {
        let (before, after) = wrappers.choose(&mut random).unwrap();
        let mut text = before.as_bytes().to_vec();
        for _ in 0..random.random_range(1..7) {
            text.extend(*fragments.choose(&mut random).unwrap());
        }
        text.extend(after.as_bytes());
        (text.escape_ascii().to_string(), text)
    };
    let mut texts: Vec<_> = (0..40_000).map(text).collect();
    // Against its documentation, Racket lets `#;` skip only a pair between hash entries.
    texts.retain(|(shown, _)| !(shown.contains("#hash") && shown.contains("#;")));
    let read = assert_same_as_racket(&texts);
    assert!(read > texts.len() / 10 && read < texts.len() * 9 / 10);
}
