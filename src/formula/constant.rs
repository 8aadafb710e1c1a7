//! The values of parts of a formula that hold no variable: exact where they are rational.

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::{Function, Machine, Tape, Terms, limits};
use crate::algebra::Variable;
use crate::arith::elementary;
use crate::arith::interval::{Interval, Precise, Real};
use crate::arith::{Ball, Dyadic, Rational};
use crate::error::{Error, ErrorKind, Result, Span};

const PRECISION: i64 = 384;
/// The significant bits with which an irrational constant enters a polynomial.
const APPROXIMATION_BITS: i64 = 100;

#[derive(Clone, Debug)]
pub enum Constant {
    Exact(Rational),
    /// A short fraction times a power of π, neither of which is zero. The sine of such an angle may be algebraic.
    TimesPi(Rational, i32),
    Approximate(Ball),
}

use Constant::{Approximate, Exact, TimesPi};

pub fn division_by_zero(span: Span) -> Error {
    Error::at(ErrorKind::Undefined, span, "This divides by zero.")
}

impl Constant {
    fn in_powers_of_pi(&self) -> Option<(&Rational, i32)> {
        match self {
            Exact(value) if value.height() <= 64 => Some((value, 0)),
            TimesPi(factor, power) if factor.height() <= 64 && power.abs() <= 8 => Some((factor, *power)),
            _ => None,
        }
    }

    fn times_pi(factor: Rational, power: i32) -> Self {
        if factor.is_zero() || power == 0 { Exact(factor) } else { TimesPi(factor, power) }
    }

    fn ball(&self) -> Ball {
        match self {
            Exact(value) => Ball::from_rational(value, PRECISION),
            TimesPi(factor, power) => {
                let (factor, pi) = (Ball::from_rational(factor, PRECISION), elementary::pi(PRECISION));
                let scale = pi.pow(power.unsigned_abs().into(), PRECISION);
                let quotient = factor.div(&scale, PRECISION).filter(|_| *power < 0);
                quotient.unwrap_or_else(|| factor.mul(&scale, PRECISION))
            }
            Approximate(ball) => ball.clone(),
        }
    }

    fn within_limits(self, span: Span) -> Result<Self> {
        let bits = match &self {
            Exact(value) | TimesPi(value, _) => value.height(),
            Approximate(ball) => ball.bits().unwrap_or(0).unsigned_abs(),
        };
        if bits <= limits::NUMBER_BITS { Ok(self) } else { Err(limits::number_too_long(span)) }
    }

    /// The value, or a fraction near it. A simple one is preferred, so that sqrt(2)^2 is 2 and cos(pi/2) is 0.
    pub fn rational(&self, span: Span) -> Result<Rational> {
        if let Exact(value) = self {
            return Ok(value.clone());
        }
        let ball = self.ball();
        let bits = ball.bits().unwrap_or(i64::MIN);
        if ball.accuracy() < APPROXIMATION_BITS && bits > -APPROXIMATION_BITS {
            return Err(Error::at(ErrorKind::Limit, span, "This constant cannot be approximated to 30 digits."));
        }
        let simplest = Rational::simplest_between(&(&ball.low()).into(), &(&ball.high()).into());
        if simplest.height() <= 64 {
            return Ok(simplest);
        }
        let unit = bits - APPROXIMATION_BITS - 2;
        Ok((&Dyadic::new(ball.center().floor_in(unit), unit)).into())
    }

    pub fn plus(&self, other: &Self, span: Span) -> Result<Self> {
        match (self, other) {
            (Exact(a), Exact(b)) => Exact(a + b),
            (Exact(zero), same) | (same, Exact(zero)) if zero.is_zero() => same.clone(),
            (TimesPi(a, power), TimesPi(b, other)) if power == other => Self::times_pi(a + b, *power),
            _ => Approximate(self.ball().add(&other.ball(), PRECISION)),
        }
        .within_limits(span)
    }

    pub fn times(&self, other: &Self, span: Span) -> Result<Self> {
        match (self, other) {
            (Exact(a), Exact(b)) => Exact(a * b),
            (Exact(zero), _) | (_, Exact(zero)) if zero.is_zero() => Exact(0.into()),
            _ => match (self.in_powers_of_pi(), other.in_powers_of_pi()) {
                (Some((a, first)), Some((b, second))) => Self::times_pi(a * b, first + second),
                _ => Approximate(self.ball().mul(&other.ball(), PRECISION)),
            },
        }
        .within_limits(span)
    }

    pub fn reciprocal(&self, span: Span) -> Result<Self> {
        match self {
            Exact(value) => (!value.is_zero()).then(|| Exact(value.pow(-1))),
            TimesPi(factor, power) => Some(TimesPi(factor.pow(-1), -power)),
            Approximate(ball) => Ball::from(1).div(ball, PRECISION).map(Approximate),
        }
        .ok_or_else(|| division_by_zero(span))
    }

