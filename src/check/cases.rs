//! L-OrE. Splitting on every disjunction is exponential, so the search splits
//! only on those that share variables, directly or through others, with the goal.

use super::context::{Fact, Mark};
use super::{Checker, Evidence};
use crate::calculus::{Prop, PropKind, Rule, Syntax, Type, Var};
use crate::stack::grow;
use rustc_hash::FxHashSet;

/// Splits that a search may make when nothing has failed yet and it only looks for precision.
const SPECULATIVE_SPLITS: u32 = 2_000;

struct Search {
    /// The disjunctions to split on, nearest to the goal first.
    agenda: Vec<usize>,
    splits_left: u32,
}

/// How far one branch has come: through the agenda, and through the disjunctions that splits opened.
#[derive(Clone, Copy)]
struct Progress {
    agenda: usize,
    opened: usize,
}

/// Tries to finish a branch. Its flag says that nothing is left to split on.
type Attempt<'a, 'p> = &'a mut dyn FnMut(&mut Checker<'p>, bool) -> Option<Evidence>;

impl<'p> Checker<'p> {
    pub(super) fn prove_by_cases(&mut self, goal: &Prop) -> Option<Evidence> {
        if self.shallow {
            return None;
        }
        if goal.is_ff() {
            return self.refute_context();
        }
        let mut search = Search {
            agenda: self.relevant(goal.free_vars(), &mut FxHashSet::default()),
            splits_left: u32::MAX,
        };
        self.search(&mut search, goal, &mut |checker, is_last| {
            checker.prove_directly(goal).or_else(|| {
                if is_last {
                    checker.excluded_middle(goal)
                } else {
                    None
                }
            })
        })
    }

    /// L-Cases on an atom of a disjunctive goal that the context leaves open.
    fn excluded_middle(&mut self, goal: &Prop) -> Option<Evidence> {
        if !self.is_extended() || goal.as_atom().is_some() {
            return None;
        }
        self.budget.step()?;
        let atom = self.open_atom(goal)?;
        let (name, _, ty) = atom.as_atom()?;
        let cases = [
            Prop::is(name.clone(), ty.clone()),
            Prop::is_not(name.clone(), ty.clone()),
        ];
        let either = self.proves(
            Rule::LCases,
            &Prop::or(cases[0].clone(), cases[1].clone()),
            [],
        );
        let premises = grow(|| {
            Some([
                either,
                self.entails(&cases[0], goal)?,
                self.entails(&cases[1], goal)?,
            ])
        })?;
        Some(self.proves(Rule::LOrE, goal, premises))
    }

    fn open_atom(&mut self, prop: &Prop) -> Option<Prop> {
        if self.is_refuted(prop)
            || self
                .unrecorded(|checker| checker.prove_directly(prop))
                .is_some()
        {
            return None;
        }
        match prop.kind() {
            PropKind::And(p, q) | PropKind::Or(p, q) => {
                grow(|| self.open_atom(p).or_else(|| self.open_atom(q)))
            }
            _ => {
                let (name, sign, ty) = prop.as_atom()?;
                let opposite = Prop::about(&name.clone().into(), !sign, ty.clone());
                (self.program.definitions.is_flat(ty) && self.context.recall(&opposite).is_none())
                    .then(|| prop.clone())
            }
        }
    }

    /// `Γ ⊢ FF`, by a full search of each group of connected disjunctions.
    pub(super) fn refute_context(&mut self) -> Option<Evidence> {
        let mut seen = FxHashSet::default();
        for index in (0..self.context.disjunctions().len()).rev() {
            let Some(disjunction) = self
                .context
                .disjunctions()
                .get(index)
                .filter(|found| found.open && !seen.contains(&index))
            else {
                continue;
            };
            let agenda = self.relevant(disjunction.vars.to_vec(), &mut seen);
            if let Some(proof) = self.search_for_absurdity(Search {
                agenda,
                splits_left: u32::MAX,
            }) {
                return Some(proof);
            }
        }
        self.context.absurdity().cloned()
    }

    /// Notes it if what was assumed after `mark` fails in every case.
    pub(super) fn detect_absurdity(&mut self, mark: Mark) {
        if self.context.disjunctions().is_empty() || self.context.absurdity().is_some() {
            return;
        }
        let agenda = self.relevant(self.context.touched_since(mark), &mut FxHashSet::default());
        let search = || Search {
            agenda: agenda.clone(),
            splits_left: SPECULATIVE_SPLITS,
        };
        if !agenda.is_empty()
            && self
                .unrecorded(|checker| checker.search_for_absurdity(search()))
                .is_some()
        {
            let proof = self.justify(|checker| checker.search_for_absurdity(search()));
            self.context.contradict(proof);
        }
    }

