//! Subtyping with dotted types, and the choice of a sequence's length.

use super::inference::{Call, Pattern};
use super::{Checker, Evidence};
use crate::calculus::{Arrow, Atoms, Constructor, Rule, Syntax, Type, TypeKind, TypeVar};
use crate::library;
use crate::stack::grow;

/// The length that `sequence` must have for `pattern` to have the shape of `actual`.
///
/// For `(-> A B ... B R)` and `(-> Integer String Symbol Any)` it is 2.
fn length_in(pattern: &Type, actual: &Type, sequence: &Type) -> Option<usize> {
    let first = |pairs: &mut dyn Iterator<Item = (&Type, &Type)>| {
        grow(|| {
            pairs
                .filter_map(|(pattern, actual)| length_in(pattern, actual, sequence))
                .next()
        })
    };
    match (pattern.kind(), actual.kind()) {
        _ if !pattern.summary().has_dots || actual.is_unknown() => None,
        (TypeKind::Data(Constructor::ValuesOf, list), _) => {
            let values = actual.members().last()?;
            let one = (values.is_single()).then(|| std::slice::from_ref(values));
            let count = values.args_of(&Constructor::Values).or(one)?.len();
            length_in(
                list.first()?,
                &Type::list(vec![Type::top(); count].into_iter()),
                sequence,
            )
        }
        (_, TypeKind::Union(parts) | TypeKind::Intersection(parts)) => {
            first(&mut parts.iter().map(|it| (pattern, it)))
        }
        (TypeKind::Union(parts) | TypeKind::Intersection(parts), _) => {
            first(&mut parts.iter().map(|it| (it, actual)))
        }
        (_, TypeKind::All(_, _, body)) => length_in(pattern, body, sequence),
        (_, TypeKind::Primitive(it)) => length_in(pattern, &library::declared_type(*it), sequence),
        (TypeKind::Data(Constructor::Each, args), _) if args.last() == Some(sequence) => {
            let tails =
                std::iter::successors(Some(actual), |it| it.args_of(&Constructor::Pair)?.last());
            let (length, last) = tails.enumerate().last()?;
            (last.tags() == Atoms::NULL).then_some(length)
        }
        (TypeKind::Data(x, xs), TypeKind::Data(y, ys)) if x == y => first(&mut xs.iter().zip(ys)),
        (_, TypeKind::Data(Constructor::Keywords(_), _)) => {
            length_in(pattern, actual.keywords().positional, sequence)
        }
        (_, TypeKind::Fun(given)) => {
            let (own, further) = pattern.keywords().positional.as_spread_arrow()?;
            let extra = given.arguments_after(own.params.len(), None);
            let further = further.filter(|_| given.params.len() >= own.params.len());
            let results = [(&own.result.ty, &given.result.ty)];
            let further = further.map(|it| (it, &extra)).into_iter();
            first(
                &mut further
                    .chain(own.params.iter().zip(&given.params))
                    .chain(results),
            )
        }
        _ => None,
    }
}

