//! A finished picture of opaque and translucent surfaces, which are cast apart and laid over each other by depth.

use glam::DVec4;

use super::beam::ThinParts;
use super::shading::{over, to_bytes};
use super::{Band, Shot, Subject, cast, thin_parts};
use crate::job::Job;

/// Of a translucent surface, as on the page.
const OPACITY: f64 = 0.36;

pub struct Layers {
    pub size: [usize; 2],
    /// Colours are not multiplied by alpha.
    pub rgba: Vec<[u8; 4]>,
    /// The view z of the nearest opaque surface at each pixel, or NaN.
    pub depth: Vec<f32>,
    pub translucent_depth: Vec<f32>,
    /// Those of the opaque surfaces, which are still to be laid over `rgba`.
    pub thin: ThinParts,
    undecided: usize,
    is_coarse: bool,
}

impl Layers {
    /// `shot` has all rows, and its camera has been checked.
    pub async fn cast(opaque: &[Subject], translucent: &[Subject], shot: &Shot, job: &Job) -> Self {
        let (Band { rgba, depth, undecided }, thin) =
            (cast(opaque, shot, job).await, thin_parts(opaque, shot, job).await);
        let mut layers = Self {
            size: shot.size,
            translucent_depth: vec![f32::NAN; depth.len()],
            undecided: undecided.max(thin.undecided),
            is_coarse: opaque.iter().flat_map(|subject| &subject.solid.meshes).any(|mesh| mesh.is_coarse),
            rgba,
            depth,
            thin,
        };
        let mut veils = Vec::new();
        for subject in translucent {
            veils.push(cast(std::slice::from_ref(subject), shot, job).await);
        }
        (0..layers.depth.len()).for_each(|pixel| layers.veil(pixel, &mut veils));
        layers
    }

    fn veil(&mut self, pixel: usize, veils: &mut [Band]) {
        veils.sort_by(|a, b| a.depth[pixel].total_cmp(&b.depth[pixel]));
        for veil in veils {
            let depth = veil.depth[pixel];
            if veil.rgba[pixel][3] == 0 || depth < self.depth[pixel] {
                continue;
            }
            let [above, below] =
                [veil.rgba[pixel], self.rgba[pixel]].map(|own| DVec4::from(own.map(f64::from)) / 255.0);
            self.rgba[pixel] = to_bytes(over(above.with_w(OPACITY * above.w), below));
            self.translucent_depth[pixel] = self.translucent_depth[pixel].max(depth);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.undecided == 0 && self.thin.pixels.is_empty() && self.rgba.iter().all(|&[.., alpha]| alpha == 0)
    }

    /// A sentence on each way in which the picture falls short.
    pub fn notes(&self) -> Vec<String> {
        let undecided = match self.undecided {
            0 => None,
            1 => Some("1 pixel could not be decided.".to_owned()),
            count => Some(format!("{count} pixels could not be decided.")),
        };
        let coarse =
            self.is_coarse.then(|| "The limit on triangles was reached, so fine detail may be missing.".into());
        undecided.into_iter().chain(coarse).collect()
    }
}
