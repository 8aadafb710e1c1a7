use std::rc::Rc;

use super::{Tape, rules};
use crate::arith::interval::{Interval, Precise, Real};
use crate::formula::{Function, Operation};

/// Doubles that are wider than this share of their size have cancelled, and a constant is then computed again.
const TIGHT: f64 = 1e-12;
const CONSTANT_PRECISION: i64 = 256;

/// Evaluates a tape on intervals in x and y. Only the steps whose variables have changed are done again.
pub struct Machine<R> {
    pub(super) tape: Rc<Tape>,
    pub(super) values: Vec<Interval<R>>,
    inputs: [Interval<R>; 2],
    precision: i64,
}

impl<R: Real> Machine<R> {
    pub fn new(tape: &Rc<Tape>, precision: i64) -> Self {
        let mut values: Vec<Interval<R>> = Vec::with_capacity(tape.steps.len());
        for step in &tape.steps {
            values.push(match (&step.operation, Tape::constant_of(step)) {
                (_, Some(value)) => Interval::of_rational(value, precision),
                (Operation::Pi, _) => Interval::pi(precision),
                (Operation::NoValue, _) => Interval::empty(),
                _ if step.variables != 0 => Interval::empty(),
                (operation, _) => {
                    rules::apply(operation, step.operands.map(|operand| &values[operand])).with_precision(precision)
                }
            });
        }
        let mut machine =
            Self { tape: tape.clone(), values, inputs: [Interval::empty(), Interval::empty()], precision };
        if R::IS_DOUBLE {
            machine.tighten_constants();
        }
        machine.run_steps(u32::MAX);
        machine
    }

    fn tighten_constants(&mut self) {
        let is_loose = |value: &Interval<R>| {
            !value.is_empty() && (!value.is_defined() || value.width() > TIGHT * value.low.value.to_f64().abs())
        };
        let constants = || (0..self.tape.steps.len()).filter(|&step| self.tape.steps[step].variables == 0);
        if constants().any(|step| is_loose(&self.values[step])) {
            let precise = Machine::<Precise>::new(&self.tape, CONSTANT_PRECISION);
            for step in constants() {
                self.values[step] = precise.values[step].converted(0);
            }
        }
    }

    pub fn run(&mut self, inputs: &[Interval<R>; 2]) {
        let changed = u32::from(inputs[0] != self.inputs[0]) | u32::from(inputs[1] != self.inputs[1]) << 1;
        self.inputs.clone_from(inputs);
        self.run_steps(changed);
    }

    fn run_steps(&mut self, changed: u32) {
        for (index, step) in self.tape.steps.iter().enumerate() {
            if step.variables & changed != 0 {
                self.values[index] = match &step.operation {
                    Operation::Variable(variable) => self.inputs[variable.index()].clone(),
                    operation => rules::apply(operation, step.operands.map(|operand| &self.values[operand])),
                }
                .with_precision(self.precision);
            }
        }
    }

    /// Of the last run.
    #[inline]
    pub fn output(&self, index: usize) -> &Interval<R> {
        &self.values[self.tape.outputs[index]]
    }

    /// Whether the first step of the last run without a value is one whose domain includes its border, as a root's does.
    pub fn has_left_a_closed_domain(&self) -> bool {
        let first = self.values.iter().zip(&self.tape.steps).find(|(value, _)| value.is_empty());
        first.is_some_and(|(_, step)| {
            matches!(
                step.operation,
                Operation::RealPower | Operation::Call(Function::Asin | Function::Acos | Function::Acosh)
            )
        })
    }
}
