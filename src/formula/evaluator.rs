use std::pin::pin;
use std::task::Poll;

use super::{Expression, Operation};
use crate::error::{Result, Span};
use crate::job::poll_once;

/// A way to give a value to an expression. Each node is evaluated once, however often it was written.
pub trait Evaluator {
    type Value: Clone;

    /// The value of one node, from those of its operands. It is async so that long work can pause.
    async fn apply(&mut self, operation: &Operation, operands: Vec<Self::Value>, span: Span) -> Result<Self::Value>;

    async fn evaluate(&mut self, expression: &Expression) -> Result<Self::Value> {
        let mut uses = expression.uses();
        let mut values: Vec<Option<Self::Value>> = Vec::with_capacity(uses.len());
        for position in 0..uses.len() {
            let node = expression.node(uses[position].id);
            let mut operands = Vec::with_capacity(node.operands.len());
            for &operand in &node.operands {
                let slot = uses.partition_point(|used| used.id < operand);
                uses[slot].count -= 1;
                // Polynomials can be large, so the last user takes the value with it.
                operands.extend(if uses[slot].count == 0 { values[slot].take() } else { values[slot].clone() });
            }
            values.push(Some(self.apply(&node.operation, operands, node.span).await?));
        }
        Ok(values.pop().flatten().expect("the root comes last"))
    }

    /// For an evaluator that never pauses.
    fn evaluate_now(&mut self, expression: &Expression) -> Result<Self::Value> {
        match poll_once(pin!(self.evaluate(expression))) {
            Poll::Ready(value) => value,
            Poll::Pending => unreachable!("this evaluator does not pause"),
        }
    }
}
