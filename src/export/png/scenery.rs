//! What stands around the lines of space: plain axes, or a numbered box with lines on its far walls.

use glam::{DVec2, DVec3};

use crate::algebra::Axis;
use crate::export::clearance::Clearance;
use crate::export::colour::{AXIS_GREY, Colour, GRID_GREY};
use crate::export::figure::{Bounds, Window};
use crate::export::svg::LETTERING;
use crate::export::text::{Anchor, Face, Label};
use crate::export::ticks::{END_GAP, Tick, spaced_ticks};
use crate::space::hidden_lines::{Viewer, Visibility};
use crate::surface::{Camera, Clip};

const EDGE_GREY: Colour = [156, 163, 175];
/// Of a plain axis, and to its name, in units of the radius.
const AXIS_LENGTH: f64 = 1.04;
const NAME_DISTANCE: f64 = 1.09;
/// In CSS pixels. An edge gets the ticks of one whose length is within these, which are at least two.
const EDGE_LENGTHS: [f64; 2] = [320.0, 12_000.0];
/// An edge that looks shorter points at the eye, and gets no numbers.
const SHORTEST_EDGE: f64 = 24.0;
/// From an edge to its numbers, and from those to its name.
const GAP: f64 = 6.0;
/// Keeps what lies on a wall within the box.
const WALL: f64 = 1.0 + 1e-6;

/// The box is drawn as the camera's cube.
#[derive(Default)]
pub struct Scenery {
    /// Of x, y and z in the box. Without them the axes have no numbers.
    pub ranges: Option<[[f64; 2]; 3]>,
    pub has_grid: bool,
    /// Whether the axes themselves show within a box.
    pub has_inner_axes: bool,
    pub pi_ticks: [bool; 3],
    /// Empty for x, y and z.
    pub names: Vec<String>,
}

/// A line along an axis, by one of its points in the cube from -1 to 1.
#[derive(Clone, Copy)]
struct Rail {
    axis: usize,
    through: DVec3,
}

impl Rail {
    fn at(mut self, place: f64) -> DVec3 {
        self.through[self.axis] = place;
        self.through
    }
}

/// Thin lines in one colour.
pub struct Wires {
    pub paths: Vec<Vec<[f64; 3]>>,
    pub colour: Colour,
    /// Whether all else lies before them.
    pub are_farthest: bool,
}

/// The scenery as one camera sees it.
pub struct Setting<'a> {
    pub scenery: &'a Scenery,
    pub camera: &'a Camera,
    /// It does not clip, and gives CSS pixels.
    pub viewer: Viewer<'a>,
    pub size: [f64; 2],
}

