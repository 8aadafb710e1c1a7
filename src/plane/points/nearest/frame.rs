//! The plane as seen from the pointer.

use num_bigint::BigInt;

use crate::algebra::Axis;
use crate::arith::Rational;
use crate::arith::interval::{Interval, Real};
use crate::plane::View;
use crate::plane::points::Sides;

/// Doubles serve while coordinates have at most so many bits down to a pixel.
const SHALLOW_BITS: i64 = 22;
/// Those that fractions have beyond that.
const SPARE_BITS: i64 = 64;
/// A coordinate is enclosed to so many bits below a pixel, or below 1 if that is less.
const FINE_BITS: i64 = 20;
/// The pointer is placed to so many bits of a pixel.
const POINTER_BITS: i64 = 8;

pub struct Pointer {
    /// In pixels.
    pub reach: f64,
    origin: [Rational; 2],
    pub rulings: [Ruling; 2],
    /// In bits, for fractions.
    pub(super) precision: i64,
}

/// The round numbers of one axis.
pub struct Ruling {
    /// The length of a pixel.
    pub pixel: Rational,
    /// 1, 2 or 5 times a power of ten: the least that is at least a pixel.
    pub(super) step: Rational,
    /// The decimal places that tell a hundredth of a pixel.
    pub places: usize,
}

impl Ruling {
    fn new(pixel: Rational) -> Self {
        let exponent = pixel.decimal_exponent();
        let unit = Rational::from(10).pow(exponent);
        let steps = [1, 2, 5, 10].map(|multiple| &unit * &multiple.into());
        let step = steps.into_iter().find(|step| *step >= pixel).expect("a pixel is below ten units");
        Self { pixel, step, places: (2 - exponent).max(0) as usize }
    }

    /// The value of the last decimal place.
    pub(super) fn last_place(&self) -> Rational {
        Rational::new(1.into(), BigInt::from(10).pow(self.places as u32))
    }
}

impl Pointer {
    /// `near` is in pixels from the top left corner, and within the range of 32-bit integers.
    pub fn new(view: &View, near: [f64; 2], reach: f64) -> Self {
        let fixed = near.map(|position| (position * f64::from(1 << POINTER_BITS)).round() as i64);
        let origin = Axis::BOTH.map(|axis| view.scale(axis).at(fixed[axis as usize], -POINTER_BITS));
        let rulings = Axis::BOTH.map(|axis| Ruling::new((&view.scale(axis).line(1) - &view.scale(axis).line(0)).abs()));
        let pixel_bits = rulings.each_ref().map(|ruling| ruling.pixel.rough_log2());
        let sizes = origin.iter().filter(|coordinate| !coordinate.is_zero()).map(Rational::rough_log2);
        let depth = sizes.chain(pixel_bits).fold(0, i64::max) - pixel_bits.into_iter().fold(0, i64::min);
        Self { reach, origin, rulings, precision: depth + SPARE_BITS }
    }

    pub(super) fn suits_doubles(&self) -> bool {
        self.precision - SPARE_BITS <= SHALLOW_BITS
    }
}

/// A [`Pointer`] in one kind of number. Its pixels count to the right and upwards.
pub struct Frame<R> {
    pub origin: Sides<R>,
    pub pixel: Sides<R>,
    /// The widest enclosures that give all digits.
    fine: [R; 2],
    pub precision: i64,
}

impl<R: Real> Frame<R> {
    pub fn new(pointer: &Pointer, precision: i64) -> Self {
        // Short dyadic numbers keep all later fractions cheap.
        let short = |value: &Rational, axis: usize| {
            let unit = pointer.rulings[axis].pixel.rough_log2() - FINE_BITS;
            Interval::point(Interval::<R>::of_rational(&(&value.round_down(unit)).into(), precision).low.value)
        };
        let origin = [0, 1].map(|axis| short(&pointer.origin[axis], axis));
        let pixel = [0, 1].map(|axis| short(&pointer.rulings[axis].pixel, axis));
        let share = Interval::of(0.5f64.powi(FINE_BITS as i32));
        let fine = pixel.each_ref().map(|pixel| pixel.min(&Interval::of(1.0)).times(&share).low.value);
        Self { origin, pixel, fine, precision }
    }

    /// The coordinates within so many pixels of the pointer.
    pub fn window(&self, reach: f64) -> Sides<R> {
        [0, 1].map(|axis| closed(self.coordinate(axis, Interval::closed(R::of(-reach), R::of(reach)))))
    }

    pub fn coordinate(&self, axis: usize, offset: Interval<R>) -> Interval<R> {
        self.origin[axis].plus(&offset.times(&self.pixel[axis]))
    }

    /// The least and the greatest, in pixels from the pointer.
    pub fn offsets(&self, axis: usize, coordinates: &Interval<R>) -> [f64; 2] {
        ends(&coordinates.minus(&self.origin[axis]).over(&self.pixel[axis]))
    }

    /// From the pointer along one axis, in pixels.
    pub fn gap(&self, axis: usize, coordinates: &Interval<R>) -> f64 {
        let [low, high] = self.offsets(axis, coordinates);
        low.max(-high).max(0.0)
    }

    pub fn is_fine(&self, position: &Sides<R>) -> bool {
        (0..2).all(|axis| position[axis].is_bounded() && spread(&position[axis]).high.value <= self.fine[axis])
    }

    /// A box that has `unknowns` in its interior, and little else.
    pub fn around(&self, unknowns: &Sides<R>) -> Sides<R> {
        let least = if self.fine[0] < self.fine[1] { &self.fine[0] } else { &self.fine[1] };
        let margin = Interval::closed(least.negated(), least.clone()).times(&Interval::of(1e-100));
        unknowns.each_ref().map(|side| closed(side.plus(&margin)))
    }
}

pub fn ends<R: Real>(interval: &Interval<R>) -> [f64; 2] {
    [interval.low.value.to_f64(), interval.high.value.to_f64()]
}

pub fn closed<R: Real>(interval: Interval<R>) -> Interval<R> {
    Interval::closed(interval.low.value, interval.high.value)
}

pub fn middle<R: Real>(interval: &Interval<R>) -> Interval<R> {
    Interval::point(interval.middle())
}

/// All differences of two of its numbers. Unlike a width, it does not leave the range of doubles.
pub fn spread<R: Real>(interval: &Interval<R>) -> Interval<R> {
    interval.minus(interval)
}
