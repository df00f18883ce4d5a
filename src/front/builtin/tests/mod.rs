//! What forms expand to, and the limits. tests/it/syntax.txt holds verdicts beside Racket's.

mod exports;
mod forms;
mod manual;
mod predicates;

use super::{MAX_BODY_COPIES, elaborate, parse_type, term_to_datum, to_module};
use crate::calculus::{Printer, Program, Term, TermKind, Type};
use crate::eval::{self, Limits};
use crate::oracle::tests::shared;
use crate::oracle::{Ending, Subject, Task};
use crate::syntax::diagnostic::{Diagnostic, Kind};
use crate::syntax::reader::{read_datums, read_module};
use std::sync::Arc;

fn elaborated(body: &str) -> (Program, Vec<Diagnostic>) {
    elaborate(&read_module(&format!("#lang typed/racket\n{body}")).unwrap())
}

fn program(body: &str) -> Program {
    let (program, diagnostics) = elaborated(body);
    assert_eq!(diagnostics, [], "{body}");
    program
}

/// The output of a module that lamtr accepts, certifies and runs to its end.
fn lamtr_prints(module: &str) -> String {
    let options = crate::Options {
        certify: true,
        ..Default::default()
    };
    let judgment = crate::check(module, options);
    let lines: Vec<_> = module.lines().collect();
    let placed = judgment.diagnostics.iter().map(|own| {
        format!(
            "{} at column {} of\n{}\n",
            own.message,
            own.column,
            lines[own.line - 1]
        )
    });
    let faults: String = placed.collect();
    assert!(faults.is_empty(), "{faults}");
    let proof = judgment.certification;
    assert!(proof.as_ref().is_some_and(|own| own.certified), "{proof:?}");
    let run = eval::run(
        &elaborate(&read_module(module).unwrap()).0,
        Limits::default(),
    );
    assert!(
        matches!(run.outcome, eval::Outcome::Value(_)),
        "{:?}",
        run.outcome
    );
    run.output
}

/// The output of a module that the installed Racket runs to its end.
fn racket_prints(module: String) -> String {
    let answer = shared()
        .plain(&Subject::from_text(module), Task::Run)
        .unwrap();
    let run = answer.run.unwrap_or_else(|| panic!("{}", answer.stderr));
    assert_eq!(run.ending, Ending::Finished, "{}", run.stderr);
    run.stdout
}

#[track_caller]
fn assert_expands(body: &str, expected: &str) {
    let program = program(body);
    assert_eq!(
        term_to_datum(&program.body, &program.definitions).to_string(),
        expected
    );
}

#[track_caller]
fn assert_past_limit(body: &str, limit: &str) {
    let (_, diagnostics) = elaborated(body);
    assert!(
        diagnostics.iter().all(|own| own.kind == Kind::Unsupported),
        "{diagnostics:?}"
    );
    assert!(
        diagnostics.iter().any(|own| own.message.contains(limit)),
        "{diagnostics:?}"
    );
}

/// The module's chain: each defined name, `_` for an expression, and declarations in brackets.
fn outline(body: &str) -> String {
    let program = program(body);
    let (mut term, mut parts): (&Arc<Term>, _) = (&program.body, Vec::new());
    loop {
        term = match &term.kind {
            TermKind::Let(binding) => {
                parts.push(binding.binder.var.name().to_string());
                &binding.body
            }
            TermKind::Declare(binders, body) => {
                let names: Vec<&str> = binders.iter().map(|binder| &**binder.var.name()).collect();
                parts.push(format!("[{}]", names.join(" ")));
                body
            }
            TermKind::LetValues(_, _, body) => body,
            _ => return parts.join(" "),
        };
    }
}

fn ty(text: &str) -> Type {
    parse_type(&read_datums(text).unwrap()[0]).unwrap()
}

