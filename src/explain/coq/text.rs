//! The only way by which a user's text enters a certificate.

use super::{MOST_CHARACTERS, NoCertificate, Written};

/// A Coq string of printable ASCII, different for different texts.
///
/// ```text
/// a"b    is written  "a\u{22}b"
/// (* λ   is written  "(\u{2a} \u{3bb}"
/// ```
pub fn string(text: &str) -> Written {
    let mut escaped = String::new();
    let mut previous = ' ';
    for character in text.chars() {
        let is_plain = matches!(character, ' '..='~') && !matches!(character, '"' | '\\');
        if is_plain && !matches!((previous, character), ('(', '*') | ('*', ')')) {
            escaped.push(character);
        } else {
            escaped.extend(character.escape_unicode());
        }
        previous = character;
    }
    Ok(format!("\"{}\"", short(escaped)?))
}

pub fn short(literal: String) -> Written {
    if literal.len() > MOST_CHARACTERS {
        return Err(NoCertificate::LongConstant);
    }
    Ok(literal)
}

/// A comment for the reader, cut short if it is long.
pub fn comment(text: &str) -> Written {
    let start: String = text.chars().take(200).collect();
    let cut = if start.len() < text.len() { "..." } else { "" };
    Ok(format!("(* {}{cut} *)", string(&start)?))
}
