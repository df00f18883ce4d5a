//! Calling a procedure on each element of one list or several.

use crate::library::refinements::traversals as refine;
use crate::library::signature::{Signature, typed};

const FOLD: &str = "(All (A B C D) (case-> (-> (-> A B B) B (Listof A) B) (-> (-> A B C C) C (Listof A) (Listof B) C) \
    (-> (-> A B C D D) D (Listof A) (Listof B) (Listof C) D)))";
const EXTREME: &str = "(All (A) (-> (-> A Real) (Listof A) A))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("map", "(All (C A B) (case-> (-> (-> A C) (Pairof A (Listof A)) (Pairof C (Listof C))) (-> (-> A C) (Listof A) (Listof C)) \
         (-> (-> A B C) (Listof A) (Listof B) (Listof C))))").refined(refine::map),
    typed("for-each", "(All (A B) (case-> (-> (-> A Any) (Listof A) Void) (-> (-> A B Any) (Listof A) (Listof B) Void)))").refined(refine::for_each),
    typed("andmap", "(All (A C D B) (case-> \
         (-> ([f : (-> A C : D)] [l : (Listof A)]) (U True C) #:+ (: l (Listof D)) #:- (! l (Listof D))) \
         (-> (-> A C) (Listof A) (U True C)) (-> (-> A B C) (Listof A) (Listof B) (U True C))))").refined(refine::andmap),
    typed("ormap", "(All (A C B) (case-> (-> (-> A C) (Listof A) (U False C)) (-> (-> A B C) (Listof A) (Listof B) (U False C))))").refined(refine::ormap),
    typed("foldl", FOLD).refined(refine::fold),
    typed("foldr", FOLD).refined(refine::fold),
    typed("filter-map", "(All (C A B) (case-> (-> (-> A (U False C)) (Listof A) (Listof C)) (-> (-> A B (U False C)) (Listof A) (Listof B) (Listof C))))").refined(refine::filter_map),
    typed("append-map", "(All (C A B) (case-> (-> (-> A (Listof C)) (Listof A) (Listof C)) (-> (-> A B (Listof C)) (Listof A) (Listof B) (Listof C))))").refined(refine::append_map),
    typed("count", "(All (A B) (case-> (-> (-> A Any) (Listof A) Index) (-> (-> A B Any) (Listof A) (Listof B) Index)))").refined(refine::count),
    typed("filter", "(All (A B) (case-> (-> (-> A Any : #:+ B) (Listof A) (Listof B)) (-> (-> A Any) (Listof A) (Listof A))))"),
    typed("filter-not", "(All (A) (-> (-> A Any) (Listof A) (Listof A)))"),
    typed("partition", "(All (A B) (case-> (-> (-> B Any : #:+ A) (Listof B) (Values (Listof A) (Listof B))) \
         (-> (-> A Any) (Listof A) (Values (Listof A) (Listof A)))))"),
    typed("argmax", EXTREME),
    typed("argmin", EXTREME),
    typed("build-list", "(All (A) (-> Integer (-> Index A) (Listof A)))"),
    typed("list-update", "(All (A B) (-> (Listof A) Integer (-> A B) (Listof (U A B))))"),
    typed("remf*", "(All (A) (-> (-> A Any) (Listof A) (Listof A)))"),
];
