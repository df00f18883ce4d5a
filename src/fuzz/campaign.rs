//! A campaign: threads that take turns at searching and at writing up what the
//! search has found, until the time is up.

use super::Error;
use super::claim::{self, Claim};
use super::folder::{self, Finding, Folder, Kind, Run, Shard};
use super::grouping::Signature;
use super::search::{Lead, Tally};
use super::sites::edit;
use super::triage::Triage;
use crate::analysis::Verdict;
use crate::compare::{Cause, Class, Judge, Opinion, classify};
use crate::eval::Outcome;
use crate::oracle::{self, Answer, Oracle, Subject, Task};
use crate::report::{self, Known, Report};
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

const SAVE_EVERY: Duration = Duration::from_secs(5);
const REDUCTION_BUDGET: Duration = Duration::from_secs(30);
/// What a reduction gets even if the campaign's time is nearly up.
const LEAST_BUDGET: Duration = Duration::from_secs(3);

/// Where a campaign's leads come from.
pub trait Search: Sync {
    /// `known` has the causes that have been found.
    fn run_case(
        &self,
        known: &[Signature],
        seed: u64,
        case: u64,
    ) -> Result<(Vec<Lead>, Tally), oracle::Error>;
}

pub struct Plan {
    pub kind: Kind,
    pub seed: u64,
    pub shard: Shard,
    pub time: Duration,
    /// The number of the shard's cases at which to stop, counting those of earlier runs.
    pub cases: Option<u64>,
    pub jobs: usize,
    /// The classes to look for, or none for all.
    pub only: Vec<Class>,
    pub known: Known,
}

impl Plan {
    pub fn wants(&self, class: Class) -> bool {
        self.only.is_empty() || self.only.contains(&class)
    }
}

/// What this invocation has done so far.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub elapsed: Duration,
    pub tally: Tally,
    /// In the folder, with those of earlier runs.
    pub findings: usize,
    pub waiting: usize,
}

/// Hears of progress, and of each new finding.
type Observer<'a> = &'a (dyn Fn(Progress, Option<&Finding>) + Sync);

pub struct Campaign<'a> {
    oracle: &'a Oracle,
    folder: &'a Folder,
    plan: &'a Plan,
    search: &'a dyn Search,
    /// As it stood at the start.
    earlier: Run,
    start: Instant,
    state: Mutex<State>,
}

struct State {
    triage: Triage,
    next: u64,
    /// Cases that have begun and not ended. A resumed run starts at the first.
    unfinished: BTreeSet<u64>,
    tally: Tally,
    findings: usize,
    saved: Instant,
    has_failed: bool,
}

enum Work {
    Search(u64, Vec<Signature>),
    Pursue(Lead),
}

impl<'a> Campaign<'a> {
    /// Goes on from where the folder's run for this seed and shard stopped.
    pub fn resume(
        oracle: &'a Oracle,
        folder: &'a Folder,
        plan: &'a Plan,
        search: &'a dyn Search,
    ) -> Result<Self, Error> {
        let (racket, seed, shard) = (oracle.racket().version(), plan.seed, plan.shard);
        let fresh = Run {
            kind: plan.kind,
            racket: racket.to_owned(),
            seed,
            shard,
            cases: 0,
            seconds: 0.0,
            tally: Tally::default(),
            leads: Vec::new(),
        };
        let saved = folder.run(&fresh)?.filter(|_| plan.kind != Kind::Names);
        let mut earlier = saved.unwrap_or(fresh);
        folder.save(&earlier)?;
        let findings = folder.findings()?;
        let mut triage = Triage::new(plan.known.clone());
        for finding in &findings {
            triage.claim(&finding.signature);
        }
        let wanted = earlier
            .leads
            .extract_if(.., |lead| plan.wants(lead.signature.class));
        wanted.for_each(|lead| triage.add(lead));
        let start = Instant::now();
        let state = State {
            triage,
            next: earlier.cases,
            unfinished: BTreeSet::new(),
            tally: Tally::default(),
            findings: findings.len(),
            saved: start,
            has_failed: false,
        };
        Ok(Self {
            oracle,
            folder,
            plan,
            search,
            earlier,
            start,
            state: Mutex::new(state),
        })
    }

