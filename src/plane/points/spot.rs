//! A point that was found, and its coordinates to any accuracy.

use std::rc::Rc;

use super::newton::{Equations, Newton};
use super::solve::Solution;
use super::vicinity::offsets;
use super::{Sides, in_fractions, touch};
use crate::arith::interval::{Interval, Precise, Real};
use crate::arith::{Dyadic, Rational};
use crate::formula::{Machine, NodeId, Tape, Terms};
use crate::job::Job;

const SPARE_BITS: i64 = 48;
/// How often more bits are tried when rounding keeps an enclosure wide.
const MOST_RETRIES: usize = 5;

/// A box around a solution.
#[derive(Clone)]
pub struct Root {
    pub sides: Sides<Precise>,
    /// If Newton's method can narrow it.
    pub equations: Option<Rc<Equations>>,
}

#[derive(Clone)]
pub struct Spot {
    root: Root,
    coordinates: Rc<Tape>,
    /// Other ways to write them, for a point at a jump of one of its curves.
    alternatives: Vec<Rc<Tape>>,
    /// For a limit: the sign of the offset that tends to zero, and otherwise 0.
    pub(super) side: i8,
    /// The coordinates, if they are constants.
    pub(super) constants: Option<[NodeId; 2]>,
    /// The same as `position`, for quick comparisons.
    rough: Sides<f64>,
    pub position: Sides<Precise>,
    /// The coordinates that are proved to be fractions.
    pub rational: [Option<Rational>; 2],
    pub is_doubtful: bool,
    /// Of an intersection: whether the curves are proved to cross at an angle.
    pub is_crossing: bool,
}

/// Roughly the binary logarithm of the width. A point has none.
pub fn width_bits(side: &Interval<Precise>) -> Option<i64> {
    if !side.is_bounded() {
        return Some(i64::from(i32::MAX));
    }
    (!side.is_point()).then(|| (&side.high.value.to_rational() - &side.low.value.to_rational()).rough_log2() + 1)
}

/// The binary places that are known of both sides.
fn accuracy(sides: &Sides<Precise>) -> i64 {
    sides.iter().filter_map(width_bits).max().map_or(i64::MAX, |bits| -bits)
}

impl Root {
    pub async fn narrow(&mut self, bits: i64, job: &Job) {
        let Some(equations) = &self.equations else { return };
        let (mut spare, mut retries) = (SPARE_BITS, 0);
        while let known = accuracy(&self.sides)
            && known < bits
            && retries < MOST_RETRIES
        {
            job.pause().await;
            let precision = (2 * known).clamp(64, bits.max(64)) + spare;
            if let Some(next) = Newton::new(equations, precision).step(&in_fractions(&self.sides, precision)) {
                self.sides = next;
            }
            if accuracy(&self.sides) < known + 4 {
                (spare, retries) = (2 * spare, retries + 1);
            }
        }
    }
}

impl Spot {
    /// `coordinates` are functions of the unknowns.
    pub(super) fn new(terms: &mut Terms, solution: &Solution, coordinates: [NodeId; 2]) -> Self {
        let coordinates = match solution.plain {
            Some([x, _]) if solution.root.sides[1].is_point() && solution.root.sides[1].contains_zero() => {
                coordinates.map(|node| terms.substituted(&[node], [Some(x), None])[0])
            }
            Some(point) => coordinates.map(|node| terms.substituted(&[node], point.map(Some))[0]),
            None => coordinates,
        };
        Self {
            root: solution.root.clone(),
            coordinates: Rc::new(Tape::new(terms, &coordinates)),
            alternatives: Vec::new(),
            side: 0,
            constants: coordinates.iter().all(|&node| terms.is_constant(node)).then_some(coordinates),
            rough: [Interval::unknown(); 2],
            position: [Interval::unknown(), Interval::unknown()],
            rational: coordinates.map(|node| terms.as_rational(node).cloned()),
            is_doubtful: solution.is_doubtful,
            is_crossing: false,
        }
    }

    pub(super) fn also_at(&mut self, terms: &Terms, coordinates: [NodeId; 2]) {
        self.alternatives.push(Rc::new(Tape::new(terms, &coordinates)));
    }

    /// Tries for that many binary places, and tells whether it has them.
    pub async fn narrow(&mut self, bits: i64, job: &Job) -> bool {
        let mut wanted = bits + 8;
        for _ in 0..MOST_RETRIES {
            let before = accuracy(&self.position);
            if before >= bits {
                break;
            }
            self.root.narrow(wanted, job).await;
            let precision = wanted + SPARE_BITS;
            let mut inputs = in_fractions(&self.root.sides, precision);
            if self.side != 0 {
                inputs[1] = offsets(Precise::new((&Dyadic::power_of_two(-wanted)).into(), precision), self.side, false);
            }
            self.position = [Interval::unknown(), Interval::unknown()];
            for tape in std::iter::once(&self.coordinates).chain(&self.alternatives) {
                let mut machine = Machine::new(tape, precision);
                machine.run(&inputs);
                for (axis, side) in self.position.iter_mut().enumerate() {
                    let narrower = machine.output(axis).clone().narrowed(side);
                    if !narrower.is_empty() {
                        *side = narrower;
                    }
                }
            }
            self.rough = self.position.each_ref().map(|side| side.converted(0));
            if accuracy(&self.position) <= before {
                break;
            }
            wanted *= 2;
        }
        accuracy(&self.position) >= bits
    }

    /// A coordinate that cannot be told from zero is zero.
    pub fn nearest(&self) -> [f64; 2] {
        let may_be_zero = |side: &Interval<Precise>| side.low.value.sign() <= 0 && side.high.value.sign() >= 0;
        self.position.each_ref().map(|side| if may_be_zero(side) { 0.0 } else { side.middle().to_f64() })
    }

    pub(super) fn coincides_with(&self, other: &Self) -> bool {
        touch(&self.rough, &other.rough) && touch(&self.position, &other.position)
    }

    /// Keeps the better known of two that coincide.
    pub(super) fn merge(&mut self, other: Self) {
        let rank = |spot: &Self| (!spot.is_doubtful, spot.rational.iter().flatten().count());
        let is_crossing = self.is_crossing && other.is_crossing;
        if rank(&other) > rank(self) {
            *self = other;
        }
        self.is_crossing = is_crossing;
    }
}
