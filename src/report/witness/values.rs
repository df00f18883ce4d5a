//! Values built from a type, for a client to pass. Its functions are as
//! unhelpful as their types allow: a predicate that promises nothing says yes.

use super::clients::{Builder, interleave};
use crate::calculus::{Arrow, Atoms, Constructor, Name, Printer, Syntax, Type, TypeKind, Var};
use crate::report::syntax::bindings::typed;
use crate::report::syntax::tree::{self, form, list, symbol};
use crate::syntax::diagnostic::Span;
use crate::syntax::number::boundary_values;
use crate::syntax::reader::{Datum, DatumKind};

/// The most values that are kept of one type, and lists of arguments for one function.
const MOST_VALUES: usize = 8;
const MOST_TUPLES: usize = 12;

const SAMPLES: [(Atoms, &str); 7] = [
    (Atoms::STRING, "\"\""),
    (Atoms::TRUE, "#t"),
    (Atoms::FALSE, "#f"),
    (Atoms::SYMBOL, "'a"),
    (Atoms::CHAR, "#\\a"),
    (Atoms::NULL, "'()"),
    (Atoms::VOID, "(void)"),
];

impl Builder<'_> {
    /// Lists of a value for each type, those of early values first.
    pub(super) fn tuples(&self, types: &[Type], depth: usize) -> Vec<Vec<Datum>> {
        let mut tuples = vec![(0, Vec::new())];
        for ty in types {
            let values = self.arguments(ty, depth);
            let extended = |(rank, tuple): &(usize, Vec<Datum>)| {
                let longer = |(own, value): (usize, &Datum)| {
                    (rank + own, [tuple, std::slice::from_ref(value)].concat())
                };
                values.iter().enumerate().map(longer).collect::<Vec<_>>()
            };
            tuples = tuples.iter().flat_map(extended).collect();
            tuples.sort_by_key(|(rank, _)| *rank);
            tuples.truncate(MOST_TUPLES);
        }
        tuples.into_iter().map(|(_, tuple)| tuple).collect()
    }

    /// A checker that saw a constant's own type would settle every proposition about it, and erase nothing.
    fn arguments(&self, ty: &Type, depth: usize) -> Vec<Datum> {
        let hide = |value: Datum| match self.spelled(ty) {
            Some(ty) if tree::is_literal(&value) => form("ann", [value, ty]),
            _ => value,
        };
        self.values(ty, depth).into_iter().map(hide).collect()
    }

    pub(super) fn values(&self, ty: &Type, depth: usize) -> Vec<Datum> {
        let ty = self.definitions.expose(ty);
        let groups = match (ty.kind(), depth.checked_sub(1)) {
            (TypeKind::Top, _) => vec![tree::read("\"\" 0 #f #t (cons 0 0)")],
            (TypeKind::Base(atoms), _) => samples(*atoms),
            (TypeKind::Literal(_), _) => vec![self.spelled(&ty).into_iter().collect()],
            (TypeKind::Union(members) | TypeKind::Intersection(members), _) => members
                .iter()
                .map(|member| self.values(member, depth))
                .collect(),
            (TypeKind::Fun(arrow), Some(depth)) => vec![self.functions(arrow, depth)],
            (TypeKind::All(..), Some(depth)) => ty
                .open_all()
                .map(|(_, body)| self.values(&body, depth))
                .into_iter()
                .collect(),
            (TypeKind::Data(constructor, args), Some(depth)) => {
                let built = |name: &str, parts: &[Type]| -> Vec<Datum> {
                    self.tuples(parts, depth)
                        .into_iter()
                        .map(|parts| form(name, parts))
                        .collect()
                };
                let first = args.get(..1).unwrap_or_default();
                match constructor {
                    Constructor::Pair => vec![built("cons", args)],
                    Constructor::Listof | Constructor::Sequenceof => {
                        vec![built("list", args), tree::read("'()")]
                    }
                    Constructor::Box => vec![built("box", first)],
                    Constructor::Vector => vec![built("vector", first)],
                    Constructor::ImmutableHash => vec![built("hash", args)],
                    Constructor::MutableHash => vec![tree::read("(make-hash)")],
                    Constructor::Values => vec![built("values", args)],
                    Constructor::Struct(own) => {
                        vec![built(own.name(), &self.definitions.field_types(&ty))]
                    }
                    _ => Vec::new(),
                }
            }
            _ => Vec::new(),
        };
        interleave(groups, MOST_VALUES)
    }

    /// Functions that return a constant, a parameter or a test of one, or that first use a parameter.
    fn functions(&self, arrow: &Arrow, depth: usize) -> Vec<Datum> {
        let fresh = |index| Var::fresh(format!("client-{depth}-{index}"), Span::default());
        let vars: Vec<Var> = (0..arrow.params.len()).map(fresh).collect();
        let result = arrow.open_with(&vars);
        let params = || vars.iter().map(|var| symbol(var.name())).zip(&arrow.params);

        let constants = self.values(&result.ty, depth);
        let fitting = params().filter(|(_, ty)| result.ty.tags().contains(ty.tags()));
        let tests = [&result.then, &result.otherwise]
            .into_iter()
            .filter_map(|prop| {
                let (Name::Free(var), _, tested) = prop.as_atom()? else {
                    return None;
                };
                Some(list([
                    form("make-predicate", [self.spelled(tested)?]),
                    symbol(var.name()),
                ]))
            });
        let answers: Vec<Datum> = tests
            .chain(constants)
            .chain(fitting.map(|(name, _)| name))
            .collect();
        let uses = interleave(
            params().map(|(name, ty)| self.uses(&name, ty, depth)),
            MOST_VALUES,
        );
        let after_use = |use_| Some(vec![use_, answers.first()?.clone()]);
        let bodies = [
            answers.iter().map(|answer| vec![answer.clone()]).collect(),
            uses.into_iter().filter_map(after_use).collect(),
        ];

        let param = |(name, ty): (Datum, &Type)| {
            self.spelled(ty)
                .map_or(name.clone(), |ty| typed(&name, &ty))
        };
        let mut formals = list(params().map(param));
        if arrow.rest.is_some() {
            let rest = symbol(&format!("client-{depth}-rest"));
            formals = match tree::items(&formals) {
                [] => rest,
                fixed => DatumKind::Dotted(fixed.to_vec(), Box::new(rest)).into(),
            };
        }
        let lambda = |body| form("lambda", [vec![formals.clone()], body].concat());
        interleave(bodies, MOST_VALUES)
            .into_iter()
            .map(lambda)
            .collect()
    }

    /// The type as a program writes it, unless it names something that is not in scope there.
    fn spelled(&self, ty: &Type) -> Option<Datum> {
        let summary = ty.summary();
        let is_closed = summary.loose_params == 0 && !summary.has_type_vars && !summary.has_unknown;
        is_closed.then(|| Printer::of(self.definitions).ty(ty))
    }
}

/// The simplest value of each atom.
fn samples(atoms: Atoms) -> Vec<Vec<Datum>> {
    let mut left = atoms;
    let numbers = boundary_values().iter().filter(|number| {
        let atom = Atoms::of_number(number);
        let is_new = left.contains(atom);
        left = left - atom;
        is_new
    });
    let numbers = numbers
        .map(|number| DatumKind::Number(number.clone()).into())
        .collect();
    let others = SAMPLES.iter().filter(|(atom, _)| atoms.contains(*atom));
    others
        .map(|(_, text)| tree::read(text))
        .chain([numbers])
        .collect()
}
