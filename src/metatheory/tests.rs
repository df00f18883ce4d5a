//! Each property with the corrected erasure, two with the 2010 one, and the model's own answers.

use super::build::{self, fresh};
use super::model::{Answer, Model, Probe};
use super::properties::*;
use super::runner::{Fault, Property};
use super::universe::Fragment;
use crate::calculus::{Atoms, Constructor, Erasure, Prop, Syntax, Type, TypeResult};
use crate::eval::{Limits, Machine, Outcome, Value};
use crate::front::builtin;
use crate::library;
use crate::syntax::reader;

/// The value of an environment variable that holds a number.
fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

fn seed() -> u64 {
    setting("METATHEORY_SEED", 1)
}

/// The property's share of the cases.
fn cases(property: &Property) -> u64 {
    setting("METATHEORY_CASES", 10_000) * property.share / 1_000
}

fn holds(property: &Property) {
    let report = property.run(seed(), 0..cases(property), Erasure::Corrected);
    println!("{}: {report}", property.name);
    assert!(report.failures.is_empty(), "{} fails", property.name);
    for (event, floor) in property.floors {
        assert!(report.percentage(event) >= *floor, "too rare: {event}");
    }
}

macro_rules! properties {
    ($($test:ident $property:ident)*) => {
        $(#[test] fn $test() { holds(&$property) })*

        #[test]
        fn the_shares_add_up() {
            assert_eq!([$($property.share),*].iter().sum::<u64>(), 1_000);
        }
    };
}

properties! {
    subtyping_for_erasure SUBTYPING_FOR_ERASURE
    correctness_of_proof PROOF
    correctness_of_subtyping SUBTYPING
    correctness_of_result_subtyping RESULT_SUBTYPING
    correctness_of_restrict RESTRICT
    correctness_of_remove REMOVE
    monotonicity MONOTONICITY
    determinacy DETERMINACY
    witnesses_are_in_their_relations WITNESSES
    fundamental_theorem FUNDAMENTAL_THEOREM
    type_soundness TYPE_SOUNDNESS
    accepted_terms_are_certified CERTIFICATION
    the_model_refutes_no_forgery_that_the_kernel_certifies KERNEL
}

fn fails_with_the_2010_erasure(property: &Property, most_cases: u64) {
    is_caught((property, Erasure::Icfp2010), property, most_cases);
}

/// Tries cases in order until the model refutes `flawed`, at a case that `sound` passes.
fn is_caught((flawed, erasure): (&Property, Erasure), sound: &Property, most_cases: u64) {
    const BATCH: u64 = 100;
    let found = (0..most_cases / BATCH).find_map(|batch| {
        let report = flawed.run(seed(), batch * BATCH..(batch + 1) * BATCH, erasure);
        let mut failures = report.failures.into_iter();
        failures.find(|(_, failure)| matches!(failure.fault, Fault::Refuted | Fault::Stuck))
    });
    let (number, failure) = found.expect("no counterexample");
    println!(
        "{} with the flaw, case {number}:\n{}",
        flawed.name, failure.account
    );
    let corrected = sound.run(seed(), number..number + 1, Erasure::Corrected);
    assert!(corrected.failures.is_empty(), "{corrected}");
}

#[test]
fn subtyping_for_erasure_fails_with_the_2010_erasure() {
    fails_with_the_2010_erasure(&SUBTYPING_FOR_ERASURE, 2_000);
}

#[test]
fn type_soundness_fails_with_the_2010_erasure() {
    fails_with_the_2010_erasure(&TYPE_SOUNDNESS, 50_000);
}

#[test]
fn a_forgery_shows_that_a_domain_is_no_guard_for_s_coinduct() {
    is_caught((&LENIENT_KERNEL, Erasure::Corrected), &KERNEL, 5_000);
}

fn parse_type(text: &str) -> Type {
    builtin::parse_type(&reader::read_datums(text).unwrap()[0]).unwrap()
}

fn evaluate(text: &str) -> Value {
    let module = reader::read_module(&format!("#lang typed/racket\n{text}")).unwrap();
    let (program, _) = builtin::elaborate(&module);
    match Machine::new(&program.definitions, Limits::default()).evaluate(&program.body, &[]) {
        Outcome::Value(value) => value,
        _ => panic!("{text} has no value"),
    }
}

fn name(answer: &Answer) -> &'static str {
    match answer {
        Answer::Holds { exact: true } => "exact",
        Answer::Holds { exact: false } => "sampled",
        Answer::Refuted(_) => "refuted",
        Answer::Unknown => "unknown",
    }
}

