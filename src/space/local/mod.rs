//! What rigorous f64 can prove of several polynomials near a point.
//!
//! Everything rests on their Taylor coefficients there, with an error bound. Where cancellation has used up the digits,
//! they are computed again exactly, at a nearer point.

mod layout;
mod model;
mod taylor;
mod tube;

pub use model::Model;
pub use taylor::{Finding, Taylor};
pub use tube::Tube;
