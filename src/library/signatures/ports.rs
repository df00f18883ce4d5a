//! Reading from ports, and ports on strings.

use crate::library::signature::{Signature, typed};

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("open-input-string", "(->* (String) (Any) Input-Port)"),
    typed("open-output-string", "(->* () (Any) Output-Port)"),
    typed("get-output-string", "(-> Output-Port String)"),
    typed("with-output-to-string", "(-> (-> AnyValues) String)"),
    typed("call-with-output-string", "(-> (-> Output-Port AnyValues) String)"),
    typed("with-input-from-string", "(All (A) (-> String (-> A) A))"),
    typed("call-with-input-string", "(All (A) (-> String (-> Input-Port A) A))"),
    typed("read-char", "(->* () (Input-Port) (U Char EOF))"),
    typed("peek-char", "(->* () (Input-Port Integer) (U Char EOF))"),
    typed("read-line", "(->* () (Input-Port Symbol) (U String EOF))"),
    typed("read-string", "(->* (Integer) (Input-Port) (U String EOF))"),
    typed("port->string", "(->* () (Input-Port) String)"),
    typed("port->lines", "(->* () (Input-Port) (Listof String))"),
    typed("in-lines", "(->* () (Input-Port Symbol) (Sequenceof String))"),
    typed("read", "(->* () (Input-Port) Any)"),
    typed("read-byte", "(->* () (Input-Port) (U Byte EOF))"),
    typed("read-bytes", "(->* (Integer) (Input-Port) (U Bytes EOF))"),
    typed("write-byte", "(->* (Integer) (Output-Port) Void)"),
    typed("write-bytes", "(->* (Bytes) (Output-Port Integer Integer) Index)"),
    typed("open-input-bytes", "(->* (Bytes) (Any) Input-Port)"),
    typed("close-input-port", "(-> Input-Port Void)"),
    typed("close-output-port", "(-> Output-Port Void)"),
    typed("pretty-print", "(->* (Any) (Output-Port (U Zero One)) Void)"),
];
