//! A formula as it was written.

use std::collections::BTreeSet;

use super::names::Function;
use crate::algebra::Variable;
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Span};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Relation(Equation, Comparison),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// What one line can say.
#[derive(Clone, Debug)]
pub enum Statement {
    Equation(Equation),
    /// Equations joined by `and`.
    System(Vec<Equation>),
    /// Anything with an inequality or `or`.
    Condition(Condition),
    Contour(Equation),
    Blowup(Box<Blowup>),
}

#[derive(Clone, Debug)]
pub struct Blowup {
    pub pair: [Equation; 2],
    /// A plane curve to be lifted.
    pub curve: Option<Equation>,
}

impl Comparison {
    const SIGNS: [(char, Self); 6] = [
        ('=', Self::Equal),
        ('≠', Self::Unequal),
        ('<', Self::Less),
        ('≤', Self::AtMost),
        ('>', Self::Greater),
        ('≥', Self::AtLeast),
    ];

    pub fn from_sign(sign: char) -> Option<Self> {
        Self::SIGNS.iter().find(|entry| entry.0 == sign).map(|entry| entry.1)
    }

    pub fn sign(self) -> char {
        Self::SIGNS[self as usize].0
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }

    /// Given the sign of the left side minus the right.
    pub fn accepts(self, sign: i8) -> bool {
        [sign == 0, sign != 0, sign < 0, sign <= 0, sign > 0, sign >= 0][self as usize]
    }
}

impl Condition {
    /// With each comparison turned round, so it too is false where a side has no value.
    pub fn opposite(self) -> Self {
        let opposites = |parts: Vec<Self>| parts.into_iter().map(Self::opposite).collect();
        match self {
            Self::Relation(equation, comparison) => Self::Relation(equation, comparison.opposite()),
            Self::All(parts) => Self::Any(opposites(parts)),
            Self::Any(parts) => Self::All(opposites(parts)),
        }
    }

    /// In reading order.
    pub fn relations(&self) -> Vec<(&Equation, Comparison)> {
        match self {
            Self::Relation(equation, comparison) => vec![(equation, *comparison)],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::relations).collect(),
        }
    }
}

impl From<Condition> for Statement {
    fn from(condition: Condition) -> Self {
        let equation = |part: &Condition| match part {
            Condition::Relation(equation, Comparison::Equal) => Some(equation.clone()),
            _ => None,
        };
        match condition {
            Condition::Relation(equation, Comparison::Equal) => Self::Equation(equation),
            Condition::All(ref parts) => {
                parts.iter().map(equation).collect::<Option<_>>().map_or(Self::Condition(condition), Self::System)
            }
            Condition::Relation(..) | Condition::Any(_) => Self::Condition(condition),
        }
    }
}

impl Statement {
    pub fn is_plane(&self) -> bool {
        !matches!(self, Self::Contour(_) | Self::Blowup(_))
            && self.equations().iter().all(|e| e.find(Variable::Z).is_none())
    }

    /// For a [`Self::Condition`].
    pub fn refusal_in_space(&self) -> Error {
        let message = "Inequalities and “or” are for the plane only. Write = to draw the boundary, and f g = 0 for f = 0 or g = 0.";
        let equations = self.equations();
        Error::at(ErrorKind::Unsupported, equations[0].span().through(equations[equations.len() - 1].span()), message)
    }

    /// `None` for a contour or a blowup.
    pub fn into_condition(self) -> Option<Condition> {
        let relation = |equation| Condition::Relation(equation, Comparison::Equal);
        match self {
            Self::Equation(equation) => Some(relation(equation)),
            Self::System(equations) => Some(Condition::All(equations.into_iter().map(relation).collect())),
            Self::Condition(condition) => Some(condition),
            Self::Contour(_) | Self::Blowup(_) => None,
        }
    }

    pub fn equations(&self) -> Vec<&Equation> {
        match self {
            Self::Equation(equation) | Self::Contour(equation) => vec![equation],
            Self::System(equations) => equations.iter().collect(),
            Self::Condition(condition) => condition.relations().into_iter().map(|relation| relation.0).collect(),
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
    /// Whether its right side is a zero that was not typed.
    pub fn is_lone(&self) -> bool {
        self.0[1].span.start == self.0[1].span.end
    }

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
