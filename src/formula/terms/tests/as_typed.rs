//! The value of a formula at a point, with no rewriting.

use num_integer::Integer;

use crate::arith::Rational;
use crate::arith::interval::{Elementary, Interval};
use crate::formula::{Expression, Function, Operation};

type Value = Interval<f64>;

pub fn value(expression: &Expression, point: [f64; 2]) -> Value {
    let operands: Vec<Value> = expression.operands().map(|operand| value(&operand, point)).collect();
    match *expression.operation() {
        Operation::Constant(ref value) => Value::of_rational(value, 0),
        Operation::Pi => Value::pi(0),
        Operation::Variable(variable) => Value::of(point[variable.index()]),
        Operation::If(comparison) => match operands[0].signs() {
            _ if operands[0].is_empty() => operands[2],
            (sign, same) if sign == same && operands[0].is_defined() => {
                operands[2 - usize::from(comparison.accepts(sign))]
            }
            _ => Value::unknown(),
        },
        _ if operands.is_empty() || operands.iter().any(Value::is_empty) => Value::empty(),
        Operation::Sum => operands.iter().fold(Value::of(0.0), |sum, next| sum.plus(next)),
        Operation::Product => operands.iter().fold(Value::of(1.0), |product, next| product.times(next)),
        Operation::Power(exponent) => operands[0].whole_power(exponent),
        Operation::RealPower => match expression.operands().last().as_ref().and_then(fraction) {
            Some(exponent) if exponent.denominator().is_odd() => {
                let root = operands[0]
                    .odd_power(&Value::of_rational(&Rational::new(1.into(), exponent.denominator().clone()), 0));
                root.whole_power(exponent.numerator().try_into().unwrap())
            }
            _ => operands[0].real_power(&operands[1]),
        },
        Operation::Call(function) => call(function, operands[0], operands[operands.len() - 1]),
        ref other => panic!("{other:?} cannot be typed"),
    }
}

fn fraction(expression: &Expression) -> Option<Rational> {
    let operands: Vec<Rational> = expression.operands().map(|operand| fraction(&operand)).collect::<Option<_>>()?;
    match expression.operation() {
        Operation::Constant(value) => Some(value.clone()),
        Operation::Product => operands.into_iter().reduce(|a, b| &a * &b),
        Operation::Power(exponent) => Some(operands[0].pow(*exponent)),
        _ => None,
    }
}

fn call(function: Function, a: Value, b: Value) -> Value {
    use Function::*;
    let of = |function| call(function, a, b);
    let of_reciprocal = |function| call(function, a.reciprocal(), b);
    let value = match function {
        Abs => a.abs(),
        Sign => a.sign(),
        Floor => a.floor(),
        Ceil => a.negated().floor().negated(),
        Round => a.abs().plus(&Value::of(0.5)).floor().times(&a.sign()),
        Min => a.min(&b),
        Max => a.max(&b),
        Mod => a.minus(&a.over(&b).floor().times(&b)),
        Tan => of(Sin).over(&of(Cos)),
        Cot => of(Cos).over(&of(Sin)),
        Sec => of(Cos).reciprocal(),
        Csc => of(Sin).reciprocal(),
        Coth => of(Cosh).over(&of(Sinh)),
        Sech => of(Cosh).reciprocal(),
        Csch => of(Sinh).reciprocal(),
        Acot => Value::of(1.0).atan2(&a),
        Asec => of_reciprocal(Acos),
        Acsc => of_reciprocal(Asin),
        Acoth => of_reciprocal(Atanh),
        Asech => of_reciprocal(Acosh),
        Acsch => of_reciprocal(Asinh),
        Atan2 => a.atan2(&b),
        Log => a.log(&b),
        Sinc => a.sinc(),
        Gamma => a.gamma(),
        Sin => a.elementary(Elementary::Sin),
        Cos => a.elementary(Elementary::Cos),
        Asin => a.elementary(Elementary::Asin),
        Acos => a.elementary(Elementary::Acos),
        Atan => a.elementary(Elementary::Atan),
        Sinh => a.elementary(Elementary::Sinh),
        Cosh => a.elementary(Elementary::Cosh),
        Tanh => a.elementary(Elementary::Tanh),
        Asinh => a.elementary(Elementary::Asinh),
        Acosh => a.elementary(Elementary::Acosh),
        Atanh => a.elementary(Elementary::Atanh),
        Exp => a.elementary(Elementary::Exp),
        Ln => a.elementary(Elementary::Ln),
        Erf => a.elementary(Elementary::Erf),
    };
    if a.is_empty() { Value::empty() } else { value }
}
