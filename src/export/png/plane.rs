//! Lines of the plane as an image, with text that is laid out as a vector figure's is.

use super::brush::{LONGEST_PIECE, capsule, pieces};
use super::{Image, density_of, glyphs};
use crate::algebra::Axis;
use crate::export::annotations::LabelledPoint;
use crate::export::axes::{Axes, Overflow};
use crate::export::clearance::Clearance;
use crate::export::colour::{Colour, DOUBT, PAPER};
use crate::export::figure::{Figure, Graphic};
use crate::export::{Annotations, LineStyle, Marks, Style, svg};
use crate::plane::polyline::Point;
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};
use crate::plane::{Picture, View};

const AXES: Colour = [170; 3];
pub const INK: Colour = [29, 78, 216];
const SHADE_ALPHA: u8 = 70;
/// In CSS pixels: of a piece of a curve that is no larger than a pixel.
const SPECK_RADIUS: f64 = 3.0;
/// In CSS pixels. It makes a single undecided pixel visible beside a stroke.
const DOUBT_RADIUS: f64 = 3.0;
/// A label can be read where no channel is darker.
const LIGHT: u8 = 180;

/// Black on white, and grey where they are undecided.
pub fn bare_pixels(pixels: &[u8], view: &View) -> Image {
    let colour = |&pixel: &u8| match pixel {
        PAINTED => [0; 3],
        UNDECIDED => AXES,
        _ => PAPER,
    };
    Image { size: size_of(view), pixels: pixels.iter().map(colour).collect() }
}

fn size_of(view: &View) -> [usize; 2] {
    view.size().map(|side| side as usize)
}

/// It is painted from back to front.
pub struct PlaneImage<'a> {
    pub image: Image,
    pub density: f64,
    /// Without them there is no text.
    axes: Option<Axes>,
    /// They lie over all marks.
    points: Vec<(Point, &'a Style)>,
}

impl<'a> PlaneImage<'a> {
    fn blank(view: &View) -> Self {
        let size = size_of(view);
        Self { image: Image::filled(size, PAPER), density: density_of(size), axes: None, points: Vec::new() }
    }

    pub fn on_bare_axes(view: &View) -> Self {
        let mut plot = Self::blank(view);
        let [x, y] = Axis::BOTH.map(|axis| view.scale(axis).position(&0.into()).floor() as i64);
        let [width, height] = view.size();
        let positions = (0..width).map(|column| [column, y]).chain((0..height).map(|row| [x, row]));
        positions.for_each(|position| plot.image.tint(position, AXES, u8::MAX));
        plot
    }

    /// It gets margins for the text that does not fit inside.
    pub fn on_numbered_axes(view: &View, annotations: &Annotations) -> Self {
        let mut plot = Self::blank(view);
        let axes = Axes::new(view, plot.css_size(), annotations, svg::LETTERING, Overflow::IntoMargin);
        plot.draw_scaled(&axes.shape());
        Self { axes: Some(axes), ..plot }
    }

    /// It keeps its size, as the page's picture does.
    pub fn on_grid(view: &View, annotations: &Annotations) -> Self {
        let mut plot = Self::blank(view);
        let axes = Axes::new(view, plot.css_size(), annotations, svg::LETTERING, Overflow::OverPlot);
        [axes.grid(), axes.shape()].iter().for_each(|shape| plot.draw_scaled(shape));
        Self { axes: Some(axes), ..plot }
    }

    fn css_size(&self) -> [f64; 2] {
        self.image.size.map(|side| side as f64 / self.density)
    }

    /// For a shape whose places are in CSS pixels.
    fn draw_scaled(&mut self, shape: &Graphic) {
        self.image.draw(&shape.placed(|point| point.map(|c| c * self.density)), self.density);
    }

    /// Smooth strokes, dots and shading. The picture has its outline.
    pub fn add_curve(&mut self, picture: &Picture, style: &Style) {
        let (pixels, width) = (&picture.pixels, self.image.size[0]);
        let undecided = || (0..pixels.len()).filter(|&index| pixels[index] == UNDECIDED);
        for index in undecided().filter(|&index| is_at_edge(pixels, index, width)) {
            self.image.dot([index % width, index / width].map(|c| c as f64 + 0.5), DOUBT_RADIUS * self.density, DOUBT);
        }
        for (index, alpha) in self.coverage(picture, &style.line).into_iter().enumerate().filter(|own| own.1 > 0) {
            self.image.tint_at(index, style.colour, alpha);
        }
        undecided().for_each(|index| self.image.pixels[index] = DOUBT);
    }

