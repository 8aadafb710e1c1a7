//! Space as an image: surfaces, and by their depths the scenery, curves and marks.

use super::scenery::{Scenery, Setting, Wires};
use super::{Brush, Image, density_of, glyphs};
use crate::export::colour::{AXIS_GREY, BLACK, Colour, DOUBT, PAPER, mixed};
use crate::export::figure::Bounds;
use crate::export::line_drawing::{Outline, Shape};
use crate::export::marks::diamond;
use crate::export::svg::LETTERING;
use crate::export::text::{Anchor, Face, Label};
use crate::plane::polyline::Point;
use crate::space::hidden_lines::{Run, Viewer, Visibility};
use crate::surface::{Camera, Layers};

/// In CSS pixels.
const TUBE_WIDTH: f64 = 4.4;
const DOT_RADIUS: f64 = 4.0;
/// Tubes are sorted by depth in pieces of this many steps.
const PIECE: usize = 12;
/// Of what lies behind a translucent surface.
const DIMMED_OPACITY: f64 = 0.55;
/// In pixels. In a smaller picture there is no room for numbers.
const LEAST_SIDE: usize = 200;
/// Of a point's ball, in units of the radius, with a little room.
const BALL: f64 = 0.036;

/// A curve in space, or a part of one, in one colour.
#[derive(Default)]
pub struct Tube {
    pub colour: Colour,
    pub polylines: Vec<Vec<[f64; 3]>>,
    pub points: Vec<[f64; 3]>,
    /// Those of `points` that may be near misses.
    pub unproved: Vec<[f64; 3]>,
    pub singular_points: Vec<[f64; 3]>,
}

/// What is drawn in its turn, from back to front.
enum Piece<'a> {
    Tube { run: &'a Run, start: usize, colour: Colour },
    Dot { position: [f64; 3], colour: Colour },
}

impl Piece<'_> {
    fn depth(&self) -> f64 {
        match *self {
            Self::Tube { run, start, .. } => run.points[start][2],
            Self::Dot { position, .. } => position[2],
        }
    }
}

fn flat(points: &[[f64; 3]]) -> Vec<Point> {
    points.iter().map(|&[x, y, _]| [x, y]).collect()
}

/// It is painted from back to front.
pub struct SpaceImage<'a> {
    pub image: Image,
    pub density: f64,
    camera: &'a Camera,
    layers: &'a Layers,
    labels: Vec<Label>,
}

impl<'a> SpaceImage<'a> {
    /// `layers` are what the camera saw.
    pub fn new(camera: &'a Camera, layers: &'a Layers, scenery: Option<&Scenery>, background: Colour) -> Self {
        let (size, labels) = (layers.size, Vec::new());
        let mut own =
            Self { image: Image::filled(size, background), density: density_of(size), camera, layers, labels };
        let setting = scenery.map(|scenery| {
            let size = size.map(|side| side as f64 / own.density);
            Setting { scenery, camera, viewer: Viewer::new(camera, size, layers.occluders()).unclipped(), size }
        });
        let wires = setting.as_ref().map(Setting::wires).unwrap_or_default();
        wires.iter().filter(|wires| wires.are_farthest).for_each(|wires| own.add_wires(wires));
        own.image.overlay(layers.rgba.iter().copied(), size[0], [0, 0]);
        wires.iter().filter(|wires| !wires.are_farthest).for_each(|wires| own.add_wires(wires));
        // They often lie on an axis, which would cover them.
        for (&index, paint) in &layers.thin.pixels {
            let [red, green, blue, alpha] = paint.rgba;
            own.image.tint_at(index, [red, green, blue], alpha);
        }
        own.labels.extend(setting.iter().filter(|_| size[0].min(size[1]) >= LEAST_SIDE).flat_map(Setting::labels));
        own
    }

