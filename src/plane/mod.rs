//! Curves in the plane.

mod algebraic;
pub mod branches;
mod component;
mod curve;
mod expansion;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod fit;
mod holes;
mod intersection;
mod irrational;
mod ladder;
mod linearised;
pub mod parts;
mod patch;
mod picture;
mod plain;
pub mod points;
pub mod polygon;
pub mod polyline;
pub mod raster;
mod reduced;
pub mod set;
mod shape;
pub mod spline;
#[cfg(test)]
mod tests;
pub mod topology;
pub mod tracing;
pub mod truncation;
mod view;

pub use algebraic::AlgebraicCurve;
pub use curve::Curve;
pub use intersection::intersect;
pub use irrational::IrrationalCurve;
pub use picture::raster;
pub use raster::canvas::{Canvas, Picture};
pub use reduced::Reduced;
pub use shape::Shape;
pub use view::{View, check_size};
