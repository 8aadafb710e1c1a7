//! The first terms of a branch's series, as paths to lay over the curve. They are sampled in doubles.

use serde::Deserialize;

use super::polyline::Point;

const STEPS: u32 = 600;
/// The parameter at which a path leaves the picture is found to within this factor.
const GROWTH: f64 = 1.25;

/// A multiple of a power of t.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Monomial {
    pub coefficient: f64,
    pub exponent: i32,
}

/// A branch whose offset from its point is two polynomials in t, and the picture that it is drawn in.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TruncatedBranch {
    pub x: Vec<Monomial>,
    pub y: Vec<Monomial>,
    /// The pixel at t = 0. It may lie outside the picture.
    pub center: [f64; 2],
    /// The pixels in a unit of x and of y, with the sign of their direction.
    pub scale: [f64; 2],
    pub size: [f64; 2],
}

fn evaluate(series: &[Monomial], t: f64) -> f64 {
    series.iter().map(|term| term.coefficient * t.powi(term.exponent)).sum()
}

fn length([x, y]: Point) -> f64 {
    x.hypot(y)
}

impl TruncatedBranch {
    /// For negative t and for positive, a path in pixels from the centre to outside the picture.
    pub fn halves(&self) -> Vec<Vec<Point>> {
        vec![self.half(-1.0), self.half(1.0)]
    }

    fn half(&self, sign: f64) -> Vec<Point> {
        let reach = length(self.center) + length(self.size);
        let mut end = sign * 1e-300;
        while end.abs() < 1e300 && length(self.offset(end)) < reach {
            end *= GROWTH;
        }
        let [x, y] = self.center;
        let offsets = (0..=STEPS).map(|step| self.offset(end * f64::from(step) / f64::from(STEPS)));
        offsets.map(|[dx, dy]| [x + dx, y + dy]).collect()
    }

    /// From the centre, in pixels.
    fn offset(&self, t: f64) -> Point {
        let [x_scale, y_scale] = self.scale;
        [x_scale * evaluate(&self.x, t), y_scale * evaluate(&self.y, t)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;

    #[test]
    fn both_halves_of_a_cusp_leave_the_picture_at_any_zoom() {
        let power = |exponent| vec![Monomial { coefficient: 1.0, exponent }];
        for zoom in [1e-3, 50.0, 1e60] {
            let (center, scale, size) = ([50.0; 2], [zoom, -zoom], [100.0; 2]);
            let cusp = TruncatedBranch { x: power(2), y: power(3), center, scale, size };
            for (half, downwards) in cusp.halves().iter().zip([1.0, -1.0]) {
                assert_eq!(half[0], center);
                assert!(half.last().unwrap().iter().any(|pixel| !(0.0..=100.0).contains(pixel)));
                for [x, y] in half {
                    let expected = downwards * zoom * ((x - 50.0) / zoom).powf(1.5);
                    assert!((y - 50.0 - expected).abs() < 1e-3);
                }
            }
        }
    }
}
