//! Surfaces and toroidal blowups, by ray casting.
//!
//! These pictures are numerical: each pixel shows the nearest root on its ray, as far as floating point can tell. A
//! formula is not multiplied out. It becomes a program, whose bounds along the ray decide where no root can be, so
//! thin or close sheets are not stepped over.

mod beam;
pub mod blowup;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod blowup_equation;
mod camera;
mod cpu;
mod disc;
mod implicit;
mod layers;
mod mesh;
mod near_power;
pub mod shading;
mod sheet;
mod solid;
#[cfg(test)]
pub mod tests;

pub use beam::thin_parts;
pub use camera::{Camera, Clip};
pub use cpu::cast;
pub use disc::disc;
pub use layers::Layers;
pub use mesh::Mesh;
pub use shading::{Light, Look};
pub use sheet::{Kind, Sheet};
pub use solid::{Disc, Solid};

use std::rc::Rc;

use glam::DVec3;

use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Comparison, Condition, Formula, Parameters};
use crate::job::Job;

/// Makes a formula ready for casting. `radius` is the camera's. Of a system, the equation with the index `part` is taken.
pub async fn solid(
    formula: &Formula,
    part: Option<usize>,
    parameters: &Parameters,
    radius: f64,
    job: &Job,
) -> Result<Solid> {
    let Formula::Family(members) = formula else { return member(formula, part, parameters, radius, job).await };
    let mut union = Solid::empty(radius);
    for formula in members {
        let own = member(formula, part, parameters, radius, job).await?;
        if own.disc.is_some() {
            return Err(Error::at(ErrorKind::Unsupported, formula.span(), "A blowup takes no list and no ±."));
        }
        union.sheets.extend(own.sheets);
        union.fields.extend(own.fields);
        union.meshes.extend(own.meshes);
    }
    Ok(union)
}

async fn member(
    formula: &Formula,
    part: Option<usize>,
    parameters: &Parameters,
    radius: f64,
    job: &Job,
) -> Result<Solid> {
    let refuse = |message| Err(Error::at(ErrorKind::Unsupported, formula.span(), message));
    let equation = match formula {
        Formula::Blowup(arguments) => return blowup::solid(arguments, parameters, job).await,
        Formula::Parametric(_) => {
            let meshes = vec![Mesh::of(formula, parameters, radius, job).await?];
            return Ok(Solid { meshes, ..Solid::empty(radius) });
        }
        Formula::Polar(_) => return refuse("Polar lines are for the plane only. Write (r cos t, r sin t, 0)."),
        Formula::Family(_) => unreachable!("no member of a family is one"),
        Formula::Condition(condition) | Formula::Inside(condition) => {
            return implicit::solid(condition, parameters, radius, job).await;
        }
        Formula::Equation(equation) | Formula::Contour(equation) => equation,
        Formula::System(equations) => match part.and_then(|part| equations.get(part)) {
            Some(equation) => equation,
            None => return refuse("Equations joined by “and” are a curve, not a surface."),
        },
    };
    implicit::solid(&Condition::Relation(equation.clone(), Comparison::Equal), parameters, radius, job).await
}

/// What is to be drawn, apart from the surfaces.
#[derive(Clone)]
pub struct Shot {
    pub camera: Camera,
    pub lights: Vec<Light>,
    /// Of the whole picture.
    pub size: [usize; 2],
    /// The first row to draw, and the one after the last.
    pub rows: [usize; 2],
    /// Whether to cast several rays a pixel.
    pub smooth: bool,
}

pub struct Subject {
    pub solid: Rc<Solid>,
    pub look: Look,
}

/// Some rows of a picture.
#[derive(Default)]
pub struct Band {
    /// Transparent where nothing is hit. Colours are not multiplied by alpha.
    pub rgba: Vec<[u8; 4]>,
    /// The view z of the first hit through each pixel's centre, or NaN.
    pub depth: Vec<f32>,
    /// The number of pixels whose search was given up, so that they may miss something.
    pub undecided: usize,
}

/// Where the rays of a smooth pixel pass, from its centre. No two share a row or column.
pub const SAMPLES: [[f64; 2]; 9] = {
    let (mut samples, mut k) = ([[0.0; 2]; 9], 0);
    while k < 9 {
        samples[k] = [((k + 4) % 9) as f64 / 9.0 - 4.0 / 9.0, ((4 * k + 4) % 9) as f64 / 9.0 - 4.0 / 9.0];
        k += 1;
    }
    samples
};

impl Shot {
    /// Each light's direction, of length one, and its colour.
    pub fn lights_in_surface_coordinates(&self) -> Vec<[DVec3; 2]> {
        let turn = |direction: [f64; 3]| self.camera.matrix() * DVec3::from(direction).normalize_or(DVec3::Z);
        self.lights.iter().map(|light| [turn(light.direction), light.colour.into()]).collect()
    }
}
