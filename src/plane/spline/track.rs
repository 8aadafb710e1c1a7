//! A stretch of an arc as a function y(s), where x = origin + width * s^power and s runs from 0 to 1.
//!
//! Exact samples are dear, so fits are tried against polynomials through a few of them. Nothing rests on those.

use super::runs::{Frame, Run};
use crate::arith::Dyadic;
use crate::job::Job;

const NODES: usize = 9;
/// Of the polynomials, as a share of epsilon.
const TOLERANCE: f64 = 0.03;
const SHORTEST: f64 = 1e-250;

/// Newton's form of the polynomial through samples on an interval, in its own coordinate from 0 to 1.
struct Patch {
    ends: [f64; 2],
    differences: [f64; NODES],
}

pub struct Track<'a> {
    pub frame: &'a Frame<'a>,
    pub arc: usize,
    pub origin: Dyadic,
    pub width: Dyadic,
    pub power: usize,
    /// Whether some stretch is rough, and too short to be sampled more closely.
    pub is_too_steep: bool,
    /// In rising order.
    patches: Vec<Patch>,
}

/// Near Chebyshev's extreme points, in an order that keeps Newton's form stable.
const POSITIONS: [f64; NODES] = [0.0, 1.0, 0.5, 0.15625, 0.84375, 0.3125, 0.6875, 0.0390625, 0.9609375];

/// `value` with only the bits that matter beside `scale`, which keeps exact polynomials small.
pub fn shortened(value: f64, scale: f64) -> f64 {
    let unit = (scale.abs().log2().floor() - 7.0).exp2();
    (value / unit).round() * unit
}

impl Patch {
    /// Roughly the part that the last two nodes add.
    fn tail(&self) -> f64 {
        (self.differences[NODES - 2].abs() + self.differences[NODES - 1].abs() / 2.0) * 1e-3
    }
}

impl<'a> Track<'a> {
    /// One or two tracks that cover `run` from left to right, each with the values of s between which it does.
    pub async fn along(frame: &'a Frame<'a>, run: &Run, highest_power: usize, job: &Job) -> Vec<(Self, [f64; 2])> {
        let powers = run.vertices.map(|vertex| match vertex.map(|vertex| &frame.topology.vertices[vertex]) {
            None => 1..=1,
            Some(smooth) if smooth.multiplicity == 1 => {
                smooth.order.min(highest_power)..=smooth.order.min(highest_power)
            }
            // The ramifications of the branches add up to the order, and the right one makes y(s) smooth.
            Some(singular) => 1..=singular.order.min(highest_power),
        });
        let (half, mut tracks) = ((&run.ends[1] - &run.ends[0]).scaled(-1), Vec::<Self>::new());
        for (side, width) in [half.clone(), -&half].into_iter().enumerate() {
            let mut best: Option<Self> = None;
            for power in powers[side].clone() {
                let mut track = Self {
                    frame,
                    arc: run.arc,
                    origin: run.ends[side].clone(),
                    width: width.clone(),
                    power,
                    is_too_steep: false,
                    patches: Vec::new(),
                };
                track.patches.push(track.sample([0.0, 1.0], job).await);
                if best.as_ref().is_none_or(|best| 4.0 * track.patches[0].tail() < best.patches[0].tail()) {
                    best = Some(track);
                }
                if best.as_ref().is_some_and(|best| best.patches[0].tail() < TOLERANCE * frame.epsilon) {
                    break;
                }
            }
            tracks.extend(best);
        }
        for track in &mut tracks {
            track.refine(job).await;
        }
        // Two plain halves make one track, unless doubles near 1 cannot resolve what happens at the far end.
        if tracks.iter().all(|track| track.power == 1) && tracks[1].patches[0].ends[1] > 1e-6 {
            let (second, mut first) = (tracks.remove(1), tracks.remove(0));
            first.width = first.width.scaled(1);
            first.patches.iter_mut().for_each(|patch| patch.ends = patch.ends.map(|s| s / 2.0));
            first.patches.extend(
                second
                    .patches
                    .into_iter()
                    .rev()
                    .map(|patch| Patch { ends: patch.ends.map(|s| 1.0 - s / 2.0), ..patch }),
            );
            return vec![(first, [0.0, 1.0])];
        }
        tracks.into_iter().zip([[0.0, 1.0], [1.0, 0.0]]).collect()
    }

    pub fn abscissa(&self, s: &Dyadic) -> Dyadic {
        &self.origin + &(0..self.power).fold(self.width.clone(), |product, _| &product * s)
    }

    /// dx/ds over the size of the width, which the two tracks of a run share and which may be too small for a double.
    pub fn speed(&self, s: f64) -> f64 {
        f64::from(self.width.sign()) * self.power as f64 * s.powi(self.power as i32 - 1)
    }

    async fn sample(&self, ends: [f64; 2], job: &Job) -> Patch {
        let mut differences = [0.0; NODES];
        for (value, position) in differences.iter_mut().zip(POSITIONS) {
            let mut x = self.abscissa(&Dyadic::from_f64(ends[0] + (ends[1] - ends[0]) * position));
            let unit = (&x - &self.origin).bits().map(|bits| bits - 50);
            x = unit.map_or(x.clone(), |unit| Dyadic::new(x.floor_in(unit), unit));
            *value = loop {
                match self.frame.ordinate(self.arc, &x, job).await {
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
        Patch { ends, differences }
    }

    async fn split(&mut self, index: usize, job: &Job) -> bool {
        let [a, b] = self.patches[index].ends;
        let (low, high) = (a.min(b), a.max(b));
        // What is rough at the origin is approached in long strides.
        let cut = if low == 0.0 && high < 0.25 { high / 8.0 } else { (low + high) / 2.0 };
        let can_split = high - low > SHORTEST.max(1e-13 * high);
        if can_split {
            let halves = [self.sample([low, cut], job).await, self.sample([cut, high], job).await];
            self.patches.splice(index..=index, halves);
        }
        self.is_too_steep |= !can_split;
        can_split
    }

    async fn refine(&mut self, job: &Job) {
        let mut index = 0;
        while index < self.patches.len() {
            let is_rough = self.patches[index].tail() > TOLERANCE * self.frame.epsilon;
            index += usize::from(!(is_rough && self.split(index, job).await));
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
        self.patches.partition_point(|patch| patch.ends[0].max(patch.ends[1]) < s).min(self.patches.len() - 1)
    }

    /// Roughly y and dy/ds.
    pub fn at(&self, s: f64) -> (f64, f64) {
        let Patch { ends: [a, b], differences } = &self.patches[self.index_of(s)];
        let u = (s - a) / (b - a);
        let step = |(value, slope): (f64, f64), (difference, position): (&f64, f64)| {
            (value * (u - position) + difference, slope * (u - position) + value)
        };
        let (value, slope) = differences.iter().zip(POSITIONS).rev().fold((0.0, 0.0), step);
        (value, slope / (b - a))
    }

    /// The values of s strictly between `ends` where the samples' polynomials meet.
    pub fn seams(&self, [a, b]: [f64; 2]) -> impl Iterator<Item = f64> {
        self.patches[self.index_of(a.min(b))..self.index_of(a.max(b))]
            .iter()
            .map(|patch| patch.ends[0].max(patch.ends[1]))
    }
}
