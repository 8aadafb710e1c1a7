//! The interval Newton operator for two equations in two unknowns.

use std::rc::Rc;

use super::Sides;
use crate::algebra::Variable;
use crate::arith::interval::{Interval, Real};
use crate::formula::{Auxiliary, Machine, NodeId, Operation, Tape, Terms};

pub struct Equations {
    values: Rc<Tape>,
    /// Those of both by x, and then by y.
    slopes: Rc<Tape>,
    /// False if a function has no rule for its derivative.
    pub has_slopes: bool,
}

pub struct Newton<R> {
    values: Machine<R>,
    slopes: Machine<R>,
}

/// Encloses both functions on a box where they are continuous, by the mean value theorem.
pub struct Linearised<R> {
    middle: Sides<R>,
    at_middle: [Interval<R>; 2],
    gradients: [[Interval<R>; 2]; 2],
}

impl Equations {
    pub fn new(terms: &mut Terms, nodes: [NodeId; 2]) -> Self {
        let slopes = [Variable::X, Variable::Y].map(|variable| terms.derivatives(&nodes, variable)).concat();
        let is_known = |&node: &NodeId| *terms.operation(node) != Operation::Auxiliary(Auxiliary::Unknown);
        let has_slopes = terms.parts(&slopes).iter().all(is_known);
        Self { values: Rc::new(Tape::new(terms, &nodes)), slopes: Rc::new(Tape::new(terms, &slopes)), has_slopes }
    }

    /// Of examining one box.
    pub fn cost(&self) -> f64 {
        3.0 * self.values.cost() + self.slopes.cost() + 40.0
    }
}

impl<R: Real> Newton<R> {
    pub fn new(equations: &Equations, precision: i64) -> Self {
        Self { values: Machine::new(&equations.values, precision), slopes: Machine::new(&equations.slopes, precision) }
    }

    pub fn may_vanish(&mut self, sides: &Sides<R>) -> bool {
        self.values.run(sides);
        let values = [0, 1].map(|index| self.values.output(index));
        values.iter().all(|value| !value.is_empty() && value.contains_zero())
            && (values.iter().all(|value| value.is_continuous())
                || self.values.pieces().iter().all(|pieces| pieces.iter().any(Interval::contains_zero)))
    }

    pub fn linearise(&mut self, sides: &Sides<R>) -> Option<Linearised<R>> {
        self.values.run(sides);
        if !(0..2).all(|index| self.values.output(index).is_continuous()) {
            return None;
        }
        self.slopes.run(sides);
        let gradients = [0, 1].map(|row| [0, 2].map(|offset| self.slopes.output(row + offset).clone()));
        let middle = sides.each_ref().map(|side| Interval::point(side.middle()));
        self.values.run(&middle);
        let at_middle = [0, 1].map(|index| self.values.output(index).clone());
        let is_usable = gradients.iter().flatten().chain(&at_middle).all(|x| x.is_defined() && x.is_bounded());
        is_usable.then_some(Linearised { middle, at_middle, gradients })
    }

    /// A smaller box with the same solutions.
    pub fn step(&mut self, sides: &Sides<R>) -> Option<Sides<R>> {
        let image = self.linearise(sides)?.image()?;
        let common = [0, 1].map(|axis| image[axis].clone().narrowed(&sides[axis]));
        let is_left = common.iter().all(|side| !side.is_empty());
        is_left.then(|| common.map(|side| Interval::closed(side.low.value, side.high.value)))
    }
}

impl<R: Real> Linearised<R> {
    /// Holds all solutions in the box. If it lies within the box, there is exactly one.
    pub fn image(&self) -> Option<Sides<R>> {
        let ([[a, b], [c, d]], [f, g]) = (&self.gradients, &self.at_middle);
        let determinant = a.times(d).minus(&b.times(c));
        let steps = [f.times(d).minus(&g.times(b)), g.times(a).minus(&f.times(c))];
        (!determinant.contains_zero()).then(|| [0, 1].map(|k| self.middle[k].minus(&steps[k].over(&determinant))))
    }

    /// Whether part of the box has no solution. Where two curves run side by side, only a combination of their
    /// equations in which the gradients cancel shows that.
    pub fn rules_out(&self, sides: &Sides<R>) -> bool {
        let offsets = [0, 1].map(|axis| sides[axis].minus(&self.middle[axis]));
        let excludes_zero = |weights: [Interval<R>; 2]| {
            let combined = |f: &Interval<R>, g: &Interval<R>| f.times(&weights[0]).plus(&g.times(&weights[1]));
            let change = |k: usize| combined(&self.gradients[0][k], &self.gradients[1][k]).times(&offsets[k]);
            !combined(&self.at_middle[0], &self.at_middle[1]).plus(&change(0)).plus(&change(1)).contains_zero()
        };
        let cancelling = |axis: usize| {
            let [f, g] = [0, 1].map(|row| Interval::point(self.gradients[row][axis].middle()));
            [g, f.negated()]
        };
        excludes_zero([1.0, 0.0].map(Interval::of))
            || !sides[1].is_point()
                && (excludes_zero([0.0, 1.0].map(Interval::of)) || (0..2).any(|axis| excludes_zero(cancelling(axis))))
    }

    pub fn may_vanish_at_middle(&self) -> bool {
        self.at_middle.iter().all(Interval::contains_zero)
    }

    pub fn is_smooth(&self) -> bool {
        self.gradients.iter().flatten().all(Interval::is_continuous)
    }
}
