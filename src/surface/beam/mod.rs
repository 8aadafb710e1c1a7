//! The parts of a surface that rays miss, found by testing each pixel's whole beam.
//!
//! Take a connected piece of the surface within a beam. If it has no fold, edge or singular point there, it covers the
//! pixel, and the ray through the centre hits it. So only those places need be sought, and they are curves. Cells of the
//! view are halved from front to back, and a cell is dropped if it lies behind what its pixels show, if it is empty, or
//! if a single function bounds the set there and is monotone along the rays. Taylor models prove the last two.
//!
//! A cube of one pixel that remains is subdivided until a change of sign proves it met, or all of it is excluded. A set
//! without thickness has no change of sign, and counts as met where a cell of 2^-20 pixels cannot be excluded. The work
//! on a cube is bounded, and what it leaves is undecided.

mod analytic;
mod body;
mod cell;
mod model;
mod polynomial;
mod quadratic;
mod search;
mod sight;
#[cfg(test)]
mod tests;
mod triangles;
mod verdict;

use std::collections::{BTreeMap, BTreeSet};

use glam::{DVec3, DVec4};

use self::body::Body;
use self::cell::{Cell, Lens};
use self::search::{Search, TILE};
use self::sight::{Find, MARGIN, Sight};
use super::shading::{Material, over, paint_blowup, shade, to_bytes};
use super::sheet::Sampler;
use super::{Band, SAMPLES, Shot, Subject, cast};
use crate::job::{Job, Stage};

/// In a smooth picture, an outline that all of a pixel's rays may have missed is worth one of them.
const FAINT: u8 = (255 / SAMPLES.len()) as u8;
/// A single pixel is easily overlooked, so in a smooth picture those about a speck get this much of its colour.
const HALO: u8 = 128;
const CELLS_PER_PAUSE: usize = 16;

/// What is to be laid over a pixel.
#[derive(Clone, Copy)]
pub struct Paint {
    /// Not multiplied by alpha.
    pub rgba: [u8; 4],
    /// The view z.
    pub depth: f32,
    /// Where the pixel's ray has that depth, in units of the radius.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub point: DVec3,
}

/// What the beams of some rows add to their rays.
#[derive(Default)]
pub struct ThinParts {
    /// By index in the whole picture.
    pub pixels: BTreeMap<usize, Paint>,
    /// How many pixels the surface is proved neither to meet nor to miss. They are painted, except about a pole.
    pub undecided: usize,
}

/// For the rows of `shot`. The camera must have been checked.
pub async fn thin_parts(subjects: &[Subject], shot: &Shot, job: &Job) -> ThinParts {
    let ([width, height], [first, end]) = (shot.size, shot.rows);
    let rows = first.saturating_sub(MARGIN)..(end + MARGIN).min(height);
    let around = Shot { rows: [rows.start, rows.end], smooth: false, ..shot.clone() };
    let pixel_length = shot.camera.pitch(shot.size) * shot.camera.radius;
    let (mut rays, mut nearest) = (Vec::new(), vec![f64::NEG_INFINITY; width * rows.len()]);
    for subject in subjects {
        let band = cast(std::slice::from_ref(subject), &around, job).await;
        let in_pixels = |&depth: &f32| (f64::from(depth) / pixel_length).max(f64::NEG_INFINITY);
        let depths = Vec::from_iter(band.depth.iter().map(in_pixels));
        nearest.iter_mut().zip(&depths).for_each(|(nearest, &depth)| *nearest = nearest.max(depth));
        rays.push((band, depths));
    }

    let lights = shot.lights_in_surface_coordinates();
    let (mut parts, mut undecided) = (ThinParts::default(), BTreeSet::new());
    for (subject, (band, depths)) in subjects.iter().zip(&rays) {
        let lens = Lens::new(shot, subject.solid.reach);
        let mut sight = Sight::new(width, rows.clone(), band, depths, &nearest);
        search(subject, shot, &lens, &mut sight, job).await;
        let mut paint = |index: usize, depth: f64, [red, green, blue, _]: [u8; 4], alpha: u8| {
            let index = index + rows.start * width;
            if (first..end).contains(&(index / width)) {
                let centre = DVec3::new((index % width) as f64 + 0.5, (index / width) as f64 + 0.5, depth);
                let point = lens.point(centre) * (subject.solid.reach / shot.camera.radius);
                let rgba = [red, green, blue, alpha];
                parts.add(index, Paint { rgba, depth: (depth * pixel_length) as f32, point });
            }
        };
        let rim = if shot.smooth { FAINT } else { u8::MAX };
        for (index, pixel) in sight.finish() {
            undecided.extend(pixel.is_undecided.then_some(index));
            pixel.outline.into_iter().for_each(|(depth, colour)| paint(index, depth, colour, rim));
            let Some(find) = pixel.thin else { continue };
            let (depth, colour) = (find.position.z, colour(subject, &find, &lens, &lights));
            paint(index, depth, colour, if pixel.is_tip { rim } else { u8::MAX });
            if shot.smooth {
                sight.halo(index, &find).into_iter().for_each(|index| paint(index, depth, colour, HALO));
            }
        }
    }
    let given_up: usize = rays.iter().map(|(band, _)| band.undecided).sum();
    ThinParts { undecided: undecided.len() + given_up, ..parts }
}

