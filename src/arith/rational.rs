//! Exact fractions.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Dyadic, integer};

/// A fraction in lowest terms with a positive denominator. Every operation costs a gcd, so inner loops avoid it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    pub fn new(numerator: BigInt, denominator: BigInt) -> Self {
        assert!(!denominator.is_zero(), "callers rule out division by zero");
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let common = integer::gcd(&numerator, &denominator) * integer::sign(&denominator);
        Self { numerator: numerator / &common, denominator: denominator / common }
    }

    pub fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn sign(&self) -> i8 {
        integer::sign(&self.numerator)
    }

    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    pub fn as_integer(&self) -> Option<&BigInt> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    pub fn floor(&self) -> BigInt {
        self.numerator.div_floor(&self.denominator)
    }

    /// The bit length of the longer part.
    pub fn height(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    /// log2 |self|, to within one.
    pub fn rough_log2(&self) -> i64 {
        integer::bits(&self.numerator) - integer::bits(&self.denominator)
    }

    /// Zero must not be raised to a negative power.
    /// That of the leading digit. The number is not zero.
    pub fn decimal_exponent(&self) -> i32 {
        let mut exponent = ((self.rough_log2() + 2) as f64 * std::f64::consts::LOG10_2).floor() as i32;
        while Self::from(10).pow(exponent) > self.abs() {
            exponent -= 1;
        }
        exponent
    }

    pub fn pow(&self, exponent: i32) -> Self {
        let [top, bottom] = [&self.numerator, &self.denominator].map(|part| part.pow(exponent.unsigned_abs()));
        if exponent >= 0 {
            Self { numerator: top, denominator: bottom }
        } else {
            assert!(!top.is_zero(), "callers rule out division by zero");
            Self { numerator: bottom * integer::sign(&top), denominator: top.abs() }
        }
    }

    /// The greatest multiple of 2^unit that is not above this number.
    pub fn round_down(&self, unit: i64) -> Dyadic {
        Dyadic::new(integer::shifted(&self.numerator, -unit).div_floor(&self.denominator), unit)
    }

    pub fn round_up(&self, unit: i64) -> Dyadic {
        -&(-self).round_down(unit)
    }

    /// An approximation, good to a few units in the last place.
    pub fn to_f64(&self) -> f64 {
        self.to_f64_scaled(0)
    }

    /// self * 2^exponent, with five roundings.
    pub fn to_f64_scaled(&self, exponent: i64) -> f64 {
        let (top, top_exponent) = integer::split(&self.numerator);
        let (bottom, bottom_exponent) = integer::split(&self.denominator);
        integer::ldexp(top / bottom, top_exponent - bottom_exponent + exponent)
    }

    /// The fraction with the least denominator in `low..=high`, by continued fractions.
    pub fn simplest_between(low: &Self, high: &Self) -> Self {
        if low.sign() <= 0 && high.sign() >= 0 {
            return 0.into();
        }
        if low.sign() < 0 {
            return -&Self::simplest_between(&-high, &-low);
        }
        // What is left to expand lies in a/b..=c/d, and p/q is the last convergent.
        let (mut a, mut b) = (low.numerator.clone(), low.denominator.clone());
        let (mut c, mut d) = (high.numerator.clone(), high.denominator.clone());
        let [mut p, mut q, mut earlier_p, mut earlier_q] = [1, 0, 0, 1].map(BigInt::from);
        loop {
            let (whole, rest) = a.div_rem(&b);
            let above: BigInt = if rest.is_zero() { whole.clone() } else { &whole + 1 };
            if &above * &d <= c {
                return Self { numerator: &above * p + earlier_p, denominator: above * q + earlier_q };
            }
            (p, earlier_p) = (&whole * &p + earlier_p, p);
            (q, earlier_q) = (&whole * &q + earlier_q, q);
            (a, b, c, d) = (d.clone(), c - whole * d, b, rest);
        }
    }
}

impl From<BigInt> for Rational {
    fn from(numerator: BigInt) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        BigInt::from(n).into()
    }
}

impl From<&Dyadic> for Rational {
    fn from(x: &Dyadic) -> Self {
        let unit = x.exponent().min(0);
        Self { numerator: x.floor_in(unit), denominator: BigInt::one() << unit.unsigned_abs() }
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: Self) -> Rational {
        let numerator = &self.numerator * &other.denominator + &other.numerator * &self.denominator;
        Rational::new(numerator, &self.denominator * &other.denominator)
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: Self) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: Self) -> Rational {
        Rational::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: Self) -> Rational {
        Rational::new(&self.numerator * &other.denominator, &self.denominator * &other.numerator)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(whole) => write!(out, "{whole}"),
            None => write!(out, "{}/{}", self.numerator, self.denominator),
        }
    }
}
