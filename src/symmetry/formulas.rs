//! Small random formulas, and the symmetries that are applied to them.

use crate::testing::{Rng, pick};

/// What a formula may hold besides sums, products and powers.
#[derive(Clone, Copy)]
pub struct Ingredients {
    pub quotients: bool,
    pub roots: bool,
    pub constants: bool,
}

impl Ingredients {
    pub const NONE: Self = Self { quotients: false, roots: false, constants: false };
    pub const QUOTIENTS: Self = Self { quotients: true, ..Self::NONE };

    pub fn any(rng: &mut Rng) -> Self {
        Self { quotients: rng.bool(), roots: rng.bool(), constants: rng.u8(..4) == 0 }
    }
}

/// They meet each other, the axes and the grid in special ways, which is where faults hide.
const SHAPES: [&str; 18] = [
    "x",
    "y",
    "x",
    "y",
    "(x-1)",
    "(2x-1)",
    "(y+1)",
    "(y-x)",
    "(x+y-1)",
    "(x y)",
    "(x^2+y^2)",
    "(x^2+y^2-1)",
    "((x-1)^2+y^2)",
    "(y-x^2)",
    "(x^2-2)",
    "(y^2-x^3)",
    "(x y-1)",
    "((y-x)^2+x^2-1e-30)",
];

pub fn expression(rng: &mut Rng, depth: u32, ingredients: Ingredients) -> String {
    if depth == 0 {
        return match rng.u8(..8) {
            0 => pick(rng, &["1", "2", "(1/2)", "(-1)", "3", "0"]),
            1 if ingredients.constants => pick(rng, &["sqrt(2)", "cos(pi/5)", "sin(30°)", "cbrt(2)", "tan(60°)"]),
            _ => pick(rng, &SHAPES),
        }
        .to_owned();
    }
    let (lower, first) = (rng.u32(..depth), expression(rng, depth - 1, ingredients));
    let second = expression(rng, lower, ingredients);
    match rng.u8(..12) {
        0 | 1 if ingredients.quotients => format!("({first}/{second})"),
        2 if ingredients.quotients => format!("({first}*{second}/{})", expression(rng, 0, ingredients)),
        3..=5 if ingredients.roots => format!("{}({first})", pick(rng, &["sqrt", "sqrt", "abs", "abs", "cbrt"])),
        6 => format!("({first}^{})", pick(rng, &[2, 2, 2, 0])),
        0 | 3 | 7 | 8 => format!("({first}*{second})"),
        _ => format!("({first}{}{second})", pick(rng, &["+", "-"])),
    }
}

pub fn relation(rng: &mut Rng, signs: &[&str], ingredients: Ingredients) -> String {
    let (depth, other_depth) = (rng.u32(1..=2), rng.u32(..=1));
    let right = if rng.bool() { "0".to_owned() } else { expression(rng, other_depth, ingredients) };
    format!("{} {} {right}", expression(rng, depth, ingredients), pick(rng, signs))
}

pub const COMPARISONS: [&str; 7] = ["=", "=", "<", "<=", ">", ">=", "!="];

/// A simple condition, to restrict another.
pub fn restriction(rng: &mut Rng) -> String {
    format!("{} {} 0", pick(rng, &SHAPES), pick(rng, &COMPARISONS[2..]))
}

/// Takes a figure to its image.
#[derive(Clone, Copy, Debug)]
pub enum Symmetry {
    Swap,
    MirrorX,
    MirrorY,
    /// By this power of ten.
    Scale(i32),
}

impl Symmetry {
    pub fn any(rng: &mut Rng) -> Self {
        pick(rng, &[Self::Swap, Self::Swap, Self::MirrorX, Self::MirrorY, Self::Scale(100), Self::Scale(-100)])
    }

    /// The formula of the image. No word in `text` may hold x, y or z.
    pub fn of_formula(self, text: &str) -> String {
        let replace = |letter: char| match (self, letter) {
            (Self::Swap, 'x') => "y".to_owned(),
            (Self::Swap, 'y') => "x".to_owned(),
            (Self::MirrorX, 'x') | (Self::MirrorY, 'y') => format!("(-{letter})"),
            (Self::Scale(power), 'x' | 'y' | 'z') => format!("({letter}/1e{power})"),
            _ => letter.into(),
        };
        text.chars().map(replace).collect()
    }

    /// A length, as exact text, in the image.
    pub fn of_length(self, length: &str) -> String {
        if let Self::Scale(power) = self { format!("{length}e{power}") } else { length.to_owned() }
    }

    /// The point that has this image.
    pub fn undo<const N: usize>(self, mut point: [f64; N]) -> [f64; N] {
        match self {
            Self::Swap => point.swap(0, 1),
            Self::MirrorX => point[0] *= -1.0,
            Self::MirrorY => point[1] *= -1.0,
            Self::Scale(power) => point = point.map(|coordinate| coordinate / 10f64.powi(power)),
        }
        point
    }

    /// The same for the pixels of a square view about the origin.
    pub fn undo_pixels<T: Copy>(self, pixels: &[T]) -> Vec<T> {
        let side = pixels.len().isqrt();
        let image = |column: usize, row: usize| match self {
            Self::Swap => (side - 1 - column) * side + side - 1 - row,
            Self::MirrorX => row * side + side - 1 - column,
            Self::MirrorY => (side - 1 - row) * side + column,
            Self::Scale(_) => row * side + column,
        };
        (0..pixels.len()).map(|index| pixels[image(index % side, index / side)]).collect()
    }
}

pub const IDENTITY: Symmetry = Symmetry::Scale(0);
