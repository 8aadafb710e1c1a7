//! Zeros on the rim of a pixel. No subdivision can prove those, so they are looked for before it is tried.

use super::exact::OpenPixel;
use super::judge::Judge;
use super::search::{Order, Outcome, search};
use super::{Budget, Failures, Grid, Patience, Work};
use crate::algebra::Axis;
use crate::arith::interval::{Interval, Precise, Real};
use crate::job::Stage;
use crate::plane::parts::{Implicit, Signs, Truth};

/// The boxes that an edge gets.
const EDGE_ALLOWANCE: usize = 12;
/// Of writing a formula anew with numbers in place of variables, for each unit of its cost in doubles.
const SUBSTITUTION_COST: f64 = 300.0;

/// Puts exact coordinates into the formula at the corners where doubles could not tell its sign.
pub async fn corners(pixels: &mut Vec<(&Implicit, OpenPixel)>, work: &Work<'_>) {
    let (total, mut failures) = (pixels.len(), Failures::new(Patience::Short));
    for (index, (implicit, mut pixel)) in std::mem::take(pixels).into_iter().enumerate() {
        work.job.progress(Stage::Points, index, total).await;
        let is_wanted = !work.is_painted(pixel.pixel) && !work.budget.is_spent() && !failures.are_too_many();
        if let Some(corner) = pixel.doubtful_corner.take().filter(|_| is_wanted) {
            let is_in_set = has_corner(implicit, corner, work);
            failures.note(!is_in_set);
            if is_in_set {
                work.canvas.fill(corner.map(|line| line - 1..line + 1));
                pixel.close(Outcome::<f64>::Met(corner.map(|line| line as f64)), implicit, work.canvas);
                continue;
            }
        }
        pixels.push((implicit, pixel));
    }
}

fn has_corner(implicit: &Implicit, corner: [i64; 2], work: &Work) -> bool {
    work.budget.spend(SUBSTITUTION_COST * Budget::cost::<f64>(&implicit.values, 0));
    let mut terms = implicit.terms.clone();
    let point = Axis::BOTH.map(|axis| Some(terms.constant(work.view.scale(axis).line(corner[axis as usize]))));
    let values = terms.substituted(&implicit.logic.atoms, point);
    if values.iter().any(|&value| terms.as_rational(value).is_none()) {
        work.budget.spend(Budget::cost::<Precise>(&implicit.values, work.in_fractions.precision));
    }
    implicit.logic.truth(&Signs::of_constants(&terms, &values, work.in_fractions.precision)) == Truth::Everywhere
}

/// A set along one grid line, where a curve that only touches it may come to change sign.
pub struct OnLine {
    axis: Axis,
    line: i64,
    implicit: Implicit,
}

impl OnLine {
    /// The `line`-th of those on which `axis` is constant.
    pub fn new(implicit: &Implicit, axis: Axis, line: i64, work: &Work) -> Self {
        work.budget.spend(SUBSTITUTION_COST * Budget::cost::<f64>(&implicit.values, 0));
        Self { axis, line, implicit: implicit.on_line(axis, &work.view.scale(axis).line(line)) }
    }

    /// Searches the edge of `pixel` that lies on the line.
    pub async fn search<R: Real>(&self, pixel: [i64; 2], grid: &Grid<R>, work: &Work<'_>) -> Outcome<R> {
        let along = pixel[self.axis.other() as usize] as f64;
        let edge = self.axis.pair(Interval::of(self.line as f64), Interval::closed(R::of(along), R::of(along + 1.0)));
        let mut judge = Judge::new(&self.implicit, grid.precision, &work.budget);
        search(&mut judge, grid, edge, pixel, (EDGE_ALLOWANCE, Order::Largest), work).await
    }
}
