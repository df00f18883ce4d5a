//! What every case shares: its structs and recursive types, and its constants.

use super::build;
use crate::calculus::{Atoms, Constant, Constructor, Definitions, Nominal, Program, Type, Var};
use crate::front::builtin;
use crate::fuzz::Dice;
use crate::syntax::number::{self, Number};
use crate::syntax::reader;
use std::sync::LazyLock;

/// How much of the language a case may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    Paper,
    Full,
}

/// A parent, each variance and mutable fields; recursion under pairs, lists, arrows and boxes.
const PRELUDE: &str = "#lang typed/racket
(struct point ([x : Integer] [y : (U String False)]))
(struct spot point ([tag : Any]))
(struct counter ([n : Natural]) #:mutable)
(struct (A) wrap ([it : A]) #:transparent)
(struct (A) sink ([put : (-> A Any)]))
(struct (A) cell ([held : A]) #:mutable)
(define-type Nest (U Integer Symbol (Listof Nest)))
(define-type (Tree A) (U Null (Pairof A (Pairof (Tree A) (Tree A)))))
(define-type (Flow A) (U False (-> (Pairof A (Flow A)))))
(define-type (Chain A) (U Null (Pairof (Boxof A) (Chain A))))
(lambda ([a : Nest] [b : (Tree Any)] [c : (Flow Any)] [d : (Chain Any)]) 0)";

pub static DEFINITIONS: LazyLock<Definitions> = LazyLock::new(|| {
    let (program, diagnostics) = builtin::elaborate(&reader::read_module(PRELUDE).unwrap());
    assert_eq!(diagnostics, []);
    program.definitions
});

/// The structs, each with its number of parameters.
pub static STRUCTS: LazyLock<Vec<(Nominal, usize)>> = LazyLock::new(|| {
    let all = DEFINITIONS.structs.iter();
    by_name(all.map(|(nominal, definition)| (nominal.clone(), definition.params.len())))
});

/// The recursive types, each with its number of parameters.
pub static ALIASES: LazyLock<Vec<(Nominal, usize)>> = LazyLock::new(|| {
    let all = DEFINITIONS.aliases.iter();
    by_name(all.map(|(nominal, (params, _))| (nominal.clone(), params.len())))
});

fn by_name(all: impl Iterator<Item = (Nominal, usize)>) -> Vec<(Nominal, usize)> {
    let mut all: Vec<_> = all.collect();
    all.sort_by_key(|(nominal, _)| nominal.name().clone());
    all
}

/// Few, so that values and singleton types often meet.
static CONSTANTS: LazyLock<Vec<Constant>> = LazyLock::new(|| {
    let numbers = "0 1 2 -1 300 1/2 2.5 -0.0 +nan.0".split(' ');
    let numbers = numbers.map(|text| Constant::Number(Number::parse(text).unwrap().unwrap()));
    let texts = ["", "a"].map(|text| Constant::String(text.into()));
    let symbols = ["a", "b"].map(|name| Constant::Symbol(name.into()));
    (numbers.chain(texts).chain(symbols))
        .chain([true, false].map(Constant::Boolean))
        .chain([Constant::Char('a'), Constant::Null, Constant::Void])
        .collect()
});

/// A constant of one of these atoms, each kind of value being as likely as another.
pub fn constant(dice: &Dice, fragment: Fragment, atoms: Atoms) -> Option<Constant> {
    let kinds = [Atoms::NUMBER, Atoms::STRING, Atoms::TRUE, Atoms::FALSE];
    let others = [Atoms::SYMBOL, Atoms::CHAR, Atoms::NULL, Atoms::VOID];
    let others = others.into_iter().filter(|_| fragment == Fragment::Full);
    let kinds = kinds.into_iter().chain(others).map(|kind| kind & atoms);
    let atoms = dice.among(kinds.filter(|kind| !kind.is_empty()))?;
    if fragment == Fragment::Paper && atoms.overlaps(Atoms::NUMBER) {
        let natural = Constant::Number(Number::Small(dice.below(3) as i64));
        return Some(natural).filter(|natural| atoms.contains(natural.atom()));
    }
    let boundary = || {
        let all = number::boundary_values().iter();
        let fitting = all.filter(|number| atoms.contains(Atoms::of_number(number)));
        dice.among(fitting).cloned().map(Constant::Number)
    };
    let common = CONSTANTS.iter().filter(|it| atoms.contains(it.atom()));
    match dice.among(common) {
        Some(common) if !atoms.overlaps(Atoms::NUMBER) || dice.percent(80) => Some(common.clone()),
        _ => boundary(),
    }
}

/// A program to which a body is yet to be given.
pub fn program(fragment: Fragment, assigned: &[Var]) -> Program {
    Program {
        body: build::boolean(true),
        prints_result: true,
        assigned: assigned.iter().cloned().collect(),
        definitions: match fragment {
            Fragment::Paper => Definitions::default(),
            Fragment::Full => DEFINITIONS.clone(),
        },
    }
}

/// A box or a vector whose cells have this type.
pub fn invariant(constructor: Constructor, cell: Type) -> Type {
    Type::data(constructor, vec![cell.clone(), cell])
}
