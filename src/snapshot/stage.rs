//! The lines of space as they are cast and traced: in a ball or a cube about the origin, and in their materials.
//!
//! For any other box, each formula is moved to the cube from -1 to 1.

use std::rc::Rc;

use glam::DVec3;

use super::content::{Content, Item};
use super::fit::fitted;
use super::sight_line::SightLine;
use crate::engine::{Source, SpaceCurveSource};
use crate::error::Result;
use crate::export::colour::{Colour, PAPER, mixed, to_shares};
use crate::export::png::Scenery;
use crate::input::reading::{LineKind, SpaceObject};
use crate::job::Job;
use crate::scene::document::SpaceView;
use crate::space::{Detail, Drawing, Wishes};
use crate::surface::shading::Material;
use crate::surface::{Camera, Light, Look, Shot, Subject};

/// Epsilon as a share of the radius: about a pixel of a usual picture.
pub const FINENESS: f64 = 1.0 / 300.0;
/// Doubles allow no finer curves.
const MOST_MAGNIFICATION: f64 = 65_536.0;
/// Makes the back of a surface differ from its front in lightness, and not only in hue.
const GOLD: DVec3 = DVec3::new(1.0, 0.78, 0.25);

pub struct Stage<'a> {
    pub content: &'a Content<'a>,
    pub space: SpaceView,
    pub camera: Camera,
    /// The true ones of the cube, if it is numbered.
    ranges: Option<[[f64; 2]; 3]>,
    is_moved: bool,
}

/// Its front and its back.
fn materials_of(colour: Colour) -> [Material; 2] {
    let front = to_shares(colour).lerp(DVec3::ONE, 0.12);
    let material = |colour: DVec3| Material {
        colour: colour.into(),
        ambient: 0.38,
        diffuse: 0.8,
        specular: 0.45,
        shininess: 40.0,
    };
    [front, front.lerp(GOLD, 0.88)].map(material)
}

impl<'a> Stage<'a> {
    pub async fn new(given: &SpaceView, content: &'a Content<'a>, job: &Job) -> Result<Self> {
        let space = fitted(given, content, job).await;
        let ranges = space.ranges().filter(|_| content.takes_bounds());
        let is_moved = ranges.is_some_and(|ranges| ranges != [[-ranges[0][1], ranges[0][1]]; 3]);
        let radius = if is_moved { 1.0 } else { ranges.map_or(space.radius, |ranges| ranges[0][1]) };
        let camera = Camera { radius, ..space.camera() };
        camera.check().map(|()| Self { content, space, camera, ranges, is_moved })
    }

    fn source_of(&self, item: &Item) -> Source {
        let bounds = self.space.bounds.filter(|_| self.is_moved).map(|bounds| bounds.map(|end| format!("{end:e}")));
        Source { bounds, ..item.source.clone() }
    }

    /// From the true coordinates.
    pub fn place(&self, point: [f64; 3]) -> [f64; 3] {
        let Some(ranges) = self.ranges.filter(|_| self.is_moved) else { return point };
        [0, 1, 2]
            .map(|axis| (2.0 * point[axis] - ranges[axis][0] - ranges[axis][1]) / (ranges[axis][1] - ranges[axis][0]))
    }

    pub fn scenery(&self) -> Option<Scenery> {
        self.space.axes.then(|| Scenery {
            ranges: self.ranges,
            has_grid: self.space.grid == Some(true),
            has_inner_axes: true,
            pi_ticks: self.space.pi_ticks,
            names: self.content.axis_names(),
        })
    }

    pub fn shot(&self, size: [usize; 2]) -> Shot {
        let lights = self.space.lights.clone().unwrap_or_else(Light::defaults);
        Shot { camera: self.camera.clone(), lights, size, rows: [0, size[1]], smooth: true }
    }

    fn look_of(&self, item: &Item) -> Look {
        let [front, back] = materials_of(item.colour);
        let has_sides = matches!(item.reading.object, None | Some(SpaceObject::Patch));
        let back = if item.kind == LineKind::Blowup {
            back
        } else if !has_sides || self.space.colour_by_line && self.content.items.len() > 1 {
            front.clone()
        } else if self.space.colour_by_line && self.ranges.is_some() {
            // A graph is often seen from below, where gold would not be known for its line's and little light comes.
            let colour = DVec3::from(front.colour).lerp(DVec3::ONE, 0.35).into();
            Material { colour, ambient: 0.68, diffuse: 0.5, ..front }
        } else {
            back
        };
        Look { materials: item.line.materials.clone().unwrap_or([front, back]), texture: item.line.texture }
    }

    /// The surfaces that a line shows. Those of a curve are meant to be translucent.
    pub async fn subjects_of(&self, item: &Item<'_>, job: &Job) -> Result<Vec<Subject>> {
        let pale = materials_of(mixed(item.colour, PAPER, 0.25));
        let veil = |part: usize| Look { materials: [0; 2].map(|_| pale[part].clone()), ..Look::default() };
        let parts = match item.kind {
            LineKind::Contour => vec![(None, veil(0))],
            LineKind::SpaceCurve if item.line.surfaces => vec![(Some(0), veil(0)), (Some(1), veil(1))],
            LineKind::SpaceCurve | LineKind::ProjectedCurve => Vec::new(),
            _ => vec![(None, self.look_of(item))],
        };
        let mut subjects = Vec::new();
        for (part, look) in parts {
            let solid = item.blame(self.source_of(item).solid(part, self.camera.radius, job).await)?;
            subjects.push(Subject { solid: Rc::new(solid), look });
        }
        Ok(subjects)
    }

    /// For a picture of that density.
    pub fn epsilon(&self, density: f64) -> f64 {
        self.camera.radius * FINENESS / (density * self.space.magnification()).clamp(1.0, MOST_MAGNIFICATION)
    }

    /// That of a line. Adds to `notes` each way in which it falls short.
    pub async fn curve_of(&self, item: &Item<'_>, epsilon: f64, notes: &mut Vec<String>, job: &Job) -> Result<Drawing> {
        let curve = match item.kind {
            LineKind::Contour => SightLine::new(item, &self.camera)?.curve,
            _ => SpaceCurveSource { sources: vec![self.source_of(item)], ..SpaceCurveSource::default() },
        };
        let detail = if item.line.colouring.is_some() { Detail::Graph } else { Detail::Picture };
        let drawing = item.blame(self.trace(&curve, epsilon, detail, job).await)?;
        let sentences = [
            (drawing.common_factor.is_some(), "Its equations share a surface, which is left out."),
            (!drawing.unproved.is_empty(), "Amber points may be near misses."),
            (!drawing.exact, "A constant was rounded, so the curve is approximate."),
        ];
        notes.extend(sentences.into_iter().filter(|&(applies, _)| applies).map(|(_, sentence)| item.remark(sentence)));
        Ok(drawing)
    }

    /// In the cube that holds the view.
    pub async fn trace(&self, curve: &SpaceCurveSource, epsilon: f64, detail: Detail, job: &Job) -> Result<Drawing> {
        let ends = [-1.0, 1.0].repeat(3).into_iter().map(|side| format!("{:e}", side * self.camera.radius));
        curve.draw(&Vec::from_iter(ends), &format!("{epsilon:e}"), &Wishes { detail, ..Wishes::default() }, job).await
    }
}
