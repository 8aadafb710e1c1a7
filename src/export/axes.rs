//! The axes, with labels that keep clear of the plot and of each other.
//!
//! A number stands beside its tick, on whichever side is free, or is left out. If that would leave out half of an axis's
//! numbers, they all go into the margin, or over the plot of a picture that cannot grow.

use super::Annotations;
use super::clearance::Clearance;
use super::colour::{Colour, GRID_GREY, PAPER};
use super::figure::{Figure, Graphic, Pen, Window};
use super::text::{Anchor, Face, Label, Lettering};
use super::ticks::{Tick, spaced_ticks};
use crate::algebra::Axis;
use crate::plane::View;
use crate::plane::polyline::Point;
use crate::plane::tracing::BezierPath;

const GREY: Colour = [102; 3];
/// In ems. A longer name ends in dots.
const NAME_WIDTH: f64 = 16.0;
/// To either side of the axis.
const TICK_REACH: f64 = 3.0;
/// From a line to its label.
const GAP: f64 = 7.0;

/// Where text goes that finds no free place.
#[derive(Clone, Copy, PartialEq)]
pub enum Overflow {
    IntoMargin,
    OverPlot,
}

pub struct Axes {
    pub overflow: Overflow,
    size: [f64; 2],
    lettering: Lettering,
    /// Where they run: through the origin, or along the border nearest to it.
    origin: Point,
    /// There are none along an axis that is beyond doubles.
    ticks: [Option<Vec<Tick>>; 2],
    names: [String; 2],
}

fn lines(ends: impl IntoIterator<Item = [Point; 2]>, colour: Colour) -> Graphic {
    Graphic::Stroke(ends.into_iter().map(|ends| BezierPath::through(&ends)).collect(), Pen::solid(colour, 1.0))
}

impl Axes {
    /// `size` is that of the view in the figure.
    pub fn new(
        view: &View,
        size: [f64; 2],
        annotations: &Annotations,
        lettering: Lettering,
        overflow: Overflow,
    ) -> Self {
        let window = Window { size, ..Window::new(view) };
        let origin = Axis::BOTH.map(|axis| {
            let scale = view.scale(axis);
            (scale.position(&0.into()) / scale.count as f64).clamp(0.0, 1.0) * size[axis as usize]
        });
        let ticks = Axis::BOTH.map(|axis| {
            let is_in_pi = annotations.pi_ticks[axis as usize];
            Window::resolves(view, axis, 1.0).then(|| spaced_ticks(&window, axis, is_in_pi, lettering))
        });
        let names = [0, 1].map(|axis| {
            let given = annotations.axis_names.as_ref().map_or("", |names| &names[axis]);
            let name = lettering.wrapped(given, Face::Variable, NAME_WIDTH * lettering.em, 1).pop();
            name.unwrap_or(["x", "y"][axis].to_owned())
        });
        Self { overflow, size, lettering, origin, ticks, names }
    }

    fn ticks(&self, axis: Axis) -> &[Tick] {
        self.ticks[axis as usize].as_deref().unwrap_or_default()
    }

    pub fn shape(&self) -> Graphic {
        let of_axis = |axis: Axis| {
            let level = self.origin[axis.other() as usize];
            let across = move |tick: &Tick| [-TICK_REACH, TICK_REACH].map(|way| axis.pair(tick.position, level + way));
            let line = [0.0, self.size[axis as usize]].map(|end| axis.pair(end, level));
            self.ticks(axis).iter().map(across).chain([line])
        };
        lines(Axis::BOTH.into_iter().flat_map(of_axis), GREY)
    }

    /// A line across the plot at each tick.
    pub fn grid(&self) -> Graphic {
        let of_axis = |axis: Axis| {
            let ends = [0.0, self.size[axis.other() as usize]];
            self.ticks(axis).iter().map(move |tick| ends.map(|end| axis.pair(tick.position, end)))
        };
        lines(Axis::BOTH.into_iter().flat_map(of_axis), GRID_GREY)
    }

    /// `clearance` must have all that is drawn by now.
    pub fn label(&self, figure: &mut Figure, mut clearance: Clearance) {
        if self.ticks.iter().any(Option::is_none) {
            figure.notes.push("An axis that is beyond doubles has no numbers.".to_owned());
        }
        for axis in Axis::BOTH {
            // Zero would stand on the other axis.
            let ticks = Vec::from_iter(self.ticks(axis).iter().filter(|tick| tick.text != "0"));
            let mut trial = clearance.clone();
            let beside = |tick: &&Tick| self.first_free(self.beside(axis, tick), &mut trial);
            let labels: Vec<_> = ticks.iter().filter_map(beside).collect();
            if 2 * labels.len() > ticks.len() {
                clearance = trial;
                figure.labels.extend(labels);
            } else if self.overflow == Overflow::IntoMargin {
                self.label_margin(axis, figure, &mut clearance);
            } else {
                ticks.iter().for_each(|tick| self.cover(self.beside(axis, tick), figure, &mut clearance));
            }
        }
        for axis in Axis::BOTH {
            match self.first_free(self.name_inside(axis), &mut clearance) {
                Some(label) => figure.labels.push(label),
                None if self.overflow == Overflow::OverPlot => {
                    self.cover(self.name_inside(axis), figure, &mut clearance)
                }
                None => figure.labels.extend(self.name_in_margin(axis, &mut clearance)),
            }
        }
    }

