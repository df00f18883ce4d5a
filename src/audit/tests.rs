//! lamtr's own signatures, put through the audit.

use super::*;
use crate::library;
use crate::oracle::tests::shared;

/// What the audit holds against a type for the name, and how many programs it ran.
fn objections(searchers: &Searchers, name: &str, ty: &str, round: u64) -> (Vec<String>, u64) {
    let arguments = format!("{} {}", claim::quoted(name), claim::quoted(ty));
    let request = ("signature", arguments.as_str());
    let (leads, tally) = claim::search(searchers, Strategy::Audit, (1, round), request).unwrap();
    let told = |lead: Lead| format!("{name}: {}\n{}", lead.claim.unwrap().text, lead.program);
    (leads.into_iter().map(told).collect(), tally.programs)
}

#[test]
fn each_way_for_a_type_to_be_false_is_seen() {
    let searchers = Searchers::new(shared());
    for (name, ty, objection) in [
        ("sub1", "(-> Natural Natural)", "the result should be"),
        ("quotient/remainder", "(-> One One Integer)", "1 result"),
        ("integer?", "(-> Any Boolean : Integer)", "a true result"),
        ("byte?", "(-> Any Boolean : Integer)", "a false result"),
        ("build-list", "(-> One (-> One Any) Any)", "an argument"),
        ("car", "(-> Any)", "0 arguments"),
        ("reverse", "(-> Null #:deep Any Any)", "takes #:deep"),
        ("string-length", "(-> (U String Symbol) Index)", "string?"),
        ("vector", "(-> Any (Immutable-Vectorof Any))", "the result"),
        ("print-graph", "(Parameterof Any True)", "#f"),
        ("pi", "Integer", "the value should be"),
    ] {
        let (found, _) = objections(&searchers, name, ty, 0);
        assert!(found.concat().contains(objection), "{name}: {found:?}");
    }
    // To refuse some values of a kind is no fault, and a call that takes all memory costs only itself.
    for (name, ty) in [
        ("first", "(All (a) (-> (Listof a) a))"),
        ("mcar", "(-> (U Null (MPairof Integer Null)) Integer)"),
        ("make-vector", "(-> Natural VectorTop)"),
    ] {
        let (found, programs) = objections(&searchers, name, ty, 0);
        assert!(found.is_empty() && programs > 100, "{name}: {programs}");
    }
}

#[test]
#[ignore = "a few minutes: make audit-own-library"]
fn lamtrs_own_signatures_are_true() {
    let searchers = Searchers::new(shared());
    let (mut found, mut tried, mut untried) = (Vec::new(), 0, Vec::new());
    for primitive in library::all().filter(|it| !it.name.starts_with('%')) {
        // lamtr counts a weak table as a mutable one, and Typed Racket does not.
        let ty = library::spelling(primitive)
            .replace(
                "Mutable-HashTableTop",
                "(U Mutable-HashTableTop Weak-HashTableTop)",
            )
            .replace(
                "(Mutable-HashTable K V)",
                "(U (Mutable-HashTable K V) (Weak-HashTable K V))",
            );
        let (objections, programs) = objections(&searchers, primitive.name, &ty, 0);
        found.extend(objections);
        match programs {
            0 => untried.push(primitive.name),
            _ => tried += 1,
        }
    }
    println!("{tried} were tried, and not {}", untried.join(" "));
    assert!(found.is_empty(), "{}", found.join("\n"));
    assert!(tried > 3 * untried.len());
}
