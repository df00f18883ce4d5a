//! Signatures against the real Racket alone, for the calls that the evaluator does not run.

use super::{cases, racket_tool, succeed};
use crate::calculus::notation::{Meaning, Names, parse_alone};
use crate::calculus::{Atoms, Constructor, Primitive, PropKind, Type, TypeKind, Variance};
use crate::eval::primitives::{self, Behaviour};
use crate::library;
use crate::syntax::reader::{Datum, read_datums};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;
use std::io::{Seek, Write};
use std::sync::Arc;

const CALLS_PER_CASE: usize = 12;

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

/// What Racket's calls show to be wrong with these types. One that no call bears out counts.
fn complaints(claims: &[(&str, Type)]) -> Vec<String> {
    let samples: Vec<_> = ask(&["samples"], "").iter().map(parse).collect();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut calls = Vec::new();
    for (name, arrow) in claims
        .iter()
        .flat_map(|(name, ty)| cases(ty).into_iter().map(move |it| (name, it)))
    {
        let fitting = |ty| {
            (0..samples.len())
                .filter(|i| fits(&samples[*i], ty))
                .collect::<Vec<_>>()
        };
        let choices: Vec<_> = arrow
            .params
            .iter()
            .chain(&arrow.rest)
            .map(fitting)
            .collect();
        let mut pick = |_| {
            choices
                .iter()
                .map(|all| all.choose(&mut rng).copied())
                .collect()
        };
        let picked: Vec<Vec<_>> = match choices.as_slice() {
            [sole] => sole.iter().map(|position| vec![*position]).collect(),
            _ => (0..CALLS_PER_CASE * choices.len().max(1))
                .filter_map(&mut pick)
                .collect(),
        };
        calls.extend(
            picked
                .into_iter()
                .map(|positions| (*name, arrow.clone(), positions)),
        );
    }
    let line = |(name, _, positions): &(_, _, Vec<_>)| {
        format!("({name} . {positions:?})\n").replace(',', "")
    };
    let answers = ask(&[], &calls.iter().map(line).collect::<String>());
    assert_eq!(answers.len(), calls.len());

    let mut untried: BTreeSet<_> = claims.iter().map(|(name, _)| *name).collect();
    let mut complaints = Vec::new();
    for ((name, arrow, positions), answer) in calls.iter().zip(&answers) {
        let args: Vec<_> = positions
            .iter()
            .map(|position| &samples[*position])
            .collect();
        let is_true = match answer.as_symbol() {
            Some("raises") if !arrow.result.ty.is_bottom() => continue,
            Some(failure @ ("raises" | "arity")) => failure == "raises",
            _ => {
                let result = parse(answer);
                fits(&result, &arrow.result.ty)
                    && match arrow.result.prop(result.tags() != Atoms::FALSE).kind() {
                        PropKind::Is(_, ty) => fits(args[0], ty),
                        PropKind::IsNot(_, ty) => !fits(args[0], ty),
                        other => *other == PropKind::True,
                    }
            }
        };
        untried.remove(name);
        if !is_true {
            complaints.push(format!(
                "{name} on ({}) gives {answer}, as {}",
                args.iter()
                    .map(ToString::to_string)
                    .collect::<Vec<_>>()
                    .join(" "),
                Type::from(arrow.clone())
            ));
        }
    }
    complaints.extend(
        untried
            .iter()
            .map(|name| format!("{name}: no call returned")),
    );
    complaints
}

#[test]
fn signatures_hold_of_rackets_own_results() {
    let is_chosen = |primitive: &Primitive| {
        let name = primitive.name;
        let is_sampled = name.starts_with("set-m") && name.ends_with('!') || name == "set-box!";
        !name.starts_with('%')
            && !is_sampled
            && library::constant(*primitive).is_none()
            && (PARTLY_RUN.split(' ').any(|start| name.starts_with(start))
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
