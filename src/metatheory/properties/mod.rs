//! The paper's results, each under its name.

mod certificates;
mod erasure;
mod judgments;
mod kernel;
mod reach;
mod semantics;
mod setting;
mod soundness;

pub use erasure::SUBTYPING_FOR_ERASURE;
pub use judgments::{PROOF, REMOVE, RESTRICT, RESULT_SUBTYPING, SUBTYPING};
pub use kernel::{KERNEL, LENIENT_KERNEL};
pub use semantics::{DETERMINACY, MONOTONICITY, WITNESSES};
pub use soundness::{CERTIFICATION, FUNDAMENTAL_THEOREM, TYPE_SOUNDNESS};
