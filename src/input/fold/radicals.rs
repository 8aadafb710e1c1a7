//! Roots and functions, which stay as they are where the folder's reach allows.

use num_traits::ToPrimitive;

use super::{Folded, Folder, Reach, Size, call, check_expansion, exact, power};
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::input::constant::Constant;
use crate::input::names::Function;
use crate::input::radical::{Operation, as_turns, in_powers_of_pi, twice_cosine};
use crate::input::syntax::Expression;
use crate::input::term::Term;

const HIGHEST_INDEX: u32 = 100;

impl Folder<'_> {
    pub(super) fn fractional_power(&mut self, base: Folded, exponent: &Constant, span: Span) -> Result<Folded> {
        let Constant::Exact(fraction) = exponent else { return power(base, exponent, span) };
        let stays = match &base {
            _ if fraction.as_integer().is_some() => false,
            Folded::Term(..) => self.reach >= Reach::Radicals,
            Folded::Constant(value @ Constant::Exact(_)) if self.reach == Reach::AlgebraicConstants => {
                matches!(value.pow(exponent, span)?, Constant::Approximate(_))
            }
            Folded::Constant(_) => false,
        };
        if !stays {
            return power(base, exponent, span);
        }
        let Some(index) = fraction.denominator().to_u32().filter(|&index| index <= HIGHEST_INDEX) else {
            let message =
                format!("The denominator of an exponent is limited to {HIGHEST_INDEX}. For a third, write 1/3.");
            return Err(Error::at(ErrorKind::Limit, span, message));
        };
        let root = self.radical(Operation::Root(index), base, span)?;
        power(root, &Constant::Exact(fraction.numerator().clone().into()), span)
    }

    pub(super) fn function(&mut self, function: Function, argument: &Expression, span: Span) -> Result<Folded> {
        if self.reach == Reach::AlgebraicConstants
            && let Some((multiple, 1)) = in_powers_of_pi(argument, self.parameters)
            && let Some(value) = self.trigonometric(function, &multiple, span)?
        {
            return Ok(value);
        }
        match self.fold(argument)? {
            operand @ Folded::Term(..) if function == Function::Abs && self.reach >= Reach::Radicals => {
                self.radical(Operation::Abs, operand, span)
            }
            operand => call(function, operand, span),
        }
    }

    /// At that multiple of π, if the function is one of the six and the degree is low enough.
    fn trigonometric(&mut self, function: Function, multiple: &Rational, span: Span) -> Result<Option<Folded>> {
        let exponents: [i64; 2] = match function {
            Function::Cos => [1, 0],
            Function::Sin => [0, 1],
            Function::Tan => [-1, 1],
            Function::Cot => [1, -1],
            Function::Sec => [-1, 0],
            Function::Csc => [0, -1],
            _ => return Ok(None),
        };
        let (half, mut factors) = (Rational::new(1.into(), 2.into()), Vec::new());
        for (angle, exponent) in [multiple.clone(), &half - multiple].iter().zip(exponents).filter(|entry| entry.1 != 0)
        {
            let twice = match as_turns(angle) {
                None => return Ok(None),
                Some((turns, 1)) => exact((twice_cosine(turns).round() as i64).into()),
                Some((turns, _)) => self.radical(Operation::Cosine(turns), exact(1.into()), span)?,
            };
            let value = self.product(vec![twice, exact(half.clone())], span)?;
            factors.push(power(value, &Constant::Exact(exponent.into()), span)?);
        }
        self.product(factors, span).map(Some)
    }

    fn radical(&mut self, operation: Operation, operand: Folded, span: Span) -> Result<Folded> {
        let (operand, size) = self.term(operand, span)?;
        let Size { degrees: [_, below], bits, variables, .. } = check_expansion(size, span)?;
        let size = Size { degrees: [1.0, 2.0 * below], bits, terms: 1.0, variables: variables | 1 << 3 };
        Ok(Folded::Term(Term::Radical(operation, Box::new(operand), span), size))
    }
}
