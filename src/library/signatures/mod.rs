//! The signatures of the primitives that are not about numbers.

pub mod accessors;
mod basics;
mod bytes;
mod cells;
mod characters;
mod combinatorics;
mod control;
mod errors;
mod files;
mod forms;
mod kinds;
mod lists;
mod output;
mod ports;
mod regexps;
mod searches;
mod sequences;
mod sets;
mod splitting;
mod strings;
mod tables;
mod traversals;
mod vectors;

use super::signature::Signature;

pub const GROUPS: &[&[Signature]] = &[
    basics::SIGNATURES,
    lists::SIGNATURES,
    traversals::SIGNATURES,
    searches::SIGNATURES,
    combinatorics::SIGNATURES,
    strings::SIGNATURES,
    characters::SIGNATURES,
    vectors::SIGNATURES,
    tables::SIGNATURES,
    sequences::SIGNATURES,
    output::SIGNATURES,
    errors::SIGNATURES,
    forms::SIGNATURES,
    control::SIGNATURES,
    bytes::SIGNATURES,
    sets::SIGNATURES,
    cells::SIGNATURES,
    ports::SIGNATURES,
    files::SIGNATURES,
    regexps::SIGNATURES,
    splitting::SIGNATURES,
    kinds::SIGNATURES,
];
