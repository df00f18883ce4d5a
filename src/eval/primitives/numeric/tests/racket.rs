//! Each behaviour, and the syntax of numbers, against the installed Racket.

use super::super::conversions::is_exact_polar;
use super::soundness::refuted_type;
use super::{assert_no_complaints, call, calls, line, rows, written};
use crate::eval::Fault;
use crate::eval::tests::racket_tool;
use crate::syntax::number::Number;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::io::{Seek, Write};

const FAILURE: &str = "fails";

/// Prints a line for each call that it reads.
const DRIVER: &str = r#"
(require racket/math racket/flonum racket/fixnum racket/format racket/string typed-racket/types/numeric-predicates)
(define known (make-hasheq))
(define (value-of name) (hash-ref! known name (lambda () (eval name))))
(define (run form)
  (if (pair? form) (apply (value-of (car form)) (cdr form)) (value-of form)))
(for ([form (in-port)])
  (displayln (with-handlers ([exn:fail? (lambda (_) "fails")])
               (string-join (for/list ([value (call-with-values (lambda () (run form)) list)])
                              (if (number? value) (number->string value) (~s value)))))))"#;

fn ask_racket(forms: &[String]) -> Vec<String> {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(forms.join("\n").as_bytes()).unwrap();
    input.rewind().unwrap();
    let output = racket_tool("racket")
        .args(["-I", "racket/base", "-e", DRIVER])
        .stdin(input)
        .output()
        .expect("racket is installed");
    let lines: Vec<String> = String::from_utf8_lossy(&output.stdout)
        .lines()
        .map(String::from)
        .collect();
    assert_eq!(
        lines.len(),
        forms.len(),
        "at {:?}: {}",
        forms.get(lines.len()),
        String::from_utf8_lossy(&output.stderr)
    );
    lines
}

#[test]
fn behaviours_are_rackets_on_boundary_values() {
    let cases: Vec<_> = rows()
        .flat_map(|row| {
            calls(row)
                .into_iter()
                .map(move |arguments| (row, call(row, &arguments), arguments))
        })
        // Racket has no size limit, and would run out of memory.
        .filter(|(_, (answer, _), _)| !matches!(answer, Err(Fault::Limit(_))))
        .collect();
    let forms: Vec<String> = cases
        .iter()
        .map(|(row, _, arguments)| written(row, arguments))
        .collect();
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let mut complaints = Vec::new();
    for (((row, (answer, predictable), arguments), form), theirs) in
        cases.iter().zip(&forms).zip(ask_racket(&forms))
    {
        let ours = answer.as_ref().map_or(FAILURE.into(), line);
        if ours == theirs {
            continue;
        }
        // Where the row makes no claim, Racket's own result must still have the row's types.
        match Number::parse(&theirs) {
            Ok(Some(result)) if !predictable => {
                let refuted = refuted_type(row, arguments, &Ok(result.into()), &mut rng);
                complaints.extend(
                    refuted.map(|ty| (row.name, format!("{form} is {theirs}, against {ty}"))),
                );
            }
            _ if !predictable && (theirs == FAILURE || row.name == "=") => {}
            _ => complaints.push((row.name, format!("{form} is {theirs}, not {ours}"))),
        }
    }
    assert_no_complaints(&complaints);
}

#[test]
fn numbers_are_read_and_printed_as_racket_does() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let prefixes = ["", "", "", "", "#e", "#i", "#x", "#b", "#o#e", "#I#D"];
    let pieces: Vec<&str> = "0 1 1 7 25 . . / # + - - e E s t a i @ +inf.0 -nan.0 +inf.f"
        .split(' ')
        .collect();
    let mut tokens = Vec::new();
    for _ in 0..20_000 {
        let body: String = (0..rng.random_range(1..7))
            .map(|_| *pieces.choose(&mut rng).unwrap())
            .collect();
        tokens.push(format!("{}{body}", prefixes.choose(&mut rng).unwrap()));
    }
    for _ in 0..2_000 {
        tokens.push(format!("{:e}", f64::from_bits(rng.random())));
        tokens.push(format!(
            "{}e{}",
            rng.random::<u64>() >> rng.random_range(0..64),
            rng.random_range(-25..15)
        ));
    }
    let read = |token: &String| {
        Number::parse(token)
            .ok()
            .flatten()
            .map_or("#f".into(), |n| n.to_string())
    };
    tokens.retain(|token| Number::parse(token) != Err(crate::syntax::number::ParseError::Limit));
    tokens.retain(|token| !is_exact_polar(token));
    let forms: Vec<String> = tokens
        .iter()
        .map(|token| format!("(string->number {token:?})"))
        .collect();
    let complaints: Vec<_> = (tokens.iter().zip(ask_racket(&forms)))
        .filter(|(token, theirs)| read(token) != theirs.replace(FAILURE, "#f"))
        .map(|(token, theirs)| ("parse", format!("{token} is {theirs}, not {}", read(token))))
        .collect();
    assert_no_complaints(&complaints);
}
