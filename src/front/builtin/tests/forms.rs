//! Every derived form against Racket, on random programs that trace the order of their effects.

use super::{lamtr_prints, racket_prints};
use crate::oracle::Racket;
use crate::syntax::forms::{FORMS, Form, LOOPS};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const PRELUDE: &str = r#"
(require (only-in racket/flonum for*/flvector) (only-in racket/fixnum for/fxvector))
(provide (all-defined-out) (struct-out base) (rename-out [m shown]))
(define-values (a b c) (values (ann 1 Integer) (ann 2 Integer) (ann 3 Integer)))
(define m : Integer 0)
(define depth : (Parameterof Integer) (make-parameter 0))
(define width : (Parameterof Integer) (make-parameter 0))
(struct base ([x : Integer] [y : Integer]) #:mutable #:transparent)
(struct child base ([z : Integer]) #:transparent)
(define (show [value : Any]) : Void (printf "~v " value))
(define (note [n : Integer] [value : Integer]) : Integer (show n) value)
(define (note-test [n : Integer] [value : Boolean]) : Boolean (show n) value)
(define (try [action : (-> Any)]) : Void
  (show (with-handlers ([(λ (e) #t) (λ (e) 'raised)]) (action)))
  (set! m (modulo m 7))
  (newline))
"#;

/// Each template, after its sort.
fn templates() -> Vec<(char, &'static str)> {
    let lines = include_str!("forms.txt").lines();
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with(';'));
    // The loops of Typed Racket 8.7 take no `#:do`.
    let has_do = !Racket::find(None).unwrap().is_before("8.18");
    let lines = lines.filter(|line| has_do || !line.contains("#:do"));
    lines
        .map(|line| (line.chars().next().unwrap(), &line[2..]))
        .collect()
}

struct Generator {
    random: ChaCha8Rng,
    templates: Vec<(char, &'static str)>,
}

impl Generator {
    fn of_sort(&mut self, sort: char, depth: u32, names: [char; 3]) -> String {
        if sort == 'n' {
            return self.random.random_range(0..5).to_string();
        }
        let own = self.templates.iter().filter(|(own, _)| *own == sort);
        let limit = if depth == 0 && sort != 'c' {
            3
        } else {
            usize::MAX
        };
        let own: Vec<_> = own.take(limit).map(|(_, text)| *text).collect();
        let template = *own.choose(&mut self.random).unwrap();
        self.filled(
            template,
            depth.saturating_sub(1),
            (sort == 'c').then_some(names),
        )
    }

    /// The clauses of a loop bind the names that the loop's own template uses.
    fn filled(&mut self, template: &str, depth: u32, names: Option<[char; 3]>) -> String {
        let mut shuffled = ['a', 'b', 'c'];
        shuffled.shuffle(&mut self.random);
        let names = names.unwrap_or(shuffled);
        let (mut text, mut rest) = (String::new(), template.chars());
        while let Some(next) = rest.next() {
            match next {
                '$' => text += &self.of_sort(rest.next().unwrap(), depth, names),
                'X' | 'Y' | 'Z' => text.push(names[next as usize - 'X' as usize]),
                _ => text.push(next),
            }
        }
        text
    }
}

/// Each template as the outermost form, `rounds` times, with holes filled to `depth`.
fn expressions(seed: u64, rounds: usize, depth: u32) -> Vec<String> {
    let mut generator = Generator {
        random: ChaCha8Rng::seed_from_u64(seed),
        templates: templates(),
    };
    let mut outermost = templates();
    outermost.retain(|(sort, _)| "itsld".contains(*sort));
    let all = outermost.iter().cycle().take(outermost.len() * rounds);
    all.map(|(_, template)| generator.filled(template, depth, None))
        .filter(|expression| !breaks_partly(expression))
        .collect()
}

/// Whether lamtr leaves a loop in it to `--expand`, since its `#:break` may not end it.
fn breaks_partly(expression: &str) -> bool {
    let module = format!("#lang typed/racket\n{PRELUDE}{expression}");
    let diagnostics = crate::check(&module, Default::default()).diagnostics;
    (diagnostics.iter()).any(|it| it.message.contains("leaving an inner loop"))
}

#[test]
fn a_break_that_typed_racket_keeps_to_an_inner_loop_is_refused() {
    let loops = [
        ("(for ([a 2] #:when #t) #:break #t a)", true),
        ("(for* ([a 2] [b 2] #:break #t) a)", true),
        ("(for/vector ([a 2] #:unless #f [b 2] #:final #t) a)", true),
        ("(for ([a 2] #:break #t #:when #t) a)", false),
        ("(for*/list ([a 2] [b 2] #:break #t) a)", false),
    ];
    assert_eq!(loops.map(|(own, _)| (own, breaks_partly(own))), loops);
}

/// Typed Racket cannot type some of its own loops, so Racket runs the same macros unchecked.
fn assert_same_runs(expressions: &[String]) {
    let tries: String = expressions
        .iter()
        .map(|own| format!("(try (λ () {own}))\n"))
        .collect();
    let ours = lamtr_prints(&format!("#lang typed/racket\n{PRELUDE}{tries}"));
    let theirs = racket_prints(format!("#lang typed/racket/no-check\n{PRELUDE}{tries}"));
    assert_eq!(theirs.lines().count(), expressions.len());
    assert_eq!(ours.lines().count(), expressions.len());
    let runs = ours.lines().zip(theirs.lines()).zip(expressions);
    let mut wrong = runs.filter(|((ours, theirs), _)| ours != theirs);
    if let Some(((ours, theirs), expression)) = wrong.next() {
        panic!(
            "{expression}\nlamtr:  {ours}\nRacket: {theirs}\nand {} more",
            wrong.count()
        );
    }
}

#[test]
fn every_form_has_a_template() {
    let text = format!("{PRELUDE}{}", include_str!("forms.txt"));
    let words = text.split(|own: char| own.is_whitespace() || "()[]".contains(own));
    let mut used: Vec<_> = words.filter_map(Form::named).collect();
    // These are written `'`, `` ` `` and `,@`. What `time` prints varies, so testsuite/ has it.
    used.extend([
        Form::Quote,
        Form::Quasiquote,
        Form::UnquoteSplicing,
        Form::Suspend("%time"),
    ]);
    let mut missing: Vec<_> = FORMS.iter().map(|(form, _)| *form).collect();
    missing.retain(|form| !used.contains(form));
    assert_eq!(missing, []);
    for (name, own) in LOOPS {
        let is_own = |form: &Form| matches!(form, Form::For { gather, .. } if gather == own);
        assert!(used.iter().any(is_own), "for{name}");
    }
}

#[test]
fn derived_forms_run_as_rackets_do() {
    assert_same_runs(&expressions(0, 2, 0));
}

#[test]
#[ignore = "takes minutes: `make test-forms`"]
fn nested_derived_forms_run_as_rackets_do() {
    for seed in 1..=4 {
        assert_same_runs(&expressions(seed, 1, 1));
    }
}
