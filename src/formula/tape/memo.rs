//! The values of the steps that depend on one variable alone, for inputs that come again.
//!
//! Subdivision meets the same range of x in every row, and sin x is dearer than looking it up.

use super::Tape;
use crate::arith::interval::{Interval, Real};

const SLOT_BITS: u32 = 8;
/// Steps that cost less than this together are done again.
const WORTHWHILE: f64 = 5.0;
const MOST_STEPS: usize = 200;

pub struct Memo<R> {
    /// The variable itself comes first, and so is the key of a slot.
    steps: Vec<usize>,
    slots: Vec<Vec<Interval<R>>>,
}

impl<R: Real> Memo<R> {
    pub fn new(tape: &Tape, variable: usize) -> Option<Self> {
        let steps = Vec::from_iter((0..tape.steps.len()).filter(|&step| tape.steps[step].variables == 1 << variable));
        let cost: f64 = steps.iter().map(|&step| tape.steps[step].cost(&super::IN_DOUBLES)).sum();
        (cost > WORTHWHILE && steps.len() <= MOST_STEPS)
            .then(|| Self { steps, slots: vec![Vec::new(); 1 << SLOT_BITS] })
    }

    fn slot(input: &Interval<R>) -> usize {
        let bits = input.low.value.to_f64().to_bits().rotate_left(21) ^ input.high.value.to_f64().to_bits();
        ((bits ^ bits >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOT_BITS)) as usize
    }

    /// Tells whether it knew them.
    pub fn recall(&self, input: &Interval<R>, values: &mut [Interval<R>]) -> bool {
        let known = &self.slots[Self::slot(input)];
        let is_known = known.first() == Some(input);
        if is_known {
            self.steps.iter().zip(known).for_each(|(&step, value)| values[step] = value.clone());
        }
        is_known
    }

    pub fn keep(&mut self, input: &Interval<R>, values: &[Interval<R>]) {
        let slot = &mut self.slots[Self::slot(input)];
        slot.clear();
        slot.extend(self.steps.iter().map(|&step| values[step].clone()));
    }
}
