//! Variable-arity polymorphism: a type variable that stands for a sequence of types.
//!
//! `(List P ... B)` is `Each(P, B)`, where `Element` in `P` is the member of `B` at hand.
//! `(-> A P ... B R)` is `Variadic(Each(P, B), (-> A R))`. Once `B` is replaced by a
//! `Types`, both turn into the ordinary list and arrow.

use super::substitution::{Depth, Rewrite};
use super::summary::Summary;
use super::{Arrow, Atoms, Constructor, Lambda, Syntax, Term, TermKind, Type, TypeKind, TypeVar};
use crate::stack::grow;
use std::sync::Arc;

struct ElementIs<'t>(&'t Type);

impl Rewrite for ElementIs<'_> {
    fn touches(&self, summary: Summary, _: Depth) -> bool {
        summary.loose_element
    }

    fn type_var(&mut self, _: &TypeKind, _: Depth) -> Option<Type> {
        Some(self.0.clone())
    }
}

impl Type {
    /// `(List pattern ... sequence)`, where `element` is the pattern's name for a member.
    pub fn each(pattern: &Self, element: &TypeVar, sequence: Self) -> Self {
        let hole = Self::data(Constructor::Element, Vec::new());
        let pattern = pattern.substitute_types(std::slice::from_ref(element), &[hole]);
        Self::data(Constructor::Each, vec![pattern, sequence])
    }

    /// The type of the element for `member`, and the sequence, if this is a dotted list.
    pub fn each_at(&self, member: &Self) -> Option<(Self, &Self)> {
        let [pattern, sequence] = self.args_of(&Constructor::Each)? else {
            return None;
        };
        Some((pattern.with_element(member), sequence))
    }

    fn with_element(&self, member: &Self) -> Self {
        self.rewrite(&mut ElementIs(member), Depth::default())
    }

    /// The procedures that take the arrow's parameters, and then the elements of a `further`.
    pub fn variadic(arrow: Arrow, further: Self) -> Self {
        Self::data(Constructor::Variadic, vec![further, arrow.into()])
    }

    /// The arrow, and the list of the further arguments if it is dotted.
    pub fn as_spread_arrow(&self) -> Option<(&Arrow, Option<&Self>)> {
        match self.args_of(&Constructor::Variadic) {
            Some([further, arrow]) => Some((arrow.as_arrow()?, Some(further))),
            _ => Some((self.as_arrow()?, None)),
        }
    }

    /// The lengths of this arrow's dotted rest at which one of `clauses` takes the call, if they are finitely many.
    pub fn lengths_taken_by(&self, clauses: &[Arc<Term>]) -> Option<Vec<usize>> {
        let ((arrow, Some(_)), mut lengths) = (self.as_spread_arrow()?, Vec::new()) else {
            return None;
        };
        for clause in clauses {
            let TermKind::Lambda(Lambda {
                params, rest: None, ..
            }) = &clause.bare().kind
            else {
                return None;
            };
            lengths.extend(params.len().checked_sub(arrow.params.len()));
        }
        Some(lengths)
    }

    /// This arrow with a dotted rest, when the sequence is `members`.
    pub fn at_length(&self, members: &[TypeVar]) -> Option<Self> {
        let sequence = self
            .as_spread_arrow()?
            .1?
            .args_of(&Constructor::Each)?
            .last()?;
        let TypeKind::Var(var) = sequence.kind() else {
            return None;
        };
        Some(self.substitute_types(std::slice::from_ref(var), &[Self::sequence_of(members)]))
    }

    pub fn sequence_of(members: &[TypeVar]) -> Self {
        Self::data(Constructor::Types, members.iter().map(Self::var).collect())
    }

    /// The normal form of `Each(pattern, sequence)`, if it has no dots.
    /// ⊤ and ⊥, which stand in for missing type arguments, are the empty sequence.
    pub(super) fn expanded_each(pattern: &Self, sequence: &Self) -> Option<Self> {
        match sequence.kind() {
            TypeKind::Data(Constructor::Types, members) => Some(Self::list(
                members.iter().map(|it| pattern.with_element(it)),
            )),
            TypeKind::Top | TypeKind::Base(Atoms::NONE) => Some(Self::base(Atoms::NULL)),
            TypeKind::Unknown => Some(sequence.clone()),
            _ => None,
        }
    }

    /// The normal form of `ValuesOf(list)`, if the list's length is known.
    pub(super) fn expanded_values(mut list: &Self) -> Option<Self> {
        let mut values = Vec::new();
        while let Some([car, cdr]) = list.args_of(&Constructor::Pair) {
            values.push(car.clone());
            list = cdr;
        }
        match list.kind() {
            TypeKind::Base(Atoms::NULL) => Some(Self::data(Constructor::Values, values)),
            TypeKind::Base(Atoms::NONE) | TypeKind::Unknown => Some(list.clone()),
            _ => None,
        }
    }

    /// The normal form of `Variadic(further, arrow)`, if some of `further` goes into the arrow.
    pub(super) fn expanded_variadic(mut further: &Self, arrow: &Self) -> Option<Self> {
        let mut arrow = arrow.as_arrow().filter(|it| it.rest.is_none())?.clone();
        let count = arrow.params.len();
        while let Some([car, cdr]) = further.args_of(&Constructor::Pair) {
            arrow.params.push(car.clone());
            further = cdr;
        }
        match further.kind() {
            TypeKind::Base(Atoms::NULL) => {}
            TypeKind::Data(Constructor::Listof, element) => arrow.rest = element.first().cloned(),
            TypeKind::Unknown => return Some(further.clone()),
            _ => {
                return (arrow.params.len() > count)
                    .then(|| Self::variadic(arrow, further.clone()));
            }
        }
        Some(arrow.into())
    }

    /// Whether this is an `All` whose last variable stands for a sequence.
    pub fn is_dotted(&self) -> bool {
        self.summary().has_dots
            && (self.open_all()).is_some_and(|(vars, body)| {
                vars.last()
                    .is_some_and(|last| body.spreads(&Self::var(last)))
            })
    }

    fn spreads(&self, sequence: &Self) -> bool {
        let any = |parts: &[Self]| grow(|| parts.iter().any(|it| it.spreads(sequence)));
        match self.kind() {
            _ if !self.summary().has_dots => false,
            TypeKind::Data(Constructor::Each, args) if args.last() == Some(sequence) => true,
            TypeKind::Union(parts) | TypeKind::Intersection(parts) | TypeKind::Data(_, parts) => {
                any(parts)
            }
            TypeKind::All(_, _, body) => any(std::slice::from_ref(body)),
            TypeKind::Fun(arrow) => {
                any(&arrow.params)
                    || any(arrow.rest.as_slice())
                    || any(std::slice::from_ref(&arrow.result.ty))
            }
            _ => false,
        }
    }
}
