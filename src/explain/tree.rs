//! A derivation spelled out, with its detail folded and shared subtrees given once.

use super::Place;
use super::notation::Notation;
use crate::calculus::{
    Constructor, Derivation, Judgment, Prop, PropKind, Rule, Term, TermKind, Type, TypeResult, Var,
};
use crate::stack::grow;
use crate::syntax::reader::Source;
use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};
use std::sync::Arc;

#[derive(Serialize)]
pub struct Step {
    pub rule: &'static str,
    /// What the rule below adds to Γ for this premise.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumes: Vec<String>,
    pub conclusion: String,
    #[serde(flatten)]
    pub place: Option<Place>,
    /// Whether premises are left out for want of `--detail`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub folded: bool,
    /// The number by which later steps cite this one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<usize>,
    /// The label of the step that has this one's premises.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub see: Option<usize>,
    #[serde(skip)]
    pub premises: Vec<usize>,
    /// The premise that goes on with a chain of `let`s.
    #[serde(skip)]
    pub sequel: Option<usize>,
}

/// The steps in preorder.
pub struct Tree(Vec<Step>);

impl Tree {
    /// The part of `root` that types `term`.
    pub fn new(
        root: &Derivation,
        term: &Arc<Term>,
        notation: &mut Notation,
        source: &Source,
        detail: bool,
    ) -> Option<Self> {
        let mut builder = Builder {
            notation,
            source,
            detail,
            steps: Vec::new(),
            seen: FxHashMap::default(),
            labels: 0,
        };
        builder.add(typing_of(root, term)?, Vec::new());
        Some(Self(builder.steps))
    }

    pub fn root(&self) -> &Step {
        self.step(0)
    }

    pub fn step(&self, index: usize) -> &Step {
        &self.0[index]
    }

    pub fn premises<'t>(&'t self, step: &'t Step) -> impl Iterator<Item = &'t Step> {
        step.premises.iter().map(|index| self.step(*index))
    }
}

impl Step {
    pub fn sequent(&self) -> String {
        let assumes: String = self
            .assumes
            .iter()
            .flat_map(|entry| [", ", entry])
            .collect();
        format!("Γ{assumes} ⊢ {}", self.conclusion)
    }
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Subtree(self, self.root()).serialize(serializer)
    }
}

struct Subtree<'t>(&'t Tree, &'t Step);

impl Serialize for Subtree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Node<'t> {
            #[serde(flatten)]
            step: &'t Step,
            premises: Vec<Subtree<'t>>,
        }
        let Self(tree, step) = *self;
        let premises = tree
            .premises(step)
            .map(|premise| Subtree(tree, premise))
            .collect();
        grow(|| Node { step, premises }.serialize(serializer))
    }
}

/// The outermost node that types `term`.
fn typing_of<'d>(root: &'d Derivation, term: &Arc<Term>) -> Option<&'d Derivation> {
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        match &node.conclusion {
            Judgment::Typing(subject, _) if Arc::ptr_eq(subject.bare(), term.bare()) => {
                return Some(node);
            }
            Judgment::Typing(..) => {
                pending.extend(node.premises.iter().rev().map(|premise| &**premise))
            }
            _ => {}
        }
    }
    None
}

struct Builder<'a, 'p> {
    notation: &'a mut Notation<'p>,
    source: &'a Source,
    detail: bool,
    steps: Vec<Step>,
    seen: FxHashMap<*const Derivation, usize>,
    labels: usize,
}

impl Builder<'_, '_> {
    fn add(&mut self, node: &Derivation, assumes: Vec<String>) -> usize {
        let index = self.steps.len();
        let term = typing(node).map(|(term, _)| term);
        let folded = !self.detail && term.is_none() && !node.premises.is_empty();
        let first = if folded || node.premises.is_empty() {
            index
        } else {
            *self.seen.entry(node).or_insert(index)
        };
        let see = self.steps.get_mut(first).map(|first| {
            *first.label.get_or_insert_with(|| {
                self.labels += 1;
                self.labels
            })
        });
        self.steps.push(Step {
            rule: node.rule.name(),
            assumes,
            conclusion: self.notation.judgment(&node.conclusion),
            place: term.map(|term| Place::of(term.span, self.source)),
            folded,
            label: None,
            see,
            premises: Vec::new(),
            sequel: None,
        });
        if !folded && see.is_none() {
            let premises = node.premises.iter().enumerate().map(|(position, premise)| {
                let assumes = self.assumptions(node, position).unwrap_or_default();
                grow(|| self.add(premise, assumes))
            });
            let premises: Vec<_> = premises.collect();
            let sequel = match (term.map(|term| &term.kind), &node.rule) {
                (
                    Some(TermKind::Let(_) | TermKind::LetValues(..) | TermKind::Declare(..)),
                    rule,
                ) => match rule {
                    Rule::TSubsume => premises.first(),
                    Rule::TExpl => None,
                    _ => premises.last(),
                },
                _ => None,
            };
            self.steps[index].sequel = sequel.copied();
            self.steps[index].premises = premises;
        }
        index
    }

