//! Puts in the parameters and evaluates the constant parts, which leaves an expression that algebra can take.
//!
//! That has rational constants, variables, sums, products, whole powers and, where they are allowed, radicals. In a
//! product the constant comes last. Every limit is checked here, before anything is multiplied out.

mod radicals;
mod size;

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use self::size::Size;
use super::constant::Constant;
use super::evaluator::Evaluator;
use super::{Expression, Function, Graph, NodeId, Operation};
use crate::algebra::Variable;
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result, Span};

pub type Parameters = BTreeMap<String, Rational>;

/// What the letters of a formula stand for.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub parameters: &'a Parameters,
    /// Letters that are variables, such as u and v in a blowup.
    pub variables: &'a [(&'a str, Variable)],
}

/// What may stay besides quotients of polynomials. Each includes the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Reach {
    Polynomials,
    /// Roots and absolute values of variables.
    Radicals,
    /// Roots of numbers, and the sine and cosine of rational multiples of π.
    AlgebraicConstants,
}

pub struct Folded {
    pub expression: Expression,
    /// False if a constant was approximated.
    pub is_exact: bool,
    /// A bound for that of its numerator.
    pub degree: usize,
}

impl<'a> Inputs<'a> {
    pub fn of(parameters: &'a Parameters) -> Self {
        Self { parameters, variables: &[] }
    }

    pub fn fold(self, expression: &Expression, reach: Reach) -> Result<Folded> {
        self.fold_and_measure(expression, reach).map(|(folded, _)| folded)
    }

    /// For a result that will be multiplied out even if it was typed in factors.
    pub fn fold_polynomial(self, expression: &Expression) -> Result<Folded> {
        let (folded, size) = self.fold_and_measure(expression, Reach::Polynomials)?;
        size.check_expanded(expression.span()).map(|_| folded)
    }

    fn fold_and_measure(self, expression: &Expression, reach: Reach) -> Result<(Folded, Size)> {
        let mut folder = Folder { inputs: self, reach, graph: Graph::default(), is_exact: true };
        let value = folder.evaluate_now(expression)?;
        let Term { node, size } = folder.term(value, expression.span())?;
        Ok((Folded { expression: folder.graph.finish()(node), is_exact: folder.is_exact, degree: size.degree() }, size))
    }
}

/// A node of the folded graph.
#[derive(Clone, Copy)]
struct Term {
    node: NodeId,
    size: Size,
}

#[derive(Clone)]
enum Value {
    Constant(Constant),
    Term(Term),
}

struct Folder<'a> {
    inputs: Inputs<'a>,
    reach: Reach,
    graph: Graph,
    is_exact: bool,
}

pub fn without_value(name: &str, span: Span) -> Error {
    Error::at(ErrorKind::Undefined, span, format!("The parameter {name:.40} has no value."))
}

fn exact(value: impl Into<Rational>) -> Value {
    Value::Constant(Constant::Exact(value.into()))
}

impl Evaluator for Folder<'_> {
    type Value = Value;

    async fn apply(&mut self, operation: &Operation, mut operands: Vec<Value>, span: Span) -> Result<Value> {
        match operation {
            Operation::Constant(value) => Ok(exact(value.clone())),
            Operation::Pi => Ok(Value::Constant(Constant::TimesPi(1.into(), 1))),
            Operation::Variable(variable) => Ok(self.variable(*variable, span)),
            Operation::Parameter(name) => self.parameter(name, span),
            Operation::Sum => self.sum(operands, span),
            Operation::Product => self.product(operands, span),
            Operation::Power(exponent) => self.power(operands.remove(0), i64::from(*exponent).into(), span),
            Operation::RealPower => self.real_power(operands.remove(0), operands.remove(0), span),
            Operation::Radical(kind) => self.radical(*kind, operands.remove(0), span),
            Operation::Call(function) => self.call(*function, operands, span),
            other => Err(other.refusal(span)),
        }
    }
}

impl Folder<'_> {
    /// A constant that is not rational is rounded here.
    fn term(&mut self, value: Value, span: Span) -> Result<Term> {
        match value {
            Value::Term(term) => Ok(term),
            Value::Constant(constant) => {
                self.is_exact &= matches!(constant, Constant::Exact(_));
                let value = constant.rational(span)?;
                Ok(Term { size: Size::of_constant(&value), node: self.graph.constant(value, span) })
            }
        }
    }

    fn node(&mut self, operation: Operation, operands: &[Term], size: Size, span: Span) -> Value {
        let operands = operands.iter().map(|operand| operand.node).collect();
        Value::Term(Term { node: self.graph.add(operation, operands, span), size })
    }

    fn variable(&mut self, variable: Variable, span: Span) -> Value {
        self.node(Operation::Variable(variable), &[], Size::of_variable(variable), span)
    }

    fn parameter(&mut self, name: &str, span: Span) -> Result<Value> {
        if let Some(&(_, variable)) = self.inputs.variables.iter().find(|(letter, _)| *letter == name) {
            return Ok(self.variable(variable, span));
        }
        match self.inputs.parameters.get(name) {
            Some(value) => Ok(exact(value.clone())),
            None if name == "e" => self.call(Function::Exp, vec![exact(1)], span),
            None => Err(without_value(name, span)),
        }
    }

    /// Merges the constants among `parts`, and hands all terms to `join`. A constant that is `neutral` is dropped.
    fn gather(
        &mut self,
        parts: Vec<Value>,
        neutral: i64,
        merge: fn(&Constant, &Constant, Span) -> Result<Constant>,
        span: Span,
        join: &dyn Fn(&mut Self, &[Term]) -> Result<Value>,
    ) -> Result<Value> {
        let (mut constant, mut terms) = (Constant::Exact(neutral.into()), Vec::new());
        for part in parts {
            match part {
                Value::Constant(next) => constant = merge(&constant, &next, span)?,
                Value::Term(term) => terms.push(term),
            }
        }
        if terms.is_empty() {
            return Ok(Value::Constant(constant));
        }
        let is_neutral = constant.rational(span)? == neutral.into();
        let last = self.term(Value::Constant(constant), span)?;
        terms.extend((!is_neutral).then_some(last));
        if let [only] = terms[..] { Ok(Value::Term(only)) } else { join(self, &terms) }
    }

    fn sum(&mut self, parts: Vec<Value>, span: Span) -> Result<Value> {
        self.gather(parts, 0, Constant::plus, span, &|folder, terms| {
            let sizes: Vec<Size> = terms.iter().map(|term| term.size).collect();
            Ok(folder.node(Operation::Sum, terms, Size::of_sum(&sizes).check_expanded(span)?, span))
        })
    }

    fn product(&mut self, parts: Vec<Value>, span: Span) -> Result<Value> {
        self.gather(parts, 1, Constant::times, span, &|folder, factors| {
            let size = factors.iter().map(|factor| factor.size).reduce(Size::times).expect("a product has a factor");
            Ok(folder.node(Operation::Product, factors, size.check_factored(span)?, span))
        })
    }

    /// The exponent is whole, unless the base is constant.
    fn power(&mut self, base: Value, exponent: Rational, span: Span) -> Result<Value> {
        let base = match base {
            Value::Constant(base) => return Ok(Value::Constant(base.pow(&Constant::Exact(exponent), span)?)),
            Value::Term(base) => base,
        };
        let exponent = exponent.numerator().to_f64().unwrap_or(f64::MAX).clamp(-1e300, 1e300);
        let size = base.size.pow(exponent).check_factored(span)?;
        Ok(self.node(Operation::Power(exponent as i32), &[base], size, span))
    }
}
