//! Raising errors.

use crate::library::signature::{Signature, typed};

const ERROR: &str =
    "(case-> (-> Symbol Nothing) (-> String Any * Nothing) (-> Symbol String Any * Nothing))";
const BLAME: &str =
    "(case-> (-> Symbol String Any Nothing) (-> Symbol String Integer Any * Nothing))";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("error", ERROR),
    typed("raise-user-error", ERROR),
    typed("%fail", "(-> String Any * Nothing)"),
    typed("raise", "(case-> (-> Any Nothing) (-> Any Any Nothing))"),
    typed("raise-argument-error", BLAME),
    typed("raise-result-error", BLAME),
    typed("raise-type-error", BLAME),
    typed("raise-arguments-error", "(-> Symbol String Any * Nothing)"),
    typed("raise-mismatch-error", "(-> Symbol String Any Any * Nothing)"),
    typed("raise-range-error", "(->* (Symbol String String Integer Any Integer Integer) ((U False Integer)) Nothing)"),
];
