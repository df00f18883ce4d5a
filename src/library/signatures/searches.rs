//! Finding, removing and grouping the elements of a list.

use crate::library::Equality::{Eq, Equal, Eqv};
use crate::library::refinements::equality::membership;
use crate::library::signature::{Signature, typed};

const MEMBER: &str = "(All (A) (-> Any (Listof A) (U False (Pairof A (Listof A)))))";
const ASSOCIATION: &str = "(All (A B) (-> Any (Listof (Pairof A B)) (U False (Pairof A B))))";
const REMOVE: &str = "(All (A) (-> Any (Listof A) (Listof A)))";
const REMOVE_ALL: &str = "(All (A B) (-> (Listof A) (Listof B) (Listof B)))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("member", "(All (A B) (case-> (-> Any (Listof A) (U False (Pairof A (Listof A)))) (-> B (Listof A) (-> B A Any) (U False (Pairof A (Listof A))))))").refined(|args| membership(Equal, args)),
    typed("memv", MEMBER).refined(|args| membership(Eqv, args)),
    typed("memq", MEMBER).refined(|args| membership(Eq, args)),
    typed("memf", "(All (A) (-> (-> A Any) (Listof A) (U False (Pairof A (Listof A)))))"),
    typed("findf", "(All (A) (-> (-> A Any) (Listof A) (U False A)))"),
    typed("assoc", "(All (A B C) (case-> (-> Any (Listof (Pairof A B)) (U False (Pairof A B))) (-> C (Listof (Pairof A B)) (-> C A Any) (U False (Pairof A B)))))"),
    typed("assv", ASSOCIATION),
    typed("assq", ASSOCIATION),
    typed("assf", "(All (A B) (-> (-> A Any) (Listof (Pairof A B)) (U False (Pairof A B))))"),
    typed("remove", "(All (A) (case-> (-> Any (Listof A) (Listof A)) (-> A (Listof A) (-> A A Any) (Listof A))))"),
    typed("remv", REMOVE),
    typed("remq", REMOVE),
    typed("remf", "(All (A) (-> (-> A Any) (Listof A) (Listof A)))"),
    typed("remove*", "(All (A B) (case-> (-> (Listof A) (Listof B) (Listof B)) (-> (Listof A) (Listof B) (-> A B Any) (Listof B))))"),
    typed("remv*", REMOVE_ALL),
    typed("remq*", REMOVE_ALL),
    typed("index-of", "(All (A B) (case-> (-> (Listof A) Any (U False Index)) (-> (Listof A) B (-> A B Any) (U False Index))))"),
    typed("index-where", "(All (A) (-> (Listof A) (-> A Any) (U False Index)))"),
    typed("takef", "(All (A B) (case-> (-> (Listof A) (-> A Any : #:+ B) (Listof B)) (-> (Listof A) (-> A Any) (Listof A))))"),
    typed("dropf", "(All (A) (-> (Listof A) (-> A Any) (Listof A)))"),
    typed("splitf-at", "(All (A B) (case-> (-> (Listof A) (-> A Any : #:+ B) (Values (Listof B) (Listof A))) (-> (Listof A) (-> A Any) (Values (Listof A) (Listof A)))))"),
    typed("remove-duplicates", "(All (A B) (case-> (-> (Listof A) (Listof A)) (-> (Listof A) (-> A A Any) (Listof A)) \
        (->* ((Listof A) #:key (-> A B)) ((-> B B Any)) (Listof A)) (->* ((Listof A) #:key False) ((-> A A Any)) (Listof A))))"),
    typed("check-duplicates", "(All (A B C) (case-> (-> (Listof A) (U False A)) (-> (Listof A) (-> A A Any) (U False A)) \
        (->* ((Listof A) #:key (-> A B)) ((-> B B Any)) (U False A)) (->* ((Listof A) #:default (-> C)) ((-> A A Any)) (U A C)) \
        (->* ((Listof A) #:key (-> A B) #:default (-> C)) ((-> B B Any)) (U A C))))"),
    typed("group-by", "(All (A B) (case-> (-> (-> A B) (Listof A) (Listof (Listof A))) (-> (-> A B) (Listof A) (-> B B Any) (Listof (Listof A)))))"),
    typed("indexes-of", "(All (A B) (case-> (-> (Listof A) Any (Listof Index)) (-> (Listof A) B (-> A B Any) (Listof Index))))"),
    typed("indexes-where", "(All (A) (-> (Listof A) (-> A Any) (Listof Index)))"),
    typed("list-prefix?", "(All (A B) (->* ((Listof A) (Listof B)) ((-> A B Any)) Boolean))"),
];
