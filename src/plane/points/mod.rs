//! The notable points of any formula in a view, by intervals.
//!
//! Each question becomes systems in one or two unknowns: [`meet`] for intersections and intercepts, [`tangents`] for
//! extreme points, [`ends`] for rings and dots, and [`corners`]. [`solve`] takes each system through these steps:
//!
//! 1. Denominators are cleared and equations split by their shape, so that most solutions become simple.
//! 2. [`search`] subdivides in doubles. The interval Newton test proves that a box has exactly one solution.
//! 3. In what is left, fractions and multiples of π are tried exactly, and [`vicinity`] rules out their neighbours.
//! 4. The rest is searched again in fractions. What is still left is a doubtful point.
//!
//! Work is counted in operations, so the lists are the same on every machine. A list that was cut short says so.

mod corners;
mod ends;
#[cfg(any(test, target_arch = "wasm32"))]
mod extent;
mod meet;
#[cfg(any(test, target_arch = "wasm32"))]
mod nearest;
mod newton;
mod piece;
mod search;
mod solve;
mod spot;
mod tangents;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod vicinity;

use serde::Serialize;

#[cfg(any(test, target_arch = "wasm32"))]
pub use self::extent::extent;
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::nearest::{Pointer, Ruling, nearest};
pub use self::spot::Spot;
use super::View;
use crate::arith::interval::{Interval, Precise, Real};
use crate::formula::Terms;
use crate::job::Job;

/// Of one list.
const MOST_POINTS: usize = 200;
/// For one question, in sums of intervals of doubles.
const ALLOWANCE: f64 = 40e6;
/// In bits, for all that is decided in fractions.
const PRECISION: i64 = 160;

/// A box. With one unknown, its second side is zero.
type Sides<R> = [Interval<R>; 2];

/// That two curves share a whole arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Overlap {
    Doubtful,
    Proved,
}

/// Answers questions about one view, and keeps what they have left open.
pub struct Finder<'a> {
    terms: Terms,
    view: Sides<Precise>,
    /// Holds the view, and is large enough for doubles.
    window: Sides<f64>,
    allowance: f64,
    job: &'a Job,
    /// Whether there may be more points than were found.
    pub is_incomplete: bool,
    pub overlap: Option<Overlap>,
}

impl<'a> Finder<'a> {
    pub fn new(view: &View, job: &'a Job) -> Self {
        let [left, right, bottom, top] = view.bounds().map(|bound| Precise::new(bound, PRECISION));
        let view = [Interval::closed(left, right), Interval::closed(bottom, top)];
        let window = view.each_ref().map(|side| {
            let side: Interval<f64> = side.converted(0);
            let margin = 1e-5 * side.low.value.abs().max(side.high.value.abs()) + 1e-100;
            Interval::closed(side.low.value - margin, side.high.value + margin)
        });
        Self { terms: Terms::default(), view, window, allowance: ALLOWANCE, job, is_incomplete: false, overlap: None }
    }

    /// Those in the view, each once, from left to right.
    async fn listed(&mut self, spots: Vec<Spot>) -> Vec<Spot> {
        let mut list: Vec<Spot> = Vec::new();
        let size = |side: &Interval<Precise>| spot::width_bits(side).unwrap_or(0);
        let bits = (32 - size(&self.view[0]).min(size(&self.view[1]))).max(120);
        for mut spot in spots {
            spot.narrow(bits, self.job).await;
            if !touch(&spot.position, &self.view) {
                continue;
            }
            if !spot.position.iter().all(Interval::is_bounded) {
                self.is_incomplete = true;
                continue;
            }
            match list.iter_mut().find(|known| known.coincides_with(&spot)) {
                Some(known) => known.merge(spot),
                None => list.push(spot),
            }
        }
        list.sort_by(|a, b| a.nearest().partial_cmp(&b.nearest()).unwrap_or(std::cmp::Ordering::Equal));
        self.is_incomplete |= list.len() > MOST_POINTS;
        list.truncate(MOST_POINTS);
        list
    }
}

/// Whether their closures meet.
fn touch<R: Real>(a: &Sides<R>, b: &Sides<R>) -> bool {
    a.iter().zip(b).all(|(a, b)| a.low.value <= b.high.value && b.low.value <= a.high.value)
}

fn in_fractions(sides: &Sides<impl Real>, precision: i64) -> Sides<Precise> {
    sides.each_ref().map(|side| side.converted(precision))
}
