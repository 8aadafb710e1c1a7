//! Views too small for doubles.
//!
//! On so small a box a smooth function is as good as linear. So one evaluation in balls gives an enclosure a + g·(p - c)
//! in pixel positions, whose coefficients are intervals, and doubles can go on with that.

use super::exact::OpenPixel;
use super::judge::{Judge, Sides, center};
use super::sweep::{self, Block};
use super::{Grid, Work};
use crate::algebra::Axis;
use crate::arith::interval::{Interval, Precise, Real};
use crate::formula::{Condition, NodeId, Operation, Terms};
use crate::job::Stage;
use crate::plane::parts::{Implicit, Signs, Truth};

/// A linear enclosure is used if it is at most this many pixels thick.
const THICKNESS: f64 = 1.0 / 64.0;

/// Paints the `part`-th part, and gives the pixels that stay open.
pub async fn sweep(implicit: &Implicit, part: usize, work: &Work<'_>) -> Vec<OpenPixel> {
    let (size, grid) = (work.view.size(), &work.in_fractions);
    let mut judge = Judge::new(implicit, grid.precision, &work.budget);
    let (mut pending, mut open) = (vec![work.whole()], Vec::new());
    while let Some(block) = pending.pop() {
        work.job.progress(Stage::Subdividing, 0, 1).await;
        let (from, to) = (block.corner, block.far_corner(size));
        if work.budget.is_spent() {
            work.canvas.doubt(from, to);
        } else if let Some(linear) = linearised(&mut judge, block, work) {
            open.extend(sweep::sweep(&linear, part, &Grid::of_positions(size), block, work).await);
        } else if block.side > 1 {
            pending.extend(block.quarters(size));
        } else {
            open.push(OpenPixel::new(from, part, work.canvas));
        }
    }
    open
}

/// The same, if one linear enclosure serves for the whole view.
pub async fn sweep_if_linear(implicit: &Implicit, part: usize, work: &Work<'_>) -> Option<Vec<OpenPixel>> {
    let linear = linearised(&mut Judge::new(implicit, work.in_fractions.precision, &work.budget), work.whole(), work)?;
    Some(sweep::sweep(&linear, part, &Grid::of_positions(work.view.size()), work.whole(), work).await)
}

/// The set on `block`, as a condition on pixel positions.
fn linearised(judge: &mut Judge<Precise>, block: Block, work: &Work) -> Option<Implicit> {
    let grid = &work.in_fractions;
    let positions: Sides<Precise> = Grid::rectangle(block.corner, block.far_corner(work.view.size()));
    let (sides, middle) = (grid.coordinates(&positions), center(&positions));
    let mut finding = judge.examine(&sides);
    let mut terms = Terms::default();
    let mut gradients = Vec::new();
    if finding.truth == Truth::Unknown && !finding.crossing.is_empty() {
        gradients = judge.gradients(&sides);
        judge.sharpen(&mut finding, &sides, &grid.coordinates(&middle), &gradients);
    }
    if finding.truth != Truth::Unknown {
        let (all, any) = (Condition::All(Vec::new()), Condition::Any(Vec::new()));
        return Some(Implicit::new(terms, if finding.truth == Truth::Everywhere { &all } else { &any }));
    }
    judge.signs_on(&grid.coordinates(&middle));
    let mut atoms = Vec::new();
    for (atom, &signs) in finding.signs.iter().enumerate() {
        atoms.push(match settled(signs, &mut terms) {
            Some(constant) => constant,
            None if !finding.crossing.contains(&atom) => return None,
            None => {
                let slopes = [0, 1].map(|axis| gradients[atom][axis].times(&grid.rulers[axis].per_pixel));
                linear(judge.values.output(atom), &slopes, &middle, block.side, &mut terms)?
            }
        });
    }
    Some(Implicit::new(terms, &judge.logic().on(&atoms)))
}

/// A constant with the sign of an atom that has only one.
fn settled(signs: Signs, terms: &mut Terms) -> Option<NodeId> {
    match signs {
        Signs::NEGATIVE => Some(terms.constant(-1)),
        Signs::ZERO => Some(terms.constant(0)),
        Signs::POSITIVE => Some(terms.constant(1)),
        Signs::NO_VALUE => Some(terms.apply(&Operation::NoValue, &[])),
        _ => None,
    }
}

/// A positive multiple of value + slopes·(p - middle), if that is thin on a block of that side.
fn linear(
    value: &Interval<Precise>,
    slopes: &[Interval<Precise>; 2],
    middle: &Sides<Precise>,
    side: i64,
    terms: &mut Terms,
) -> Option<NodeId> {
    let steepest = slopes[0].abs().max(&slopes[1].abs()).high.value;
    if !steepest.is_finite() || steepest.sign() == 0 || !value.is_bounded() {
        return None;
    }
    let scaled =
        |coefficient: &Interval<Precise>| coefficient.over(&Interval::point(steepest.clone())).converted::<f64>(0);
    let (value, slopes) = (scaled(value), slopes.each_ref().map(scaled));
    if !value.is_bounded() || value.width() + (slopes[0].width() + slopes[1].width()) * side as f64 / 2.0 > THICKNESS {
        return None;
    }
    let mut parts = vec![terms.somewhere_in(&value)];
    for axis in Axis::BOTH {
        let position = terms.variable(axis.variable());
        let offset = terms.shifted(position, -&middle[axis as usize].low.value.to_rational());
        let slope = terms.somewhere_in(&slopes[axis as usize]);
        parts.push(terms.product(&[slope, offset]));
    }
    Some(terms.sum(&parts))
}
