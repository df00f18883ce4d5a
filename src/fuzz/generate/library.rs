//! Calls of primitives, chosen from the evaluator's table by their declared types.

use super::spelling::{form, read_type};
use super::types::{Arrow, Shape, Substitution, Ty};
use super::{Generator, HEADER, Term};
use crate::analysis::{self, Options, Verdict};
use crate::calculus::{Atoms, Primitive};
use crate::eval::primitives::{self, Behaviour};
use crate::library;
use crate::syntax::reader;
use std::sync::LazyLock;

/// One case of a primitive's type.
pub struct Entry {
    pub name: &'static str,
    pub vars: Vec<String>,
    pub arrow: Arrow,
}

/// How many entries are looked at in the search for one that suits.
const TRIES: usize = 40;

/// The primitives that a program may name with no `require`, and that the evaluator runs.
fn usable() -> impl Iterator<Item = Primitive> {
    library::all().filter(|&primitive| {
        let program = format!("{HEADER}{}", primitive.name);
        !matches!(primitives::row(primitive).behaviour, Behaviour::Unsupported)
            && analysis::analyze(&program, Options::default()).verdict == Verdict::Accept
    })
}

/// Every case whose arguments the generator can make.
pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let mut entries = Vec::new();
        for primitive in usable() {
            let declared = reader::read_datums(&library::spelling(primitive)).unwrap_or_default();
            let Some(Ty::Function(vars, arrows)) = declared.first().map(read_type) else {
                continue;
            };
            let is_usable = |arrow: &Arrow| {
                arrow.domain().all(|ty| can_make(ty, &vars)) && !arrow.result.atoms().is_empty()
            };
            let entry = |arrow| Entry {
                name: primitive.name,
                vars: vars.clone(),
                arrow,
            };
            entries.extend(arrows.into_iter().filter(is_usable).map(entry));
        }
        entries
    });
    &ENTRIES
}

fn can_make(ty: &Ty, vars: &[String]) -> bool {
    match ty {
        Ty::Var(name) => vars.contains(name),
        Ty::Base(atoms) => !atoms.is_empty() && *atoms != Atoms::OUTPUT_PORT,
        Ty::Union(types) | Ty::Data(_, types) => types.iter().all(|ty| can_make(ty, vars)),
        Ty::Function(_, arrows) => arrows.iter().all(|arrow| can_make(&arrow.result, vars)),
        Ty::Any | Ty::Literal(..) => true,
    }
}

/// The primitive that tests for just these atoms.
pub fn predicate_of(atoms: Atoms) -> Option<&'static str> {
    static PREDICATES: LazyLock<Vec<(Atoms, &str)>> = LazyLock::new(|| {
        let predicate = |row: &primitives::Row| match row.behaviour {
            Behaviour::Predicate(atoms) => Some((atoms, row.name)),
            _ => None,
        };
        usable()
            .map(primitives::row)
            .filter_map(predicate)
            .collect()
    });
    PREDICATES
        .iter()
        .find(|predicate| predicate.0 == atoms)
        .map(|predicate| predicate.1)
}

impl Generator<'_> {
    /// Completes `instance` with random types, and gives the entry at them.
    pub fn instantiate(&mut self, entry: &Entry, mut instance: Substitution) -> (String, Arrow) {
        for var in &entry.vars {
            instance
                .types
                .push((var.clone(), self.invent(self.dice.below(2))));
        }
        let types = entry
            .vars
            .iter()
            .map(|var| self.spell(&instance.ty(&Ty::Var(var.clone()))));
        let head = match !entry.vars.is_empty() && self.dice.percent(15) {
            true => form(&format!("inst {}", entry.name), types),
            false => entry.name.to_owned(),
        };
        (head, instance.arrow(&entry.arrow))
    }

    fn result_among(&mut self, ty: &Ty, suits: fn(&Entry) -> bool) -> Option<String> {
        let suitable: Vec<_> = entries().iter().filter(|entry| suits(entry)).collect();
        let (entry, instance) = (0..TRIES).find_map(|_| {
            let entry = *self.dice.pick(&suitable)?;
            let mut instance = Substitution::default();
            entry.arrow.result.matches(ty, &mut instance);
            instance
                .ty(&entry.arrow.result)
                .fits(ty)
                .then_some((entry, instance))
        })?;
        let (head, arrow) = self.instantiate(entry, instance);
        Some(self.apply(&head, &arrow, None).code)
    }

    pub(super) fn library_result(&mut self, ty: &Ty) -> Option<String> {
        self.result_among(ty, |_| true)
    }

    /// A value that has passed through a type variable.
    pub(super) fn polymorphic_result(&mut self, ty: &Ty) -> Option<String> {
        let takes_function = |entry: &Entry| {
            entry
                .arrow
                .params
                .iter()
                .any(|param| matches!(param.1, Ty::Function(..)))
        };
        match self.dice.below(3) {
            0 => self.result_among(ty, |entry| !entry.vars.is_empty()),
            1 => self.result_among(ty, takes_function),
            _ => Some(format!(
                "(car {})",
                self.result_among(&Ty::Data(Shape::Listof, vec![ty.clone()]), takes_function)?
            )),
        }
    }

    /// A call that has `term` as one of its arguments.
    pub(super) fn library_use(&mut self, term: &Term) -> Option<Term> {
        let (entry, position, instance) = (0..TRIES).find_map(|_| {
            let entry = self.dice.pick(entries())?;
            let position = self.dice.below(entry.arrow.params.len());
            let param = &entry.arrow.params.get(position)?.1;
            let mut instance = Substitution::default();
            let is_telling = !matches!(param, Ty::Any | Ty::Var(_)) || self.dice.percent(10);
            (is_telling && param.matches(&term.ty, &mut instance))
                .then_some((entry, position, instance))
        })?;
        let (head, arrow) = self.instantiate(entry, instance);
        Some(self.apply(&head, &arrow, Some((position, term))))
    }
}
