//! Curves in the plane.

mod component;
mod curve;
mod expansion;
mod holes;
mod patch;
pub mod raster;
#[cfg(test)]
mod tests;
mod view;

pub use curve::Curve;
pub use raster::canvas::{Canvas, Picture};
pub use raster::raster;
pub use view::View;
