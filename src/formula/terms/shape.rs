//! Splits an equation by its shape, so that each part changes sign where it vanishes.
//!
//! A change of sign is how intervals prove a zero. A square, an absolute value or a sum that only reaches its least
//! value has none, and two factors that are closer than doubles can tell hide each other's.

use super::{Linear, Terms};
use crate::arith::Rational;
use crate::formula::{Auxiliary, Comparison, Condition, Function, NodeId, Operation};

/// Deeper than this, a part is left as it is. Shared parts could otherwise make the work exponential.
const DEEPEST: usize = 8;

fn never() -> Condition<NodeId> {
    Condition::Any(Vec::new())
}

impl Terms {
    /// The same set of points.
    pub fn split_by_shape(&mut self, condition: &Condition<NodeId>) -> Condition<NodeId> {
        let mut each = |parts: &[Condition<NodeId>]| parts.iter().map(|part| self.split_by_shape(part)).collect();
        match *condition {
            Condition::All(ref parts) => Condition::All(each(parts)),
            Condition::Any(ref parts) => Condition::Any(each(parts)),
            Condition::Relation(node, Comparison::Equal) => self.zeros(node, 0),
            Condition::Relation(node, comparison @ (Comparison::AtMost | Comparison::AtLeast)) => {
                let strict = if comparison == Comparison::AtMost { Comparison::Less } else { Comparison::Greater };
                match self.zeros(node, 0) {
                    Condition::Relation(same, _) if same == self.split_content(node).1 => {
                        self.relation(node, comparison)
                    }
                    zeros => Condition::Any(vec![self.relation(node, strict), zeros]),
                }
            }
            Condition::Relation(node, comparison) => self.relation(node, comparison),
        }
    }

    /// In a form in which equal relations are one node.
    fn relation(&mut self, node: NodeId, comparison: Comparison) -> Condition<NodeId> {
        let (content, rest) = self.split_content(node);
        Condition::Relation(rest, if content.sign() < 0 { comparison.mirrored() } else { comparison })
    }

    /// Where the node has a value.
    pub fn domain(&mut self, node: NodeId) -> Condition<NodeId> {
        match self.is_total(node) {
            true => Condition::All(Vec::new()),
            false => Condition::Relation(self.scaled(node, &0.into()), Comparison::AtLeast),
        }
    }

    fn zeros(&mut self, node: NodeId, depth: usize) -> Condition<NodeId> {
        let node = self.by_pythagoras(node);
        let Linear { constant, terms } = self.linear(node);
        let (cancelled, terms): (Vec<_>, Vec<_>) =
            terms.into_iter().partition(|(_, coefficient)| coefficient.is_zero());
        let split = match &terms[..] {
            _ if depth == DEEPEST => None,
            [] if constant.is_zero() => Some(Condition::All(Vec::new())),
            [] => Some(never()),
            [(only, coefficient)] => self.level_set(*only, &-&(&constant / coefficient), depth + 1),
            _ => self.at_extreme(&constant, &terms, depth + 1),
        };
        let Some(split) = split else { return self.relation(node, Comparison::Equal) };
        let mut parts = vec![split];
        parts.extend(cancelled.into_iter().map(|(node, _)| self.domain(node)));
        Condition::All(parts)
    }

    /// With c in place of c sin² u + c cos² u.
    fn by_pythagoras(&mut self, node: NodeId) -> NodeId {
        let terms = self.linear(node).terms;
        let angle = |square: NodeId, function| match self.powers(square)[..] {
            [(base, 2)] if *self.operation(base) == Operation::Call(function) => Some(self.operands(base)[0]),
            _ => None,
        };
        let (mut parts, mut pairs) = (vec![node], Vec::new());
        for (sine, coefficient) in terms.iter().filter(|(square, _)| angle(*square, Function::Sin).is_some()) {
            let is_partner = |(cosine, own): &&(NodeId, Rational)| {
                own == coefficient && angle(*cosine, Function::Cos) == angle(*sine, Function::Sin)
            };
            pairs.extend(terms.iter().find(is_partner).map(|(cosine, _)| ([*sine, *cosine], coefficient)));
        }
        if pairs.is_empty() {
            return node;
        }
        for (squares, coefficient) in pairs {
            let one = self.sum(&squares);
            let zero = self.shifted(one, -1);
            parts.push(self.scaled(zero, &-coefficient));
        }
        self.sum(&parts)
    }

