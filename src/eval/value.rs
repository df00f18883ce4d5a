//! Run-time values, and the accessors by which a primitive demands a kind of argument.

use super::Fault;
use super::heap::{Access, Pair, Store, Text};
use super::object::Kind;
use super::procedure::Procedure;
use super::sequence::Sequence;
use super::structure::Instance;
use super::table::Table;
use crate::calculus::{Atoms, Constant};
use crate::stack::grow;
use crate::syntax::number::Number;
use num::Signed;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

/// `Display` prints it as Racket's `print` does.
#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Void,
    Null,
    Eof,
    Boolean(bool),
    Char(char),
    Port(Port),
    Number(Number),
    Symbol(Arc<str>),
    Keyword(Arc<str>),
    Bytes(Rc<Text>),
    String(Rc<Text>),
    Pair(Rc<Pair>),
    Box(Rc<Store>),
    Vector(Rc<Store>),
    Hash(Rc<Table>),
    Struct(Rc<Instance>),
    Procedure(Rc<Procedure>),
    Sequence(Rc<Sequence>),
    Object(Kind, Rc<Store>),
    /// No value or several. It is only ever a result: nothing binds or stores it.
    Values(Rc<[Value]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    Stdout,
    Stderr,
}

impl Value {
    pub const FALSE: Self = Self::Boolean(false);

    pub fn cons(car: Self, cdr: Self) -> Self {
        Self::Pair(Rc::new(Pair::new(car, cdr)))
    }

    /// The list of `items`, ending in `tail`.
    pub fn list_onto(
        items: impl IntoIterator<Item = Self, IntoIter: DoubleEndedIterator>,
        tail: Self,
    ) -> Self {
        items
            .into_iter()
            .rfold(tail, |cdr, car| Self::cons(car, cdr))
    }

    pub fn list_of(items: impl IntoIterator<Item = Self, IntoIter: DoubleEndedIterator>) -> Self {
        Self::list_onto(items, Self::Null)
    }

    pub fn box_of(content: Self) -> Self {
        Self::Box(Store::mutable(vec![content]))
    }

    pub fn vector_of(items: Vec<Self>) -> Self {
        Self::Vector(Store::mutable(items))
    }

    /// A string that Racket, too, makes afresh and mutable.
    pub fn string_of(chars: impl IntoIterator<Item = char>) -> Self {
        Self::String(Text::new(chars, Access::Mutable))
    }

    pub fn bytes_of(bytes: impl IntoIterator<Item = u8>, access: Access) -> Self {
        Self::Bytes(Text::new(bytes.into_iter().map(char::from), access))
    }

    /// The result of `(values item ...)`.
    pub fn values_of(items: &[Self]) -> Self {
        match items {
            [sole] => sole.clone(),
            _ => Self::Values(items.into()),
        }
    }

