//! What enclosures tell of an implicit set on one box.

use std::borrow::Borrow;

use smallvec::SmallVec;

use super::Budget;
use crate::arith::interval::{Interval, Real};
use crate::formula::Machine;
use crate::plane::parts::{Implicit, Logic, SignList, Signs, Truth};

/// The coordinates of a box.
pub type Sides<R> = [Interval<R>; 2];

pub struct Judge<'a, R> {
    pub implicit: &'a Implicit,
    pub values: Machine<R>,
    slopes: Option<Machine<R>>,
    precision: i64,
    budget: &'a Budget,
    cost: f64,
}

#[derive(Clone)]
pub struct Finding {
    pub truth: Truth,
    /// For each atom.
    pub signs: SignList,
    /// The atoms that are continuous on the box, and may vanish without doing so everywhere.
    pub crossing: SmallVec<[usize; 4]>,
    /// Whether that is so of all atoms whose sign is not settled.
    pub is_continuous: bool,
}

impl<'a, R: Real> Judge<'a, R> {
    pub fn new(implicit: &'a Implicit, precision: i64, budget: &'a Budget) -> Self {
        let cost = Budget::cost::<R>(&implicit.values, precision);
        Self { implicit, values: Machine::new(&implicit.values, precision), slopes: None, precision, budget, cost }
    }

    pub fn remembering(self) -> Self {
        Self { values: self.values.remembering(), ..self }
    }

    pub fn logic(&self) -> &'a Logic {
        &self.implicit.logic
    }

    pub fn signs_on(&mut self, sides: &Sides<R>) -> SignList {
        self.budget.spend(self.cost);
        self.values.run(sides);
        self.logic().signs(&self.values)
    }

    pub fn examine(&mut self, sides: &Sides<R>) -> Finding {
        let signs = self.signs_on(sides);
        let mut finding =
            Finding { truth: self.logic().truth(&signs), signs, crossing: SmallVec::new(), is_continuous: true };
        if finding.truth != Truth::Unknown {
            return finding;
        }
        for atom in (0..finding.signs.len()).filter(|&atom| !finding.signs[atom].is_settled()) {
            match self.values.output(atom).is_continuous() {
                true => finding.crossing.push(atom),
                false => finding.is_continuous = false,
            }
        }
        if !finding.is_continuous {
            self.budget.spend(4.0 * self.cost);
            Logic::narrow(&mut finding.signs, &self.values.pieces());
            finding.truth = self.logic().truth(&finding.signs);
        }
        finding
    }

    /// Of each atom, by x and by y.
    pub fn gradients(&mut self, sides: &Sides<R>) -> Vec<[Interval<R>; 2]> {
        let (tape, count) = (self.implicit.slopes(), self.logic().atoms.len());
        self.budget.spend(Budget::cost::<R>(tape, self.precision));
        let slopes = self.slopes.get_or_insert_with(|| Machine::new(tape, self.precision));
        slopes.run(sides);
        // A derivative that is not defined everywhere bounds nothing.
        let slope =
            |output| Some(slopes.output(output).clone()).filter(Interval::is_defined).unwrap_or_else(Interval::unknown);
        (0..count).map(|atom| [slope(atom), slope(count + atom)]).collect()
    }

    /// By the mean value theorem. Its excess shrinks with the square of the box, and that of plain intervals only
    /// with the box. `center` encloses a point of the box, and the signs there are given back.
    pub fn sharpen(
        &mut self,
        finding: &mut Finding,
        sides: &Sides<R>,
        center: &Sides<R>,
        gradients: &[[Interval<R>; 2]],
    ) -> SignList {
        let at_center = self.signs_on(center);
        for &atom in &finding.crossing {
            let change = |axis: usize| gradients[atom][axis].times(&sides[axis].minus(&center[axis]));
            let value = self.values.output(atom).plus(&change(0)).plus(&change(1));
            if value.is_defined() {
                finding.signs[atom] = finding.signs[atom].narrowed(Signs::of(&value));
            }
        }
        finding.crossing.retain(|&mut atom| !finding.signs[atom].is_settled());
        finding.truth = self.logic().truth(&finding.signs);
        at_center
    }

    /// Whether the set meets a box, given the signs at some of its points.
    pub fn is_met(&self, finding: &Finding, at_points: &[impl Borrow<SignList>]) -> bool {
        let has_sign = |atom: usize, sign| at_points.iter().any(|signs| signs.borrow()[atom] == sign);
        // A continuous function that changes sign in a box has a zero in it.
        let has_root = |&atom: &usize| {
            has_sign(atom, Signs::NEGATIVE)
                && has_sign(atom, Signs::POSITIVE)
                && self.logic().truth_with(&finding.signs, &[atom], Signs::ZERO) == Truth::Everywhere
        };
        finding.crossing.iter().any(has_root)
            || at_points.iter().any(|signs| self.logic().truth(signs.borrow()) == Truth::Everywhere)
    }
}

/// A point of a closed box.
pub fn center<R: Real>(sides: &Sides<R>) -> Sides<R> {
    sides.each_ref().map(|side| Interval::point(side.middle()))
}
