//! Evaluates the constant parts of a formula, and bounds the size of the rest before anything is expanded.

mod radicals;

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::constant::Constant;
use super::limits;
use super::names::Function;
use super::syntax::{Equation, Expression, Form, Operator};
use super::term::Term;
use crate::algebra::Variable;
use crate::arith::{Rational, elementary};
use crate::error::{Error, ErrorKind, Result, Span};

pub type Parameters = BTreeMap<String, Rational>;

/// Upper bounds for a term's expansion.
#[derive(Clone, Copy)]
struct Size {
    /// Of the numerator and of the denominator.
    degrees: [f64; 2],
    bits: f64,
    terms: f64,
    /// A bit for each variable that occurs.
    variables: u32,
}

enum Folded {
    Constant(Constant),
    Term(Term, Size),
}

enum Gathered {
    Constant(Constant),
    Terms(Vec<(Term, Size)>),
}

/// What may stay in a term besides polynomials. Each includes the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Reach {
    Polynomials,
    /// Roots and absolute values of variables.
    Radicals,
    /// Roots of numbers, and the sine and cosine of rational multiples of π.
    AlgebraicConstants,
}

pub struct Folder<'a> {
    parameters: &'a Parameters,
    symbols: &'a [(&'a str, Variable)],
    reach: Reach,
    is_exact: bool,
}

impl<'a> Folder<'a> {
    pub fn new(parameters: &'a Parameters) -> Self {
        Self { parameters, symbols: &[], reach: Reach::Polynomials, is_exact: true }
    }

