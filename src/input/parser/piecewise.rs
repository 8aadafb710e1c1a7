//! Piecewise formulas, as Desmos and as LaTeX write them, and LaTeX's `cases` as a system.

use super::conditions::joined;
use super::{Parser, syntax};
use crate::error::Result;
use crate::input::lexer::Token;
use crate::input::syntax::{Case, Condition, Form};

impl Parser<'_> {
    /// What follows the opening bracket, with the closing one.
    pub(super) fn piecewise(&mut self, open: char) -> Result<Form> {
        let outer = self.open_cases.replace(open);
        let cases = if open == '{' { self.braced_cases()? } else { self.rows_of_cases()? };
        self.open_cases = outer;
        Ok(Form::Piecewise(cases))
    }

    /// As in `{x < 0: -x, x^2}`.
    fn braced_cases(&mut self) -> Result<Vec<Case>> {
        let advice = "Write each case as condition: value, as in {x < 0: -x, x^2}. Only the last may be a value alone.";
        let mut cases = Vec::new();
        loop {
            let case = match self.any()? {
                Condition::Relation(equation, _) if equation.is_lone() && !cases.is_empty() => {
                    Case { condition: None, value: equation.left }
                }
                condition if self.eat(':') => Case { condition: Some(compared(condition)?), value: self.sum()? },
                _ => return syntax(self.span(), advice),
            };
            let is_last = case.condition.is_none();
            cases.push(case);
            if self.eat('}') {
                return Ok(cases);
            }
            if is_last || !self.eat_separator() {
                return syntax(self.span(), advice);
            }
        }
    }

    fn rows_of_cases(&mut self) -> Result<Vec<Case>> {
        let advice =
            "Write each row as value & condition, with “otherwise” only in the last. Join conditions by “and” or “or”.";
        let mut cases = Vec::new();
        loop {
            let value = self.sum()?;
            let value_end = self.position;
            while self.peek().is_one_of(",&∧:") || *self.peek() == Token::For {
                self.position += 1;
            }
            let is_last = self.eat_token(&Token::Otherwise);
            if self.position == value_end {
                return syntax(self.span(), advice);
            }
            let condition = if is_last { None } else { Some(compared(self.any()?)?) };
            cases.push(Case { condition, value });
            let has_row_end = self.eat_row_end();
            if self.eat('⦄') {
                return Ok(cases);
            }
            if is_last || !has_row_end {
                return syntax(self.span(), advice);
            }
        }
    }

    /// What follows `\begin{cases}` where each row is a relation.
    pub(super) fn system(&mut self) -> Result<Condition> {
        let outer = self.open_cases.replace('⦃');
        let mut rows = Vec::new();
        loop {
            rows.push(compared(self.any()?)?);
            let has_row_end = self.eat_row_end();
            if self.eat('⦄') {
                self.open_cases = outer;
                return Ok(joined(rows, Condition::All));
            }
            if !has_row_end {
                let message = "A row of a system is one relation. For a piecewise formula, put y = before the cases.";
                return syntax(self.span(), message);
            }
        }
    }

    /// With the punctuation that a row of a sentence has.
    fn eat_row_end(&mut self) -> bool {
        _ = self.eat(',') || self.eat('.');
        let start = self.position;
        while self.eat(';') {}
        self.position > start
    }
}

/// A lone expression is not set equal to zero here.
pub fn compared(condition: Condition) -> Result<Condition> {
    match condition.equations().iter().find(|equation| equation.is_lone()) {
        Some(lone) => syntax(lone.left.span, "This condition is not compared with anything. Give it =, < or >."),
        None => Ok(condition),
    }
}
