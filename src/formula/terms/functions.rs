//! Functions in normal form: those that are defined by others, and the values that are known exactly.

use std::f64::consts::{FRAC_PI_2, PI};

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Linear, Terms};
use crate::arith::Rational;
use crate::arith::interval::{Precise, Real};
use crate::formula::{Auxiliary, Comparison, Function, NodeId, Operation};

/// Of the test whether a constant is a fraction, or on which side of zero it lies.
const PRECISION: i64 = 192;

fn half() -> Rational {
    Rational::new(1.into(), 2.into())
}

fn as_small_whole(value: &Rational) -> Option<i32> {
    value.as_integer().and_then(ToPrimitive::to_i32)
}

/// Whether it has a value wherever its operands have one.
pub fn is_total(operation: &Operation) -> bool {
    use Function::*;
    match operation {
        Operation::Call(function) => {
            matches!(
                function,
                Abs | Sign | Floor | Min | Max | Sin | Cos | Atan | Sinh | Cosh | Tanh | Asinh | Exp | Sinc | Erf
            )
        }
        Operation::Power(exponent) => *exponent >= 0,
        Operation::Auxiliary(auxiliary) => matches!(auxiliary, Auxiliary::OddPower | Auxiliary::SinPi),
        Operation::RealPower | Operation::NoValue => false,
        _ => true,
    }
}

impl Terms {
    pub fn call(&mut self, function: Function, operands: &[NodeId]) -> NodeId {
        use Function::*;
        let u = operands[0];
        let ratio = |terms: &mut Self, above, below| {
            let (above, below) = (terms.call(above, &[u]), terms.call(below, &[u]));
            let ((first, wave), (second, other_wave)) = (terms.split_content(above), terms.split_content(below));
            // The sine and the cosine are one node only at the odd multiples of π/4.
            let is_diagonal = wave == other_wave && terms.as_rational(wave).is_none();
            if is_diagonal { terms.constant(&first / &second) } else { terms.quotient(above, below) }
        };
        let reciprocal_of = |terms: &mut Self, function| {
            let value = terms.call(function, &[u]);
            terms.power(value, -1)
        };
        let of_reciprocal = |terms: &mut Self, function| {
            let reciprocal = terms.power(u, -1);
            terms.call(function, &[reciprocal])
        };
        match function {
            _ if operands.iter().any(|&operand| self.is_no_value(operand)) => self.no_value(),
            _ if self.is_undone_by(u, function) => {
                let domain = self.scaled(u, &0.into());
                self.sum(&[self.operands(u)[0], domain])
            }
            Ln if matches!(self.powers(u)[..], [(base, _)] if *self.operation(base) == Operation::Call(Exp)) => {
                let (base, exponent) = self.powers(u)[0];
                self.scaled(self.operands(base)[0], &i64::from(exponent).into())
            }
            Tan => ratio(self, Sin, Cos),
            Cot => ratio(self, Cos, Sin),
            Sec => reciprocal_of(self, Cos),
            Csc => reciprocal_of(self, Sin),
            Coth => reciprocal_of(self, Tanh),
            Sech => reciprocal_of(self, Cosh),
            Csch => reciprocal_of(self, Sinh),
            Asec => of_reciprocal(self, Acos),
            Acsc => of_reciprocal(self, Asin),
            Acoth => of_reciprocal(self, Atanh),
            Asech => of_reciprocal(self, Acosh),
            Acsch => of_reciprocal(self, Asinh),
            Acot => {
                let (right_angle, angle) = (self.times_pi(half()), self.call(Atan, &[u]));
                self.difference(right_angle, angle)
            }
            Ceil => {
                let negated = self.negated(u);
                let floor = self.call(Floor, &[negated]);
                self.negated(floor)
            }
            // Halves go away from zero.
            Round => {
                let (raised, lowered) = (self.shifted(u, half()), self.shifted(u, -&half()));
                let (upwards, downwards) = (self.call(Floor, &[raised]), self.call(Ceil, &[lowered]));
                self.choice(u, Comparison::AtLeast, upwards, downwards)
            }
            Mod => {
                let quotient = self.quotient(u, operands[1]);
                let count = self.call(Floor, &[quotient]);
                let multiple = self.product(&[count, operands[1]]);
                self.difference(u, multiple)
            }
            Abs => self.abs(u),
            Sin | Cos => self.wave(function, u),
            _ => self.evaluated(Operation::Call(function), operands),
        }
    }

