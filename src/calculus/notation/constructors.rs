//! The type constructors that Typed Racket provides.

use super::{Call, Identifier, Notation, Parsed, TypeForm, keyword, unsupported};
use crate::calculus::{Arrow, Atoms, Constructor, Type, TypeResult};
use crate::syntax::diagnostic::Diagnostic;

pub fn wrong_count(call: Call, expected: usize) -> Diagnostic {
    let (name, given) = (call.head.name, call.args.len());
    let plural = if expected == 1 { "" } else { "s" };
    let message =
        format!("the type `{name}` takes {expected} argument{plural}, but is applied to {given}");
    Diagnostic::error(call.span, message)
}

pub fn needs_arguments(id: Identifier) -> Diagnostic {
    Diagnostic::error(
        id.span,
        format!("`{}` is not a type by itself: it needs arguments", id.name),
    )
}

pub fn list_onto(cars: Vec<Type>, tail: Type) -> Type {
    cars.into_iter()
        .rev()
        .fold(tail, |cdr, car| Type::pair(car, cdr))
}

/// A mutable container, which takes back just what it gives.
pub fn invariant(constructor: Constructor, contents: &[Type]) -> Type {
    Type::data(constructor, [contents, contents].concat())
}

/// The type of all containers of one sort: anything may come out, and nothing go in.
fn read_only(constructor: Constructor, count: usize) -> Type {
    Type::data(
        constructor,
        [vec![Type::top(); count], vec![Type::bottom(); count]].concat(),
    )
}

/// The type that the name `id` is on its own.
pub fn nullary(form: TypeForm, id: Identifier) -> Parsed<Type> {
    match form {
        TypeForm::Any => Ok(Type::top()),
        TypeForm::BoxTop => Ok(read_only(Constructor::Box, 1)),
        TypeForm::VectorTop => Ok(read_only(Constructor::Vector, 1)),
        TypeForm::MutableHashTop => Ok(read_only(Constructor::MutableHash, 2)),
        TypeForm::HashTableTop => Ok(Type::hash_table(
            &vec![Type::top(); 2],
            &vec![Type::bottom(); 2],
        )),
        TypeForm::AnyValues => Err(Diagnostic::error(
            id.span,
            "`AnyValues` is only allowed as the type of a result",
        )),
        TypeForm::Top | TypeForm::Bot => Err(Diagnostic::error(
            id.span,
            format!("`{}` is a proposition, and not a type", id.name),
        )),
        _ => Err(needs_arguments(id)),
    }
}

impl<'a> Notation<'_, 'a> {
    pub(super) fn type_form(&mut self, form: TypeForm, call: Call<'a>) -> Parsed<Type> {
        Ok(match form {
            TypeForm::Union => Type::union(self.parse_types(call.args)?),
            TypeForm::Intersection => Type::intersection(self.parse_types(call.args)?),
            TypeForm::Option => {
                let [present] = self.arguments(call)?;
                Type::union([Type::base(Atoms::FALSE), present])
            }
            TypeForm::Arrow => self.prefix_arrow(call)?,
            TypeForm::OptionalArrow => self.optional_arrow(call)?,
            TypeForm::Cases => self.cases(call)?,
            TypeForm::Predicate => {
                let [tested] = self.arguments(call)?;
                let result = self.lasting(TypeResult::of_test(tested));
                Arrow::new(vec![Type::top()], result).into()
            }
            TypeForm::All => self.all(call)?,
            TypeForm::Rec => self.rec(call)?,
            TypeForm::Pairof => Type::data(Constructor::Pair, self.arguments::<2>(call)?.into()),
            TypeForm::Listof => Type::data(Constructor::Listof, self.arguments::<1>(call)?.into()),
            TypeForm::List => {
                let mut items = call.args.iter().collect();
                let tail = self
                    .take_dotted(&mut items)?
                    .unwrap_or_else(|| Type::base(Atoms::NULL));
                list_onto(self.parse_each(&items)?, tail)
            }
            TypeForm::Vector => {
                let cells = self.parse_types(call.args)?;
                Type::tuple(&cells, &cells)
            }
            TypeForm::ImmutableVector => {
                let cells = self.parse_types(call.args)?;
                Type::tuple(&cells, &vec![Type::top(); cells.len()])
            }
            TypeForm::ListStar => {
                let mut cars = self.parse_types(call.args)?;
                let tail = cars.pop().ok_or_else(|| call.malformed("type ... tail"))?;
                list_onto(cars, tail)
            }
            TypeForm::Boxof => self.container::<1>(Constructor::Box, call)?,
            TypeForm::Vectorof => self.container::<1>(Constructor::Vector, call)?,
            TypeForm::MutableHash => self.container::<2>(Constructor::MutableHash, call)?,
            TypeForm::ImmutableHash => Type::data(
                Constructor::ImmutableHash,
                self.arguments::<2>(call)?.into(),
            ),
            TypeForm::HashTable => {
                let entry = self.arguments::<2>(call)?;
                Type::hash_table(&entry, &entry)
            }
            TypeForm::Sequenceof if call.args.is_empty() => {
                return Err(unsupported(call.span, "a sequence of no values"));
            }
            TypeForm::Sequenceof => {
                Type::data(Constructor::Sequenceof, self.parse_types(call.args)?)
            }
            TypeForm::Sexpof => {
                let [leaf] = self.arguments(call)?;
                self.sexp(leaf, call.span)
            }
            TypeForm::Family(family) => self.family(family, call)?,
            TypeForm::MutableList => self.mutable_list(call)?,
            TypeForm::Sexp | TypeForm::Whole(_) => return Err(wrong_count(call, 0)),
            TypeForm::Values | TypeForm::AnyValues => {
                return Err(Diagnostic::error(
                    call.span,
                    "`Values` is only allowed as the type of a result",
                ));
            }
            TypeForm::Any
            | TypeForm::BoxTop
            | TypeForm::VectorTop
            | TypeForm::HashTableTop
            | TypeForm::MutableHashTop
            | TypeForm::Top
            | TypeForm::Bot => return nullary(form, call.head).and(Err(wrong_count(call, 0))),
        })
    }

    pub(super) fn arguments<const COUNT: usize>(
        &mut self,
        call: Call<'a>,
    ) -> Parsed<[Type; COUNT]> {
        self.parse_types(call.args)?
            .try_into()
            .map_err(|_| wrong_count(call, COUNT))
    }

    /// A mutable container. The library may give its writes types of their own.
    fn container<const COUNT: usize>(
        &mut self,
        constructor: Constructor,
        call: Call<'a>,
    ) -> Parsed<Type> {
        if let Some((reads, [write, writes @ ..])) = call.args.split_at_checked(COUNT)
            && self.names.is_library()
            && keyword(write) == Some("write")
            && writes.len() == COUNT
        {
            return Ok(Type::data(
                constructor,
                [self.parse_types(reads)?, self.parse_types(writes)?].concat(),
            ));
        }
        Ok(invariant(constructor, &self.arguments::<COUNT>(call)?))
    }

    fn all(&mut self, call: Call<'a>) -> Parsed<Type> {
        let malformed = || call.malformed("(variable ...) type");
        let (vars, body) = call.args.split_first().ok_or_else(malformed)?;
        self.scoped(|this| {
            let vars = this.bind_quantified(vars.as_list().ok_or_else(malformed)?)?;
            let body = this.unparenthesized_type(body, call.span)?;
            Ok(if vars.is_empty() {
                body
            } else {
                Type::all(&vars, &body)
            })
        })
    }
}
