//! Signatures against the real Racket alone, for the calls that the evaluator does not run.

use super::{cases, racket_tool, succeed};
use crate::calculus::notation::{Meaning, Names, parse_alone};
use crate::calculus::{Arrow, Atoms, Constructor, Primitive, PropKind, Type, TypeKind, Variance};
use crate::eval::primitives::{self, Behaviour};
use crate::library;
use crate::syntax::reader::{Datum, read_datums};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;
use std::io::{Seek, Write};
use std::sync::Arc;

const CALLS_PER_PARAMETER: usize = 6;

/// The starts of the names of primitives that are run on some arguments only, or unpredictably.
const PARTLY_RUN: &str = "regexp pregexp string-split string-trim string-replace string-normalize \
    read peek port-> open- current- set subset proper-subset string->bytes bytes->string path \
    random gensym collect-garbage";

/// The notation, with names for the atoms that Typed Racket has none for.
struct WithEveryAtom;

impl Names for WithEveryAtom {
    fn meaning(&mut self, name: &Arc<str>) -> Option<Meaning> {
        Some(Meaning::Base(match &**name {
            "Foreign-Path" => Atoms::FOREIGN_PATH,
            "Plain-Regexp" => Atoms::PLAIN_REGEXP,
            "Plain-Byte-Regexp" => Atoms::PLAIN_BYTE_REGEXP,
            "Plain-Place-Channel" => Atoms::PLAIN_PLACE_CHANNEL,
            _ => return Meaning::standard(name),
        }))
    }
}

fn parse(datum: &Datum) -> Type {
    parse_alone(datum, &mut WithEveryAtom).unwrap_or_else(|error| panic!("{datum}: {error:?}"))
}

fn ask(arguments: &[&str], input: &str) -> Vec<Datum> {
    let (folder, mut file) = (tempfile::tempdir().unwrap(), tempfile::tempfile().unwrap());
    // A sample spells the parent folder, which must be the test's own too.
    let inner = folder.path().join("inner");
    std::fs::create_dir(&inner).unwrap();
    file.write_all(input.as_bytes()).unwrap();
    file.rewind().unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/src/eval/tests/beliefs.rkt");
    let mut racket = racket_tool("racket");
    let output = succeed(
        racket
            .arg(script)
            .args(arguments)
            .current_dir(inner)
            .stdin(file),
    );
    read_datums(&String::from_utf8(output).unwrap()).unwrap()
}

/// Whether a value whose least type is `least` has the type.
fn fits(least: &Type, ty: &Type) -> bool {
    match (least.kind(), ty.kind()) {
        (TypeKind::Union(members), _) => members.iter().all(|member| fits(member, ty)),
        (_, TypeKind::Top) | (TypeKind::Base(Atoms::NONE), _) => true,
        (_, TypeKind::Base(atoms)) => atoms.contains(least.tags()),
        (_, TypeKind::Union(members)) => members.iter().any(|member| fits(least, member)),
        (TypeKind::Base(Atoms::NULL), TypeKind::Data(Constructor::Listof, _)) => true,
        (TypeKind::Data(Constructor::Pair, parts), TypeKind::Data(Constructor::Listof, args)) => {
            fits(&parts[0], &args[0]) && fits(&parts[1], ty)
        }
        (TypeKind::Data(own, parts), TypeKind::Data(constructor, args)) => {
            let is_read = |index: &usize| constructor.variance(*index) == Variance::Covariant;
            own == constructor
                && (0..args.len())
                    .filter(is_read)
                    .all(|i| fits(&parts[i], &args[i]))
        }
        (TypeKind::Fun(own), TypeKind::Fun(wanted)) => {
            own.takes(wanted.params.len())
                && (wanted.rest.is_none() || own.rest.is_some())
                && fits(&own.result.ty, &wanted.result.ty)
        }
        _ => least == ty,
    }
}

/// The calls that give each keyword of a type, beside those that it requires: the keywords as
/// Racket writes them, and an arrow that takes their values first.
fn keyword_cases(ty: &Type) -> Vec<(String, Arrow)> {
    match ty.kind() {
        TypeKind::All(count, ..) => {
            keyword_cases(&ty.instantiate(&vec![Type::top(); *count]).unwrap())
        }
        TypeKind::Intersection(members) => members.iter().flat_map(keyword_cases).collect(),
        _ => {
            let mut all = Vec::new();
            for (chosen, _) in ty.keywords().iter() {
                let given = || {
                    ty.keywords()
                        .iter()
                        .filter(|(it, _)| it.required || *it == chosen)
                };
                let names: String = given().map(|(it, _)| format!(" #:{}", it.name)).collect();
                for mut arrow in cases(ty.keywords().positional) {
                    arrow.params.splice(0..0, given().map(|(_, ty)| ty.clone()));
                    all.push((names.clone(), arrow));
                }
            }
            all
        }
    }
}

