//! Curves in space, within epsilon, with nothing missing and with their graph.
//!
//! [`tracing`] is quick and takes any smooth equations in any number of variables, but stops short of a point at which
//! they are degenerate. [`exact`] proves such a point where it lies in a small number field. [`lifting`] takes every
//! degeneracy, at the price of resultants. [`draw`] tries them in that order.

mod ball;
mod basis;
mod cell;
mod curve;
mod draft;
mod draw;
mod drawing;
mod equations;
mod exact;
pub mod fit;
mod frame;
mod geometry;
pub mod hidden_lines;
mod lifting;
mod local;
mod mirrors;
mod segment_index;
mod skeleton;
#[cfg(test)]
mod tests;
mod tracing;

pub use self::ball::{ArcEnd, Kind as SingularityKind, Passage, Singularities, Singularity};
pub use self::ball::{Scope as ProjectionScope, singularities};
pub use self::basis::Basis;
pub use self::curve::{SpaceCurve, further_variables};
pub use self::draw::{Detail, Wishes};
pub use self::drawing::Drawing;
pub use self::frame::Frame;
