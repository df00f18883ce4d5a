//! Which lead to reduce next, and whether to reduce one at all. Reduction costs
//! as much as hundreds of programs, so it is rationed: soundness gets most of the
//! time, and a lead that looks like a known cause waits for those that do not.

use super::grouping::Signature;
use super::search::Lead;
use crate::compare::{Cause, Class};
use crate::library;
use crate::report::{Known, Status};
use std::time::Duration;

/// How many leads of a class may wait.
const MOST_LEADS: usize = 100;

/// The time that goes to each kind of work, as a fraction of that spent searching.
const NEW_GRAVE_SHARE: f64 = 1.0;
const GRAVE_SHARE: f64 = 0.5;
const MINOR_SHARE: f64 = 0.1;

/// What a lead in hand is charged, so that not all threads leave the search at once.
const USUAL_COST: Duration = Duration::from_secs(20);

/// Searching that comes before the first minor lead, so that a short campaign is all about soundness.
const HEAD_START: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct Triage {
    pub waiting: Vec<Lead>,
    pub in_hand: Vec<Lead>,
    /// Each cause, and how many reductions have ended at it.
    known: Vec<(Signature, usize)>,
    pub searching: Duration,
    grave: Duration,
    minor: Duration,
    upstream: Known,
}

impl Triage {
    pub fn new(upstream: Known) -> Self {
        Self {
            upstream,
            ..Self::default()
        }
    }

    /// Whether it holds something that upstream knows to be wrong, or whose type the audit refutes.
    fn is_old_news(&self, lead: &Lead) -> bool {
        lead.signature.ingredients.iter().any(|word| {
            self.upstream.standing(Some(word)).status != Status::New
                || library::refutation(word).is_some()
        })
    }

    pub fn known(&self) -> Vec<Signature> {
        self.known
            .iter()
            .map(|(signature, _)| signature.clone())
            .collect()
    }

    /// Notes the signature of a reduced program, and gives whether its cause is new.
    pub fn claim(&mut self, signature: &Signature) -> bool {
        if let Some((_, count)) = self
            .known
            .iter_mut()
            .find(|(known, _)| known.groups_with(signature))
        {
            *count += 1;
            return false;
        }
        self.known.push((signature.clone(), 1));
        self.waiting.retain(|lead| lead.signature != *signature);
        true
    }

    /// The signature of a reduced program's finding, if its cause is new. The name of the cause
    /// decides where there is one. The ingredients are noted too, as leads have nothing else.
    pub fn claim_as(&mut self, spelled: &Signature, identity: Option<String>) -> Option<Signature> {
        let signature = spelled.clone().named(identity);
        let is_new = self.claim(&signature);
        if signature != *spelled {
            self.claim(spelled);
        }
        is_new.then_some(signature)
    }

    /// Takes back both claims of [`Self::claim_as`], which gave `signature`.
    pub fn retract_as(&mut self, spelled: &Signature, signature: &Signature) {
        self.retract(signature);
        self.retract(spelled);
    }

    /// Takes back a claim that plain Racket did not confirm.
    pub fn retract(&mut self, signature: &Signature) {
        self.known.retain(|(known, _)| known != signature);
    }

    /// How often leads like this one have turned out to be known.
    fn familiarity(&self, lead: &Lead) -> usize {
        let in_hand = self.in_hand.iter().map(|other| (&other.signature, 1));
        let known = self.known.iter().map(|(known, count)| (known, *count));
        known
            .chain(in_hand)
            .filter(|(known, _)| known.may_explain(&lead.signature))
            .map(|(_, count)| count)
            .sum()
    }

    /// The lower, the sooner.
    fn rank(&self, lead: &Lead) -> (bool, usize, Cause, usize) {
        let Signature { class, cause, .. } = lead.signature;
        (
            !class.is_accusation() || self.is_old_news(lead),
            self.familiarity(lead),
            cause,
            lead.program.len(),
        )
    }

    pub fn add(&mut self, lead: Lead) {
        let class = lead.signature.class;
        let is_settled = |(known, _): &(Signature, usize)| *known == lead.signature;
        if self.known.iter().any(is_settled) || self.waiting.contains(&lead) {
            return;
        }
        self.waiting.push(lead);
        let peers: Vec<_> = (0..self.waiting.len())
            .filter(|&at| self.waiting[at].signature.class == class)
            .collect();
        if peers.len() > MOST_LEADS
            && let Some(last) = peers
                .into_iter()
                .max_by_key(|&at| self.rank(&self.waiting[at]))
        {
            self.waiting.remove(last);
        }
    }

    fn is_due(&self, lead: &Lead) -> bool {
        let Signature { class, cause, .. } = lead.signature;
        let is_new = self.familiarity(lead) == 0;
        let is_worth_time = class.is_accusation() && !self.is_old_news(lead);
        let in_hand = USUAL_COST.mul_f64(self.in_hand.len() as f64);
        let (grave, minor) = (self.grave + in_hand, self.minor + in_hand);
        match class {
            // It is reduced already, and costs only its confirmation.
            _ if lead.claim.is_some() => true,
            Class::Unsound if is_new && cause == Cause::Erasure => true,
            Class::Unsound | Class::LamtrBug if is_new && is_worth_time => {
                grave <= self.searching.mul_f64(NEW_GRAVE_SHARE)
            }
            _ if is_worth_time => grave < self.searching.mul_f64(GRAVE_SHARE),
            _ => {
                minor
                    < self
                        .searching
                        .saturating_sub(HEAD_START)
                        .mul_f64(MINOR_SHARE)
            }
        }
    }

    /// The lead to work on now, if any is due. With `last_call`, a grave one that
    /// no known cause may explain is due whatever the shares say.
    pub fn take(&mut self, last_call: bool) -> Option<Lead> {
        let is_due = |lead: &Lead| match last_call {
            true => {
                lead.claim.is_some()
                    || lead.signature.class.is_accusation() && self.familiarity(lead) == 0
            }
            false => self.is_due(lead),
        };
        let due = self
            .waiting
            .iter()
            .enumerate()
            .filter(|(_, lead)| is_due(lead));
        let (index, _) = due.min_by_key(|(_, lead)| self.rank(lead))?;
        let lead = self.waiting.remove(index);
        self.in_hand.push(lead.clone());
        Some(lead)
    }

    pub fn finish(&mut self, lead: &Lead, spent: Duration) {
        self.in_hand.retain(|other| other != lead);
        match lead.signature.class.is_accusation() && !self.is_old_news(lead) {
            _ if lead.claim.is_some() => self.searching += spent,
            true => self.grave += spent,
            false => self.minor += spent,
        }
    }
}
