//! Values as a few intervals with gaps between them. At a pole or a jump one interval would cover the gap, and so could
//! never prove that no line runs through it.

use super::machine::Machine;
use super::{Step, rules};
use crate::arith::interval::{Interval, Real, Regularity};
use crate::formula::{Auxiliary, Function, Operation};

const MOST_PIECES: usize = 4;

impl<R: Real> Machine<R> {
    /// For each output of the last run, intervals that together hold its values. Their regularity means nothing.
    pub fn pieces(&self) -> Vec<Vec<Interval<R>>> {
        let mut all: Vec<Vec<Interval<R>>> = Vec::with_capacity(self.values.len());
        for (step, whole) in self.tape.steps.iter().zip(&self.values) {
            all.push(match whole.regularity {
                Regularity::Nowhere => Vec::new(),
                Regularity::Continuous => vec![whole.clone()],
                _ => merged(self.apply_to_pieces(step, &all)),
            });
        }
        self.tape.outputs.iter().map(|&output| all[output].clone()).collect()
    }

    fn apply_to_pieces(&self, step: &Step, earlier: &[Vec<Interval<R>>]) -> Vec<Interval<R>> {
        let [first, second, third] = step.operands;
        let (mut firsts, mut seconds) = (earlier[first].clone(), earlier[second].clone());
        let at_zero = |pieces: &[Interval<R>]| pieces.iter().flat_map(|piece| piece.cut_at(&R::of(0.0))).collect();
        match step.operation {
            Operation::If(comparison) => {
                let outcomes = || firsts.iter().map(|piece| rules::outcomes(&as_defined(piece), comparison));
                let may_fail = !self.values[first].is_defined() || outcomes().any(|(_, may_fail)| may_fail);
                seconds.retain(|_| outcomes().any(|(may_hold, _)| may_hold));
                seconds.extend(earlier[third].iter().filter(|_| may_fail).cloned());
                return seconds;
            }
            // Whether it narrows at all depends on the whole of its second operand.
            Operation::Auxiliary(Auxiliary::Narrowed) if !self.values[second].is_defined() => return firsts,
            Operation::Auxiliary(Auxiliary::Narrowed) => seconds = seconds.iter().map(as_defined).collect(),
            Operation::Auxiliary(Auxiliary::Steady) => return vec![Interval::unknown()],
            Operation::Power(..0) | Operation::Call(Function::Sign | Function::Atan2) => firsts = at_zero(&firsts),
            Operation::RealPower => {
                firsts = at_zero(&firsts);
                seconds = seconds.iter().flat_map(Interval::cut_at_whole_numbers).collect();
            }
            Operation::Call(Function::Floor | Function::Gamma) => {
                firsts = firsts.iter().flat_map(Interval::cut_at_whole_numbers).collect();
            }
            _ => {}
        }
        if first == second {
            return firsts.iter().map(|a| rules::apply(&step.operation, [a, a, a])).collect();
        }
        firsts.iter().flat_map(|a| seconds.iter().map(move |b| rules::apply(&step.operation, [a, b, b]))).collect()
    }
}

fn as_defined<R: Real>(piece: &Interval<R>) -> Interval<R> {
    Interval { regularity: Regularity::Defined, ..piece.clone() }
}

/// Joins pieces that overlap, and then across the narrowest gaps until there are few.
fn merged<R: Real>(pieces: Vec<Interval<R>>) -> Vec<Interval<R>> {
    let mut rising: Vec<Interval<R>> = Vec::new();
    for piece in pieces.into_iter().filter(|piece| !piece.is_empty()) {
        rising.insert(rising.partition_point(|other| other.low.value < piece.low.value), piece);
    }
    let gap = |below: &Interval<R>, above: &Interval<R>| {
        let is_apart = below.high.value < above.low.value
            || below.high.value == above.low.value && below.high.is_open && above.low.is_open;
        if is_apart { Interval::new(below.high.clone(), above.low.clone()).width() } else { -1.0 }
    };
    loop {
        let gaps = (1..rising.len()).map(|index| (index, gap(&rising[index - 1], &rising[index])));
        let narrowest = gaps.min_by(|(_, a), (_, b)| a.total_cmp(b));
        let Some((index, _)) = narrowest.filter(|&(_, gap)| gap < 0.0 || rising.len() > MOST_PIECES) else {
            return rising;
        };
        let above = rising.remove(index);
        rising[index - 1] = rising[index - 1].clone().hull(above);
    }
}
