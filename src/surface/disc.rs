//! The disc below a blowup, with the same texture.

use glam::{DVec2, DVec3};

use super::shading::CURVE_COLOUR;
use super::sheet::Sampler;
use super::{Disc, Look};
use crate::job::Job;

/// A square picture of `side` pixels: f = 0 and g = 0 in white, the curve in its colour, and base points in black.
pub async fn disc(disc: &Disc, look: &Look, side: usize, job: &Job) -> Vec<[u8; 4]> {
    let (pitch, mut sampler, mut rgba) = (2.0 * disc.radius / side as f64, Sampler::default(), Vec::new());
    // The share of a pixel that lies within `width` of something at `distance`.
    let cover = |distance: f64, width: f64| ((width * disc.radius - distance) / pitch + 0.5).clamp(0.0, 1.0).max(0.0);
    for row in 0..side {
        job.pause().await;
        for column in 0..side {
            let p = DVec2::new(column as f64 + 0.5 - side as f64 / 2.0, side as f64 / 2.0 - row as f64 - 0.5) * pitch;
            let [f, g] = sampler.in_plane(&disc.pair, p);
            let stripes = [[-0.125, -0.375], [0.375, -0.125], [0.125, 0.375], [-0.375, 0.125]].map(|offset| {
                let offset = DVec2::from(offset) * pitch;
                let angle = 2.0 * (g.0 + g.1.dot(offset)).atan2(f.0 + f.1.dot(offset));
                DVec3::from(look.materials[look.texture.material((p + offset) / disc.radius, angle)].colour)
            });
            let distance = |(value, gradient): (f64, DVec2)| value.abs() / gradient.length();
            let mut colour =
                (stripes.iter().sum::<DVec3>() / 4.0).lerp(DVec3::ONE, cover(distance(f).min(distance(g)), 0.012));
            if let Some(curve) = &disc.curve {
                colour = colour.lerp(CURVE_COLOUR, cover(distance(sampler.in_plane::<1>(curve, p)[0]), 0.022));
            }
            let to_base =
                disc.base_points.iter().map(|base| p.distance(DVec2::from_slice(base))).fold(f64::MAX, f64::min);
            colour *= 1.0 - cover(to_base, 0.045).max(cover(disc.radius - p.length(), 0.02));
            rgba.push(colour.extend(cover(p.length(), 1.0)).to_array().map(|channel| (channel * 255.0 + 0.5) as u8));
        }
    }
    rgba
}
