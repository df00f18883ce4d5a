//! The syntax of the calculus and the operations on it that involve no search.
//!
//! Types are locally nameless: a variable of the context is a unique [`Var`],
//! and an arrow's parameter is an index, so shadowing and capture cannot arise
//! and `==` is alpha-equivalence. Constructors normalise: unions are sets, and
//! `∧` and `∨` drop their units.

mod atoms;
mod constant;
mod definitions;
mod dependent;
mod derivation;
mod dots;
mod erasure;
mod families;
mod keywords;
mod names;
pub mod notation;
mod print;
mod props;
pub mod standard_structs;
mod substitution;
mod summary;
mod terms;
mod tuples;
mod types;
mod variance;

pub use atoms::{Atoms, FIXNUM_BOUND, INDEX_BOUND};
pub use constant::Constant;
pub use definitions::{Definitions, Field, Nominal, StructDefinition, StructOp, StructOpKind};
pub use derivation::{Derivation, Judgment, Rule};
pub use erasure::{Eraser, Erasure, Polarity};
pub use families::Family;
pub use keywords::{CallShape, Keyword, KeywordParam, Keywords};
pub use names::{Hints, Name, Path, Primitive, Selector, TypeVar, Var};
pub use print::Printer;
pub use props::{Object, Prop, PropKind, TypeResult};
pub use substitution::Syntax;
pub use terms::{Binder, Lambda, Let, Program, Role, Term, TermKind};
pub use tuples::MAX_TUPLE_LENGTH;
pub use types::{Arrow, Constructor, Type, TypeKind, Variance};
