//! Functions that jump, and how to cut their operands so that they do not.

use super::Rounding::Up;
use super::{End, Interval, Real, Regularity};

/// Beyond this many whole numbers in an interval, cutting at them is left to subdivision.
const MOST_CUTS: usize = 3;

impl<R: Real> Interval<R> {
    fn of_steps(low: End<R>, high: End<R>, regularity: Regularity) -> Self {
        let own = if low.value == high.value { Regularity::Continuous } else { Regularity::Defined };
        Self { low, high, regularity: regularity.min(own) }
    }

    pub fn floor(&self) -> Self {
        let floor = |end: &End<R>| if end.value.is_finite() { End::closed(end.value.floor()) } else { end.clone() };
        let mut high = floor(&self.high);
        if self.high.is_open && high.value.is_finite() && high.value == self.high.value {
            high = End::closed(high.value.plus(&R::of(-1.0), Up).value);
        }
        Self::of_steps(floor(&self.low), high, self.regularity)
    }

    /// The least and the greatest sign that a value can have.
    #[inline]
    pub fn signs(&self) -> (i8, i8) {
        let sign =
            |end: &End<R>, inwards: i8| if end.value.sign() == 0 && end.is_open { inwards } else { end.value.sign() };
        (sign(&self.low, 1), sign(&self.high, -1))
    }

    pub fn sign(&self) -> Self {
        let (least, greatest) = self.signs();
        Self::of_steps(End::closed(R::of(least.into())), End::closed(R::of(greatest.into())), self.regularity)
    }

    /// The parts below, at and above `value`, as far as there are any.
    pub fn cut_at(&self, value: &R) -> Vec<Self> {
        let below = Self::new(End::open(R::of(f64::NEG_INFINITY)), End::open(value.clone()));
        let above = Self::new(End::open(value.clone()), End::open(R::of(f64::INFINITY)));
        let parts = [below, Self::point(value.clone()), above].map(|part| self.clone().narrowed(&part));
        parts.into_iter().filter(|part| !part.is_empty()).collect()
    }

    pub fn cut_at_whole_numbers(&self) -> Vec<Self> {
        let mut parts = vec![self.clone()];
        if self.width() < MOST_CUTS as f64 {
            for step in 0..=MOST_CUTS {
                let whole = self.low.value.floor().plus(&R::of(step as f64), Up).value;
                let last = parts.pop().expect("no part is lost");
                parts.extend(last.cut_at(&whole));
            }
        }
        parts
    }
}
