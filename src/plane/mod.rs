//! Curves in the plane.

mod component;
mod curve;
mod expansion;
mod extent;
mod holes;
mod patch;
pub mod raster;
#[cfg(test)]
mod tests;
mod view;

pub use curve::Curve;
pub use extent::landmarks;
pub use raster::canvas::{Canvas, Picture};
pub use raster::raster;
pub use view::{View, check_size};
