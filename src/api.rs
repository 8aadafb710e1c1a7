//! The Rust interface. Its calls block until they are done.

use crate::engine::Source;
use crate::error::Error;
use crate::job::Job;
use crate::{export, plane};

/// A rectangle of the plane, divided into pixels.
#[derive(Clone, Debug)]
pub struct View(plane::View);

impl View {
    /// `bounds` are xmin, xmax, ymin and ymax, as exact numbers such as `"-1/3"` or `"1e-300"`.
    pub fn new(bounds: [&str; 4], width: usize, height: usize) -> Result<Self, Error> {
        plane::View::parse(bounds, width, height).map(Self)
    }
}

/// A real algebraic curve in the plane. What is learned in drawing one view speeds up the next.
pub struct Curve(plane::Curve);

impl Curve {
    /// Reads an equation in x and y. `parameters` gives exact values to its other letters, as in `[("a", "1/3")]`.
    pub fn new(equation: &str, parameters: &[(&str, &str)]) -> Result<Self, Error> {
        let parameters = parameters.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
        Job::run(async |job| Source { text: equation.to_owned(), parameters }.curve(job).await).map(Self)
    }

    /// Finds the pixels that the curve meets.
    pub fn raster(&self, view: &View) -> Result<Raster, Error> {
        let canvas = plane::Canvas::new(view.0.size(), true);
        Job::run(async |job| plane::raster(&self.0, &view.0, &canvas, job).await)?;
        Ok(Raster { picture: canvas.finish(), view: view.0.clone() })
    }
}

/// The pixels of a view that a curve meets. A pixel is a closed rectangle.
pub struct Raster {
    picture: plane::Picture,
    view: plane::View,
}

impl Raster {
    /// A byte a pixel, nonzero if the curve meets it, by rows from the top.
    pub fn pixels(&self) -> &[u8] {
        &self.picture.pixels
    }

    /// False if an irrational constant was approximated, so that the pixels are those of a nearby curve.
    pub fn is_exact(&self) -> bool {
        self.picture.is_exact
    }

    /// A PNG file with axes, smooth strokes, and dots for isolated points.
    pub fn to_png(&self) -> Vec<u8> {
        export::smooth_plot(self.picture.outline.as_ref().expect("the canvas was asked for one"), &self.view).to_png()
    }

    /// A PNG file of the bare pixels, black on white.
    pub fn to_pixel_png(&self) -> Vec<u8> {
        export::bare_pixels(&self.picture, &self.view).to_png()
    }
}
