//! What derived forms use to say that Racket's own run may differ.

use crate::library::signature::{Signature, typed};

pub const SIGNATURES: &[Signature] = &[
    typed("%exposed", "(All (A) (-> A A))"),
    typed("%unspecified", "(-> Void)"),
    typed("%property", "(-> Void)"),
];
