//! From typed or pasted text to a [`crate::formula::Formula`]. No other module sees syntax.
//!
//! [`characters`] evens out Unicode, and [`dialect`] rewrites the notations of other programs. A [`document`] finds which
//! lines define names. With those known, [`lexer`] makes tokens, [`parser`] a syntax tree, and [`lower`] the formula.
//! A call enters through a [`Source`], and an editor through [`reading`], where [`mathml`] typesets the tree.

mod characters;
mod dialect;
mod document;
mod lexer;
mod lower;
mod mathml;
mod names;
mod number;
mod options;
mod parser;
pub mod reading;
mod source;
mod syntax;
#[cfg(test)]
mod tests;

pub use characters::plain_spelling;
#[cfg(any(test, target_arch = "wasm32"))]
pub use dialect::Pasted;
pub use dialect::paste;
pub use names::{AXES, canonical};
pub use number::parse_number;
pub use options::{parse_basis, parse_bounds, parse_box, parse_projection_scope, parse_space_bounds, parse_view};
pub use source::{Read, Source};

use self::names::Vocabulary;
use self::syntax::{Expression, Statement};
use crate::error::{Error, ErrorKind, Result};

/// Tells whether a letter has been given a value. Such a letter stays a parameter, whatever else it could mean.
pub type HasValue<'a> = &'a dyn Fn(&str) -> bool;

/// One expression that uses no definition.
fn parse_expression(text: &str) -> Result<Expression> {
    let tokens = lexer::tokenize(&characters::simplify(text), Vocabulary::EMPTY)?;
    match parser::parse(tokens, None, &[], Vocabulary::EMPTY)? {
        Statement::Equation(equation) if equation.is_lone() => Ok(equation.left),
        _ => Err(Error::new(ErrorKind::Syntax, "It must be one expression.")),
    }
}