#[test]
fn the_relations_answer_as_the_figures_do() {
    // The value, the type and the index; then the answers for `x ∈ A` and for `x ∉ A`.
    for (value, ty, index, expected) in [
        ("1", "String", 0, ["exact", "exact"]),
        ("1", "String", 1, ["refuted", "exact"]),
        ("1", "(U String Number)", 9, ["exact", "refuted"]),
        // A lambda has every type of its arity for one step, so `∉` never holds of it.
        (
            "(lambda (x) #t)",
            "(-> Any String)",
            1,
            ["exact", "refuted"],
        ),
        (
            "(lambda (x) #t)",
            "(-> Any String)",
            2,
            ["refuted", "refuted"],
        ),
        ("(lambda (x y) #t)", "(-> Any Any)", 9, ["refuted", "exact"]),
        (
            "(lambda (x) (not (not x)))",
            "(-> Any String)",
            3,
            ["sampled", "refuted"],
        ),
        (
            "(lambda (x) (not (not x)))",
            "(-> Any String)",
            9,
            ["refuted", "refuted"],
        ),
        // What only samples support is not negated.
        ("add1", "(-> Number Number)", 9, ["sampled", "unknown"]),
        ("add1", "(-> String Number)", 9, ["refuted", "exact"]),
        ("add1", "(-> Nothing String)", 9, ["unknown", "unknown"]),
        (
            "(lambda (x) #t)",
            "(-> String Boolean : Number)",
            9,
            ["refuted", "refuted"],
        ),
        (
            "(lambda (x) (error \"a\"))",
            "(-> Any Nothing)",
            9,
            ["sampled", "refuted"],
        ),
        // An argument is made to be in the domain, so it keeps the domain's promises.
        (
            "(lambda (f) (if (f 1) (add1 #t) 0))",
            "(-> (-> Any Boolean : #:+ Bot) Number)",
            99,
            ["sampled", "refuted"],
        ),
        (
            "(lambda (f) (if (f 1) (add1 #t) 0))",
            "(-> (-> Any True) Number)",
            99,
            ["refuted", "refuted"],
        ),
        (
            "(lambda (x) 1)",
            "(All (A) (-> A A))",
            9,
            ["refuted", "unknown"],
        ),
        ("(box 1)", "(Boxof String)", 9, ["refuted", "refuted"]),
    ] {
        let (mut model, x) = (Model::new(Fragment::Full, 1), fresh("x"));
        model.define(&x, &Type::top(), evaluate(value));
        let answers = [true, false].map(|sign| {
            let prop = Prop::about(&(&x).into(), sign, parse_type(ty));
            name(&model.prop(&prop, Probe::at(index)))
        });
        assert_eq!(answers, expected, "{value} : {ty} at {index}");
    }
}

/// The answer for a primitive at a dotted type, when its sequence is `members`.
fn at_length(name: &str, dotted: &Type, members: &[Type]) -> Answer {
    let (vars, body) = dotted.open_all().unwrap();
    let mut args = vec![Type::base(Atoms::NUMBER); vars.len() - 1];
    args.push(Type::data(Constructor::Types, members.to_vec()));
    let (primitive, ty) = (
        library::lookup(name).unwrap().into(),
        body.substitute_types(&vars, &args),
    );
    Answer::all(0..6, |seed| {
        Model::new(Fragment::Full, seed).value(&primitive, &ty, Probe::at(300))
    })
}

#[test]
fn the_dotted_types_of_primitives_hold_at_each_length() {
    let refined =
        |name, args: &[Type]| library::refine(library::lookup(name).unwrap(), args).unwrap();
    let mut claims: Vec<_> = (library::all())
        .filter_map(|it| Some((it.name, library::refine(it, &library::dotted_request())?)))
        .collect();
    // The arguments' types are the parameters of each arrow here.
    for (names, args) in [
        (
            "apply",
            "(All (B ...) (-> (-> Symbol Char B ... B (List B ... B)) Symbol (List Char B ... B) Any))",
        ),
        (
            "map for-each andmap ormap",
            "(All (B ...) (-> (All (X) (-> X (Pairof X Any) (Listof X))) (List B ... B) (List (Pairof B Any) ... B) Any))",
        ),
    ] {
        let (vars, call) = parse_type(args).open_all().unwrap();
        let args = &call.as_arrow().unwrap().params;
        claims.extend(
            names
                .split(' ')
                .map(|name| (name, Type::all(&vars, &refined(name, args)))),
        );
    }
    let members = [Atoms::STRING, Atoms::BOOLEAN, Atoms::SYMBOL].map(Type::base);
    for (name, claim) in &claims {
        for length in 0..=members.len() {
            assert!(
                at_length(name, claim, &members[..length]).holds(),
                "{name} at {length}: {claim}"
            );
        }
    }
    let needs_a_list = parse_type("(All (B ...) (-> (-> B ... B Any) (Listof B) ... B Any))");
    assert!(at_length("map", &needs_a_list, &[]).is_refuted());
}

#[test]
fn a_term_is_refuted_only_if_it_is_stuck_within_the_index() {
    let after_one_step = build::call("add1", [build::call("not", [build::integer(1)])]);
    let any = TypeResult::plain(Type::top());
    let answers = [0, 1, 2].map(|index| {
        let mut model = Model::new(Fragment::Paper, 1);
        name(&model.expression(&after_one_step, &any, Probe::at(index)).0)
    });
    assert_eq!(answers, ["exact", "exact", "refuted"]);
}

#[test]
fn the_model_looks_into_a_set_and_tells_a_parameter_from_another_procedure() {
    let cases = [
        ("(seteq 1)", "(Setof Number)", false),
        ("(set 1 \"a\")", "(Setof Number)", true),
        ("(make-parameter 1)", "(Parameterof Number)", false),
        ("(make-parameter \"a\")", "(Parameterof Number)", true),
        ("(lambda x (void))", "(Parameterof Nothing Any)", true),
    ];
    for (value, ty, is_refuted) in cases {
        let mut model = Model::new(Fragment::Full, 1);
        let answer = model.value(&evaluate(value), &parse_type(ty), Probe::at(300));
        assert_eq!(answer.is_refuted(), is_refuted, "{value} : {ty}");
    }
}
