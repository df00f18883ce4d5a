//! Rearrangements of and selections from lists.

use crate::library::refinements::lists as refine;
use crate::library::signature::{Signature, typed};

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("sort", "(All (A B) (case-> (-> (Listof A) (-> A A Boolean) (Listof A)) \
        (->* ((Listof A) (-> B B Boolean) #:key (-> A B)) (#:cache-keys? Any) (Listof A)) \
        (->* ((Listof A) (-> A A Boolean)) (#:key False #:cache-keys? Any) (Listof A))))"),
    typed("shuffle", "(All (A) (-> (Listof A) (Listof A)))"),
    typed("cartesian-product", "(All (A B) (-> (Listof A) (Listof B) (Listof (List A B))))").refined(refine::cartesian_product),
    typed("permutations", "(All (A) (-> (Listof A) (Listof (Listof A))))"),
    typed("combinations", "(All (A) (case-> (-> (Listof A) (Listof (Listof A))) (-> (Listof A) Natural (Listof (Listof A)))))"),
];