    /// Whether `node` is a call whose argument `function` gives back.
    fn is_undone_by(&self, node: NodeId, function: Function) -> bool {
        use Function::*;
        /// Far more than doubles are off by.
        const MARGIN: f64 = 1e-9;
        let Operation::Call(inner) = *self.operation(node) else { return false };
        let is_between = |low: f64, high: f64| {
            self.as_rational(self.operands(node)[0]).is_some_and(|angle| (low..high).contains(&angle.to_f64()))
        };
        match (function, inner) {
            (Exp, Ln) | (Sin, Asin) | (Cos, Acos) | (Cosh, Acosh) => true,
            (Sinh, Asinh) | (Asinh, Sinh) | (Tanh, Atanh) | (Atanh, Tanh) => true,
            (Asin, Sin) => is_between(MARGIN - FRAC_PI_2, FRAC_PI_2 - MARGIN),
            (Acos, Cos) => is_between(MARGIN, PI - MARGIN),
            _ => false,
        }
    }

    /// The node, or its value if that is a fraction or there is none.
    pub(super) fn evaluated(&mut self, operation: Operation, operands: &[NodeId]) -> NodeId {
        use Function::*;
        let is_special = |value: &Rational| value.is_zero() || *value == 1.into();
        // Transcendental functions have rational values only at 0 and 1, which spares computing the others.
        let may_be_rational = match operation {
            Operation::Call(Abs | Sign | Floor | Min | Max | Log | Atan2) | Operation::RealPower => true,
            Operation::Auxiliary(auxiliary) => auxiliary == Auxiliary::OddPower,
            Operation::Call(Gamma) => self.as_rational(operands[0]).is_some_and(|value| value.as_integer().is_some()),
            _ => self.as_rational(operands[0]).is_some_and(is_special),
        };
        // Only a number of at least n bits, or 0 or 1, has a rational n-th root.
        let is_root_too_high = || match (self.as_rational(operands[0]), self.as_rational(operands[operands.len() - 1]))
        {
            (Some(base), Some(exponent)) => {
                base.sign() > 0 && base.height() > 1 && *exponent.denominator() > base.height().into()
            }
            _ => false,
        };
        let may_be_rational = may_be_rational && !(operation == Operation::RealPower && is_root_too_high());
        let node = self.add(operation, operands);
        if !may_be_rational || !self.is_constant(node) {
            return node;
        }
        match self.enclose::<Precise>(node, PRECISION) {
            value if value.is_empty() => self.no_value(),
            value if value.is_point() && value.is_defined() => self.constant(value.low.value.to_rational()),
            _ => node,
        }
    }

    /// It goes into each factor, where it may meet that factor again.
    fn abs(&mut self, node: NodeId) -> NodeId {
        let (content, rest) = self.split_content(node);
        let mut factors = Vec::new();
        for (base, exponent) in self.powers(rest) {
            let is_plain = exponent % 2 == 0 || *self.operation(base) == Operation::Call(Function::Abs);
            factors.push((
                if is_plain { base } else { self.evaluated(Operation::Call(Function::Abs), &[base]) },
                exponent,
            ));
        }
        let size = self.product_of_powers(&factors);
        self.scaled(size, &content.abs())
    }

