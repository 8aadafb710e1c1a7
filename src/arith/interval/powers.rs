//! Powers and logarithms.
//!
//! A negative number has a real power only for a whole exponent, and 0^0 is 1.

use super::Rounding::{self, Down, Up};
use super::{Elementary, End, Interval, Real, Regularity};

/// Of an end that is not negative.
fn whole_power<R: Real>(base: &End<R>, exponent: u32, rounding: Rounding) -> End<R> {
    (0..exponent.ilog2()).rev().fold(base.clone(), |power, bit| {
        let square = power.times(&power, rounding);
        if exponent >> bit & 1 == 1 { square.times(base, rounding) } else { square }
    })
}

/// Neither is negative.
fn real_power<R: Real>(base: &End<R>, exponent: &End<R>, rounding: Rounding) -> End<R> {
    let (one, zero, infinity) = (R::of(1.0), R::of(0.0), R::of(f64::INFINITY));
    if exponent.value.sign() == 0 {
        return End { value: one.clone(), is_open: exponent.is_open && base.value != one };
    }
    if base.value == one || base.value.sign() == 0 || !base.value.is_finite() {
        return base.clone();
    }
    if !exponent.value.is_finite() {
        return End::open(if base.value > one { infinity } else { zero });
    }
    let power = base.value.power(&exponent.value).end(rounding).opened_if(base.is_open | exponent.is_open);
    // Rounding must not take it to the other side of 0 or 1.
    let (low, high) = if base.value > one { (one, infinity) } else { (zero, one) };
    power.inner(End::open(if rounding == Down { low } else { high }), rounding)
}

impl<R: Real> Interval<R> {
    pub(super) fn not_negative() -> Self {
        Self::new(End::closed(R::of(0.0)), End::open(R::of(f64::INFINITY)))
    }

    pub fn whole_power(&self, exponent: i32) -> Self {
        let count = exponent.unsigned_abs();
        if count == 0 {
            return Self::of(1.0).at_most(self.regularity);
        }
        let odd_power = |end: &End<R>, rounding: Rounding| match end.value.sign() {
            0.. => whole_power(end, count, rounding),
            _ => whole_power(&end.negated(), count, rounding.opposite()).negated(),
        };
        let base = if count.is_multiple_of(2) { self.abs() } else { self.clone() };
        let power =
            Self { low: odd_power(&base.low, Down), high: odd_power(&base.high, Up), regularity: self.regularity };
        if exponent < 0 { power.reciprocal() } else { power }
    }

    pub fn real_power(&self, exponent: &Self) -> Self {
        let regularity = self.regularity.min(exponent.regularity);
        if exponent.is_point() && exponent.low.value == R::of(0.5) {
            return self.elementary(Elementary::Sqrt).at_most(regularity);
        }
        let is_whole = exponent.is_point() && exponent.low.value.floor() == exponent.low.value;
        if is_whole && exponent.low.value.to_f64().abs() < f64::from(i32::MAX) {
            return self.whole_power(exponent.low.value.to_f64() as i32).at_most(regularity);
        }
        let ordinary = self.restricted(&Self::not_negative()).power_of_size(exponent);
        if self.low.value.sign() >= 0 {
            return ordinary.at_most(regularity);
        }
        let whole = Self { low: exponent.negated().floor().negated().low, ..exponent.floor() };
        if whole.low.value > whole.high.value {
            return ordinary.at_most(regularity);
        }
        let size = self.negated().narrowed(&Self::between(0.0, f64::INFINITY)).power_of_size(&whole);
        let of_negative = match whole.is_point() {
            true if whole.is_even() => size,
            true => size.negated(),
            false => size.negated().hull(size),
        };
        ordinary.hull(of_negative).at_most(regularity.min(Regularity::Partial))
    }

    /// Of a single whole number.
    pub(super) fn is_even(&self) -> bool {
        let half = self.low.value.times(&R::of(0.5), Down).value;
        half.floor() == half
    }

