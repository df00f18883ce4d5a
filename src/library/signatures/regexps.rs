//! Regular expressions.

use crate::library::signature::{Signature, typed};

/// The cases of a search that gives strings, and of one that gives byte strings.
/// The pieces follow the pattern and the input, and that result type stands between them.
macro_rules! on_text_and_bytes {
    ($first:literal $($piece:literal)*) => {
        concat!(
            "(case-> (->* ((U String Regexp) Path-String) ", $first, $("String", $piece,)* ")",
            " (->* ((U Bytes Byte-Regexp) (U Path-String Bytes Input-Port)) ", $first, $("Bytes", $piece,)* ")",
            " (->* ((U String Regexp Bytes Byte-Regexp) (U Bytes Input-Port)) ", $first, $("Bytes", $piece,)* "))"
        )
    };
}

/// A procedure receives `#f` for a group that took no part in the match.
const REPLACE: &str = "(case-> \
    (-> (U String Regexp) String (U String (-> String (U False String) * String)) String) \
    (-> (U Bytes Byte-Regexp) (U String Bytes) (U String Bytes (-> Bytes (U False Bytes) * Bytes)) Bytes) \
    (-> (U String Regexp Bytes Byte-Regexp) Bytes (U String Bytes (-> Bytes (U False Bytes) * Bytes)) Bytes))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("regexp", "(-> String Regexp)"),
    typed("pregexp", "(-> String PRegexp)"),
    typed("byte-regexp", "(-> Bytes Byte-Regexp)"),
    typed("byte-pregexp", "(-> Bytes Byte-PRegexp)"),
    typed("regexp-quote", "(case-> (->* (String) (Any) String) (->* (Bytes) (Any) Bytes))"),
    typed("regexp-match?", "(->* ((U String Bytes Regexp Byte-Regexp) (U Path-String Bytes Input-Port)) (Integer (U False Integer) (U False Output-Port) Bytes) Boolean)"),
    typed("regexp-match-exact?", "(-> (U String Bytes Regexp Byte-Regexp) (U Path-String Bytes) Boolean)"),
    typed("regexp-match", on_text_and_bytes!("(Integer (U False Integer) (U False Output-Port) Bytes) (U False (Pairof " " (Listof (U False " "))))")),
    typed("regexp-match-positions", "(->* ((U String Bytes Regexp Byte-Regexp) (U Path-String Bytes Input-Port)) (Integer (U False Integer) (U False Output-Port) Bytes) \
        (U False (Pairof (Pairof Index Index) (Listof (U False (Pairof Index Index))))))"),
    typed("regexp-match*", on_text_and_bytes!("(Integer (U False Integer) Bytes) (Listof " ")")),
    typed("regexp-split", on_text_and_bytes!("(Integer (U False Integer) Bytes) (Pairof " " (Listof " "))")),
    typed("regexp-replace", REPLACE),
    typed("regexp-replace*", REPLACE),
];
