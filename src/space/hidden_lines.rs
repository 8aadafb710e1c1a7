//! Where curves in space lie on the screen, and which of their parts a surface hides.
//!
//! A path is sampled every few pixels, and each sample is compared with the depths of a cast picture. Like that
//! picture, the result is numerical.

use glam::{DMat3, DVec3};
use serde::Serialize;

use crate::surface::{Camera, Clip, Layers};

const STEP_PIXELS: f64 = 2.0;
const MOST_STEPS: f64 = 4000.0;
/// How far behind a surface a point must be to count as hidden, in units of the radius.
const DEPTH_SLACK: f64 = 0.004;
/// Keeps points that lie on the clipping ball or box.
const CLIP_SLACK: f64 = 1e-4;

/// The view z of the nearest surface at each pixel, top row first.
pub trait DepthBuffer {
    /// NaN where there is no surface.
    fn depth(&self, pixel: usize) -> f32;
}

impl DepthBuffer for Vec<f32> {
    fn depth(&self, pixel: usize) -> f32 {
        self[pixel]
    }
}

/// What a camera saw of the surfaces. An absent buffer hides nothing.
#[derive(Clone, Copy)]
pub struct Occluders<'a> {
    pub size: [usize; 2],
    pub opaque: Option<&'a dyn DepthBuffer>,
    pub translucent: Option<&'a dyn DepthBuffer>,
}

impl Layers {
    pub fn occluders(&self) -> Occluders<'_> {
        Occluders { size: self.size, opaque: Some(&self.depth), translucent: Some(&self.translucent_depth) }
    }
}

/// What lies between a point and the eye: nothing, a translucent surface, or an opaque one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Visibility {
    Clear,
    Dimmed,
    Hidden,
}

/// A point of space, as it is seen.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ScreenPoint {
    /// In pixels from the top left corner, and then the view z in units of the radius.
    pub position: [f64; 3],
    pub visibility: Visibility,
}

/// A stretch of a path that has one visibility.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Run {
    pub visibility: Visibility,
    /// At least two, each like the position of a `ScreenPoint`.
    pub points: Vec<[f64; 3]>,
}

/// A camera with a picture, which may be finer than the depths.
pub struct Viewer<'a> {
    camera: &'a Camera,
    to_view: DMat3,
    size: DVec3,
    occluders: Occluders<'a>,
    /// Whether what lies outside the camera's ball or box is left out.
    pub is_clipped: bool,
}

impl<'a> Viewer<'a> {
    pub fn new(camera: &'a Camera, [width, height]: [f64; 2], occluders: Occluders<'a>) -> Self {
        let size = DVec3::new(width, height, 1.0);
        Self { camera, to_view: camera.matrix().transpose(), size, occluders, is_clipped: true }
    }

    pub fn unclipped(self) -> Self {
        Self { is_clipped: false, ..self }
    }

    /// `None` if the point is clipped.
    pub fn locate(&self, point: [f64; 3]) -> Option<ScreenPoint> {
        let point = DVec3::from(point) / self.camera.radius;
        if self.is_clipped && !self.is_inside(point) {
            return None;
        }
        let projected = self.project(point);
        Some(ScreenPoint { position: (projected * self.size).into(), visibility: self.visibility(projected) })
    }

    /// The pixel at a point of the plane through the origin that faces the camera.
    pub fn pixel_at(&self, [right, up]: [f64; 2]) -> [f64; 2] {
        let scale = self.pixels_per_length();
        [self.size.x / 2.0 + right * scale, self.size.y / 2.0 - up * scale]
    }

    /// Neighbouring runs share a point, unless a clipped stretch lies between them.
    pub fn runs(&self, paths: &[Vec<[f64; 3]>]) -> Vec<Run> {
        let mut runs = Vec::new();
        for path in paths {
            let mut open: Option<Run> = None;
            for sample in self.samples(path) {
                let located = self.locate(sample.into());
                if let (Some(run), Some(point)) = (&mut open, &located) {
                    run.points.push(point.position);
                    if run.visibility == point.visibility {
                        continue;
                    }
                }
                runs.extend(open);
                open = located.map(|point| Run { visibility: point.visibility, points: vec![point.position] });
            }
            runs.extend(open);
        }
        runs.retain(|run| run.points.len() > 1);
        runs
    }

    fn pixels_per_length(&self) -> f64 {
        self.size.x.min(self.size.y) / (2.0 * self.camera.extent * self.camera.radius)
    }

    fn samples(&self, path: &[[f64; 3]]) -> Vec<DVec3> {
        let mut samples = Vec::new();
        for &vertex in path {
            let to = DVec3::from(vertex);
            let from = samples.last().copied().unwrap_or(to);
            let pixels = ((to - from) * self.pixels_per_length()).length();
            let steps = (pixels / STEP_PIXELS).ceil().clamp(1.0, MOST_STEPS);
            for step in 1..steps as u32 {
                samples.push(from + (to - from) * (f64::from(step) / steps));
            }
            samples.push(to);
        }
        samples
    }

