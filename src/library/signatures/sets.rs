//! Immutable sets. As in Typed Racket, most operations also take lists.

use crate::library::signature::{Signature, typed};

/// One case for sets and one for lists, whose constructor stands between the pieces.
macro_rules! on_sets_and_lists {
    ($first:literal $($piece:literal)*) => {
        concat!("(All (A) (case-> ", $first, $("Setof", $piece,)* " ", $first, $("Listof", $piece,)* "))")
    };
}

const GATHER: &str = "(All (A) (-> A * (Setof A)))";
const FROM_LIST: &str = "(All (A) (-> (Listof A) (Setof A)))";
const COMBINATION: &str = on_sets_and_lists!("(-> (" " A) (" " A) * (" " A))");
const RELATION: &str = on_sets_and_lists!("(-> (" " A) (" " A) Boolean)");

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("set", GATHER),
    typed("seteqv", GATHER),
    typed("seteq", GATHER),
    typed("list->set", FROM_LIST),
    typed("list->seteqv", FROM_LIST),
    typed("list->seteq", FROM_LIST),
    typed("set->list", "(All (A) (-> (U (Listof A) (Setof A)) (Listof A)))"),
    typed("in-set", "(All (A) (-> (Setof A) (Sequenceof A)))"),
    typed("set-count", "(All (A) (-> (U (Listof A) (Setof A)) Index))"),
    typed("set-empty?", "(All (A) (-> (U (Listof A) (Setof A)) Boolean))"),
    typed("set-member?", "(All (A) (-> (U (Listof A) (Setof A)) Any Boolean))"),
    typed("set-first", "(All (A) (-> (U (Listof A) (Setof A)) A))"),
    typed("set-rest", on_sets_and_lists!("(-> (" " A) (" " A))")),
    typed("set-add", on_sets_and_lists!("(-> (" " A) A (" " A))")),
    typed("set-remove", on_sets_and_lists!("(-> (" " A) Any (" " A))")),
    typed("set-union", COMBINATION),
    typed("set-intersect", "(All (A B) (case-> (-> (Setof A) (Setof B) * (Setof (U A B))) (-> (Listof A) (Listof B) * (Listof (U A B)))))"),
    typed("set-symmetric-difference", COMBINATION),
    typed("set-subtract", "(All (A B) (case-> (-> (Setof A) (Setof B) * (Setof A)) (-> (Listof A) (Listof B) * (Listof A))))"),
    typed("subset?", RELATION),
    typed("proper-subset?", RELATION),
    typed("set=?", "(All (A B) (case-> (-> (Setof A) (Setof B) Boolean) (-> (Listof A) (Listof B) Boolean)))"),
    typed("set-map", "(All (A B) (-> (U (Listof A) (Setof A)) (-> A B) (Listof B)))"),
    typed("set-for-each", "(All (A B) (-> (U (Listof A) (Setof A)) (-> A B) Void))"),
];
