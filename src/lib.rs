//! An independent, sound second opinion on Typed Racket.
//!
//! The library is the checker behind `lamtr check`:
//!
//! ```
//! use lamtr::{Options, Verdict};
//!
//! let mut options = Options::default();
//! options.certify = true;
//!
//! let good = lamtr::check("#lang typed/racket\n(add1 1)", options);
//! assert_eq!(good.verdict, Verdict::Accept);
//! assert!(good.certification.is_some_and(|proof| proof.certified));
//!
//! let bad = lamtr::check("#lang typed/racket\n(add1 #t)", options);
//! assert_eq!(bad.verdict, Verdict::Reject);
//! assert_eq!((bad.diagnostics[0].line, bad.diagnostics[0].column), (2, 6));
//! ```

mod stack;
mod syntax;

mod calculus;
mod library;

mod eval;
mod front;

mod check;
mod kernel;

mod analysis;
mod api;
mod explain;

mod oracle;

mod compare;
mod report;

mod audit;
mod fuzz;
#[cfg(test)]
mod metatheory;

mod cli;

pub use analysis::{Options, Verdict};
pub use api::{Certification, Judgment, Message, Severity, check};
pub use calculus::Erasure;

#[doc(hidden)]
pub use cli::main;

#[cfg(fuzzing)]
pub use {
    analysis::analyze_expansion,
    oracle::expansion::Expansion,
    report::upstream::parse as parse_known_findings,
    syntax::reader::{Source, layout, read_datums, read_module},
};
