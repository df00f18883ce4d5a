//! The oracles against the real Racket.

mod independence;
mod projects;

use super::*;
use rustix::process::{Signal, kill_process, test_kill_process};
use std::fs;
use std::io::ErrorKind;
use std::net::TcpListener;
use std::path::Path;
use std::sync::LazyLock;

const CURRIED_PREDICATE: &str = include_str!("../../../testsuite/core/curried-predicate.rkt");
const CHECKER_CRASH: &str = include_str!("../../../testsuite/core/let-loop-missing-arg-crash.rkt");
const CHECKER_HANG: &str = include_str!("../../../testsuite/hangs/poly-recursion-diverges.rkt");
const MEMORY_FAULT: &str = include_str!("../../../testsuite/data/erasure-crashes-memory.rkt");

static RACKET: LazyLock<Racket> = LazyLock::new(|| Racket::find(None).unwrap());

fn oracle(limits: Limits) -> Oracle {
    Oracle::new(RACKET.clone(), limits).with_cache(cache())
}

/// Beside the tests' executable, so that lamtr's own modules are compiled once.
pub(crate) fn cache() -> Option<PathBuf> {
    Some(std::env::current_exe().ok()?.with_file_name("lamtr-cache"))
}

/// Keeps its workers from one test to the next, since each takes seconds to start.
pub(crate) fn shared() -> &'static Oracle {
    static SHARED: LazyLock<Oracle> = LazyLock::new(|| oracle(Limits::default()));
    &SHARED
}

fn typed(body: &str) -> Subject {
    Subject::from_text(format!("#lang typed/racket/base\n{body}"))
}

fn untyped(body: &str) -> Subject {
    Subject::from_text(format!("#lang racket/base\n{body}"))
}

fn fast_run(oracle: &Oracle, subject: &Subject) -> Run {
    let answer = oracle.fast(subject, Task::Run).unwrap();
    answer
        .run
        .unwrap_or_else(|| panic!("not accepted: {}", answer.stderr))
}

/// Checks that both oracles say the same, and gives the plain one's answer.
fn ask_both(subject: &Subject) -> Answer {
    let fast = shared().fast(subject, Task::Run).unwrap();
    let plain = shared().plain(subject, Task::Run).unwrap();
    let gist = |answer: &Answer| {
        let run = answer
            .run
            .as_ref()
            .map(|run| (run.stdout.clone(), run.error(), run.ending));
        (answer.verdict, answer.messages(subject.file_name()), run)
    };
    assert_eq!(gist(&fast), gist(&plain));
    plain
}

