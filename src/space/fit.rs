//! The radius of a view that suits a surface or a curve, by trying some. This is a guess, and promises nothing.

use std::rc::Rc;

use glam::DVec3;

use super::Drawing;
use crate::error::{ErrorKind, Result};
use crate::job::Job;
use crate::surface::{Camera, Look, Shot, Solid, Subject, cast};

/// A trial resolves this many steps.
pub const RESOLUTION: usize = 64;
pub const SURFACE_RADII: &[f64] = &[0.01, 0.1, 0.5, 2.0, 8.0, 32.0, 128.0, 1000.0, 10_000.0];
pub const CURVE_RADII: &[f64] = &[0.01, 0.1, 0.5, 2.0, 8.0, 32.0];
/// What stays within this share of a radius is taken to be bounded.
const BOUNDED_SHARE: f64 = 0.9;
const MARGIN: f64 = 1.15;

/// A radius that just holds what is bounded. For anything else, the first from `usual` on at which it shows.
///
/// `reach` gives the distance of the farthest point that shows within a radius, or zero.
pub async fn fitting_radius(radii: &[f64], usual: f64, reach: impl AsyncFn(f64) -> Result<f64>) -> Result<f64> {
    // A box far larger than a curve can be too hard, and then counts as empty.
    let try_reach = async |radius| match reach(radius).await {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(0.0),
        outcome => outcome,
    };
    for &radius in radii.iter().rev() {
        let farthest = try_reach(radius).await?;
        if farthest == 0.0 {
            continue;
        }
        if farthest < BOUNDED_SHARE * radius {
            let refined = reach(2.0 * farthest).await?;
            return Ok(MARGIN * farthest.max(refined));
        }
        for &smaller in radii {
            if (usual..radius).contains(&smaller) && try_reach(smaller).await? > 0.0 {
                return Ok(smaller);
            }
        }
        return Ok(radius.max(usual));
    }
    Ok(usual)
}

/// The distance of a drawing's farthest point.
pub fn curve_reach(drawing: &Drawing) -> f64 {
    let points = drawing.polylines.iter().flatten().chain(&drawing.points);
    points.map(|&point| DVec3::from(point).length()).fold(0.0, f64::max)
}

/// The distance of the farthest hit in a coarse picture of the ball of that radius, from the direction of `camera`.
pub async fn surface_reach(solid: Rc<Solid>, camera: &Camera, radius: f64, job: &Job) -> f64 {
    let camera = Camera { radius, extent: 1.0, distance: None, ..camera.clone() };
    let shot = Shot { camera, lights: Vec::new(), size: [RESOLUTION; 2], rows: [0, RESOLUTION], smooth: false };
    let picture = cast(&[Subject { solid, look: Look::default() }], &shot, job).await;
    let offset = |pixel: usize| radius * ((2 * pixel + 1) as f64 / RESOLUTION as f64 - 1.0);
    let distance = |(pixel, &depth): (usize, &f32)| {
        DVec3::new(offset(pixel % RESOLUTION), offset(pixel / RESOLUTION), depth.into()).length()
    };
    // `max` passes over the NaN of a miss.
    picture.depth.iter().enumerate().map(distance).fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::SpaceCurveSource;
    use crate::error::Error;
    use crate::space::hidden_lines::tests::CAMERA;
    use crate::testing::{source, test};

    fn fit_surface(text: &str) -> f64 {
        Job::run(async |job| {
            let reach = async |radius| {
                let solid = source(text).solid(None, radius, job).await?;
                Ok(surface_reach(Rc::new(solid), &CAMERA, radius, job).await)
            };
            fitting_radius(SURFACE_RADII, 2.0, reach).await.unwrap()
        })
    }

    #[test]
    fn a_bounded_surface_is_just_held_and_another_just_shows() {
        assert!((fit_surface("x^2 + y^2 + z^2 = 400") - 23.0).abs() < 0.01);
        assert_eq!(fit_surface("z = x"), 2.0);
        assert_eq!(fit_surface("z = 20"), 32.0);
        assert_eq!(fit_surface("x^2 + y^2 + z^2 = -1"), 2.0);
    }

    #[test]
    fn a_curve_is_held_even_if_a_large_box_is_too_hard() {
        let circle =
            SpaceCurveSource { sources: vec![source("x^2 + y^2 = 9 and z = 4")], ..SpaceCurveSource::default() };
        let radius = Job::run(async |job| {
            let reach = async |radius: f64| {
                if radius > 20.0 {
                    return Err(Error::new(ErrorKind::Limit, "Too hard."));
                }
                let bounds = [-radius, radius].repeat(3).iter().map(f64::to_string).collect::<Vec<_>>();
                Ok(curve_reach(&circle.draw(&bounds, "0.1", job).await?))
            };
            fitting_radius(CURVE_RADII, 2.0, reach).await.unwrap()
        });
        assert!((radius - 5.75).abs() < 0.01, "{radius}");
    }
}
