//! From syntax to a formula.

use super::syntax::{self, Equation, Form, Operator};
use crate::error::Span;
use crate::formula::{Formula, Graph, NodeId, Operation};

pub fn lower(statement: &syntax::Statement) -> Formula {
    let mut graph = Graph::default();
    let roots = statement.map(&mut |equation| difference(equation, &mut graph));
    let expression_of = graph.finish();
    roots.map(&mut |&root| expression_of(root))
}

/// The left side minus the right.
fn difference(equation: &Equation, graph: &mut Graph) -> NodeId {
    let left = node(&equation.left, graph);
    let right = negative(node(&equation.right, graph), equation.right.span, graph);
    graph.add(Operation::Sum, vec![left, right], equation.span())
}

fn negative(operand: NodeId, span: Span, graph: &mut Graph) -> NodeId {
    let sign = graph.constant((-1).into(), span);
    graph.add(Operation::Product, vec![sign, operand], span)
}

fn reciprocal(expression: &syntax::Expression, graph: &mut Graph) -> NodeId {
    let operand = node(expression, graph);
    graph.add(Operation::Power(-1), vec![operand], expression.span)
}

fn node(syntax::Expression { form, span }: &syntax::Expression, graph: &mut Graph) -> NodeId {
    let (operation, operands) = match form {
        Form::Number(value, _) => return graph.constant(value.clone(), *span),
        Form::Negation(inner) => return negative(node(inner, graph), *span, graph),
        Form::Coordinate(variable) => (Operation::Variable(*variable), Vec::new()),
        Form::Parameter(name) => (Operation::Parameter(name.clone()), Vec::new()),
        Form::Pi => (Operation::Pi, Vec::new()),
        Form::Sum(terms) => (Operation::Sum, terms.iter().map(|term| node(term, graph)).collect()),
        Form::Product(factors) => {
            let factor = |(operator, factor): &(Operator, _)| match operator {
                Operator::Times => node(factor, graph),
                Operator::Over => reciprocal(factor, graph),
            };
            (Operation::Product, factors.iter().map(factor).collect())
        }
        Form::Power { base, exponent } => (Operation::RealPower, vec![node(base, graph), node(exponent, graph)]),
        Form::Root { radicand, index } => (Operation::RealPower, vec![node(radicand, graph), reciprocal(index, graph)]),
        Form::Call(function, argument) => (Operation::Call(*function), vec![node(argument, graph)]),
    };
    graph.add(operation, operands, *span)
}