    /// Reads these letters as variables.
    pub fn with_symbols(self, symbols: &'a [(&'a str, Variable)]) -> Self {
        Self { symbols, ..self }
    }

    pub fn reaching(self, reach: Reach) -> Self {
        Self { reach, ..self }
    }

    /// Whether no constant has been approximated so far.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The left side minus the right.
    pub fn equation(&mut self, Equation([left, right]): &Equation) -> Result<Term> {
        let span = left.span.through(right.span);
        let sides = vec![self.fold(left)?, self.negation(right)?];
        let difference = self.sum(sides, span)?;
        Ok(self.term(difference, span)?.0)
    }

    /// Like [`Self::equation`], for a result that will be multiplied out even if it was typed in factors.
    pub fn polynomial(&mut self, equation: &Equation) -> Result<Term> {
        for side in &equation.0 {
            let folded = self.fold(side)?;
            check_expansion(self.term(folded, side.span)?.1, side.span)?;
        }
        self.equation(equation)
    }

    fn term(&mut self, folded: Folded, span: Span) -> Result<(Term, Size)> {
        match folded {
            Folded::Term(term, size) => Ok((term, size)),
            Folded::Constant(constant) => {
                self.is_exact &= matches!(constant, Constant::Exact(_));
                let value = constant.rational(span)?;
                let size = Size { degrees: [0.0; 2], bits: value.height() as f64, terms: 1.0, variables: 0 };
                Ok((Term::Constant(value), size))
            }
        }
    }

    fn fold(&mut self, expression: &Expression) -> Result<Folded> {
        let span = expression.span;
        match &expression.form {
            Form::Number(value, _) => Ok(exact(value.clone())),
            Form::Pi => Ok(Folded::Constant(Constant::Approximate(elementary::pi()))),
            Form::Parameter(name) => self.parameter(name, span),
            Form::Coordinate(variable) => Ok(variable_term(*variable)),
            Form::Negation(inner) => self.negation(inner),
            Form::Sum(terms) => {
                let terms = terms.iter().map(|term| self.fold(term)).collect::<Result<_>>()?;
                self.sum(terms, span)
            }
            Form::Product(factors) => {
                let factors = factors.iter().map(|factor| self.factor(factor)).collect::<Result<_>>()?;
                self.product(factors, span)
            }
            Form::Power(pair) => {
                let exponent = self.exponent(&pair[1])?;
                let base = self.fold(&pair[0])?;
                self.fractional_power(base, &exponent, span)
            }
            Form::Root(pair) => {
                let exponent = self.exponent(&pair[1])?.reciprocal(pair[1].span)?;
                let base = self.fold(&pair[0])?;
                self.fractional_power(base, &exponent, span)
            }
            Form::Call(function, argument) => self.function(*function, argument, span),
        }
    }

    fn parameter(&self, name: &str, span: Span) -> Result<Folded> {
        if let Some(symbol) = self.symbols.iter().find(|symbol| symbol.0 == name) {
            return Ok(variable_term(symbol.1));
        }
        match self.parameters.get(name) {
            Some(value) => Ok(exact(value.clone())),
            None if name == "e" => call(Function::Exp, exact(1.into()), span),
            None => Err(Error::at(ErrorKind::Undefined, span, format!("The parameter {name:.40} has no value."))),
        }
    }

    fn negation(&mut self, inner: &Expression) -> Result<Folded> {
        let factors = vec![exact((-1).into()), self.fold(inner)?];
        self.product(factors, inner.span)
    }

    fn factor(&mut self, (operator, factor): &(Operator, Expression)) -> Result<Folded> {
        match (operator, self.fold(factor)?) {
            (Operator::Times, folded) => Ok(folded),
            (Operator::Over, folded) => power(folded, &Constant::Exact((-1).into()), factor.span),
        }
    }

    fn exponent(&mut self, exponent: &Expression) -> Result<Constant> {
        let message = "A variable in an exponent is not supported: only algebraic curves can be drawn exactly.";
        match self.fold(exponent)? {
            Folded::Constant(constant) => Ok(constant),
            Folded::Term(..) => Err(Error::at(ErrorKind::Unsupported, exponent.span, message)),
        }
    }

    /// Merges the constants among `parts`, and drops the result if it is `neutral`.
    fn gather(
        &mut self,
        parts: Vec<Folded>,
        neutral: i64,
        combine: fn(&Constant, &Constant, Span) -> Result<Constant>,
        span: Span,
    ) -> Result<Gathered> {
        let (mut constant, mut terms) = (Constant::Exact(neutral.into()), Vec::new());
        for part in parts {
            match part {
                Folded::Constant(next) => constant = combine(&constant, &next, span)?,
                Folded::Term(term, size) => terms.push((term, size)),
            }
        }
        if terms.is_empty() {
            return Ok(Gathered::Constant(constant));
        }
        let constant = self.term(Folded::Constant(constant), span)?;
        if !matches!(&constant.0, Term::Constant(value) if *value == neutral.into()) {
            terms.push(constant);
        }
        Ok(Gathered::Terms(terms))
    }

    fn sum(&mut self, parts: Vec<Folded>, span: Span) -> Result<Folded> {
        let (mut terms, sizes): (Vec<_>, Vec<_>) = match self.gather(parts, 0, Constant::plus, span)? {
            Gathered::Terms(terms) => terms.into_iter().unzip(),
            Gathered::Constant(constant) => return Ok(Folded::Constant(constant)),
        };
        if terms.len() == 1 {
            return Ok(Folded::Term(terms.remove(0), sizes[0]));
        }
        let quotients = sizes.iter().filter(|size| size.degrees[1] > 0.0);
        let denominator: f64 = quotients.clone().map(|size| size.degrees[1]).sum();
        let excess = sizes.iter().map(|size| size.degrees[0] - size.degrees[1]).fold(f64::MIN, f64::max);
        let largest = sizes.iter().map(|size| size.bits).fold(0.0, f64::max);
        let size = Size {
            degrees: [excess + denominator, denominator],
            bits: largest + quotients.map(|size| size.bits).sum::<f64>() + (terms.len() as f64).log2(),
            terms: if denominator > 0.0 { f64::MAX } else { sizes.iter().map(|size| size.terms).sum() },
            variables: sizes.iter().fold(0, |all, size| all | size.variables),
        };
        Ok(Folded::Term(Term::Sum(terms, span), check_expansion(size, span)?))
    }

    fn product(&mut self, parts: Vec<Folded>, span: Span) -> Result<Folded> {
        let (factors, sizes): (Vec<_>, Vec<_>) = match self.gather(parts, 1, Constant::times, span)? {
            Gathered::Terms(factors) => factors.into_iter().unzip(),
            Gathered::Constant(constant) => return Ok(Folded::Constant(constant)),
        };
        let multiply = |a: Size, b: Size| Size {
            degrees: [0, 1].map(|part| a.degrees[part] + b.degrees[part]),
            bits: a.bits + b.bits,
            terms: a.terms * b.terms,
            variables: a.variables | b.variables,
        };
        let size = sizes.into_iter().reduce(multiply).expect("a product has a factor");
        Ok(Folded::Term(Term::Product(factors), check(size, limits::FACTORED_DEGREE, span)?))
    }
}

