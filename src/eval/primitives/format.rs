//! Racket's format strings. Types do not look inside them, so a bad one raises.

use crate::eval::print::{Style, abridge};
use crate::eval::{Fault, Value, World};

enum Piece {
    Literal(char),
    Hole(Directive),
}

#[derive(Clone, Copy)]
enum Directive {
    Whole(Style),
    Abridged(Style),
    Character,
    Radix(u32),
}

/// Fills the pattern, which is the first of `args`, with the others.
pub fn format(args: &[Value], world: &World) -> Result<String, Fault> {
    let (pieces, values) = (parse(&args[0].chars()?)?, &args[1..]);
    let holes = pieces
        .iter()
        .filter(|piece| matches!(piece, Piece::Hole(_)))
        .count();
    if holes != values.len() {
        let listed: String = values.iter().map(|value| format!(" {value}")).collect();
        let were = if values.is_empty() {
            ""
        } else {
            "; arguments were:"
        };
        return Err(Fault::raised(format!(
            "format string requires {holes} arguments, given {}{were}{listed}",
            values.len()
        )));
    }
    let mut text = String::new();
    let mut values = values.iter();
    for piece in pieces {
        match piece {
            Piece::Literal(char) => text.push(char),
            Piece::Hole(directive) => {
                text.extend(
                    values
                        .next()
                        .map(|value| fill(directive, value, world))
                        .transpose()?,
                );
                world.reserve(text.len(), size_of::<char>())?;
            }
        }
    }
    Ok(text)
}

fn fill(directive: Directive, value: &Value, world: &World) -> Result<String, Fault> {
    let requires = |kind| {
        Err(Fault::raised(format!(
            "format string requires {kind}, given something else\n  bad argument: {value}"
        )))
    };
    match (directive, value) {
        (Directive::Whole(style), _) => world.render(value, style),
        (Directive::Abridged(style), _) => world.render(value, style).map(abridge),
        (Directive::Character, Value::Char(char)) => Ok(char.to_string()),
        (Directive::Character, _) => requires("a character"),
        (Directive::Radix(radix), Value::Number(number)) if number.is_exact() => {
            Ok(number.to_string_in(radix))
        }
        (Directive::Radix(_), Value::Number(_)) => requires("an exact number"),
        (Directive::Radix(_), _) => {
            // Versions of Racket blame different operations.
            world.mark_unpredictable();
            Err(value.violates_in("number->string", "number?"))
        }
    }
}

fn style(tag: char) -> Option<Style> {
    match tag.to_ascii_lowercase() {
        'a' => Some(Style::Display),
        's' => Some(Style::Write),
        'v' => Some(Style::Print),
        _ => None,
    }
}

fn parse(pattern: &[char]) -> Result<Vec<Piece>, Fault> {
    let ill_formed =
        |why: String| Fault::raised(format!("ill-formed pattern string\n  explanation: {why}"));
    let mut pieces = Vec::new();
    let mut chars = pattern.iter().copied().peekable();
    while let Some(char) = chars.next() {
        if char != '~' {
            pieces.push(Piece::Literal(char));
            continue;
        }
        let tag = chars
            .next()
            .ok_or_else(|| ill_formed("cannot end in `~`".to_owned()))?;
        let unknown = || ill_formed(format!("tag `~{tag}` not allowed"));
        pieces.push(match tag.to_ascii_lowercase() {
            '~' => Piece::Literal('~'),
            'n' | '%' => Piece::Literal('\n'),
            'e' => Piece::Hole(Directive::Abridged(Style::Print)),
            '.' => Piece::Hole(Directive::Abridged(
                chars.next().and_then(style).ok_or_else(unknown)?,
            )),
            'c' => Piece::Hole(Directive::Character),
            'b' => Piece::Hole(Directive::Radix(2)),
            'o' => Piece::Hole(Directive::Radix(8)),
            'x' => Piece::Hole(Directive::Radix(16)),
            _ if tag.is_whitespace() => {
                // It skips whitespace, up to a second end of line.
                let mut ended = tag == '\n';
                while chars
                    .next_if(|next| {
                        next.is_whitespace()
                            && (*next != '\n' || !std::mem::replace(&mut ended, true))
                    })
                    .is_some()
                {}
                continue;
            }
            _ => Piece::Hole(Directive::Whole(style(tag).ok_or_else(unknown)?)),
        });
    }
    Ok(pieces)
}
