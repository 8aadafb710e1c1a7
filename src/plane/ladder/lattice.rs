//! The grid lines of a block, and the formula at their crossings. Neighbouring pixels share both.

use smallvec::SmallVec;

use super::Grid;
use super::judge::{Judge, Sides};
use crate::arith::interval::Interval;
use crate::plane::parts::SignList;
use crate::plane::polyline::Point;

/// Corners are remembered by their position modulo this. Subdivision comes back to one soon, or never.
const PERIOD: i64 = 16;

#[derive(Clone)]
pub struct Corner {
    pub position: Point,
    /// Of the atoms.
    pub signs: SignList,
    /// The same, roughly.
    pub values: SmallVec<[f64; 2]>,
}

pub struct Lattice {
    first: [i64; 2],
    lines: [Vec<Interval<f64>>; 2],
    recent: Vec<Option<Corner>>,
}

impl Lattice {
    /// From one corner to another.
    pub fn new(grid: &Grid<f64>, first: [i64; 2], last: [i64; 2]) -> Self {
        let lines = [0, 1].map(|axis| (first[axis]..=last[axis]).map(|line| grid.rulers[axis].line(line)).collect());
        Self { first, lines, recent: vec![None; (PERIOD * PERIOD) as usize] }
    }

    #[inline]
    fn line(&self, axis: usize, index: i64) -> Interval<f64> {
        self.lines[axis][(index - self.first[axis]) as usize]
    }

    pub fn sides(&self, from: [i64; 2], to: [i64; 2]) -> Sides<f64> {
        let side = |axis: usize| {
            let hull = self.line(axis, from[axis]).hull(self.line(axis, to[axis]));
            Interval::new(hull.low, hull.high)
        };
        [side(0), side(1)]
    }

    pub fn corner(&mut self, [column, row]: [i64; 2], judge: &mut Judge<f64>) -> Corner {
        let (position, slot) = ([column as f64, row as f64], (row % PERIOD * PERIOD + column % PERIOD) as usize);
        if let Some(known) = self.recent[slot].as_ref().filter(|known| known.position == position) {
            return known.clone();
        }
        let signs = judge.signs_on(&[self.line(0, column), self.line(1, row)]);
        let value = |atom| {
            let value: &Interval<f64> = judge.values.output(atom);
            if value.contains_zero() { 0.0 } else { value.low.value / 2.0 + value.high.value / 2.0 }
        };
        let values = (0..signs.len()).map(value).collect();
        self.recent[slot].insert(Corner { position, signs, values }).clone()
    }
}
