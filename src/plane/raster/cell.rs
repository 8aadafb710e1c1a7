//! Boxes of the view, each with a patch that is kept accurate enough to decide signs.

use std::rc::Rc;

use super::Canvas;
use crate::algebra::Axis;
use crate::arith::{Dyadic, Rational};
use crate::job::Job;
use crate::plane::View;
use crate::plane::component::Component;
use crate::plane::expansion::Expansion;
use crate::plane::patch::Patch;

/// One component being drawn in one view.
pub struct Chart<'a> {
    pub component: &'a Component,
    /// The component's index in its curve.
    pub source: usize,
    pub view: &'a View,
    pub canvas: &'a Canvas,
    pub job: &'a Job,
}

/// On each axis, the pixel positions from index * 2^level to (index + 1) * 2^level.
#[derive(Clone, Copy)]
pub struct Block {
    pub index: [i64; 2],
    pub level: [i64; 2],
}

impl Block {
    /// For a block of whole pixels.
    pub fn corners(&self) -> [[i64; 2]; 2] {
        [0, 1].map(|end| [0, 1].map(|axis| (self.index[axis] + end) << self.level[axis]))
    }

    pub fn sides(&self, view: &View) -> [[Rational; 2]; 2] {
        Axis::BOTH.map(|axis| {
            [0, 1].map(|end| view.scale(axis).at(self.index[axis as usize] + end, self.level[axis as usize]))
        })
    }
}

pub struct Cell {
    pub block: Block,
    pub patch: Patch,
    pub expansion: Rc<Expansion>,
    /// How many coefficients were dim even when the patch was fresh: those that are truly zero, mostly.
    dim_anyway: usize,
}

impl Cell {
    /// Builds the patch from `expansion`, or where that cancels too much, from a new one inside the block.
    pub async fn new(chart: &Chart<'_>, block: Block, mut expansion: Rc<Expansion>) -> Self {
        let sides = block.sides(chart.view);
        let mut patch = expansion.patch(&sides);
        if 4 * patch.dim_count() > patch.len() && !patch.has_one_sign() {
            // Short anchors are cheap to expand at, recur from view to view, and are often singular points.
            let anchor = sides.each_ref().map(|[a, b]| {
                let unit = (a - b).rough_log2() - 4;
                Dyadic::simplest_between(&a.min(b).round_down(unit), &a.max(b).round_up(unit))
            });
            if anchor != expansion.anchor {
                expansion = chart.component.expansion(anchor, chart.job).await;
                patch = expansion.patch(&sides);
            }
        }
        Self { block, dim_anyway: patch.dim_count(), patch, expansion }
    }

    /// The same cell, rebuilt if subdivision has used up its digits; `None` if it has no zero.
    pub async fn revived(mut self, chart: &Chart<'_>) -> Option<Self> {
        if self.patch.has_one_sign() {
            return None;
        }
        let dim = self.patch.dim_count();
        self.dim_anyway = self.dim_anyway.min(dim);
        if 2 * dim < self.dim_anyway + self.patch.len() {
            return Some(self);
        }
        Some(Self::new(chart, self.block, self.expansion).await).filter(|cell| !cell.patch.has_one_sign())
    }

    /// Splits the longer side.
    pub fn halves(self) -> [Self; 2] {
        let axis = if self.block.level[0] > self.block.level[1] { Axis::X } else { Axis::Y };
        let mut block = self.block;
        block.level[axis as usize] -= 1;
        block.index[axis as usize] = 2 * block.index[axis as usize] - 1;
        self.patch.halves(axis).map(|patch| {
            block.index[axis as usize] += 1;
            Self { block, patch, expansion: self.expansion.clone(), dim_anyway: self.dim_anyway }
        })
    }
}
