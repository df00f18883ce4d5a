//! The predicate and the cast of every flat type against Racket's, on boundary values.

use super::{elaborated, lamtr_prints, racket_prints};
use crate::calculus::Atoms;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

const VALUES: &str = r#"
  0 1 2 255 256 -1 268435455 268435456 1073741823 1073741824 -1073741824 -1073741825
  288230376151711743 288230376151711744 1152921504606846975 1152921504606846976
  -1152921504606846976 -1152921504606846977 1/2 -1/2
  0.0 -0.0 1.0 -1.0 5e-324 -5e-324 +inf.0 -inf.0 +nan.0
  +i 1+i 1/2-i +1.0i 0.0+0.0i 1.0+0.0i +nan.0+nan.0i
  #t #f "" "s" 's '#:k #\a #"b" (void) eof '() (current-output-port) (current-input-port)
  '(1) '(-1.0) '(+nan.0) '(1.0 +nan.0) '((+nan.0)) '(s +nan.0) '(1 . 2) '(+nan.0 . +nan.0)
  (box 1) (vector 1) '#(1) (make-hash) (hash) (hash 1 +nan.0) (set 1) (set +nan.0) (mcons 1 2)
  (plain +nan.0) (below 1 2) (generic 1 1) (generic 1 +nan.0) #s(fixed 1) #s(fixed "s") add1"#;

const DEFINITIONS: &str = "
(struct plain ([x : Nonnegative-Real]))
(struct below plain ([y : Any]))
(struct (A) generic ([x : A] [y : Nonnegative-Real]))
(struct fixed ([x : Integer]) #:prefab)
(define-type Sign Positive-Inexact-Real)
(define-type (Tree A) (U A (Listof (Tree A))))
";

const SHOW: &str = "
(define (show [test : (-> Any Any)]) : Void
  (for-each (λ ([value : Any]) (display (if (test value) 1 0))) samples)
  (newline))
";

#[rustfmt::skip]
const WRITTEN: &[&str] = &[
    "Any", "1", "256", "-1", "\"s\"", "'s", "#\\a", "'#:k", "'(1)", "0.0", "-0.0",
    "BoxTop", "VectorTop", "HashTableTop", "Mutable-HashTableTop", "MPairTop",
    "plain", "below", "(generic Any)", "fixed", "Sign", "(Tree Sign)", "(Tree Positive-Float)",
    "(U Positive-Exact-Rational Positive-Float)", "(U Zero Float-Zero)", "(U Zero Inexact-Real-Zero)",
    "(U Positive-Exact-Rational Sign)", "(∩ Nonnegative-Real Float)", "(∩ Positive-Real Float)",
    "(∩ Positive-Real Inexact-Real)", "(∩ Nonnegative-Real Nonpositive-Real)",
    "(U (List 's Positive-Real) (List 't Float))", "(Pairof Positive-Float Negative-Real)",
    "(U String Null Positive-Real)", "(U 's Positive-Real)", "(U -1 Positive-Real)", "(U 256 Positive-Real)",
    "(U plain Positive-Real)", "(U BoxTop Positive-Real)", "(U Port Path Regexp Bytes Positive-Real)",
];

/// Types over two numeric types, `$1` and `$2`.
const SHAPES: &[&str] = &[
    "(U $1 $2)",
    "(∩ $1 $2)",
    "(U String $1 (Listof $2))",
    "(Rec L (U Null (Pairof $1 L)))",
    "(Pairof $1 $2)",
    "(Immutable-HashTable Any $1)",
    "(Tree $1)",
];

fn composite_types(seed: u64, count: usize) -> Vec<String> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let with_nan = Atoms::NAMED
        .iter()
        .filter(|(_, atoms)| atoms.contains(Atoms::FLOAT_NAN));
    let with_nan: Vec<_> = with_nan.map(|(name, _)| *name).collect();
    let mut pick = || *with_nan.choose(&mut random).unwrap();
    let shapes = SHAPES.iter().cycle().take(count);
    shapes
        .map(|shape| shape.replace("$1", pick()).replace("$2", pick()))
        .collect()
}

/// Runs the tests that `test` makes of each type that lamtr has one for, and gives their number.
fn assert_same_answers(types: Vec<String>, test: fn(&str) -> String) -> usize {
    let header = format!("{DEFINITIONS}(define samples : (Listof Any) (list {VALUES})){SHOW}");
    let tests = types.iter().map(|ty| format!("(show {})\n", test(ty)));
    let has_test = |test: &String| elaborated(&format!("{header}{test}")).1.is_empty();
    let tests: Vec<_> = tests.filter(has_test).collect();
    let module = format!("#lang typed/racket\n{header}{}", tests.concat());
    let (ours, theirs) = (lamtr_prints(&module), racket_prints(module));
    assert_eq!(theirs.lines().count(), tests.len());
    let answers = ours.lines().zip(theirs.lines()).zip(&tests);
    let wrong = answers.filter(|((ours, theirs), _)| ours != theirs);
    let wrong =
        wrong.map(|((ours, theirs), test)| format!("{test}lamtr:  {ours}\nRacket: {theirs}\n"));
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
    tests.len()
}

fn predicate(ty: &str) -> String {
    format!("(make-predicate {ty})")
}

#[test]
fn each_flat_types_predicate_answers_as_rackets_does() {
    // Typed Racket makes no predicate of these.
    let without = ["Procedure", "Struct-Type-Property", "Struct-TypeTop"];
    let named = Atoms::names()
        .map(|(name, _)| *name)
        .filter(|name| !without.contains(name));
    let mut types: Vec<_> = named
        .chain(WRITTEN.iter().copied())
        .map(str::to_owned)
        .collect();
    types.extend(composite_types(0, 42));
    let count = types.len();
    assert!(assert_same_answers(types, predicate) > count * 9 / 10);
}

#[test]
#[ignore = "takes minutes: `make test-forms`"]
fn many_more_predicates_and_casts_answer_as_rackets_do() {
    assert!(assert_same_answers(composite_types(1, 420), predicate) > 350);
    let cast = |ty: &str| {
        format!("(λ ([v : Any]) (with-handlers ([exn:fail? (λ (e) #f)]) (cast v {ty}) #t))")
    };
    let mut types = composite_types(2, 70);
    types.retain(|ty| !ty.contains("Any"));
    assert!(assert_same_answers(types, cast) > 50);
}
