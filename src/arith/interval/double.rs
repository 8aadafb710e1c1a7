//! Doubles as the ends of intervals.
//!
//! WebAssembly has no rounding modes. So a result is rounded to nearest, and moved by one unit unless it is seen to be
//! exact. Functions come from the libm crate, a port of FreeBSD's and musl's, and are widened beyond its error.

use std::f64::consts::PI;

use super::{Bounds, Elementary, End, Real, Rounding};
use crate::arith::{Dyadic, Rational};

/// In units of the last place. The worst that was measured is 2.02, for tanh. See `docs/intervals.md`.
pub(super) const FUNCTION_ERROR: f64 = 4.0;
/// The worst that was measured is 5.22. The margin is wide since the errors of many steps add up.
pub(super) const GAMMA_ERROR: f64 = 64.0;

#[inline]
fn moved(value: f64, rounding: Rounding) -> End<f64> {
    End::open(if rounding == Rounding::Down { value.next_down() } else { value.next_up() })
}

/// Whether the significands of two normal numbers are so short that their product fits a double.
#[inline]
fn multiply_exactly(a: f64, b: f64) -> bool {
    let spare_bits = |x: f64| (x.to_bits() | 1 << 52).trailing_zeros();
    let (first, second) = (spare_bits(a), spare_bits(b));
    first + second >= 53 || first.max(second) == 52
}

/// Keeps the sign that the true result is known to have.
#[inline]
fn rounded(nearest: f64, is_exact: bool, rounding: Rounding) -> End<f64> {
    match nearest {
        // The least normal number may have been rounded up from a subnormal one.
        _ if is_exact && nearest.is_finite() && nearest.abs() > f64::MIN_POSITIVE => End::closed(nearest),
        0.0 if nearest.is_sign_positive() == (rounding == Rounding::Down) => End::open(0.0),
        _ => moved(nearest, rounding),
    }
}

fn widened(value: f64, units: f64) -> Bounds<f64> {
    let finite = value.clamp(f64::MIN, f64::MAX);
    let error = units * (finite.abs() * f64::EPSILON).max(f64::from_bits(1));
    Bounds::strictly(finite - error, finite + error)
}

pub(super) fn approximate(function: Elementary, x: f64) -> f64 {
    match function {
        Elementary::Sqrt => x.sqrt(),
        Elementary::Exp => libm::exp(x),
        Elementary::Ln => libm::log(x),
        Elementary::Sin => libm::sin(x),
        Elementary::Cos => libm::cos(x),
        Elementary::Asin => libm::asin(x),
        Elementary::Acos => libm::acos(x),
        Elementary::Atan => libm::atan(x),
        Elementary::Sinh => libm::sinh(x),
        Elementary::Cosh => libm::cosh(x),
        Elementary::Tanh => libm::tanh(x),
        Elementary::Asinh => libm::asinh(x),
        Elementary::Acosh => libm::acosh(x),
        Elementary::Atanh => libm::atanh(x),
        Elementary::Erf => libm::erf(x),
        Elementary::Gamma => libm::tgamma(x),
    }
}

impl Real for f64 {
    const IS_DOUBLE: bool = true;

    #[inline]
    fn of(value: f64) -> Self {
        value
    }

    fn of_rational(value: &Rational, _: i64) -> Bounds<Self> {
        let near = value.to_f64();
        let is_dyadic = value.denominator().trailing_zeros() == Some(value.denominator().bits() - 1);
        if is_dyadic && near.is_finite() && near.to_rational() == *value {
            return Bounds::exactly(near);
        }
        let Bounds { low, high } = widened(near, 4.0);
        if value.sign() > 0 {
            Bounds::strictly(low.value.max(0.0), high.value)
        } else {
            Bounds::strictly(low.value, high.value.min(0.0))
        }
    }

    #[inline]
    fn pi(_: i64) -> Bounds<Self> {
        Bounds::strictly(PI, PI.next_up())
    }

    fn precision(&self) -> i64 {
        Self::MANTISSA_DIGITS.into()
    }

    #[inline]
    fn raise_precision(&mut self, _: i64) {}

    #[inline]
    fn to_f64(&self) -> f64 {
        *self
    }

    fn to_rational(&self) -> Rational {
        (&Dyadic::from_f64(*self)).into()
    }

    #[inline]
    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    #[inline]
    fn sign(&self) -> i8 {
        i8::from(*self > 0.0) - i8::from(*self < 0.0)
    }

    #[inline]
    fn negated(&self) -> Self {
        -self
    }

    #[inline]
    fn floor(&self) -> Self {
        f64::floor(*self)
    }

    /// Knuth's two-sum gives the error of the sum, and so the side on which it lies.
    #[inline]
    fn plus(&self, other: &Self, rounding: Rounding) -> End<Self> {
        let sum = self + other;
        let share = sum - self;
        let error = (self - (sum - share)) + (other - share);
        let is_on_its_side = if rounding == Rounding::Down { error >= 0.0 } else { error <= 0.0 };
        if is_on_its_side && f64::is_finite(error) {
            End { value: sum, is_open: error != 0.0 }
        } else {
            moved(sum, rounding)
        }
    }

    #[inline]
    fn times(&self, other: &Self, rounding: Rounding) -> End<Self> {
        if *self == 0.0 || *other == 0.0 {
            return End::closed(0.0);
        }
        rounded(self * other, multiply_exactly(*self, *other), rounding)
    }

    fn reciprocal(&self, rounding: Rounding) -> End<Self> {
        rounded(1.0 / self, self.is_normal() && self.to_bits().trailing_zeros() >= 52, rounding)
    }

    fn enclose(&self, function: Elementary) -> Bounds<Self> {
        let value = approximate(function, *self);
        match function {
            Elementary::Sqrt if self.is_normal() && multiply_exactly(value, value) && value * value == *self => {
                Bounds::exactly(value)
            }
            Elementary::Sqrt => Bounds::strictly(value.next_down(), value.next_up()),
            Elementary::Gamma => widened(value, GAMMA_ERROR),
            _ => widened(value, FUNCTION_ERROR),
        }
    }

    fn power(&self, exponent: &Self) -> Bounds<Self> {
        widened(libm::pow(*self, *exponent), FUNCTION_ERROR)
    }

    fn simplest_between(&self, high: &Self) -> Option<Self> {
        let (low, high) = (*self, *high);
        if low < 0.0 {
            return if high > 0.0 { Some(0.0) } else { (-high).simplest_between(&-low).map(|value| -value) };
        }
        // Below the first bit in which the ends differ, all can be zero. Doubles of one sign are ordered as their bits.
        let (below, top) = (low.abs().to_bits(), high.next_down().abs().to_bits());
        let shift = (below ^ top).checked_ilog2().filter(|_| below < top && high > 0.0)?;
        Some(f64::from_bits(top >> shift.min(52) << shift.min(52)))
    }
}
