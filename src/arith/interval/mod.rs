//! Intervals that also tell where a function has a value and whether it is continuous (Tupper 2001; IEEE 1788).
//!
//! The result of every operation holds all values that it takes on its operands. An open end is proved not to be taken,
//! which is what tells exp(x) from zero where doubles underflow, and x > 0 from x ≥ 0 on a grid line. One set of rules
//! serves doubles and [`Precise`] numbers.

mod double;
mod functions;
mod powers;
mod precise;
mod real;
mod steps;
#[cfg(test)]
mod tests;

use self::Rounding::{Down, Up};
pub use self::precise::Precise;
use self::real::Bounds;
pub use self::real::{Elementary, End, Real, Rounding};
use super::Rational;

/// What is proved of a function on all of its operands. Each includes less than the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Regularity {
    /// It has no value at all. The ends mean nothing.
    Nowhere,
    /// It may lack a value in places.
    Partial,
    Defined,
    Continuous,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval<R> {
    pub low: End<R>,
    pub high: End<R>,
    pub regularity: Regularity,
}

impl<R> From<Bounds<R>> for Interval<R> {
    fn from(Bounds { low, high }: Bounds<R>) -> Self {
        Self { low, high, regularity: Regularity::Continuous }
    }
}

impl<R: Real> Interval<R> {
    pub fn new(low: End<R>, high: End<R>) -> Self {
        Bounds { low, high }.into()
    }

    pub fn closed(low: R, high: R) -> Self {
        Self::new(End::closed(low), End::closed(high))
    }

    pub fn point(value: R) -> Self {
        Bounds::exactly(value).into()
    }

    pub fn of(value: f64) -> Self {
        Self::point(R::of(value))
    }

    pub fn of_rational(value: &Rational, precision: i64) -> Self {
        R::of_rational(value, precision).into()
    }

    pub fn pi(precision: i64) -> Self {
        R::pi(precision).into()
    }

    /// Without its ends.
    pub fn between(low: f64, high: f64) -> Self {
        Bounds::strictly(R::of(low), R::of(high)).into()
    }

    /// For a value of which nothing is known, not even that there is one.
    pub fn unknown() -> Self {
        Self::between(f64::NEG_INFINITY, f64::INFINITY).at_most(Regularity::Partial)
    }

    pub fn empty() -> Self {
        Self::of(0.0).at_most(Regularity::Nowhere)
    }

    /// The same in other numbers.
    pub fn converted<Other: Real>(&self, precision: i64) -> Interval<Other> {
        let convert = |end: &End<R>, rounding| match end.value.is_finite() {
            true => Other::of_rational(&end.value.to_rational(), precision).end(rounding).opened_if(end.is_open),
            false => End::open(Other::of(end.value.to_f64())),
        };
        Interval::new(convert(&self.low, Down), convert(&self.high, Up)).at_most(self.regularity)
    }

    #[inline]
    pub fn at_most(self, regularity: Regularity) -> Self {
        Self { regularity: self.regularity.min(regularity), ..self }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.regularity == Regularity::Nowhere
    }

    pub fn is_defined(&self) -> bool {
        self.regularity >= Regularity::Defined
    }

    #[inline]
    pub fn is_continuous(&self) -> bool {
        self.regularity == Regularity::Continuous
    }

    pub fn is_point(&self) -> bool {
        self.low.value == self.high.value
    }

    pub fn is_bounded(&self) -> bool {
        self.low.value.is_finite() && self.high.value.is_finite()
    }

    pub fn precision(&self) -> i64 {
        self.low.value.precision().max(self.high.value.precision())
    }

    /// Exact results, such as a sign or cos 0, come without a precision.
    #[inline]
    pub fn with_precision(mut self, precision: i64) -> Self {
        self.low.value.raise_precision(precision);
        self.high.value.raise_precision(precision);
        self
    }

    #[inline]
    pub fn contains(&self, value: &R) -> bool {
        let above_low = self.low.value < *value || self.low.value == *value && !self.low.is_open;
        above_low && (self.high.value > *value || self.high.value == *value && !self.high.is_open)
    }

    pub fn contains_zero(&self) -> bool {
        self.contains(&R::of(0.0))
    }

    pub fn is_within(&self, other: &Self) -> bool {
        !self.low.is_beyond(&other.low, Down) && !self.high.is_beyond(&other.high, Up)
    }

    /// Approximately, and infinite if it is unbounded.
    pub fn width(&self) -> f64 {
        self.high.plus(&self.low.negated(), Up).value.to_f64()
    }

