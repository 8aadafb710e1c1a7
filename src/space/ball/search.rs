//! Subdivides the view, and keeps above each cell the boxes that may hold the space curve.

use std::collections::VecDeque;

use super::Reason;
use super::chart::Charts;
use super::solver::Solver;
use crate::job::{Job, Stage};
use crate::space::cell::Cell;
use crate::space::geometry::Region;

/// The charts that cover the line between them, each for t from -1 to 1.
const COVER: [usize; 2] = [0, 2];
/// Cells of this share of the view get an allowance of their own, so that trouble in one does not spread.
const PARCEL: f64 = 1.0 / 100.0;
/// In boxes of space. It shrinks with each failure, and fast next to one.
const ALLOWANCE: usize = 100_000;
const MOST_PIECES: usize = 512;
const SMALLEST_CELL: f64 = 1e-13;
/// The range of θ in which the ball system is tried, at most.
const WIDEST: f64 = 0.2;

/// A box that the curve may meet.
struct Piece {
    chart: usize,
    cell: Cell,
    /// Whether the curve is proved smooth in it.
    is_smooth: bool,
}

/// A cell of the view. Its pieces are in the order of their charts, and rising in each.
struct Column {
    base: Region,
    pieces: Vec<Piece>,
}

/// Finds all solutions above `view`, except above the boxes that it returns.
pub async fn search(charts: &Charts, solver: &mut Solver<'_>, view: Region, job: &Job) -> Vec<(Region, Reason)> {
    let whole = |chart: usize| {
        let mut region = view;
        (region.low[2], region.high[2]) = (-1.0, 1.0);
        let taylor = charts.0[chart].curve.about(region.center(), view.radii().largest());
        Piece { chart, cell: Cell::new(region, taylor), is_smooth: false }
    };
    let (mut pending, mut open) =
        (vec![Column { base: view, pieces: COVER.map(whole).into() }], Vec::<(Region, Reason)>::new());
    let (area, mut done) = (|region: &Region| region.radii()[0] * region.radii()[1], 0.0);
    while let Some(mut column) = pending.pop() {
        job.progress(Stage::Certifying, (1e6 * done / area(&view)) as usize, 1_000_000).await;
        let base = column.base;
        if base.radii().largest() > PARCEL * view.radii().largest() {
            match column.settle(charts, solver, job).await {
                Ok(()) => done += area(&base),
                Err(_) => pending.extend(column.halves()),
            }
            continue;
        }
        let nearby = open.iter().filter(|other| other.0.meets(&base.padded(3.0 * base.radii().largest(), 2))).count();
        let allowance = (ALLOWANCE / (1 + open.len())) >> (4 * nearby).min(16);
        open.extend(insist(column, allowance, charts, solver, job).await);
        done += area(&base);
    }
    open
}

/// Subdivides breadth first, and returns a box about what the allowance leaves open.
async fn insist(
    column: Column,
    allowance: usize,
    charts: &Charts,
    solver: &mut Solver<'_>,
    job: &Job,
) -> Option<(Region, Reason)> {
    let (mut pending, mut spent, mut open) = (VecDeque::from([column]), 0, None::<(Region, Reason)>);
    while let Some(mut column) = pending.pop_front() {
        let Err(reason) = column.settle(charts, solver, job).await else { continue };
        // A try of the ball system costs about as much as this many pieces.
        spent += column.pieces.len() + if reason == Reason::Singular { 0 } else { 20 };
        if spent < allowance && column.base.radii().largest() > SMALLEST_CELL {
            pending.extend(column.halves());
        } else {
            let (hull, earlier) = open.unwrap_or((column.base, reason));
            open = Some((hull.hull(&column.base), if earlier == Reason::Singular { earlier } else { reason }));
        }
    }
    open
}

impl Column {
    fn halves(self) -> [Self; 2] {
        let axis = self.base.radii().main_axis();
        let mut halves = self.base.halves(axis).map(|base| Self { base, pieces: Vec::new() });
        for Piece { chart, cell, is_smooth } in self.pieces {
            for (half, cell) in halves.iter_mut().zip(cell.halves_along(axis)) {
                half.pieces.push(Piece { chart, cell, is_smooth });
            }
        }
        halves
    }

    /// Drops what is empty, and cuts the rest until it is about as tall as wide or in very many parts.
    async fn tighten(&mut self, charts: &Charts, job: &Job) {
        let mut pending: Vec<_> = self.pieces.drain(..).rev().collect();
        let tallest = 1.5 * self.base.radii().largest();
        while let Some(Piece { chart, cell, is_smooth }) = pending.pop() {
            job.pause().await;
            let Some((cell, _)) = cell.examined(&charts.0[chart].curve) else { continue };
            let radii = cell.region.radii();
            if radii[2] > tallest && self.pieces.len() + pending.len() < MOST_PIECES {
                pending.extend(cell.halves_along(2).into_iter().rev().map(|cell| Piece { chart, cell, is_smooth }));
            } else {
                self.pieces.push(Piece { chart, is_smooth: is_smooth || cell.taylor.is_transversal(radii), cell });
            }
        }
    }

    /// Succeeds if the curve is smooth above the cell, and all solutions there are known.
    async fn settle(&mut self, charts: &Charts, solver: &mut Solver<'_>, job: &Job) -> Result<(), Reason> {
        self.tighten(charts, job).await;
        if !self.pieces.iter().all(|piece| piece.is_smooth) {
            return Err(Reason::Singular);
        }
        let mut stacks = Vec::new();
        for stack in self.pieces.chunk_by(|a, b| a.chart == b.chart && a.cell.region.high[2] == b.cell.region.low[2]) {
            let hull = stack[0].cell.region.hull(&stack[stack.len() - 1].cell.region);
            // Where a polynomial is monotone in t, it has no two roots on a vertical and no double one.
            let is_single = stack[0].cell.taylor.clone().moved(hull.center()).is_monotone(2, hull.radii());
            stacks.push((charts.0[stack[0].chart].angles([hull.low[2], hull.high[2]]), is_single));
        }
        for (index, &(angles, is_single)) in stacks.iter().enumerate() {
            for &(other, _) in &stacks[index + usize::from(is_single)..] {
                job.pause().await;
                if (angles[1] - angles[0]).max(other[1] - other[0]) > WIDEST
                    || !solver.settle(&self.base, [angles, other])
                {
                    return Err(Reason::Tangency);
                }
            }
        }
        Ok(())
    }
}
