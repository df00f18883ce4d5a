//! What goes wrong in expansion stays with its file, and what is kept is never stale.

use super::{check, files_in, folder, lamtr, summary};
use std::fs;

const MACROS: &str = "#lang typed/racket/base\n(require (for-syntax racket/base))\n";

/// Each field that it binds may be `#f`, and must not double the cases to consider.
const BALANCE: &str = "(struct T ([red? : Boolean] [l : (Option T)] [r : (Option T)]))
(define (balance [t : T]) : T
  (match t
    [(T #f (T #t (T #t a b) c) d) (T #t (T #f a b) (T #f c d))]
    [(T #f (T #t a (T #t b c)) d) (T #t (T #f a b) (T #f c d))]
    [(T #f a (T #t (T #t b c) d)) (T #t (T #f a b) (T #f c d))]
    [(T #f a (T #t b (T #t c d))) (T #t (T #f a b) (T #f c d))]
    [_ t]))";

#[test]
fn each_failure_has_its_place_and_the_other_files_go_on() {
    let typed = |body: &str| format!("#lang typed/racket/base\n{body}");
    let expanding = |code: &str| format!("{MACROS}(define-syntax (m stx) {code})\n(m)");
    #[rustfmt::skip]
    let cases = [
        ("missing.rkt", typed("(require \"nowhere.rkt\")"), "unsupported 2:9 a module that this one requires does not load"),
        ("ill-typed.rkt", typed("(add1 \"one\")"), "reject 2:6 type mismatch"),
        ("client.rkt", typed("\n(require \"ill-typed.rkt\")"), "unsupported 3:9 a module that this one requires does not load: ill-typed.rkt:2:6"),
        ("unbound.rkt", typed("(list λx)"), "reject 2:6 λx: unbound identifier"),
        ("unread.rkt", typed("(list"), "reject 2:0 read-syntax: expected a `)`"),
        ("raises.rkt", expanding("(error \"no luck\")"), "unsupported 1:0 Racket could not expand this module: no luck"),
        ("exits.rkt", expanding("(exit 0)"), "unsupported 1:0 Racket could not expand this module: a macro called `exit`"),
        ("writes.rkt", expanding("(open-output-file \"litter\")"), "unsupported 1:0 Racket could not expand this module: open-output-file: not allowed"),
        ("prints.rkt", expanding("(displayln \"(ready)\") #'1"), "certified"),
        ("template.rkt", typed("(define-syntax-rule (m) (add1 \"one\"))\n(list (m))"), "reject 3:6 type mismatch"),
        ("crlf.rkt", typed("; λ\r\n\r\n(define (f [list : String]) (set! list 1))"), "reject 4:39 type mismatch"),
        ("quoted.rkt", typed("(require typed/rackunit)\n(check-true (begin0 (regexp? #rx\"a\") (values 1 2)))"), "certified"),
        ("kept.rkt", typed("(begin0 (values 1 2) 3)"), "certified"),
        ("floats.rkt", typed("(require racket/flonum)\n(for/flvector #:length 2 ([i 2]) (->fl i))"), "certified"),
        ("balance.rkt", format!("#lang typed/racket\n{BALANCE}"), "certified"),
        ("submodule.rkt", typed("(module+ main (exit))\n(module+ test (add1 #t))"), "reject 3:20 type mismatch"),
        ("inner.rkt", "#lang racket/base\n(module* t typed/racket/base (add1 #t))".to_owned(), "reject 2:35 type mismatch"),
        ("class.rkt", "#lang typed/racket\n(class object% (super-new))".to_owned(), "unsupported 2:1 a class or an object is unsupported"),
    ];
    let folder = folder(
        &cases
            .each_ref()
            .map(|(name, text, _)| (*name, text.as_str())),
    );
    let results = check(&["--expand", "--jobs", "1"], &[folder.path()]);
    let mismatches = cases.iter().filter_map(|(name, _, expected)| {
        let summary = summary(&results[&folder.path().join(name)]);
        (!summary.starts_with(expected)).then(|| format!("{name}: {summary}\n"))
    });
    assert_eq!(mismatches.collect::<String>(), "");
    assert_eq!(files_in(folder.path()).len(), cases.len());
}

#[test]
fn a_macro_that_loops_is_stopped_and_its_worker_goes_on() {
    let looping = format!("{MACROS}(define-syntax (m stx) (let loop () (loop)))\n(m)");
    let folder = folder(&[("a.rkt", &looping), ("b.rkt", MACROS)]);
    let results = check(
        &["--expand", "--jobs", "1", "--timeout", "1"],
        &[folder.path()],
    );
    let summaries: Vec<_> = results.values().map(summary).collect();
    assert!(
        summaries[0].contains("it took more than 1 s"),
        "{summaries:?}"
    );
    assert_eq!(summaries[1], "certified");
}

#[test]
fn a_kept_expansion_goes_when_a_file_that_it_was_made_from_changes() {
    let library =
        "#lang racket/base\n(require racket/include)\n(provide one)\n(include \"one.rktl\")";
    let macro_for = |value| format!("(define-syntax-rule (one) {value})");
    let folder = folder(&[
        (
            "main.rkt",
            "#lang typed/racket/base\n(require \"library.rkt\")\n(add1 (one))",
        ),
        ("library.rkt", library),
        ("one.rktl", &macro_for("1")),
    ]);
    let main = folder.path().join("main.rkt");
    let verdict = || check(&["--expand"], &[&main])[&main]["verdict"].clone();
    assert_eq!([verdict(), verdict()], ["accept", "accept"]);
    // The dependency is compiled once, for all the modules that require it.
    let own = folder.path().file_name().unwrap();
    let kept = files_in(env!("CARGO_TARGET_TMPDIR").as_ref());
    assert!(
        (kept.iter()).any(|it| it.ends_with("library_rkt.zo") && it.iter().any(|part| part == own))
    );
    // As `mv` and `cp -p` do, this keeps an old date.
    let included = folder.path().join("one.rktl");
    fs::write(&included, macro_for("#t")).unwrap();
    let file = fs::File::options().write(true).open(included).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    assert_eq!(verdict(), "reject");
}

#[test]
fn a_kept_expansion_is_for_one_search_path() {
    let library =
        |value| format!("#lang racket/base\n(provide one)\n(define-syntax-rule (one) {value})");
    let folder = folder(&[
        (
            "main.rkt",
            "#lang typed/racket/base\n(require mine/one)\n(add1 (one))",
        ),
        ("good/mine/one.rkt", &library("1")),
        ("bad/mine/one.rkt", &library("#t")),
    ]);
    let status = |collections| {
        let path = format!("{}:", folder.path().join(collections).display());
        let mut command = lamtr();
        command.env("PLTCOLLECTS", path).args(["check", "--expand"]);
        command.arg(folder.path().join("main.rkt"));
        command.output().unwrap().status.code()
    };
    assert_eq!([status("good"), status("bad")], [Some(0), Some(1)]);
}

#[test]
fn a_compiled_file_without_its_source_or_its_record_is_left_alone() {
    let library = "#lang racket/base\n(provide one)\n(define-syntax-rule (one) 1)";
    let main = "#lang typed/racket/base\n(require \"a.rkt\" (only-in \"b.rkt\"))\n(add1 (one))";
    let folder = folder(&[("main.rkt", main), ("a.rkt", library), ("b.rkt", library)]);
    let mut raco = std::process::Command::new(super::racket_tool("raco"));
    raco.args(["make", "a.rkt", "b.rkt"])
        .current_dir(folder.path());
    assert!(raco.status().unwrap().success());
    for gone in ["a.rkt", "compiled/b_rkt.dep"] {
        fs::remove_file(folder.path().join(gone)).unwrap();
    }
    let (before, main) = (files_in(folder.path()), folder.path().join("main.rkt"));
    assert_eq!(summary(&check(&["--expand"], &[&main])[&main]), "certified");
    assert_eq!(files_in(folder.path()), before);
}

#[test]
fn without_racket_expansion_says_how_to_get_one() {
    let folder = folder(&[("a.rkt", MACROS)]);
    let mut command = lamtr();
    command
        .env_remove("LAMTR_RACKET")
        .env("PATH", "")
        .args(["check", "--expand"]);
    let output = command.arg(folder.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("Racket is not installed"));
}
