//! Primitives on boundary values. A function applies one primitive to parameters
//! of random narrow types and branches on the result, so that an inquiry shows
//! both the type that Typed Racket claims and what it learns about the arguments.

use super::dice::Dice;
use super::generate::library;
use super::generate::spelling::form;
use super::generate::types::{Substitution, Ty};
use super::generate::{Generator, numeric_types};
use crate::calculus::Atoms;
use crate::syntax::number::boundary_values;

const CLIENTS: usize = 24;

pub struct Call {
    pub primitive: &'static str,
    /// The definition of the function, on one line.
    pub definition: String,
    /// Calls of it.
    pub clients: Vec<String>,
}

fn is_numeric(ty: &Ty) -> bool {
    matches!(ty, Ty::Base(atoms) if Atoms::NUMBER.contains(*atoms))
}

/// For numbers, mostly a named type within the domain, but sometimes one that only overlaps it.
fn narrow(dice: &Dice, domain: &Ty) -> Ty {
    let strays = dice.percent(10);
    let suits = |atoms: &Atoms| {
        domain.atoms().contains(*atoms) || strays && domain.atoms().overlaps(*atoms)
    };
    let mut distinct = Vec::new();
    for atoms in numeric_types().filter(suits) {
        if !distinct.contains(&atoms) {
            distinct.push(atoms);
        }
    }
    dice.among(distinct)
        .filter(|_| is_numeric(domain))
        .map_or_else(|| domain.clone(), Ty::Base)
}

pub fn call(dice: &Dice, name: &str) -> Option<Call> {
    let numeric = dice.percent(65);
    let is_arithmetic =
        |entry: &library::Entry| entry.arrow.domain().any(is_numeric) && entry.vars.is_empty();
    let entry = dice.among(
        library::entries()
            .iter()
            .filter(|entry| is_arithmetic(entry) == numeric),
    )?;
    let mut generator = Generator::of_values(dice);
    let (head, arrow) = generator.instantiate(entry, Substitution::default());
    let fixed = arrow.params.iter().map(|param| &param.1);
    let more = std::iter::repeat_n(&arrow.rest, dice.one_of([0, 1, 1, 2, 2, 3])).flatten();
    let mut types: Vec<_> = fixed
        .chain(more)
        .map(|domain| narrow(dice, domain))
        .collect();
    // Typed Racket may also allow arguments that the primitive does not.
    let position = dice.below(types.len());
    if let Some(ty) = types
        .get_mut(position)
        .filter(|_| dice.percent(if numeric { 8 } else { 40 }))
    {
        *ty = generator.perturb(ty);
    }
    let params: Vec<_> = (0..types.len()).map(|index| format!("x{index}")).collect();
    let formals = params
        .iter()
        .zip(&types)
        .map(|(param, ty)| format!("[{param} : {}]", generator.spell(ty)));
    let header = form(name, formals);
    let application = match dice.percent(10) {
        true => format!("(apply {head} {})", form("list", &params)),
        false => form(&head, &params),
    };
    let mut argument = |ty: &Ty| {
        let inside = boundary_values()
            .iter()
            .filter(|value| ty.atoms().contains(Atoms::of_number(value)));
        dice.among(inside.filter(|_| is_numeric(ty)))
            .map_or_else(|| generator.produce(ty), ToString::to_string)
    };
    let mut clients: Vec<_> = (0..CLIENTS)
        .map(|_| form(name, types.iter().map(&mut argument)))
        .collect();
    clients.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    clients.dedup();
    Some(Call {
        primitive: entry.name,
        definition: format!("(define {header} (define r {application}) (if r 1 0))"),
        clients,
    })
}