    /// For a base that is not negative.
    fn power_of_size(&self, exponent: &Self) -> Self {
        if self.is_empty() {
            return Self::empty();
        }
        let rising = |exponent: &Self| {
            let one = R::of(1.0);
            if self.high.value.sign() == 0 && !exponent.contains_zero() {
                return Self::of(0.0);
            }
            let low = real_power(&self.low, if self.low.value >= one { &exponent.low } else { &exponent.high }, Down);
            let high = real_power(&self.high, if self.high.value > one { &exponent.high } else { &exponent.low }, Up);
            Self::new(low, high)
        };
        let part = |exponent: Self| exponent.narrowed(&Self::not_negative());
        let power = match (exponent.low.value.sign(), exponent.high.value.sign()) {
            (0.., _) => rising(exponent),
            (_, ..=0) => rising(&exponent.negated()).reciprocal(),
            _ => {
                let (above, below) = (rising(&part(exponent.clone())), rising(&part(exponent.negated())).reciprocal());
                Self { regularity: below.regularity.max(Regularity::Partial), ..above.hull(below) }
            }
        };
        let jumps = self.contains_zero() && exponent.contains_zero();
        power.at_most(self.regularity).at_most(if jumps { Regularity::Defined } else { Regularity::Continuous })
    }

    /// The odd function that is x^exponent for positive x. The exponent is positive.
    pub fn odd_power(&self, exponent: &Self) -> Self {
        let of_end = |end: &End<R>, rounding: Rounding| {
            let is_negative = end.value.sign() < 0;
            let (size, rounding) =
                if is_negative { (end.negated(), rounding.opposite()) } else { (end.clone(), rounding) };
            let grows_with_exponent = size.value > R::of(1.0);
            let exponent = if grows_with_exponent == (rounding == Up) { &exponent.high } else { &exponent.low };
            let power = real_power(&size, exponent, rounding);
            if is_negative { power.negated() } else { power }
        };
        Self {
            low: of_end(&self.low, Down),
            high: of_end(&self.high, Up),
            regularity: self.regularity.min(exponent.regularity),
        }
    }

    /// It is exact where the number is a whole power of the base.
    pub fn log(&self, base: &Self) -> Self {
        let mut quotient = self.elementary(Elementary::Ln).over(&base.elementary(Elementary::Ln));
        if !base.is_point() || quotient.is_empty() {
            return quotient;
        }
        let is_rising = base.low.value > R::of(1.0);
        let (for_low, for_high) = if is_rising { (&self.low, &self.high) } else { (&self.high, &self.low) };
        for (end, operand) in [(&mut quotient.low, for_low), (&mut quotient.high, for_high)] {
            let whole = end.value.to_f64().round();
            if (end.value.to_f64() - whole).abs() < 1e-9 && whole.abs() < 1e4 {
                let power = base.whole_power(whole as i32);
                if power.is_point() && power.low.value == operand.value {
                    *end = End { value: R::of(whole), is_open: operand.is_open };
                }
            }
        }
        quotient
    }

    /// x ln x, which falls from 0 to -1/e and then rises.
    pub fn times_own_logarithm(&self) -> Self {
        let x = self.restricted(&Self::between(0.0, f64::INFINITY));
        let at = |end: &End<R>| match end.value.sign() {
            0 => Self::of(0.0),
            _ if end.value.is_finite() => {
                Self::point(end.value.clone()).times(&Self::point(end.value.clone()).elementary(Elementary::Ln))
            }
            _ => Self::between(0.0, f64::INFINITY),
        };
        if x.is_empty() || x.low.value > R::of(0.36) {
            return x.times(&x.elementary(Elementary::Ln));
        }
        let (first, last) = (at(&x.low), at(&x.high));
        let low = if x.high.value < R::of(0.36) { last.low } else { End::open(R::of(-0.368)) };
        Self { low, high: first.high.opened_if(x.low.is_open).outer(last.high, Up), regularity: x.regularity }
    }
}
