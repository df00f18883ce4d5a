//! Steps, outcomes and limits.

use super::{elaborate, program};
use crate::eval::{self, Limit, Limits, Machine, Outcome, Redex, Run, meter};
use std::ops::ControlFlow;

fn run(body: &str) -> Run {
    eval::run(&program(body), Limits::default())
}

fn trace(body: &str) -> String {
    let mut lines = Vec::new();
    eval::trace(&program(body), Limits::default(), |step| {
        lines.push(format!("{} {}", step.rule, step.term).trim().to_owned());
        ControlFlow::Continue(())
    });
    lines.join("\n")
}

#[test]
fn a_trace_shows_the_papers_reductions() {
    let expected = "\
(let ([x (add1 1)]) (if (number? x) (((λ (y) (λ (z) y)) x) #f) \"no\"))
E-PrimOp (let ([x 2]) (if (number? x) (((λ (y) (λ (z) y)) x) #f) \"no\"))
E-Let (if (number? 2) (((λ (y) (λ (z) y)) 2) #f) \"no\")
E-PrimOp (if #t (((λ (y) (λ (z) y)) 2) #f) \"no\")
E-IfTrue (((λ (y) (λ (z) y)) 2) #f)
E-Beta ((λ (z) 2) #f)
E-Beta 2";
    assert_eq!(
        trace(
            "(let ([x (add1 1)]) (if (number? x) (((λ ([y : Any]) (λ ([z : Any]) y)) x) #f) \"no\"))"
        ),
        expected
    );
}

#[test]
fn a_trace_shows_one_form_of_the_module_at_a_time() {
    let expected = "\
(define f (λ (x) (cons x '())))
E-Let (map f '(1))
E-PrimOp (map … (f 1) …)
E-Beta (map … (cons 1 '()) …)
E-PrimOp (map … '(1) …)
E-Resume '((1))
E-Print 'done";
    assert_eq!(
        trace("(define (f [x : Any]) (cons x '())) (map f '(1)) 'done"),
        expected
    );
}

#[test]
fn only_reductions_count_as_steps() {
    let program = program("(ann (λ ([x : Any]) (if (not x) 1 2)) Any)");
    let mut machine = Machine::new(&program.definitions, Limits::default());
    let Outcome::Value(procedure) = machine.evaluate(&program.body, &[]) else {
        panic!("a lambda is a value")
    };
    assert_eq!(machine.steps(), 0);
    let outcome = machine.apply(&procedure, &[true.into()]);
    assert_eq!(
        outcome.map(|value| value.brief()),
        Outcome::Value("2".into())
    );
    assert_eq!(machine.steps(), 3);
}

#[test]
fn a_module_prints_each_value_but_void() {
    assert_eq!(
        run("(values 1 (void) 'a) (values) (display \"x\") (define y 1)").output,
        "1\n'a\nx"
    );
}

#[test]
fn failures_that_types_rule_out_are_stuck() {
    let primitive = |name: &str| Redex::Primitive(name.to_owned());
    for (body, redex, value) in [
        ("(add1 \"a\")", primitive("add1"), "\"a\""),
        ("(cadr '(1 . 2))", primitive("cadr"), "'(1 . 2)"),
        ("(map add1 '(a))", primitive("add1"), "'a"),
        ("(vector-ref (vector) 1.0)", primitive("vector-ref"), "1.0"),
        ("(struct s ([x : Any])) (s-x 1)", primitive("s-x"), "1"),
        ("(1 2)", Redex::NotAProcedure, "1"),
        ("(car 1 2)", Redex::Arity, "#<procedure:car>"),
        ("(if (values) 1 2)", Redex::ResultArity, "(values)"),
        ("(let-values ([(a b) 1]) a)", Redex::ResultArity, "1"),
    ] {
        let Outcome::Stuck(stuck) = run(body).outcome else {
            panic!("{body} is not stuck")
        };
        assert_eq!(
            (stuck.redex, stuck.value.as_str()),
            (redex, value),
            "{body}"
        );
    }
}

#[test]
fn a_stuck_run_points_at_its_redex() {
    let text = "#lang typed/racket\n(list 1 (add1 #t))";
    let Outcome::Stuck(stuck) = eval::run(&elaborate(text), Limits::default()).outcome else {
        panic!("not stuck")
    };
    assert_eq!(
        &text[stuck.span.start as usize..stuck.span.end as usize],
        "(add1 #t)"
    );
}

#[test]
fn failures_that_types_allow_raise() {
    for body in [
        "(error \"no\")",
        "(/ 1 0)",
        "(cadr '(1))",
        "(vector-ref (vector) -1)",
        "(vector-set! #(1) 0 1)",
        "(hash-set! (hash) 1 2)",
        "(assert 1 string?)",
        "(cast '(1 a) (Listof Integer))",
        "(define (f) x) (f) (define x 1)",
        "(printf \"~a\")",
        "(apply max '())",
        "(for ([i -1]) i)",
    ] {
        assert!(matches!(run(body).outcome, Outcome::Raised(_)), "{body}");
    }
}

#[test]
fn tail_calls_take_no_space() {
    let body = "(define (ping n) (if (zero? n) 'done (apply pong (list (- n 1)))))
                (define (pong n) (let loop ([k 1]) (if (zero? k) (ormap ping (list n)) (loop 0))))
                (ping 20000)";
    let limits = Limits {
        depth: 8,
        memory: 1 << 14,
        ..Limits::default()
    };
    assert_eq!(eval::run(&program(body), limits).output, "'done\n");
}

#[test]
fn deep_recursion_and_deep_data_use_no_native_stack() {
    for wrap in [
        "(cons 1 inner)",
        "(list inner)",
        "(box inner)",
        "(λ () inner)",
        "(hash 1 inner)",
        "(in-value inner)",
    ] {
        let body = format!(
            "(define (nest n) (if (zero? n) '() (let ([inner (car (map nest (list (- n 1))))]) {wrap})))
             (define deep (nest 20000))
             (void (equal? deep (nest 20000)) (~a deep))"
        );
        assert!(matches!(run(&body).outcome, Outcome::Value(_)), "{wrap}");
    }
}

#[test]
fn each_limit_stops_a_run() {
    let limits = Limits {
        fuel: 100_000,
        memory: 1 << 20,
        depth: 1000,
        output: 1000,
    };
    let doubling = "(for/fold ([tree '()]) ([i 100]) (cons tree tree))";
    for (body, limit) in [
        ("(let loop () (loop))", Limit::Fuel),
        (&format!("(flatten {doubling})"), Limit::Fuel),
        ("(let loop () (add1 (loop)))", Limit::Depth),
        (
            "(let loop ([s \"a\"]) (loop (string-append s s)))",
            Limit::Memory,
        ),
        ("(let loop ([l '()]) (loop (cons 1 l)))", Limit::Memory),
        ("(make-vector (expt 10 30))", Limit::Memory),
        ("(range 0 1 0)", Limit::Memory),
        ("(let loop () (display 1) (loop))", Limit::Output),
        (doubling, Limit::Output),
    ] {
        assert_eq!(
            eval::run(&program(body), limits).outcome,
            Outcome::OutOfFuel(limit),
            "{body}"
        );
    }
}

#[test]
fn a_run_frees_its_cycles() {
    let before = meter::live_bytes();
    run(
        "(define (f) (g)) (define (g) (f)) (define b (box 1)) (set-box! b b) (define h (make-hash)) (hash-set! h h h)",
    );
    assert_eq!(meter::live_bytes(), before);
}

#[test]
fn what_racket_leaves_open_is_unpredictable() {
    for (body, unpredictable) in [
        ("(random 5)", true),
        ("(list (λ () 1))", true),
        ("(hash-keys (hash 1 2 3 4))", true),
        ("(eq? 1.5 (+ 1 0.5))", true),
        ("(eq? \"a\" (string #\\a))", true),
        (
            "(define (f) 1) f (hash-ref (hash 1 2 3 4) 1) (eq? 1.5 2.5)",
            false,
        ),
    ] {
        assert_eq!(run(body).unpredictable, unpredictable, "{body}");
    }
}

#[test]
fn realistic_programs_print_what_racket_printed() {
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/testsuite/programs")).unwrap();
    let outputs: Vec<_> = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|kind| kind == "out"))
        .collect();
    assert!(outputs.len() >= 40);
    for path in outputs {
        let run = eval::run(
            &elaborate(&std::fs::read_to_string(path.with_extension("rkt")).unwrap()),
            Limits::default(),
        );
        assert_eq!(
            run.output,
            std::fs::read_to_string(&path).unwrap(),
            "{}: {:?}",
            path.display(),
            run.outcome
        );
    }
}
