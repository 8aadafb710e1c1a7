//! Fractions as the ends of intervals. They stay exact while they are short, so 1/3 and 0.1 are what they seem.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::{Bounds, Elementary, End, Real, Rounding};
use crate::arith::elementary::{self, root_of_one_and_square};
use crate::arith::{Ball, Dyadic, Rational, special};

const LEAST_PRECISION: i64 = 64;
/// Beyond 2^±this, and four times the precision, numbers are known only to be huge or tiny.
const RANGE: i64 = 1 << 15;
/// Of a root that is looked for exactly.
const HIGHEST_INDEX: u32 = 1000;
/// Beyond this the gamma function is out of range.
const LARGEST_GAMMA_ARGUMENT: f64 = 2000.0;

/// A fraction or ±∞, with the number of bits to which what comes of it is rounded.
#[derive(Clone, Debug)]
pub struct Precise {
    /// For an infinity, its sign.
    value: Rational,
    is_finite: bool,
    precision: i64,
}

impl PartialEq for Precise {
    fn eq(&self, other: &Self) -> bool {
        self.is_finite == other.is_finite && self.value == other.value
    }
}

impl PartialOrd for Precise {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let rank = |x: &Self| if x.is_finite { 0 } else { x.value.sign() };
        Some(rank(self).cmp(&rank(other)).then_with(|| self.value.cmp(&other.value)))
    }
}

fn range(precision: i64) -> i64 {
    RANGE + 4 * precision
}

impl Precise {
    pub fn new(value: Rational, precision: i64) -> Self {
        Self { value, is_finite: true, precision }
    }

    fn power_of_two(exponent: i64, precision: i64) -> Self {
        Self::new((&Dyadic::power_of_two(exponent)).into(), precision)
    }

    fn rounded(value: Rational, precision: i64, rounding: Rounding) -> End<Self> {
        let precision = precision.max(LEAST_PRECISION);
        let size = value.rough_log2();
        if value.height() as i64 <= 2 * precision + size.abs() && size.abs() <= range(precision) {
            return End::closed(Self::new(value, precision));
        }
        if value.sign() < 0 {
            return Self::rounded(-&value, precision, rounding.opposite()).negated();
        }
        if size.abs() > range(precision) {
            return Self::out_of_range(size > 0, precision).end(rounding);
        }
        let near = if rounding == Rounding::Down {
            value.round_down(size - precision)
        } else {
            value.round_up(size - precision)
        };
        let near = Rational::from(&near);
        End { is_open: near != value, value: Self::new(near, precision) }
    }

    /// For a positive number beyond 2^±(range - 1).
    fn out_of_range(is_huge: bool, precision: i64) -> Bounds<Self> {
        if is_huge {
            Bounds::strictly(Self::power_of_two(range(precision) - 2, precision), Self::of(f64::INFINITY))
        } else {
            Bounds::strictly(Self::new(0.into(), precision), Self::power_of_two(2 - range(precision), precision))
        }
    }

    /// `None` tells nothing. The ends are moved, so that they are open even if the ball was exact.
    fn of_ball(ball: Option<Ball>, precision: i64) -> Bounds<Self> {
        let Some(ball) = ball else { return Bounds::strictly(Self::of(f64::NEG_INFINITY), Self::of(f64::INFINITY)) };
        let unit = ball.bits().unwrap_or(-precision) - precision - 4;
        let end = |end: Dyadic, step: i32| Self::new((&Dyadic::new(end.floor_in(unit) + step, unit)).into(), precision);
        Bounds::strictly(end(ball.low(), -1), end(ball.high(), 2))
    }

    /// With all its digits, since a function may cancel the leading ones.
    fn ball(&self) -> Ball {
        Ball::from_rational(&self.value, self.precision() + self.value.height() as i64 + 16)
    }

    fn exp(exponent: &Ball, precision: i64) -> Bounds<Self> {
        // ln 2 is below 0.7.
        if exponent.excludes_zero()
            && exponent.low().abs().min(exponent.high().abs()).to_f64() > 0.7 * range(precision) as f64
        {
            return Self::out_of_range(exponent.sign() == Some(1), precision);
        }
        let is_in_range = exponent.bits().is_none_or(|bits| bits < 24);
        Self::of_ball(is_in_range.then(|| elementary::exp(exponent, precision + 8)), precision)
    }

    /// The power, if it is a fraction of moderate length.
    fn exact_power(&self, exponent: &Rational) -> Option<Self> {
        let index = exponent.denominator().to_u32().filter(|&index| index <= HIGHEST_INDEX)?;
        let count = exponent.numerator().to_i32()?;
        let length = self.value.height() * u64::from(count.unsigned_abs()) / u64::from(index);
        let root = Rational::new(self.value.numerator().nth_root(index), self.value.denominator().nth_root(index));
        let is_exact = length as i64 <= 16 * self.precision() && root.pow(index as i32) == self.value;
        is_exact.then(|| Self::new(root.pow(count), self.precision))
    }

    /// For a function that tends to 1, where it is within 2^-precision of that.
    fn nearly_one(precision: i64) -> Bounds<Self> {
        let gap = Self::power_of_two(-precision, precision).value;
        Bounds::strictly(Self::new(&Rational::from(1) - &gap, precision), Self::new(1.into(), precision))
    }
}

impl Real for Precise {
    const IS_DOUBLE: bool = false;

    fn of(value: f64) -> Self {
        let is_finite = f64::is_finite(value);
        Self { value: if is_finite { value } else { value.signum() }.to_rational(), is_finite, precision: 0 }
    }

    fn of_rational(value: &Rational, precision: i64) -> Bounds<Self> {
        Bounds::exactly(Self::new(value.clone(), precision))
    }

