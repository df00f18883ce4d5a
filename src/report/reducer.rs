//! The search for a small program: try edits from the whole module down to its
//! leaves, keep each that is lighter and still shows the bug, and start over
//! until none does. The order is fixed, so the result is too.

use super::bug::Test;
use super::edits::{self, CUTS, EDITS, Edit};
use super::signs::Signs;
use super::symptom::{Examiner, Symptom};
use super::syntax::tree::{self, items, list, weight, with_forms};
use super::{Bug, Deadline, direct};
use crate::compare::{Cause, Opinion};
use crate::oracle::{self, Oracle, Verdict};
use crate::stack::grow;
use crate::syntax::forms::Site;
use crate::syntax::reader::{self, Datum, Module, layout};
use rustc_hash::FxHashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// The language that a program in an older one is moved to, if the bug allows.
const MODERN_LANGUAGE: &str = "typed/racket";

/// The weight of some twenty lines. Above it a question to Racket is too dear to spend on a small gain.
const HEAVY: usize = 600;

#[derive(Default)]
pub struct Reduction {
    /// Ever smaller programs, in each of which the fast oracle saw the bug.
    pub texts: Vec<String>,
    pub out_of_time: bool,
}

enum Stop {
    OutOfTime,
    Oracle(oracle::Error),
}

impl From<oracle::Error> for Stop {
    fn from(error: oracle::Error) -> Self {
        Self::Oracle(error)
    }
}

#[derive(Clone)]
struct Specimen {
    root: Datum,
    weight: usize,
    signs: Signs,
    symptom: Symptom,
}

struct Reducer<'a> {
    bug: &'a Bug,
    examiner: Examiner<'a>,
    deadline: Deadline,
    /// Gives the language; its forms are not kept up.
    module: Module,
    best: Specimen,
    /// While lamtr's word is taken for Racket's, the programs that were kept on it.
    unverified: Option<Vec<Specimen>>,
    /// Hashes of the programs that were tried in vain.
    failures: FxHashSet<u64>,
    texts: Vec<String>,
}

/// Leaves a program alone if lamtr cannot read it, or if only plain Racket sees its bug.
pub fn reduce(oracle: &Oracle, bug: &Bug, deadline: Deadline) -> Result<Reduction, oracle::Error> {
    let Ok(module) = reader::read_module(bug.text()) else {
        return Ok(Reduction::default());
    };
    if deadline.has_passed()? {
        return Ok(Reduction {
            texts: Vec::new(),
            out_of_time: true,
        });
    }
    let (root, text) = (list(module.forms.clone()), layout::module(&module));
    let examiner = Examiner::new(oracle, bug);
    let Some(symptom) = examiner.examine(&text, &root, None)? else {
        return Ok(Reduction::default());
    };
    let mut reducer = Reducer {
        best: Specimen {
            weight: weight(&root),
            signs: Signs::of(&Opinion::of(bug.text()), &module, &root),
            symptom,
            root,
        },
        bug,
        examiner,
        deadline,
        module,
        unverified: None,
        failures: FxHashSet::default(),
        texts: vec![text],
    };
    let out_of_time = match reducer.run() {
        Ok(()) => false,
        Err(Stop::OutOfTime) => true,
        Err(Stop::Oracle(error)) => return Err(error),
    };
    let texts = reducer.texts;
    Ok(Reduction { texts, out_of_time })
}

