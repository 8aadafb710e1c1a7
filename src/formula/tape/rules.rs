//! The interval rule of each operation. Functions that are defined by others never reach a tape.

use crate::arith::interval::{Elementary, End, Interval, Real, Rounding};
use crate::formula::{Auxiliary, Comparison, Function, Operation};

/// For an operation with operands. Those that it does not have are ignored.
#[inline]
pub fn apply<R: Real>(operation: &Operation, [a, b, c]: [&Interval<R>; 3]) -> Interval<R> {
    match operation {
        Operation::Sum => a.plus(b),
        Operation::Product => a.times(b),
        Operation::If(comparison) => choose(a, *comparison, b, c),
        Operation::Auxiliary(Auxiliary::Narrowed) if b.is_defined() => a.clone().narrowed(b),
        Operation::Auxiliary(Auxiliary::Narrowed) => a.clone(),
        _ if a.is_empty() || b.is_empty() => Interval::empty(),
        Operation::Power(exponent) => a.whole_power(*exponent),
        Operation::RealPower => a.real_power(b),
        Operation::Call(function) => call(*function, a, b),
        Operation::Auxiliary(auxiliary) => auxiliary_rule(*auxiliary, a, b),
        _ => Interval::unknown(),
    }
}

fn call<R: Real>(function: Function, a: &Interval<R>, b: &Interval<R>) -> Interval<R> {
    a.elementary(match function {
        Function::Abs => return a.abs(),
        Function::Sign => return a.sign(),
        Function::Floor => return a.floor(),
        Function::Min => return a.min(b),
        Function::Max => return a.max(b),
        Function::Atan2 => return a.atan2(b),
        Function::Log => return a.log(b),
        Function::Sinc => return a.sinc(),
        Function::Gamma => return a.gamma(),
        Function::Sin => Elementary::Sin,
        Function::Cos => Elementary::Cos,
        Function::Asin => Elementary::Asin,
        Function::Acos => Elementary::Acos,
        Function::Atan => Elementary::Atan,
        Function::Sinh => Elementary::Sinh,
        Function::Cosh => Elementary::Cosh,
        Function::Tanh => Elementary::Tanh,
        Function::Asinh => Elementary::Asinh,
        Function::Acosh => Elementary::Acosh,
        Function::Atanh => Elementary::Atanh,
        Function::Exp => Elementary::Exp,
        Function::Ln => Elementary::Ln,
        Function::Erf => Elementary::Erf,
        _ => return Interval::unknown(),
    })
}

fn auxiliary_rule<R: Real>(auxiliary: Auxiliary, a: &Interval<R>, b: &Interval<R>) -> Interval<R> {
    match auxiliary {
        Auxiliary::OddPower => a.odd_power(b),
        Auxiliary::TimesOwnLogarithm => a.times_own_logarithm(),
        Auxiliary::SinPi => a.sin_pi(),
        Auxiliary::SincSlope => a.sinc_slope(),
        Auxiliary::GammaSlope => a.gamma_slope(),
        Auxiliary::Steady if a.is_continuous() => Interval::of(0.0),
        Auxiliary::Towards => {
            let low = a.low.clone().outer(End::open(b.low.value.clone()), Rounding::Down);
            Interval { low, high: a.high.clone().outer(End::open(b.high.value.clone()), Rounding::Up), ..*a }
        }
        Auxiliary::Steady | Auxiliary::Narrowed | Auxiliary::Unknown => Interval::unknown(),
    }
}

/// Whether the comparison may hold, and whether it may fail, as it does where there is no value.
pub fn outcomes<R: Real>(difference: &Interval<R>, comparison: Comparison) -> (bool, bool) {
    let (least, greatest) = difference.signs();
    let may_hold = !difference.is_empty() && (least..=greatest).any(|sign| comparison.accepts(sign));
    (may_hold, !difference.is_defined() || !(least..=greatest).all(|sign| comparison.accepts(sign)))
}

fn choose<R: Real>(
    difference: &Interval<R>,
    comparison: Comparison,
    then: &Interval<R>,
    otherwise: &Interval<R>,
) -> Interval<R> {
    match outcomes(difference, comparison) {
        // One value on both sides is no jump, as with round(x) at zero.
        (true, true) if then.is_point() && then == otherwise => then.clone(),
        (true, true) => then.clone().hull(otherwise.clone()),
        (true, false) => then.clone(),
        (false, _) => otherwise.clone(),
    }
}