    fn first_free(&self, options: impl IntoIterator<Item = Label>, clearance: &mut Clearance) -> Option<Label> {
        options.into_iter().find(|label| {
            let bounds = self.lettering.bounds(label);
            bounds.is_within(self.size) && clearance.claim(bounds)
        })
    }

    /// Takes the first place that no other label has, on a patch of paper.
    fn cover(&self, options: Vec<Label>, figure: &mut Figure, clearance: &mut Clearance) {
        let mut measured = options.into_iter().map(|label| (self.lettering.bounds(&label), label));
        if let Some((bounds, label)) = measured.find(|own| own.0.is_within(self.size) && clearance.has_no_label(own.0))
        {
            clearance.take(bounds);
            figure.symbols.push(Graphic::Area { borders: vec![bounds.border()], colour: PAPER, opacity: 0.8 });
            figure.labels.push(label);
        }
    }

    /// A label that stands off a line along `axis`, on its greater `side` (1) or its lesser (-1).
    fn off(&self, axis: Axis, [along, level]: [f64; 2], side: f64, text: &str, face: Face) -> Label {
        let (anchor, way) = match axis {
            Axis::X => (Anchor::Middle, GAP + self.lettering.em / 2.0),
            Axis::Y => (if side > 0.0 { Anchor::Start } else { Anchor::End }, GAP),
        };
        Label { text: text.to_owned(), face, anchor, position: axis.pair(along, level + side * way) }
    }

    /// The places for a tick's number, the best first. A little to one side, it clears a curve through the tick.
    fn beside(&self, axis: Axis, tick: &Tick) -> Vec<Label> {
        let (usual, shift) = match axis {
            Axis::X => (1.0, self.lettering.width(&tick.text, Face::Number).min(2.0 * self.lettering.em) / 2.0 + 4.0),
            Axis::Y => (-1.0, self.lettering.em / 2.0 + 3.0),
        };
        let level = self.origin[axis.other() as usize];
        let near = [usual, -usual].into_iter().flat_map(|side| [0.0, -shift, shift].map(|shift| (side, shift)));
        let places = near.chain([(usual, -shift - 4.0), (usual, shift + 4.0)]);
        let label = |(side, shift)| self.off(axis, [tick.position + shift, level], side, &tick.text, Face::Number);
        places.map(label).collect()
    }

    fn label_margin(&self, axis: Axis, figure: &mut Figure, clearance: &mut Clearance) {
        let (edge, mut marks) = (self.size[axis.other() as usize], Vec::new());
        for Tick { position, text } in self.ticks(axis) {
            let label = self.off(axis, [*position, edge], 1.0, text, Face::Number);
            let bounds = self.lettering.bounds(&label);
            if bounds.from[axis as usize] >= 0.0 && clearance.claim(bounds) {
                figure.labels.push(label);
                marks.push([edge, edge + TICK_REACH].map(|level| axis.pair(*position, level)));
            }
        }
        figure.symbols.push(lines(marks, GREY));
    }

    /// The places for an axis's name near its positive end, the best first.
    fn name_inside(&self, axis: Axis) -> Vec<Label> {
        let (em, level) = (self.lettering.em, self.origin[axis.other() as usize]);
        let text = &self.names[axis as usize];
        let (end, inwards, usual) = match axis {
            Axis::X => {
                (self.size[0] - (self.lettering.width(text, Face::Variable) - 0.64 * em).max(0.0) / 2.0, -1.0, -1.0)
            }
            Axis::Y => (0.0, 1.0, 1.0),
        };
        let at = |ems: f64, side: f64| self.off(axis, [end + inwards * ems * em, level], side, text, Face::Variable);
        [0.6, 1.2, 1.8].into_iter().flat_map(|ems| [at(ems, usual), at(ems, -usual)]).collect()
    }

    /// On the right.
    fn name_in_margin(&self, axis: Axis, clearance: &mut Clearance) -> Option<Label> {
        let (em, text) = (self.lettering.em, &self.names[axis as usize]);
        let height = if axis == Axis::X { self.origin[1].max(em) } else { 0.6 * em };
        let at = |ems: i32| self.off(Axis::Y, [height, self.size[0] + f64::from(ems) * em], 1.0, text, Face::Variable);
        (0..32).map(at).find(|label| clearance.claim(self.lettering.bounds(label)))
    }
}
