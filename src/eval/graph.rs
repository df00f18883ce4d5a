//! What the printer must know of a value before it starts: its cycles, and
//! which of its parts cannot stand under a quote.

use super::object::Kind;
use super::{Value, meter};
use crate::stack::grow;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Graph {
    objects: FxHashMap<usize, Object>,
    labels: usize,
    is_cyclic: bool,
}

#[derive(Default)]
struct Object {
    finished: bool,
    /// Whether it holds a transparent struct or the like, which prints as a call of its constructor.
    constructed: bool,
    label: Option<usize>,
}

/// The parts that printing shows of anything but a pair.
fn parts(value: &Value) -> Option<Vec<Value>> {
    match value {
        Value::Box(store) | Value::Vector(store) => Some(store.slots().to_vec()),
        Value::Hash(table) => Some(
            table
                .entries()
                .into_iter()
                .flat_map(<[Value; 2]>::from)
                .collect(),
        ),
        Value::Struct(instance) => Some(instance.visible_fields()?.into_iter().flatten().collect()),
        Value::Object(Kind::MutablePair, store) => Some(store.slots().to_vec()),
        Value::Object(Kind::Set, _) => value.set_elements().ok(),
        _ => None,
    }
}

impl Graph {
    pub fn of(value: &Value) -> Self {
        let mut graph = Self::default();
        for result in value.results() {
            graph.visit(result);
        }
        graph
    }

    /// Racket labels every shared object, but only in a value that has a cycle.
    pub fn label(&self, value: &Value) -> Option<usize> {
        self.is_cyclic
            .then(|| self.objects.get(&value.address()?)?.label)?
    }

    pub fn is_constructed(&self, value: &Value) -> bool {
        value
            .address()
            .and_then(|address| self.objects.get(&address))
            .is_some_and(|object| object.constructed)
    }

    /// Whether `value` is constructed. It loops along a list, and recurs elsewhere.
    fn visit(&mut self, mut value: &Value) -> bool {
        let mut spine = Vec::new();
        let mut constructed = loop {
            meter::work(1);
            let Some(address) = value.address() else {
                break false;
            };
            if let Some(object) = self.objects.get_mut(&address) {
                self.is_cyclic |= !object.finished;
                if object.label.is_none() {
                    object.label = Some(self.labels);
                    self.labels += 1;
                }
                break object.constructed;
            }
            if let Value::Pair(pair) = value {
                self.objects.insert(address, Object::default());
                spine.push((address, grow(|| self.visit(&pair.car))));
                value = &pair.cdr;
                continue;
            }
            let Some(parts) = parts(value) else {
                break false;
            };
            self.objects.insert(address, Object::default());
            spine.push((
                address,
                matches!(value, Value::Struct(_) | Value::Object(..)) && !value.is_prefab(),
            ));
            break parts
                .iter()
                .filter(|part| grow(|| self.visit(part)))
                .count()
                > 0;
        };
        for (address, itself) in spine.into_iter().rev() {
            constructed |= itself;
            let object = self.objects.entry(address).or_default();
            (object.finished, object.constructed) = (true, constructed);
        }
        constructed
    }
}