    pub fn pow(&self, exponent: &Self, span: Span) -> Result<Self> {
        let not_real = || Error::at(ErrorKind::Undefined, span, "This root of a negative number is not real.");
        let index =
            if let Exact(fraction) = exponent { fraction.denominator().to_u32().filter(|&n| n <= 100) } else { None };
        let (Exact(fraction), Some(index)) = (exponent, index) else {
            if self.ball().sign() == Some(0) && exponent.ball().sign() == Some(1) {
                return Ok(self.clone());
            }
            if let Exact(fraction) = exponent
                && fraction.denominator().is_odd()
                && self.ball().sign() == Some(-1)
            {
                let sign = Exact(if fraction.numerator().is_odd() { -1 } else { 1 }.into());
                return self.times(&Exact((-1).into()), span)?.pow(exponent, span)?.times(&sign, span);
            }
            let logarithm = Approximate(elementary::ln(&self.ball(), PRECISION).ok_or_else(not_real)?);
            return Self::call(Function::Exp, &[logarithm.times(exponent, span)?], span);
        };
        let root = self.root(index).ok_or_else(not_real)?;
        let base = if fraction.sign() < 0 { root.reciprocal(span)? } else { root };
        let count = fraction.numerator().abs();
        if count.is_one() {
            return Ok(base);
        }
        let growth = match &base {
            Exact(value) if value.height() <= 1 => {
                return Ok(Exact(value.pow(if fraction.is_zero() { 0 } else { 2 - i32::from(count.is_odd()) })));
            }
            Exact(value) => value.height() - 1,
            _ => base.ball().bits().unwrap_or(0).unsigned_abs().max(1),
        };
        let count = count.to_i32().filter(|&count| count as u64 * growth <= limits::NUMBER_BITS);
        let count = count.ok_or_else(|| limits::number_too_long(span))?;
        match base {
            Exact(value) => Exact(value.pow(count)),
            _ => Approximate(base.ball().pow(count as u64, PRECISION)),
        }
        .within_limits(span)
    }

    fn root(&self, index: u32) -> Option<Self> {
        if index == 1 {
            return Some(self.clone());
        }
        let ball = self.ball();
        let negative = ball.sign() == Some(-1);
        if negative && index.is_even() {
            return None;
        }
        if let Exact(value) = self {
            let root = Rational::new(value.numerator().nth_root(index), value.denominator().nth_root(index));
            if root.pow(index as i32) == *value {
                return Some(Exact(root));
            }
        }
        Some(Approximate(if negative { -&(-&ball).root(index, PRECISION) } else { ball.root(index, PRECISION) }))
    }

    /// By the interval rules. An argument that seems to be a simple fraction is taken for it, so floor(sqrt(2)^2) is 2.
    pub fn call(function: Function, arguments: &[Self], span: Span) -> Result<Self> {
        let mut inputs = [Interval::empty(), Interval::empty()];
        for (input, argument) in inputs.iter_mut().zip(arguments) {
            let (value, ball) = (argument.rational(span)?, argument.ball());
            let end = |end: Dyadic| Precise::new((&end).into(), PRECISION);
            // Rounding also makes 1 of 1 + exp(-100), which the ball tells apart.
            let is_in_ball = Rational::from(&ball.low()) <= value && value <= Rational::from(&ball.high());
            let is_fraction = matches!(argument, Exact(_)) || value.height() <= 64 && is_in_ball;
            *input = if is_fraction {
                Interval::of_rational(&value, PRECISION)
            } else {
                Interval::closed(end(ball.low()), end(ball.high()))
            };
        }
        let mut terms = Terms::default();
        let variables = [Variable::X, Variable::Y].map(|variable| terms.variable(variable));
        let call = terms.call(function, &variables[..arguments.len()]);
        let mut machine = Machine::<Precise>::new(&Tape::new(&terms, &[call]).into(), PRECISION);
        machine.run(&inputs);
        let value = machine.output(0);
        let (low, high) = (value.low.value.to_rational(), value.high.value.to_rational());
        if !value.is_defined() {
            Err(Error::at(ErrorKind::Undefined, span, format!("{} has no real value here.", function.name())))
        } else if !value.is_bounded() || low.is_zero() != high.is_zero() {
            Err(limits::number_too_long(span))
        } else if value.is_point() && arguments.iter().all(|argument| matches!(argument, Exact(_))) {
            Exact(low).within_limits(span)
        } else {
            let [low, high] = [low, high].map(|end| Ball::from_rational(&end, PRECISION));
            Approximate(Ball::between(&low.low(), &high.high())).within_limits(span)
        }
    }
}
