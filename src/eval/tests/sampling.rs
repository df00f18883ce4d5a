//! Values of a type, and the test of whether a value has one.

use crate::calculus::{
    Arrow, Binder, Constructor, Definitions, Family, Lambda, Name, Prop, PropKind, Term, TermKind,
    Type, TypeKind, TypeResult, Var,
};
use crate::eval::equality::Equality;
use crate::eval::object::Kind;
use crate::eval::sequence::Sequence;
use crate::eval::table::Table;
use crate::eval::{Limits, Machine, Outcome, Value};
use crate::library;
use crate::syntax::diagnostic::Span;
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

const BASE_VALUES: &str = r#"(list 0 1 2 3 255 256 -1 -2 (expt 2 59) (expt 2 70) (- (expt 2 70)) 1/2 -1/2 0.0 -0.0 2.5 -2.5 +nan.0 1+2i
    #t #f (void) eof '() 'a 'b '#:k #\a #\b "" "a" (string #\a) "~a" #"ab" (current-output-port) add1 '(1) '(a . b) (box 1) (vector 1)
    (bytes 1) (flvector 1.0) (fxvector 1 2) (open-input-string "a\nb") (open-output-string) (regexp "(a)|b") (pregexp "a"))"#;

/// How many elements of a sequence are checked.
const SEQUENCE_PREFIX: usize = 300;

pub struct Sampler {
    pub rng: ChaCha8Rng,
    base: Vec<Value>,
}

fn evaluate(term: &Arc<Term>, environment: &[(Var, Value)]) -> Value {
    match Machine::new(&Definitions::default(), Limits::default()).evaluate(term, environment) {
        Outcome::Value(value) => value,
        other => panic!("{other:?}"),
    }
}

fn term(kind: TermKind) -> Arc<Term> {
    Term::new(kind, Span::default())
}

impl Sampler {
    pub fn new(rng: ChaCha8Rng) -> Self {
        Self {
            rng,
            base: evaluate(&super::program(BASE_VALUES).body, &[])
                .list()
                .ok()
                .unwrap(),
        }
    }

    fn several(&mut self, ty: &Type) -> Vec<Value> {
        (0..self.rng.random_range(0..4))
            .filter_map(|_| self.value(ty))
            .collect()
    }

    pub fn each(&mut self, types: &[Type]) -> Option<Vec<Value>> {
        types.iter().map(|ty| self.value(ty)).collect()
    }

    pub fn value(&mut self, ty: &Type) -> Option<Value> {
        Some(match ty.kind() {
            TypeKind::Literal(constant) => constant.into(),
            TypeKind::Primitive(primitive) => (*primitive).into(),
            TypeKind::Union(members) => {
                let member = members.choose(&mut self.rng)?;
                self.value(member)?
            }
            _ if let Some([write, read]) = ty.as_parameter() => {
                let guard = Arrow::new(vec![write.clone()], TypeResult::plain(read.clone()));
                let args = [self.value(read)?, self.procedure(&guard)?];
                let make = library::lookup("make-parameter").unwrap().into();
                match Machine::new(&Definitions::default(), Limits::default()).apply(&make, &args) {
                    Outcome::Value(parameter) => parameter,
                    other => panic!("{other:?}"),
                }
            }
            TypeKind::Intersection(members) => self
                .value(members.first()?)
                .filter(|value| inhabits(value, ty))?,
            TypeKind::Fun(arrow) => self.procedure(arrow)?,
            TypeKind::Data(constructor, args) => self.data(constructor, args)?,
            _ => {
                let fitting: Vec<_> = self
                    .base
                    .iter()
                    .filter(|value| ty.tags().contains(value.atom()))
                    .collect();
                (*fitting.choose(&mut self.rng)?).clone()
            }
        })
    }

    fn data(&mut self, constructor: &Constructor, args: &[Type]) -> Option<Value> {
        Some(match constructor {
            Constructor::Pair => Value::cons(self.value(&args[0])?, self.value(&args[1])?),
            Constructor::Listof => Value::list_of(self.several(&args[0])),
            Constructor::Box => Value::box_of(self.value(&args[0])?),
            Constructor::Vector => Value::vector_of(self.several(&args[0])),
            Constructor::Tuple(length) => Value::vector_of(self.each(&args[..*length])?),
            Constructor::Sequenceof if args.len() == 2 => {
                self.value(&Type::data(Constructor::ImmutableHash, args.to_vec()))?
            }
            Constructor::Sequenceof if self.rng.random() => Value::list_of(self.several(&args[0])),
            Constructor::Sequenceof => Value::vector_of(self.several(&args[0])),
            Constructor::Family(Family::Promise) => {
                let results = Value::list_of([self.value(&args[0])?]);
                Kind::Promise.of(vec![true.into(), results])
            }
            Constructor::Family(Family::MutablePair) => {
                Kind::MutablePair.of(self.each(&args[..2])?)
            }
            Constructor::Family(Family::Set) => {
                let table = Table::new(Equality::Equal, false);
                for element in self.several(&args[0]) {
                    table.insert(&element, Value::Void);
                }
                Kind::Set.of(vec![table.into()])
            }
            Constructor::AnyValues => Value::values_of(&self.several(&Type::top())),
            Constructor::Values => Value::values_of(&self.each(args)?),
            Constructor::MutableHash | Constructor::ImmutableHash => {
                let table = Table::new(Equality::Equal, *constructor == Constructor::MutableHash);
                for key in self.several(&args[0]) {
                    table.insert(&key, self.value(&args[1])?);
                }
                table.into()
            }
            _ => return None,
        })
    }

