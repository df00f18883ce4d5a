//! Subtyping of data, recursive types, intersections, polymorphic types and primitives.

use super::dependent::s_curry;
use crate::calculus::{
    Constructor, Derivation, Judgment, Object, Prop, Rule, Type, TypeKind, TypeResult, Variance,
};
use crate::kernel::context::Key;
use crate::kernel::paper::{Binders, single};
use crate::kernel::premises::{
    Outcome, axiom, counted, ensure, fits, misfit, part, premises, same,
};
use crate::kernel::walk::Kernel;
use crate::library::{declared_type, refine_in};

/// An axiom that computes one side of the conclusion from the other.
fn computed(node: &Derivation, stated: &Type, derived: Option<Type>) -> Outcome {
    premises::<0>(node)?;
    same(stated, &part(derived)?)
}

impl Kernel<'_> {
    pub fn extended_subtype_rule(&mut self, node: &Derivation, a: &Type, b: &Type) -> Outcome {
        let definitions = &self.program.definitions;
        match (&node.rule, a.kind(), b.kind()) {
            // S-Tags
            (Rule::STags, _, TypeKind::Base(atoms)) => axiom(node, atoms.contains(a.tags())),
            (Rule::SData, TypeKind::Data(constructor, args), _) => {
                self.s_data(node, constructor, args, b)
            }
            // S-Unfold
            (Rule::SUnfold, ..) => computed(node, b, definitions.unfold(a)),
            // S-Fold
            (Rule::SFold, ..) => computed(node, a, definitions.unfold(b)),
            // S-Coinduct
            (Rule::SCoinduct, ..) => {
                let [again] = premises(node)?;
                self.context.push(Key::Assumed(a.clone(), b.clone()), None);
                self.guards.assume(self.context.depth());
                self.subtype(again, a, b)
            }
            // S-Assumed
            (Rule::SAssumed, ..) => {
                premises::<0>(node)?;
                let level = self.context.level_of(&Key::Assumed(a.clone(), b.clone()));
                ensure(
                    level.is_some_and(|level| self.guards.allow(level)),
                    "there is no such guarded hypothesis",
                )
            }
            // S-Parent
            (Rule::SParent, ..) => computed(node, b, definitions.parent_type(a)),
            // S-Instance
            (Rule::SInstance, TypeKind::Data(sub, _), TypeKind::Data(sup, _)) => {
                let ancestor = part(sup.structure())?;
                fits(part(sub.structure())?.descends_from(ancestor))?;
                axiom(
                    node,
                    matches!(sup, Constructor::Instance(_))
                        || *b == definitions.instance_type(ancestor),
                )
            }
            // S-Having. Having an empty part is ⊥.
            (Rule::SHaving, _, TypeKind::Data(having @ Constructor::Having(selector), _)) => {
                let declared = definitions.declared_part(a, selector);
                computed(
                    node,
                    b,
                    declared.map(|ty| Type::data(having.clone(), vec![ty])),
                )
            }
            (Rule::SHaving, ..) => axiom(
                node,
                b.is_bottom() && definitions.field_types(a).contains(b),
            ),
            // S-Sequence
            (Rule::SSequence, ..) => computed(node, b, a.as_sequence()),
            // S-InterSub
            (Rule::SInterSub, TypeKind::Intersection(members), _) => {
                let [sub] = premises(node)?;
                fits(members.contains(self.below(sub, b)?))
            }
            // S-InterSuper
            (Rule::SInterSuper, _, TypeKind::Intersection(members)) => {
                let mut each = counted(&node.premises, members.len())?.iter().zip(members);
                each.try_for_each(|(sub, member)| self.subtype(sub, a, member))
            }
            // S-Restrict
            (Rule::SRestrict, ..) => {
                let [restrict] = premises(node)?;
                let Judgment::Restrict(a1, a2, c) = self.premise(restrict)? else {
                    return misfit();
                };
                single(a1).and(single(a2))?;
                same(a, &Type::intersection([a1.clone(), a2.clone()]))?;
                same(b, c)
            }
            // S-Arity
            (Rule::SArity, _, TypeKind::Fun(arrow)) => {
                let ([first, second], [exact, longer]) =
                    (premises(node)?, part(arrow.split_rest())?);
                self.subtype(first, a, &exact)?;
                self.subtype(second, a, &longer)
            }
            // S-AllElim
            (Rule::SAllElim(args), ..) => {
                args.iter()
                    .try_for_each(|arg| self.wf_single(arg, &mut Binders::default()))?;
                computed(node, b, a.instantiate(args))
            }
            // S-AllIntro
            (Rule::SAllIntro(vars), ..) => {
                let [sub] = premises(node)?;
                self.bind_type_vars(vars)?;
                same(b, &Type::all(vars, self.above(sub, a)?))
            }
            (Rule::SKeywords, ..) => self.s_keywords(node, a, b),
            (Rule::SCurry, ..) => s_curry(node, a, b),
            (Rule::SEach(member), ..) => self.s_each(node, member, a, b),
            (Rule::SVariadic, ..) => self.s_variadic(node, a, b),
            // S-AnyValues
            (Rule::SAnyValues, ..) => axiom(node, *b == Type::any_values()),
            // S-Tuple
            (Rule::STuple, ..) => computed(node, b, a.tuple_as_vectorof()),
            // S-Primitive
            (Rule::SPrimitive(None), TypeKind::Primitive(op), _) => {
                computed(node, b, Some(declared_type(*op)))
            }
            (Rule::SPrimitive(Some(args)), TypeKind::Primitive(op), _) => {
                computed(node, b, refine_in(definitions, *op, args))
            }
            _ => misfit(),
        }
    }

    /// S-Data.
    fn s_data(
        &mut self,
        node: &Derivation,
        constructor: &Constructor,
        args: &[Type],
        b: &Type,
    ) -> Outcome {
        if constructor.is_guard() {
            self.guards.enter_part();
        } else if let Constructor::Dependent(_) = constructor {
            self.guards.stall();
        }
        let mut premises = node.premises.iter();
        let mut next = || part(premises.next());
        let mut others = Vec::with_capacity(args.len());
        for (index, arg) in args.iter().enumerate() {
            others.push(match constructor.variance(index) {
                Variance::Unused => {
                    part(b.args_of(constructor).and_then(|all| all.get(index)))?.clone()
                }
                Variance::Covariant => self.above(next()?, arg)?.clone(),
                Variance::Contravariant => self.below(next()?, arg)?.clone(),
                Variance::Invariant => {
                    let other = self.above(next()?, arg)?;
                    self.subtype(next()?, other, arg).map(|()| other.clone())?
                }
            });
        }
        counted(premises.as_slice(), 0)?;
        same(b, &Type::data(constructor.clone(), others))
    }

    /// SO-Refl.
    pub fn extended_subobject_rule(node: &Derivation, a: &Object, b: &Object) -> Outcome {
        axiom(node, node.rule == Rule::SORefl && a == b)
    }

    /// SR-Value.
    pub fn extended_subresult_rule(
        &mut self,
        node: &Derivation,
        r1: &TypeResult,
        r2: &TypeResult,
    ) -> Outcome {
        let Rule::SRValue(v) = &node.rule else {
            return misfit();
        };
        let [then, otherwise] = premises(node)?;
        self.bind(v, &r1.ty)?;
        self.assume(Prop::alias(v, &r1.object));
        for (case, truthy) in [(then, true), (otherwise, false)] {
            let hypothesis = Prop::and(Prop::tested(&v.into(), truthy), r1.prop(truthy).clone());
            let known = Prop::and(r2.prop(truthy).clone(), Prop::alias(v, &r2.object));
            self.entails(
                case,
                &hypothesis,
                &Prop::and(Prop::is(v, r2.ty.clone()), known),
            )?;
        }
        Ok(())
    }
}
