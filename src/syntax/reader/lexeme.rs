//! The flat pieces of Racket's syntax, as nom parsers. They only match or fail:
//! the callers know the context, and so word the errors.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while, take_while_m_n, take_while1};
use nom::character::complete::{anychar, char, none_of, one_of, satisfy};
use nom::combinator::{eof, not, opt, peek, recognize, value, verify};
use nom::multi::{fold_many1, many0_count};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

pub type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// The names of characters. Racket writes the first name that a character has.
pub const CHARACTER_NAMES: [(&str, char); 11] = [
    ("nul", '\0'),
    ("null", '\0'),
    ("backspace", '\x08'),
    ("tab", '\t'),
    ("newline", '\n'),
    ("linefeed", '\n'),
    ("vtab", '\x0B'),
    ("page", '\x0C'),
    ("return", '\r'),
    ("space", ' '),
    ("rubout", '\x7F'),
];

/// The one-letter escapes of strings and byte strings.
pub const STRING_ESCAPES: [(char, char); 10] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0B'),
    ('f', '\x0C'),
    ('r', '\r'),
    ('e', '\x1B'),
    ('"', '"'),
    ('\\', '\\'),
];

/// A byte-order mark counts as space wherever it stands.
fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}'
}

pub fn is_delimiter(c: char) -> bool {
    matches!(
        c,
        '(' | ')' | '[' | ']' | '{' | '}' | '"' | ',' | '\'' | '`' | ';'
    ) || is_space(c)
}

/// Whether a symbol can hold `c` without quoting it.
pub fn is_plain(c: char) -> bool {
    !is_delimiter(c) && c != '|' && c != '\\'
}

fn end_of_token(input: &str) -> Lexed<'_, ()> {
    not(satisfy(|c| !is_delimiter(c))).parse(input)
}

pub fn spaces(input: &str) -> Lexed<'_, &str> {
    take_while(is_space).parse(input)
}

/// Up to a line feed: a lone carriage return ends neither a comment nor a line
/// of a here string.
pub fn rest_of_line(input: &str) -> Lexed<'_, &str> {
    take_till(|c| c == '\n').parse(input)
}

/// `#! ` or `#!/` to the end of the line, which a backslash continues.
pub fn script_line(input: &str) -> Lexed<'_, &str> {
    let piece = alt((tag("\\\n"), recognize(none_of("\n"))));
    recognize((tag("#!"), one_of(" /"), many0_count(piece))).parse(input)
}

/// `#| ... |#`, nested to any depth without recursion.
pub fn block_comment(input: &str) -> Lexed<'_, ()> {
    let mut step = alt((value(1, tag("#|")), value(-1, tag("|#")), value(0, anychar)));
    let (mut rest, _) = tag("#|").parse(input)?;
    let mut depth = 1_i64;
    while depth > 0 {
        let (after, change) = step.parse(rest)?;
        rest = after;
        depth += change;
    }
    Ok((rest, ()))
}

pub fn dot(input: &str) -> Lexed<'_, char> {
    terminated(char('.'), end_of_token).parse(input)
}

pub fn boolean(input: &str) -> Lexed<'_, bool> {
    let yes = value(true, alt((tag("#true"), tag("#t"), tag("#T"))));
    let no = value(false, alt((tag("#false"), tag("#f"), tag("#F"))));
    terminated(alt((yes, no)), end_of_token).parse(input)
}

/// Whether `#ci` or `#cs` asks for case to be folded.
pub fn case_switch(input: &str) -> Lexed<'_, bool> {
    let fold = alt((value(true, one_of("iI")), value(false, one_of("sS"))));
    preceded((char('#'), one_of("cC")), fold).parse(input)
}

pub fn plain_run(input: &str) -> Lexed<'_, &str> {
    take_while(is_plain).parse(input)
}

/// The characters between bars, or the one after a backslash.
pub fn quoted_run(input: &str) -> Lexed<'_, &str> {
    let bars = delimited(char('|'), take_till(|c| c == '|'), char('|'));
    alt((bars, preceded(char('\\'), recognize(anychar)))).parse(input)
}