impl Reducer<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        self.modernise()?;
        if self.bug.test != Test::Class {
            self.leap()?;
        } else if self.bug.cause == Cause::Erasure && self.bug.racket == Verdict::Accept {
            self.run_ahead()?;
        }
        if self.best.weight > HEAVY {
            self.visit(&mut Vec::new(), CUTS)?;
        }
        self.shrink()?;
        if self.bug.racket == Verdict::Accept && self.bug.test == Test::Class {
            self.polish(vec![edits::with_constants_hidden(&self.best.root)])?;
        }
        self.polish(vec![direct::with_powers(&self.best.root)])?;
        self.polish(edits::renamed(&self.best.root))
    }

    /// Keeps the first of these that shows the bug, though it is no lighter.
    fn polish(&mut self, roots: Vec<Datum>) -> Result<(), Stop> {
        for root in roots {
            if root == self.best.root || self.consider(root)? {
                break;
            }
        }
        Ok(())
    }

    /// A library function's false type as a rule shows in one call, whatever program made it.
    fn leap(&mut self) -> Result<(), Stop> {
        let calls = self
            .bug
            .evidence
            .belief()
            .map(|it| direct::lone_calls(it, &self.best.root));
        for root in calls.unwrap_or_default() {
            self.check_time()?;
            let text = layout::module(&with_forms(&self.module, &root));
            // Read again, so that its parts have places.
            let Ok(module) = reader::read_module(&text) else {
                continue;
            };
            let root = list(module.forms.clone());
            let specimen = Specimen {
                weight: weight(&root),
                signs: Signs::of(&Opinion::of(&text), &module, &root),
                symptom: Symptom::default(),
                root,
            };
            if specimen.weight < self.best.weight && self.verify(specimen)? {
                break;
            }
        }
        Ok(())
    }

    /// No warm checker stands ready for the older languages.
    fn modernise(&mut self) -> Result<(), Stop> {
        if !self.module.language.starts_with(MODERN_LANGUAGE) {
            let older = std::mem::replace(&mut self.module.language, MODERN_LANGUAGE.into());
            if !self.consider(self.best.root.clone())? {
                self.module.language = older;
            }
        }
        Ok(())
    }

    /// lamtr models the erasure bug, so it can shrink on its own word, and then bisect
    /// for the last step that Racket bears out. As a rule that takes one question.
    fn run_ahead(&mut self) -> Result<(), Stop> {
        let start = self.best.clone();
        self.unverified = Some(Vec::new());
        let ended = self.shrink();
        let steps = self.unverified.take().unwrap_or_default();
        self.best = start;
        // What failed after a step that is now undone may yet succeed.
        self.failures.clear();
        let mut open = steps.as_slice();
        let mut index = open.len().saturating_sub(1);
        while let Some(step) = open.get(index) {
            open = match self.verify(step.clone())? {
                true => open.split_at(index + 1).1,
                false => open.split_at(index).0,
            };
            index = open.len() / 2;
        }
        ended
    }

    fn shrink(&mut self) -> Result<(), Stop> {
        loop {
            let before = self.best.weight;
            self.visit(&mut Vec::new(), EDITS)?;
            if self.best.weight == before {
                return Ok(());
            }
        }
    }

    /// Goes through a list from its end, so that a definition's users are dealt with before it.
    fn visit(&mut self, path: &mut Vec<usize>, edits: &[Edit]) -> Result<(), Stop> {
        let mut size = self.length_at(path) / 2;
        while size > 1 {
            for start in (0..self.length_at(path)).step_by(size).rev() {
                let end = self.length_at(path).min(start + size);
                self.attempt(path, |site| edits::without(site, start..end))?;
            }
            size /= 2;
        }
        for edit in edits {
            while self.attempt(path, edit)? {}
        }
        for index in (0..self.length_at(path)).rev() {
            if !self.attempt(path, |site| edits::without(site, index..index + 1))? {
                path.push(index);
                grow(|| self.visit(path, edits))?;
                path.pop();
            }
        }
        Ok(())
    }

    fn length_at(&self, path: &[usize]) -> usize {
        tree::at(&self.best.root, path).map_or(0, |node| items(node).len())
    }

    /// Keeps the first result of `edit` that is a gain.
    fn attempt(
        &mut self,
        path: &[usize],
        edit: impl Fn(&Site) -> Vec<Datum>,
    ) -> Result<bool, Stop> {
        self.check_time()?;
        let roots = Site::find(&self.best.root, path).map(|site| edit(&site));
        for root in roots.unwrap_or_default() {
            if weight(&root) >= self.best.weight {
                continue;
            }
            let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(root.to_string());
            if !self.failures.contains(&hash) && self.consider(root)? {
                return Ok(true);
            }
            self.failures.insert(hash);
        }
        Ok(false)
    }

    /// Makes `root` the best program, if it shows the bug.
    fn consider(&mut self, root: Datum) -> Result<bool, Stop> {
        self.check_time()?;
        if !self.best.symptom.is_possible_in(&root) {
            return Ok(false);
        }
        let module = with_forms(&self.module, &root);
        let signs = match self.bug.test {
            Test::Class => self.best.signs.of_reduction(self.bug, &module, &root),
            _ => (self.best.signs).of_plausible_edit(&module, &self.best.root, &root),
        };
        let Some(signs) = signs else {
            return Ok(false);
        };
        let specimen = Specimen {
            weight: weight(&root),
            symptom: self.best.symptom.clone(),
            root,
            signs,
        };
        let Some(steps) = &mut self.unverified else {
            return self.verify(specimen);
        };
        steps.push(specimen.clone());
        self.best = specimen;
        Ok(true)
    }

    fn verify(&mut self, specimen: Specimen) -> Result<bool, Stop> {
        let text = layout::module(&with_forms(&self.module, &specimen.root));
        let earlier = Some(&self.best.symptom);
        let Some(symptom) = self.examiner.examine(&text, &specimen.root, earlier)? else {
            return Ok(false);
        };
        self.best = Specimen {
            symptom,
            ..specimen
        };
        self.texts.push(text);
        Ok(true)
    }

    fn check_time(&self) -> Result<(), Stop> {
        match self.deadline.has_passed()? {
            true => Err(Stop::OutOfTime),
            false => Ok(()),
        }
    }
}
