//! Which values pass the test that Typed Racket makes of a type.
//!
//! They are the type's own, but for NaN. Each sign of `Float` and `Real` holds NaN, yet for some
//! of those types the test compares with zero, which NaN fails. Which ones depends on whether the
//! type was written with single-precision floats in it, though Racket CS has none: NaN passes
//! `Positive-Float` and fails `Positive-Inexact-Real`. So such a type is parsed a second time,
//! with a marker for those floats.

use super::elaborator::{Elaborator, Parsed, unsupported};
use super::scope::Scope;
use crate::calculus::notation::{Meaning, Names, Notation, TypeForm};
use crate::calculus::{Atoms, Constructor, Definitions, Nominal, Selector, Type, TypeKind};
use crate::stack::grow;
use crate::syntax::forms::named;
use crate::syntax::reader::Datum;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The numeric types that are tested by sign, with no single-precision floats in them.
const BY_SIGN: [&str; 3] = ["Float-Zero", "Nonnegative-Float", "Nonpositive-Float"];

/// The same, of those that have a single-precision float for each of their floats.
const BY_SIGN_WITH_SINGLES: [&str; 10] = [
    "Inexact-Real-Zero",
    "Positive-Inexact-Real",
    "Nonnegative-Inexact-Real",
    "Negative-Inexact-Real",
    "Nonpositive-Inexact-Real",
    "Real-Zero",
    "Positive-Real",
    "Nonnegative-Real",
    "Negative-Real",
    "Nonpositive-Real",
];

/// How many recursive types one test may be made of.
pub(super) const MAX_UNFOLDINGS: usize = 1_000;

fn is_among(names: &[&str], numbers: Atoms) -> bool {
    let mut sets = names.iter().filter_map(|name| named(Atoms::NAMED, name));
    sets.any(|set| set == numbers)
}

