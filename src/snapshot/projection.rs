//! The projection of one line of space, as a line drawing with its hidden arcs, nodes and cusps.

use glam::{DMat3, DVec3};

use super::content::{Content, Item};
use super::space::notes_on;
use super::stage::{FINENESS, Stage};
use crate::engine::SpaceCurveSource;
use crate::error::{Error, ErrorKind, Result};
use crate::export::colour::AXIS_GREY;
use crate::export::line_drawing::{LineDrawing, to_svg};
use crate::export::{Hex, check_tolerance};
use crate::input::parse_number;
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

/// A curve in the coordinates of its projection, and the camera that sees it so, with parallel rays.
pub struct SightLine {
    pub curve: SpaceCurveSource,
    camera: Camera,
}

impl SightLine {
    /// The direction is exact. The picture's own axes are rounded, which skews it by far less than a pixel.
    pub fn new(item: &Item, Stage { camera, .. }: &Stage) -> Result<Self> {
        let (given, turn) = (item.line.direction.as_deref(), camera.matrix());
        let direction: Vec<String> = match given {
            Some(text) => text.split([' ', ',', ';']).filter(|part| !part.is_empty()).map(String::from).collect(),
            None => turn.z_axis.to_array().map(|entry| format!("{entry:.3}")).into(),
        };
        let parts = direction.iter().map(|part| Ok(parse_number(part, "Each part of the direction")?.to_f64()));
        let back = <[f64; 3]>::try_from(parts.collect::<Result<Vec<_>>>()?)
            .ok()
            .and_then(|own| DVec3::from(own).try_normalize());
        let back =
            back.ok_or_else(|| Error::new(ErrorKind::Argument, "A direction is three numbers, not all zero."))?;
        let upright = if back.x == 0.0 && back.y == 0.0 { DVec3::Y } else { DVec3::Z };
        let right = if given.is_some() { upright } else { turn.y_axis }.cross(back).normalize_or_zero();
        let axes = DMat3::from_cols(right, back.cross(right), back);
        let basis =
            axes.to_cols_array().into_iter().take(6).map(|entry| format!("{entry:.4}")).chain(direction).collect();
        let extent = if camera.clip == Clip::Box { 1.8 } else { 1.08 };
        Ok(Self {
            curve: SpaceCurveSource { sources: vec![item.source.clone()], basis, rim: None },
            camera: Camera { rotation: axes.transpose().to_cols_array(), extent, distance: None, ..camera.clone() },
        })
    }
}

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
        let SightLine { curve, camera } = item.blame(SightLine::new(item, stage))?;
        let mut subjects = stage.subjects_of(item, job).await?;
        for other in stage.content.items.iter().filter(|other| !other.is_space_curve()) {
            subjects.extend(stage.subjects_of(other, job).await?);
        }
        let depth =
            cast(&subjects, &Shot { camera: camera.clone(), smooth: false, ..stage.shot(depth_size) }, job).await.depth;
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
    let curve = item.blame(stage.trace(&stage.curve_of(item)?, epsilon, Detail::Picture, job).await)?;
    notes.extend(notes_on(item, &curve).chain(projection.note(item)));
    Ok(to_svg(&projection.drawing(&curve, size, 1.0).shapes(), sides))
}

impl Stage<'_> {
    /// Only a contour depends on the direction of sight.
    pub fn curve_of(&self, item: &Item) -> Result<SpaceCurveSource> {
        match item.kind {
            LineKind::Contour => Ok(item.blame(SightLine::new(item, self))?.curve),
            _ => Ok(SpaceCurveSource { sources: vec![self.source_of(item)], ..SpaceCurveSource::default() }),
        }
    }
}
