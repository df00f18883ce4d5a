//! The characters of which Rust's Unicode tables and each Racket's say the same.

use super::Value;

/// Old and closed parts of Latin, Greek, Cyrillic, punctuation, mathematics and Han.
/// Newer versions of Unicode assign other characters, and give old ones new cases.
pub fn is_settled(char: char) -> bool {
    matches!(
        u32::from(char),
        0..=0x17f | 0x391..=0x3c9 | 0x400..=0x45f | 0x2010..=0x2027 | 0x2190..=0x22ff | 0x4e00..=0x9fa5
    )
}

impl Value {
    /// Whether this is a character or a string on which Racket's tables may differ.
    pub(super) fn has_unsettled_characters(&self) -> bool {
        match self {
            Self::Char(char) => !is_settled(*char),
            Self::String(text) => !text.chars().iter().copied().all(is_settled),
            _ => false,
        }
    }
}
