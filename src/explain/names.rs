//! Spellings that tell apart variables of one name.
//!
//! A variable of the program that shadows others has their number as a subscript.
//! One that only a derivation introduces has a prime.

use crate::calculus::{Program, Role, Term, TermKind, Var};
use crate::stack::grow;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct Names {
    spellings: FxHashMap<Var, String>,
    /// For each name: how many binders enclose the walk, and later how many primed variables there are.
    counts: FxHashMap<Arc<str>, usize>,
}

impl Names {
    pub fn of(program: &Program) -> Self {
        let mut names = Self {
            spellings: FxHashMap::default(),
            counts: FxHashMap::default(),
        };
        names.name_binders(&program.body);
        names
    }

    pub fn spelling(&mut self, var: &Var) -> String {
        if let Some(spelling) = self.spellings.get(var) {
            return spelling.clone();
        }
        self.introduce(var, "′")
    }

    fn introduce(&mut self, var: &Var, mark: &str) -> String {
        let count = self.counts.entry(var.name().clone()).or_default();
        let spelling = format!("{}{mark}{}", var.name(), subscript(*count));
        *count += 1;
        self.spellings.insert(var.clone(), spelling.clone());
        spelling
    }

    fn name_binders(&mut self, term: &Term) {
        let mut binders = match &term.kind {
            TermKind::Lambda(lambda) => lambda.params.iter().chain(&lambda.rest).collect(),
            TermKind::Declare(binders, _) | TermKind::LetValues(binders, ..) => {
                binders.iter().collect()
            }
            TermKind::KeywordLambda(params, _) => params.iter().map(|it| &it.binder).collect(),
            TermKind::Let(binding) => {
                if matches!(binding.role, Role::Statement | Role::Printed) {
                    self.spellings
                        .insert(binding.binder.var.clone(), "_".into());
                }
                vec![&binding.binder]
            }
            _ => Vec::new(),
        };
        binders.retain(|binder| !self.spellings.contains_key(&binder.var));
        let children = term.children();
        let Some((body, others)) = children.split_last() else {
            return;
        };
        others
            .iter()
            .for_each(|child| grow(|| self.name_binders(child)));
        for binder in &binders {
            self.introduce(&binder.var, "");
        }
        grow(|| self.name_binders(body));
        for binder in binders {
            self.counts
                .entry(binder.var.name().clone())
                .and_modify(|count| *count -= 1);
        }
    }
}

/// Nothing for 0.
pub fn subscript(number: usize) -> String {
    let digits = number.to_string();
    let lowered = |digit: char| char::from_u32(u32::from('₀') + digit.to_digit(10)?);
    digits
        .trim_start_matches('0')
        .chars()
        .filter_map(lowered)
        .collect()
}
