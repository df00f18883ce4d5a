//! The context Γ, digested: a narrowed type for each variable, its aliases, and
//! the disjunctions that are still open. A trail undoes each addition.

use super::Evidence;
use crate::calculus::{Path, Prop, Syntax, Type, Var};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a mention of a variable gives.
#[derive(Clone)]
pub enum Binding {
    /// T-Var.
    Value,
    /// T-Forward: it awaits a definition of this type.
    Awaited(Type),
    /// T-Cell: it is assigned, always at this type.
    Cell(Type),
    /// T-Jump: it has this type where the proposition holds.
    Guarded(Prop, Type),
}

/// A type, and the proof that a variable has it or lacks it.
pub type Fact = (Type, Evidence);

pub struct Knowledge {
    pub binding: Binding,
    pub narrowed: Fact,
    pub excluded: Vec<Fact>,
    /// Earlier types that `narrowed` does not imply. The paper has no intersection to keep two arrows in.
    pub displaced: Vec<Fact>,
    /// Facts about an alias are kept with the root of its path.
    pub alias: Option<(Path, Evidence)>,
    /// The disjunctions that mention the variable.
    pub watchers: Vec<usize>,
}

#[derive(Clone)]
pub struct Disjunction {
    pub prop: Prop,
    pub proof: Evidence,
    pub vars: Rc<[Var]>,
    pub open: bool,
}

enum Undo {
    Bound(Var),
    Rebound(Var, Binding),
    Narrowed(Var, Fact),
    Excluded(Var),
    Displaced(Var),
    Aliased(Var),
    Watched(Var),
    Remembered(Prop),
    Opened,
    Closed(usize),
    Absurd,
}

#[derive(Clone, Copy)]
pub struct Mark(usize);

#[derive(Default)]
pub struct Context {
    vars: FxHashMap<Var, Knowledge>,
    disjunctions: Vec<Disjunction>,
    /// Assumptions that the narrowed types do not capture whole.
    remembered: FxHashMap<Prop, Evidence>,
    absurd: Option<Evidence>,
    trail: Vec<Undo>,
}

impl Context {
    pub fn get(&self, var: &Var) -> Option<&Knowledge> {
        self.vars.get(var)
    }

    /// The proof of FF, once one is found.
    pub fn absurdity(&self) -> Option<&Evidence> {
        self.absurd.as_ref()
    }

    pub fn recall(&self, prop: &Prop) -> Option<Evidence> {
        self.remembered.get(prop).cloned()
    }

    pub fn disjunctions(&self) -> &[Disjunction] {
        &self.disjunctions
    }

    pub fn bind(&mut self, var: &Var, binding: Binding, narrowed: Fact) {
        self.vars.insert(
            var.clone(),
            Knowledge {
                binding,
                narrowed,
                excluded: Vec::new(),
                displaced: Vec::new(),
                alias: None,
                watchers: Vec::new(),
            },
        );
        self.trail.push(Undo::Bound(var.clone()));
    }

    fn edit(&mut self, var: &Var, edit: impl FnOnce(&mut Knowledge, Var) -> Undo) {
        if let Some(knowledge) = self.vars.get_mut(var) {
            self.trail.push(edit(knowledge, var.clone()));
        }
    }

    pub fn rebind(&mut self, var: &Var, binding: Binding) {
        self.edit(var, |known, var| {
            Undo::Rebound(var, std::mem::replace(&mut known.binding, binding))
        });
    }

    pub fn narrow(&mut self, var: &Var, fact: Fact) {
        self.edit(var, |known, var| {
            Undo::Narrowed(var, std::mem::replace(&mut known.narrowed, fact))
        });
    }

    pub fn exclude(&mut self, var: &Var, fact: Fact) {
        self.edit(var, |known, var| {
            known.excluded.push(fact);
            Undo::Excluded(var)
        });
    }

    /// Keeps the variable's present type beside the one that it is about to get.
    pub fn displace(&mut self, var: &Var) {
        self.edit(var, |known, var| {
            known.displaced.push(known.narrowed.clone());
            Undo::Displaced(var)
        });
    }

    pub fn alias(&mut self, var: &Var, path: Path, proof: Evidence) {
        self.edit(var, |known, var| {
            known.alias = Some((path, proof));
            Undo::Aliased(var)
        });
    }

    pub fn watch(&mut self, var: &Var, disjunction: usize) {
        self.edit(var, |known, var| {
            known.watchers.push(disjunction);
            Undo::Watched(var)
        });
    }

    /// Whether the proposition is new.
    pub fn remember(&mut self, prop: &Prop, proof: &Evidence) -> bool {
        let is_new = !self.remembered.contains_key(prop);
        if is_new {
            self.remembered.insert(prop.clone(), proof.clone());
            self.trail.push(Undo::Remembered(prop.clone()));
        }
        is_new
    }

