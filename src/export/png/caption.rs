//! A title above an image, and notes below it.

use super::{Image, density_of, glyphs};
use crate::export::colour::PAPER;
use crate::export::figure::Figure;
use crate::export::{Annotations, svg};

/// Of a picture's height. Where words would leave the plot less, the picture grows.
const LEAST_PLOT_SHARE: f64 = 0.45;

pub struct Caption {
    /// Its plot has no height.
    figure: Figure,
    density: f64,
    /// Of the whole picture.
    size: [usize; 2],
}

impl Caption {
    pub fn new(annotations: &Annotations, size: [usize; 2]) -> Self {
        let density = density_of(size);
        let mut figure = Figure::new([size[0] as f64 / density, 0.0], svg::LETTERING, 1.0);
        annotations.add_title_and_notes(&mut figure);
        Self { figure, density, size }
    }

    /// Of the title and of the notes.
    fn heights(&self) -> [usize; 2] {
        [self.figure.headroom(), self.figure.extent()[1]].map(|height| (height * self.density).ceil() as usize)
    }

    /// What the words leave of the picture.
    pub fn room(&self) -> [usize; 2] {
        let ([width, height], [head, foot]) = (self.size, self.heights());
        [width, height.saturating_sub(head + foot).max((height as f64 * LEAST_PLOT_SHARE).ceil() as usize)]
    }

    /// Adds to `notes` what could not be written.
    pub fn around(self, plot: Image, notes: &mut Vec<String>) -> Image {
        if self.figure.labels.is_empty() {
            return plot;
        }
        let ([head, foot], [width, height]) = (self.heights(), plot.size);
        let overhang = ((self.figure.extent()[0] - self.figure.size[0]) * self.density).ceil() as usize;
        let mut image = Image::filled([width + overhang, head + height + foot], PAPER);
        image.paste(&plot, [0, head]);
        for label in &self.figure.labels {
            let top = if label.position[1] < 0.0 { head } else { head + height };
            glyphs::write(&mut image, label, self.density, [0.0, top as f64]);
        }
        notes.extend(self.figure.notes);
        glyphs::note_missing(&self.figure.labels, notes);
        image
    }
}
