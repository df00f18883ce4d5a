//! Sequences, and the primitives that `for` loops expand to.

use crate::calculus::Constructor;
use crate::library::refinements::ranges;
use crate::library::signature::{Signature, typed};

const SAME: &str = "(All (A) (-> (Sequenceof A) (Sequenceof A)))";

/// The type of a range whose elements are gathered in `$container`.
macro_rules! range_type {
    ($container:literal) => {
        concat!(
            "(case-> (-> Real (",
            $container,
            " Natural)) (-> Natural Real (",
            $container,
            " Natural)) ",
            "(-> Integer Real (",
            $container,
            " Integer)) (-> Real Real (",
            $container,
            " Real)) ",
            "(-> Integer Real Integer (",
            $container,
            " Integer)) (-> Real Real Real (",
            $container,
            " Real)))"
        )
    };
}

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("in-list", "(All (A) (-> (Listof A) (Sequenceof A)))"),
    typed("in-value", "(All (A) (-> A (Sequenceof A)))"),
    typed("in-range", range_type!("Sequenceof")).refined(|args| ranges::range(Constructor::Sequenceof, args)),
    typed("range", range_type!("Listof")).refined(|args| ranges::range(Constructor::Listof, args)),
    typed("in-naturals", "(case-> (-> (Sequenceof Natural)) (-> Positive-Integer (Sequenceof Positive-Integer)) (-> Integer (Sequenceof Natural)))"),
    typed("in-string", "(case-> (-> String (Sequenceof Char)) (-> String Integer (Sequenceof Char)) (-> String Integer (U False Integer) (Sequenceof Char)) \
         (-> String Integer (U False Integer) Integer (Sequenceof Char)))"),
    typed("in-vector", "(All (A) (case-> (-> (Vectorof A) (Sequenceof A)) (-> (Vectorof A) Integer (Sequenceof A)) \
         (-> (Vectorof A) Integer (U False Integer) (Sequenceof A)) (-> (Vectorof A) Integer (U False Integer) Integer (Sequenceof A)) \
         (-> VectorTop (Sequenceof Any)) (-> VectorTop Integer (Sequenceof Any)) \
         (-> VectorTop Integer (U False Integer) (Sequenceof Any)) (-> VectorTop Integer (U False Integer) Integer (Sequenceof Any))))"),
    typed("in-hash-keys", "(All (K V) (case-> (-> (HashTable K V) (Sequenceof K)) (-> HashTableTop (Sequenceof Any))))"),
    typed("in-hash-values", "(All (K V) (case-> (-> (HashTable K V) (Sequenceof V)) (-> HashTableTop (Sequenceof Any))))"),
    typed("sequence->list", "(All (A) (-> (Sequenceof A) (Listof A)))"),
    typed("in-hash", "(All (K V) (case-> (-> (HashTable K V) (Sequenceof K V)) (-> HashTableTop (Sequenceof Any Any))))"),
    typed("in-indexed", "(All (A) (-> (Sequenceof A) (Sequenceof A Natural)))"),
    typed("%entries", "(All (K V) (-> (Sequenceof K V) (Sequenceof (Pairof K V))))"),
    typed("%sequence", SAME),
    typed("%sequence-empty?", "(All (A) (-> (Sequenceof A) Boolean))"),
    typed("%sequence-first", "(All (A) (-> (Sequenceof A) A))"),
    typed("%sequence-rest", SAME),
    typed("in-bytes", "(->* (Bytes) (Integer (U False Integer) Integer) (Sequenceof Byte))"),
    typed("in-hash-pairs", "(All (K V) (case-> (-> (HashTable K V) (Sequenceof (Pairof K V))) (-> HashTableTop (Sequenceof (Pairof Any Any)))))"),
];
