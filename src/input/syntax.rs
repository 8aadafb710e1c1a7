//! A formula as it was written.

use crate::algebra::Variable;
use crate::arith::Rational;
use crate::error::Span;
use crate::formula::{self, Function};

pub type Statement = formula::Statement<Equation>;
pub type Condition = formula::Condition<Equation>;

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// The value, and its spelling with a decimal point.
    Number(Rational, String),
    Coordinate(Variable),
    Parameter(String),
    Pi,
    Sum(Vec<Expression>),
    Negation(Box<Expression>),
    /// Factors from left to right.
    Product(Vec<(Operator, Expression)>),
    Power {
        base: Box<Expression>,
        exponent: Box<Expression>,
    },
    Root {
        radicand: Box<Expression>,
        index: Box<Expression>,
    },
    Call(Function, Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Times,
    Over,
}

/// The two sides of any relation. A lone expression has zero on its right.
#[derive(Clone, Debug)]
pub struct Equation {
    pub left: Expression,
    pub right: Expression,
}

impl Expression {
    pub fn integer(value: i64, span: Span) -> Self {
        Self { form: Form::Number(value.into(), value.to_string()), span }
    }

    pub fn negated(self, span: Span) -> Self {
        Self { form: Form::Negation(Box::new(self)), span }
    }

    /// This and all its parts, in reading order.
    pub fn walk(&self) -> impl Iterator<Item = &Expression> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &next.form {
                Form::Sum(terms) => pending.extend(terms.iter().rev()),
                Form::Product(factors) => pending.extend(factors.iter().rev().map(|factor| &factor.1)),
                Form::Power { base, exponent } => pending.extend([&**exponent, base]),
                Form::Root { radicand, index } => pending.extend([&**index, radicand]),
                Form::Negation(inner) | Form::Call(_, inner) => pending.push(inner),
                Form::Number(..) | Form::Coordinate(_) | Form::Parameter(_) | Form::Pi => {}
            }
            Some(next)
        })
    }

    pub fn has(&self, variable: Variable) -> bool {
        self.walk().any(|part| matches!(part.form, Form::Coordinate(own) if own == variable))
    }
}

impl Equation {
    /// Whether its right side is a zero that was not typed.
    pub fn is_lone(&self) -> bool {
        self.right.span.start == self.right.span.end
    }

    pub fn span(&self) -> Span {
        self.left.span.through(self.right.span)
    }
}
