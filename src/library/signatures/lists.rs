//! Building lists and taking them apart.

use crate::calculus::Constant;
use crate::library::refinements::lists as refine;
use crate::library::signature::{Signature, typed};

const IS_PAIR: &str = "(-> Any Boolean : (Pairof Any Any))";
const IS_NULL: &str = "(-> Any Boolean : Null)";
const SLICE: &str = "(All (A) (-> (Listof A) Integer (Listof A)))";
const SPLIT: &str = "(All (A) (-> (Listof A) Integer (Values (Listof A) (Listof A))))";

/// The signature of `second` or one of its kin. `$before` are the types of the elements before it.
macro_rules! ordinal {
    ($name:literal, $($before:ident)+, $object:literal) => {
        typed(
            $name,
            concat!(
                "(All (", stringify!($($before)+), " R T) (case-> (-> ([p : (List* ", stringify!($($before)+),
                " R (Listof T))]) R #:object ", $object, ") (-> ([p : (Listof A)]) A #:object ", $object, ")))"
            ),
        )
    };
}

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    Signature::constant("null", "Null", || Constant::Null),
    Signature::constant("empty", "Null", || Constant::Null),
    typed("pair?", IS_PAIR),
    typed("cons?", IS_PAIR),
    typed("null?", IS_NULL),
    typed("empty?", IS_NULL),
    typed("list?", "(-> Any Boolean : (Listof Any))"),
    typed("cons", "(All (A B) (case-> (-> A B (Pairof A B)) (-> A (Listof A) (Listof A))))"),
    typed("%cons", "(All (A) (-> A (Listof A) (Listof A)))"),
    typed("list", "(All (A) (-> A * (Listof A)))").refined(refine::list),
    typed("list*", "(All (A B) (-> A B (Pairof A B)))").refined(refine::list_star),
    typed("make-list", "(All (A) (-> Integer A (Listof A)))"),
    typed("length", "(All (A) (-> ([l : (Listof A)]) Index #:object (length l)))"),
    typed("first", "(All (A B) (case-> (-> ([p : (Pairof A (Listof B))]) A #:object (car p)) (-> ([p : (Listof A)]) A #:object (car p))))"),
    typed("rest", "(All (A B) (case-> (-> ([p : (Pairof A (Listof B))]) (Listof B) #:object (cdr p)) (-> ([p : (Listof A)]) (Listof A) #:object (cdr p))))").refined(refine::rest),
    ordinal!("second", A, "(car (cdr p))"),
    ordinal!("third", A B, "(car (cdr (cdr p)))"),
    ordinal!("fourth", A B C, "(car (cdr (cdr (cdr p))))"),
    ordinal!("fifth", A B C D, "(car (cdr (cdr (cdr (cdr p)))))"),
    ordinal!("sixth", A B C D E, "(car (cdr (cdr (cdr (cdr (cdr p))))))"),
    ordinal!("seventh", A B C D E F, "(car (cdr (cdr (cdr (cdr (cdr (cdr p)))))))"),
    ordinal!("eighth", A B C D E F G, "(car (cdr (cdr (cdr (cdr (cdr (cdr (cdr p))))))))"),
    ordinal!("ninth", A B C D E F G H, "(car (cdr (cdr (cdr (cdr (cdr (cdr (cdr (cdr p)))))))))"),
    ordinal!("tenth", A B C D E F G H I, "(car (cdr (cdr (cdr (cdr (cdr (cdr (cdr (cdr (cdr p))))))))))"),
    typed("last-pair", "(All (A) (-> (Listof A) (List A)))"),
    typed("last", "(All (A) (-> (Listof A) A))"),
    typed("list-ref", "(All (A) (-> (Listof A) Integer A))").refined(refine::list_ref),
    typed("list-tail", SLICE),
    typed("list-set", "(All (A B) (-> (Listof A) Integer B (Listof (U A B))))"),
    typed("take", SLICE),
    typed("drop", SLICE),
    typed("split-at", SPLIT),
    typed("take-right", SLICE),
    typed("drop-right", SLICE),
    typed("split-at-right", SPLIT),
    typed("reverse", "(All (A) (-> (Listof A) (Listof A)))").refined(refine::reverse),
    typed("append", "(All (A) (case-> (-> (Pairof A (Listof A)) (Listof A) * (Pairof A (Listof A))) (-> (Listof A) * (Listof A))))").refined(refine::append),
    typed("append*", "(All (A) (-> (Listof (Listof A)) (Listof A)))"),
    typed("flatten", "(-> Any (Listof Any))"),
    typed("add-between", "(All (A B) (case-> (-> (Listof A) B (Listof (U A B))) (->* ((Listof A) B) (#:before-last B) (Listof (U A B)))))"),
];
