//! Restrict and remove on data, intersections and recursive types.

use crate::calculus::{Constructor, Derivation, Rule, Type, TypeKind};
use crate::kernel::premises::{Narrow, Outcome, axiom, counted, misfit, premises, same};
use crate::kernel::walk::Kernel;
use Narrow::{Remove, Restrict};

fn car_and_cdr(ty: &Type) -> Outcome<(&Type, &Type)> {
    let Some([car, cdr]) = ty.args_of(&Constructor::Pair) else {
        return misfit();
    };
    Ok((car, cdr))
}

impl Kernel<'_> {
    pub fn extended_restrict_rule(
        &mut self,
        node: &Derivation,
        a: &Type,
        b: &Type,
        c: &Type,
    ) -> Outcome {
        let derived = match &node.rule {
            // Restrict-Apart
            Rule::RestrictApart => axiom(node, a.is_apart_from(b)).map(|()| Type::bottom())?,
            // Restrict-Both
            Rule::RestrictBoth => {
                axiom(node, true).map(|()| Type::intersection([a.clone(), b.clone()]))?
            }
            Rule::RestrictWiden => self.narrow_widened(Restrict, node, a, b)?,
            Rule::RestrictMembers => self.narrow_members(Restrict, node, a, b)?,
            Rule::RestrictHaving => self.narrow_part(Restrict, node, a, b)?,
            // Restrict-List
            Rule::RestrictList => {
                let [pairs, repeats, elements] = premises(node)?;
                let Some([by]) = b.args_of(&Constructor::Listof) else {
                    return misfit();
                };
                let any_pair = Type::pair(Type::top(), Type::top());
                let pairs = self.narrowed(Restrict, pairs, a, &any_pair)?;
                let (car, both) = self.narrowing(Restrict, elements, by)?;
                self.subtype(repeats, pairs, &Type::pair(car.clone(), a.clone()))?;
                Type::listof(both.clone())
            }
            // Restrict-Pair
            Rule::RestrictPair => {
                let ([cars, cdrs], a, b) = (premises(node)?, car_and_cdr(a)?, car_and_cdr(b)?);
                let car = self.narrowed(Restrict, cars, a.0, b.0)?;
                Type::pair(
                    car.clone(),
                    self.narrowed(Restrict, cdrs, a.1, b.1)?.clone(),
                )
            }
            _ => return misfit(),
        };
        same(c, &derived)
    }

    pub fn extended_remove_rule(
        &mut self,
        node: &Derivation,
        a: &Type,
        b: &Type,
        c: &Type,
    ) -> Outcome {
        let derived = match &node.rule {
            Rule::RemoveWiden => self.narrow_widened(Remove, node, a, b)?,
            Rule::RemoveMembers => self.narrow_members(Remove, node, a, b)?,
            Rule::RemoveHaving => self.narrow_part(Remove, node, a, b)?,
            // Remove-Each
            Rule::RemoveEach => {
                let [first_part, first, second, second_part] = premises(node)?;
                let (b1, b2) = (self.below(first_part, b)?, self.below(second_part, b)?);
                let left = self.narrowed(Remove, first, a, b1)?;
                self.narrowed(Remove, second, left, b2)?.clone()
            }
            // Remove-Car
            Rule::RemoveCar => {
                let ([cars, cdrs], a, b) = (premises(node)?, car_and_cdr(a)?, car_and_cdr(b)?);
                self.subtype(cdrs, a.1, b.1)?;
                Type::pair(self.narrowed(Remove, cars, a.0, b.0)?.clone(), a.1.clone())
            }
            // Remove-Cdr
            Rule::RemoveCdr => {
                let ([cdrs, cars], a, b) = (premises(node)?, car_and_cdr(a)?, car_and_cdr(b)?);
                self.subtype(cars, a.0, b.0)?;
                Type::pair(a.0.clone(), self.narrowed(Remove, cdrs, a.1, b.1)?.clone())
            }
            _ => return misfit(),
        };
        same(c, &derived)
    }

    /// Restrict-Widen and Remove-Widen.
    fn narrow_widened(
        &mut self,
        how: Narrow,
        node: &Derivation,
        a: &Type,
        b: &Type,
    ) -> Outcome<Type> {
        let [sub, narrow] = premises(node)?;
        let wider = self.above(sub, a)?;
        self.narrowed(how, narrow, wider, b).cloned()
    }

    /// Restrict-Members and Remove-Members.
    fn narrow_members(
        &mut self,
        how: Narrow,
        node: &Derivation,
        a: &Type,
        b: &Type,
    ) -> Outcome<Type> {
        let members = counted(&node.premises, a.conjuncts().len())?
            .iter()
            .zip(a.conjuncts());
        let narrowed =
            members.map(|(premise, member)| self.narrowed(how, premise, member, b).cloned());
        Ok(Type::intersection(narrowed.collect::<Outcome<Vec<_>>>()?))
    }

    /// Restrict-Having and Remove-Having.
    fn narrow_part(&mut self, how: Narrow, node: &Derivation, a: &Type, b: &Type) -> Outcome<Type> {
        let [has_part, narrow, kept] = premises(node)?;
        let TypeKind::Data(having @ Constructor::Having(_), args) = b.kind() else {
            return misfit();
        };
        let [by] = args.as_slice() else {
            return misfit();
        };
        let (before, after) = self.narrowing(how, narrow, by)?;
        let having = |part: &Type| Type::data(having.clone(), vec![part.clone()]);
        self.subtype(has_part, a, &having(before))?;
        Ok(Type::intersection([
            self.above(kept, a)?.clone(),
            having(after),
        ]))
    }
}
