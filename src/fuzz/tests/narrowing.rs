//! The differential test of narrowing: nested `if`, `and`, `or`, `not` and `let`
//! over union-typed variables. The generator follows every combination of
//! arguments through the program, so it can use a variable just where that is
//! safe, however hard it is to see, and now and then where it is not.

use super::seeds;
use crate::analysis::Verdict;
use crate::compare::Opinion;
use crate::fuzz::dice::Dice;
use crate::fuzz::generate::HEADER;
use crate::fuzz::generate::spelling::form;
use crate::oracle::{self, Subject, Task};

#[derive(PartialEq)]
struct Kind {
    ty: &'static str,
    value: &'static str,
    predicate: &'static str,
    strict: Option<&'static str>,
}

static NUMBER: Kind = Kind {
    ty: "Number",
    value: "1",
    predicate: "number?",
    strict: Some("add1"),
};
static STRING: Kind = Kind {
    ty: "String",
    value: "\"a\"",
    predicate: "string?",
    strict: Some("string-length"),
};
static SYMBOL: Kind = Kind {
    ty: "Symbol",
    value: "'a",
    predicate: "symbol?",
    strict: None,
};
static TRUE: Kind = Kind {
    ty: "True",
    value: "#t",
    predicate: "boolean?",
    strict: None,
};
static FALSE: Kind = Kind {
    ty: "False",
    value: "#f",
    predicate: "boolean?",
    strict: None,
};

/// An expression, and its kind of value for each combination of arguments.
#[derive(Clone)]
struct Expression {
    code: String,
    kinds: Vec<&'static Kind>,
}

struct Narrowing<'d> {
    dice: &'d Dice,
    variables: Vec<Expression>,
}

fn truth(holds: bool) -> &'static Kind {
    if holds { &TRUE } else { &FALSE }
}

impl Expression {
    fn map(&self, head: &str, apply: impl Fn(&Kind) -> &'static Kind) -> Self {
        Self {
            code: format!("({head} {})", self.code),
            kinds: self.kinds.iter().map(|kind| apply(kind)).collect(),
        }
    }

    /// Those of the combinations in `live` for which it is true, or false.
    fn selects(&self, live: &[usize], wanted: bool) -> Vec<usize> {
        live.iter()
            .copied()
            .filter(|&at| (*self.kinds[at] != FALSE) == wanted)
            .collect()
    }

    fn choose(&self, code: String, then: &Self, otherwise: &Self) -> Self {
        let branch = |at: usize| {
            if *self.kinds[at] == FALSE {
                otherwise.kinds[at]
            } else {
                then.kinds[at]
            }
        };
        Self {
            code,
            kinds: (0..self.kinds.len()).map(branch).collect(),
        }
    }
}

impl Narrowing<'_> {
    fn leaf(&self, live: &[usize], is_test: bool) -> Expression {
        let variable = self.dice.pick(&self.variables).unwrap();
        if is_test && self.dice.percent(85) {
            let predicate = self.dice.pick(&variable.kinds).unwrap().predicate;
            return variable.map(predicate, |kind| truth(kind.predicate == predicate));
        }
        let uses = self
            .variables
            .iter()
            .flat_map(|variable| [(variable, &NUMBER), (variable, &STRING)]);
        let reckless = self.dice.percent(4);
        let safe = uses.filter(|(variable, kind)| {
            reckless || live.iter().all(|&at| variable.kinds[at] == *kind)
        });
        match self.dice.among(safe).filter(|_| !is_test) {
            Some((variable, kind)) => variable.map(kind.strict.unwrap(), |_| &NUMBER),
            None if self.dice.percent(60) => variable.clone(),
            None => {
                let kind = self.dice.one_of([&TRUE, &FALSE, &NUMBER]);
                Expression {
                    code: kind.value.into(),
                    kinds: vec![kind; variable.kinds.len()],
                }
            }
        }
    }

    fn expression(&mut self, depth: usize, live: &[usize], is_test: bool) -> Expression {
        if depth == 0 {
            return self.leaf(live, is_test);
        }
        let first = self.expression(self.dice.below(depth), live, true);
        let choice = self.dice.below(if is_test { 10 } else { 9 });
        let mut under = |wanted| self.expression(depth - 1, &first.selects(live, wanted), is_test);
        match choice {
            0 | 1 => {
                let second = under(true);
                first.choose(form("and", [&first.code, &second.code]), &second, &first)
            }
            2 | 3 => {
                let second = under(false);
                first.choose(form("or", [&first.code, &second.code]), &first, &second)
            }
            4..7 => {
                let (then, otherwise) = (under(true), under(false));
                first.choose(
                    form("if", [&first.code, &then.code, &otherwise.code]),
                    &then,
                    &otherwise,
                )
            }
            7 | 8 => {
                let name = format!("v{}", self.variables.len());
                self.variables.push(Expression {
                    code: name.clone(),
                    kinds: first.kinds,
                });
                let body = self.expression(depth - 1, live, is_test);
                self.variables.pop();
                Expression {
                    code: format!("(let ([{name} {}]) {})", first.code, body.code),
                    ..body
                }
            }
            _ => first.map("not", |kind| truth(*kind == FALSE)),
        }
    }
}