    pub fn add_exact_pixels(&mut self, picture: &Picture, colour: Colour) {
        for (own, &pixel) in self.image.pixels.iter_mut().zip(&picture.pixels) {
            match pixel {
                PAINTED => *own = colour,
                UNDECIDED => *own = DOUBT,
                _ => {}
            }
        }
    }

    /// Those of a line that is a point or a list of them. They are drawn with the marks.
    pub fn add_points(&mut self, points: &[Point], style: &'a Style) {
        self.points.extend(points.iter().map(|&point| (point, style)));
    }

    pub fn add_marks(&mut self, marks: Option<&Marks>) {
        marks.into_iter().flat_map(Marks::shapes).for_each(|shape| self.image.draw(&shape, self.density));
        for &(point, style) in &self.points {
            self.image.dot(point, style.line.point_radius() * self.density, style.colour);
        }
    }

    /// Writes the points' labels and the axes' numbers where there is no ink yet. Adds to `notes` what is missing.
    pub fn add_text(&mut self, notes: &mut Vec<String>) {
        let Some(axes) = self.axes.take() else { return };
        let (mut figure, mut clearance) = (Figure::new(self.css_size(), svg::LETTERING, 1.0), self.clearance());
        for &(point, Style { line, .. }) in &self.points {
            let (center, text) = (point.map(|c| c / self.density), line.point_label.as_deref().unwrap_or(""));
            LabelledPoint { center, radius: line.point_radius(), text }.add_label(&mut figure, &mut clearance);
        }
        axes.label(&mut figure, clearance);
        if axes.overflow == Overflow::IntoMargin {
            let margin = |axis: usize| ((figure.extent()[axis] - figure.size[axis]) * self.density).ceil() as usize;
            let mut larger = Image::filled([0, 1].map(|axis| self.image.size[axis] + margin(axis)), PAPER);
            larger.paste(&self.image, [0, 0]);
            self.image = larger;
        }
        figure.symbols.iter().for_each(|shape| self.draw_scaled(shape));
        figure.labels.iter().for_each(|label| glyphs::write(&mut self.image, label, self.density, [0.0; 2]));
        notes.extend(figure.notes);
        glyphs::note_missing(&figure.labels, notes);
    }

    fn clearance(&self) -> Clearance {
        let (mut clearance, width) = (Clearance::new(self.css_size()), self.image.size[0]);
        for (index, pixel) in self.image.pixels.iter().enumerate() {
            if pixel.iter().any(|&channel| channel < LIGHT) {
                clearance.blot([index % width, index / width].map(|c| (c as f64 + 0.5) / self.density), 0.5);
            }
        }
        clearance
    }

    /// How much of each pixel a curve's ink covers.
    fn coverage(&self, Picture { pixels, outline, .. }: &Picture, style: &LineStyle) -> Vec<u8> {
        let (size, outline) = (self.image.size, outline.as_ref().expect("the canvas was asked for one"));
        let shade = |&pixel: &u8| if outline.is_shaded && pixel == PAINTED { SHADE_ALPHA } else { 0 };
        let mut coverage = Vec::from_iter(pixels.iter().map(shade));
        // An outline can miss what happens within one column, such as a spike.
        let mut is_missed = Vec::from_iter(pixels.iter().map(|&pixel| pixel == PAINTED && !outline.is_shaded));
        let radius = self.density * style.factor();
        let mut cover = |segment: [Point; 2], radius: f64| {
            capsule(segment, radius, size).for_each(|(index, alpha)| coverage[index] = coverage[index].max(alpha));
        };
        let strokes = outline.strokes.iter().map(|stroke| (stroke, style.dashed));
        for (stroke, is_dashed) in strokes.chain(outline.dashes.iter().map(|stroke| (stroke, true))) {
            let period = 12.0 * radius.max(self.density);
            let chords = stroke.windows(2).map(|pair| [pair[0], pair[1]]);
            for (piece, travelled) in pieces(chords, if is_dashed { 1.0 } else { LONGEST_PIECE }) {
                capsule(piece, self.density, size).for_each(|(index, _)| is_missed[index] = false);
                if !is_dashed || travelled % period < period / 2.0 {
                    cover(piece, radius);
                }
            }
        }
        outline.dots.iter().for_each(|&dot| cover([dot, dot], style.dot_radius(SPECK_RADIUS) * self.density));
        (0..pixels.len()).filter(|&index| is_missed[index]).for_each(|index| coverage[index] = u8::MAX);
        coverage
    }
}

fn is_at_edge(pixels: &[u8], index: usize, width: usize) -> bool {
    let neighbours = [index.wrapping_sub(1), index + 1, index.wrapping_sub(width), index + width];
    neighbours.iter().any(|&neighbour| pixels.get(neighbour).is_some_and(|&other| other != pixels[index]))
}
