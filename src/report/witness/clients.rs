//! Clients built from a type: code that relies on everything the type promises.

use crate::calculus::{Atoms, Constructor, Definitions, Nominal, Type, TypeKind, Var};
use crate::report::syntax::tree::{self, form, list, symbol};
use crate::syntax::reader::Datum;

/// How many calls, selections and constructors deep a client goes.
const DEPTH: usize = 5;

/// The most clients that are kept of one value, and of a module.
const MOST_USES: usize = 120;
const MOST_CLIENTS: usize = 1_000;

/// How many uses of a definition are tried in pairs, where the first may set what the second reads.
const MOST_PAIRED: usize = 12;

/// For a base type, an operation that fails on anything else; the narrowest type first.
const OPERATIONS: [(Atoms, &str); 7] = [
    (Atoms::NATURAL, "make-string"),
    (Atoms::INTEGER, "even?"),
    (Atoms::REAL, "positive?"),
    (Atoms::NUMBER, "add1"),
    (Atoms::STRING, "string-length"),
    (Atoms::SYMBOL, "symbol->string"),
    (Atoms::CHAR, "char->integer"),
];

/// The tests that tell the members of a union apart.
const TESTS: [(Atoms, &str); 6] = [
    (Atoms::PROCEDURE, "procedure?"),
    (Atoms::PAIR, "pair?"),
    (Atoms::BOX, "box?"),
    (Atoms::VECTOR, "vector?"),
    (Atoms::NUMBER, "number?"),
    (Atoms::STRING, "string?"),
];

pub struct Builder<'a> {
    pub(super) definitions: &'a Definitions,
}

impl<'a> Builder<'a> {
    pub fn new(definitions: &'a Definitions) -> Self {
        Self { definitions }
    }

    /// Forms to add to a module that has these definitions. The last definition comes first.
    pub fn clients(&self, definitions: &[(Var, Type)]) -> Vec<Vec<Datum>> {
        let of_definition = |(var, ty): &(Var, Type)| {
            let uses = self.uses(&symbol(var.name()), ty, DEPTH);
            let first = || uses.iter().take(MOST_PAIRED);
            let pairs = first().flat_map(|a| {
                first()
                    .filter(move |b| a != *b)
                    .map(move |b| vec![a.clone(), b.clone()])
            });
            uses.iter()
                .map(|only| vec![only.clone()])
                .chain(pairs)
                .collect()
        };
        interleave(definitions.iter().rev().map(of_definition), MOST_CLIENTS)
    }

    /// Expressions that use `value` as a value of type `ty`.
    pub(super) fn uses(&self, value: &Datum, ty: &Type, depth: usize) -> Vec<Datum> {
        let Some(depth) = depth.checked_sub(1) else {
            return Vec::new();
        };
        let ty = self.definitions.expose(ty);
        let groups: Vec<Vec<Datum>> = match ty.kind() {
            TypeKind::Fun(arrow) => {
                let params: Vec<Type> = arrow.params.iter().chain(&arrow.rest).cloned().collect();
                let call = |arguments| list([vec![value.clone()], arguments].concat());
                let calls = self.tuples(&params, depth).into_iter().map(call);
                calls
                    .map(|call| self.and_uses(call, &arrow.result.ty, depth))
                    .collect()
            }
            TypeKind::Intersection(members) => members
                .iter()
                .map(|member| self.uses(value, member, depth))
                .collect(),
            TypeKind::All(count, ..) => {
                let instance = form(
                    "inst",
                    [vec![value.clone()], vec![symbol("Any"); *count]].concat(),
                );
                let body = ty.instantiate(&vec![Type::top(); *count]);
                body.map(|body| self.uses(&instance, &body, depth))
                    .into_iter()
                    .collect()
            }
            TypeKind::Data(constructor, args) => {
                self.uses_of_data(value, &ty, constructor, args, depth)
            }
            _ => match OPERATIONS
                .iter()
                .find(|(atoms, _)| atoms.contains(ty.tags()))
            {
                Some((_, operation)) => vec![vec![form(operation, [value.clone()])]],
                None => self.uses_of_members(value, &ty, depth),
            },
        };
        interleave(groups, MOST_USES)
    }

    fn and_uses(&self, value: Datum, ty: &Type, depth: usize) -> Vec<Datum> {
        let uses = self.uses(&value, ty, depth);
        [vec![value], uses].concat()
    }

