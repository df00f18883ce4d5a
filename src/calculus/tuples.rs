//! `(Vector A B)`: vectors of one length, whose cells each have a type of their own.

use super::{Constructor, Type, TypeKind};

/// The longest literal, or call of `vector`, that gets a type for each element.
pub const MAX_TUPLE_LENGTH: usize = 32;

impl Type {
    /// For each cell, the type that reads give and the type that writes take.
    pub fn tuple(reads: &[Self], writes: &[Self]) -> Self {
        Self::data(Constructor::Tuple(reads.len()), [reads, writes].concat())
    }

    pub fn as_tuple(&self) -> Option<(&[Self], &[Self])> {
        match self.kind() {
            TypeKind::Data(Constructor::Tuple(length), args) => args.split_at_checked(*length),
            _ => None,
        }
    }

    /// S-Tuple: at an unknown index, a read gives what any cell holds, and a write must suit all.
    pub fn tuple_as_vectorof(&self) -> Option<Self> {
        let (reads, writes) = self.as_tuple()?;
        let cell = [
            Self::union(reads.to_vec()),
            Self::intersection(writes.to_vec()),
        ];
        Some(Self::data(Constructor::Vector, cell.into()))
    }
}