    fn search_for_absurdity(&mut self, mut search: Search) -> Option<Evidence> {
        self.search(&mut search, &Prop::ff(), &mut |checker, _| {
            checker.context.absurdity().cloned()
        })
    }

    /// The union of the types that `var` has in the cases that can arise.
    pub(super) fn type_by_cases(&mut self, var: &Var) -> Option<Fact> {
        let known = self.known_type(var)?;
        if self
            .context
            .get(self.context.root(var))?
            .watchers
            .is_empty()
        {
            return Some(known);
        }
        let mut search = Search {
            agenda: self.relevant(vec![var.clone()], &mut FxHashSet::default()),
            splits_left: SPECULATIVE_SPLITS,
        };
        let mut found = Type::bottom();
        let mut collect = |checker: &mut Self, is_last: bool| {
            let (ty, proof) = checker.known_type(var)?;
            if checker.is_subtype(&ty, &found) {
                return Some(proof);
            }
            if is_last {
                found = Type::union([found.clone(), ty]);
            }
            (is_last && !checker.is_subtype(&known.0, &found)).then_some(proof)
        };
        if self
            .unrecorded(|checker| checker.search(&mut search, &Prop::ff(), &mut collect))
            .is_none()
        {
            if search.splits_left == 0 {
                let reason = format!(
                    "narrowing `{}` passes the limit of {SPECULATIVE_SPLITS} case splits",
                    var.name()
                );
                self.budget.lose_precision(None, &reason);
            }
            return Some(known);
        }
        let proof = self.justify(|checker| checker.prove(&Prop::is(var, found.clone())));
        Some((found, proof))
    }

    /// The open disjunctions connected to `vars` that are not yet `seen`, breadth first and newest first.
    fn relevant(&self, mut vars: Vec<Var>, seen: &mut FxHashSet<usize>) -> Vec<usize> {
        let (mut agenda, mut visited, mut next) = (Vec::new(), FxHashSet::default(), 0);
        while let Some(root) = vars.get(next).map(|var| self.context.root(var).clone()) {
            next += 1;
            let Some(known) = self
                .context
                .get(&root)
                .filter(|_| visited.insert(root.clone()))
            else {
                continue;
            };
            for &index in known.watchers.iter().rev() {
                if let Some(disjunction) = self
                    .context
                    .disjunctions()
                    .get(index)
                    .filter(|found| found.open && seen.insert(index))
                {
                    agenda.push(index);
                    vars.extend_from_slice(&disjunction.vars);
                }
            }
        }
        agenda
    }

    fn search(
        &mut self,
        search: &mut Search,
        goal: &Prop,
        attempt: Attempt<'_, 'p>,
    ) -> Option<Evidence> {
        self.split(
            search,
            Progress {
                agenda: 0,
                opened: self.context.disjunctions().len(),
            },
            goal,
            attempt,
        )
    }

    fn split(
        &mut self,
        search: &mut Search,
        mut progress: Progress,
        goal: &Prop,
        attempt: Attempt<'_, 'p>,
    ) -> Option<Evidence> {
        if self.shallow {
            return None;
        }
        let next = self.next_open(search, &mut progress);
        if let Some(proof) = attempt(self, next.is_none()) {
            return Some(proof);
        }
        self.budget.step()?;
        search.splits_left = search.splits_left.checked_sub(1)?;
        self.scoped(|checker| {
            let disjunction = checker.context.close(next?)?;
            let PropKind::Or(p, q) = disjunction.prop.kind() else {
                return None;
            };
            let mut case = |side: &Prop| {
                checker.scoped(|checker| {
                    checker.assume(side);
                    grow(|| checker.split(search, progress, goal, attempt))
                })
            };
            let premises = [disjunction.proof, case(p)?, case(q)?];
            Some(checker.proves(Rule::LOrE, goal, premises))
        })
    }

    /// The agenda comes first: the goal is often a case away, and the parts of one case are many.
    fn next_open(&self, search: &Search, progress: &mut Progress) -> Option<usize> {
        let all = self.context.disjunctions();
        let is_open = |index: usize| all.get(index).is_some_and(|disjunction| disjunction.open);
        while let Some(&index) = search.agenda.get(progress.agenda) {
            progress.agenda += 1;
            if is_open(index) {
                return Some(index);
            }
        }
        let index = (progress.opened..all.len()).find(|&index| is_open(index))?;
        progress.opened = index + 1;
        Some(index)
    }
}