    fn uses_of_data(
        &self,
        value: &Datum,
        ty: &Type,
        constructor: &Constructor,
        args: &[Type],
        depth: usize,
    ) -> Vec<Vec<Datum>> {
        let call = |name: &str, more: Vec<Datum>| form(name, [vec![value.clone()], more].concat());
        let read =
            |name: &str, index: &str, ty| self.uses(&call(name, tree::read(index)), ty, depth);
        let write = |name: &str, index: &str, ty| -> Vec<Datum> {
            let store = |new| call(name, [tree::read(index), vec![new]].concat());
            self.values(ty, depth).into_iter().map(store).collect()
        };
        match (constructor, args) {
            (Constructor::Pair, [car, cdr]) => vec![read("car", "", car), read("cdr", "", cdr)],
            (Constructor::Listof, [element]) => vec![read("car", "", element)],
            (Constructor::Box, [out, into]) => {
                vec![read("unbox", "", out), write("set-box!", "", into)]
            }
            (Constructor::Vector, [out, into]) => {
                vec![
                    read("vector-ref", "0", out),
                    write("vector-set!", "0", into),
                ]
            }
            (Constructor::MutableHash | Constructor::ImmutableHash, [_, out, ..]) => {
                vec![self.uses(&form("car", [call("hash-values", Vec::new())]), out, depth)]
            }
            (Constructor::Struct(nominal), _) => {
                let types = self.definitions.field_types(ty);
                let fields = self.fields(nominal).into_iter().zip(&types);
                let of_field = |((accessor, mutable), ty): ((String, bool), _)| {
                    let writes = mutable.then(|| write(&format!("set-{accessor}!"), "", ty));
                    [read(&accessor, "", ty)].into_iter().chain(writes)
                };
                fields.flat_map(of_field).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Each field's accessor and whether it is mutable, the inherited ones first.
    fn fields(&self, nominal: &Nominal) -> Vec<(String, bool)> {
        let lineage: Vec<_> = std::iter::successors(Some(nominal), |own| own.parent()).collect();
        let declared = |own: &'_ Nominal| {
            let fields = self
                .definitions
                .structs
                .get(own)
                .into_iter()
                .flat_map(|it| &it.fields);
            fields
                .map(|field| (format!("{}-{}", own.name(), field.name), field.mutable))
                .collect::<Vec<_>>()
        };
        lineage.into_iter().rev().flat_map(declared).collect()
    }

    /// Uses each member of a union, behind a test.
    fn uses_of_members(&self, value: &Datum, ty: &Type, depth: usize) -> Vec<Vec<Datum>> {
        let name = symbol(&format!("client-member-{depth}"));
        let behind = |test: Datum, member: &Type| -> Vec<Datum> {
            let binding = list([list([name.clone(), value.clone()])]);
            let guarded = |use_| form("let", [binding.clone(), form("and", [test.clone(), use_])]);
            self.uses(&name, member, depth)
                .into_iter()
                .map(guarded)
                .collect()
        };
        let only = |atoms: Atoms| {
            let inside = ty
                .members()
                .iter()
                .filter(|member| atoms.contains(member.tags()));
            Type::union(inside.cloned().chain([Type::base(ty.base_atoms() & atoms)]))
        };
        let mut tests: Vec<(Datum, Type)> = Vec::new();
        if ty.base_atoms().contains(Atoms::FALSE) {
            tests.push((name.clone(), only(Atoms::ANY - Atoms::FALSE)));
        }
        tests.extend(TESTS.map(|(atoms, test)| (form(test, [name.clone()]), only(atoms))));
        for member in ty.members() {
            if let TypeKind::Data(Constructor::Struct(nominal), _) = member.kind() {
                tests.push((
                    form(&format!("{}?", nominal.name()), [name.clone()]),
                    member.clone(),
                ));
            }
        }
        tests.retain(|(_, member)| !member.is_bottom() && member != ty);
        tests
            .into_iter()
            .map(|(test, member)| behind(test, &member))
            .collect()
    }
}

/// The first of each group, then the second of each, and so on, up to `most`.
pub(super) fn interleave<T>(groups: impl IntoIterator<Item = Vec<T>>, most: usize) -> Vec<T> {
    let mut ranked: Vec<(usize, T)> = groups
        .into_iter()
        .flat_map(|group| group.into_iter().enumerate())
        .collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked
        .into_iter()
        .take(most)
        .map(|(_, item)| item)
        .collect()
}
