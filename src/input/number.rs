//! Decimal numerals, read exactly.

use num_bigint::BigInt;

use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::{Folded, Inputs, Operation, Parameters, Reach, limits};

/// The value of digits with at most one point and an optional exponent, which the caller has recognised as such.
pub fn decimal(numeral: &str, span: Span) -> Result<Rational> {
    let (mantissa, exponent) = numeral.split_once(['e', 'E']).unwrap_or((numeral, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<i32>().map_err(|_| limits::number_too_long(span))?;
    let exponent = i64::from(exponent) - fraction.len() as i64;
    let digits = (whole.len() + fraction.len()) as i64;
    if (digits + exponent.max(0)).max(-exponent) as f64 * std::f64::consts::LOG2_10 > limits::NUMBER_BITS as f64 {
        return Err(limits::number_too_long(span));
    }
    let integer: BigInt = [whole, fraction].concat().parse().expect("a numeral has digits");
    let scale = BigInt::from(10).pow(exponent.unsigned_abs() as u32);
    Ok(if exponent >= 0 { (integer * scale).into() } else { Rational::new(integer, scale) })
}

/// The value of an option such as `-1/3` or `1e-300`. `what` names the option in messages.
pub fn parse_number(text: &str, what: &str) -> Result<Rational> {
    let refusal =
        |kind, why: &str| Error::new(kind, format!("{what} is not an exact number such as -1/3 or 1e-300. {why}"));
    let explain = |error: Error| {
        let kind = if error.kind() == ErrorKind::Limit { ErrorKind::Limit } else { ErrorKind::Argument };
        refusal(kind, &error.to_string())
    };
    let equation = super::read_equation(text, &|_| false).map_err(explain)?;
    let Folded { expression, is_exact, .. } =
        Inputs::of(&Parameters::new()).fold(&equation, Reach::Polynomials).map_err(explain)?;
    match expression.operation() {
        Operation::Constant(value) if is_exact && !text.contains('=') => Ok(value.clone()),
        _ => Err(refusal(ErrorKind::Argument, "It must be rational.")),
    }
}
