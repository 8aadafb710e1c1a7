//! Comparisons, and `and` and `or` between them.

use std::collections::BTreeSet;

use super::Parser;
use crate::error::{Result, Span};
use crate::input::lexer::Token;
use crate::input::syntax::{Comparison, Condition, Equation};

fn comparison_of(token: &Token) -> Option<Comparison> {
    if let Token::Symbol(sign) = token { Comparison::from_sign(*sign) } else { None }
}

/// The positions of the opening brackets that hold a comparison and are closed.
pub fn brackets_about_conditions(tokens: &[(Token, Span)]) -> BTreeSet<usize> {
    let (mut open, mut found, mut last_comparison) = (Vec::new(), BTreeSet::new(), None);
    for (position, (token, _)) in tokens.iter().enumerate() {
        match token {
            Token::Symbol('(' | '[' | '{') => open.push(position),
            Token::Symbol(')' | ']' | '}') => found.extend(open.pop().filter(|&start| Some(start) < last_comparison)),
            _ if comparison_of(token).is_some() => last_comparison = Some(position),
            _ => {}
        }
    }
    found
}

fn joined(mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Condition {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

impl Parser {
    /// As in y = x^2 {x > 0}.
    pub(super) fn is_at_restriction(&self) -> bool {
        *self.peek() == Token::Symbol('{') && self.conditions.contains(&self.position)
    }

    pub(super) fn condition(&mut self) -> Result<Condition> {
        let mut options = Vec::new();
        while options.is_empty() || self.eat('∨') {
            let mut parts = Vec::new();
            while parts.is_empty() || self.eat('∧') || self.is_at_restriction() {
                match self.chain()? {
                    Condition::All(links) => parts.extend(links),
                    other => parts.push(other),
                }
            }
            options.push(joined(parts, Condition::All));
        }
        Ok(joined(options, Condition::Any))
    }

    fn chain(&mut self) -> Result<Condition> {
        if self.conditions.contains(&self.position) {
            self.position += 1;
            let inner = self.nested(Self::condition)?;
            let is_closed = self.eat(')') || self.eat(']') || self.eat('}');
            return if is_closed { Ok(inner) } else { super::syntax(self.span(), "The condition should end here.") };
        }
        let Equation([mut left, right]) = self.equation()?;
        let (is_bare, mut links) = (right.span.start == right.span.end, Vec::new());
        while let Some(comparison) = comparison_of(self.peek()).filter(|&sign| is_bare && sign != Comparison::Equal) {
            self.position += 1;
            let next = self.sum()?;
            links.push(Condition::Relation(Equation([std::mem::replace(&mut left, next.clone()), next]), comparison));
        }
        Ok(if links.is_empty() {
            Condition::Relation(Equation([left, right]), Comparison::Equal)
        } else {
            joined(links, Condition::All)
        })
    }
}
