//! From syntax to a formula.

use super::syntax::{Case, Condition, Equation, Expression, Form, Operator, Statement};
use super::{HasValue, names};
use crate::algebra::Variable;
use crate::error::Span;
use crate::formula::{Formula, Function, Graph, NodeId, Operation};

pub fn lower(statement: &Statement, has_value: HasValue) -> Formula {
    let variables = match statement {
        Statement::Parametric(_) => names::pair_variables(has_value),
        Statement::Polar(_) => names::POLAR_VARIABLES,
        _ => &[],
    };
    let mut builder = Builder { graph: Graph::default(), variables };
    let roots = statement.map(&mut |equation| builder.difference(equation));
    let expression_of = builder.graph.finish();
    roots.map(&mut |&root| expression_of(root))
}

struct Builder {
    graph: Graph,
    /// The letters that take the places of x and y.
    variables: &'static [&'static str],
}

impl Builder {
    /// The left side minus the right.
    fn difference(&mut self, equation: &Equation) -> NodeId {
        let left = self.node(&equation.left);
        let right = self.negative(&equation.right, equation.right.span);
        self.graph.add(Operation::Sum, vec![left, right], equation.span())
    }

    fn negative(&mut self, expression: &Expression, span: Span) -> NodeId {
        let operand = self.node(expression);
        let sign = self.graph.constant((-1).into(), span);
        self.graph.add(Operation::Product, vec![sign, operand], span)
    }

    fn reciprocal(&mut self, expression: &Expression) -> NodeId {
        let operand = self.node(expression);
        self.graph.add(Operation::Power(-1), vec![operand], expression.span)
    }

    fn node(&mut self, Expression { form, span }: &Expression) -> NodeId {
        let (operation, operands) = match form {
            Form::Number(value, _) => return self.graph.constant(value.clone(), *span),
            Form::Negation(inner) => return self.negative(inner, *span),
            Form::Call(function, arguments) => return self.call(*function, arguments, *span),
            Form::Piecewise(cases) => return self.piecewise(cases, *span),
            Form::Coordinate(variable) => (Operation::Variable(*variable), Vec::new()),
            Form::Parameter(name) => (self.letter(name), Vec::new()),
            Form::Pi => (Operation::Pi, Vec::new()),
            Form::Sum(terms) => (Operation::Sum, self.nodes(terms)),
            Form::Product(factors) => {
                let factor = |(operator, factor): &(Operator, _)| match operator {
                    Operator::Times => self.node(factor),
                    Operator::Over => self.reciprocal(factor),
                };
                (Operation::Product, factors.iter().map(factor).collect())
            }
            Form::Power { base, exponent } => (Operation::RealPower, vec![self.node(base), self.node(exponent)]),
            Form::Root { radicand, index } => (Operation::RealPower, vec![self.node(radicand), self.reciprocal(index)]),
        };
        self.graph.add(operation, operands, *span)
    }

    fn nodes(&mut self, expressions: &[Expression]) -> Vec<NodeId> {
        expressions.iter().map(|expression| self.node(expression)).collect()
    }

    fn letter(&self, name: &str) -> Operation {
        let place = self.variables.iter().zip([Variable::X, Variable::Y]).find(|(letter, _)| **letter == name);
        place.map_or_else(|| Operation::Parameter(name.into()), |(_, variable)| Operation::Variable(variable))
    }

    fn call(&mut self, function: Function, arguments: &[Expression], span: Span) -> NodeId {
        let mut operands = self.nodes(arguments);
        if function == Function::Log && operands.len() == 1 {
            operands.push(self.graph.constant(10.into(), span));
        }
        let mut call = |operands| self.graph.add(Operation::Call(function), operands, span);
        match operands[..] {
            [first, _, _, ..] => operands[1..].iter().fold(first, |so_far, &next| call(vec![so_far, next])),
            _ => call(operands),
        }
    }

    fn piecewise(&mut self, cases: &[Case], span: Span) -> NodeId {
        let values: Vec<NodeId> = cases.iter().map(|case| self.node(&case.value)).collect();
        let mut rest = self.graph.add(Operation::NoValue, Vec::new(), span);
        for (case, value) in cases.iter().zip(values).rev() {
            rest = case.condition.as_ref().map_or(value, |condition| self.choice(condition, value, rest, span));
        }
        rest
    }

    fn choice(&mut self, condition: &Condition, then: NodeId, otherwise: NodeId, span: Span) -> NodeId {
        match condition {
            Condition::Relation(equation, comparison) => {
                let difference = self.difference(equation);
                self.graph.add(Operation::If(*comparison), vec![difference, then, otherwise], span)
            }
            Condition::All(parts) => parts.iter().rfold(then, |rest, part| self.choice(part, rest, otherwise, span)),
            Condition::Any(parts) => parts.iter().rfold(otherwise, |rest, part| self.choice(part, then, rest, span)),
        }
    }
}
