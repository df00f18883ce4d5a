//! Byte strings, and writes to strings of both kinds.

use crate::library::signature::{Signature, typed};

const ORDER: &str = "(-> Bytes Bytes * Boolean)";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("string-set!", "(-> String Integer Char Void)").writing_strings(),
    typed("string-fill!", "(-> String Char Void)").writing_strings(),
    typed("string-copy!", "(->* (String Integer String) (Integer Integer) Void)").writing_strings(),
    typed("bytes?", "(pred Bytes)"),
    typed("bytes", "(-> Integer * Bytes)"),
    typed("make-bytes", "(->* (Integer) (Integer) Bytes)"),
    typed("list->bytes", "(-> (Listof Integer) Bytes)"),
    typed("bytes->list", "(-> Bytes (Listof Byte))"),
    typed("bytes-length", "(-> Bytes Index)"),
    typed("bytes-ref", "(-> Bytes Integer Byte)"),
    typed("bytes-set!", "(-> Bytes Integer Integer Void)"),
    typed("bytes-fill!", "(-> Bytes Integer Void)"),
    typed("bytes-copy!", "(->* (Bytes Integer Bytes) (Integer Integer) Void)"),
    typed("bytes-copy", "(-> Bytes Bytes)"),
    typed("subbytes", "(->* (Bytes Integer) (Integer) Bytes)"),
    typed("bytes-append", "(-> Bytes * Bytes)"),
    typed("bytes=?", ORDER),
    typed("bytes<?", ORDER),
    typed("bytes>?", ORDER),
    typed("string->bytes/utf-8", "(->* (String) ((U False Integer) Integer Integer) Bytes)"),
    typed("bytes->string/utf-8", "(->* (Bytes) ((U False Char) Integer Integer) String)"),
];
