//! Booleans, kinds of value, equality, and procedures on procedures.

use crate::calculus::Constant;
use crate::library::Equality::{Eq, Equal, Eqv};
use crate::library::refinements::{application, equality, lists};
use crate::library::signature::{Signature, typed};

const COMPARISON: &str = "(-> Any Any Boolean)";
const IDENTITY: &str = "(All (A) (-> ([x : A]) A #:+ (! x False) #:- (: x False) #:object x))";
const COMPOSITION: &str = "(All (A B C) (-> (-> B C) (-> A B) (-> A C)))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    Signature::constant("true", "True", || Constant::Boolean(true)),
    Signature::constant("false", "False", || Constant::Boolean(false)),
    Signature::constant("eof", "EOF", || Constant::Eof),
    typed("not", "(-> Any Boolean : False)"),
    typed("false?", "(-> Any Boolean : False)"),
    typed("boolean?", "(-> Any Boolean : Boolean)"),
    typed("procedure?", "(-> Any Boolean : Procedure)"),
    typed("void?", "(-> Any Boolean : Void)"),
    typed("eof-object?", "(-> Any Boolean : EOF)"),
    typed("void", "(-> Any * Void)"),
    typed("boolean=?", "(-> Boolean Boolean Boolean)"),
    typed("xor", "(-> Any Any Any)"),
    typed("eq?", COMPARISON).refined(|args| equality::comparison(Eq, args)),
    typed("eqv?", COMPARISON).refined(|args| equality::comparison(Eqv, args)),
    typed("equal?", COMPARISON).refined(|args| equality::comparison(Equal, args)),
    typed("identity", IDENTITY),
    typed("values", IDENTITY).refined(lists::values),
    typed("call-with-values", "(All (B A) (-> (-> A) (-> A B) B))").refined(application::call_with_values),
    typed("apply", "(All (A B) (-> (-> A * B) (Listof A) B))").refined(application::apply),
    typed("const", "(All (A) (-> A (-> Any * A)))"),
    typed("compose", COMPOSITION),
    typed("compose1", COMPOSITION),
    typed("negate", "(All (A B) (case-> (-> (-> A Any : B) (-> A Boolean : #:+ (! B) #:- B)) (-> (-> A Any) (-> A Boolean)) \
         (-> (-> A B Any) (-> A B Boolean)) (-> (-> Any) (-> Boolean))))").refined(application::negate),
    typed("immutable?", "(-> Any Boolean : #:+ (! Mutable-HashTableTop) #:- (! (Immutable-HashTable Any Any)))"),
    typed("equal-hash-code", "(-> Any Fixnum)"),
    typed("eq-hash-code", "(-> Any Fixnum)"),
];