impl Checker<'_> {
    /// A dotted `All` as an ordinary one, at the length that makes it look like `wanted`.
    ///
    /// `(All (A B ...) (-> A B ... B A))`, for three arguments, is `(All (A B1 B2) (-> A B1 B2 A))`.
    pub(super) fn undotted(&self, general: &Type, wanted: &Type) -> Option<(Type, Evidence)> {
        let (mut vars, body) = general.is_dotted().then(|| general.open_all())??;
        let last = vars.pop()?;
        let length = length_in(&body, wanted, &Type::var(&last))?;
        let members: Vec<_> = (1..=length)
            .map(|n| TypeVar::fresh(format!("{}{n}", last.name())))
            .collect();
        let sequence = Type::sequence_of(&members);
        let args: Vec<_> = vars.iter().map(Type::var).chain([sequence]).collect();
        let instance = general.instantiate(&args)?;
        let step = self.subtypes(Rule::SAllElim(args), general, &instance, []);
        vars.extend(members);
        if vars.is_empty() {
            return Some((instance, step));
        }
        let plain = Type::all(&vars, &instance);
        Some((
            plain.clone(),
            self.subtypes(Rule::SAllIntro(vars), general, &plain, [step]),
        ))
    }

    /// The `Listof` above a dotted list.
    pub(super) fn as_listof(&self, each: &Type) -> Option<Type> {
        let member = TypeVar::fresh("B");
        let (element, _) = each.each_at(&Type::var(&member))?;
        let occurs = element.occurrences(&member);
        let bound = match (occurs.positively, occurs.negatively) {
            (_, false) => each.each_at(&Type::top())?.0,
            (false, true) => each.each_at(&Type::bottom())?.0,
            (true, true) => Type::top(),
        };
        Some(Type::listof(bound))
    }

    /// S-Each, and then whatever is above the `Listof`.
    pub(super) fn s_each(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let member = TypeVar::fresh("B");
        let (element, sequence) = a.each_at(&Type::var(&member))?;
        let wider = match (
            b.each_at(&Type::var(&member)),
            b.args_of(&Constructor::Listof),
        ) {
            (Some((wider, other)), _) => (other == sequence).then_some(wider)?,
            (_, Some([wider])) => wider.clone(),
            _ => {
                let list = self.as_listof(a)?;
                let (first, second) = (self.subtype(a, &list)?, self.subtype(&list, b)?);
                return Some(self.transitively(a, b, first, second));
            }
        };
        let premise = self.subtype(&element, &wider)?;
        Some(self.subtypes(Rule::SEach(member), a, b, [premise]))
    }

    /// `a <: b`, for a dotted arrow `b`.
    pub(super) fn s_variadic(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let (sup, given) = b.as_spread_arrow()?;
        if let Some(types) = self.types_for_spread(a, &sup.params, given?) {
            let instance = a.instantiate(&types)?;
            return self.deeper(|checker| checker.via(Rule::SAllElim(types), a, &instance, b));
        }
        if let TypeKind::Primitive(primitive) = a.kind() {
            let request = library::dotted_request();
            let dotted = library::refine(*primitive, &request).map(|it| (Some(request), it));
            let mut views = dotted
                .into_iter()
                .chain([(None, library::declared_type(*primitive))]);
            return views.find_map(|(args, view)| self.via(Rule::SPrimitive(args), a, &view, b));
        }
        let (own, further) = a
            .as_spread_arrow()
            .filter(|(own, _)| own.takes(sup.params.len()))?;
        let params = (0..sup.params.len()).filter_map(|index| own.param(index).cloned());
        let sub = Arrow {
            params: params.collect(),
            rest: None,
            ..own.clone()
        };
        let taken = further
            .cloned()
            .or_else(|| own.rest.clone().map(Type::listof))?;
        let aligned = Type::variadic(sub.clone(), taken.clone());
        let first = self.subtype(a, &aligned)?;
        let premises = [
            self.subtype(&sub.into(), &sup.clone().into())?,
            self.subtype(given?, &taken)?,
        ];
        Some(self.transitively(
            a,
            b,
            first,
            self.subtypes(Rule::SVariadic, &aligned, b, premises),
        ))
    }

    /// Type arguments for a call of the `All` type `general` on `known` and then a dotted list.
    /// The list is taken for one more argument.
    pub(super) fn types_for_spread(
        &mut self,
        general: &Type,
        known: &[Type],
        list: &Type,
    ) -> Option<Vec<Type>> {
        let (unknowns, body) = general.open_all()?;
        let (own, further) = body.conjuncts().iter().find_map(|case| {
            let (own, further) = case.keywords().positional.as_spread_arrow()?;
            let further = further
                .cloned()
                .or_else(|| own.rest.clone().map(Type::listof))?;
            own.takes(known.len()).then_some((own, further))
        })?;
        let params = (0..known.len()).filter_map(|index| own.param(index).cloned());
        let arrow = Arrow::new(params.chain([further]).collect(), own.result.clone());
        let args = [known, std::slice::from_ref(list)].concat();
        Some(self.solve(
            &Pattern { unknowns, arrow },
            &Call {
                args: &args,
                wanted: None,
            },
        ))
    }
}