/// Whether NaN is in a base type within `ty` of which `holds` is true.
fn has_nan(ty: &Type, definitions: &Definitions, holds: fn(Atoms) -> bool) -> bool {
    let (mut pending, mut seen) = (vec![ty.clone()], FxHashSet::default());
    while let Some(ty) = pending.pop() {
        match ty.kind() {
            TypeKind::Base(atoms) if atoms.contains(Atoms::FLOAT_NAN) && holds(*atoms) => {
                return true;
            }
            TypeKind::Union(parts) | TypeKind::Intersection(parts) => {
                pending.extend_from_slice(parts);
            }
            TypeKind::Data(constructor, args) => {
                pending.extend_from_slice(args);
                match constructor {
                    Constructor::Alias(nominal) if seen.insert(nominal.clone()) => {
                        let body = definitions.aliases.get(nominal);
                        pending.extend(body.map(|(_, body)| body.clone()));
                    }
                    Constructor::Struct(nominal)
                        if !args.is_empty() && seen.insert(nominal.clone()) =>
                    {
                        pending.extend(definitions.field_types(&ty));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
    false
}

fn has_signed_nan(ty: &Type, definitions: &Definitions) -> bool {
    has_nan(ty, definitions, |atoms| !atoms.contains(Atoms::FLOAT))
}

/// The scope, where a name such as `Real` also holds `marker` of the floats that it doubles.
struct WithSingles<'s> {
    scope: &'s mut Scope,
    marker: &'s Constructor,
    /// Whether a name may have meant something else where an alias was defined.
    is_doubtful: bool,
}

impl Names for WithSingles<'_> {
    fn meaning(&mut self, name: &Arc<str>) -> Option<Meaning> {
        self.is_doubtful |= self.scope.is_locally_hidden(name);
        let has_singles = name.contains("Real") || matches!(&**name, "Number" | "Complex");
        Some(match self.scope.meaning(name)? {
            Meaning::Base(atoms) if has_singles => {
                let doubled = Type::base(atoms & Atoms::FLOAT);
                let singles = Type::data(self.marker.clone(), vec![doubled]);
                Meaning::Known(Vec::new(), Type::union([Type::base(atoms), singles]))
            }
            other => other,
        })
    }
}

/// Turns a marked type into the type of the values that pass its test.
struct Tester<'t> {
    marker: Constructor,
    marked: &'t Definitions,
    /// The name of the test of each recursive type so far.
    names: FxHashMap<Type, Nominal>,
    bodies: Vec<(Nominal, Type)>,
    drops_nan: bool,
}

impl Tester<'_> {
    /// The atoms of a type made of base types alone, and the floats that it has in both precisions.
    fn base(&self, ty: &Type) -> Option<(Atoms, Atoms)> {
        let join = |parts: &[Type], join: fn(Atoms, Atoms) -> Atoms| {
            let each = grow(|| parts.iter().map(|part| self.base(part)).collect());
            let each: Option<Vec<_>> = each;
            (each?.into_iter()).reduce(|a, b| (join(a.0, b.0), join(a.1, b.1)))
        };
        match ty.kind() {
            TypeKind::Base(atoms) => Some((*atoms, Atoms::NONE)),
            TypeKind::Data(own, args) if *own == self.marker => {
                Some((Atoms::NONE, args.first()?.tags()))
            }
            TypeKind::Union(parts) => join(parts, |a, b| a | b),
            TypeKind::Intersection(parts) => join(parts, |a, b| a & b),
            _ => None,
        }
    }

    /// `None` where Typed Racket may simplify the type first, in a way that matters.
    ///
    /// `(U Nonnegative-Real (Listof Nonnegative-Real))` keeps NaN as a member, and loses it as an
    /// element.
    fn passing(&mut self, ty: &Type) -> Option<Type> {
        let (mut atoms, mut singles, mut others) = (Atoms::NONE, Atoms::NONE, Vec::new());
        for member in ty.members() {
            match self.base(member) {
                Some(own) => (atoms, singles) = (atoms | own.0, singles | own.1),
                None => others.push(member),
            }
        }
        let numbers = atoms & Atoms::NUMBER;
        let is_signed = (singles.is_empty() && is_among(&BY_SIGN, numbers))
            || (singles == numbers & Atoms::FLOAT && is_among(&BY_SIGN_WITH_SINGLES, numbers));
        // Beside a member that is no base type, each kind of number has its own test, NaN too.
        if is_signed && others.is_empty() {
            atoms = atoms - Atoms::FLOAT_NAN;
            self.drops_nan = true;
        }
        self.require_independent(&others)?;
        let others = others.into_iter().map(|own| grow(|| self.member(own)));
        let others: Vec<_> = others.collect::<Option<_>>()?;
        Some(Type::union(others.into_iter().chain([Type::base(atoms)])))
    }

    /// Typed Racket merges the members of a union or an intersection that overlap.
    fn require_independent(&self, members: &[&Type]) -> Option<()> {
        let with_nan = members
            .iter()
            .filter(|ty| has_nan(ty, self.marked, |_| true));
        let with_nan: Vec<_> = with_nan.collect();
        let has_another_tag = |a: &Type, b: &Type| {
            let car = |ty: &Type| ty.args_of(&Constructor::Pair)?.first().cloned();
            car(a).zip(car(b)).is_some_and(|(a, b)| {
                matches!(a.kind(), TypeKind::Literal(_)) && a.is_apart_from(&b)
            })
        };
        let overlaps = |a: &Type, b: &Type| a != b && !a.is_apart_from(b) && !has_another_tag(a, b);
        let mut signed = with_nan.iter().filter(|ty| has_signed_nan(ty, self.marked));
        (!signed.any(|a| with_nan.iter().any(|b| overlaps(a, b)))).then_some(())
    }

    fn member(&mut self, ty: &Type) -> Option<Type> {
        match ty.kind() {
            TypeKind::Intersection(parts) => {
                self.require_independent(&parts.iter().collect::<Vec<_>>())?;
                self.each(parts).map(Type::intersection)
            }
            TypeKind::Data(Constructor::Alias(own), _) => {
                if !self.names.contains_key(ty) {
                    if self.names.len() >= MAX_UNFOLDINGS {
                        return None;
                    }
                    let name = Nominal::fresh(format!("{} without NaN", own.name()), None);
                    self.names.insert(ty.clone(), name.clone());
                    let body = self.passing(&self.marked.unfold(ty)?)?;
                    self.bodies.push((name, body));
                }
                let name = self.names.get(ty)?.clone();
                Some(Type::data(Constructor::Alias(name), Vec::new()))
            }
            TypeKind::Data(constructor, args) => {
                let own = Type::data(constructor.clone(), self.each(args)?);
                match constructor {
                    Constructor::Struct(_) if !args.is_empty() => self.with_fields(own, ty),
                    _ => Some(own),
                }
            }
            _ => Some(ty.clone()),
        }
    }

    /// The test of a polymorphic struct looks at its fields too.
    fn with_fields(&mut self, own: Type, marked: &Type) -> Option<Type> {
        let mut parts = vec![own];
        let definitions = self.marked;
        for ty in std::iter::successors(Some(marked.clone()), |ty| definitions.parent_type(ty)) {
            let TypeKind::Data(Constructor::Struct(nominal), _) = ty.kind() else {
                return None;
            };
            for (index, field) in definitions.structs.get(nominal)?.fields.iter().enumerate() {
                if !has_signed_nan(&field.ty, definitions) {
                    continue;
                }
                // A field that leads to a struct may lead back to this one.
                if field.mutable || field.ty.members().iter().any(|ty| self.base(ty).is_none()) {
                    return None;
                }
                let selector = Selector::Field(nominal.clone(), index);
                parts.push(Type::having(&[selector], self.passing(&field.ty)?));
            }
        }
        Some(Type::intersection(parts))
    }

    fn each(&mut self, parts: &[Type]) -> Option<Vec<Type>> {
        parts.iter().map(|part| self.passing(part)).collect()
    }
}

/// The scope, and whether `Mutable-HashTableTop` was looked up in it.
struct Watched<'s>(&'s mut Scope, bool);