    pub fn viewer(&self) -> Viewer<'a> {
        Viewer::new(self.camera, self.image.size.map(|side| side as f64), self.layers.occluders())
    }

    fn add_wires(&mut self, wires: &Wires) {
        let runs = self.viewer().unclipped().runs(&wires.paths);
        let shown = runs.iter().filter(|run| wires.are_farthest || run.visibility != Visibility::Hidden);
        self.image.stroke(shown.map(|run| flat(&run.points)), Brush::solid(wires.colour, self.density));
    }

    fn visible(&self, points: &[[f64; 3]]) -> Vec<[f64; 3]> {
        let located = points.iter().filter_map(|&point| self.viewer().locate(point));
        located.filter(|seen| seen.visibility != Visibility::Hidden).map(|seen| seen.position).collect()
    }

    /// Tells whether any part of them is within the view.
    pub fn add_tubes(&mut self, tubes: &[Tube]) -> bool {
        let runs = Vec::from_iter(tubes.iter().map(|tube| self.viewer().runs(&tube.polylines)));
        let mut pieces = Vec::new();
        for (Tube { colour, points, unproved, .. }, runs) in tubes.iter().zip(&runs) {
            let with = |visibility| runs.iter().filter(move |run| run.visibility == visibility);
            let brush = Brush { opacity: DIMMED_OPACITY, ..Brush::solid(*colour, 0.7 * TUBE_WIDTH * self.density) };
            self.image.stroke(with(Visibility::Dimmed).map(|run| flat(&run.points)), brush);
            for run in with(Visibility::Clear) {
                let starts = (0..run.points.len() - 1).step_by(PIECE);
                pieces.extend(starts.map(|start| Piece::Tube { run, start, colour: *colour }));
            }
            for (points, colour) in [(points, *colour), (unproved, DOUBT)] {
                pieces.extend(self.visible(points).into_iter().map(|position| Piece::Dot { position, colour }));
            }
        }
        pieces.sort_by(|a, b| a.depth().total_cmp(&b.depth()));
        pieces.iter().for_each(|piece| self.add_piece(piece));
        for tube in tubes {
            for center in flat(&self.visible(&tube.singular_points)) {
                let around = |offset: Point| [0, 1].map(|k| center[k] + offset[k] * self.density);
                self.image.draw(&diamond([0.0; 2]).placed(around), self.density);
            }
        }
        !pieces.is_empty() || runs.iter().any(|runs| !runs.is_empty())
    }

    fn add_piece(&mut self, piece: &Piece) {
        let rim = |colour| mixed(colour, BLACK, 0.45);
        match *piece {
            Piece::Dot { position: [x, y, _], colour } => {
                self.image.dot([x, y], (DOT_RADIUS + 0.5) * self.density, rim(colour));
                self.image.dot([x, y], (DOT_RADIUS - 0.5) * self.density, colour);
            }
            Piece::Tube { run, start, colour } => {
                let width = TUBE_WIDTH * self.density;
                let coats = [(rim(colour), 1.0), (colour, 0.68), (mixed(colour, PAPER, 0.55), 0.2)];
                for (coat, (colour, share)) in coats.into_iter().enumerate() {
                    // Each coat reaches into the neighbours, where the round caps of the last have covered its like.
                    let reach = coat * (width / 2.0).ceil() as usize;
                    let steps = start.saturating_sub(reach)..(start + PIECE + 1 + reach).min(run.points.len());
                    self.image.stroke([flat(&run.points[steps])], Brush::solid(colour, share * width));
                }
            }
        }
    }

    /// The text stands beside the ball of each point, which does not hide it.
    pub fn label_points(&mut self, points: &[[f64; 3]], text: &str) {
        let offset = BALL * self.image.size[0].min(self.image.size[1]) as f64 / (2.0 * self.camera.extent);
        let text = LETTERING.wrapped(text, Face::Prose, self.image.size[0] as f64 / self.density / 2.0, 1).concat();
        let viewer = self.viewer();
        for [x, y, _] in points.iter().filter_map(|&point| Some(viewer.locate(point)?.position)) {
            let position = [(x + offset) / self.density, (y - offset) / self.density - LETTERING.em / 2.0];
            self.labels.push(Label { text: text.clone(), face: Face::Prose, anchor: Anchor::Start, position });
        }
    }

    /// A square picture in the bottom right corner.
    pub fn add_inset(&mut self, rgba: Vec<[u8; 4]>, side: usize) {
        let margin = (8.0 * self.density) as usize;
        self.image.overlay(rgba, side, self.image.size.map(|length| length.saturating_sub(side + margin)));
    }

    /// Writes the text, and adds to `notes` what could not be written.
    pub fn finish(mut self, notes: &mut Vec<String>) -> Image {
        self.labels.iter().for_each(|label| glyphs::write_with_halo(&mut self.image, label, self.density));
        glyphs::note_missing(&self.labels, notes);
        self.image
    }
}

impl Image {
    /// Those of a line drawing. A filled polygon must be a rectangle.
    pub fn add_shapes(&mut self, shapes: &[Shape]) {
        for &Shape { ref path, colour, width, dashes, opacity } in shapes {
            if width > 0.0 {
                self.stroke(path.0.iter().map(Outline::points), Brush { colour: colour.0, width, dashes, opacity });
                continue;
            }
            for outline in &path.0 {
                match *outline {
                    Outline::Circle(center, radius) => self.dot(center, radius, colour.0),
                    Outline::Open(ref corners) | Outline::Closed(ref corners) => {
                        self.fill(Bounds { from: corners[0], to: corners[2] }, colour.0, opacity);
                    }
                }
            }
        }
    }

    /// A framed line drawing, with a sentence below it.
    pub fn pane(size: [usize; 2], shapes: &[Shape], summary: &str) -> Self {
        let (mut image, density) = (Self::filled(size, PAPER), density_of(size));
        image.add_shapes(shapes);
        let [width, height] = size.map(|side| side as f64);
        let frame = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height], [0.0, 0.0]];
        image.stroke([frame], Brush { opacity: 0.3, ..Brush::solid(AXIS_GREY, 2.0 * density) });
        let rows = LETTERING.wrapped(summary, Face::Prose, width / density - LETTERING.em, 2);
        for (below, text) in rows.into_iter().rev().enumerate() {
            let position = [width / density / 2.0, height / density - 1.4 * LETTERING.em * (below + 1) as f64];
            let label = Label { text, face: Face::Prose, anchor: Anchor::Middle, position };
            glyphs::write_with_halo(&mut image, &label, density);
        }
        image
    }
}
