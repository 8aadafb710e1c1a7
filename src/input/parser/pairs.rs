//! Points and parametric curves.

use super::brackets::Content;
use super::piecewise::compared;
use super::{Parser, unsupported};
use crate::error::{Result, Span};
use crate::formula::Parametric;
use crate::input::lexer::Token;
use crate::input::syntax::{Condition, Equation, Statement};

const ALONE: &str = "A pair is a line of its own. Arithmetic on pairs, and lists of them, are not supported.";

impl Parser<'_> {
    pub(super) fn is_at_pair(&self) -> bool {
        self.peek().is_one_of("(") && self.content_at(self.position) == Content::Several
    }

    pub(super) fn pair(&mut self) -> Result<Statement> {
        let start = self.span();
        let Ok(coordinates) = <[_; 2]>::try_from(self.arguments()?) else {
            return unsupported(self.span_from(start), "Triples are not supported: a point has two coordinates.");
        };
        let has_comma = self.eat(',');
        let has_word = self.eat_token(&Token::For) || self.eat('∧');
        let restriction = match self.peek() {
            Token::End if !has_word => None,
            _ if has_comma || has_word || self.content_at(self.position) == Content::Condition => {
                Some(compared(self.list(Condition::All)?)?)
            }
            _ => return unsupported(self.span_from(start), ALONE),
        };
        if let Some(axis) = self.first_axis() {
            return unsupported(axis, "A pair cannot use x, y or z. Write a curve in t, as in (cos t, sin t).");
        }
        Ok(Statement::Parametric(Box::new(Parametric { coordinates: coordinates.map(Equation::lone), restriction })))
    }

    /// For a bracket with several expressions in it, where one is wanted.
    pub(super) fn refuse_several<T>(&mut self, open: char, start: Span) -> Result<T> {
        self.position -= 1;
        self.arguments()?;
        let what = if open == '(' { ALONE } else { "Lists are not supported." };
        unsupported(self.span_from(start), format!("{what} If this is a decimal comma, write a point."))
    }
}
