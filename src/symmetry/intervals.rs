//! Rasters by intervals. Two of them agree if no pixel is decided one way in the first, and the other way in the second.

use super::formulas::{COMPARISONS, Ingredients, Symmetry, relation};
use super::{Checked, Skipped, for_cases, run};
use crate::input::parse_view;
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};
use crate::plane::{Canvas, raster, set};
use crate::testing::{Rng, pick, source};

const SIDE: usize = 8;
const FUNCTIONS: [&str; 17] = [
    "sin", "cos", "tan", "ln", "e^", "arcsin", "arctan", "cosh", "tanh", "erf", "gamma", "sinc", "floor", "round",
    "sign", "abs", "sqrt",
];

fn function_of(rng: &mut Rng, depth: u32, letters: &[&str]) -> String {
    if depth == 0 {
        let letter = pick(rng, letters);
        return pick(rng, &["?", "?", "?", "(2?-1)", "(pi ?)", "(?/3)", "1", "(1/2)"]).replace('?', letter);
    }
    let (lower, first) = (rng.u32(..depth), function_of(rng, depth - 1, letters));
    let second = function_of(rng, lower, letters);
    match rng.u8(..12) {
        0..6 => format!("({}({first}))", pick(rng, &FUNCTIONS)),
        6 => format!("{}({first}; {second})", pick(rng, &["min", "mod", "atan2"])),
        7 => format!("({{{first} < 1/2: {second}; {}}})", function_of(rng, 0, letters)),
        _ => format!("({first}{}{second})", pick(rng, &["+", "-", "*", "/", "^"])),
    }
}

fn any_relation(rng: &mut Rng) -> (String, Symmetry) {
    let [left, right] = [2, 1].map(|depth| function_of(rng, depth, &["x", "y"]));
    let symmetry = pick(rng, &[Symmetry::Swap, Symmetry::MirrorX, Symmetry::MirrorY]);
    (format!("{left} {} {right}", pick(rng, &COMPARISONS)), symmetry)
}

/// In the view from -2 to 2.
fn pixels(text: &str, side: usize) -> Checked<Vec<u8>> {
    let view = parse_view(["-2", "2", "-2", "2"], side, side).unwrap();
    let canvas = Canvas::new(view.size(), false);
    run(async |job| raster(&source(text).curve(job).await?, &view, &canvas, job).await)?.map_err(|_| Skipped)?;
    Ok(canvas.finish().pixels)
}

#[track_caller]
fn agree(first: &[u8], second: &[u8]) -> Checked {
    let decided = || first.iter().zip(second).enumerate().filter(|(_, (a, b))| **a != UNDECIDED && **b != UNDECIDED);
    assert_eq!(decided().find(|(_, (a, b))| a != b), None);
    if 4 * decided().count() < 3 * first.len() { Err(Skipped) } else { Ok(()) }
}

#[test]
fn images() {
    for_cases(60, any_relation, |(text, symmetry)| {
        agree(&pixels(text, SIDE)?, &symmetry.undo_pixels(&pixels(&symmetry.of_formula(text), SIDE)?))
    });
}

#[test]
fn a_pixel_is_the_union_of_its_ninths() {
    for_cases(40, any_relation, |(text, _)| {
        let fine = pixels(text, 3 * SIDE)?;
        let union = |index: usize| {
            let ninths = (0..9).map(|k| fine[(index / SIDE * 3 + k / 3) * 3 * SIDE + index % SIDE * 3 + k % 3]);
            ninths.max_by_key(|&byte| (byte == PAINTED, byte)).unwrap()
        };
        agree(&pixels(text, SIDE)?, &Vec::from_iter((0..SIDE * SIDE).map(union)))
    });
}

#[test]
fn a_graph_is_an_implicit_and_a_parametric_curve() {
    for_cases(
        40,
        |rng| function_of(rng, 3, &["x"]),
        |f| {
            let graph = pixels(&format!("y = {f}"), SIDE)?;
            agree(&graph, &pixels(&format!("(t; {}) {{-3 <= t <= 3}}", f.replace('x', "(t)")), SIDE)?)?;
            agree(&graph, &pixels(&format!("y + sinh(y - {f}) = {f}"), SIDE)?)
        },
    );
}

#[test]
fn intervals_agree_with_algebra() {
    let algebraic = |rng: &mut Rng| {
        let ingredients = Ingredients { quotients: false, ..Ingredients::any(rng) };
        relation(rng, &COMPARISONS, ingredients)
    };
    for_cases(80, algebraic, |text| {
        let view = parse_view(["-2", "2", "-2", "2"], SIDE, SIDE).unwrap();
        let canvas = Canvas::new(view.size(), false);
        let by_algebra = run(async |job| {
            let curve = source(&format!("{text} or 0 = 1")).curve(job).await?;
            set::paint(curve.shape(job).await?.set().unwrap(), &view, &canvas, job).await
        });
        by_algebra?.map_err(|_| Skipped)?;
        // The cosine keeps algebra out.
        agree(&canvas.finish().pixels, &pixels(&format!("{text} and cos(x) < 2"), SIDE)?)
    });
}
