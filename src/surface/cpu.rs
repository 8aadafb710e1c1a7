//! The ray caster in f64.

use glam::{DVec3, DVec4};

use super::camera::{Clip, Ray};
use super::roots::{RESOLUTION, RootFinder, Trail};
use super::shading::{paint_blowup, shade};
use super::sheet::{Sampler, project};
use super::{Band, SAMPLES, Sheet, Shot, Solid, Subject};
use crate::job::{Job, Stage};

/// Rays whose first samples are taken together.
const BUNDLE: usize = 16;
/// Neighbours that differ by more than this in a colour get more rays.
const EDGE_CONTRAST: f64 = 0.04;

/// The rows of `shot`. The camera must have been checked.
pub async fn cast(subjects: &[Subject], shot: &Shot, job: &Job) -> Band {
    let ([width, height], [first, end]) = (shot.size, shot.rows);
    let mut caster = Caster::new(subjects, shot);
    // Edges are found by comparing with the rows just outside too.
    let margin = usize::from(shot.smooth);
    let (top, bottom) = (first.saturating_sub(margin), (end + margin).min(height));
    let (mut band, mut rows) = (Band { rgba: Vec::new(), depth: Vec::new() }, [const { Vec::new() }; 3]);
    for row in top..bottom + margin {
        job.progress(Stage::Casting, row - top, bottom - top).await;
        rows.rotate_left(1);
        rows[2].clear();
        if row < bottom {
            let centers: Vec<_> = (0..width).map(|column| [column as f64 + 0.5, row as f64 + 0.5]).collect();
            centers.chunks(BUNDLE).for_each(|positions| caster.cast(positions, &mut rows[2]));
        }
        let Some(done) = row.checked_sub(margin).filter(|done| (first..end).contains(done)) else { continue };
        for (column, center) in rows[2 - margin].iter().enumerate() {
            let neighbours = [(0, column), (2, column), (1, column + 1), (1, column.wrapping_sub(1))];
            let is_edge = shot.smooth
                && neighbours.iter().filter_map(|&(r, c)| rows[r].get(c)).any(|other| center.differs_from(other));
            let colour =
                if is_edge { caster.average([column as f64 + 0.5, done as f64 + 0.5], center) } else { center.colour };
            let straight = if colour.w > 0.0 { (colour.truncate() / colour.w).extend(colour.w) } else { colour };
            band.rgba.push(straight.to_array().map(|channel| (channel * 255.0 + 0.5) as u8));
            band.depth.push(center.depth as f32);
        }
    }
    band
}

struct Sample {
    colour: DVec4,
    depth: f64,
}

impl Sample {
    fn differs_from(&self, other: &Self) -> bool {
        !self.colour.abs_diff_eq(other.colour, EDGE_CONTRAST)
    }
}

/// A root at `t` of a ray, in units of the camera's radius.
#[derive(Clone, Copy)]
struct Hit<'a> {
    t: f64,
    subject: &'a Subject,
    sheet: &'a Sheet,
}

struct Caster<'a> {
    shot: &'a Shot,
    sheets: Vec<(&'a Subject, &'a Sheet, RootFinder)>,
    lights: Vec<[DVec3; 2]>,
    sampler: Sampler,
    points: Vec<DVec3>,
    samples: Vec<f64>,
}

/// A ray through one sheet, in that sheet's units.
struct Passage<'a> {
    ray: Ray,
    solid: &'a Solid,
    sheet: &'a Sheet,
    sampler: &'a mut Sampler,
    points: &'a mut Vec<DVec3>,
}

impl Trail for Passage<'_> {
    fn sample(&mut self, parameters: &[f64], values: &mut Vec<f64>) {
        self.points.clear();
        self.points.extend(parameters.iter().map(|&t| self.ray.at(t)));
        self.sampler.values(self.sheet, self.points, values);
    }

    fn accepts(&mut self, root: f64) -> bool {
        let Some(disc) = &self.solid.disc else { return true };
        project(self.ray.at(root), disc.ring).length() <= disc.radius && {
            let [before, after] =
                self.sampler.sides(self.sheet, [-1e3, 1e3].map(|side| self.ray.at(root + side * RESOLUTION)));
            before * after <= 0.0
        }
    }
}

