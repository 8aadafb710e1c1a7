//! Other forms of a function that hold in some places only: off its poles, on a box, or on a level set.

use std::rc::Rc;

use super::{Linear, Terms};
use crate::arith::Rational;
use crate::arith::interval::{Interval, Precise, Real};
use crate::formula::{Auxiliary, Function, Machine, NodeId, Operation, Tape};

impl Terms {
    /// The same functions as `roots` are in `other`.
    pub fn adopt(&mut self, other: &Self, roots: &[NodeId]) -> Vec<NodeId> {
        let (order, mut images) = (other.parts(roots), Vec::new());
        let position = |node: &NodeId| order.partition_point(|earlier| earlier < node);
        for &node in &order {
            let operands: Vec<NodeId> = other.operands(node).iter().map(|operand| images[position(operand)]).collect();
            images.push(self.apply(other.operation(node), &operands));
        }
        roots.iter().map(|root| images[position(root)]).collect()
    }

    pub fn enclose_on(&self, node: NodeId, sides: &[Interval<Precise>; 2]) -> Interval<Precise> {
        let precision = sides[0].precision().max(sides[1].precision());
        let mut machine = Machine::new(&Rc::new(Tape::new(self, &[node])), precision);
        machine.run(sides);
        machine.output(0).clone()
    }

    /// A numerator and a denominator whose quotient is the node wherever that has a value.
    pub fn fraction(&mut self, node: NodeId) -> [NodeId; 2] {
        let (Linear { constant, mut terms }, one) = (self.linear(node), self.constant(1));
        let mut common: Vec<(NodeId, i32)> = Vec::new();
        for (base, exponent) in terms.iter().flat_map(|&(term, _)| self.powers(term)) {
            match common.iter_mut().find(|(known, _)| *known == base) {
                Some((_, highest)) => *highest = exponent.saturating_neg().max(*highest),
                None if exponent < 0 && !self.is_constant(base) => common.push((base, exponent.saturating_neg())),
                None => {}
            }
        }
        if common.is_empty() {
            return [node, one];
        }
        terms.extend((!constant.is_zero()).then_some((one, constant)));
        let mut parts = Vec::new();
        for (term, coefficient) in terms {
            let mut factors = common.clone();
            for (base, exponent) in self.powers(term) {
                match factors[..common.len()].iter_mut().find(|(known, _)| *known == base) {
                    Some((_, own)) if exponent < 0 => *own += exponent,
                    _ => factors.push((base, exponent)),
                }
            }
            factors.retain(|&(_, exponent)| exponent != 0);
            let product = self.product_of_powers(&factors);
            parts.push(self.scaled(product, &coefficient));
        }
        [self.sum(&parts), self.product_of_powers(&common)]
    }

    /// `roots` where `node` equals `value`. It is recognised up to a factor and a constant.
    pub fn given(&mut self, roots: &[NodeId], node: NodeId, value: NodeId) -> Vec<NodeId> {
        if self.is_constant(node) {
            return roots.to_vec();
        }
        let (factor, varying, offset) = self.varying_part(node);
        let shifted = self.difference(value, offset);
        self.rebuilt(roots, &mut |terms, old, new| match terms.varying_part(old) {
            (own_factor, own, own_offset) if own == varying => {
                let multiple = terms.scaled(shifted, &(&own_factor / &factor));
                terms.sum(&[multiple, own_offset])
            }
            _ => new,
        })
    }

    /// The node is the first times the second, plus the third, which is constant.
    fn varying_part(&mut self, node: NodeId) -> (Rational, NodeId, NodeId) {
        let Linear { constant, terms } = self.linear(node);
        let (fixed, terms) = terms.into_iter().partition(|&(term, _)| self.is_constant(term));
        let varying = self.of_linear(Linear { constant: 0.into(), terms });
        let (factor, varying) = self.split_content(varying);
        (factor, varying, self.of_linear(Linear { constant, terms: fixed }))
    }

    /// The node on a box, without the steps, kinks and cases that are settled there.
    pub fn settled(&mut self, mut node: NodeId, sides: &[Interval<Precise>; 2]) -> NodeId {
        // A second pass finds the absolute values that the first has taken into products.
        for _ in 0..2 {
            node = self.rebuilt(&[node], &mut |terms, _, new| terms.branch_on(new, sides).unwrap_or(new))[0];
        }
        node
    }

    fn branch_on(&mut self, node: NodeId, sides: &[Interval<Precise>; 2]) -> Option<NodeId> {
        let operands = self.operands(node).to_vec();
        let is_positive = |terms: &Self, node| match Some(terms.enclose_on(node, sides)).filter(Interval::is_defined) {
            Some(value) if value.signs().0 >= 0 => Some(true),
            Some(value) if value.signs().1 <= 0 => Some(false),
            _ => None,
        };
        match self.operation(node).clone() {
            Operation::Call(Function::Abs) => {
                Some(if is_positive(self, operands[0])? { operands[0] } else { self.negated(operands[0]) })
            }
            Operation::Call(function @ (Function::Min | Function::Max)) => {
                let difference = self.difference(operands[0], operands[1]);
                Some(operands[usize::from(is_positive(self, difference)? == (function == Function::Min))])
            }
            Operation::Call(Function::Sign | Function::Floor) | Operation::Auxiliary(Auxiliary::Steady) => {
                let value = self.enclose_on(node, sides);
                (value.is_defined() && value.is_point()).then(|| self.constant(value.low.value.to_rational()))
            }
            Operation::If(comparison) => {
                let test = self.enclose_on(operands[0], sides);
                let signs = test.signs().0..=test.signs().1;
                if test.is_empty() || !signs.clone().any(|sign| comparison.accepts(sign)) {
                    return Some(operands[2]);
                }
                (test.is_defined() && signs.into_iter().all(|sign| comparison.accepts(sign))).then_some(operands[1])
            }
            _ => None,
        }
    }
}
