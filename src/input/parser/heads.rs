//! A line that begins `f(x) =` names a function, and is no product.

use super::{Parser, coordinate};
use crate::algebra::Variable;
use crate::error::{Error, ErrorKind, Result};
use crate::input::lexer::{Lexeme, Token};
use crate::input::names::POLAR_VARIABLES;
use crate::input::syntax::Form;

/// These letters name functions even if they have values.
const FUNCTION_LETTERS: [&str; 10] = ["f", "g", "h", "F", "G", "H", "p", "q", "P", "Q"];
const AXES: [Variable; 3] = [Variable::X, Variable::Y, Variable::Z];

struct Head<'a> {
    name: &'a str,
    arguments: Vec<&'a str>,
    /// In tokens, with the = sign.
    length: usize,
}

impl<'a> Head<'a> {
    fn at(tokens: &'a [Lexeme]) -> Option<Self> {
        let name_at = |position: usize| match &tokens.get(position)?.token {
            Token::Name(name) => Some(name.as_str()),
            _ => None,
        };
        let has_at = |position: usize, symbol| tokens.get(position).is_some_and(|next| next.token.is_one_of(symbol));
        let name = name_at(0).filter(|_| has_at(1, "("))?;
        let mut arguments = vec![name_at(2)?];
        while has_at(2 * arguments.len() + 1, ",") {
            arguments.push(name_at(2 * arguments.len() + 2)?);
        }
        let closing = 2 * arguments.len() + 1;
        (has_at(closing, ")") && has_at(closing + 1, "=")).then_some(Self { name, arguments, length: closing + 2 })
    }
}

impl Parser<'_> {
    /// Skips a leading `f(x) =`, `f(x, y) =` or `r(θ) =`. Gives the letter that the function's value goes to, if it has one.
    pub(super) fn function_head(&mut self) -> Result<Option<Form>> {
        let Some(Head { name, arguments, length }) = Head::at(&self.tokens[self.position..]) else { return Ok(None) };
        if self.variables == POLAR_VARIABLES && name == "r" && arguments == ["θ"] {
            self.position += length;
            return Ok(Some(Form::Parameter("r".into())));
        }
        let body = self.tokens[self.position + length..].iter().take_while(|next| !next.token.is_connective());
        let body = body.map(|next| &next.token).take_while(|token| token.comparison().is_none());
        let body_has = |letter: &str| body.clone().any(|token| token.is_name(letter));
        let is_in_axes = arguments.len() <= AXES.len()
            && arguments.iter().zip(AXES).all(|(argument, axis)| coordinate(argument) == Some(axis));
        if !is_in_axes {
            let is_product = (self.has_value)(name) || arguments.iter().all(|argument| (self.has_value)(argument));
            if is_product || !arguments.iter().any(|argument| body_has(argument)) {
                return Ok(None);
            }
            let span = self.span().through(self.tokens[self.position + length - 2].span);
            return Err(Error::at(ErrorKind::Unsupported, span, "A function takes x, or x and y, as in f(x) = x^2."));
        }
        let graphed = match (coordinate(name), arguments.len()) {
            (Some(Variable::Y), 1) if !body_has("y") => Some(Variable::Y),
            (Some(Variable::Z), 2) if !body_has("z") => Some(Variable::Z),
            (None, 1) if FUNCTION_LETTERS.contains(&name) => Some(Variable::Y),
            (None, 1) if name != "π" && !(self.has_value)(name) && !body_has("y") => Some(Variable::Y),
            (None, 2..) => None,
            _ => return Ok(None),
        };
        self.position += length;
        Ok(graphed.map(Form::Coordinate))
    }
}