fn digits<'a>(radix: u32, most: usize) -> impl Parser<&'a str, Output = u32, Error = ()> {
    take_while_m_n(1, most, move |c: char| c.is_digit(radix))
        .map_opt(move |digits| u32::from_str_radix(digits, radix).ok())
}

fn unicode_code(input: &str) -> Lexed<'_, u32> {
    alt((
        preceded(char('u'), digits(16, 4)),
        preceded(char('U'), digits(16, 8)),
    ))
    .parse(input)
}

fn surrogate_pair(input: &str) -> Lexed<'_, char> {
    let half = || preceded(char('u'), digits(16, 4)).map_res(u16::try_from);
    let high = verify(half(), |unit| (0xD800..0xDC00).contains(unit));
    (high, preceded(char('\\'), half()))
        .map_opt(|(high, low)| char::decode_utf16([high, low]).next()?.ok())
        .parse(input)
}

/// What follows a backslash in a byte string. An escaped line break is nothing.
pub fn byte_escape(input: &str) -> Lexed<'_, Option<char>> {
    let letter = anychar.map_opt(|c| {
        let known = STRING_ESCAPES.iter().find(|(letter, _)| *letter == c);
        known.map(|&(_, meaning)| meaning)
    });
    let code = alt((digits(8, 3), preceded(char('x'), digits(16, 2))))
        .map_res(|code| u8::try_from(code).map(char::from));
    let line_break = alt((tag("\r\n"), tag("\r"), tag("\n")));
    alt((
        alt((letter, char('\''), code)).map(Some),
        value(None, line_break),
    ))
    .parse(input)
}

/// What follows a backslash in a string.
pub fn string_escape(input: &str) -> Lexed<'_, Option<char>> {
    let unicode = alt((surrogate_pair, unicode_code.map_opt(char::from_u32)));
    alt((byte_escape, unicode.map(Some))).parse(input)
}

pub fn string_run(input: &str) -> Lexed<'_, &str> {
    take_till(|c| c == '"' || c == '\\').parse(input)
}

/// What follows `#\`: `None` if it has the shape of a character but names none.
pub fn character(input: &str) -> Lexed<'_, Option<char>> {
    let octal = take_while_m_n(2, 3, |c: char| c.is_digit(8)).map(|digits: &str| {
        let code = u8::from_str_radix(digits, 8).ok();
        code.filter(|_| digits.len() == 3).map(char::from)
    });
    let name = recognize((
        satisfy(char::is_alphabetic),
        take_while1(char::is_alphabetic),
    ))
    .map(|written: &str| {
        let mut names = CHARACTER_NAMES.iter();
        let known = names.find(|(name, _)| name.eq_ignore_ascii_case(written));
        known.map(|&(_, c)| c)
    });
    let unicode = unicode_code.map(char::from_u32);
    alt((octal, unicode, name, anychar.map(Some))).parse(input)
}

/// `#<<END`, lines, and `END` on a line of its own.
pub fn here_string(input: &str) -> Lexed<'_, &str> {
    let (body, terminator) = delimited(tag("#<<"), rest_of_line, char('\n')).parse(input)?;
    let mut rest = body;
    loop {
        let (after, line) = rest_of_line(rest)?;
        if line == terminator {
            let content = &body[..body.len() - rest.len()];
            return Ok((after, content.strip_suffix('\n').unwrap_or(content)));
        }
        (rest, _) = char('\n').parse(after)?;
    }
}

/// `#` and the length, if any, before a vector's opening bracket.
pub fn vector_prefix(input: &str) -> Lexed<'_, Option<usize>> {
    let digit = anychar.map_opt(|c| c.to_digit(10));
    let length = fold_many1(
        digit,
        || 0_usize,
        |n, digit| n.saturating_mul(10).saturating_add(digit as usize),
    );
    delimited(char('#'), opt(length), peek(one_of("([{"))).parse(input)
}

/// `#lang NAME` or `#!NAME`.
pub fn language_line(input: &str) -> Lexed<'_, &str> {
    let name = take_till1(|c: char| !c.is_ascii_alphanumeric() && !"+-_/".contains(c));
    let end = alt((eof, recognize(satisfy(char::is_whitespace))));
    delimited(alt((tag("#lang "), tag("#!"))), name, peek(end)).parse(input)
}
