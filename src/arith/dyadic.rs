//! Exact binary fractions, which need no gcd.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{Float, One, Zero};

use super::integer;

/// An exact number m * 2^e. The mantissa is odd or both parts are zero, so equal numbers are equal in structure.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dyadic {
    mantissa: BigInt,
    exponent: i64,
}

impl Dyadic {
    pub fn new(mantissa: BigInt, exponent: i64) -> Self {
        match mantissa.trailing_zeros() {
            None => Self::default(),
            Some(0) => Self { mantissa, exponent },
            Some(zeros) => Self { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 },
        }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self { mantissa: BigInt::one(), exponent }
    }

    /// `x` must be finite.
    pub fn from_f64(x: f64) -> Self {
        let (mantissa, exponent, sign) = Float::integer_decode(x);
        Self::new(BigInt::from(mantissa) * sign, exponent.into())
    }

    /// To a relative error of 2^-52.
    pub fn to_f64(&self) -> f64 {
        integer::to_float(&self.mantissa, self.exponent)
    }

    pub fn mantissa(&self) -> &BigInt {
        &self.mantissa
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn sign(&self) -> i8 {
        integer::sign(&self.mantissa)
    }

    pub fn abs(&self) -> Self {
        if self.sign() < 0 { -self } else { self.clone() }
    }

    /// The least b with |self| < 2^b; `None` for zero.
    pub fn bits(&self) -> Option<i64> {
        (!self.is_zero()).then(|| integer::bits(&self.mantissa) + self.exponent)
    }

    /// self * 2^exponent.
    pub fn scaled(&self, exponent: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent + exponent)
    }

    /// floor(self / 2^unit).
    pub fn floor_in(&self, unit: i64) -> BigInt {
        integer::shifted(&self.mantissa, self.exponent - unit)
    }

    pub fn midpoint(&self, other: &Self) -> Self {
        (self + other).scaled(-1)
    }

    /// The number with the fewest binary digits in `low..=high`.
    pub fn simplest_between(low: &Self, high: &Self) -> Self {
        if low.sign() <= 0 && high.sign() >= 0 {
            return Self::default();
        }
        if low.sign() < 0 {
            return -&Self::simplest_between(&-high, &-low);
        }
        let unit = low.exponent.min(high.exponent);
        let (below, top) = (low.floor_in(unit) - 1, high.floor_in(unit));
        let first_difference = integer::bits(&(below ^ &top)) - 1;
        Self::new(top >> first_difference as u64, unit + first_difference)
    }
}

impl From<i64> for Dyadic {
    fn from(n: i64) -> Self {
        Self::new(n.into(), 0)
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        let unit = self.exponent.min(other.exponent);
        Dyadic::new(self.floor_in(unit) + other.floor_in(unit), unit)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        let unit = self.exponent.min(other.exponent);
        Dyadic::new(self.floor_in(unit) - other.floor_in(unit), unit)
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        (self - other).sign().cmp(&0)
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
