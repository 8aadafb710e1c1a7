//! A stretch of an arc as a function y(s), where x = origin + width * s^power and s runs from 0 to 1.
//!
//! Exact samples are dear, so fits are tried against polynomials through a few of them. Nothing rests on those.

use std::ops::RangeInclusive;

use super::runs::{Run, Viewport};
use crate::arith::Dyadic;
use crate::job::Job;
use crate::plane::topology::Vertex;

const NODES: usize = 9;
/// Of the polynomials, as a share of epsilon.
const TOLERANCE: f64 = 0.03;
const SHORTEST: f64 = 1e-250;

/// Newton's form of the polynomial through samples on an interval, in its own coordinate from 0 to 1.
struct Interpolant {
    ends: [f64; 2],
    differences: [f64; NODES],
}

/// y and dy/ds at one place.
#[derive(Clone, Copy)]
pub struct Jet {
    pub value: f64,
    pub slope: f64,
}

/// The function y(s), as far as it has been sampled.
pub struct Track<'a> {
    pub viewport: &'a Viewport<'a>,
    pub arc: usize,
    pub origin: Dyadic,
    pub width: Dyadic,
    pub power: usize,
    /// Whether some stretch is rough, and too short to be sampled more closely.
    pub is_too_steep: bool,
    /// In rising order.
    interpolants: Vec<Interpolant>,
}

/// Near Chebyshev's extreme points, in an order that keeps Newton's form stable.
const POSITIONS: [f64; NODES] = [0.0, 1.0, 0.5, 0.15625, 0.84375, 0.3125, 0.6875, 0.0390625, 0.9609375];

/// `value` with only the bits that matter beside `scale`, which keeps exact polynomials small.
pub fn shortened(value: f64, scale: f64) -> f64 {
    let unit = (scale.abs().log2().floor() - 7.0).exp2();
    (value / unit).round() * unit
}

/// The powers worth trying for a track that starts at `vertex`, or within an arc.
fn likely_powers(vertex: Option<&Vertex>, highest: usize) -> RangeInclusive<usize> {
    match vertex {
        None => 1..=1,
        Some(smooth) if smooth.multiplicity == 1 => smooth.order.min(highest)..=smooth.order.min(highest),
        // The ramifications of the branches add up to the order, and the right one makes y(s) smooth.
        Some(singular) => 1..=singular.order.min(highest),
    }
}

impl Interpolant {
    fn upper_end(&self) -> f64 {
        self.ends[0].max(self.ends[1])
    }

    /// Roughly the part that the last two nodes add.
    fn tail(&self) -> f64 {
        (self.differences[NODES - 2].abs() + self.differences[NODES - 1].abs() / 2.0) * 1e-3
    }
}

impl<'a> Track<'a> {
    /// One or two tracks that cover `run` from left to right, each with the values of s between which it does.
    pub async fn along(
        viewport: &'a Viewport<'a>,
        run: &Run,
        highest_power: usize,
        job: &Job,
    ) -> Vec<(Self, [f64; 2])> {
        let half = (&run.ends[1] - &run.ends[0]).scaled(-1);
        let mut tracks: Vec<Self> = Vec::new();
        for (side, width) in [half.clone(), -&half].into_iter().enumerate() {
            let vertex = run.vertices[side].map(|vertex| &viewport.topology.vertices[vertex]);
            let mut best: Option<Self> = None;
            for power in likely_powers(vertex, highest_power) {
                let mut track = Self {
                    viewport,
                    arc: run.arc,
                    origin: run.ends[side].clone(),
                    width: width.clone(),
                    power,
                    is_too_steep: false,
                    interpolants: Vec::new(),
                };
                track.interpolants.push(track.sample([0.0, 1.0], job).await);
                if best.as_ref().is_none_or(|best| 4.0 * track.first_tail() < best.first_tail()) {
                    best = Some(track);
                }
                if best.as_ref().is_some_and(|best| best.first_tail() < TOLERANCE * viewport.epsilon) {
                    break;
                }
            }
            tracks.extend(best);
        }
        for track in &mut tracks {
            track.refine(job).await;
        }
        // Two plain halves make one track, unless doubles near 1 cannot resolve what happens at the far end.
        if tracks.iter().all(|track| track.power == 1) && tracks[1].interpolants[0].upper_end() > 1e-6 {
            let right = tracks.remove(1);
            let left = tracks.remove(0);
            return vec![(left.joined(right), [0.0, 1.0])];
        }
        tracks.into_iter().zip([[0.0, 1.0], [1.0, 0.0]]).collect()
    }

