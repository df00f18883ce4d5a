//! Hash tables.

use crate::library::refinements::lists as refine;
use crate::library::signature::{Signature, typed};

const LITERAL: &str = "(All (K V) (case-> (-> (Immutable-HashTable K V)) (-> K V (Immutable-HashTable K V)) (-> K V K V (Immutable-HashTable K V))))";
const MUTABLE: &str = "(All (K V) (case-> (-> (Mutable-HashTable K V)) (-> (Listof (Pairof K V)) (Mutable-HashTable K V))))";
const IMMUTABLE: &str = "(All (K V) (case-> (-> (Immutable-HashTable K V)) (-> (Listof (Pairof K V)) (Immutable-HashTable K V))))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("hash?", "(-> Any Boolean : HashTableTop)"),
    typed("hash", LITERAL).refined(refine::hash),
    typed("hasheqv", LITERAL).refined(refine::hash),
    typed("hasheq", LITERAL).refined(refine::hash),
    typed("make-hash", MUTABLE),
    typed("make-hasheqv", MUTABLE),
    typed("make-hasheq", MUTABLE),
    typed("make-immutable-hash", IMMUTABLE),
    typed("make-immutable-hasheq", IMMUTABLE),
    typed("hash-copy", "(All (K V) (case-> (-> (HashTable K V) (Mutable-HashTable K V)) (-> HashTableTop Mutable-HashTableTop)))"),
    typed("hash-count", "(-> HashTableTop Index)"),
    typed("hash-empty?", "(-> HashTableTop Boolean)"),
    typed("hash-has-key?", "(-> HashTableTop Any Boolean)"),
    typed("hash-ref", "(All (K V C) (case-> (-> (HashTable K V) K V) (-> (HashTable K V) K False (U False V)) (-> (HashTable K V) K (-> C) (U V C)) \
         (-> HashTableTop Any Any) (-> HashTableTop Any False Any) (-> HashTableTop Any (-> C) Any)))"),
    typed("hash-ref!", "(All (K V) (-> (HashTable K V) K (-> V) V))"),
    typed("hash-set", "(All (K V) (-> (HashTable K V) K V (Immutable-HashTable K V)))"),
    typed("hash-set!", "(All (K V) (-> (HashTable K V) K V Void))"),
    typed("hash-remove", "(All (K V) (case-> (-> (HashTable K V) Any (Immutable-HashTable K V)) (-> HashTableTop Any (Immutable-HashTable Any Any))))"),
    typed("hash-remove!", "(All (K V) (-> HashTableTop Any Void))"),
    typed("hash-clear!", "(-> HashTableTop Void)"),
    typed("hash-update", "(All (K V) (case-> (-> (HashTable K V) K (-> V V) (Immutable-HashTable K V)) (-> (HashTable K V) K (-> V V) (-> V) (Immutable-HashTable K V))))"),
    typed("hash-update!", "(All (K V) (case-> (-> (HashTable K V) K (-> V V) Void) (-> (HashTable K V) K (-> V V) (-> V) Void)))"),
    typed("hash-keys", "(All (K V) (case-> (-> (HashTable K V) (Listof K)) (-> HashTableTop (Listof Any))))"),
    typed("hash-values", "(All (K V) (case-> (-> (HashTable K V) (Listof V)) (-> HashTableTop (Listof Any))))"),
    typed("hash->list", "(All (K V) (case-> (-> (HashTable K V) (Listof (Pairof K V))) (-> HashTableTop (Listof (Pairof Any Any)))))"),
    typed("hash-map", "(All (K V C) (case-> (-> (HashTable K V) (-> K V C) (Listof C)) (-> (HashTable K V) (-> K V C) Any (Listof C)) \
         (-> HashTableTop (-> Any Any C) (Listof C)) (-> HashTableTop (-> Any Any C) Any (Listof C))))"),
    typed("hash-for-each", "(All (K V C) (case-> (-> (HashTable K V) (-> K V C) Void) (-> (HashTable K V) (-> K V C) Any (U Void C)) \
         (-> HashTableTop (-> Any Any C) Void) (-> HashTableTop (-> Any Any C) Any (U Void C))))"),
    typed("make-immutable-hasheqv", IMMUTABLE),
    typed("make-weak-hash", MUTABLE),
    typed("make-weak-hasheqv", MUTABLE),
    typed("make-weak-hasheq", MUTABLE),
    typed("hash-clear", "(All (K V) (case-> (-> (HashTable K V) (Immutable-HashTable K V)) (-> HashTableTop (Immutable-HashTable Any Any))))"),
    typed("hash-set*", "(All (K V) (-> (HashTable K V) K V (Immutable-HashTable K V)))").refined(|args| refine::hash_set(args, false)),
    typed("hash-set*!", "(All (K V) (-> (HashTable K V) K V Void))").refined(|args| refine::hash_set(args, true)),
];
