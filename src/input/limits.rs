//! Limits on formulas. `docs/input.md` states them for users.

use crate::algebra::bernstein;
use crate::error::{Error, ErrorKind, Span};

pub const TEXT_BYTES: usize = 4 << 20;
pub const NESTING: usize = 300;
/// Of anything that must be multiplied out.
pub const DEGREE: usize = bernstein::MAX_DEGREE;
/// Of a product or power that stays in factors.
pub const FACTORED_DEGREE: usize = 1_000_000;
pub const NUMBER_BITS: u64 = 1 << 18;
/// Of all coefficients of one polynomial together.
pub const POLYNOMIAL_BITS: f64 = (1u64 << 30) as f64;

pub fn number_too_long(span: Span) -> Error {
    Error::at(ErrorKind::Limit, span, "This needs numbers of more than 78,000 digits, which is the limit.")
}
