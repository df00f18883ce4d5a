//! `Γ ⊢ A <: ⊥`, for a type that has no values although it is not written `Nothing`.

use super::{Checker, Evidence};
use crate::calculus::{Atoms, Constructor, Rule, Selector, Type, TypeKind};
use crate::stack::grow;

/// Parts deeper than this are taken to have values. A type such as
/// `(struct (A) nest ([inner : (nest (Listof A))]))` has no last part.
const DEEPEST: u32 = 12;

impl Checker<'_> {
    /// The derivation that `ty` has no values, if one is found.
    ///
    /// `(∩ Symbol Char)` has none, since the two are apart. So neither has
    /// `(Pairof (∩ Symbol Char) Any)`, nor a struct with a field of that type.
    pub(super) fn emptiness(&mut self, ty: &Type) -> Option<Evidence> {
        self.emptiness_within(ty, DEEPEST)
    }

    fn emptiness_within(&mut self, ty: &Type, depth: u32) -> Option<Evidence> {
        let bottom = Type::bottom();
        if ty.tags().is_empty() {
            let rule = if ty.is_bottom() {
                Rule::SBot
            } else {
                Rule::STags
            };
            return Some(self.subtypes(rule, ty, &bottom, []));
        }
        let may_be_empty = match ty.kind() {
            TypeKind::Union(_) => ty.base_atoms().is_empty(),
            TypeKind::Intersection(_) => ty.tags() != Atoms::PROCEDURE,
            TypeKind::Data(constructor, _) => matches!(
                constructor,
                Constructor::Pair
                    | Constructor::Having(_)
                    | Constructor::Struct(_)
                    | Constructor::Alias(_)
            ),
            _ => false,
        };
        if !may_be_empty || depth == 0 || !self.inhabited.insert(ty.clone()) {
            return None;
        }
        // The hypotheses of an enclosing S-Coinduct have no guard here.
        let assumed = std::mem::take(&mut self.assumed);
        let evidence = grow(|| self.emptiness_by_shape(ty, depth - 1));
        self.assumed = assumed;
        if evidence.is_some() {
            self.inhabited.remove(ty);
        }
        evidence
    }

    fn emptiness_by_shape(&mut self, ty: &Type, depth: u32) -> Option<Evidence> {
        self.budget.step()?;
        let (bottom, definitions) = (Type::bottom(), &self.program.definitions);
        let (rule, premises) = match ty.kind() {
            TypeKind::Union(members) => {
                let each = members.iter().map(|it| self.emptiness_within(it, depth));
                (Rule::SUnionSub, each.collect::<Option<Vec<_>>>()?)
            }
            TypeKind::Intersection(members) => {
                match (members.iter()).find_map(|it| self.emptiness_within(it, depth)) {
                    Some(member) => (Rule::SInterSub, vec![member]),
                    None => return self.emptiness_of_overlap(ty, members, depth),
                }
            }
            TypeKind::Data(Constructor::Alias(_), _) => {
                return self.emptiness_via(Rule::SUnfold, ty, &definitions.unfold(ty)?, depth);
            }
            TypeKind::Data(Constructor::Struct(nominal), _) => {
                let own = (0..definitions.structs.get(nominal)?.fields.len()).filter_map(|index| {
                    let field = Selector::Field(nominal.clone(), index);
                    let part = definitions.declared_part(ty, &field)?;
                    Some((Rule::SHaving, Type::having(&[field], part)))
                });
                let parent = definitions.parent_type(ty).map(|it| (Rule::SParent, it));
                return (own.chain(parent))
                    .find_map(|(axiom, wider)| self.emptiness_via(axiom, ty, &wider, depth));
            }
            TypeKind::Data(_, parts) => {
                let (index, empty) = (parts.iter().enumerate())
                    .find_map(|(index, it)| Some((index, self.emptiness_within(it, depth)?)))?;
                let same = |part| self.subtypes(Rule::SRefl, part, part, []);
                let mut premises: Vec<_> = parts.iter().map(same).collect();
                *premises.get_mut(index)? = empty;
                (Rule::SData, premises)
            }
            _ => return None,
        };
        Some(self.subtypes(rule, ty, &bottom, premises))
    }

    /// S-Restrict, for members that have values, but none in common.
    fn emptiness_of_overlap(
        &mut self,
        ty: &Type,
        members: &[Type],
        depth: u32,
    ) -> Option<Evidence> {
        let (first, others) = members.split_first()?;
        let (overlap, step) = self.restrict(first, &Type::intersection(others.iter().cloned()));
        let empty = self.emptiness_within(&overlap, depth)?;
        let narrows = self.subtypes(Rule::SRestrict, ty, &overlap, [step]);
        Some(self.transitively(ty, &Type::bottom(), narrows, empty))
    }

    fn emptiness_via(
        &mut self,
        axiom: Rule,
        ty: &Type,
        wider: &Type,
        depth: u32,
    ) -> Option<Evidence> {
        let empty = self.emptiness_within(wider, depth)?;
        Some(self.transitively(
            ty,
            &Type::bottom(),
            self.subtypes(axiom, ty, wider, []),
            empty,
        ))
    }

    /// An empty type is below every other.
    pub(super) fn s_empty(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let empty = self.emptiness(a)?;
        let above = self.subtype(&Type::bottom(), b)?;
        Some(self.transitively(a, b, empty, above))
    }
}
