use std::cell::Cell;

use crate::arith::interval::Real;
use crate::formula::{Costs, Tape};

/// Of 128 bits.
const IN_FRACTIONS: Costs = Costs { arithmetic: 150.0, function: 4000.0, gamma: 200_000.0 };

/// The work that may still be done, in sums of intervals of doubles.
#[derive(Default)]
pub struct Budget(Cell<f64>);

impl Budget {
    /// Gives what was left.
    pub fn renew(&self, amount: f64) -> f64 {
        self.0.replace(amount)
    }

    /// Of one evaluation.
    pub fn cost<R: Real>(tape: &Tape, precision: i64) -> f64 {
        if R::IS_DOUBLE { tape.cost() } else { tape.cost_with(&IN_FRACTIONS) * (precision as f64 / 128.0).powf(1.4) }
    }

    #[inline]
    pub fn spend(&self, cost: f64) {
        self.0.set(self.0.get() - cost);
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() <= 0.0
    }
}
