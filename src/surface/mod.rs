//! The surface module.
