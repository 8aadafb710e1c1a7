//! Lines that are points. Those are placed by their coordinates, with no raster.

use super::figure::Window;
use crate::algebra::Axis;
use crate::arith::interval::{Interval, Precise, Real};
use crate::plane::parts::{Part, Path};
use crate::plane::polyline::Point;
use crate::plane::{Curve, View};

/// Its parts, if the line is a point or a list of points.
fn as_points(curve: &Curve) -> Option<Vec<&Path>> {
    // The parts of a polynomial would be made only to be refused.
    if singles(curve).iter().any(|member| member.clause().is_ok()) {
        return None;
    }
    let is_fixed =
        |path: &Path| path.logic.atoms.is_empty() && path.coordinates.iter().all(|&node| path.terms.is_constant(node));
    let paths = curve.parts().ok().filter(|parts| !parts.is_empty())?.iter().map(|part| match part {
        Part::Parametric(path, _) if is_fixed(path) => Some(path),
        _ => None,
    });
    paths.collect()
}

pub fn is_points(curve: &Curve) -> bool {
    as_points(curve).is_some()
}

/// The members of a family, or else the curve itself.
pub fn singles(curve: &Curve) -> &[Curve] {
    if curve.members().is_empty() { std::slice::from_ref(curve) } else { curve.members() }
}

/// If the line is a point or a list of points: those in the view, in pixels.
pub fn points_in(curve: &Curve, view: &View) -> Option<Vec<Point>> {
    let precision = 128 - Axis::BOTH.map(|axis| view.scale(axis).fine_unit()).into_iter().fold(0, i64::min);
    let mut points = Vec::new();
    for path in as_points(curve)? {
        let coordinates: [Interval<Precise>; 2] = path.coordinates.map(|node| path.terms.enclose(node, precision));
        if coordinates.iter().any(Interval::is_empty) {
            continue;
        }
        let [x, y] = Axis::BOTH.map(|axis| position(&coordinates[axis as usize], view, axis));
        points.push([x?, y?]);
    }
    points.retain(|&point| Window::new(view).holds(point));
    Some(points)
}

/// In pixels, if the enclosure tells it.
fn position(coordinate: &Interval<Precise>, view: &View, axis: Axis) -> Option<f64> {
    let ends = (coordinate.is_defined() && coordinate.is_bounded()).then_some([&coordinate.low, &coordinate.high])?;
    let [low, high] = ends.map(|end| view.scale(axis).position(&end.value.to_rational()));
    (low == high || (high - low).abs() < 1e-4).then_some(low)
}