    /// A point near the middle of a bounded interval, which may be an end.
    pub fn middle(&self) -> R {
        let half = |end: &End<R>| end.value.times(&R::of(0.5), Down).value;
        let middle = half(&self.low).plus(&half(&self.high), Down).value;
        if self.low.value <= middle && middle <= self.high.value { middle } else { self.low.value.clone() }
    }

    /// For a function that is this on some operands and `other` on the rest, and may jump between them.
    pub fn hull(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other.at_most(Regularity::Partial),
            (_, true) => self.at_most(Regularity::Partial),
            _ => {
                let regularity = self.regularity.min(other.regularity).min(Regularity::Defined);
                Self { low: self.low.outer(other.low, Down), high: self.high.outer(other.high, Up), regularity }
            }
        }
    }

    /// The part within `bounds`, which are known to hold the same values.
    pub fn narrowed(self, bounds: &Self) -> Self {
        let (low, high) = (self.low.inner(bounds.low.clone(), Down), self.high.inner(bounds.high.clone(), Up));
        let is_left = low.value < high.value || low.value == high.value && !low.is_open && !high.is_open;
        if is_left { Self { low, high, regularity: self.regularity } } else { Self::empty() }
    }

    /// The part within a function's `domain`.
    pub fn restricted(&self, domain: &Self) -> Self {
        if self.is_within(domain) { self.clone() } else { self.clone().narrowed(domain).at_most(Regularity::Partial) }
    }

    #[inline]
    pub fn negated(&self) -> Self {
        Self { low: self.high.negated(), high: self.low.negated(), regularity: self.regularity }
    }

    #[inline]
    pub fn plus(&self, other: &Self) -> Self {
        let regularity = self.regularity.min(other.regularity);
        Self { low: self.low.plus(&other.low, Down), high: self.high.plus(&other.high, Up), regularity }
    }

    #[inline]
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        let side = |x: &Self| if x.low.value.sign() >= 0 { 1 } else { -i8::from(x.high.value.sign() <= 0) };
        let (a, b, c, d) = (&self.low, &self.high, &other.low, &other.high);
        let (low, high) = match (side(self), side(other)) {
            (1, 1) => (a.times(c, Down), b.times(d, Up)),
            (1, 0) => (b.times(c, Down), b.times(d, Up)),
            (1, _) => (b.times(c, Down), a.times(d, Up)),
            (0, 1) => (a.times(d, Down), b.times(d, Up)),
            (0, 0) => (a.times(d, Down).outer(b.times(c, Down), Down), a.times(c, Up).outer(b.times(d, Up), Up)),
            (0, _) => (b.times(c, Down), a.times(c, Up)),
            (_, 1) => (a.times(d, Down), b.times(c, Up)),
            (_, 0) => (a.times(d, Down), a.times(c, Up)),
            _ => (b.times(d, Down), a.times(c, Up)),
        };
        Self { low, high, regularity: self.regularity.min(other.regularity) }
    }

    pub fn reciprocal(&self) -> Self {
        let regularity = if self.contains_zero() { self.regularity.min(Regularity::Partial) } else { self.regularity };
        let invert = |end: &End<R>, rounding, at_zero: f64| match end.value.sign() {
            0 => End::open(R::of(at_zero)),
            _ if end.value.is_finite() => end.value.reciprocal(rounding).opened_if(end.is_open),
            _ => End::open(R::of(0.0)),
        };
        match (self.low.value.sign(), self.high.value.sign()) {
            (0, 0) => Self::empty(),
            (-1, 1) => Self::unknown().at_most(regularity),
            _ => Self {
                low: invert(&self.high, Down, f64::NEG_INFINITY),
                high: invert(&self.low, Up, f64::INFINITY),
                regularity,
            },
        }
    }

    pub fn over(&self, other: &Self) -> Self {
        self.times(&other.reciprocal())
    }

    pub fn abs(&self) -> Self {
        match (self.low.value.sign(), self.high.value.sign()) {
            (0.., _) => self.clone(),
            (_, ..=0) => self.negated(),
            _ => Self { low: End::closed(R::of(0.0)), high: self.low.negated().outer(self.high.clone(), Up), ..*self },
        }
    }

    pub fn min(&self, other: &Self) -> Self {
        let (low, high) =
            (self.low.clone().outer(other.low.clone(), Down), self.high.clone().inner(other.high.clone(), Up));
        Self { low, high, regularity: self.regularity.min(other.regularity) }
    }

    pub fn max(&self, other: &Self) -> Self {
        self.negated().min(&other.negated()).negated()
    }
}
