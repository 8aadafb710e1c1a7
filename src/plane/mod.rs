//! Curves in the plane.

mod component;
mod curve;
mod expansion;
mod holes;
mod patch;
mod raster;
mod view;

pub use curve::Curve;
pub use raster::{Canvas, Outline, PAINTED, Picture, distance_to_segment, raster};
pub use view::View;