    /// Takes whole quarter turns out of the angle, and knows the multiples of π at which the value is a fraction.
    fn wave(&mut self, function: Function, angle: NodeId) -> NodeId {
        let Linear { constant, mut terms } = self.linear(angle);
        let of_pi = terms.iter().position(|&(node, _)| *self.operation(node) == Operation::Pi);
        let multiple = of_pi.map_or(0.into(), |place| terms.remove(place).1);
        let quarters = (&multiple * &2.into()).floor();
        let mut left_over = &multiple - &(&Rational::from(quarters.clone()) * &half());
        let quadrant = (quarters + u8::from(function == Function::Cos)).mod_floor(&4.into()).to_u8().unwrap_or(0);
        let mut is_sine = quadrant.is_multiple_of(2);
        let is_multiple_of_pi = terms.is_empty() && constant.is_zero();
        // Equal values get one form: that with the smaller angle, or the sine.
        let complement = &half() - &left_over;
        if is_multiple_of_pi && (complement < left_over || complement == left_over && !is_sine) {
            (left_over, is_sine) = (complement, !is_sine);
        }
        let function = if is_sine { Function::Sin } else { Function::Cos };
        let is_half = is_multiple_of_pi && is_sine && left_over == Rational::new(1.into(), 6.into());
        let value = if is_half {
            self.constant(half())
        } else {
            let parts = [self.of_linear(Linear { constant, terms }), self.times_pi(left_over)];
            let angle = self.sum(&parts);
            self.evaluated(Operation::Call(function), &[angle])
        };
        if quadrant < 2 { value } else { self.negated(value) }
    }

    /// A constant fraction with an odd denominator takes the real root of a negative number too.
    pub fn real_power(&mut self, base: NodeId, exponent: NodeId) -> NodeId {
        let is_odd_root = |fraction: &Rational| fraction.denominator().is_odd() && as_small_whole(fraction).is_none();
        let Some(fraction) = self.as_rational(exponent).cloned().filter(is_odd_root) else {
            return self.principal_power(base, exponent);
        };
        self.of_fraction(Operation::Auxiliary(Auxiliary::OddPower), base, &fraction)
    }

    /// A negative base has a value only where the exponent is whole.
    pub(super) fn principal_power(&mut self, base: NodeId, exponent: NodeId) -> NodeId {
        if self.is_no_value(base) || self.is_no_value(exponent) {
            return self.no_value();
        }
        match self.as_rational(exponent).cloned() {
            Some(fraction) => match as_small_whole(&fraction) {
                Some(whole) => self.power(base, whole),
                None if fraction.as_integer().is_some() => self.real_power(base, exponent),
                None => self.of_fraction(Operation::RealPower, base, &fraction),
            },
            None if *self.operation(base) == Operation::Call(Function::Exp) => {
                let product = self.product(&[self.operands(base)[0], exponent]);
                self.call(Function::Exp, &[product])
            }
            None => self.evaluated(Operation::RealPower, &[base, exponent]),
        }
    }

    /// Either kind of power, with a positive exponent in its node.
    fn of_fraction(&mut self, operation: Operation, base: NodeId, fraction: &Rational) -> NodeId {
        self.has_overflowed |=
            self.as_rational(base).is_some_and(|base| base.height() > 1) && fraction.rough_log2() > 30;
        let is_even = operation != Operation::RealPower && fraction.numerator().is_even();
        let size = self.constant(fraction.abs());
        let power = self.evaluated(operation, &[base, size]);
        let power = if is_even { self.abs(power) } else { power };
        self.power(power, fraction.sign().into())
    }

    /// `then` where `difference` compares so with zero, and elsewhere `otherwise`.
    pub(super) fn choice(
        &mut self,
        difference: NodeId,
        comparison: Comparison,
        then: NodeId,
        otherwise: NodeId,
    ) -> NodeId {
        if then == otherwise {
            return then;
        }
        if self.is_constant(difference) {
            match self.enclose::<Precise>(difference, PRECISION) {
                value if value.is_empty() => return otherwise,
                value if value.is_defined() && value.signs().0 == value.signs().1 => {
                    return if comparison.accepts(value.signs().0) { then } else { otherwise };
                }
                _ => {}
            }
        }
        self.add(Operation::If(comparison), &[difference, then, otherwise])
    }
}
