//! A view that shows some points, with room around them.

use serde::Serialize;

/// The side that is assumed when all points coincide.
const USUAL_SIDE: f64 = 24.0;
const MARGIN_SHARE: f64 = 1.0 / 8.0;
/// Sides and margins must not overflow.
const FARTHEST: f64 = 1e300;

/// What a view shows of one axis.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FittedRange {
    pub low: f64,
    pub high: f64,
    /// The positive room that each end includes. The ends may be rounded to a small part of it.
    pub margin: f64,
}

/// The ranges of x and y. Points beyond 1e300 are ignored, and without any the view is about the origin.
pub fn fit_view(points: &[[f64; 2]]) -> [FittedRange; 2] {
    let [x, y] = [0, 1].map(|axis| Hull::of(points, axis));
    let (longest, farthest) = (x.length().max(y.length()), x.farthest().max(y.farthest()));
    // Points that doubles cannot tell apart give no scale.
    let scale = if longest > 1e-12 * farthest { longest } else { USUAL_SIDE.max(1e-6 * farthest) };
    [x, y].map(|hull| {
        let is_flat = hull.length() <= 1e-9 * scale;
        let margin = MARGIN_SHARE * if is_flat { scale } else { hull.length() };
        FittedRange { low: hull.low - margin, high: hull.high + margin, margin }
    })
}

/// The least interval that holds one coordinate of all points.
struct Hull {
    low: f64,
    high: f64,
}

impl Hull {
    fn of(points: &[[f64; 2]], axis: usize) -> Self {
        let usable = points.iter().filter(|[x, y]| x.abs() < FARTHEST && y.abs() < FARTHEST);
        let mut values = usable.map(|point| point[axis]);
        let first = values.next().unwrap_or(0.0);
        let widen = |hull: Self, value: f64| Self { low: hull.low.min(value), high: hull.high.max(value) };
        values.fold(Self { low: first, high: first }, widen)
    }

    fn length(&self) -> f64 {
        self.high - self.low
    }

    fn farthest(&self) -> f64 {
        self.low.abs().max(self.high.abs())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    fn ends(points: &[[f64; 2]]) -> [[f64; 2]; 2] {
        fit_view(points).map(|range| [range.low, range.high])
    }

    #[test]
    fn each_axis_gets_its_own_margin() {
        assert_eq!(ends(&[[0.0, 16.0], [8.0, 0.0], [f64::INFINITY, 99.0]]), [[-1.0, 9.0], [-2.0, 18.0]]);
    }

    #[test]
    fn points_without_extent_still_get_a_view() {
        assert_eq!(ends(&[]), [[-3.0, 3.0]; 2]);
        assert_eq!(ends(&[[5.0, 0.0]]), [[2.0, 8.0], [-3.0, 3.0]]);
        assert_eq!(ends(&[[0.0, 1.0], [8.0, 1.0]]), [[-1.0, 9.0], [0.0, 2.0]]);
        assert!(ends(&[[1e30, 1e30]]).iter().all(|[low, high]| low < high));
    }
}
