//! The primitives on numbers.

use super::Row;

pub(super) const GROUPS: &[&[Row]] = &[];
