use std::cell::Cell;

use crate::arith::interval::Real;
use crate::formula::Tape;

/// An operation on fractions of 128 bits costs about this many on doubles.
const FRACTION_COST: f64 = 80.0;

/// The work that may still be done, in sums of intervals of doubles.
#[derive(Default)]
pub struct Budget(Cell<f64>);

impl Budget {
    pub fn renew(&self, amount: f64) {
        self.0.set(amount);
    }

    /// Of one evaluation.
    pub fn cost<R: Real>(tape: &Tape, precision: i64) -> f64 {
        tape.cost() * if R::IS_DOUBLE { 1.0 } else { FRACTION_COST * (precision as f64 / 128.0).powf(1.4) }
    }

    #[inline]
    pub fn spend(&self, cost: f64) {
        self.0.set(self.0.get() - cost);
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() <= 0.0
    }
}