    fn pi(precision: i64) -> Bounds<Self> {
        Self::of_ball(Some(elementary::pi(precision)), precision)
    }

    fn precision(&self) -> i64 {
        self.precision.max(LEAST_PRECISION)
    }

    fn raise_precision(&mut self, precision: i64) {
        self.precision = self.precision.max(precision);
    }

    fn to_f64(&self) -> f64 {
        if self.is_finite { self.value.to_f64() } else { f64::from(self.value.sign()) * f64::INFINITY }
    }

    fn to_rational(&self) -> Rational {
        self.value.clone()
    }

    fn is_finite(&self) -> bool {
        self.is_finite
    }

    fn sign(&self) -> i8 {
        self.value.sign()
    }

    fn negated(&self) -> Self {
        Self { value: -&self.value, ..*self }
    }

    fn floor(&self) -> Self {
        Self { value: self.value.floor().into(), ..*self }
    }

    fn plus(&self, other: &Self, rounding: Rounding) -> End<Self> {
        Self::rounded(&self.value + &other.value, self.precision.max(other.precision), rounding)
    }

    fn times(&self, other: &Self, rounding: Rounding) -> End<Self> {
        Self::rounded(&self.value * &other.value, self.precision.max(other.precision), rounding)
    }

    fn reciprocal(&self, rounding: Rounding) -> End<Self> {
        Self::rounded(self.value.pow(-1), self.precision, rounding)
    }

    fn enclose(&self, function: Elementary) -> Bounds<Self> {
        use Elementary::*;
        if self.sign() < 0 && matches!(function, Sinh | Tanh | Asinh | Atanh | Erf) {
            let Bounds { low, high } = self.negated().enclose(function);
            return Bounds { low: high.negated(), high: low.negated() };
        }
        let (x, size, precision) = (self.ball(), self.to_f64().abs(), self.precision());
        let (one, fine) = (Ball::from(1), precision + 16);
        let less_one = || Self::new(&self.value - &1.into(), precision).ball();
        let ball = match function {
            Sqrt => match self.exact_power(&Rational::new(1.into(), 2.into())) {
                Some(root) => return Bounds::exactly(root),
                None => Some(x.root(2, fine)),
            },
            Exp => return Self::exp(&x, precision),
            Ln if (0.75..1.25).contains(&size) => elementary::ln_of_one_plus(&less_one(), fine),
            Ln => elementary::ln(&x, fine),
            // The digits of pi that it would take are out of proportion.
            Sin | Cos if self.value.rough_log2() > 1024 + 4 * precision => None,
            Sin => Some(elementary::sin_cos(&x, fine).0),
            Cos => Some(elementary::sin_cos(&x, fine).1),
            Asin => elementary::asin(&x, fine),
            Acos => elementary::asin(&(-&less_one()).scaled(-1).root(2, 2 * fine), fine).map(|half| half.scaled(1)),
            Atan => elementary::atan(&x, fine),
            Sinh | Cosh if size > 0.71 * range(precision) as f64 => return Self::out_of_range(true, precision),
            Sinh => {
                Some(elementary::exp_minus_one(&x, fine).sub(&elementary::exp_minus_one(&-&x, fine), fine).scaled(-1))
            }
            Cosh => Some(elementary::exp(&x, fine).add(&elementary::exp(&-&x, fine), fine).scaled(-1)),
            Tanh if size > precision as f64 => return Self::nearly_one(precision),
            Tanh => {
                let growth = elementary::exp_minus_one(&x.scaled(1), fine);
                growth.div(&growth.add(&2.into(), fine), fine)
            }
            Asinh => {
                let excess = x.mul(&x, fine).div(&root_of_one_and_square(&x, 1, fine).add(&one, fine), fine);
                excess.and_then(|excess| elementary::ln_of_one_plus(&x.add(&excess, fine), fine))
            }
            Acosh => {
                let root = less_one().mul(&x.add(&one, fine), fine).root(2, fine);
                elementary::ln_of_one_plus(&less_one().add(&root, fine), fine)
            }
            Atanh => {
                let excess = x.scaled(1).div(&-&less_one(), fine);
                excess.and_then(|excess| elementary::ln_of_one_plus(&excess, fine)).map(|twice| twice.scaled(-1))
            }
            // 1 - erf x is below exp(-x²).
            Erf if size * size > precision as f64 => return Self::nearly_one(precision),
            Erf => special::erf(&x, fine),
            Gamma if size > LARGEST_GAMMA_ARGUMENT => {
                return Bounds::strictly(Self::power_of_two(8000, precision), Self::of(f64::INFINITY));
            }
            Gamma => special::gamma(&x, fine),
        };
        Self::of_ball(ball, precision)
    }

    fn power(&self, exponent: &Self) -> Bounds<Self> {
        let precision = self.precision().max(exponent.precision);
        if let Some(power) = self.exact_power(&exponent.value) {
            return Bounds::exactly(Self { precision, ..power });
        }
        let fine = precision + 40;
        let Bounds { low, high } = Self { precision: fine, ..self.clone() }.enclose(Elementary::Ln);
        if !low.value.is_finite {
            return Self::of_ball(None, precision);
        }
        let logarithm = Ball::between(&low.value.ball().low(), &high.value.ball().high());
        Self::exp(&logarithm.mul(&exponent.ball(), fine), precision)
    }

    fn simplest_between(&self, high: &Self) -> Option<Self> {
        let margin = &(&high.value - &self.value) * &Self::power_of_two(-32, 0).value;
        let inside = || Rational::simplest_between(&(&self.value + &margin), &(&high.value - &margin));
        (self < high).then(|| Self::new(inside(), self.precision.max(high.precision)))
    }
}
