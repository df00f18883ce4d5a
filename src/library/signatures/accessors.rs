//! `car`, `cdr` and their compositions. Each one's type follows from its name.

use crate::library::signature::Signature;
use std::sync::LazyLock;

const LONGEST_PATH: u32 = 4;
const VARIABLES: [&str; 5] = ["A", "B", "C", "D", "E"];

/// In a shape, the part that the accessor returns, and a part that it ignores.
const RESULT: char = '!';
const IGNORED: char = '_';

pub fn signatures() -> &'static [Signature] {
    static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
        let path = |length, bits: u32| {
            (0..length)
                .map(|step| if bits >> step & 1 == 0 { 'a' } else { 'd' })
                .collect()
        };
        let paths = (1..=LONGEST_PATH)
            .flat_map(|length| (0..1 << length).map(move |bits| path(length, bits)));
        paths.map(|path: String| format!("c{path}r")).collect()
    });
    static SIGNATURES: LazyLock<Vec<Signature>> = LazyLock::new(|| {
        NAMES
            .iter()
            .map(|name| Signature::derived(name, spell))
            .collect()
    });
    &SIGNATURES
}

/// The `a`s and `d`s of an accessor's name.
pub fn path_of(name: &str) -> &str {
    name.trim_start_matches('c').trim_end_matches('r')
}

/// The shapes of argument that `path` (last letter first) applies to, and whether
/// the result is then a list of the marked part. The first is made of pairs alone.
fn shapes(path: &str) -> Vec<(String, bool)> {
    let around = |inner, before: &'static str, after: &'static str| {
        shapes(inner)
            .into_iter()
            .map(move |(shape, is_list)| (format!("{before}{shape}{after}"), is_list))
    };
    let mut all: Vec<_> = match (path.strip_suffix('a'), path.strip_suffix('d')) {
        (Some(inner), _) => around(inner, "(Pairof ", " _)").collect(),
        (_, Some(inner)) => around(inner, "(Pairof _ ", ")").collect(),
        _ => return vec![(RESULT.to_string(), false)],
    };
    match path.trim_end_matches('d').strip_suffix('a') {
        Some(inner) => all.extend(around(inner, "(Listof ", ")")),
        None => all.push((format!("(Listof {RESULT})"), true)),
    }
    all
}

/// It has a variable for each part of the first shape, as Typed Racket's has.
fn spell(name: &str) -> String {
    let path = path_of(name);
    let object = path.chars().rev().fold("p".to_owned(), |object, step| {
        format!("(c{step}r {object})")
    });
    let mut ty = format!("(All ({}) (case->", VARIABLES[..=path.len()].join(" "));
    for (index, (shape, is_list)) in shapes(path).into_iter().enumerate() {
        let mut variables = VARIABLES.into_iter();
        let mut result = "";
        ty += " (-> ([p : ";
        for char in shape.chars() {
            match char {
                RESULT => {
                    result = variables.next().unwrap_or_default();
                    ty += result;
                }
                IGNORED if index == 0 => ty += variables.next().unwrap_or_default(),
                IGNORED => ty += "Any",
                _ => ty.push(char),
            }
        }
        let (open, close) = if is_list { ("(Listof ", ")") } else { ("", "") };
        ty.extend(["]) ", open, result, close, " #:object ", &object, ")"]);
    }
    ty + "))"
}
