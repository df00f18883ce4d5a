//! The arrows that a callee's type offers, and the choice among them.

use super::views::positional_view;
use crate::calculus::{
    Arrow, Atoms, Constructor, Object, Primitive, Prop, Rule, Selector, Syntax, Type, TypeKind,
    TypeResult, TypeVar,
};
use crate::check::{Checker, Evidence};
use crate::library::{self, declared_type};
use crate::stack::grow;

pub struct Call<'a> {
    pub args: &'a [Type],
    /// The type that the call should have, if one is known.
    pub wanted: Option<&'a Type>,
}

/// An arrow whose `unknowns` are still to be chosen.
#[derive(Clone)]
pub struct Pattern {
    pub unknowns: Vec<TypeVar>,
    pub arrow: Arrow,
}

impl Checker<'_> {
    /// A primitive's types, the one refined for `args` first, each with its S-Primitive.
    pub(in crate::check) fn primitive_views(
        &self,
        primitive: Primitive,
        args: &[Type],
    ) -> Vec<(Type, Rule)> {
        let witnesses: Vec<Type> = args.iter().map(|arg| self.shape_of(arg)).collect();
        let refined = library::refine_in(&self.program.definitions, primitive, &witnesses)
            .map(|ty| (ty, Rule::SPrimitive(Some(witnesses))));
        refined
            .into_iter()
            .chain([(declared_type(primitive), Rule::SPrimitive(None))])
            .collect()
    }

    /// A supertype without the names and the lengths that would hide a type's shape from the table.
    pub(in crate::check) fn shape_of(&self, ty: &Type) -> Type {
        let exposed = self.program.definitions.expose(ty);
        if !exposed
            .members()
            .iter()
            .any(|member| member.conjuncts().len() > 1)
        {
            return exposed;
        }
        let is_length = |part: &&Type| {
            part.args_of(&Constructor::Having(Selector::Length))
                .is_some()
        };
        Type::union(exposed.members().iter().map(|member| {
            Type::intersection(
                member
                    .conjuncts()
                    .iter()
                    .filter(|part| !is_length(part))
                    .cloned(),
            )
        }))
    }

    /// The type with a primitive's declared type in its place.
    pub(in crate::check) fn declared_view(&self, ty: &Type) -> Type {
        match ty.kind() {
            TypeKind::Primitive(primitive) => declared_type(*primitive),
            _ => self.program.definitions.expose(ty),
        }
    }

    /// The arrow that bounds every call with `count` arguments, if there is just one.
    pub(in crate::check) fn sole_arrow(&self, callee: &Type, count: usize) -> Option<Arrow> {
        let view = self.declared_view(callee);
        let view = positional_view(&view).unwrap_or(view);
        let mut fitting = view
            .conjuncts()
            .iter()
            .filter(|member| member.as_arrow().is_none_or(|arrow| arrow.takes(count)));
        let arrow = fitting
            .next()
            .filter(|_| fitting.next().is_none())?
            .as_arrow()?;
        // A refinement may take what the declared type does not, but never for a base type.
        let is_bound = |param: &Type| matches!(param.kind(), TypeKind::Top | TypeKind::Base(_));
        (!matches!(callee.kind(), TypeKind::Primitive(_))
            || arrow.params.iter().chain(&arrow.rest).all(is_bound))
        .then(|| arrow.clone())
    }

    /// Every arrow of a callee, in order. `args` refine a primitive.
    pub(in crate::check) fn patterns(&self, callee: &Type, args: Option<&[Type]>) -> Vec<Pattern> {
        let all = |types: &[Type]| {
            types
                .iter()
                .flat_map(|ty| grow(|| self.patterns(ty, args)))
                .collect()
        };
        match (callee.kind(), args) {
            (TypeKind::Fun(arrow), _) => vec![Pattern {
                unknowns: Vec::new(),
                arrow: arrow.clone(),
            }],
            (TypeKind::Intersection(members), _) => all(members),
            (TypeKind::Data(Constructor::Struct(own), _), _) if own.is_callable() => {
                all(self.program.definitions.parent_type(callee).as_slice())
            }
            _ if let Some(view) = positional_view(callee) => all(&[view]),
            (TypeKind::Primitive(primitive), Some(args)) => all(&self
                .primitive_views(*primitive, args)
                .into_iter()
                .map(|(view, _)| view)
                .collect::<Vec<_>>()),
            (TypeKind::Primitive(_) | TypeKind::Data(Constructor::Alias(_), _), _) => {
                all(&[self.declared_view(callee)])
            }
            _ => {
                let Some((vars, body)) = callee.open_all() else {
                    return Vec::new();
                };
                let mut patterns: Vec<Pattern> = all(&[body]);
                patterns
                    .iter_mut()
                    .for_each(|pattern| drop(pattern.unknowns.splice(0..0, vars.iter().cloned())));
                patterns
            }
        }
    }

    /// An arrow above the callee's type that takes the arguments: the first that
    /// also gives the wanted type, or else the first.
    pub(in crate::check) fn select_arrow(
        &mut self,
        callee: &Type,
        call: &Call<'_>,
    ) -> Option<(Arrow, Evidence)> {
        let is_choosy =
            call.wanted.is_some_and(|wanted| !wanted.is_top()) && callee.as_arrow().is_none();
        is_choosy
            .then(|| self.first_arrow(callee, call))
            .flatten()
            .or_else(|| {
                self.first_arrow(
                    callee,
                    &Call {
                        wanted: None,
                        ..*call
                    },
                )
            })
    }

    fn first_arrow(&mut self, callee: &Type, call: &Call<'_>) -> Option<(Arrow, Evidence)> {
        self.budget.step()?;
        grow(|| match callee.kind() {
            _ if let Some((view, first)) = self.plain_view(callee, call) => {
                let (arrow, second) = self.first_arrow(&view, call)?;
                let evidence = self.transitively(callee, &arrow.clone().into(), first, second);
                Some((arrow, evidence))
            }
            TypeKind::Fun(arrow) => self.suits(arrow, call).then(|| {
                (
                    arrow.clone(),
                    self.subtypes(Rule::SRefl, callee, callee, []),
                )
            }),
            TypeKind::Base(Atoms::NONE) => Some(
                self.justified_arrow(callee, Arrow::new(call.args.to_vec(), TypeResult::never())),
            ),
            TypeKind::Primitive(primitive) => self
                .primitive_views(*primitive, call.args)
                .into_iter()
                .find_map(|(view, axiom)| self.arrow_via(axiom, callee, &view, call)),
            TypeKind::Intersection(members) => members.iter().find_map(|member| {
                let (arrow, premise) = self.first_arrow(member, call)?;
                let evidence = if self.recording {
                    self.subtypes(Rule::SInterSub, callee, &arrow.clone().into(), [premise])
                } else {
                    premise
                };
                Some((arrow, evidence))
            }),
            TypeKind::All(count, ..) => {
                let mut patterns = self.patterns(callee, None);
                patterns.retain(|pattern| pattern.arrow.takes(call.args.len()));
                patterns.iter().find_map(|pattern| {
                    let mut types = self.solve(pattern, call);
                    // Types that fail their own case might suit a later one, but badly.
                    if patterns.len() > 1 && !self.suits_at(pattern, &types, call) {
                        return None;
                    }
                    types.truncate(*count);
                    let instance = callee.instantiate(&types)?;
                    self.arrow_via(Rule::SAllElim(types), callee, &instance, call)
                })
            }
            TypeKind::Union(members) => {
                let arrows = members
                    .iter()
                    .map(|member| self.first_arrow(member, call))
                    .collect::<Option<Vec<_>>>()?;
                let result = arrows
                    .iter()
                    .map(|(arrow, _)| arrow.result.clone())
                    .reduce(either_result)?;
                let joined = Arrow::new(call.args.to_vec(), result);
                let ty = Type::from(joined.clone());
                let each = members.iter().zip(arrows).map(|(member, (arrow, first))| {
                    let second =
                        self.justify(|checker| checker.subtype(&arrow.clone().into(), &ty));
                    self.transitively(member, &ty, first, second)
                });
                let premises: Vec<_> = each.collect();
                Some((
                    joined,
                    self.subtypes(Rule::SUnionSub, callee, &ty, premises),
                ))
            }
            TypeKind::Data(Constructor::Struct(own), _) if own.is_callable() => {
                let parent = self.program.definitions.parent_type(callee)?;
                self.arrow_via(Rule::SParent, callee, &parent, call)
            }
            TypeKind::Data(Constructor::Alias(_), _) => self.arrow_via(
                Rule::SUnfold,
                callee,
                &self.program.definitions.unfold(callee)?,
                call,
            ),
            _ => None,
        })
    }

    fn justified_arrow(&mut self, callee: &Type, arrow: Arrow) -> (Arrow, Evidence) {
        let evidence = self.justify(|checker| checker.subtype(callee, &arrow.clone().into()));
        (arrow, evidence)
    }

    fn arrow_via(
        &mut self,
        axiom: Rule,
        callee: &Type,
        view: &Type,
        call: &Call<'_>,
    ) -> Option<(Arrow, Evidence)> {
        let (arrow, second) = self.first_arrow(view, call)?;
        if !self.recording {
            return Some((arrow, second));
        }
        let evidence = self.transitively(
            callee,
            &arrow.clone().into(),
            self.subtypes(axiom, callee, view, []),
            second,
        );
        Some((arrow, evidence))
    }

    fn suits_at(&mut self, pattern: &Pattern, types: &[Type], call: &Call<'_>) -> bool {
        let instance = Type::from(pattern.arrow.clone()).substitute_types(&pattern.unknowns, types);
        instance
            .as_arrow()
            .is_some_and(|arrow| self.suits(arrow, call))
    }

    fn suits(&mut self, arrow: &Arrow, call: &Call<'_>) -> bool {
        arrow.takes(call.args.len())
            && call.args.iter().enumerate().all(|(index, arg)| {
                arrow
                    .param(index)
                    .is_some_and(|param| self.is_subtype(arg, param))
            })
            && call.wanted.is_none_or(|wanted| {
                arrow.result.ty.summary().loose_params > 0
                    || self.is_subtype(&arrow.result.ty, wanted)
            })
    }

    /// Type arguments at which the `All` type `general` may be below `wanted`.
    pub(in crate::check) fn instantiations_below(
        &mut self,
        general: &Type,
        wanted: &Type,
    ) -> Vec<Vec<Type>> {
        let Some((unknowns, body)) = general.open_all() else {
            return Vec::new();
        };
        let Some(arrow) = wanted.as_arrow() else {
            return vec![self.solve_below(&unknowns, &body, wanted)];
        };
        let args: Vec<Type> = arrow.params.iter().chain(&arrow.rest).cloned().collect();
        let result = Some(&arrow.result.ty).filter(|ty| ty.summary().loose_params == 0);
        let patterns = self
            .patterns(general, None)
            .into_iter()
            .filter(|pattern| pattern.arrow.takes(args.len()));
        let mut candidates: Vec<Vec<Type>> = patterns
            .map(|pattern| {
                self.solve(
                    &pattern,
                    &Call {
                        args: &args,
                        wanted: result,
                    },
                )
            })
            .collect();
        candidates
            .iter_mut()
            .for_each(|types| types.truncate(unknowns.len()));
        candidates.dedup();
        candidates
    }

    /// The callee's arrows with `count` parameters and no type variables, the most exact first.
    pub(in crate::check) fn monomorphic_arrows(
        &mut self,
        callee: &Type,
        count: usize,
    ) -> Vec<Type> {
        let mut arrows = Vec::new();
        for pattern in self
            .patterns(callee, None)
            .into_iter()
            .filter(|pattern| pattern.unknowns.is_empty() && pattern.arrow.takes(count))
        {
            let params: Vec<Type> = (0..count)
                .filter_map(|index| pattern.arrow.param(index).cloned())
                .collect();
            let samples = if matches!(callee.kind(), TypeKind::Primitive(_)) {
                numeric_samples(&params)
            } else {
                Vec::new()
            };
            for args in samples.into_iter().chain([params]) {
                if let Some((arrow, _)) = self.unrecorded(|checker| {
                    checker.first_arrow(
                        callee,
                        &Call {
                            args: &args,
                            wanted: None,
                        },
                    )
                }) {
                    let arrow = Type::from(Arrow {
                        params: args,
                        rest: None,
                        ..arrow
                    });
                    if !arrows.contains(&arrow) {
                        arrows.push(arrow);
                    }
                }
            }
        }
        arrows
    }
}

/// Narrower domains of a numeric primitive, whose own cases are computed and so cannot be listed.
fn numeric_samples(params: &[Type]) -> Vec<Vec<Type>> {
    if !params
        .iter()
        .all(|param| Atoms::NUMBER.contains(param.tags()))
    {
        return Vec::new();
    }
    let mut named: Vec<Atoms> = Atoms::NAMED
        .iter()
        .map(|(_, atoms)| *atoms)
        .filter(|atoms| !atoms.is_empty() && Atoms::REAL.contains(*atoms))
        .collect();
    named.sort_by_key(|atoms| atoms.iter().count());
    let fitting = named
        .into_iter()
        .filter(|atoms| params.iter().all(|param| param.tags().contains(*atoms)));
    fitting
        .map(|atoms| vec![Type::base(atoms); params.len()])
        .collect()
}

fn either_result(a: TypeResult, b: TypeResult) -> TypeResult {
    TypeResult {
        ty: Type::union([a.ty, b.ty]),
        then: Prop::or(a.then, b.then),
        otherwise: Prop::or(a.otherwise, b.otherwise),
        object: if a.object == b.object {
            a.object
        } else {
            Object::Top
        },
    }
}
