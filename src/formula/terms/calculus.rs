//! Derivatives.
//!
//! On a box where a function is continuous, its derivative here encloses every difference quotient: at a kink it takes
//! both slopes. Across a jump it is not defined, and where it is not defined it tells nothing.

use super::Terms;
use crate::algebra::Variable;
use crate::arith::Rational;
use crate::formula::{Auxiliary, Comparison, Function, NodeId, Operation};

impl Terms {
    pub fn derivatives(&mut self, roots: &[NodeId], variable: Variable) -> Vec<NodeId> {
        let (order, mut slopes) = (self.parts(roots), Vec::new());
        let position = |node: &NodeId| order.partition_point(|earlier| earlier < node);
        for &node in &order {
            let inner: Vec<NodeId> = self.operands(node).iter().map(|operand| slopes[position(operand)]).collect();
            slopes.push(if self.depends_on(node, variable) {
                self.chain_rule(node, &inner, variable)
            } else {
                self.constant(0)
            });
        }
        roots.iter().map(|root| slopes[position(root)]).collect()
    }

    pub fn derivative(&mut self, node: NodeId, variable: Variable) -> NodeId {
        self.derivatives(&[node], variable)[0]
    }

    /// `inner` are the derivatives of the operands.
    fn chain_rule(&mut self, node: NodeId, inner: &[NodeId], variable: Variable) -> NodeId {
        let operands = self.operands(node).to_vec();
        let jumps = matches!(
            self.operation(node),
            Operation::If(_) | Operation::Call(Function::Sign | Function::Floor | Function::Atan2)
        );
        let mut parts = Vec::from_iter(jumps.then(|| self.add(Operation::Auxiliary(Auxiliary::Steady), &[node])));
        match *self.operation(node) {
            Operation::Variable(_) => parts.push(self.constant(1)),
            Operation::Sum => parts.extend(inner),
            Operation::Auxiliary(Auxiliary::Steady) => parts.push(node),
            Operation::If(comparison) => parts.push(self.choice(operands[0], comparison, inner[1], inner[2])),
            Operation::Call(function @ (Function::Min | Function::Max)) => {
                let difference = self.difference(operands[0], operands[1]);
                let takes_first = if function == Function::Min { Comparison::Less } else { Comparison::Greater };
                parts.push(self.choice(difference, takes_first, inner[0], inner[1]));
            }
            _ => {
                for place in 0..operands.len() {
                    if self.depends_on(operands[place], variable) {
                        let outer = self.partial_derivative(node, &operands, place);
                        parts.push(self.product(&[outer, inner[place]]));
                    }
                }
            }
        }
        self.sum(&parts)
    }

    /// With respect to the operand at `place`.
    fn partial_derivative(&mut self, node: NodeId, operands: &[NodeId], place: usize) -> NodeId {
        let u = operands[0];
        match self.operation(node).clone() {
            Operation::Product => self.product(&[&operands[..place], &operands[place + 1..]].concat()),
            Operation::Power(exponent) if exponent > i32::MIN => {
                let lower = self.power(u, exponent - 1);
                self.scaled(lower, &i64::from(exponent).into())
            }
            Operation::RealPower if place == 1 => {
                let logarithm = self.call(Function::Ln, &[u]);
                self.product(&[node, logarithm])
            }
            operation @ (Operation::RealPower | Operation::Auxiliary(Auxiliary::OddPower)) => {
                let base = if operation == Operation::RealPower { u } else { self.call(Function::Abs, &[u]) };
                let exponent = self.shifted(operands[1], -1);
                let lower = self.real_power(base, exponent);
                self.product(&[operands[1], lower])
            }
            Operation::Auxiliary(Auxiliary::SincSlope) => {
                let (sinc, ratio) = (self.call(Function::Sinc, &[u]), self.quotient(node, u));
                let sum = self.sum(&[sinc, ratio, ratio]);
                self.negated(sum)
            }
            Operation::Call(function) => self.slope_of(function, node, operands, place),
            _ => self.add(Operation::Auxiliary(Auxiliary::Unknown), &[u]),
        }
    }

    fn slope_of(&mut self, function: Function, value: NodeId, operands: &[NodeId], place: usize) -> NodeId {
        use Function::*;
        let u = operands[0];
        // (constant + factor u²)^(halves / 2)
        let of_square = |terms: &mut Self, constant: i64, factor: i64, halves: i64| {
            let square = terms.power(u, 2);
            let multiple = terms.scaled(square, &factor.into());
            let (base, exponent) =
                (terms.shifted(multiple, constant), terms.constant(Rational::new(halves.into(), 2.into())));
            terms.real_power(base, exponent)
        };
        let negated = |terms: &mut Self, slope: NodeId| terms.negated(slope);
        match function {
            Sign | Floor => self.constant(0),
            Abs => self.call(Sign, &[u]),
            Sin => self.call(Cos, &[u]),
            Cos => {
                let sine = self.call(Sin, &[u]);
                negated(self, sine)
            }
            Asin => of_square(self, 1, -1, -1),
            Acos => {
                let of_asin = of_square(self, 1, -1, -1);
                negated(self, of_asin)
            }
            Atan => of_square(self, 1, 1, -2),
            Sinh => self.call(Cosh, &[u]),
            Cosh => self.call(Sinh, &[u]),
            Tanh => {
                let cosh = self.call(Cosh, &[u]);
                self.power(cosh, -2)
            }
            Asinh => of_square(self, 1, 1, -1),
            Acosh => of_square(self, -1, 1, -1),
            Atanh => of_square(self, 1, -1, -2),
            Exp => value,
            Ln => self.power(u, -1),
            Log => {
                let of_base = self.call(Ln, &[operands[1]]);
                let factor = if place == 0 { self.constant(1) } else { self.negated(value) };
                self.product_of_powers(&[(factor, 1), (operands[place], -1), (of_base, -1)])
            }
            Atan2 => {
                let squares = [self.power(u, 2), self.power(operands[1], 2)];
                let (norm, other) = (self.sum(&squares), if place == 0 { operands[1] } else { self.negated(u) });
                self.quotient(other, norm)
            }
            Erf => {
                let exponent = of_square(self, 0, -1, 2);
                let (quarter_pi, half) = (
                    self.times_pi(Rational::new(1.into(), 4.into())),
                    self.constant(Rational::new(1.into(), 2.into())),
                );
                let (bell, scale) = (self.call(Exp, &[exponent]), self.real_power(quarter_pi, half));
                self.quotient(bell, scale)
            }
            Sinc => self.add(Operation::Auxiliary(Auxiliary::SincSlope), &[u]),
            Gamma => self.add(Operation::Auxiliary(Auxiliary::GammaSlope), &[u]),
            _ => self.add(Operation::Auxiliary(Auxiliary::Unknown), &[u]),
        }
    }
}
