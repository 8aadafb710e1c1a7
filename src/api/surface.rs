//! Pictures of surfaces.

use std::rc::Rc;

use super::Scope;
use crate::engine::Source;
use crate::error::{Error, ErrorKind};
use crate::export::colour::{PAPER, from_shares};
use crate::export::png::{Scenery, SpaceImage};
use crate::formula::Formula;
use crate::input::parse_space_bounds;
use crate::job::Job;
use crate::scene::{SurfaceScene, check_ranges, open_jsurf};
use crate::snapshot::NOTHING_IN_VIEW;
use crate::surface::{Camera, Clip, Layers, Light, Look, Shot, Subject};
use crate::{engine, plane};

/// It leaves room for a box's corners and its numbers.
const BOX_EXTENT: f64 = 1.9;

/// A surface or a blowup, with a camera, lights and colours. Its pictures are numerical, not exact.
pub struct Surface(SurfaceScene, Source);

impl Surface {
    /// Whether `text` is a well-formed equation with z, or a blowup.
    pub fn is_described_by(text: &str) -> bool {
        Scope::new().is_in_space(text)
    }

    /// Reads an equation in x, y and z, or `blowup(f, g)`, to be seen from above within the ball of radius 2.
    pub fn new(text: &str, parameters: &[(&str, &str)]) -> Result<Self, Error> {
        Self::in_scope(text, &Scope::new().parameters(parameters))
    }

    /// The same with definitions, or with other letters as axes.
    pub fn in_scope(text: &str, scope: &Scope) -> Result<Self, Error> {
        let source = scope.only_line(text)?;
        let camera = Camera::from_above(Job::run(async |job| source.solid(None, 2.0, job).await)?.reach);
        let (look, lights, background) = (Look::default(), Light::defaults(), [1.0; 3]);
        let (equation, parameters) = (text.to_owned(), source.parameters.clone());
        Ok(Self(
            SurfaceScene {
                equation,
                parameters,
                ranges: Default::default(),
                letters: Default::default(),
                look,
                camera,
                lights,
                background,
            },
            source,
        ))
    }

    /// Reads the text of one of SURFER's files. `parameters` replace the values that it holds.
    pub fn from_jsurf(text: &str, parameters: &[(&str, &str)]) -> Result<Self, Error> {
        let scene = Job::run(async |job| open_jsurf(text, job).await)?;
        let stored = Vec::from_iter(scene.parameters.iter().map(|(name, value)| (&name[..], &value[..])));
        let given = Vec::from_iter(parameters.iter().map(|&(name, value)| (scene.letter_for(name), value)));
        let source = Scope::new().parameters(&stored).parameters(&given).source(&scene.equation);
        Ok(Self(scene, source))
    }

    /// Shows the ball of that radius about the origin.
    pub fn with_radius(mut self, radius: f64) -> Self {
        self.0.camera.radius = radius;
        self.1.bounds = None;
        self
    }

    /// Shows a numbered box, which is drawn as a cube. `bounds` are xmin, xmax, ymin and so on.
    /// Without zmin and zmax, those are fitted.
    pub fn with_box(self, bounds: &[&str]) -> Result<Self, Error> {
        if self.is_blowup() {
            return Err(Error::new(ErrorKind::Unsupported, "A blowup is shown in a ball, and takes no box."));
        }
        let ranges = match super::ranges_of(bounds)?[..] {
            [x, y, z] => [x, y, z],
            ref base => {
                let source = [Source { bounds: None, ..self.1.clone() }];
                [base[0], base[1], Job::run(async |job| engine::fit_height(&source, [base[0], base[1]], job).await)]
            }
        };
        self.in_box(ranges)
    }

    /// Keeps its ball if that suits it, and otherwise takes a ball or a numbered box that does.
    /// A plot call of another program gets its own ranges.
    pub fn fitted(self) -> Result<Self, Error> {
        if self.is_blowup() {
            return Ok(self);
        }
        if let bounds @ [_, ..] = &super::box_in(&self.0.equation)[..] {
            return self.with_box(&Vec::from_iter(bounds.iter().map(String::as_str)));
        }
        let source = [Source { bounds: None, ..self.1.clone() }];
        let fit = Job::run(async |job| engine::fit(&source, job).await);
        if fit.radii.is_some_and(|[least, most]| (least..=most).contains(&self.0.camera.radius)) {
            Ok(self)
        } else if fit.prefers_ball {
            Ok(self.with_radius(fit.radius))
        } else {
            self.in_box(fit.bounds)
        }
    }

    fn in_box(mut self, ranges: [[f64; 2]; 3]) -> Result<Self, Error> {
        check_ranges(&ranges)?;
        self.1.bounds = Some(std::array::from_fn(|k| format!("{:e}", ranges[k / 2][k % 2])));
        Ok(self)
    }

    fn is_blowup(&self) -> bool {
        self.1.read().is_ok_and(|line| matches!(line.formula, Formula::Blowup(_)))
    }

    /// A PNG file of that size. Every pixel that the surface meets shows it.
    pub fn to_png(&self, width: usize, height: usize) -> Result<Vec<u8>, Error> {
        self.to_png_with_notes(width, height).map(|(png, _)| png)
    }

    /// The same, with a sentence on each way in which the picture falls short.
    pub fn to_png_with_notes(&self, width: usize, height: usize) -> Result<(Vec<u8>, Vec<String>), Error> {
        let SurfaceScene { look, camera, lights, background, .. } = &self.0;
        let scenery = self.scenery()?;
        let camera = if scenery.is_some() {
            &Camera { extent: BOX_EXTENT, clip: Clip::Box, ..Camera::from_above(1.0) }
        } else {
            camera
        };
        plane::check_size(width, height).and_then(|()| camera.check())?;
        let shot = Shot {
            camera: camera.clone(),
            lights: lights.clone(),
            size: [width, height],
            rows: [0, height],
            smooth: true,
        };
        let layers = Job::run(async |job| {
            let subject = Subject { solid: Rc::new(self.1.solid(None, camera.radius, job).await?), look: look.clone() };
            Ok::<_, Error>(Layers::cast(&[subject], &[], &shot, job).await)
        })?;
        let mut notes =
            Vec::from_iter(layers.is_empty().then(|| NOTHING_IN_VIEW.to_owned()).into_iter().chain(layers.notes()));
        let background = if scenery.is_some() { PAPER } else { from_shares((*background).into()) };
        Ok((SpaceImage::new(camera, &layers, scenery.as_ref(), background).finish(&mut notes).to_png(), notes))
    }

    /// Only a box has any.
    fn scenery(&self) -> Result<Option<Scenery>, Error> {
        let Some(bounds) = &self.1.bounds else { return Ok(None) };
        let ranges = Some(parse_space_bounds(bounds)?.map(|range| range.map(|end| end.to_f64())));
        Ok(Some(Scenery { ranges, has_grid: true, names: self.1.read()?.axes, ..Scenery::default() }))
    }
}
