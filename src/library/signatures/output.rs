//! Writing to ports, and formatting.

use crate::library::signature::{Signature, typed};

const SHOW: &str = "(case-> (-> Any Void) (-> Any Output-Port Void))";
const PRINT: &str =
    "(case-> (-> Any Void) (-> Any Output-Port Void) (-> Any Output-Port (U Zero One) Void))";
const ON_PORT: &str = "(case-> (-> Void) (-> Output-Port Void))";
const PRINTF: &str = "(-> String Any * Void)";
const RENDER: &str = "(case-> (-> Any * String) \
    (->* () (#:separator String #:width (U Natural False) #:min-width Natural #:max-width (U Natural Positive-Float) \
    #:limit-marker String #:limit-prefix? Boolean #:align (U 'left 'center 'right) \
    #:pad-string String #:left-pad-string String #:right-pad-string String) #:rest Any String))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("output-port?", "(-> Any Boolean : Output-Port)"),
    typed("display", SHOW),
    typed("displayln", SHOW),
    typed("write", SHOW),
    typed("writeln", SHOW),
    typed("print", PRINT),
    typed("println", PRINT),
    typed("newline", ON_PORT),
    typed("flush-output", ON_PORT),
    typed("write-char", "(case-> (-> Char Void) (-> Char Output-Port Void))"),
    typed("write-string", "(case-> (-> String Index) (-> String Output-Port Index) (-> String Output-Port Integer Index) (-> String Output-Port Integer Integer Index))"),
    typed("printf", PRINTF),
    typed("eprintf", PRINTF),
    typed("fprintf", "(-> Output-Port String Any * Void)"),
    typed("format", "(-> String Any * String)"),
    typed("~a", RENDER),
    typed("~s", RENDER),
    typed("~v", RENDER),
    typed("~e", RENDER),
    typed("~.a", RENDER),
];
