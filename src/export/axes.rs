//! The axes, with labels that keep clear of the plot and of each other.
//!
//! A number stands beside its tick, on whichever side is free, or is left out. If that would leave out half of an axis's
//! numbers, they all go into the margin.

use super::clearance::Clearance;
use super::figure::{Anchor, Bounds, Colour, Face, Figure, Graphic, Label, Lettering, Pen, Window};
use crate::algebra::Axis;
use crate::plane::polyline::Point;
use crate::plane::tracing::BezierPath;

const GREY: Colour = [102; 3];
const TICK_SPACING: f64 = 60.0;
/// To either side of the axis.
const TICK_REACH: f64 = 3.0;
/// From a line to its label.
const GAP: f64 = 7.0;

/// A number with its place along an axis.
struct Tick {
    position: f64,
    text: String,
}

pub struct Axes {
    size: [f64; 2],
    lettering: Lettering,
    /// Where they run: through the origin, or along the border nearest to it.
    origin: Point,
    ticks: [Vec<Tick>; 2],
}

fn lines(ends: impl IntoIterator<Item = [Point; 2]>) -> Graphic {
    Graphic::Stroke(ends.into_iter().map(|ends| BezierPath::through(&ends)).collect(), Pen::solid(GREY, 1.0))
}

impl Axes {
    pub fn new(window: &Window, lettering: Lettering) -> Self {
        let (size, origin) = (window.size, window.place([0.0; 2]));
        let origin = [0, 1].map(|axis| origin[axis].clamp(0.0, size[axis]));
        Self { size, lettering, origin, ticks: Axis::BOTH.map(|axis| spaced_ticks(window, axis, lettering)) }
    }

    pub fn shape(&self) -> Graphic {
        let of_axis = |axis: Axis| {
            let level = self.origin[axis.other() as usize];
            let across = move |tick: &Tick| [-TICK_REACH, TICK_REACH].map(|way| axis.pair(tick.position, level + way));
            let line = [0.0, self.size[axis as usize]].map(|end| axis.pair(end, level));
            self.ticks[axis as usize].iter().map(across).chain([line])
        };
        lines(Axis::BOTH.into_iter().flat_map(of_axis))
    }

    /// All that is drawn must be in the figure by now.
    pub fn label(&self, figure: &mut Figure) {
        let mut clearance = Clearance::new(self.size);
        figure.plot.iter().chain(&figure.symbols).for_each(|shape| clearance.add_shape(shape));
        for axis in Axis::BOTH {
            // Zero would stand on the other axis.
            let ticks = Vec::from_iter(self.ticks[axis as usize].iter().filter(|tick| tick.text != "0"));
            let mut trial = clearance.clone();
            let beside = |tick: &&Tick| self.first_free(self.beside(axis, tick), &mut trial);
            let labels: Vec<_> = ticks.iter().filter_map(beside).collect();
            if 2 * labels.len() > ticks.len() {
                clearance = trial;
                figure.labels.extend(labels);
            } else {
                self.label_margin(axis, figure, &mut clearance);
            }
        }
        for axis in Axis::BOTH {
            figure.labels.extend(self.name(axis, &mut clearance));
        }
    }

    fn first_free(&self, options: impl IntoIterator<Item = Label>, clearance: &mut Clearance) -> Option<Label> {
        options.into_iter().find(|label| {
            let bounds @ Bounds { from, to } = self.lettering.bounds(label);
            (0..2).all(|k| from[k] >= 0.0 && to[k] <= self.size[k]) && clearance.claim(bounds)
        })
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
        let places = [(usual, 0.0), (usual, -shift), (usual, shift), (-usual, 0.0), (-usual, -shift), (-usual, shift)];
        let label = |(side, shift)| self.off(axis, [tick.position + shift, level], side, &tick.text, Face::Number);
        places.map(label).into()
    }

    fn label_margin(&self, axis: Axis, figure: &mut Figure, clearance: &mut Clearance) {
        let (edge, mut marks) = (self.size[axis.other() as usize], Vec::new());
        for Tick { position, text } in &self.ticks[axis as usize] {
            let label = self.off(axis, [*position, edge], 1.0, text, Face::Number);
            let bounds = self.lettering.bounds(&label);
            if bounds.from[axis as usize] >= 0.0 && clearance.claim(bounds) {
                figure.labels.push(label);
                marks.push([edge, edge + TICK_REACH].map(|level| axis.pair(*position, level)));
            }
        }
        figure.symbols.push(lines(marks));
    }

    /// Near the axis's positive end, or else in the margin on the right.
    fn name(&self, axis: Axis, clearance: &mut Clearance) -> Option<Label> {
        let (em, level) = (self.lettering.em, self.origin[axis.other() as usize]);
        let (text, end, inwards, usual) = match axis {
            Axis::X => ("x", self.size[0], -1.0, -1.0),
            Axis::Y => ("y", 0.0, 1.0, 1.0),
        };
        let at = |ems: f64, side: f64| self.off(axis, [end + inwards * ems * em, level], side, text, Face::Variable);
        let inside = [0.6, 1.2, 1.8].into_iter().flat_map(|ems| [at(ems, usual), at(ems, -usual)]);
        self.first_free(inside, clearance).or_else(|| {
            let height = if axis == Axis::X { level.max(em) } else { 0.6 * em };
            let outside =
                |ems: i32| self.off(Axis::Y, [height, self.size[0] + f64::from(ems) * em], 1.0, text, Face::Variable);
            (0..4).map(outside).find(|label| clearance.claim(self.lettering.bounds(label)))
        })
    }
}

/// Far enough apart for their numbers.
fn spaced_ticks(window: &Window, axis: Axis, lettering: Lettering) -> Vec<Tick> {
    let width = |tick: &Tick| lettering.width(&tick.text, Face::Number);
    let has_room =
        |pair: &[Tick]| width(&pair[0]).max(width(&pair[1])) + lettering.em <= pair[1].position - pair[0].position;
    let mut options = (1..).map(|multiple| ticks(window, axis, f64::from(multiple) * TICK_SPACING));
    options.find(|ticks| axis == Axis::Y || ticks.windows(2).all(has_room)).expect("a single tick has room")
}

/// At round numbers, at least `spacing` apart unless that is more than a third of the axis.
fn ticks(window: &Window, axis: Axis, spacing: f64) -> Vec<Tick> {
    let (axis, [left, right, bottom, top]) = (axis as usize, window.bounds);
    let (low, high) = [(left, right), (bottom, top)][axis];
    let least = (high - low) * spacing / window.size[axis].max(3.0 * TICK_SPACING);
    let exponent = least.log10().floor() as i32;
    let multiple = [1, 2, 5].into_iter().find(|&k| k as f64 * 10f64.powi(exponent) >= least).unwrap_or(10);
    let step = multiple as f64 * 10f64.powi(exponent);
    let tick = |k: i64| {
        let value: f64 = format!("{}e{exponent}", k * multiple).parse().expect("that is a number");
        let text = if exponent.abs() > 5 && k != 0 { format!("{value:e}") } else { value.to_string() };
        Tick { position: window.place([value; 2])[axis], text }
    };
    let all = ((low / step).ceil() as i64..=(high / step).floor() as i64).map(tick);
    all.filter(|tick| (8.0..window.size[axis] - 8.0).contains(&tick.position)).collect()
}
