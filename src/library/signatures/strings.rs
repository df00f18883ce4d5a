//! Making, reading and comparing strings.

use crate::calculus::Atoms;
use crate::library::refinements::equality::comparison_within;
use crate::library::signature::{Signature, typed};

const CONVERSION: &str = "(-> String String)";
const RELATION: &str = "(-> String String Boolean)";
const ORDER: &str = "(-> String String String * Boolean)";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("string?", "(-> Any Boolean : String)"),
    typed("non-empty-string?", "(-> Any Boolean : #:+ String)"),
    typed("string-length", "(-> String Index)"),
    typed("string-ref", "(-> String Integer Char)"),
    typed("substring", "(case-> (-> String Integer String) (-> String Integer Integer String))"),
    typed("string", "(-> Char * String)"),
    typed("make-string", "(case-> (-> Integer String) (-> Integer Char String))"),
    typed("build-string", "(-> Integer (-> Index Char) String)"),
    typed("string-copy", CONVERSION),
    typed("string->immutable-string", CONVERSION),
    typed("string->list", "(-> String (Listof Char))"),
    typed("list->string", "(-> (Listof Char) String)"),
    typed("string-append", "(-> String * String)"),
    typed("string-append*", "(case-> (-> (Listof String) String) (-> String (Listof String) String))"),
    typed("string-contains?", RELATION),
    typed("string-prefix?", RELATION),
    typed("string-suffix?", RELATION),
    typed("string-upcase", CONVERSION),
    typed("string-downcase", CONVERSION),
    typed("string-titlecase", CONVERSION),
    typed("string=?", ORDER).refined(|args| comparison_within(Atoms::STRING, args)),
    typed("string<?", ORDER),
    typed("string>?", ORDER),
    typed("string<=?", ORDER),
    typed("string>=?", ORDER),
    typed("string-ci=?", ORDER),
    typed("string-ci<?", ORDER),
    typed("string-ci>?", ORDER),
    typed("string-ci<=?", ORDER),
    typed("string-ci>=?", ORDER),
    typed("string-append-immutable", "(-> String * String)"),
];
