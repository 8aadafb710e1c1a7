//! A polynomial as a list of steps, in the shape in which it was typed.
//!
//! Coordinates and all intermediate values are scaled to at most 1, so that f32 cannot overflow. Numbers are kept apart
//! from the steps, so that moving a slider or zooming leaves the steps, and a shader made from them, unchanged.

mod compile;
mod lanes;

pub use lanes::Lanes;

/// A [`Step::Table`] has expansions at the multiples of 1/this from -1 to 1.
pub const TABLE_STEPS: usize = 64;

/// Operands are indices of earlier steps.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Step {
    Coordinate(usize),
    Product(usize, usize),
    /// The number at `numbers`, plus each operand times one of the numbers after it.
    Sum {
        numbers: usize,
        operands: Vec<usize>,
    },
    /// A polynomial in one operand, by Horner's rule about the nearest of many points. At `numbers` stands the factor
    /// that takes the operand to -`TABLE_STEPS`..`TABLE_STEPS`, and then each point's coefficients from the highest.
    Table {
        numbers: usize,
        operand: usize,
        degree: usize,
    },
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub steps: Vec<Step>,
    pub numbers: Vec<f64>,
    /// The steps whose values are wanted. All have been divided by the same positive number.
    pub outputs: Vec<usize>,
}