    pub fn open(&mut self, prop: &Prop, proof: Evidence) {
        let vars: Rc<[Var]> = prop.free_vars().into();
        for var in vars.iter() {
            self.watch(&self.root(var).clone(), self.disjunctions.len());
        }
        self.disjunctions.push(Disjunction {
            prop: prop.clone(),
            proof,
            vars,
            open: true,
        });
        self.trail.push(Undo::Opened);
    }

    /// Takes an open disjunction out of consideration.
    pub fn close(&mut self, index: usize) -> Option<Disjunction> {
        let disjunction = self
            .disjunctions
            .get_mut(index)
            .filter(|disjunction| disjunction.open)?;
        disjunction.open = false;
        self.trail.push(Undo::Closed(index));
        Some(disjunction.clone())
    }

    pub fn contradict(&mut self, proof: Evidence) {
        if self.absurd.is_none() {
            self.absurd = Some(proof);
            self.trail.push(Undo::Absurd);
        }
    }

    /// The variable that keeps the facts about `var`.
    pub fn root<'a>(&'a self, mut var: &'a Var) -> &'a Var {
        while let Some(next) = self
            .get(var)
            .and_then(|known| known.alias.as_ref()?.0.root_var())
        {
            var = next;
        }
        var
    }

    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub fn bound_since(&self, mark: Mark) -> impl Iterator<Item = Var> {
        self.trail
            .iter()
            .skip(mark.0)
            .filter_map(|undo| match undo {
                Undo::Bound(var) => Some(var.clone()),
                _ => None,
            })
    }

    /// The variables about which something was learnt after `mark`.
    pub fn touched_since(&self, mark: Mark) -> Vec<Var> {
        let touched = self
            .trail
            .iter()
            .skip(mark.0)
            .filter_map(|undo| match undo {
                Undo::Narrowed(var, _) | Undo::Excluded(var) | Undo::Watched(var) => {
                    Some(var.clone())
                }
                _ => None,
            });
        touched.collect()
    }

    /// What is known, for people to read: the facts about the newest variables, then the open disjunctions.
    pub fn facts(&self) -> Vec<Prop> {
        const MOST_SHOWN: usize = 40;
        let bound = self.trail.iter().rev().filter_map(|undo| match undo {
            Undo::Bound(var) if &**var.name() != "_" => Some((var, self.get(var)?)),
            _ => None,
        });
        let mut facts = Vec::new();
        for (var, known) in bound.take(MOST_SHOWN).collect::<Vec<_>>().into_iter().rev() {
            if let Some((path, _)) = &known.alias {
                facts.push(Prop::same(var.into(), path.clone()));
                continue;
            }
            let ty = &known.narrowed.0;
            facts.push(Prop::is(var, ty.clone()));
            let telling = known
                .excluded
                .iter()
                .filter(|(excluded, _)| !excluded.is_apart_from(ty));
            facts.extend(telling.map(|(excluded, _)| Prop::is_not(var, excluded.clone())));
        }
        let open = self
            .disjunctions
            .iter()
            .rev()
            .filter(|disjunction| disjunction.open)
            .take(MOST_SHOWN);
        facts.extend(
            open.map(|disjunction| disjunction.prop.clone())
                .collect::<Vec<_>>()
                .into_iter()
                .rev(),
        );
        facts
    }

    pub fn restore(&mut self, mark: Mark) {
        while self.trail.len() > mark.0
            && let Some(undo) = self.trail.pop()
        {
            self.undo(undo);
        }
    }

    fn undo(&mut self, undo: Undo) -> Option<()> {
        match undo {
            Undo::Bound(var) => drop(self.vars.remove(&var)),
            Undo::Rebound(var, binding) => self.vars.get_mut(&var)?.binding = binding,
            Undo::Narrowed(var, fact) => self.vars.get_mut(&var)?.narrowed = fact,
            Undo::Excluded(var) => drop(self.vars.get_mut(&var)?.excluded.pop()),
            Undo::Displaced(var) => drop(self.vars.get_mut(&var)?.displaced.pop()),
            Undo::Aliased(var) => self.vars.get_mut(&var)?.alias = None,
            Undo::Watched(var) => drop(self.vars.get_mut(&var)?.watchers.pop()),
            Undo::Remembered(prop) => drop(self.remembered.remove(&prop)),
            Undo::Opened => drop(self.disjunctions.pop()),
            Undo::Closed(index) => self.disjunctions.get_mut(index)?.open = true,
            Undo::Absurd => self.absurd = None,
        }
        Some(())
    }
}
