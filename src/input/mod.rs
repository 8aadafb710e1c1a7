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
mod radical;
mod syntax;
mod term;
#[cfg(test)]
mod tests;
mod text;

pub use characters::plain_spelling;
pub use expand::{Expander, Factored};
pub use fold::{Folder, Parameters, Reach};
pub use mathml::to_mathml;
pub use number::parse_number;
pub use parser::{parse, parse_for_sliders, parse_statement};
pub use radical::{Operation, Radical, twice_cosine};
pub use syntax::{Blowup, Comparison, Condition, Equation, Statement};
pub use term::Term;
pub use text::to_text;

/// Tells whether a letter has been given a value. Such a letter stays a parameter, whatever else it could mean.
pub type HasValue<'a> = &'a dyn Fn(&str) -> bool;
