use std::fmt::Debug;

use crate::arith::Rational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Up,
}

/// One end of an interval. A rounded result is an open end, since the true one lies strictly inside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct End<R> {
    pub value: R,
    pub is_open: bool,
}

/// The ends of an enclosure of one number.
pub struct Bounds<R> {
    pub low: End<R>,
    pub high: End<R>,
}

/// The functions that a [`Real`] can enclose at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    /// Of a positive number.
    Gamma,
}

/// Numbers for the ends of intervals, with ±∞. Arithmetic takes finite operands.
pub trait Real: Clone + Debug + PartialOrd + 'static {
    /// Doubles are quick, and can neither hold 1/3 nor get more digits.
    const IS_DOUBLE: bool;

    fn of(value: f64) -> Self;
    /// `precision` is in bits, for the numbers that have a choice. Results keep the greatest of their operands'.
    fn of_rational(value: &Rational, precision: i64) -> Bounds<Self>;
    fn pi(precision: i64) -> Bounds<Self>;
    fn precision(&self) -> i64;
    /// To at least that, for what comes of it.
    fn raise_precision(&mut self, precision: i64);
    /// Approximately, but exactly for whole numbers below 2^53.
    fn to_f64(&self) -> f64;
    fn to_rational(&self) -> Rational;
    fn is_finite(&self) -> bool;
    fn sign(&self) -> i8;
    fn negated(&self) -> Self;
    fn floor(&self) -> Self;
    fn plus(&self, other: &Self, rounding: Rounding) -> End<Self>;
    fn times(&self, other: &Self, rounding: Rounding) -> End<Self>;
    /// It is not zero.
    fn reciprocal(&self, rounding: Rounding) -> End<Self>;
    /// It lies in the function's domain.
    fn enclose(&self, function: Elementary) -> Bounds<Self>;
    /// It is positive.
    fn power(&self, exponent: &Self) -> Bounds<Self>;
    /// The plainest number strictly between the two, since formulas jump and vanish at plain numbers.
    fn simplest_between(&self, high: &Self) -> Option<Self>;
}

impl Rounding {
    pub fn opposite(self) -> Self {
        if self == Self::Down { Self::Up } else { Self::Down }
    }
}

impl<R: Real> End<R> {
    pub fn closed(value: R) -> Self {
        Self { value, is_open: false }
    }

    pub fn open(value: R) -> Self {
        Self { value, is_open: true }
    }

    pub fn negated(&self) -> Self {
        Self { value: self.value.negated(), is_open: self.is_open }
    }

    pub(super) fn opened_if(self, is_open: bool) -> Self {
        Self { is_open: self.is_open | is_open, ..self }
    }

    /// Of two ends on the side of `rounding`, the one that lets more in.
    pub fn outer(self, other: Self, rounding: Rounding) -> Self {
        if self.is_beyond(&other, rounding) { self } else { other }
    }

    pub fn inner(self, other: Self, rounding: Rounding) -> Self {
        if self.is_beyond(&other, rounding) { other } else { self }
    }

    #[inline]
    pub(super) fn is_beyond(&self, other: &Self, rounding: Rounding) -> bool {
        match rounding {
            _ if self.value == other.value => other.is_open && !self.is_open,
            Rounding::Down => self.value < other.value,
            Rounding::Up => self.value > other.value,
        }
    }

    /// Both are on the side of `rounding`.
    #[inline]
    pub(super) fn plus(&self, other: &Self, rounding: Rounding) -> Self {
        match (self.value.is_finite(), other.value.is_finite()) {
            (true, true) => self.value.plus(&other.value, rounding).opened_if(self.is_open | other.is_open),
            (true, false) => other.clone(),
            (false, _) => self.clone(),
        }
    }

    /// A zero that is reached makes the product zero, whatever the other factor is.
    #[inline]
    pub(super) fn times(&self, other: &Self, rounding: Rounding) -> Self {
        let sign = self.value.sign() * other.value.sign();
        if sign == 0 {
            let is_reached = |end: &Self| end.value.sign() == 0 && !end.is_open;
            Self { value: R::of(0.0), is_open: !is_reached(self) && !is_reached(other) }
        } else if self.value.is_finite() && other.value.is_finite() {
            self.value.times(&other.value, rounding).opened_if(self.is_open | other.is_open)
        } else {
            Self::open(R::of(f64::from(sign) * f64::INFINITY))
        }
    }
}

impl<R: Real> Bounds<R> {
    pub fn exactly(value: R) -> Self {
        Self { low: End::closed(value.clone()), high: End::closed(value) }
    }

    pub fn strictly(low: R, high: R) -> Self {
        Self { low: End::open(low), high: End::open(high) }
    }

    pub fn end(self, rounding: Rounding) -> End<R> {
        if rounding == Rounding::Down { self.low } else { self.high }
    }
}