    /// Ctrl-C is an ordinary end: the state is saved in any case.
    pub fn run(&self, observe: Observer) -> Result<Progress, Error> {
        let results: Vec<_> = thread::scope(|scope| {
            let work = || {
                self.work(observe)
                    .inspect_err(|_| self.state().has_failed = true)
            };
            let threads: Vec<_> = (0..self.plan.jobs).map(|_| scope.spawn(work)).collect();
            threads
                .into_iter()
                .map(|thread| {
                    thread
                        .join()
                        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                })
                .collect()
        });
        self.save(&mut self.state())?;
        match results
            .into_iter()
            .filter_map(Result::err)
            .find(|error| !error.is_interruption())
        {
            Some(error) => Err(error),
            None => Ok(self.progress()),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn progress(&self) -> Progress {
        let state = self.state();
        let waiting = state.triage.waiting.len() + state.triage.in_hand.len();
        Progress {
            elapsed: self.start.elapsed(),
            tally: state.tally,
            findings: state.findings,
            waiting,
        }
    }

    fn seconds(&self) -> f64 {
        ((self.earlier.seconds + self.start.elapsed().as_secs_f64()) * 10.0).round() / 10.0
    }

    fn save(&self, state: &mut State) -> Result<(), Error> {
        let mut tally = self.earlier.tally;
        tally += state.tally;
        state.saved = Instant::now();
        self.folder.save(&Run {
            cases: state.unfinished.first().copied().unwrap_or(state.next),
            seconds: self.seconds(),
            tally,
            leads: [
                state.triage.in_hand.as_slice(),
                &state.triage.waiting,
                &self.earlier.leads,
            ]
            .concat(),
            ..self.earlier.clone()
        })
    }

    fn next_work(&self) -> Option<Work> {
        let mut state = self.state();
        if state.has_failed || oracle::interrupted() || self.start.elapsed() >= self.plan.time {
            return None;
        }
        let is_exhausted = self.plan.cases.is_some_and(|last| state.next >= last);
        if let Some(lead) = state.triage.take(is_exhausted) {
            return Some(Work::Pursue(lead));
        }
        (!is_exhausted).then(|| {
            let position = state.next;
            state.next += 1;
            state.unfinished.insert(position);
            Work::Search(position, state.triage.known())
        })
    }

    fn work(&self, observe: Observer) -> Result<(), Error> {
        while let Some(work) = self.next_work() {
            let began = Instant::now();
            let mut finding = None;
            let mut state = match work {
                Work::Search(position, known) => {
                    let case = self.plan.shard.case(position);
                    let (leads, tally) = self.search.run_case(&known, self.plan.seed, case)?;
                    let mut state = self.state();
                    leads
                        .into_iter()
                        .filter(|lead| self.plan.wants(lead.signature.class))
                        .for_each(|lead| state.triage.add(lead));
                    state.triage.searching += began.elapsed();
                    state.unfinished.remove(&position);
                    state.tally += tally;
                    state
                }
                Work::Pursue(lead) => {
                    self.save(&mut self.state())?;
                    finding = match &lead.claim {
                        Some(claim) => self.confirm(&lead, claim)?,
                        None => self.pursue(&lead)?,
                    };
                    let mut state = self.state();
                    state.triage.finish(&lead, began.elapsed());
                    state.findings += usize::from(finding.is_some());
                    state
                }
            };
            if state.saved.elapsed() >= SAVE_EVERY {
                self.save(&mut state)?;
            }
            drop(state);
            observe(self.progress(), finding.as_ref());
        }
        Ok(())
    }

    /// Writes up a lead that comes with its claim, if its cause is new and plain Racket confirms it.
    fn confirm(&self, lead: &Lead, claim: &Claim) -> Result<Option<Finding>, Error> {
        let identity = claim::identity(self.oracle, lead)?;
        let Some(signature) = self.state().triage.claim_as(&lead.signature, identity) else {
            return Ok(None);
        };
        let Some(printed) = claim::confirm(self.oracle, signature.class, &lead.program, claim)?
        else {
            self.state().triage.retract_as(&lead.signature, &signature);
            return Ok(None);
        };
        let racket = self.oracle.racket().version();
        self.record(lead, signature, |folder, finding| {
            claim::write(folder, racket, &lead.program, (finding, claim), &printed)
        })
    }

    /// Reduces a lead and, if its cause is new and plain Racket confirms it, writes it up.
    fn pursue(&self, lead: &Lead) -> Result<Option<Finding>, Error> {
        let (program, answer) = self.plainest(&lead.program)?;
        let budget = self
            .plan
            .time
            .saturating_sub(self.start.elapsed())
            .clamp(LEAST_BUDGET, REDUCTION_BUDGET);
        let bug = match report::reduce(self.oracle, &program, &answer, budget) {
            Ok(bug) => bug,
            Err(report::Error::LamtrBug(_)) => return self.own_bug(lead),
            Err(report::Error::Oracle(error)) => return Err(error.into()),
            Err(_) => return Ok(None),
        };
        let reason = classify(&Opinion::of(&program), &answer).reason;
        let signature = Signature::new(bug.class, bug.cause, &reason, bug.text());
        // What is left of a program that is only half reduced says nothing yet about its cause.
        let size = |text: &str| text.split_whitespace().count();
        if bug.out_of_time && bug.cause == Cause::Other && size(bug.text()) < size(&program) {
            self.state().triage.add(Lead {
                signature,
                program: bug.text().to_owned(),
                ..lead.clone()
            });
            return Ok(None);
        }
        if !self.plan.wants(signature.class) {
            return Ok(None);
        }
        let spelled = signature.reduced();
        let Some(signature) = self.state().triage.claim_as(&spelled, bug.identity()) else {
            return Ok(None);
        };
        match Report::confirm(self.oracle, &bug) {
            Ok(report) => self.record(lead, signature, |folder, _| {
                Ok(report.known(&self.plan.known).write(folder, false)?)
            }),
            Err(report::Error::Oracle(error)) => Err(error.into()),
            Err(_) => {
                self.state().triage.retract_as(&spelled, &signature);
                Ok(None)
            }
        }
    }

    /// The program and Racket's answer. If Typed Racket lets any error pass at the place that
    /// fails, a plain one is put there, so that the primitive is not taken for the cause.
    fn plainest(&self, program: &str) -> Result<(String, Answer), Error> {
        let ask = |text: &str| self.oracle.fast(&Subject::from_text(text), Task::Run);
        let opinion = Opinion::of(program);
        if opinion.analysis.verdict == Verdict::Reject
            && let Some(Outcome::Stuck(stuck)) = opinion.run().map(|run| &run.outcome)
        {
            let plain = edit(program, vec![(stuck.span, "(add1 \"\")".into())]);
            let answer = ask(&plain)?;
            if classify(&Opinion::of(&plain), &answer).class == Class::Unsound {
                return Ok((plain, answer));
            }
        }
        Ok((program.to_owned(), ask(program)?))
    }

    /// A bug in lamtr is kept whole, and with no report for Typed Racket's maintainers.
    fn own_bug(&self, lead: &Lead) -> Result<Option<Finding>, Error> {
        let finding = Judge::new(self.oracle)
            .judge(&Subject::from_text(&*lead.program))?
            .finding;
        let signature =
            Signature::new(finding.class, finding.cause, &finding.reason, &lead.program);
        if finding.class != Class::LamtrBug || !self.state().triage.claim(&signature) {
            return Ok(None);
        }
        let note = format!(
            "# A bug in lamtr\n\n`lamtr compare program.rkt` shows it:\n\n    {}\n",
            finding.reason
        );
        self.record(lead, signature, |folder, _| {
            folder::write_text(&folder.join("program.rkt"), &lead.program)?;
            folder::write_text(&folder.join("report.md"), &note)
        })
    }

    fn record(
        &self,
        lead: &Lead,
        signature: Signature,
        fill: impl FnOnce(&Path, &Finding) -> Result<(), Error>,
    ) -> Result<Option<Finding>, Error> {
        let finding = Finding {
            upstream: Some(self.plan.known.standing(signature.cause_name())),
            signature,
            strategy: lead.strategy,
            seed: lead.seed,
            case: lead.case,
            seconds: self.seconds(),
            claim: lead.claim.clone(),
            name: String::new(),
        };
        self.folder.add(finding, fill).map(Some)
    }
}