    fn first_tail(&self) -> f64 {
        self.interpolants[0].tail()
    }

    /// One track from two of power one, which run towards each other.
    fn joined(mut self, right: Self) -> Self {
        self.width = self.width.scaled(1);
        self.is_too_steep |= right.is_too_steep;
        self.interpolants.iter_mut().for_each(|interpolant| interpolant.ends = interpolant.ends.map(|s| s / 2.0));
        let mirrored = |old: Interpolant| Interpolant { ends: old.ends.map(|s| 1.0 - s / 2.0), ..old };
        self.interpolants.extend(right.interpolants.into_iter().rev().map(mirrored));
        self
    }

    pub fn abscissa(&self, s: &Dyadic) -> Dyadic {
        &self.origin + &(0..self.power).fold(self.width.clone(), |product, _| &product * s)
    }

    /// dx/ds over the size of the width, which the two tracks of a run share and which may be too small for a double.
    pub fn speed(&self, s: f64) -> f64 {
        f64::from(self.width.sign()) * self.power as f64 * s.powi(self.power as i32 - 1)
    }

    async fn sample(&self, ends: [f64; 2], job: &Job) -> Interpolant {
        let mut differences = [0.0; NODES];
        for (value, position) in differences.iter_mut().zip(POSITIONS) {
            let mut x = self.abscissa(&Dyadic::from_f64(ends[0] + (ends[1] - ends[0]) * position));
            let unit = (&x - &self.origin).bits().map(|bits| bits - 50);
            x = unit.map_or(x.clone(), |unit| Dyadic::new(x.floor_in(unit), unit));
            *value = loop {
                match self.viewport.ordinate(self.arc, &x, job).await {
                    Some(y) => break y.to_f64(),
                    None => x = &x + &Dyadic::power_of_two(unit.expect("an origin is no event")),
                }
            };
        }
        for level in 1..NODES {
            for i in (level..NODES).rev() {
                differences[i] = (differences[i] - differences[i - 1]) / (POSITIONS[i] - POSITIONS[i - level]);
            }
        }
        Interpolant { ends, differences }
    }

    /// Replaces an interpolant by two, and tells whether there was room for that.
    async fn split(&mut self, index: usize, job: &Job) -> bool {
        let [a, b] = self.interpolants[index].ends;
        let (low, high) = (a.min(b), a.max(b));
        // What is rough at the origin is approached in long strides.
        let cut = if low == 0.0 && high < 0.25 { high / 8.0 } else { (low + high) / 2.0 };
        let can_split = high - low > SHORTEST.max(1e-13 * high);
        if can_split {
            let halves = [self.sample([low, cut], job).await, self.sample([cut, high], job).await];
            self.interpolants.splice(index..=index, halves);
        }
        self.is_too_steep |= !can_split;
        can_split
    }

    async fn refine(&mut self, job: &Job) {
        let mut index = 0;
        while index < self.interpolants.len() {
            let is_rough = self.interpolants[index].tail() > TOLERANCE * self.viewport.epsilon;
            let was_split = is_rough && self.split(index, job).await;
            if !was_split {
                index += 1;
            }
        }
    }

    /// Samples more closely about `s`.
    pub async fn look_at(&mut self, s: f64, job: &Job) {
        for _ in 0..2 {
            self.split(self.index_of(s), job).await;
        }
        self.refine(job).await;
    }

    fn index_of(&self, s: f64) -> usize {
        self.interpolants.partition_point(|interpolant| interpolant.upper_end() < s).min(self.interpolants.len() - 1)
    }

    /// From the interpolants, so only roughly.
    pub fn at(&self, s: f64) -> Jet {
        let Interpolant { ends: [a, b], differences } = &self.interpolants[self.index_of(s)];
        let u = (s - a) / (b - a);
        let (mut value, mut slope) = (0.0, 0.0);
        for (difference, position) in differences.iter().zip(POSITIONS).rev() {
            slope = slope * (u - position) + value;
            value = value * (u - position) + difference;
        }
        Jet { value, slope: slope / (b - a) }
    }

    /// The values of s strictly between `ends` where the samples' polynomials meet.
    pub fn seams(&self, [a, b]: [f64; 2]) -> impl Iterator<Item = f64> {
        self.interpolants[self.index_of(a.min(b))..self.index_of(a.max(b))]
            .iter()
            .map(|interpolant| interpolant.upper_end())
    }
}
