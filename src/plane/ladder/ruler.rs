//! Between coordinates and pixel positions, for intervals.

use std::ops::Range;

use crate::algebra::Axis;
use crate::arith::Rational;
use crate::arith::interval::{End, Interval, Real, Rounding};
use crate::plane::View;
use crate::plane::view::strictly_within;

/// Doubles serve while a pixel is above 2^-this of the coordinates, and of 1, which most formulas add to something.
const DOUBLE_DEPTH: i64 = 36;
const LARGEST_DOUBLE_BITS: i64 = 300;
/// Positions are cut off this many pixels outside the view.
const FAR: f64 = 1e6;

/// One direction of a view. Positions count from the position of zero, so that zero is exact.
pub struct Ruler<R> {
    zero: Interval<R>,
    per_unit: Interval<R>,
    pub per_pixel: Interval<R>,
    count: i64,
}

pub struct Grid<R> {
    pub rulers: [Ruler<R>; 2],
    pub precision: i64,
}

/// The size of a pixel, and of the largest coordinate or 1, as powers of two.
fn sizes(view: &View, axis: Axis) -> (i64, i64) {
    let scale = view.scale(axis);
    (scale.pixel_unit(), scale.line(0).rough_log2().max(scale.line(scale.count).rough_log2()).max(0))
}

impl Grid<f64> {
    pub fn suits_doubles(view: &View) -> bool {
        let suits = |(pixel, largest): (i64, i64)| pixel > largest - DOUBLE_DEPTH && largest < LARGEST_DOUBLE_BITS;
        Axis::BOTH.into_iter().all(|axis| suits(sizes(view, axis)))
    }

    pub fn precision_for(view: &View) -> i64 {
        let depth = |(pixel, largest): (i64, i64)| (largest - pixel).max(largest);
        112 + Axis::BOTH.map(|axis| depth(sizes(view, axis))).into_iter().fold(0, i64::max)
    }

    /// Coordinates that are the pixel positions themselves.
    pub fn of_positions(size: [i64; 2]) -> Self {
        let ruler =
            |count| Ruler { zero: Interval::of(0.0), per_unit: Interval::of(1.0), per_pixel: Interval::of(1.0), count };
        Self { rulers: size.map(ruler), precision: 0 }
    }
}

impl<R: Real> Grid<R> {
    pub fn new(view: &View, precision: i64) -> Self {
        let ruler = |axis: Axis| {
            let scale = view.scale(axis);
            let step = &scale.line(1) - &scale.line(0);
            let of = |value: Rational| Interval::of_rational(&value, precision);
            Ruler {
                zero: of(-&(&scale.line(0) / &step)),
                per_unit: of(step.pow(-1)),
                per_pixel: of(step),
                count: scale.count,
            }
        };
        Self { rulers: Axis::BOTH.map(ruler), precision }
    }

    pub fn coordinates(&self, positions: &[Interval<R>; 2]) -> [Interval<R>; 2] {
        [self.rulers[0].coordinate(&positions[0]), self.rulers[1].coordinate(&positions[1])]
    }

    /// The positions from one corner to another.
    pub fn rectangle(from: [i64; 2], to: [i64; 2]) -> [Interval<R>; 2] {
        [0, 1].map(|axis| Interval::closed(R::of(from[axis] as f64), R::of(to[axis] as f64)))
    }
}

impl<R: Real> Ruler<R> {
    #[inline]
    pub fn coordinate(&self, position: &Interval<R>) -> Interval<R> {
        position.minus(&self.zero).times(&self.per_pixel)
    }

    pub fn line(&self, index: i64) -> Interval<R> {
        self.coordinate(&Interval::of(index as f64))
    }

    pub fn position(&self, coordinate: &Interval<R>) -> Interval<R> {
        coordinate.times(&self.per_unit).plus(&self.zero)
    }

    pub fn place(&self, coordinate: &Interval<R>) -> Place {
        let Interval { low, high, .. } = self.position(coordinate);
        if R::IS_DOUBLE {
            let near = |end: End<R>| End {
                value: end.value.to_f64().clamp(-FAR, self.count as f64 + FAR),
                is_open: end.is_open,
            };
            return Place { low: near(low), high: near(high) };
        }
        let to_double = |End { value, is_open }: End<R>| {
            let near = value.to_f64().clamp(-FAR, self.count as f64 + FAR);
            if near <= -FAR || near >= self.count as f64 + FAR {
                return End { value: near, is_open };
            }
            let whole = value.floor();
            let is_whole = whole == value;
            let whole = whole.to_f64();
            End { value: if is_whole { whole } else { strictly_within(whole as i64, near) }, is_open }
        };
        Place { low: to_double(low), high: to_double(high) }
    }
}

/// An enclosure of pixel positions. Its ends may be approximate, but they are whole only on grid lines, and are on
/// the right side of each.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub low: End<f64>,
    pub high: End<f64>,
}

/// The pixels that hold a point at or below `low` as well as one at or above `high`, or lie between two such.
fn between(low: f64, high: f64) -> Range<i64> {
    low.ceil() as i64 - 1..high.floor() as i64 + 1
}

impl Place {
    pub fn at(position: f64) -> Self {
        Self { low: End::closed(position), high: End::closed(position) }
    }

    pub fn middle(&self) -> f64 {
        (self.low.value + self.high.value) / 2.0
    }

    pub fn width(&self) -> f64 {
        self.high.value - self.low.value
    }

    pub fn hull(&self, other: &Self) -> Self {
        Self { low: self.low.outer(other.low, Rounding::Down), high: self.high.outer(other.high, Rounding::Up) }
    }

    /// The pixels that may hold one of its points.
    pub fn touched(&self) -> Range<i64> {
        let first = if self.low.is_open { self.low.value.floor() } else { self.low.value.ceil() - 1.0 };
        let end = if self.high.is_open { self.high.value.ceil() } else { self.high.value.floor() + 1.0 };
        first as i64..end as i64
    }

    /// The pixels that hold all of its points.
    pub fn holding(&self) -> Range<i64> {
        between(self.high.value, self.low.value)
    }

    /// The pixels that a continuous path from a point of this to a point of `other` must meet.
    pub fn crossed_to(&self, other: &Self) -> Range<i64> {
        between(self.high.value.min(other.high.value), self.low.value.max(other.low.value))
    }
}
