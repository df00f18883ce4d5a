//! Structs at run time.

use super::heap::Store;
use super::object::Kind;
use super::primitives::Answer;
use super::{Fault, Value, World};
use crate::calculus::{Definitions, Nominal, StructOpKind, standard_structs};
use crate::stack::grow;
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// What the evaluator needs of a struct's definition.
#[derive(Clone)]
pub struct Shape {
    pub nominal: Nominal,
    pub transparent: bool,
    is_standard: bool,
    is_mutable: bool,
    /// Of a struct that a body defines: the value that its home had in that run of the body.
    run: Option<Value>,
    parent: Option<Rc<Shape>>,
    inherited: usize,
    field_names: Vec<Arc<str>>,
}

pub struct Instance {
    pub shape: Rc<Shape>,
    /// The inherited ones first.
    pub fields: Rc<Store>,
}

pub struct Shapes<'d> {
    definitions: &'d Definitions,
    known: FxHashMap<Nominal, Rc<Shape>>,
}

impl<'d> Shapes<'d> {
    pub fn new(definitions: &'d Definitions) -> Self {
        Self {
            definitions,
            known: FxHashMap::default(),
        }
    }

    pub fn of(&mut self, nominal: &Nominal) -> Option<Rc<Shape>> {
        if let Some(shape) = self.known.get(nominal) {
            return Some(shape.clone());
        }
        let definition = self.definitions.structs.get(nominal)?;
        let parent = nominal.parent().and_then(|parent| grow(|| self.of(parent)));
        let shape = Rc::new(Shape {
            nominal: nominal.clone(),
            transparent: definition.transparent,
            is_standard: standard_structs::named(nominal.name()) == Some(nominal),
            is_mutable: definition.fields.iter().any(|field| field.mutable),
            run: None,
            inherited: parent.as_ref().map_or(0, |parent| parent.fields().end),
            parent,
            field_names: definition
                .fields
                .iter()
                .map(|field| field.name.clone())
                .collect(),
        });
        self.known.insert(nominal.clone(), shape.clone());
        Some(shape)
    }
}

impl Drop for Shape {
    fn drop(&mut self) {
        grow(|| self.parent = None);
    }
}

impl Shape {
    /// The slots of the fields that this struct itself declares.
    pub fn fields(&self) -> Range<usize> {
        self.inherited..self.inherited + self.field_names.len()
    }

    pub fn of_run(&self, home: Option<Value>) -> Rc<Self> {
        let mut shape = self.clone();
        shape.run = home;
        Rc::new(shape)
    }

    /// Whether the instances of `other` are instances of this struct.
    pub fn includes(&self, other: &Self) -> bool {
        let is_same_run = |own: &Value| other.run.as_ref().is_some_and(|run| own.is_same(run));
        other.nominal.descends_from(&self.nominal) && self.run.as_ref().is_none_or(is_same_run)
    }

    /// What a prefab struct prints after `#s(`: `p`, or `(child #(0 1) parent 2)`.
    pub fn prefab_key(&self) -> Value {
        let mut parts = Vec::new();
        for shape in self.lineage() {
            let count = shape.fields().len();
            parts.push(Value::Symbol(shape.nominal.name().clone()));
            parts.extend((shape.nominal != self.nominal).then(|| Value::from(count)));
            let mutable = || Value::vector_of((0..count).map(Value::from).collect());
            parts.extend(shape.is_mutable.then(mutable));
        }
        match parts.as_slice() {
            [name] => name.clone(),
            _ => Value::list_of(parts),
        }
    }

    /// This struct, then its ancestors.
    pub fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |shape| shape.parent.as_deref())
    }

    pub fn op_name(&self, kind: StructOpKind) -> String {
        let name = self.nominal.name();
        let field = |index: usize| self.field_names.get(index).map_or("", |field| field);
        match kind {
            StructOpKind::Construct => name.to_string(),
            StructOpKind::Test => format!("{name}?"),
            StructOpKind::Get(index) => format!("{name}-{}", field(index)),
            StructOpKind::Set(index) => format!("set-{name}-{}!", field(index)),
        }
    }

    /// The checks by which the standard structs guard their fields.
    fn guard(&self, args: &[Value]) -> Result<(), Fault> {
        for shape in self.lineage().filter(|shape| shape.is_standard) {
            match (&**shape.nominal.name(), &args[shape.fields()]) {
                (_, []) => {}
                ("exn", [message, marks]) => {
                    message.chars()?;
                    // Racket keeps a copy.
                    message.may_be_shared();
                    marks.object(Kind::MarkSet)?;
                }
                _ => return Err(Fault::unsupported("the guard of a standard struct")),
            }
        }
        Ok(())
    }

    /// E-StructOp, on as many arguments as the operation takes.
    pub fn operate(self: &Rc<Self>, kind: StructOpKind, args: &[Value], world: &World) -> Answer {
        let own = || match &args[0] {
            Value::Struct(instance) if self.includes(&instance.shape) => Some(instance),
            _ => None,
        };
        let instance = || own().ok_or_else(|| args[0].is_not(self.op_name(StructOpKind::Test)));
        Ok(match kind {
            StructOpKind::Construct if let Err(fault) = self.guard(args) => return Err(fault),
            StructOpKind::Construct => Value::Struct(Rc::new(Instance {
                shape: self.clone(),
                fields: Store::mutable(args.to_vec()),
            })),
            StructOpKind::Test => own().is_some().into(),
            StructOpKind::Get(index) => instance()?
                .fields
                .get(self.inherited + index)
                .unwrap_or_default(),
            StructOpKind::Set(index) => {
                world.write(&instance()?.fields, self.inherited + index, args[1].clone());
                Value::Void
            }
        })
    }
}

impl Instance {
    /// The field at `index` among those that `owner` itself declares.
    pub fn field(&self, owner: &Nominal, index: usize) -> Option<Value> {
        let owner = self.shape.lineage().find(|shape| shape.nominal == *owner)?;
        self.fields.get(owner.fields().nth(index)?)
    }

    /// The fields that printing shows, with `None` for each hidden stretch.
    /// There are none at all if the whole struct is opaque.
    pub fn visible_fields(&self) -> Option<Vec<Option<Value>>> {
        if !self.shape.lineage().any(|shape| shape.transparent) {
            return None;
        }
        let mut fields = Vec::new();
        for shape in self.shape.lineage() {
            if shape.transparent {
                fields.extend(shape.fields().rev().map(|slot| self.fields.get(slot)));
            } else if !matches!(fields.last(), Some(None)) {
                fields.push(None);
            }
        }
        fields.reverse();
        Some(fields)
    }
}

impl Value {
    pub fn is_prefab(&self) -> bool {
        matches!(self, Self::Struct(instance) if instance.shape.nominal.is_prefab())
    }

    pub fn instance_of(&self, nominal: &Nominal) -> Option<&Instance> {
        match self {
            Self::Struct(instance) if instance.shape.nominal.descends_from(nominal) => {
                Some(instance)
            }
            _ => None,
        }
    }
}
