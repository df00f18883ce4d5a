//! A variable leaves scope: simplify the result under what is known of the
//! variable, and erase only what is left.
//!
//! Simplifying is subsumption, so it needs no rule of its own. It is why
//! `(number? 5)` is known to be true, and why what a let-bound test says about
//! other variables outlives the binding.

use super::{Checker, ErasureEvent, Evidence};
use crate::calculus::{
    Arrow, Atoms, Eraser, Erasure, Object, Polarity, Prop, PropKind, Rule, Syntax, Type,
    TypeResult, Var,
};
use crate::stack::grow;
use crate::syntax::diagnostic::Span;

/// A variable that is about to be erased, while it is still in the context.
pub struct Leaving<'a> {
    pub var: &'a Var,
    /// The result of the term that it names. Only a `let` knows more than the type.
    pub named: TypeResult,
    pub is_parameter: bool,
}

/// Ever larger results, each with the derivation that the one before is below it.
pub type Weakenings = Vec<(TypeResult, Evidence)>;

impl Checker<'_> {
    /// Weakens a result until it says as little of the leaving variables as it can.
    /// `also` is a fact of the context that the result should keep.
    ///
    /// In `(let ([t (number? x)]) t)` the body's propositions are `t ∉ False | t ∈ False`.
    /// Erased, they would be `TT | TT`. This first makes them `x ∈ Number | x ∉ Number`.
    pub(super) fn simplify(
        &mut self,
        result: &TypeResult,
        leaving: &[Leaving<'_>],
        also: &Prop,
    ) -> Weakenings {
        let mut steps = Weakenings::new();
        if also.is_tt()
            && !leaving
                .iter()
                .any(|gone| result.summary().may_mention(gone.var))
        {
            return steps;
        }
        let typed = if self.is_extended() {
            self.type_objects(result, leaving)
        } else {
            result.clone()
        };
        if typed != *result {
            steps.push((
                typed.clone(),
                self.justify(|checker| checker.subresult(result, &typed)),
            ));
        }
        let ty = leaving.iter().fold(typed.ty.clone(), |ty, gone| {
            self.deciding(gone, |eraser| eraser.ty(&ty, Polarity::Positive))
        });
        let [(then, if_true), (otherwise, if_false)] =
            [&typed.then, &typed.otherwise].map(|prop| {
                let weakened = self.weaken(prop, self.hypothesis(prop), leaving);
                let kept = (also.clone(), self.justify(|checker| checker.prove(also)));
                self.conjoin(kept, weakened)
            });
        let simplified = TypeResult {
            ty,
            then,
            otherwise,
            object: typed.object.clone(),
        };
        if simplified != typed {
            let types = self.justify(|checker| checker.subtype(&typed.ty, &simplified.ty));
            let objects = self.justify(|checker| checker.subobject(&typed.object, &typed.object));
            let evidence = self.subresults(
                Rule::SRResult,
                &typed,
                &simplified,
                [types, if_true, if_false, objects],
            );
            steps.push((simplified, evidence));
        }
        steps
    }

    /// A result whose object is about to go keeps the object's type.
    ///
    /// For `(define (same [x : Any]) x)`, the call `(same 5)` has the result `(Any; …; x)`.
    /// `x` names a 5, so that becomes `(5; …; x)` before the object is erased.
    fn type_objects(&mut self, result: &TypeResult, leaving: &[Leaving<'_>]) -> TypeResult {
        if let Some(path) = result.object.as_path()
            && let Some(gone) = leaving
                .iter()
                .find(|gone| path.root_var() == Some(gone.var))
            && result.ty.summary().loose_params == 0
        {
            let part = self.part_at(&gone.named.ty, &path.selectors);
            return result.with_type(self.restricted(&result.ty, &part));
        }
        let Some(arrow) = result.ty.as_arrow() else {
            return result.clone();
        };
        let inner = grow(|| self.type_objects(&arrow.result, leaving));
        result.with_type(
            Arrow {
                result: inner,
                ..arrow.clone()
            }
            .into(),
        )
    }

    /// Simplifies the atoms of a proposition that holds, and derives the new one along the old one's shape.
    ///
    /// With `t : Number` leaving, `(t ∈ String ∧ y ∈ A) ∨ y ∈ B` becomes `y ∈ B`: L-OrE takes
    /// the two sides apart, and the first ends in L-False. Proving the whole at once would
    /// split on every disjunction in reach.
    fn weaken(
        &mut self,
        prop: &Prop,
        proof: Evidence,
        leaving: &[Leaving<'_>],
    ) -> (Prop, Evidence) {
        if !leaving
            .iter()
            .any(|gone| prop.summary().may_mention(gone.var))
        {
            return (prop.clone(), proof);
        }
        grow(|| match prop.kind() {
            PropKind::And(p, q) => {
                let left = self.weaken(p, self.proves(Rule::LAndE1, p, [proof.clone()]), leaving);
                let right = self.weaken(q, self.proves(Rule::LAndE2, q, [proof]), leaving);
                self.conjoin(left, right)
            }
            PropKind::Or(p, q) => {
                let left = self.weaken(p, self.hypothesis(p), leaving);
                let right = self.weaken(q, self.hypothesis(q), leaving);
                let either = Prop::or(left.0.clone(), right.0.clone());
                let cases = [
                    self.inject(Rule::LOrI1, &either, left),
                    self.inject(Rule::LOrI2, &either, right),
                ];
                let evidence =
                    self.proves(Rule::LOrE, &either, std::iter::once(proof).chain(cases));
                (either, evidence)
            }
            _ => {
                let weaker = leaving.iter().fold(prop.clone(), |prop, gone| {
                    self.deciding(gone, |eraser| eraser.prop(&prop, Polarity::Positive))
                });
                let evidence = self.justify(|checker| {
                    checker.scoped(|checker| {
                        checker.learn(prop, proof.clone());
                        checker
                            .prove(&weaker)
                            .or_else(|| checker.prove_by_link(leaving.first()?, &weaker))
                    })
                });
                (weaker, evidence)
            }
        })
    }

    /// L-OrE on the disjunction that T-Let assumed of its variable.
    fn prove_by_link(&mut self, gone: &Leaving<'_>, goal: &Prop) -> Option<Evidence> {
        let link = Prop::link(gone.var, &gone.named);
        let (PropKind::Or(p, q), proof) = (link.kind(), self.context.recall(&link)?) else {
            return None;
        };
        let premises = [proof, self.entails(p, goal)?, self.entails(q, goal)?];
        Some(self.proves(Rule::LOrE, goal, premises))
    }

    /// L-AndI, unless the conjunction comes down to one side.
    fn conjoin(&self, left: (Prop, Evidence), right: (Prop, Evidence)) -> (Prop, Evidence) {
        match Prop::and(left.0.clone(), right.0.clone()) {
            both if both == right.0 => right,
            both if both == left.0 => left,
            both => (
                both.clone(),
                self.proves(Rule::LAndI, &both, [left.1, right.1]),
            ),
        }
    }

    /// L-OrI, unless the disjunction has come down to one side.
    fn inject(&self, rule: Rule, either: &Prop, (side, proof): (Prop, Evidence)) -> Evidence {
        match side {
            side if side == *either => proof,
            side if side.is_ff() => self.l_false(either, proof),
            _ if either.is_tt() => self.proves(Rule::LTrue, either, []),
            _ => self.proves(rule, either, [proof]),
        }
    }

    fn deciding<T>(
        &mut self,
        gone: &Leaving<'_>,
        traverse: impl FnOnce(&mut Eraser<'_>) -> T,
    ) -> T {
        traverse(&mut Eraser::simplifying(
            gone.var,
            &mut |sign, ty, polarity| self.decide(gone, sign, ty, polarity),
        ))
    }

    /// What can stand for an atom about a variable that names a term with this result.
    ///
    /// In a positive place the answer follows from the atom, and in a negative place it implies it.
    /// With `t` naming `(number? x)`, a positive `t ∈ False` gives `x ∉ Number`, and `t ∈ String` FF.
    /// A negative `t ∈ Boolean` gives TT; a negative `t ∈ False` is left for the erasure.
    fn decide(
        &mut self,
        gone: &Leaving<'_>,
        sign: bool,
        ty: &Type,
        polarity: Polarity,
    ) -> Option<Prop> {
        let (named, summary) = (&gone.named, ty.summary());
        if summary.loose_params > 0 || summary.loose_types > 0 {
            return None;
        }
        let mut values = |sign| {
            if sign {
                self.restricted(&named.ty, ty)
            } else {
                self.removed(&named.ty, ty)
            }
        };
        if polarity == Polarity::Negative {
            // The corrected erasure gives FF here too. Typed Racket finds it for a
            // parameter only, and the 2010 erasure should go wrong where it does.
            if gone.is_parameter && values(sign).is_bottom() {
                return Some(Prop::ff());
            }
            // The paper has no rule that introduces `∉`.
            return (values(!sign).is_bottom() && (sign || self.is_extended())).then(Prop::tt);
        }
        let (values, only_false) = (values(sign), Type::base(Atoms::FALSE));
        let may_be_true = !self.removed(&values, &only_false).is_bottom();
        let may_be_false = !self.restricted(&values, &only_false).is_bottom()
            && (sign || !self.is_subtype(&only_false, ty));
        Some(match (may_be_true, may_be_false) {
            (true, true) => Prop::tt(),
            (false, false) => Prop::ff(),
            (truthy, _) => named.prop(truthy).clone(),
        })
    }

    /// Object substitution, `result[var ↦ object]`, at the end of the term at `span`.
    pub(super) fn substitute(
        &mut self,
        result: TypeResult,
        var: &Var,
        object: &Object,
        span: Span,
    ) -> TypeResult {
        let polarity = match object {
            _ if !result.summary().may_mention(var) => return result,
            Object::Path(path) => return result.rename(var, path),
            Object::Top => Polarity::Positive,
            Object::Bottom => Polarity::Negative,
        };
        let erased = Eraser::new(var, self.erasure).result(&result, polarity);
        if self.erasure == Erasure::Corrected {
            let lenient = Eraser::new(var, Erasure::Icfp2010).result(&result, polarity);
            if lenient != erased {
                let propositions = negative_atoms(&result, var);
                self.found.erasures.push(ErasureEvent {
                    var: var.clone(),
                    span,
                    before: result.ty,
                    corrected: erased.ty.clone(),
                    icfp2010: lenient.ty,
                    propositions,
                });
            }
        }
        erased
    }
}

fn negative_atoms(result: &TypeResult, var: &Var) -> Vec<Prop> {
    let mut atoms = Vec::new();
    let mut collect = |sign, ty: &Type, polarity| {
        let atom = Prop::about(&var.into(), sign, ty.clone());
        if polarity == Polarity::Negative && !atoms.contains(&atom) {
            atoms.push(atom);
        }
        None
    };
    Eraser::simplifying(var, &mut collect).result(result, Polarity::Positive);
    atoms
}

/// What holds whenever a term with this result returns, where that is cheap to say.
pub fn on_return(result: &TypeResult) -> Prop {
    match (result.then.kind(), result.otherwise.kind()) {
        (_, PropKind::False) => result.then.clone(),
        (PropKind::False, _) => result.otherwise.clone(),
        _ if result.then == result.otherwise => result.then.clone(),
        // The shapes that `TypeResult::knowing` leaves.
        (PropKind::And(p, _), PropKind::And(q, _)) if p == q => p.clone(),
        (PropKind::And(p, _), _) if *p == result.otherwise => p.clone(),
        (_, PropKind::And(q, _)) if *q == result.then => q.clone(),
        _ => Prop::tt(),
    }
}