fn exact(value: Rational) -> Folded {
    Folded::Constant(Constant::Exact(value))
}

fn variable_term(variable: Variable) -> Folded {
    let size = Size { degrees: [1.0, 0.0], bits: 0.0, terms: 1.0, variables: 1 << variable.index() };
    Folded::Term(Term::Variable(variable), size)
}

fn call(function: Function, argument: Folded, span: Span) -> Result<Folded> {
    let Folded::Constant(argument) = argument else {
        let message = match function {
            Function::Abs => "abs of a variable is supported in the plane only. z = |x| lies on z^2 = x^2.".to_owned(),
            Function::Sign => "sign of a variable is not supported. In the plane, write x/|x|.".to_owned(),
            _ => format!(
                "{} of a variable is not supported: only algebraic curves can be drawn exactly.",
                function.name()
            ),
        };
        return Err(Error::at(ErrorKind::Unsupported, span, message));
    };
    Ok(Folded::Constant(argument.apply(function, span)?))
}

fn power(base: Folded, exponent: &Constant, span: Span) -> Result<Folded> {
    let (base, size) = match base {
        Folded::Constant(base) => return Ok(Folded::Constant(base.pow(exponent, span)?)),
        Folded::Term(base, size) => (base, size),
    };
    let whole = if let Constant::Exact(exponent) = exponent { exponent.as_integer() } else { None };
    let Some(whole) = whole else {
        let message = match exponent {
            Constant::Exact(_) => {
                "sqrt and other roots of a variable are supported in the plane only. z = sqrt(x) lies on z^2 = x."
            }
            Constant::Approximate(_) => "An irrational power of a variable is not supported: it is not algebraic.",
        };
        return Err(Error::at(ErrorKind::Unsupported, span, message));
    };
    let exponent = whole.to_f64().unwrap_or(f64::MAX).clamp(-1e300, 1e300);
    let ([above, below], count) = (size.degrees, exponent.abs());
    let size = Size {
        // A zeroth power keeps its base's degree, so that the limit on degrees also limits exponents.
        degrees: if exponent < 0.0 { [below, above] } else { [above, below] }.map(|degree| degree * count.max(1.0)),
        bits: size.bits * count,
        terms: size.terms.powf(count),
        ..size
    };
    Ok(Folded::Term(Term::Power(Box::new(base), exponent as i32, span), check(size, limits::FACTORED_DEGREE, span)?))
}

fn check(size: Size, degree_limit: usize, span: Span) -> Result<Size> {
    let degree = size.degrees[0].max(size.degrees[1]);
    if degree > degree_limit as f64 {
        let degree = if degree < 1e15 { degree.to_string() } else { "beyond counting".to_owned() };
        let message = format!("The degree would be {degree}. The limit is {}.", limits::DEGREE);
        return Err(Error::at(ErrorKind::Limit, span, message));
    }
    if size.bits > limits::NUMBER_BITS as f64 + 64.0 { Err(limits::number_too_long(span)) } else { Ok(size) }
}

fn check_expansion(size: Size, span: Span) -> Result<Size> {
    let degree = check(size, limits::DEGREE, span)?.degrees.into_iter().fold(0.0, f64::max);
    let monomials: f64 = (1..=size.variables.count_ones()).map(|k| (degree + f64::from(k)) / f64::from(k)).product();
    let terms = size.terms.min(monomials);
    // Each term also costs its own bookkeeping.
    if terms * (size.bits + 256.0) > limits::POLYNOMIAL_BITS {
        return Err(Error::at(
            ErrorKind::Limit,
            span,
            "Multiplied out, this could take over 128 MB, which is the limit.",
        ));
    }
    Ok(Size { terms, ..size })
}
