//! The compound values' storage. It is metered, and deep data drops without overflow.

use super::Value;
use super::meter::Charge;
use crate::stack::grow;
use crate::syntax::number::Number;
use std::cell::{Cell, Ref, RefCell};
use std::mem::take;
use std::rc::Rc;

/// About what an allocation and its reference counts cost.
const OVERHEAD: usize = 32;

/// The bytes of an object of type `T` that holds `values`.
pub fn footprint<T>(values: &[Value]) -> usize {
    OVERHEAD + size_of::<T>() + size_of_val(values) + values.iter().map(digit_bytes).sum::<usize>()
}

/// The bytes that a number holds outside the value itself.
pub fn digit_bytes(value: &Value) -> usize {
    let bits = match value {
        Value::Number(Number::Big(n)) => n.bits(),
        Value::Number(Number::Ratio(n)) => n.numer().bits() + n.denom().bits(),
        _ => 0,
    };
    (bits / 8) as usize
}

pub struct Pair {
    pub car: Value,
    pub cdr: Value,
    /// Zero unless this is a proper list. It makes `list?` and `length` take constant time.
    length: u32,
    _charge: Charge,
}

impl Pair {
    pub const BYTES: usize = OVERHEAD + size_of::<Self>();

    pub fn new(car: Value, cdr: Value) -> Self {
        Self {
            length: cdr.list_length().map_or(0, |length| length as u32 + 1),
            _charge: Charge::new(Self::BYTES + digit_bytes(&car)),
            car,
            cdr,
        }
    }

    pub fn list_length(&self) -> Option<usize> {
        (self.length > 0).then_some(self.length as usize)
    }
}

impl Drop for Pair {
    fn drop(&mut self) {
        if matches!(self.car, Value::Pair(_)) {
            grow(|| self.car = Value::Void);
        }
        let mut rest = take(&mut self.cdr);
        while let Value::Pair(pair) = rest
            && let Some(mut pair) = Rc::into_inner(pair)
        {
            rest = take(&mut pair.cdr);
        }
    }
}

/// The characters of a string, or the bytes of a byte string as characters below 256.
pub struct Text {
    chars: RefCell<Rc<[char]>>,
    pub access: Cell<Access>,
    _charge: Charge,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Immutable,
    Mutable,
    /// Racket's may be immutable, or be another string of the program too.
    Unknown,
}

impl Text {
    pub fn new(chars: impl IntoIterator<Item = char>, access: Access) -> Rc<Self> {
        let chars: Rc<[char]> = chars.into_iter().collect();
        Rc::new(Self {
            _charge: Charge::new(footprint::<Self>(&[]) + size_of_val(&*chars)),
            chars: RefCell::new(chars),
            access: Cell::new(access),
        })
    }

    /// The present contents, which later writes leave alone.
    pub fn chars(&self) -> Rc<[char]> {
        self.chars.borrow().clone()
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.chars().iter().map(|char| *char as u8).collect()
    }

    /// Overwrites the stretch that starts at `start`, as far as there is room.
    pub fn write(&self, start: usize, new: impl IntoIterator<Item = char>) {
        let mut chars = self.chars.borrow_mut();
        for (place, char) in Rc::make_mut(&mut chars).iter_mut().skip(start).zip(new) {
            *place = char;
        }
    }
}

/// The slots of a vector, a box, a struct, or a variable that can change.
pub struct Store {
    slots: RefCell<Vec<Value>>,
    mutable: bool,
    written: Cell<bool>,
    _charge: Charge,
}

impl Store {
    fn new(slots: Vec<Value>, mutable: bool) -> Rc<Self> {
        let _charge = Charge::new(footprint::<Self>(&slots));
        Rc::new(Self {
            slots: RefCell::new(slots),
            mutable,
            written: Cell::new(false),
            _charge,
        })
    }

    pub fn mutable(slots: Vec<Value>) -> Rc<Self> {
        Self::new(slots, true)
    }

    pub fn immutable(slots: Vec<Value>) -> Rc<Self> {
        Self::new(slots, false)
    }

    pub fn is_mutable(&self) -> bool {
        self.mutable
    }

    pub fn slots(&self) -> Ref<'_, [Value]> {
        Ref::map(self.slots.borrow(), Vec::as_slice)
    }

    pub fn get(&self, index: usize) -> Option<Value> {
        self.slots.borrow().get(index).cloned()
    }

    /// Replaces a slot, or adds it at the end. True the first time for this store.
    pub(super) fn put(&self, index: usize, value: Value) -> bool {
        let mut slots = self.slots.borrow_mut();
        match slots.get_mut(index) {
            Some(slot) => *slot = value,
            None => slots.push(value),
        }
        !self.written.replace(true)
    }
}

/// Storage that a write can make part of a cycle, which reference counts never free.
pub trait Writable {
    fn clear(&self);
}

impl Writable for Store {
    fn clear(&self) {
        self.slots.take();
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        grow(|| self.clear());
    }
}
