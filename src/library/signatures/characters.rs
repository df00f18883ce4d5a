//! Characters, symbols and keywords.

use crate::calculus::Atoms;
use crate::library::refinements::equality::comparison_within;
use crate::library::signature::{Signature, typed};

const ORDER: &str = "(-> Char Char Char * Boolean)";
const CLASS: &str = "(-> Char Boolean)";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("char?", "(-> Any Boolean : Char)"),
    typed("char->integer", "(-> Char Index)"),
    typed("integer->char", "(-> Integer Char)"),
    typed("char=?", ORDER),
    typed("char<?", ORDER),
    typed("char>?", ORDER),
    typed("char<=?", ORDER),
    typed("char>=?", ORDER),
    typed("char-ci=?", ORDER),
    typed("char-alphabetic?", CLASS),
    typed("char-numeric?", CLASS),
    typed("char-whitespace?", CLASS),
    typed("char-upper-case?", CLASS),
    typed("char-lower-case?", CLASS),
    typed("char-punctuation?", CLASS),
    typed("char-symbolic?", CLASS),
    typed("char-upcase", "(-> Char Char)"),
    typed("char-downcase", "(-> Char Char)"),
    typed("symbol?", "(-> Any Boolean : Symbol)"),
    typed("symbol->string", "(-> Symbol String)"),
    typed("string->symbol", "(-> String Symbol)"),
    typed("symbol=?", "(-> Symbol Symbol Boolean)").refined(|args| comparison_within(Atoms::SYMBOL, args)),
    typed("symbol<?", "(-> Symbol Symbol Symbol * Boolean)"),
    typed("keyword?", "(-> Any Boolean : Keyword)"),
    typed("keyword->string", "(-> Keyword String)"),
    typed("string->keyword", "(-> String Keyword)"),
    typed("char-ci<?", ORDER),
    typed("char-ci>?", ORDER),
    typed("char-ci<=?", ORDER),
    typed("char-ci>=?", ORDER),
    typed("char-blank?", CLASS),
    typed("char-iso-control?", CLASS),
    typed("keyword<?", "(-> Keyword Keyword * Boolean)"),
    typed("gensym", "(->* () ((U String Symbol)) Symbol)"),
];
