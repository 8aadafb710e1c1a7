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
    /// With its arguments in the order of [`formula::Operation::Call`]. A logarithm may lack its base.
    Call(Function, Vec<Expression>),
    /// The value of the first case that holds.
    Piecewise(Vec<Case>),
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Only the last case may have none.
    pub condition: Option<Condition>,
    pub value: Expression,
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

    /// This and all its parts, from left to right.
    pub fn walk(&self) -> impl Iterator<Item = &Expression> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &next.form {
                Form::Sum(parts) | Form::Call(_, parts) => pending.extend(parts.iter().rev()),
                Form::Product(factors) => pending.extend(factors.iter().rev().map(|factor| &factor.1)),
                Form::Power { base, exponent } => pending.extend([&**exponent, base]),
                Form::Root { radicand, index } => pending.extend([&**index, radicand]),
                Form::Negation(inner) => pending.push(inner),
                Form::Piecewise(cases) => {
                    for Case { condition, value } in cases.iter().rev() {
                        pending.push(value);
                        let relations = condition.as_ref().map_or(Vec::new(), Condition::equations);
                        pending.extend(relations.iter().rev().flat_map(|sides| [&sides.right, &sides.left]));
                    }
                }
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
    pub fn lone(left: Expression) -> Self {
        let end = left.span.end;
        Self { left, right: Expression::integer(0, Span { start: end, end }) }
    }

    /// Whether its right side is a zero that was not typed.
    pub fn is_lone(&self) -> bool {
        self.right.span.start == self.right.span.end
    }

    pub fn span(&self) -> Span {
        self.left.span.through(self.right.span)
    }
}