/// A function, and a call of it on each combination of arguments.
fn program(dice: &Dice) -> String {
    let mut calls: Vec<Vec<&Kind>> = vec![Vec::new()];
    let mut params = Vec::new();
    for index in 0..2 + dice.below(2) {
        let mut members = [&NUMBER, &STRING, dice.one_of([&SYMBOL, &FALSE, &FALSE])];
        dice.shuffle(&mut members);
        let members = &members[..dice.one_of([2, 2, 3])];
        params.push(format!(
            "[v{index} : {}]",
            form("U", members.iter().map(|kind| kind.ty))
        ));
        calls = calls
            .iter()
            .flat_map(|call| {
                members
                    .iter()
                    .map(|kind| [call.as_slice(), &[kind]].concat())
            })
            .collect();
    }
    let variable = |index| Expression {
        code: format!("v{index}"),
        kinds: calls.iter().map(|call| call[index]).collect(),
    };
    let mut narrowing = Narrowing {
        dice,
        variables: (0..params.len()).map(variable).collect(),
    };
    let live: Vec<_> = (0..calls.len()).collect();
    let body = narrowing.expression(2 + dice.below(3), &live, false);
    let calls: Vec<_> = calls
        .iter()
        .map(|call| form("f", call.iter().map(|kind| kind.value)))
        .collect();
    format!(
        "{HEADER}(define {} {})\n{}\n",
        form("f", params),
        body.code,
        calls.join(" ")
    )
}

#[test]
fn lamtr_narrows_soundly_and_at_least_as_well_as_typed_racket() {
    let count =
        std::env::var("LAMTR_NARROWING_PROGRAMS").map_or(600, |count| count.parse().unwrap());
    let oracle = oracle::tests::shared();
    let (mut accepted, mut by_both, mut stuck) = (0, 0, 0);
    for text in seeds(count).map(|dice| program(&dice)) {
        let ours = Opinion::of(&text);
        let theirs = oracle
            .fast(&Subject::from_text(&*text), Task::Check)
            .unwrap()
            .verdict;
        let is_stuck = ours.run().unwrap().outcome.is_stuck();
        stuck += u64::from(is_stuck);
        if ours.analysis.verdict != Verdict::Accept {
            assert_eq!(
                (ours.analysis.verdict, theirs),
                (Verdict::Reject, oracle::Verdict::Reject),
                "{text}"
            );
            continue;
        }
        assert!(!is_stuck, "accepted, but stuck:\n{text}");
        assert!(
            ours.analysis.certificate.unwrap().is_certified(),
            "not certified:\n{text}"
        );
        accepted += 1;
        by_both += u64::from(theirs == oracle::Verdict::Accept);
    }
    println!(
        "of {count} programs lamtr accepts {accepted}, Typed Racket {by_both}, and {stuck} get stuck"
    );
    assert!(
        by_both > count / 2 && stuck > count / 50,
        "the programs test too little"
    );
}