    /// A procedure that is stuck outside its domain. It is a test if its type
    /// has a proposition about its argument, and otherwise constant.
    fn procedure(&mut self, arrow: &Arrow) -> Option<Value> {
        let fresh = || Var::fresh("x", Span::default());
        let (params, rest, result) = (
            arrow.fresh_params(),
            arrow.rest.as_ref().map(|_| fresh()),
            fresh(),
        );
        let variable = |var: &Var| term(TermKind::Var(var.clone()));
        let test = |ty: &Type, var| {
            term(TermKind::App(
                term(TermKind::Test(ty.clone())),
                vec![variable(var)],
            ))
        };
        let results = Value::list_of(self.value(&arrow.result.ty)?.results().to_vec());
        let mut body = match arrow.result.then.as_atom() {
            Some((_, true, tested))
                if inhabits(&true.into(), &arrow.result.ty)
                    && inhabits(&false.into(), &arrow.result.ty) =>
            {
                test(tested, &params[0])
            }
            _ if arrow.result.then.is_tt() => {
                let [apply, values] = ["apply", "values"]
                    .map(|name| term(TermKind::Primitive(library::lookup(name).unwrap())));
                term(TermKind::App(apply, vec![values, variable(&result)]))
            }
            _ => return None,
        };
        let further = arrow.rest.clone().map(Type::listof);
        for (var, ty) in params
            .iter()
            .chain(&rest)
            .zip(arrow.params.iter().chain(&further))
        {
            body = term(TermKind::If(test(ty, var), body, term(TermKind::Invalid)));
        }
        let binder = |var: &Var| Binder {
            var: var.clone(),
            annotation: None,
        };
        let lambda = Lambda {
            params: params.iter().map(binder).collect(),
            rest: rest.as_ref().map(binder),
            body,
            name: None,
        };
        Some(evaluate(
            &term(TermKind::Lambda(lambda)),
            &[(result.clone(), results)],
        ))
    }
}

/// As `has_flat_type`, but it also looks at what containers hold now.
pub fn inhabits(value: &Value, ty: &Type) -> bool {
    let all = |items: &[Value], ty| items.iter().all(|item| inhabits(item, ty));
    value.has_flat_type(ty, &Definitions::default())
        && match (ty.kind(), value) {
            (TypeKind::Union(members), _) => members.iter().any(|member| inhabits(value, member)),
            (TypeKind::Data(Constructor::Sequenceof, args), Value::Hash(_)) => {
                args.len() == 2
                    && inhabits(value, &Type::data(Constructor::ImmutableHash, args.clone()))
            }
            (TypeKind::Data(Constructor::Sequenceof, args), _) => {
                Sequence::of(value).is_ok_and(|start| {
                    let cursors =
                        std::iter::successors(Some((*start).clone()), |cursor| cursor.rest().ok());
                    cursors
                        .map_while(|cursor| cursor.first())
                        .take(SEQUENCE_PREFIX)
                        .all(|item| inhabits(&item, &Type::data(Constructor::Values, args.clone())))
                })
            }
            (TypeKind::Data(Constructor::Values, args), Value::Values(items)) => {
                items.len() == args.len()
                    && items.iter().zip(args).all(|(item, ty)| inhabits(item, ty))
            }
            (TypeKind::Data(Constructor::Pair, args), Value::Pair(pair)) => {
                inhabits(&pair.car, &args[0]) && inhabits(&pair.cdr, &args[1])
            }
            (TypeKind::Data(Constructor::Listof, args), _) => {
                value.list().is_ok_and(|items| all(&items, &args[0]))
            }
            (TypeKind::Data(Constructor::Tuple(length), args), Value::Vector(store)) => {
                let slots = store.slots();
                slots.len() == *length && slots.iter().zip(args).all(|(v, ty)| inhabits(v, ty))
            }
            (TypeKind::Data(_, args), Value::Box(store) | Value::Vector(store)) => {
                all(&store.slots(), &args[0])
            }
            (TypeKind::Data(Constructor::Family(_), args), Value::Object(kind, store)) => {
                match (kind, &*store.slots()) {
                    (Kind::MutablePair, parts) => {
                        parts.iter().zip(args).all(|(v, ty)| inhabits(v, ty))
                    }
                    (Kind::Set, _) => value
                        .set_elements()
                        .is_ok_and(|items| all(&items, &args[0])),
                    _ => true,
                }
            }
            (TypeKind::Data(_, args), Value::Hash(table)) => table
                .entries()
                .iter()
                .all(|(key, value)| inhabits(key, &args[0]) && inhabits(value, &args[1])),
            _ => true,
        }
}

pub fn argument<'v>(name: &Name, args: &'v [Value]) -> &'v Value {
    match name {
        Name::Param { depth: 0, index } => &args[*index as usize],
        _ => panic!("a primitive's type is closed"),
    }
}

pub fn holds(prop: &Prop, args: &[Value]) -> bool {
    match prop.kind() {
        PropKind::True => true,
        PropKind::False => false,
        PropKind::Is(name, ty) => inhabits(argument(name, args), ty),
        PropKind::IsNot(name, ty) => !inhabits(argument(name, args), ty),
        PropKind::And(p, q) => holds(p, args) && holds(q, args),
        PropKind::Or(p, q) => holds(p, args) || holds(q, args),
        PropKind::Same(..) => panic!("no primitive's type has an alias"),
    }
}
