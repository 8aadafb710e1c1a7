//! Where a curve, or the border of a region, crosses the edges of a painted pixel. This is for looks, and proves nothing.

use super::Grid;
use super::judge::{Finding, Judge};
use super::lattice::Corner;
use crate::arith::interval::Interval;
use crate::plane::Canvas;
use crate::plane::parts::{Signs, Truth};
use crate::plane::polyline::Point;
use crate::plane::raster::outline::{Mark, Pen};

/// To find the edge of a domain, or a jump.
const BISECTIONS: usize = 5;

fn along(from: &Corner, to: &Corner, share: f64) -> Point {
    [0, 1].map(|axis| from.position[axis] + share * (to.position[axis] - from.position[axis]))
}

/// `corners` go round the pixel.
pub fn mark(
    judge: &mut Judge<f64>,
    finding: &Finding,
    corners: &[Corner],
    part: usize,
    grid: &Grid<f64>,
    canvas: &Canvas,
) {
    let logic = judge.logic();
    let holds_with =
        |corner: usize, atom: usize, sign| logic.truth_with(&corners[corner].signs, &[atom], sign) != Truth::Nowhere;
    let holds = |corner: usize| logic.truth(&corners[corner].signs) != Truth::Nowhere;
    let mut is_marked = false;
    // An edge runs the same way in both its pixels, so that both find the same point on it.
    for (first, last) in [(0, 1), (1, 2), (3, 2), (0, 3)] {
        let (from, to) = (&corners[first], &corners[last]);
        let mut is_explained = false;
        for &atom in &finding.crossing {
            let (a, b) = (from.values[atom], to.values[atom]);
            if a.partial_cmp(&0.0) == b.partial_cmp(&0.0) {
                continue;
            }
            let share = Some(a / (a - b)).filter(|share| share.is_finite()).unwrap_or(0.5);
            let nearer = if share < 0.5 { first } else { last };
            let sides = [Signs::NEGATIVE, Signs::POSITIVE].map(|sign| holds_with(nearer, atom, sign));
            let pen = match (holds_with(nearer, atom, Signs::ZERO), sides) {
                (true, [true, true]) | (false, [false, false]) => continue,
                (true, _) => Pen::Solid,
                (false, _) => Pen::Dashed,
            };
            canvas.mark(pen, Mark { source: part << 8 | atom & 0xFF, point: along(from, to, share) });
            is_explained = true;
        }
        let is_in_region =
            |corner: usize| holds(corner) && corners[corner].signs.iter().all(|&sign| sign != Signs::ZERO);
        if !is_explained
            && !finding.is_continuous
            && (is_in_region(first) && !holds(last) || is_in_region(last) && !holds(first))
        {
            let (pen, share) = bisect(judge, from, to, holds(first), grid);
            canvas.mark(pen, Mark { source: part << 8 | 0xFF, point: along(from, to, share) });
            is_explained = true;
        }
        is_marked |= is_explained;
    }
    if !is_marked && !(0..4).all(holds) {
        canvas.mark(Pen::Solid, Mark { source: part << 8, point: along(&corners[0], &corners[2], 0.5) });
    }
}

/// Where the condition changes without a zero, and whether that border belongs to the set.
fn bisect(judge: &mut Judge<f64>, from: &Corner, to: &Corner, holds_at_start: bool, grid: &Grid<f64>) -> (Pen, f64) {
    let holds_at = |judge: &mut Judge<f64>, share: f64| {
        let signs = judge.signs_on(&grid.coordinates(&along(from, to, share).map(Interval::of)));
        judge.logic().truth(&signs) != Truth::Nowhere
    };
    let (mut inside, mut outside) = if holds_at_start { (0.0, 1.0) } else { (1.0, 0.0) };
    for _ in 0..BISECTIONS {
        let middle = (inside + outside) / 2.0;
        *if holds_at(judge, middle) { &mut inside } else { &mut outside } = middle;
    }
    holds_at(judge, inside);
    let from_inside = judge.values.sides_of_jumps();
    holds_at(judge, outside);
    let from_outside = judge.values.sides_of_jumps();
    let holds_on_jump = from_inside.len() == from_outside.len() && from_inside > from_outside;
    let is_held = holds_on_jump || judge.values.has_left_a_closed_domain();
    (if is_held { Pen::Solid } else { Pen::Dashed }, (inside + outside) / 2.0)
}
