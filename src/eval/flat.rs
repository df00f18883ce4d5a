//! Whether a value has a flat type: the test behind `make-predicate` and `cast`.

use super::{Value, meter};
use crate::calculus::{Constructor, Definitions, Family, Selector, Type, TypeKind};
use crate::stack::grow;
use rustc_hash::FxHashMap;

impl Value {
    /// Exact for a type that [`Definitions::is_flat`] accepts. Of any other
    /// part of a type it checks only the outermost kind of value.
    pub fn has_flat_type(&self, ty: &Type, definitions: &Definitions) -> bool {
        Tester {
            definitions,
            known: FxHashMap::default(),
        }
        .test(self, ty)
    }

    /// The part at `selector`, if it exists.
    pub fn select(&self, selector: &Selector) -> Option<Self> {
        match (selector, self) {
            (Selector::Car, Self::Pair(pair)) => Some(pair.car.clone()),
            (Selector::Cdr, Self::Pair(pair)) => Some(pair.cdr.clone()),
            (Selector::Field(owner, index), Self::Struct(instance)) => {
                instance.field(owner, *index)
            }
            (Selector::Length, _) => self.list_length().map(Self::from),
            _ => None,
        }
    }
}

struct Tester<'d> {
    definitions: &'d Definitions,
    /// Answers for recursive types, so that shared data is visited once.
    known: FxHashMap<(usize, Type), bool>,
}

impl Tester<'_> {
    fn test(&mut self, value: &Value, ty: &Type) -> bool {
        meter::work(1);
        ty.tags().contains(value.atom())
            && grow(|| match ty.kind() {
                TypeKind::Literal(constant) => value.is_equal(&constant.into()),
                TypeKind::Primitive(primitive) => value.is_same(&(*primitive).into()),
                TypeKind::Union(members) => members.iter().any(|member| self.test(value, member)),
                TypeKind::Intersection(members) => {
                    members.iter().all(|member| self.test(value, member))
                }
                TypeKind::Data(Constructor::Alias(_), _) => self.test_alias(value, ty),
                TypeKind::Data(constructor, args) => self.test_data(value, constructor, args),
                _ => true,
            })
    }

    fn test_alias(&mut self, value: &Value, ty: &Type) -> bool {
        let key = value.address().map(|address| (address, ty.clone()));
        if let Some(answer) = key.as_ref().and_then(|key| self.known.get(key)) {
            return *answer;
        }
        let answer = self
            .definitions
            .unfold(ty)
            .is_some_and(|body| self.test(value, &body));
        self.known.extend(key.map(|key| (key, answer)));
        answer
    }

    fn test_data(&mut self, value: &Value, constructor: &Constructor, args: &[Type]) -> bool {
        match (constructor, args, value) {
            (Constructor::Pair, [car, cdr], Value::Pair(pair)) => {
                self.test(&pair.car, car) && self.test(&pair.cdr, cdr)
            }
            (Constructor::Listof, [element], _) => {
                value.is_list()
                    && (element.is_top() || value.pairs().all(|pair| self.test(&pair.car, element)))
            }
            (Constructor::ImmutableHash, [keys, values], Value::Hash(table)) => table
                .entries()
                .iter()
                .all(|(key, value)| self.test(key, keys) && self.test(value, values)),
            (Constructor::Family(Family::Set), [element], _) => value
                .set_elements()
                .is_ok_and(|all| all.iter().all(|value| self.test(value, element))),
            (Constructor::Family(Family::Parameter), ..) => super::primitives::is_parameter(value),
            (Constructor::Having(selector), [part], _) => value
                .select(selector)
                .is_some_and(|value| self.test(&value, part)),
            (Constructor::Struct(nominal) | Constructor::Instance(nominal), ..) => {
                value.instance_of(nominal).is_some()
            }
            _ => true,
        }
    }
}