#[test]
fn the_curried_predicate_is_accepted_and_fails_in_add1() {
    let run = ask_both(&Subject::from_text(CURRIED_PREDICATE))
        .run
        .unwrap();
    let error = "add1: contract violation\n  expected: number?\n  given: \"\"";
    assert_eq!(run.error().as_deref(), Some(error));
    assert!(
        !run.stderr.contains(" /") && !run.stderr.contains("\"/"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_rejection_has_each_message_at_its_place() {
    let answer = ask_both(&typed("(add1 \"λ\\\"\")\n\t(string-length 1)"));
    assert_eq!(answer.verdict, Verdict::Reject);
    let messages = answer.messages("program.rkt");
    let places: Vec<_> = messages.iter().map(|message| message.place).collect();
    assert_eq!(places, [Some((2, 6)), Some((3, 23))]);
    let first = "Type Checker: type mismatch\n  expected: Number\n  given: String\n  in: \"λ\\\"\"";
    assert_eq!(messages[0].text, first);
}

#[test]
fn an_exception_inside_the_checker_is_a_crash() {
    let answer = ask_both(&Subject::from_text(CHECKER_CRASH));
    assert_eq!(answer.verdict, Verdict::Crash);
    assert!(
        answer
            .stderr
            .contains("<pkgs>/typed-racket-lib/typed-racket/"),
        "{}",
        answer.stderr
    );
}

#[test]
fn a_failed_match_inside_the_checker_is_a_crash_though_it_has_a_place() {
    let text = include_str!("../../../testsuite/oracle/keyword-missing-crashes.rkt");
    let answer = ask_both(&Subject::from_text(text));
    assert_eq!(answer.verdict, Verdict::Crash, "{}", answer.stderr);
}

#[test]
fn errors_of_the_program_itself_are_no_crash() {
    let macro_fails = "(require (for-syntax racket/base)) (define-syntax (m s) (car s)) (m)";
    assert_eq!(ask_both(&typed(macro_fails)).verdict, Verdict::Reject);
    let oracle = shared();
    let bodies = [
        "(a",
        "#{x",
        "(lambda)",
        "nowhere",
        "(require \"absent.rkt\")",
        "(: x Nope)",
        "(require (for-syntax racket)) (define-syntax (m s) (list (match 1 [2 3]))) (m)",
    ];
    let files = [
        "",
        "(+ 1 2)",
        "#lang no-such-language",
        "(module m typed/racket/base) 1",
    ];
    for subject in bodies
        .map(typed)
        .into_iter()
        .chain(files.map(Subject::from_text))
    {
        let answer = oracle.fast(&subject, Task::Check).unwrap();
        assert_eq!(answer.verdict, Verdict::Reject, "{}", answer.stderr);
    }
}

#[test]
fn the_optimizer_is_on_only_when_asked_for() {
    let subject = Subject::from_text(MEMORY_FAULT);
    let off = fast_run(shared(), &subject);
    assert!(
        off.stderr.starts_with("car: contract violation"),
        "{}",
        off.stderr
    );
    for ask in [Oracle::fast, Oracle::plain] {
        let on = ask(shared(), &subject, Task::RunOptimized).unwrap();
        let stderr = on.run.unwrap().stderr;
        assert!(stderr.starts_with("invalid memory reference"), "{stderr}");
    }
}

#[test]
fn the_fast_oracle_tells_what_the_optimizer_rewrote() {
    let subject = typed("(display 0)\n (car (cons 1 2))");
    let rewrites = |task| shared().fast(&subject, task).unwrap().rewrites;
    let pair = Rewrite {
        line: Some(3),
        column: Some(1),
        expression: "(car (cons 1 2))".to_owned(),
        kind: "pair".to_owned(),
    };
    assert_eq!(rewrites(Task::RunOptimized), [pair]);
    assert_eq!(rewrites(Task::Run), []);
}

#[test]
fn submodules_and_printed_names_are_as_plain_racket_has_them() {
    let body = "(list (lambda () 1) add1) (module+ main (displayln \"main\"))";
    let stdout = ask_both(&typed(body)).run.unwrap().stdout;
    assert_eq!(
        stdout,
        "'(#<procedure:...program/program.rkt:2:6> #<procedure:add1>)\nmain\n"
    );
}

#[test]
fn a_program_runs_in_the_worker_in_the_host_or_in_a_module_of_its_own() {
    let module_of = |subject: Subject| {
        let run = fast_run(shared(), &subject);
        assert_eq!((&*run.stdout, run.error()), ("1\n", Some("end".to_owned())));
        let mut lines = run.stderr.lines().map(str::trim);
        lines.find_map(|line| Some(line.strip_prefix("body of ")?.to_owned()))
    };
    let ending = |body| typed(&format!("{body} 1 (error \"end\") 2"));
    assert_eq!(module_of(ending("(define x 1)")), None);
    let deep = Subject::from_text("#lang typed/racket/base/deep\n1 (error \"end\")");
    assert_eq!(module_of(deep), None);
    for body in ["(define k (let/cc k : Any 1))", "(sleep 2.2)"] {
        assert_eq!(module_of(ending(body)).as_deref(), Some("'host"), "{body}");
    }
    let own = module_of(ending("(require racket/list)"));
    assert_eq!(own.as_deref(), Some("\"program.rkt\""));
}

#[test]
fn an_early_use_of_a_definition_fails_as_in_a_module() {
    let early = "(: f (-> Number)) (define (f) x) (f) (define x : Number 1)";
    let error = fast_run(shared(), &typed(early)).error().unwrap();
    assert!(error.contains("before its definition"), "{error}");
}

#[test]
fn a_run_ends_at_each_limit() {
    let oracle = oracle(Limits {
        time: Duration::from_secs(5),
        memory: 1 << 30,
        output: 100_000,
    });
    let endless = [
        ("(sleep 1000)", Ending::Timeout),
        (
            "(let loop () (display \"flood\") (loop))",
            Ending::TooMuchOutput,
        ),
        (
            "(let loop ([all '()]) (loop (cons (make-bytes 50000000) all)))",
            Ending::OutOfMemory,
        ),
    ];
    for (body, ending) in endless {
        for ask in [Oracle::fast, Oracle::plain] {
            let run = ask(&oracle, &untyped(body), Task::Run)
                .unwrap()
                .run
                .unwrap();
            assert_eq!(run.ending, ending, "{body}: {}", run.stderr);
            assert!(run.stdout.len() <= 100_000);
        }
    }
    assert_eq!(
        oracle.pool.idle().len(),
        1,
        "the worker outlives its programs"
    );
}

#[test]
fn a_worker_that_hangs_dies_or_grows_is_replaced() {
    let oracle = oracle(Limits {
        time: Duration::from_secs(4),
        ..Limits::default()
    });
    let verdict = |subject: &Subject| oracle.fast(subject, Task::Check).unwrap().verdict;
    let worker = || oracle.pool.idle()[0].pid();
    let innocent = typed("(add1 1)");

    assert_eq!(verdict(&innocent), Verdict::Accept);
    let first = worker();
    assert_eq!(verdict(&Subject::from_text(CHECKER_HANG)), Verdict::Timeout);
    assert!(test_kill_process(first).is_err());

    assert_eq!(verdict(&innocent), Verdict::Accept);
    kill_process(worker(), Signal::KILL).unwrap();
    assert_eq!(
        verdict(&innocent),
        Verdict::Accept,
        "another's doing is not held against it"
    );

    oracle.pool.idle()[0].first_heap /= 10;
    assert_eq!(verdict(&innocent), Verdict::Accept);
    assert!(oracle.pool.idle().is_empty());
}

#[test]
fn the_guard_allows_writes_in_the_programs_folder_and_nothing_else() {
    let outside = tempfile::tempdir().unwrap();
    let (kept, new) = (outside.path().join("kept"), outside.path().join("new"));
    fs::write(&kept, "").unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let port = listener.local_addr().unwrap().port();
    let forbidden = [
        typed(&format!("(open-output-file {new:?})")),
        typed(&format!("(delete-file {kept:?})")),
        typed(&format!("(rename-file-or-directory {kept:?} \"moved\")")),
        typed("(open-output-file \"../beside\")"),
        typed(&format!("(make-file-or-directory-link {kept:?} \"link\")")),
        untyped("(subprocess #f #f #f \"/bin/sh\" \"-c\" \":\")"),
        untyped(&format!(
            "(require racket/tcp) (tcp-connect \"127.0.0.1\" {port})"
        )),
    ];
    let oracle = shared();
    for subject in forbidden {
        let stderr = fast_run(oracle, &subject).stderr;
        assert!(
            stderr.contains("not allowed under lamtr's guard"),
            "{stderr}"
        );
    }
    let early =
        format!("(require (for-syntax racket/base)) (begin-for-syntax (delete-file {kept:?}))");
    assert_eq!(
        oracle.fast(&untyped(&early), Task::Check).unwrap().verdict,
        Verdict::Reject
    );
    assert!(kept.exists() && !new.exists());
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);

    let allowed = "(close-output-port (open-output-file \"own\")) (file-exists? \"own\")";
    assert_eq!(fast_run(oracle, &typed(allowed)).stdout, "#t\n");
}

#[test]
fn something_else_is_not_taken_for_racket() {
    for path in ["/bin/sh", "/no/such/racket"] {
        let found = Racket::find(Some(Path::new(path)));
        assert!(matches!(found, Err(Error::NotRacket { .. })), "{found:?}");
    }
}