impl<'a> Caster<'a> {
    fn new(subjects: &'a [Subject], shot: &'a Shot) -> Self {
        let sheets = subjects.iter().flat_map(|subject| {
            subject.solid.sheets.iter().map(move |sheet| (subject, sheet, RootFinder::new(sheet.degree)))
        });
        let (sampler, points, samples) = Default::default();
        Self { shot, sheets: sheets.collect(), lights: shot.lights_in_surface_coordinates(), sampler, points, samples }
    }

    fn average(&mut self, [x, y]: [f64; 2], center: &Sample) -> DVec4 {
        let mut samples = Vec::with_capacity(SAMPLES.len());
        self.cast(&SAMPLES.map(|[dx, dy]| [x + dx, y + dy])[1..], &mut samples);
        samples.iter().fold(center.colour, |sum, sample| sum + sample.colour) / SAMPLES.len() as f64
    }

    fn cast(&mut self, positions: &[[f64; 2]], results: &mut Vec<Sample>) {
        let camera = &self.shot.camera;
        let rays: Vec<Ray> = positions.iter().map(|&position| camera.ray(self.shot.size, position)).collect();
        let mut hits: [Option<Hit>; BUNDLE] = [None; BUNDLE];
        for (subject, sheet, finder) in &mut self.sheets {
            let solid = &*subject.solid;
            let (scale, clip) =
                (solid.reach / camera.radius, if solid.disc.is_some() { Clip::Ball } else { camera.clip });
            let mut stretches = [None; BUNDLE];
            self.points.clear();
            for (i, ray) in rays.iter().enumerate() {
                let ray = Ray { origin: ray.origin / scale, ..*ray };
                let limit = hits[i].map_or(f64::MAX, |hit| hit.t / scale);
                if let Some([near, far]) = ray.within(clip).filter(|ends| ends[0] < limit) {
                    let far = if far < limit { far } else { limit };
                    self.points.extend(finder.nodes.iter().map(|node| ray.at(near + (far - near) * node)));
                    stretches[i] = Some((ray, [near, far]));
                }
            }
            self.sampler.values(sheet, &self.points, &mut self.samples);
            let mut samples = self.samples.chunks_exact(finder.nodes.len());
            for (hit, stretch) in hits.iter_mut().zip(stretches) {
                let Some((ray, ends)) = stretch else { continue };
                let mut passage = Passage { ray, solid, sheet, sampler: &mut self.sampler, points: &mut self.points };
                if let Some(t) = finder.first(ends, samples.next().expect("each stretch was sampled"), &mut passage) {
                    *hit = Some(Hit { t: t * scale, subject, sheet });
                }
            }
        }
        let miss = || Sample { colour: DVec4::ZERO, depth: f64::NAN };
        results.extend(rays.iter().zip(hits).map(|(ray, hit)| hit.map_or_else(miss, |hit| self.colour(ray, hit))));
    }

    fn colour(&mut self, ray: &Ray, Hit { t, subject: Subject { solid, look }, sheet }: Hit) -> Sample {
        let camera = &self.shot.camera;
        let p = ray.at(t) * (camera.radius / solid.reach);
        let gradient = self.sampler.gradient(sheet, p);
        let normal = (gradient / gradient.abs().max_element()).normalize_or(-ray.direction);
        let is_back = normal.dot(ray.direction) > 0.0;
        let (material, line) = match &solid.disc {
            Some(disc) => paint_blowup(disc, look.texture, p, normal, &mut self.sampler),
            None => (usize::from(is_back), None),
        };
        let (material, facing) = (&look.materials[material], if is_back { -normal } else { normal });
        let colour = shade(material, line.unwrap_or(material.colour.into()), facing, -ray.direction, &self.lights);
        Sample { colour: colour.extend(1.0), depth: ray.at(t).dot(camera.matrix().z_axis) * camera.radius }
    }
}