/// The positions among the samples of the arguments of some calls.
fn arguments(arrow: &Arrow, samples: &[Type], rng: &mut ChaCha8Rng) -> Vec<Vec<usize>> {
    let fitting = |ty| Vec::from_iter((0..samples.len()).filter(|i| fits(&samples[*i], ty)));
    let choices: Vec<_> = arrow
        .params
        .iter()
        .chain(&arrow.rest)
        .map(fitting)
        .collect();
    let pick = |_| choices.iter().map(|all| all.choose(rng).copied()).collect();
    match choices.as_slice() {
        [sole] => sole.iter().map(|position| vec![*position]).collect(),
        _ => (0..1 + CALLS_PER_PARAMETER * choices.len())
            .filter_map(pick)
            .collect(),
    }
}

fn bears_out(arrow: &Arrow, args: &[&Type], result: &Type) -> bool {
    fits(result, &arrow.result.ty)
        && match arrow.result.prop(result.tags() != Atoms::FALSE).kind() {
            PropKind::Is(_, ty) => fits(args[0], ty),
            PropKind::IsNot(_, ty) => !fits(args[0], ty),
            other => *other == PropKind::True,
        }
}

/// What Racket's calls show to be wrong with these types.
/// A name or a keyword with which no call returns is wrong too.
fn complaints(claims: &[(&str, Type)]) -> Vec<String> {
    let samples: Vec<_> = ask(&["samples"], "").iter().map(parse).collect();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let (mut calls, mut input, mut untried) = (Vec::new(), String::new(), BTreeSet::new());
    for (name, ty) in claims {
        let plain = cases(ty).into_iter().map(|arrow| (String::new(), arrow));
        for (keywords, arrow) in plain.chain(keyword_cases(ty)) {
            let head = format!("{name}{keywords}");
            for positions in arguments(&arrow, &samples, &mut rng) {
                input += &format!("({name} ({keywords}) . {positions:?})\n").replace(',', "");
                calls.push((head.clone(), arrow.clone(), positions));
            }
            untried.insert(head);
        }
    }
    let answers = ask(&[], &input);
    assert_eq!(answers.len(), calls.len());

    let mut complaints = Vec::new();
    for ((head, arrow, positions), answer) in calls.iter().zip(&answers) {
        let args: Vec<_> = positions
            .iter()
            .map(|position| &samples[*position])
            .collect();
        let is_true = match answer.as_symbol() {
            Some("raises") if !arrow.result.ty.is_bottom() => continue,
            Some(failure @ ("raises" | "arity")) => failure == "raises",
            _ => bears_out(arrow, &args, &parse(answer)),
        };
        untried.remove(head);
        if !is_true {
            let args: String = args.iter().map(|arg| format!(" {arg}")).collect();
            complaints.push(format!(
                "{head} on{args} gives {answer}, as {}",
                Type::from(arrow.clone())
            ));
        }
    }
    complaints.extend(
        untried
            .iter()
            .map(|head| format!("{head}: no call returned")),
    );
    complaints
}

#[test]
fn signatures_hold_of_rackets_own_results() {
    let is_chosen = |primitive: &Primitive| {
        let name = primitive.name;
        !name.starts_with('%')
            && !name.ends_with('!')
            && library::constant(*primitive).is_none()
            && (PARTLY_RUN.split(' ').any(|start| name.starts_with(start))
                || !keyword_cases(&library::declared_type(*primitive)).is_empty()
                || matches!(
                    primitives::row(*primitive).behaviour,
                    Behaviour::Unsupported | Behaviour::Predicate(_)
                ))
    };
    let claim = |primitive: Primitive| (primitive.name, library::declared_type(primitive));
    let complaints = complaints(
        &library::all()
            .filter(is_chosen)
            .map(claim)
            .collect::<Vec<_>>(),
    );
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn rackets_own_results_refute_false_signatures() {
    let claims = [
        ("read-line", "(-> Input-Port String)"),
        ("regexp?", "(pred PRegexp)"),
        (
            "regexp-match",
            "(-> Regexp String (U False (Listof String)))",
        ),
        ("path->string", "(-> Path Path String)"),
        ("file->string", "(-> Thread String)"),
        (
            "string-join",
            "(->* ((Listof String)) (#:between String) String)",
        ),
    ];
    let claims = claims.map(|(name, ty)| (name, parse(&read_datums(ty).unwrap()[0])));
    let complaints = complaints(&claims);
    for (name, _) in claims {
        assert!(
            complaints
                .iter()
                .any(|complaint| complaint.starts_with(name)),
            "{name}"
        );
    }
}
