//! Tests of the numeric primitives.
