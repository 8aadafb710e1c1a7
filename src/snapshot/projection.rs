//! The projection of one line of space, as a line drawing with its hidden arcs, nodes and cusps.

use super::content::{Content, Item};
use super::sight_line::SightLine;
use super::stage::{FINENESS, Stage};
use crate::engine::SpaceCurveSource;
use crate::error::Result;
use crate::export::colour::AXIS_GREY;
use crate::export::line_drawing::{LineDrawing, to_svg};
use crate::export::{Hex, check_tolerance};
use crate::input::reading::LineKind;
use crate::job::Job;
use crate::scene::document::SpaceView;
use crate::space::hidden_lines::{Occluders, Viewer};
use crate::space::{Detail, Drawing, ProjectionScope, Singularities};
use crate::surface::{Camera, Clip, Shot, cast};

/// Where arcs go out of sight in a figure is found on a picture with this many pixels on its shorter side.
const DEPTH_SIDE: f64 = 1200.0;
const LONGEST_DEPTH_SIDE: f64 = 8192.0;
/// Of the radius: just inside the ball, whose own wall would clip it.
const RIM: f64 = 0.998;

pub struct Projection {
    camera: Camera,
    colour: Hex,
    /// Of the surfaces that may hide arcs.
    depth: Vec<f32>,
    depth_size: [usize; 2],
    /// Where a contour's own surface is cut off.
    rim: Option<Drawing>,
    pub singularities: Singularities,
}

impl Projection {
    /// `precision` is that of the arcs, as a share of the picture's shorter side.
    pub async fn new(
        stage: &Stage<'_>,
        item: &Item<'_>,
        depth_size: [usize; 2],
        precision: f64,
        job: &Job,
    ) -> Result<Self> {
        let SightLine { curve, camera } = SightLine::new(item, &stage.camera)?;
        let mut subjects = stage.subjects_of(item, job).await?;
        for other in stage.content.items.iter().filter(|other| !other.is_space_curve()) {
            subjects.extend(stage.subjects_of(other, job).await?);
        }
        let shot = Shot { camera: camera.clone(), smooth: false, ..stage.shot(depth_size) };
        let depth = cast(&subjects, &shot, job).await.depth;
        let reach = camera.radius * if camera.clip == Clip::Box { 1.75 } else { 1.0 };
        let scope = ProjectionScope {
            view: Some([-reach, reach, -reach, reach]),
            heights: Some([-reach, reach]),
            epsilon: Some(reach * (2.0 * precision).max(1e-7)),
        };
        let singularities = item.blame(curve.singularities(&scope, job).await)?;
        let mut rim = None;
        if item.kind == LineKind::Contour && camera.clip == Clip::Ball {
            let edge = SpaceCurveSource { rim: Some(format!("{:e}", RIM * camera.radius)), ..curve };
            rim = Some(item.blame(stage.trace(&edge, camera.radius * FINENESS, Detail::Picture, job).await)?);
        }
        Ok(Self { camera, colour: Hex(item.colour), depth, depth_size, rim, singularities })
    }

    pub fn drawing<'a>(&'a self, curve: &'a Drawing, size: [usize; 2], density: f64) -> LineDrawing<'a> {
        let occluders = Occluders { size: self.depth_size, opaque: Some(&self.depth), translucent: None };
        LineDrawing {
            viewer: Viewer::new(&self.camera, size.map(|side| side as f64), occluders),
            curve: Some(curve),
            rim: self.rim.as_ref(),
            singularities: Some(&self.singularities),
            curve_colour: self.colour,
            mark_colour: Hex(AXIS_GREY),
            density,
        }
    }

    pub fn note(&self, item: &Item) -> Option<String> {
        (!self.singularities.certified).then(|| item.remark("Nodes and cusps could not be decided in the amber boxes."))
    }
}

/// The scene has a line that is projected. `tolerance` is in pixels.
pub async fn svg(
    space: &SpaceView,
    content: &Content<'_>,
    size: [usize; 2],
    tolerance: f64,
    notes: &mut Vec<String>,
    job: &Job,
) -> Result<String> {
    check_tolerance(tolerance)?;
    let (stage, item) = (Stage::new(space, content, job).await?, content.projected().expect("the caller has checked"));
    let sides = size.map(|side| side as f64);
    let (shorter, longer) = (sides[0].min(sides[1]), sides[0].max(sides[1]));
    let scale = (DEPTH_SIDE / shorter).min(LONGEST_DEPTH_SIDE / longer);
    let depth_size = sides.map(|side| ((side * scale) as usize).max(1));
    let projection = Projection::new(&stage, item, depth_size, tolerance / shorter, job).await?;
    let epsilon = 2.0 * stage.camera.radius * tolerance / shorter;
    let curve = stage.curve_of(item, epsilon, notes, job).await?;
    notes.extend(projection.note(item));
    Ok(to_svg(&projection.drawing(&curve, size, 1.0).shapes(), sides))
}
