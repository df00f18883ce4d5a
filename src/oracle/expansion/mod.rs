//! Racket's expansion.