async fn search(Subject { solid, .. }: &Subject, shot: &Shot, lens: &Lens, sight: &mut Sight<'_>, job: &Job) {
    let ([width, _], [first, end], [far, near]) = (shot.size, shot.rows, lens.depths());
    for mut body in Body::all_of(solid, shot.camera.clip, *lens) {
        let mut search = Search::new(&mut body, width * (end - first));
        for top in (first..end).step_by(TILE) {
            job.progress(Stage::Certifying, top - first, end - first).await;
            for left in (0..width).step_by(TILE) {
                let low = DVec3::new(left as f64, top as f64, far);
                let high = DVec3::new(width.min(left + TILE) as f64, end.min(top + TILE) as f64, near);
                search.begin(Cell { low, high });
                while (0..CELLS_PER_PAUSE).all(|_| search.step(sight)) {
                    job.pause().await;
                }
            }
        }
    }
    for mesh in &solid.meshes {
        triangles::search(mesh, shot, lens, sight, job).await;
    }
}

/// Without a highlight, which would wash out all of a part that faces the eye.
fn colour(Subject { solid, look }: &Subject, find: &Find, lens: &Lens, lights: &[[DVec3; 2]]) -> [u8; 4] {
    let normal = lens.direction(find.normal);
    let (side, line) = match &solid.disc {
        Some(disc) => paint_blowup(disc, look.texture, lens.point(find.position), normal, &mut Sampler::default()),
        None => (usize::from(find.is_back), None),
    };
    let matte = Material { specular: 0.0, ..look.materials[side].clone() };
    to_bytes(shade(&matte, line.unwrap_or(matte.colour.into()), normal, normal, lights).extend(1.0))
}

impl ThinParts {
    /// The more opaque paint wins, and then the nearer.
    fn add(&mut self, index: usize, paint: Paint) {
        let known = self.pixels.entry(index).or_insert(paint);
        if (paint.rgba[3], paint.depth) > (known.rgba[3], known.depth) {
            *known = paint;
        }
    }

    /// `band` is the rays' picture of the same shot. Its depths stay.
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        expect(dead_code, reason = "an image paints them after its axes")
    )]
    pub fn lay_over(&self, band: &mut Band, shot: &Shot) {
        band.undecided = band.undecided.max(self.undecided);
        for (index, paint) in &self.pixels {
            let pixel = &mut band.rgba[index - shot.rows[0] * shot.size[0]];
            let [above, below] = [paint.rgba, *pixel].map(|rgba| DVec4::from(rgba.map(f64::from)) / 255.0);
            *pixel = to_bytes(over(above, below));
        }
    }
}
