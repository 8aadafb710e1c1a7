//! Pictures as files.

mod image;
mod plot;

pub use image::Image;
pub use plot::{bare_pixels, smooth_plot};
