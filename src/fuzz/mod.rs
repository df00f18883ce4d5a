//! The fuzz module.