fn others_of(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

impl Setting<'_> {
    pub fn wires(&self) -> Vec<Wires> {
        let wires = |rails: &dyn Fn(usize) -> Vec<Rail>, reach: f64, colour, are_farthest| {
            let path = |rail: Rail| [-reach, reach].map(|end| (rail.at(end) * self.camera.radius).into()).into();
            Wires { paths: (0..3).flat_map(rails).map(path).collect(), colour, are_farthest }
        };
        let is_box = self.camera.clip == Clip::Box;
        let mut all = Vec::new();
        if self.scenery.ranges.is_none() {
            all.push(wires(&|axis| vec![Rail { axis, through: DVec3::ZERO }], AXIS_LENGTH, AXIS_GREY, false));
            all.extend(is_box.then(|| wires(&|axis| self.edges(axis, &[0, 1, 2]), 1.0, GRID_GREY, false)));
            return all;
        }
        all.extend((is_box && self.scenery.has_grid).then(|| wires(&|axis| self.grid(axis), 1.0, GRID_GREY, true)));
        all.extend(is_box.then(|| wires(&|axis| self.edges(axis, &[1, 2]), 1.0, EDGE_GREY, true)));
        if self.scenery.has_inner_axes {
            all.push(wires(&|axis| Vec::from_iter(self.inner_axis(axis)), 1.0, AXIS_GREY, false));
        }
        all
    }

    /// The numbers and the names of the axes.
    pub fn labels(&self) -> Vec<Label> {
        let (mut labels, mut clearance) = (Vec::new(), Clearance::new(self.size));
        for axis in 0..3 {
            let name = self.scenery.names.get(axis).map_or(["x", "y", "z"][axis], String::as_str);
            let wanted = match self.scenery.ranges {
                Some(_) => self.numbered(axis, name),
                None => {
                    let (at, is_hidden) = self.locate(DVec3::AXES[axis] * NAME_DISTANCE);
                    Vec::from_iter((!is_hidden).then(|| beside(name, Face::Variable, at, DVec2::ZERO)))
                }
            };
            let has_room = |label: &Label| {
                let Bounds { from, to } = LETTERING.bounds(label);
                // Two numbers side by side would be read as one.
                let spaced = Bounds { from: [from[0] - GAP / 2.0, from[1]], to: [to[0] + GAP / 2.0, to[1]] };
                Bounds { from, to }.is_within(self.size) && clearance.claim(spaced)
            };
            labels.extend(wanted.into_iter().filter(has_room));
        }
        labels
    }

    /// Where a point of the cube is seen, and whether a surface hides it.
    fn locate(&self, point: DVec3) -> (DVec2, bool) {
        let seen = self.viewer.locate((point * self.camera.radius).into()).expect("nothing is clipped");
        (DVec2::from_slice(&seen.position), seen.visibility == Visibility::Hidden)
    }

    /// Whether the face at that end of an axis is seen from within.
    fn is_behind(&self, axis: usize, end: f64) -> bool {
        let towards = end * self.camera.matrix().z_axis[axis];
        self.camera.distance.map_or(towards < 0.0 || towards == 0.0 && end < 0.0, |distance| towards * distance < 1.0)
    }

    /// The edges along an axis at which one of those counts of faces is behind. With one face, they are on the outline.
    fn edges(&self, axis: usize, counts: &[usize]) -> Vec<Rail> {
        let [a, b] = others_of(axis);
        let corners = [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]].into_iter();
        let count = |[u, v]: [f64; 2]| usize::from(self.is_behind(a, u)) + usize::from(self.is_behind(b, v));
        let rail = |[u, v]: [f64; 2]| Rail { axis, through: DVec3::AXES[a] * u + DVec3::AXES[b] * v };
        corners.filter(|&corner| counts.contains(&count(corner))).map(rail).collect()
    }

    /// The axis itself, if it passes through the box.
    fn inner_axis(&self, axis: usize) -> Option<Rail> {
        let through = DVec3::from(self.scenery.ranges?.map(|[low, high]| (low + high) / (low - high)));
        others_of(axis).iter().all(|&other| through[other].abs() < WALL).then_some(Rail { axis, through })
    }

    /// The lines on the far walls that mark the ticks of that axis.
    fn grid(&self, marked: usize) -> Vec<Rail> {
        let ([a, b], mut rails) = (others_of(marked), Vec::new());
        for tick in self.ticks(marked) {
            for (wall, axis, end) in [(a, b, -1.0), (a, b, 1.0), (b, a, -1.0), (b, a, 1.0)] {
                let through = DVec3::AXES[marked] * tick.position + DVec3::AXES[wall] * end;
                rails.extend(self.is_behind(wall, end).then_some(Rail { axis, through }));
            }
        }
        rails
    }

    /// Their positions run from -1 to 1.
    fn ticks(&self, axis: usize) -> Vec<Tick> {
        let Some([low, high]) = self.scenery.ranges.map(|ranges| ranges[axis]) else { return Vec::new() };
        let length = (self.size[0].min(self.size[1]) / self.camera.extent).clamp(EDGE_LENGTHS[0], EDGE_LENGTHS[1]);
        // The window is wider than the edge, whose ends may then have ticks.
        let margin = END_GAP + 1.0;
        let spare = (high - low) * margin / length;
        let window = Window { bounds: [low - spare, high + spare, 0.0, 1.0], size: [length + 2.0 * margin; 2] };
        let ticks = spaced_ticks(&window, Axis::X, self.scenery.pi_ticks[axis], LETTERING).into_iter();
        let placed = ticks.map(|tick| Tick { position: 2.0 * (tick.position - margin) / length - 1.0, ..tick });
        placed.filter(|tick| tick.position.abs() < WALL).collect()
    }

    fn is_in_sight(&self, at: DVec2, margin: f64) -> bool {
        at.cmpge(DVec2::splat(margin)).all() && at.cmple(DVec2::from(self.size) - margin).all()
    }

    /// The lower edge of the outline, or for z the left one.
    fn outer_edge(&self, axis: usize) -> Option<Rail> {
        let outward = if axis == 2 { DVec2::NEG_X } else { DVec2::new(-0.01, 1.0) };
        let rank = |rail: &Rail| self.locate(rail.at(0.0)).0.dot(outward);
        self.edges(axis, &[1]).into_iter().max_by(|a, b| rank(a).total_cmp(&rank(b)))
    }

    /// The name and the numbers, beside an edge. Where magnifying takes that out of sight, the axis itself has them.
    fn numbered(&self, axis: usize, name: &str) -> Vec<Label> {
        let outer = self.outer_edge(axis);
        let shows = |edge: &Rail| self.camera.clip == Clip::Box && self.is_in_sight(self.locate(edge.at(0.0)).0, 0.0);
        let edge = outer.filter(shows);
        let Some(rail) = edge.or_else(|| self.inner_axis(axis)).or(outer) else { return Vec::new() };
        let [from, middle, to] = [-1.0, 0.0, 1.0].map(|place| self.locate(rail.at(place)).0);
        if from.distance(to) < SHORTEST_EDGE {
            return Vec::new();
        }
        let outward = if edge.is_some() { middle - DVec2::from(self.size) / 2.0 } else { DVec2::new(-0.6, 0.4) };
        let across = (to - from).normalize().perp();
        let normal = across * across.dot(outward).signum();
        let number = |tick: &Tick| {
            let (at, is_hidden) = self.locate(rail.at(tick.position));
            (edge.is_some() || !is_hidden).then(|| beside(&tick.text, Face::Number, at + normal * GAP, normal))
        };
        let numbers = Vec::from_iter(self.ticks(axis).iter().filter_map(number));
        let widest = numbers.iter().map(|label| LETTERING.width(&label.text, Face::Number)).fold(0.0, f64::max);
        let beyond = DVec2::new(widest, LETTERING.em).dot(normal.abs()) + 2.0 * GAP;
        let title = if edge.is_some() {
            Some(beside(name, Face::Variable, middle + normal * beyond, normal))
        } else {
            let places = self.ticks(axis).into_iter().map(|tick| self.locate(rail.at(tick.position)).0);
            let last = places.rev().find(|&at| self.is_in_sight(at, SHORTEST_EDGE));
            last.map(|at| beside(name, Face::Variable, at - normal * GAP, -normal))
        };
        title.into_iter().chain(numbers).collect()
    }
}

/// Text that starts at a point and lies in that direction from it.
fn beside(text: &str, face: Face, at: DVec2, direction: DVec2) -> Label {
    let half = DVec2::new(LETTERING.width(text, face), LETTERING.em) / 2.0;
    let position = (at + direction * half.dot(direction.abs())).into();
    Label { text: text.to_owned(), face, anchor: Anchor::Middle, position }
}
