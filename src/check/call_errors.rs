//! Why a call fails: the arrow that comes nearest, and the arguments that miss it.

use super::Checker;
use super::errors::{Mismatch, Wording};
use super::inference::{Call, Pattern, without_singletons};
use super::typing::keyword_complaint;
use crate::calculus::{Arrow, Atoms, Constant, Judgment, Syntax, Term, TermKind, Type};
use crate::syntax::number::Number;
use std::sync::Arc;

impl Checker<'_> {
    /// Why no arrow of the callee takes the arguments.
    pub(super) fn call_mismatches(
        &mut self,
        call: &Term,
        function: &Term,
        args: &[Arc<Term>],
        callee: &Type,
        types: &[Type],
    ) -> Vec<Mismatch> {
        let primitive = match &function.kind {
            TermKind::Primitive(primitive) => primitive.name,
            _ => "",
        };
        // The programmer wrote no call here, only a parameter and its value.
        if let ("%parameterize", [_, value, _], [parameter, given, _]) = (primitive, args, types)
            && let Some([expected, _]) = parameter.as_parameter()
            && !self.is_subtype(given, expected)
        {
            return vec![Mismatch::types("T-App", value.span, given, expected)];
        }
        let exposed = self.program.definitions.expose(callee);
        let refuses = |member: &&Type| {
            self.unrecorded(|checker| {
                checker.select_arrow(
                    member,
                    &Call {
                        args: types,
                        wanted: None,
                    },
                )
            })
            .is_none()
        };
        let culprit = exposed
            .members()
            .iter()
            .find(refuses)
            .unwrap_or(callee)
            .clone();
        let premise = Judgment::Subtype(
            callee.clone(),
            Type::plain_arrow(types.to_vec(), Type::top()),
        );
        let declared = self.patterns(&culprit, None);
        if declared.is_empty() {
            let complaint =
                match culprit.tags() == Atoms::PROCEDURE && culprit.base_atoms().is_empty() {
                    true if culprit.summary().has_dots => "the arguments do not fit".to_owned(),
                    true => keyword_complaint(&culprit, &[]),
                    false => "cannot apply this: expected a function, given".to_owned(),
                };
            let wording = Wording::Ending(complaint, callee.clone());
            return vec![Mismatch::new("T-App", function.span, premise, wording)];
        }
        let mut fitting = declared.clone();
        if !fitting
            .iter()
            .any(|pattern| pattern.arrow.takes(args.len()))
        {
            fitting = self.patterns(&culprit, Some(types));
        }
        // The declared type of `vector-set!` knows nothing of the cell at the index.
        if primitive == "vector-set!" && types.first().is_some_and(|it| it.as_tuple().is_some()) {
            fitting = self.patterns(&culprit, Some(types));
            fitting.truncate(1);
        }
        fitting.retain(|pattern| pattern.arrow.takes(args.len()));
        let attempts: Vec<Vec<Mismatch>> = fitting
            .iter()
            .rev()
            .map(|pattern| self.argument_mismatches(pattern, args, types))
            .collect();
        let Some(mut nearest) = attempts.into_iter().min_by_key(Vec::len) else {
            let message = format!(
                "wrong number of arguments: expected {}, given {}",
                arities(&declared),
                args.len()
            );
            return vec![Mismatch::new(
                "T-App",
                call.span,
                premise,
                Wording::Whole(message),
            )];
        };
        if nearest.is_empty() {
            nearest.push(Mismatch::new(
                "T-App",
                call.span,
                premise,
                Wording::Ending("the arguments fit no case of".to_owned(), callee.clone()),
            ));
        }
        let name = match &function.kind {
            TermKind::Var(var) => format!("`{}`", var.name()),
            TermKind::Primitive(primitive) if !primitive.name.starts_with('%') => {
                format!("`{}`", primitive.name)
            }
            _ => "the function".to_owned(),
        };
        let mut notes = vec![format!(
            "{name} has type {}",
            self.show(&self.declared_view(callee))
        )];
        if fitting.iter().any(|pattern| !pattern.unknowns.is_empty()) {
            notes.push("inference found no type arguments that fit; if there are some, give them with `inst` or annotate the arguments".to_owned());
        }
        notes.extend(crate::library::overclaim_to_callback(primitive, types));
        nearest
            .iter_mut()
            .for_each(|mismatch| mismatch.notes.clone_from(&notes));
        nearest
    }

    fn argument_mismatches(
        &mut self,
        pattern: &Pattern,
        args: &[Arc<Term>],
        types: &[Type],
    ) -> Vec<Mismatch> {
        let solution = self.solve(
            pattern,
            &Call {
                args: types,
                wanted: None,
            },
        );
        // An unknown that nothing was learnt about reads better by its name.
        let named = pattern.unknowns.iter().zip(&solution).map(|(var, ty)| {
            if ty.is_bottom() {
                Type::var(var)
            } else {
                ty.clone()
            }
        });
        let shown: Vec<Type> = named.map(|ty| without_singletons(&ty)).collect();
        let mut mismatches = Vec::new();
        for (index, (arg, given)) in args.iter().zip(types).enumerate() {
            if let Some(param) = pattern.arrow.param(index)
                && !self.is_subtype(given, &param.substitute_types(&pattern.unknowns, &solution))
            {
                mismatches.push(Mismatch::types(
                    "T-App",
                    arg.span,
                    given,
                    &param.substitute_types(&pattern.unknowns, &shown),
                ));
            }
        }
        mismatches
    }
}

/// A constant index that no vector of the type has. It would only raise an error, but Typed Racket reports it.
pub fn index_mismatch(args: &[Arc<Term>], types: &[Type]) -> Option<Mismatch> {
    let ([_, place, ..], [vector, given, ..]) = (args, types) else {
        return None;
    };
    let TermKind::Constant(Constant::Number(Number::Small(index))) = place.kind else {
        return None;
    };
    let is_outside = |member: &Type| {
        member
            .as_tuple()
            .is_some_and(|(cells, _)| !(0..cells.len() as i64).contains(&index))
    };
    vector.members().iter().all(is_outside).then(|| {
        let wording = Wording::Ending(format!("the index {index} is outside"), vector.clone());
        Mismatch::new(
            "T-App",
            place.span,
            Judgment::Subtype(given.clone(), Type::bottom()),
            wording,
        )
    })
}

fn arities(patterns: &[Pattern]) -> String {
    let mut counts: Vec<(usize, bool)> = patterns
        .iter()
        .map(
            |Pattern {
                 arrow: Arrow { params, rest, .. },
                 ..
             }| (params.len(), rest.is_some()),
        )
        .collect();
    counts.sort_unstable();
    counts.dedup();
    let each = counts.into_iter().map(|(count, is_open)| {
        if is_open {
            format!("at least {count}")
        } else {
            count.to_string()
        }
    });
    each.collect::<Vec<_>>().join(" or ")
}
