//! From typed or pasted text to polynomials.
//!
//! [`parse`] gives the syntax tree. [`Folder`] evaluates its constants and checks every limit from the tree alone, so
//! that a monstrous formula is refused at once. Only then does [`Expander`] multiply anything out.

mod characters;
mod constant;
mod expand;
mod fold;
mod lexer;
pub mod limits;
mod mathml;
mod names;
mod number;
mod parser;
mod syntax;
mod term;
#[cfg(test)]
mod tests;
mod text;

pub use characters::plain_spelling;
pub use expand::Expander;
pub use fold::{Folder, Parameters};
pub use mathml::to_mathml;
pub use number::parse_number;
pub use parser::{parse, parse_statement};
pub use syntax::{Blowup, Equation, Statement};
pub use term::Term;
pub use text::to_text;
