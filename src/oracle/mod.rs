//! The oracle module.
