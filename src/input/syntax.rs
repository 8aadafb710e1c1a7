//! A formula as it was written.

use std::collections::BTreeSet;

use super::names::Function;
use crate::algebra::Variable;
use crate::arith::Rational;
use crate::error::Span;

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
    Power(Box<[Expression; 2]>),
    /// The radicand and the index.
    Root(Box<[Expression; 2]>),
    Call(Function, Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Times,
    Over,
}

/// Two sides. A lone expression has zero on its right.
#[derive(Clone, Debug)]
pub struct Equation(pub [Expression; 2]);

/// What one line can say.
#[derive(Clone, Debug)]
pub enum Statement {
    Equation(Equation),
    /// Joined by `and`.
    System(Vec<Equation>),
    Contour(Equation),
    Blowup(Box<Blowup>),
}

#[derive(Clone, Debug)]
pub struct Blowup {
    pub pair: [Equation; 2],
    /// A plane curve to be lifted.
    pub curve: Option<Equation>,
}

impl Statement {
    pub fn equations(&self) -> Vec<&Equation> {
        match self {
            Self::Equation(equation) | Self::Contour(equation) => vec![equation],
            Self::System(equations) => equations.iter().collect(),
            Self::Blowup(blowup) => blowup.pair.iter().chain(&blowup.curve).collect(),
        }
    }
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
                Form::Power(pair) | Form::Root(pair) => pending.extend(pair.iter().rev()),
                Form::Negation(inner) | Form::Call(_, inner) => pending.push(inner),
                Form::Number(..) | Form::Coordinate(_) | Form::Parameter(_) | Form::Pi => {}
            }
            Some(next)
        })
    }

    /// Where `variable` first occurs.
    pub fn find(&self, variable: Variable) -> Option<Span> {
        self.walk().find(|part| matches!(part.form, Form::Coordinate(v) if v == variable)).map(|part| part.span)
    }
}

impl Equation {
    pub fn span(&self) -> Span {
        self.0[0].span.through(self.0[1].span)
    }

    pub fn find(&self, variable: Variable) -> Option<Span> {
        self.0.iter().find_map(|side| side.find(variable))
    }

    pub fn parameters(&self) -> BTreeSet<&str> {
        let parts = self.0.iter().flat_map(Expression::walk);
        parts
            .filter_map(|part| if let Form::Parameter(name) = &part.form { Some(name.as_str()) } else { None })
            .collect()
    }
}
