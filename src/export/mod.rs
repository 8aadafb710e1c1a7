//! Pictures as files.

mod axes;
mod clearance;
mod figure;
#[cfg(not(target_arch = "wasm32"))]
mod image;
mod ink;
mod legend;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod line_drawing;
mod marks;
mod nurbs;
mod obj;
#[cfg(not(target_arch = "wasm32"))]
mod raster_image;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;
mod vector;

#[cfg(not(target_arch = "wasm32"))]
pub use image::Image;
#[cfg(not(target_arch = "wasm32"))]
pub use marks::{Marker, Marks};
pub use nurbs::NurbsData;
pub use obj::to_obj;
#[cfg(not(target_arch = "wasm32"))]
pub use raster_image::{INK, bare_pixels, smooth_plot};
#[cfg(not(target_arch = "wasm32"))]
pub use vector::VectorFormat;
pub use vector::{FigureFile, FigureOptions, Style, vector_figure};
