//! The first rung for an implicit set: subdivision down to pixels, and the signs at their corners.

use super::exact::OpenPixel;
use super::judge::{Finding, Judge};
use super::lattice::Lattice;
use super::{Grid, Work, border};
use crate::job::Stage;
use crate::plane::parts::{Implicit, Truth};

/// Beyond this many open pixels, whole blocks are left undecided, so that memory stays bounded.
const MOST_OPEN: usize = 400_000;
/// Blocks between two looks at the clock.
const BATCH: usize = 64;

/// A square of pixels, whose side is a power of two. It may reach beyond the view.
#[derive(Clone, Copy)]
pub struct Block {
    pub corner: [i64; 2],
    pub side: i64,
}

impl Block {
    pub fn far_corner(&self, size: [i64; 2]) -> [i64; 2] {
        [0, 1].map(|axis| (self.corner[axis] + self.side).min(size[axis]))
    }

    /// Those in the view, last first.
    pub fn quarters(&self, size: [i64; 2]) -> impl Iterator<Item = Self> + use<> {
        let ([x, y], side) = (self.corner, self.side / 2);
        let corners = [[x + side, y + side], [x + side, y], [x, y + side], [x, y]];
        corners.into_iter().filter(move |&[x, y]| x < size[0] && y < size[1]).map(move |corner| Self { corner, side })
    }
}

/// Paints the `part`-th part within `block`, and gives the pixels that stay open.
pub async fn sweep(
    implicit: &Implicit,
    part: usize,
    grid: &Grid<f64>,
    block: Block,
    work: &Work<'_>,
) -> Vec<OpenPixel> {
    let (size, canvas) = (work.view.size(), work.canvas);
    let mut judge = Judge::new(implicit, 0, &work.budget).remembering();
    let (mut pending, mut open) = (vec![block], Vec::new());
    let mut lattice = Lattice::new(grid, block.corner, block.far_corner(size));
    let (mut count, mut done, is_slow) = (0, 0, implicit.values.cost() > 1e3);
    while let Some(block) = pending.pop() {
        count += 1;
        if count % BATCH == 0 || is_slow {
            work.job.progress(Stage::Subdividing, done as usize, (size[0] * size[1]) as usize).await;
        }
        let (from, to) = (block.corner, block.far_corner(size));
        let finding = judge.examine(&lattice.sides(from, to));
        match finding.truth {
            Truth::Nowhere => {}
            Truth::Everywhere => canvas.shade([from[0]..to[0], from[1]..to[1]]),
            Truth::Unknown if work.budget.is_spent() || open.len() >= MOST_OPEN => _ = canvas.doubt(from, to),
            Truth::Unknown if block.side > 1 => {
                pending.extend(block.quarters(size));
                continue;
            }
            Truth::Unknown => open.extend(examine_pixel(&mut judge, &mut lattice, finding, from, part, grid, work)),
        }
        done += (to[0] - from[0]) * (to[1] - from[1]);
    }
    open
}

fn examine_pixel(
    judge: &mut Judge<f64>,
    lattice: &mut Lattice,
    finding: Finding,
    pixel: [i64; 2],
    part: usize,
    grid: &Grid<f64>,
    work: &Work,
) -> Option<OpenPixel> {
    let wants_outline = work.canvas.wants_outline();
    if !wants_outline && work.is_painted(pixel) {
        return None;
    }
    let [left, top] = pixel;
    let round = [[left, top], [left, top + 1], [left + 1, top + 1], [left + 1, top]];
    let corners = round.map(|corner| lattice.corner(corner, judge));
    let signs = corners.each_ref().map(|corner| &corner.signs);
    if !judge.is_met(&finding, &signs) {
        let doubtful = signs.iter().position(|signs| judge.logic().truth(signs) == Truth::Unknown);
        let mut open = OpenPixel::new(pixel, part, work.canvas);
        open.doubtful_corner = doubtful.map(|corner| round[corner]);
        return Some(open);
    }
    work.canvas.fill(pixel.map(|index| index..index + 1));
    if wants_outline {
        border::mark(judge, &finding, &corners, part, grid, work.canvas);
    }
    None
}
