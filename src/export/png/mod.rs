//! Pictures in pixels, for the command and the Rust interface. The page paints its own on a canvas.
//!
//! Places are in the image's pixels. Widths and text are in CSS pixels, of which an image has its `density`.

mod brush;
mod caption;
mod glyphs;
mod image;
mod plane;
mod scenery;
mod space;

pub use self::brush::Brush;
pub use self::caption::Caption;
pub use self::image::Image;
pub use self::plane::{INK, PlaneImage, bare_pixels};
pub use self::scenery::Scenery;
pub use self::space::{SpaceImage, Tube};

/// Strokes and text have their usual size in a picture whose shorter side is this long, and grow with it.
const NATURAL_SIDE: f64 = 640.0;
/// Smaller text could not be read.
const LEAST_DENSITY: f64 = 0.9;

pub fn density_of([width, height]: [usize; 2]) -> f64 {
    (width.min(height) as f64 / NATURAL_SIDE).max(LEAST_DENSITY)
}