    /// Where a node that is no sum has that value, if there is a better way to say it.
    fn level_set(&mut self, node: NodeId, level: &Rational, depth: usize) -> Option<Condition<NodeId>> {
        use Function::*;
        let u = *self.operands(node).first()?;
        let is_extreme = level.abs() == 1.into();
        Some(match self.operation(node).clone() {
            Operation::Product if level.is_zero() => {
                let factors = self.powers(node).into_iter().filter(|&(_, exponent)| exponent > 0);
                Condition::All(vec![
                    Condition::Any(factors.map(|(base, _)| self.zeros(base, depth)).collect()),
                    self.domain(node),
                ])
            }
            Operation::Power(..0) | Operation::Call(Exp | Gamma) if level.is_zero() => never(),
            Operation::Power(_)
            | Operation::Auxiliary(Auxiliary::OddPower)
            | Operation::Call(Abs | Sign | Asin | Atan | Sinh | Tanh | Asinh | Atanh | Erf)
                if level.is_zero() =>
            {
                self.zeros(u, depth)
            }
            Operation::RealPower if level.is_zero() && self.as_rational(self.operands(node)[1]).is_some() => {
                self.zeros(u, depth)
            }
            Operation::Call(Cosh) if *level == 1.into() => self.zeros(u, depth),
            Operation::Call(Abs) if level.sign() > 0 => {
                let size = self.constant(level.clone());
                self.either_sign(u, size, depth)
            }
            Operation::Power(exponent @ 2..) if level.sign() > 0 && exponent % 2 == 0 => {
                let (level, index) =
                    (self.constant(level.clone()), self.constant(Rational::from(i64::from(exponent)).pow(-1)));
                let size = self.real_power(level, index);
                self.either_sign(u, size, depth)
            }
            // 1 - cos u is twice the square of sin(u/2).
            Operation::Call(function @ (Sin | Cos)) if is_extreme => {
                let quarters = if function == Sin { level.sign() } else { 1 - level.sign() };
                let turn = self.times_pi(Rational::new(quarters.into(), 2.into()));
                let from_extreme = self.difference(u, turn);
                let half = self.scaled(from_extreme, &Rational::new(1.into(), 2.into()));
                let sine = self.call(Sin, &[half]);
                self.relation(sine, Comparison::Equal)
            }
            _ => return None,
        })
    }

    fn either_sign(&mut self, node: NodeId, size: NodeId, depth: usize) -> Condition<NodeId> {
        let sides = [self.difference(node, size), self.sum(&[node, size])];
        Condition::Any(sides.map(|side| self.zeros(side, depth)).to_vec())
    }

    /// A sum whose least or greatest value is zero vanishes only where each of its terms is at its own bound.
    fn at_extreme(
        &mut self,
        constant: &Rational,
        terms: &[(NodeId, Rational)],
        depth: usize,
    ) -> Option<Condition<NodeId>> {
        let bounds = [1, -1].into_iter().find_map(|direction| {
            let bound = |(node, coefficient): &(NodeId, Rational)| self.bound(*node, coefficient.sign() == direction);
            let bounds: Vec<Rational> = terms.iter().map(bound).collect::<Option<_>>()?;
            let total = terms
                .iter()
                .zip(&bounds)
                .fold(constant.clone(), |sum, ((_, coefficient), bound)| &sum + &(coefficient * bound));
            total.is_zero().then_some(bounds)
        })?;
        let at_bound = |((node, _), bound): (&(NodeId, Rational), Rational)| {
            let difference = self.shifted(*node, -&bound);
            self.zeros(difference, depth)
        };
        Some(Condition::All(terms.iter().zip(bounds).map(at_bound).collect()))
    }

    /// A plain lower or upper bound.
    fn bound(&self, node: NodeId, is_lower: bool) -> Option<Rational> {
        let is_never_negative = |&(base, exponent): &(NodeId, i32)| match self.operation(base) {
            Operation::RealPower => self.as_rational(self.operands(base)[1]).is_some_and(|exponent| exponent.as_integer().is_none()),
            operation => matches!(operation, Operation::Call(Function::Abs | Function::Exp) | Operation::Pi),
        } || exponent % 2 == 0;
        match self.operation(node) {
            Operation::Call(Function::Sin | Function::Cos) => Some(if is_lower { -1 } else { 1 }.into()),
            Operation::Call(Function::Cosh) => is_lower.then(|| 1.into()),
            _ => (is_lower && self.powers(node).iter().all(is_never_negative)).then(|| 0.into()),
        }
    }
}