    /// The values that a result consists of.
    pub fn results(&self) -> &[Self] {
        match self {
            Self::Values(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The result, which must be one value.
    pub fn single(self) -> Result<Self, Fault> {
        match self {
            Self::Values(_) => Err(Fault::ResultArity {
                expected: 1,
                given: self,
            }),
            _ => Ok(self),
        }
    }

    pub fn is_truthy(&self) -> bool {
        !matches!(self, Self::Boolean(false))
    }

    pub fn is_list(&self) -> bool {
        self.list_length().is_some()
    }

    /// The length, if this is a proper list.
    pub fn list_length(&self) -> Option<usize> {
        match self {
            Self::Null => Some(0),
            Self::Pair(pair) => pair.list_length(),
            _ => None,
        }
    }

    /// The pairs along the chain of cdrs.
    pub fn pairs(&self) -> impl Iterator<Item = &Rc<Pair>> {
        std::iter::successors(self.pair().ok(), |pair| pair.cdr.pair().ok())
            .inspect(|_| super::meter::work(1))
    }

    /// The one atom that holds this value.
    pub fn atom(&self) -> Atoms {
        match self {
            Self::Void => Atoms::VOID,
            Self::Null => Atoms::NULL,
            Self::Eof => Atoms::EOF,
            Self::Boolean(true) => Atoms::TRUE,
            Self::Boolean(false) => Atoms::FALSE,
            Self::Char(_) => Atoms::CHAR,
            Self::Port(_) => Atoms::OUTPUT_PORT,
            Self::Number(number) => Atoms::of_number(number),
            Self::Symbol(_) => Atoms::SYMBOL,
            Self::Keyword(_) => Atoms::KEYWORD,
            Self::Bytes(_) => Atoms::BYTES,
            Self::String(_) => Atoms::STRING,
            Self::Pair(_) => Atoms::PAIR,
            Self::Box(_) => Atoms::BOX,
            Self::Vector(_) => Atoms::VECTOR,
            Self::Hash(table) if table.is_mutable() => Atoms::MUTABLE_HASH,
            Self::Hash(_) => Atoms::IMMUTABLE_HASH,
            Self::Struct(_) => Atoms::STRUCT,
            Self::Procedure(_) => Atoms::PROCEDURE,
            Self::Sequence(_) => Atoms::OTHER,
            Self::Object(kind, _) => kind.atom(),
            Self::Values(_) => Atoms::VALUES,
        }
    }

    /// The fault of passing this value where the types demand one that satisfies `expected`.
    pub fn is_not(&self, expected: impl Into<Cow<'static, str>>) -> Fault {
        Fault::Mistyped {
            expected: expected.into(),
            given: self.clone(),
        }
    }

    /// The fault of a value that the types allow, but that does not satisfy `expected`.
    pub fn violates(&self, expected: &str) -> Fault {
        Fault::raised(super::fault::violation(expected, self))
    }

    /// The same, where Racket's complaint comes from an operation that the primitive is made of.
    pub fn violates_in(&self, operation: &str, expected: &str) -> Fault {
        Fault::Error(format!(
            "{operation}: {}",
            super::fault::violation(expected, self)
        ))
    }

    pub fn number(&self) -> Result<&Number, Fault> {
        match self {
            Self::Number(number) => Ok(number),
            _ => Err(self.is_not("number?")),
        }
    }

    /// The number, if it lies in `atoms`, which Racket's predicate `expected` tests.
    pub fn number_in(&self, atoms: Atoms, expected: &'static str) -> Result<&Number, Fault> {
        match self {
            Self::Number(number) if atoms.contains(self.atom()) => Ok(number),
            _ => Err(self.is_not(expected)),
        }
    }

    /// An index or a count. The types allow any integer, so a negative one raises.
    pub fn natural(&self) -> Result<usize, Fault> {
        const EXPECTED: &str = "exact-nonnegative-integer?";
        match self.number_in(Atoms::INTEGER, EXPECTED)? {
            Number::Small(n) => usize::try_from(*n).map_err(|_| self.violates(EXPECTED)),
            Number::Big(n) if n.is_positive() => Ok(usize::MAX),
            _ => Err(self.violates(EXPECTED)),
        }
    }

    pub fn char(&self) -> Result<char, Fault> {
        match self {
            Self::Char(char) => Ok(*char),
            _ => Err(self.is_not("char?")),
        }
    }

    pub fn chars(&self) -> Result<Rc<[char]>, Fault> {
        match self {
            Self::String(text) => Ok(text.chars()),
            _ => Err(self.is_not("string?")),
        }
    }

    /// A copy of the string's text.
    pub fn string(&self) -> Result<String, Fault> {
        let chars = self.chars()?;
        super::meter::work(chars.len());
        Ok(chars.iter().collect())
    }

    /// Notes that a result of Racket's may be this very string, where the evaluator's is a copy.
    pub fn may_be_shared(&self) {
        if let Self::String(text) = self
            && text.access.get() == Access::Mutable
        {
            text.access.set(Access::Unknown);
        }
    }

    pub fn symbol(&self) -> Result<&Arc<str>, Fault> {
        match self {
            Self::Symbol(name) => Ok(name),
            _ => Err(self.is_not("symbol?")),
        }
    }

    pub fn pair(&self) -> Result<&Rc<Pair>, Fault> {
        match self {
            Self::Pair(pair) => Ok(pair),
            _ => Err(self.is_not("pair?")),
        }
    }

    /// The elements of a proper list.
    pub fn list(&self) -> Result<Vec<Self>, Fault> {
        let mut items = Vec::with_capacity(self.list_length().ok_or_else(|| self.is_not("list?"))?);
        items.extend(self.pairs().map(|pair| pair.car.clone()));
        Ok(items)
    }

    pub fn vector(&self) -> Result<&Rc<Store>, Fault> {
        match self {
            Self::Vector(store) => Ok(store),
            _ => Err(self.is_not("vector?")),
        }
    }

    pub fn table(&self) -> Result<&Rc<Table>, Fault> {
        match self {
            Self::Hash(table) => Ok(table),
            _ => Err(self.is_not("hash?")),
        }
    }

    pub fn procedure(&self) -> Result<&Rc<Procedure>, Fault> {
        match self {
            Self::Procedure(procedure) => Ok(procedure),
            _ => Err(self.is_not("procedure?")),
        }
    }
}

impl From<&Constant> for Value {
    fn from(constant: &Constant) -> Self {
        match constant {
            Constant::Boolean(truth) => Self::Boolean(*truth),
            Constant::Number(number) => Self::Number(number.clone()),
            Constant::String(text) => Self::String(Text::new(text.chars(), Access::Immutable)),
            Constant::Symbol(name) => Self::Symbol(name.clone()),
            Constant::Char(char) => Self::Char(*char),
            Constant::Keyword(name) => Self::Keyword(name.clone()),
            Constant::Bytes(bytes) => Self::bytes_of(bytes.iter().copied(), Access::Immutable),
            Constant::Void => Self::Void,
            Constant::Null => Self::Null,
            Constant::Eof => Self::Eof,
            Constant::Pairs(cars, tail) => {
                grow(|| Self::list_onto(cars.iter().map(Self::from), Self::from(&**tail)))
            }
            Constant::Vector(items) => {
                grow(|| Self::Vector(Store::immutable(items.iter().map(Self::from).collect())))
            }
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(Number::Small(i64::try_from(count).unwrap_or(i64::MAX)))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(Text::new(text.chars(), Access::Unknown))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::from(text.as_str())
    }
}

/// Racket's convention: `#f` stands for nothing.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::FALSE, Into::into)
    }
}