    /// What the node's rule adds to Γ for the premise at `position`.
    fn assumptions(&mut self, node: &Derivation, position: usize) -> Option<Vec<String>> {
        let first = node.premises.first()?;
        let is_last = position + 1 == node.premises.len();
        let kind = typing(node).map(|(term, _)| &term.kind);
        let (vars, facts): (Vec<(&Var, Type)>, Vec<Prop>) =
            match (&node.rule, kind, &node.conclusion) {
                (Rule::TAbs, Some(TermKind::Lambda(lambda)), Judgment::Typing(_, result)) => {
                    let ((arrow, further), count) =
                        (result.ty.as_spread_arrow()?, lambda.params.len());
                    let types = arrow
                        .params
                        .iter()
                        .take(count)
                        .cloned()
                        .chain([arrow.arguments_after(count, further)]);
                    (
                        lambda
                            .params
                            .iter()
                            .chain(&lambda.rest)
                            .map(|binder| &binder.var)
                            .zip(types)
                            .collect(),
                        vec![],
                    )
                }
                (
                    Rule::TKeywordAbs,
                    Some(TermKind::KeywordLambda(params, _)),
                    Judgment::Typing(_, result),
                ) => {
                    let each = params.iter().zip(result.ty.keywords().iter());
                    (
                        each.map(|(it, (keyword, ty))| {
                            (&it.binder.var, it.bound_type(keyword, ty))
                        })
                        .collect(),
                        vec![],
                    )
                }
                (
                    Rule::TDependentAbs,
                    Some(TermKind::Lambda(lambda)),
                    Judgment::Typing(_, result),
                ) => (
                    lambda
                        .stages(&result.ty)?
                        .0
                        .into_iter()
                        .map(|(x, ty)| (&x.var, ty))
                        .collect(),
                    vec![],
                ),
                (Rule::TLet | Rule::TDefine, Some(TermKind::Let(binding)), _) if is_last => {
                    let (x, init) = (&binding.binder.var, typing(first)?.1);
                    let mut facts = vec![Prop::alias(x, &init.object), Prop::link(x, init)];
                    if node.rule == Rule::TDefine {
                        facts.insert(0, Prop::is(x, init.ty.clone()));
                    }
                    (
                        (node.rule == Rule::TLet)
                            .then(|| (x, init.ty.clone()))
                            .into_iter()
                            .collect(),
                        facts,
                    )
                }
                (Rule::TIf, ..) if position > 0 => {
                    (vec![], vec![typing(first)?.1.prop(position == 1).clone()])
                }
                (Rule::TDeclare(_), Some(TermKind::Declare(binders, _)), _) => (
                    binders
                        .iter()
                        .map(|binder| (&binder.var, Type::top()))
                        .collect(),
                    vec![],
                ),
                (Rule::TForward, _, Judgment::Typing(_, result)) => match result.then.kind() {
                    PropKind::And(defined, _) => (vec![], vec![defined.clone()]),
                    _ => return None,
                },
                (Rule::TLetValues, Some(TermKind::LetValues(binders, ..)), _) if is_last => {
                    let values = &typing(first)?.1.ty;
                    let types = values
                        .args_of(&Constructor::Values)
                        .unwrap_or(std::slice::from_ref(values));
                    (
                        binders
                            .iter()
                            .map(|binder| &binder.var)
                            .zip(types.iter().cloned())
                            .collect(),
                        vec![],
                    )
                }
                (Rule::TGeneralize(vars) | Rule::SAllIntro(vars), ..) => {
                    return Some(vars.iter().map(|var| var.name().to_string()).collect());
                }
                (Rule::SCoinduct, _, hypothesis) => {
                    return Some(vec![self.notation.judgment(hypothesis)]);
                }
                (Rule::LOrE, ..) if position > 0 => {
                    let Judgment::Proves(either) = &first.conclusion else {
                        return None;
                    };
                    let PropKind::Or(p, q) = either.kind() else {
                        return None;
                    };
                    (vec![], vec![if is_last { q } else { p }.clone()])
                }
                (Rule::LNotI, _, Judgment::Proves(goal)) => {
                    let (x, _, ty) = goal.as_atom()?;
                    (vec![], vec![Prop::is(x.clone(), ty.clone())])
                }
                (Rule::SFun(vars), _, Judgment::Subtype(_, sup)) if is_last => (
                    vars.iter()
                        .zip(sup.as_arrow()?.params.iter().cloned())
                        .collect(),
                    vec![],
                ),
                (Rule::SRResult, _, Judgment::Subresult(sub, _)) if position > 0 && !is_last => {
                    (vec![], vec![sub.prop(position == 1).clone()])
                }
                (Rule::SRValue(v), _, Judgment::Subresult(sub, _)) => {
                    let case = Prop::and(
                        Prop::tested(&v.into(), !is_last),
                        sub.prop(!is_last).clone(),
                    );
                    (
                        vec![(v, sub.ty.clone())],
                        vec![Prop::alias(v, &sub.object), case],
                    )
                }
                _ => return None,
            };
        let mut entries: Vec<_> = vars
            .iter()
            .map(|(var, ty)| self.notation.binding(var, ty))
            .collect();
        entries.extend(
            facts
                .iter()
                .filter(|fact| !fact.is_tt())
                .map(|fact| self.notation.proposition(fact)),
        );
        Some(entries)
    }
}

fn typing(node: &Derivation) -> Option<(&Arc<Term>, &TypeResult)> {
    match &node.conclusion {
        Judgment::Typing(term, result) => Some((term.bare(), result)),
        _ => None,
    }
}