    fn is_inside(&self, point: DVec3) -> bool {
        let squared_norm = match self.camera.clip {
            Clip::Ball => point.length_squared(),
            Clip::Box => (point * point).max_element(),
        };
        squared_norm <= 1.0 + CLIP_SLACK
    }

    /// From units of the radius to shares of the picture's sides, and the view z.
    fn project(&self, point: DVec3) -> DVec3 {
        let seen = self.to_view * point;
        let foreshortening = self.camera.distance.map_or(1.0, |distance| 1.0 - seen.z / distance);
        let pitch = self.camera.pitch(self.occluders.size) * foreshortening;
        let [width, height] = self.occluders.size.map(|side| side as f64 * pitch);
        DVec3::new(0.5 + seen.x / width, 0.5 - seen.y / height, seen.z)
    }

    fn visibility(&self, projected: DVec3) -> Visibility {
        if self.is_behind(self.occluders.opaque, projected) {
            Visibility::Hidden
        } else if self.is_behind(self.occluders.translucent, projected) {
            Visibility::Dimmed
        } else {
            Visibility::Clear
        }
    }

    /// A point on a surface is before some of the depths around it, however steep that is, so all nine must be nearer.
    fn is_behind(&self, buffer: Option<&dyn DepthBuffer>, projected: DVec3) -> bool {
        let Some(buffer) = buffer else { return false };
        let [width, height] = self.occluders.size.map(|side| side as f64);
        let center = (projected.y * height).floor() * width + (projected.x * width).floor();
        let limit = (projected.z + DEPTH_SLACK) * self.camera.radius;
        let is_nearer =
            |pixel: f64| (0.0..width * height).contains(&pixel) && f64::from(buffer.depth(pixel as usize)) > limit;
        let rows = [center - width, center, center + width];
        rows.iter().all(|middle| [-1.0, 0.0, 1.0].iter().all(|side| is_nearer(middle + side)))
    }
}

#[cfg(test)]
pub mod tests {
    use super::Visibility::{Clear, Dimmed, Hidden};
    use super::*;
    use crate::testing::test;

    /// Looks down z at the ball of radius 2, which fills the picture.
    pub const CAMERA: Camera = Camera {
        rotation: [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0],
        radius: 2.0,
        extent: 1.0,
        distance: None,
        clip: Clip::Ball,
    };
    const NOTHING: Occluders = Occluders { size: [100, 100], opaque: None, translucent: None };
    pub const WALL: Occluders = Occluders { opaque: Some(&Wall), ..NOTHING };

    /// The half plane x > 0, z = 0.
    struct Wall;

    impl DepthBuffer for Wall {
        fn depth(&self, pixel: usize) -> f32 {
            if pixel % 100 >= 50 { 0.0 } else { f32::NAN }
        }
    }

    fn runs_along_x(occluders: Occluders, z: f64) -> Vec<Run> {
        Viewer::new(&CAMERA, [200.0; 2], occluders).runs(&[vec![[-3.0, 0.0, z], [3.0, 0.0, z]]])
    }

    #[test]
    fn a_surface_hides_only_what_is_behind_it() {
        let seen = |occluders, z| Vec::from_iter(runs_along_x(occluders, z).iter().map(|run| run.visibility));
        assert_eq!(seen(WALL, -1.0), [Clear, Hidden]);
        assert_eq!(seen(Occluders { translucent: Some(&Wall), ..NOTHING }, -1.0), [Clear, Dimmed]);
        assert_eq!(seen(WALL, 0.0), [Clear]);
        assert_eq!(seen(WALL, 1.0), [Clear]);
    }

    #[test]
    fn runs_meet_at_the_edge_of_a_surface_and_end_on_the_ball() {
        let [clear, hidden] = &runs_along_x(WALL, -1.0)[..] else { panic!("two runs") };
        assert_eq!(clear.points.last(), hidden.points.first());
        assert!((100.0..=104.0).contains(&hidden.points[0][0]));
        assert!((clear.points[0][0] - (100.0 - 50.0 * 3f64.sqrt())).abs() <= STEP_PIXELS);
    }

    #[test]
    fn a_point_is_seen_at_the_pixel_whose_ray_meets_it() {
        let rotation = (DMat3::from_rotation_x(0.7) * DMat3::from_rotation_z(2.0)).to_cols_array();
        for distance in [None, Some(4.0)] {
            let camera = Camera { rotation, distance, ..CAMERA };
            let point = camera.rays([120, 80])([70.0, 25.0]).at(0.3) * camera.radius;
            let viewer = Viewer::new(&camera, [120.0, 80.0], Occluders { size: [60, 40], ..NOTHING });
            let [x, y, _] = viewer.locate(point.into()).unwrap().position;
            assert!((x - 70.0).hypot(y - 25.0) < 1e-9, "{x} {y}");
        }
    }
}