#[test]
fn derived_forms_stay_in_the_papers_grammar() {
    assert_expands("(and 1 2 3)", "(if 1 (if 2 3 #f) #f)");
    assert_expands("(if true null false)", "(if #t (quote ()) #f)");
    assert_expands("(or 1 2)", "(let ((t 1)) (if t t 2))");
    assert_expands("(lambda (x) (or x 2))", "(lambda (x) (if x x 2))");
    assert_expands(
        "(cond [1 => add1] [2 3])",
        "(let ((t 1)) (if t (add1 t) (if 2 3 (void))))",
    );
    assert_expands(
        "(let* ([x 1] [x x]) x)",
        "(let ((x 1)) (let ((x_1 x)) x_1))",
    );
    assert_expands("(let () (define x 1) 2 x)", "(let ((x 1)) (begin 2 x))");
    assert_expands(
        "((lambda (x [y : Any]) x) 1 2)",
        "(let ((x 1)) (let ((y : Any 2)) x))",
    );
}

#[test]
fn only_the_real_not_binds_its_operand() {
    assert_expands("(not (add1 1))", "(let ((t (add1 1))) (not t))");
    assert_expands("(lambda (x) (not x))", "(lambda (x) (not x))");
    assert_expands("(lambda (not) (not 1))", "(lambda (not_1) (not_1 1))");
}

#[test]
fn a_header_annotated_in_full_declares_a_plain_arrow() {
    assert_expands(
        "(define (f [x : Any]) : Any x) f",
        "(let ((f : (-> Any Any) (lambda ((x : Any)) (ann x Any)))) f)",
    );
    assert_expands(
        "(define (f x) : Any x) f",
        "(let ((f (lambda (x) (ann x Any)))) f)",
    );
}

#[test]
fn a_variable_is_declared_just_before_its_first_early_mention() {
    assert_eq!(outline("(define a 1) (define (f) a) (f)"), "a f");
    assert_eq!(outline("(define a 1) (define (f) (f))"), "a [f] f");
    assert_eq!(
        outline("1 (define (f) (g)) (define (g) (f) (h)) (define (h) 1)"),
        "_ [g] f [h] g h"
    );
    assert_eq!(
        outline("(define (f) (set! b 1)) (define-values (a b) (quotient/remainder 1 2))"),
        "[b] f a b"
    );
    // The operands of `values` are bound one by one, so their temporaries show too.
    assert_eq!(
        outline("(define (f) (set! b 1)) (define-values (a b) (values 1 2))"),
        "[b] f a b a b"
    );
    assert_eq!(outline("(define (f) (define g 1) g) (define g 2)"), "f g");
}

#[test]
fn the_variables_that_a_declaration_mentions_are_declared_with_it() {
    let declaration = "(: p (-> Any Any : #:+ (Number @ x)))";
    let (early, p, x) = ("(define (f) p)", "(define (p y) #f)", "(define x 1)");
    assert_eq!(
        outline(&format!("{declaration} {x} {early} {p}")),
        "x [p] f p"
    );
    assert_eq!(
        outline(&format!("{declaration} {early} {x} {p}")),
        "[x p] f x p"
    );
    assert_eq!(outline(&format!("{declaration} {p} {x}")), "[x] p x");
}

#[test]
fn independent_errors_are_all_reported_once() {
    let (_, diagnostics) = elaborated(
        "(define (f [x : Nope]) : Nix (if x)) (f one) (define (g 1) 2) (g) (lambda ([y 1]) two)",
    );
    let messages: Vec<_> = diagnostics.iter().map(|own| own.message.as_str()).collect();
    let expected = [
        "unbound type name `Nope`",
        "unbound type name `Nix`",
        "bad syntax in `if`: expected `(if test then else)`",
        "unbound identifier `one`",
        "expected an identifier",
        "unbound identifier `two`",
    ];
    assert_eq!(messages, expected);
}

