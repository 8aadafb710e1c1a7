//! Simplified expressions as a list of steps, which a [`Machine`] evaluates on intervals.

mod machine;
mod pieces;
mod rules;

pub use self::machine::Machine;
use super::graph::Node;
use super::{NodeId, Operation, Terms};
use crate::arith::Rational;

/// One operation on at most three earlier steps.
struct Step {
    operation: Operation,
    operands: [usize; 3],
    /// A bit for each variable that it depends on.
    variables: u32,
}

pub struct Tape {
    steps: Vec<Step>,
    outputs: Vec<usize>,
}

impl Tape {
    pub fn new(terms: &Terms, outputs: &[NodeId]) -> Self {
        let order = terms.graph().order(outputs);
        let mut tape = Self { steps: Vec::new(), outputs: Vec::new() };
        let mut step_of = Vec::with_capacity(order.len());
        let position = |id: &NodeId| order.partition_point(|earlier| earlier < id);
        for &id in &order {
            let Node { operation, operands, .. } = terms.graph().node(id);
            let operands: Vec<usize> = operands.iter().map(|operand| step_of[position(operand)]).collect();
            step_of.push(match (operation, operands.split_first()) {
                (Operation::Sum | Operation::Product, Some((&first, rest))) => {
                    rest.iter().fold(first, |so_far, &next| tape.push(operation, &[so_far, next]))
                }
                _ => tape.push(operation, &operands),
            });
        }
        tape.outputs = outputs.iter().map(|output| step_of[position(output)]).collect();
        tape
    }

    fn push(&mut self, operation: &Operation, operands: &[usize]) -> usize {
        let own = if let Operation::Variable(variable) = operation { 1 << variable.index() } else { 0 };
        let variables = operands.iter().fold(own, |all, &operand| all | self.steps[operand].variables);
        // Unused places repeat the last operand, so that every place can be read.
        let operands = std::array::from_fn(|place| operands.get(place).or(operands.last()).copied().unwrap_or(0));
        self.steps.push(Step { operation: operation.clone(), operands, variables });
        self.steps.len() - 1
    }

    /// What one evaluation costs, in sums of intervals.
    pub fn cost(&self) -> f64 {
        let cost = |step: &Step| match step.operation {
            Operation::Call(super::Function::Gamma) => 30.0,
            Operation::Call(_) | Operation::RealPower | Operation::Auxiliary(_) => 5.0,
            _ => 1.0,
        };
        self.steps.iter().filter(|step| step.variables != 0).map(cost).sum::<f64>() + 4.0
    }

    fn constant_of(step: &Step) -> Option<&Rational> {
        if let Operation::Constant(value) = &step.operation { Some(value) } else { None }
    }
}
