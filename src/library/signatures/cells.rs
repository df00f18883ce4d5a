//! Mutable pairs, flvectors and fxvectors.
//!
//! Like `car`, an operation on a mutable pair may meet the end of a list, and then raises.

use crate::library::signature::{Signature, typed};

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("mcons", "(All (A B) (-> A B (MPairof A B)))"),
    typed("mcar", "(All (A B) (-> (U Null (MPairof A B #:write Nothing Nothing)) A))"),
    typed("mcdr", "(All (A B) (-> (U Null (MPairof A B #:write Nothing Nothing)) B))"),
    typed("set-mcar!", "(All (A B) (-> (U Null (MPairof Any B #:write A Nothing)) A Void))"),
    typed("set-mcdr!", "(All (A B) (-> (U Null (MPairof A Any #:write Nothing B)) B Void))"),
    typed("flvector", "(-> Float * FlVector)"),
    typed("make-flvector", "(->* (Integer) (Float) FlVector)"),
    typed("flvector-length", "(-> FlVector Index)"),
    typed("flvector-ref", "(-> FlVector Integer Float)"),
    typed("flvector-set!", "(-> FlVector Integer Float Void)"),
    typed("flvector-copy", "(->* (FlVector) (Integer Integer) FlVector)"),
    typed("in-flvector", "(->* (FlVector) (Integer (U False Integer) Integer) (Sequenceof Float))"),
    typed("fxvector", "(-> Fixnum * FxVector)"),
    typed("make-fxvector", "(->* (Integer) (Fixnum) FxVector)"),
    typed("fxvector-length", "(-> FxVector Index)"),
    typed("fxvector-ref", "(-> FxVector Integer Fixnum)"),
    typed("fxvector-set!", "(-> FxVector Integer Fixnum Void)"),
    typed("fxvector-copy", "(->* (FxVector) (Integer Integer) FxVector)"),
    typed("in-fxvector", "(->* (FxVector) (Integer (U False Integer) Integer) (Sequenceof Fixnum))"),
];
