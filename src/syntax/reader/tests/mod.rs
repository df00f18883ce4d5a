mod against_racket;
mod layout;

use super::*;
use crate::syntax::diagnostic::Kind;

fn written(text: &str) -> String {
    let datums = read_datums(text).unwrap_or_else(|error| panic!("{text}: {error:?}"));
    let parts: Vec<_> = datums.iter().map(Datum::to_string).collect();
    let written = parts.join(" ");
    assert_eq!(read_datums(&written).unwrap(), datums, "{text}");
    written
}

/// `kind line:column message`
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let source = Source::from_bytes(bytes.as_ref());
    let error = read_module(source.text()).unwrap_err();
    let (line, column) = source.line_and_column(error.span.start);
    format!("{:?} {line}:{column} {}", error.kind, error.message)
}

fn body_refusal(body: &str) -> String {
    refusal(format!("#lang typed/racket\n{body}"))
}

#[test]
fn datums_are_written_as_racket_writes_them() {
    for (text, expected) in [
        ("[a {b} ()]", "(a (b) ())"),
        ("(a . (b . (c . d))) (a . (b))", "(a b c . d) (a b)"),
        ("(a b . -> . c)", "(-> a b c)"),
        (
            "'a `(,b ,@c)",
            "(quote a) (quasiquote ((unquote b) (unquote-splicing c)))",
        ),
        ("a #;#;b c #| x #| y |# |# d ; e", "a d"),
        ("#true #F", "#t #f"),
        (
            r"|a b| a\|\ b \#a |.| |1| || 1+ #%app",
            r"|a b| a\|\ b |#a| |.| |1| || 1+ #%app",
        ),
        ("#:a #:|b c| #:1", "#:a #:|b c| #:1"),
        ("#ci(Ab |Cd| #cs Ef)", "(ab Cd Ef)"),
        ("#x-1F #e1.5 2/4 1e2", "-31 3/2 1/2 100.0"),
        (
            r#""\101\x41\u3bb\ud83d\ude00\e\0\u2028""#,
            r#""AAλ😀\e\u0000\u2028""#,
        ),
        ("\"a\\\r\nb\"", "\"ab\""),
        ("#<<END\n a\"\nEND\n", r#"" a\"""#),
        (r#"#"\0\0011\377""#, r#"#"\0\0011\377""#),
        (
            r"#\Space #\101 #\u3BB #\( #\u7F #\uA0",
            r"#\space #\A #\λ #\( #\rubout #\u00A0",
        ),
        (
            "#3[a b] #2() #&1 #s(p 1) 1.0t0",
            "#(a b b) #(0 0) #&1 #s(p 1) 1.0t0",
        ),
        (
            r#"#hasheq([a . (1)]) #px"\\d""#,
            r#"#hasheq((a . (1))) #px"\\d""#,
        ),
        (
            "#{x : T} #{e :: T} #{f @ A B}",
            "#{x : T} #{e :: T} #{f @ A B}",
        ),
    ] {
        assert_eq!(written(text), expected);
    }
}

#[test]
fn spans_cover_the_text_of_each_datum() {
    let text = " (λ 'x . f . \"s\") ";
    let datums = read_datums(text).unwrap();
    let slice = |datum: &Datum| &text[datum.span.start as usize..datum.span.end as usize];
    assert_eq!(slice(&datums[0]), text.trim());
    let parts: Vec<_> = datums[0].as_list().unwrap().iter().map(slice).collect();
    assert_eq!(parts, ["f", "λ", "'x", "\"s\""]);
}

#[test]
fn a_module_may_open_in_many_ways() {
    for text in [
        "#lang typed/racket\n(f)",
        "#!typed/racket (f)",
        "\u{FEFF}#lang typed/racket\r\n(f)\r\n",
        "#lang typed/racket\r(f)\r",
        "#!/usr/bin/env racket\n; about\n#;(exn-pred 1) #| c |#\n#lang typed/racket\t(f)",
        "(module m typed/racket (f)) ; end",
    ] {
        let module = read_module(text).unwrap();
        let span = module.language_span;
        assert_eq!(&*module.language, "typed/racket");
        assert_eq!(
            &text[span.start as usize..span.end as usize],
            "typed/racket"
        );
        assert_eq!(module.forms, read_datums("(f)").unwrap());
    }
}

#[test]
fn only_a_typed_lang_line_turns_on_annotations() {
    let module = read_module("(module m typed/racket #{x : T})").unwrap();
    assert_eq!(module.forms[0].to_string(), "#(x : T)");
}

#[test]
fn read_errors_give_the_place_and_the_cause() {
    for (body, expected) in [
        ("(a\n (b)", "2:0 expected a `)` to close `(`"),
        ("\t(a]", "2:10 expected a `)` to close `(`, found `]`"),
        ("a)", "2:1 unexpected `)`"),
        ("(a . b c)", "2:3 illegal use of `.`"),
        ("a \"b", "2:2 expected a closing `\"`"),
        ("\"a\\qb\"", "2:2 bad escape sequence `\\q`"),
        ("a|b", "2:1 expected a closing `|`"),
        ("#| a", "2:0 expected a `|#` to close `#|`"),
        (
            "a #;",
            "2:2 expected a datum after `#;`, found the end of the file",
        ),
        ("#\\spaces", "2:0 bad character constant `#\\spaces`"),
        ("#truth", "2:0 bad syntax `#truth`"),
        (
            "#{x T}",
            "2:0 expected `#{x : Type}`, `#{e :: Type}` or `#{e @ Type ...}`",
        ),
        (
            "#0=(a)",
            "2:0 graph notation (`#0=`, `#0#`) is not allowed in a program",
        ),
        (
            "#lang racket",
            "2:0 `#lang` is allowed only once, at the start of a file",
        ),
    ] {
        assert_eq!(body_refusal(body), format!("Error {expected}"));
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    let program = "#lang typed/racket\n1";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{mark}{program}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    for (bytes, kind, cause) in [
        (utf16("\u{FEFF}", u16::to_le_bytes), "Error", "UTF-16"),
        (utf16("\u{FEFF}", u16::to_be_bytes), "Error", "UTF-16"),
        (utf16("", u16::to_le_bytes), "Error", "UTF-16"),
        (utf16("", u16::to_be_bytes), "Error", "UTF-16"),
        ("".into(), "Error", "empty"),
        (" ; nothing\n".into(), "Error", "empty"),
        ("(define x 1)".into(), "Error", "`#lang` line"),
        ("#lang  typed/racket".into(), "Error", "one space"),
        (
            "(module m typed/racket) 1".into(),
            "Error",
            "end of the file",
        ),
        (
            "#reader(lib\"read.ss\"\"wxme\")WXME0108 ## ".into(),
            "Unsupported",
            "DrRacket",
        ),
        (
            "#reader(lib \"htdp-beginner-reader.ss\" \"lang\")".into(),
            "Unsupported",
            "#reader",
        ),
        ("#lang racket\n(".into(), "Unsupported", "untyped"),
        ("(module m racket/base)".into(), "Unsupported", "untyped"),
        ("#lang at-exp typed/racket".into(), "Unsupported", "at-exp"),
        (
            "#lang typed/racket/no-check".into(),
            "Unsupported",
            "no-check",
        ),
    ] {
        let refusal = refusal(bytes);
        assert!(
            refusal.starts_with(kind) && refusal.contains(cause),
            "{refusal}"
        );
    }
}

#[test]
fn past_a_limit_the_file_is_unsupported() {
    for body in [
        "(".repeat(1_000_000),
        "'".repeat(1_000_000),
        "#(#;".repeat(1_000_000),
        " ".repeat(MAX_SOURCE_BYTES),
        "#e1e1000000000".to_owned(),
        "#99999999999999999999999(0)".to_owned(),
        "#1000(#1000(#1000(0)))".to_owned(),
    ] {
        let refusal = body_refusal(&body);
        assert!(
            refusal.starts_with("Unsupported") && refusal.contains("limit"),
            "{refusal}"
        );
    }
}

#[test]
fn nesting_up_to_the_limit_is_read_copied_and_written() {
    let text = "(".repeat(MAX_NESTING) + &")".repeat(MAX_NESTING);
    assert_eq!(written(&text), text);
    let datums = read_datums(&text).unwrap();
    assert_eq!(datums.clone(), datums);
    let deeper = read_datums(&format!("({text})")).unwrap_err();
    assert_eq!(deeper.kind, Kind::Unsupported);
}

#[test]
fn a_long_run_of_datum_comments_is_not_nesting() {
    assert_eq!(written(&("#;".repeat(50_000) + &"a ".repeat(50_001))), "a");
}

#[test]
fn places_are_right_far_along_a_line() {
    let source = Source::new(format!("a\r\n{}\tb\rc", "λ".repeat(1001)));
    let offset_of = |c| source.text().find(c).unwrap() as u32;
    assert_eq!(source.line_and_column(offset_of('b')), (2, 1008));
    assert_eq!(source.line_and_column(offset_of('c')), (3, 0));
    let ranges = [1, 2, 3, 4].map(|line| source.line_range(line));
    assert_eq!(ranges, [0..1, 3..2007, 2008..2009, 2009..2009]);
}