impl Names for Watched<'_> {
    fn meaning(&mut self, name: &Arc<str>) -> Option<Meaning> {
        let meaning = self.0.meaning(name);
        self.1 |= meaning == Some(Meaning::Form(TypeForm::MutableHashTop));
        meaning
    }
}

impl<'a> Elaborator<'a> {
    /// A weak table is a `Mutable-HashTableTop` to lamtr, and fails Typed Racket's test for one.
    /// `HashTableTop` holds that type too, so only the spelling tells.
    pub fn refuse_strong_tables(&mut self, ty: &Type, written: &'a Datum) -> Parsed<()> {
        let is_table =
            |kind: &TypeKind| matches!(kind, TypeKind::Data(Constructor::MutableHash, _));
        if !self.definitions.reaches(ty, is_table) {
            return Ok(());
        }
        let mut names = Watched(&mut self.scope, false);
        let mut notation = Notation {
            names: &mut names,
            types: &mut self.types.unparsed(),
            definitions: &mut self.definitions.clone(),
            diagnostics: &mut Vec::new(),
        };
        notation.type_or_unknown(written);
        let what = "a predicate for `Mutable-HashTableTop`, which a weak table fails,";
        match names.1 {
            true => Err(unsupported(written.span, what)),
            false => Ok(()),
        }
    }

    /// The type of the values that pass the test for `ty`, which `written` spells.
    pub fn as_tested(&mut self, ty: &Type, written: &'a Datum) -> Parsed<Type> {
        if !has_signed_nan(ty, &self.definitions) {
            return Ok(ty.clone());
        }
        let marker = Constructor::Instance(Nominal::fresh("Single-Flonum", None));
        let mut marked = self.definitions.clone();
        let mut names = WithSingles {
            scope: &mut self.scope,
            marker: &marker,
            is_doubtful: false,
        };
        let mut notation = Notation {
            names: &mut names,
            types: &mut self.types.unparsed(),
            definitions: &mut marked,
            diagnostics: &mut Vec::new(),
        };
        for structure in &self.structs {
            structure.parse_fields_again(&mut notation);
        }
        let whole = notation.type_or_unknown(written);
        let is_doubtful = names.is_doubtful;
        let mut tester = Tester {
            marker,
            marked: &marked,
            names: FxHashMap::default(),
            bodies: Vec::new(),
            drops_nan: false,
        };
        let passing = tester.passing(&whole).filter(|_| !is_doubtful);
        let passing = passing.ok_or_else(|| {
            let what = format!("a run-time test of `{ty}`, which NaN may pass or fail,");
            unsupported(written.span, what)
        })?;
        if !tester.drops_nan {
            return Ok(ty.clone());
        }
        for (name, body) in tester.bodies {
            self.definitions.aliases.insert(name, (Vec::new(), body));
        }
        Ok(passing)
    }
}
