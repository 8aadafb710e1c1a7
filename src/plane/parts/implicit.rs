use std::cell::OnceCell;
use std::rc::Rc;

use super::Logic;
use crate::algebra::{Axis, Variable};
use crate::arith::Rational;
use crate::formula::{Condition, NodeId, Tape, Terms};

/// Any condition on x and y.
pub struct Implicit {
    pub terms: Terms,
    pub logic: Logic,
    /// Of the atoms.
    pub values: Rc<Tape>,
    slopes: OnceCell<Rc<Tape>>,
}

impl Implicit {
    pub fn new(mut terms: Terms, condition: &Condition<NodeId>) -> Self {
        let logic = Logic::new(condition);
        let values = terms.with_limits(&logic.atoms);
        Self { values: Rc::new(Tape::new(&terms, &values)), terms, logic, slopes: OnceCell::new() }
    }

    /// The derivatives of all atoms by x, and then those by y.
    pub fn slopes(&self) -> &Rc<Tape> {
        self.slopes.get_or_init(|| {
            let mut terms = self.terms.clone();
            let slopes = [Variable::X, Variable::Y].map(|variable| terms.derivatives(&self.logic.atoms, variable));
            Rc::new(Tape::new(&terms, &slopes.concat()))
        })
    }

    pub fn depends_on(&self, axis: Axis) -> bool {
        self.logic.atoms.iter().any(|&atom| self.terms.depends_on(atom, axis.variable()))
    }

    /// On the line where `axis` has that value. An equation may have a new shape there, as sin x = y has at y = 1.
    pub fn on_line(&self, axis: Axis, value: &Rational) -> Self {
        let mut terms = self.terms.clone();
        let fixed = axis.pair(Some(terms.constant(value.clone())), None);
        let atoms = terms.substituted(&self.logic.atoms, fixed);
        let condition = terms.split_by_shape(&self.logic.on(&atoms));
        Self::new(terms, &condition)
    }
}