#[test]
fn spellings_of_one_type_are_equal() {
    let same = [
        (
            "(Any -> Boolean : Number)",
            "(-> ([x : Any]) Boolean #:+ (: x Number) #:- (! x Number))",
        ),
        (
            "(pred Number)",
            "(-> Any Boolean : #:+ Number #:- (! Number @ 0 0))",
        ),
        (
            "(Any -> Any -> Any : #:+ (Null @ 1 0))",
            "(-> ([x : Any]) (-> ([y : Any]) Any #:+ (: x Null)))",
        ),
        (
            "(-> Any (-> (-> Any Any : #:- (Null @ 1 0)) Any))",
            "(-> ([x : Any]) (-> (-> ([y : Any]) Any #:- (: x Null)) Any))",
        ),
        (
            "(-> Any Any : #:+ (Null @ car cdr 0))",
            "(-> Any Any : #:+ (Pairof Any (Pairof Null Any)))",
        ),
        ("(-> Any Any : #:object 0)", "(-> Any Any)"),
        (
            "(->* (Any) (Null) #:rest Char Void)",
            "(case-> (Any -> Void) (Any Null Char * -> Void))",
        ),
        ("(∀ (A) A → A)", "(All (B) (-> B B))"),
        ("'(a 1)", "(List* 'a One Null)"),
        ("(Option #t)", "Boolean"),
        ("(Rec X Null)", "Null"),
    ];
    for (one, other) in same {
        assert_eq!(ty(one), ty(other), "{one}");
        assert_eq!(
            parse_type(&Printer::default().ty(&ty(one))),
            Ok(ty(one)),
            "{one}"
        );
    }
}

#[test]
fn a_program_written_back_runs_as_before() {
    let original = program(
        "(struct (A) node ([value : A] [next : (Chain A)]) #:mutable #:transparent)
         (define-type (Chain A) (U Null (node A)))
         (: walk (All (A) (-> (Chain A) Natural)))
         (define (walk list) (if (null? list) 0 (add1 (again list))))
         (define #:forall (A) (again [list : (node A)]) : Natural (walk (node-next list)))
         (define-values (x y) (values 'a \"b\"))
         (define (f [x : Integer 1] . [more : Any *]) (set! x 2) (cons x more))
         (for/list ([x 3] #:when (odd? x)) (list x y (f) (f 1 2)))
         (walk (node x (node '(1 . 2) '())))
         (define last 1)",
    );
    let (copy, diagnostics) = elaborate(&to_module(&original));
    assert_eq!(diagnostics, []);
    let output = |program| eval::run(program, Limits::default()).output;
    assert_eq!(output(&original), "'((1 \"b\" (2) (2 2)))\n2\n");
    assert_eq!(output(&copy), output(&original));
}

#[test]
fn types_that_double_at_each_step_are_unsupported() {
    let steps = |step: fn(usize) -> String| (1..100).map(step).collect::<String>();
    let plain = steps(|n| format!("(define-type T{n} (Pairof T{0} T{0}))", n - 1));
    assert_past_limit(
        &format!("(define-type T0 Any) {plain}"),
        "expands to more than",
    );
    let squaring = steps(|n| format!("(define-type (T{n} A) (T{0} (T{0} A)))", n - 1));
    assert_past_limit(
        &format!("(define-type (T0 A) (Pairof A A)) {squaring}"),
        "expands to more than",
    );
}

#[test]
fn nested_optional_parameters_are_limited() {
    let nested = |depth| format!("{}1{}", "(lambda ([x 1]) ".repeat(depth), ")".repeat(depth));
    let most = MAX_BODY_COPIES.ilog2() as usize;
    program(&nested(most));
    assert_past_limit(&nested(most + 40), "nesting optional parameters");
}

#[test]
fn long_and_deep_programs_do_not_exhaust_the_stack() {
    let chain: String = (0..20_000)
        .map(|n| format!("(define (f{n}) (f{}))", n + 1))
        .collect();
    program(&format!("{chain} (define (f20000) 1)"));
    let names: String = (0..20_000)
        .map(|n| format!("(define-type T{n} T{})", n + 1))
        .collect();
    program(&format!("{names} (define-type T20000 Any)"));
    program(&format!("(define x (or {}))", "#f ".repeat(20_000)));
    program(&format!(
        "{}1{}",
        "(let () ".repeat(4_000),
        ")".repeat(4_000)
    ));
    program(&format!(
        "(ann 1 {}Any{})",
        "(Listof ".repeat(4_000),
        ")".repeat(4_000)
    ));
}
