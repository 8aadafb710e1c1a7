//! The colour of a hit. `shaders/surface/frame.wgsl` does the same on the GPU.

use std::f64::consts::PI;

use glam::{DVec2, DVec3, DVec4};
use serde::{Deserialize, Serialize};

use super::Disc;
use super::sheet::{Sampler, lift_gradient, project};

/// Half the width of fibres and curves on a blowup, as a share of the disc's radius.
pub const LINE_WIDTH: f64 = 0.022;
pub const FIBRE_COLOUR: DVec3 = DVec3::splat(0.04);
pub const CURVE_COLOUR: DVec3 = DVec3::new(0.0, 0.85, 0.45);

#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Light {
    /// In view coordinates, towards the light.
    pub direction: [f64; 3],
    pub colour: [f64; 3],
}

/// For Blinn and Phong's model.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Material {
    pub colour: [f64; 3],
    pub ambient: f64,
    pub diffuse: f64,
    pub specular: f64,
    pub shininess: f64,
}

/// The stripes of Stussak's figure 5.8.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Texture {
    #[default]
    Angle,
    Radius,
    U,
    V,
    Checker,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Look {
    /// For the side where the polynomial is positive, and the other. A blowup's texture alternates between them.
    pub materials: [Material; 2],
    pub texture: Texture,
}

impl Light {
    pub fn defaults() -> Vec<Self> {
        let light = |direction, intensity| Self { direction, colour: [intensity; 3] };
        vec![light([-1.0, 1.0, 1.0], 0.4), light([1.0, 1.0, 1.2], 0.5), light([0.0, -1.0, 0.8], 0.25)]
    }
}

impl Default for Look {
    fn default() -> Self {
        let material = |colour| Material { colour, ambient: 0.35, diffuse: 0.8, specular: 0.5, shininess: 40.0 };
        Self { materials: [material([0.2, 0.45, 0.95]), material([0.98, 0.7, 0.2])], texture: Texture::default() }
    }
}

impl Texture {
    /// Which material lies at a point of the unit disc that is lifted to that angle.
    pub fn material(self, p: DVec2, angle: f64) -> usize {
        let stripe = |measure: f64| (measure.floor() as i64).rem_euclid(2) as usize;
        match self {
            Self::Angle => stripe(angle * 12.0 / PI + 0.5),
            Self::Radius => stripe(p.length() * 6.0),
            Self::U => stripe(p.x * 6.0),
            Self::V => stripe(p.y * 6.0),
            Self::Checker => stripe(p.x * 6.0) ^ stripe(p.y * 6.0),
        }
    }
}

/// The material's index at a point of a blowup, and the colour of a line that passes there.
pub fn paint_blowup(
    disc: &Disc,
    texture: Texture,
    p: DVec3,
    normal: DVec3,
    sampler: &mut Sampler,
) -> (usize, Option<DVec3>) {
    let (below, width) = (project(p, disc.ring), LINE_WIDTH * disc.radius);
    let material = texture.material(below / disc.radius, p.z.atan2(p.y));
    if let Some(curve) = &disc.curve {
        // Along the surface, 1/|grad log c| estimates the distance to c = 0. Taking out each base point as often as the
        // curve passes through it leaves the strict transform.
        let [(value, gradient)] = sampler.in_plane(curve, below);
        let pole = |base: &[f64; 3]| {
            (below - DVec2::from_slice(base)) * (base[2] / below.distance_squared(DVec2::from_slice(base)))
        };
        let strict = gradient - disc.base_points.iter().map(pole).sum::<DVec2>() * value;
        if value.abs() < 1.5 * width * lift_gradient(strict, p).reject_from_normalized(normal).length() {
            return (material, Some(CURVE_COLOUR));
        }
    }
    let on_fibre = disc.base_points.iter().any(|base| below.distance(DVec2::from_slice(base)) < width);
    (material, (on_fibre || below.length() > disc.radius - width / 2.0).then_some(FIBRE_COLOUR))
}

/// `normal` faces the viewer. The lights are directions of length one, with colours, in the same coordinates.
pub fn shade(material: &Material, colour: DVec3, normal: DVec3, to_eye: DVec3, lights: &[[DVec3; 2]]) -> DVec3 {
    let mut sum = colour * material.ambient;
    for &[direction, light] in lights {
        let facing = normal.dot(direction);
        if facing > 0.0 {
            let halfway = direction + to_eye;
            let (cosine, square) = (normal.dot(halfway), halfway.length_squared());
            // Outside the highlight the glint is below e^-8, and not worth its root and power.
            let is_near = material.shininess * (square - cosine * cosine) < 16.0 * square;
            let glint = if is_near { power(cosine / square.sqrt(), (material.shininess + 0.5) as u32) } else { 0.0 };
            sum += light * (colour * (material.diffuse * facing) + material.specular * glint);
        }
    }
    sum.min(DVec3::ONE)
}

/// `powi` is a slow library call on wasm.
fn power(mut base: f64, mut exponent: u32) -> f64 {
    let mut result = 1.0;
    while exponent > 0 {
        result *= if exponent % 2 == 1 { base } else { 1.0 };
        (base, exponent) = (base * base, exponent / 2);
    }
    result
}

/// Colours that are not multiplied by alpha.
pub fn over(above: DVec4, below: DVec4) -> DVec4 {
    let alpha = above.w + below.w * (1.0 - above.w);
    below.lerp(above, above.w / alpha).with_w(alpha)
}

#[inline]
pub fn to_bytes(colour: DVec4) -> [u8; 4] {
    colour.to_array().map(|channel| (channel * 255.0 + 0.5) as u8)
}
