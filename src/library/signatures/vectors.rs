//! Boxes and vectors.

use crate::library::refinements::traversals as refine;
use crate::library::refinements::tuples;
use crate::library::signature::{Signature, typed};

const GATHER: &str = "(All (A) (-> A * (Vectorof A)))";
/// No write succeeds, so any may be tried, and the type is covariant.
const FREEZE: &str = "(All (A) (-> A * (Vectorof A #:write Any)))";
const SLICE: &str = "(All (A) (-> (Vectorof A) Integer (Vectorof A)))";
const EXTREME: &str = "(All (A) (-> (-> A Real) (Vectorof A #:write Nothing) A))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("box?", "(-> Any Boolean : BoxTop)"),
    typed("box", "(All (A) (-> A (Boxof A)))"),
    typed("unbox", "(All (A) (case-> (-> (Boxof A) A) (-> BoxTop Any)))"),
    typed("set-box!", "(All (A) (-> (Boxof A) A Void))"),
    typed("vector?", "(-> Any Boolean : VectorTop)"),
    typed("vector", GATHER).refined(tuples::vector),
    typed("vector-immutable", FREEZE).refined(tuples::vector_immutable),
    typed("make-vector", "(All (A) (case-> (-> Integer (Vectorof (U Zero A))) (-> Integer A (Vectorof A))))"),
    typed("build-vector", "(All (A) (-> Integer (-> Index A) (Vectorof A)))"),
    typed("vector-length", "(-> VectorTop Index)").refined(tuples::vector_length),
    typed("vector-ref", "(All (A) (case-> (-> (Vectorof A) Integer A) (-> VectorTop Integer Any)))").refined(tuples::vector_ref),
    typed("vector-set!", "(All (A) (-> (Vectorof A) Integer A Void))").refined(tuples::vector_set),
    typed("vector-fill!", "(All (A) (-> (Vectorof A) A Void))"),
    typed("vector->list", "(All (A) (case-> (-> (Vectorof A) (Listof A)) (-> VectorTop (Listof Any))))"),
    typed("list->vector", "(All (A) (-> (Listof A) (Vectorof A)))"),
    typed("vector-copy", "(All (A) (case-> (-> (Vectorof A) (Vectorof A)) (-> (Vectorof A) Integer (Vectorof A)) (-> (Vectorof A) Integer Integer (Vectorof A))))"),
    typed("vector-copy!", "(All (A) (case-> (-> (Vectorof A) Integer (Vectorof A) Void) (-> (Vectorof A) Integer (Vectorof A) Integer Void) \
         (-> (Vectorof A) Integer (Vectorof A) Integer Integer Void)))"),
    typed("vector->immutable-vector", "(All (A) (case-> (-> (Vectorof A) (Vectorof A #:write Any)) (-> VectorTop (Vectorof Any))))"),
    typed("vector-take", SLICE),
    typed("vector-drop", SLICE),
    typed("vector-append", "(All (A) (-> (Vectorof A) * (Vectorof A)))"),
    typed("vector-member", "(All (A) (-> Any (Vectorof A) (U False Index)))"),
    typed("vector-map", "(All (C A B) (case-> (-> (-> A C) (Vectorof A #:write Nothing) (Vectorof C)) \
         (-> (-> A B C) (Vectorof A #:write Nothing) (Vectorof B #:write Nothing) (Vectorof C))))").refined(refine::vector_map),
    typed("vector-count", "(All (A B) (case-> (-> (-> A Any) (Vectorof A) Index) (-> (-> A B Any) (Vectorof A) (Vectorof B) Index)))"),
    typed("vector-filter", "(All (A B) (case-> (-> (-> A Any : #:+ B) (Vectorof A) (Vectorof B)) (-> (-> A Any) (Vectorof A) (Vectorof A))))"),
    typed("vector-argmax", EXTREME),
    typed("vector-argmin", EXTREME),
    typed("vector-take-right", SLICE),
    typed("vector-drop-right", SLICE),
    typed("vector-filter-not", "(All (A B) (-> (-> A Any) (Vectorof A) (Vectorof A)))"),
    typed("vector-memq", "(All (A) (-> Any (Vectorof A) (U False Index)))"),
    typed("vector-memv", "(All (A) (-> Any (Vectorof A) (U False Index)))"),
    typed("vector-split-at", "(All (A) (-> (Vectorof A) Integer (Values (Vectorof A) (Vectorof A))))"),
];
