//! Conditions on r, which is the variable x, and θ, which is y.
//!
//! In an equation r may be negative. In a region it is not, or r < 1 would hold everywhere.

use std::f64::consts::PI;

use super::{Implicit, Part, Path, Range, alternatives, has_equation, solved};
use crate::algebra::Variable;
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::{Condition, Function, NodeId, Terms};

const RADIUS: Variable = Variable::X;
const ANGLE: Variable = Variable::Y;
/// θ runs up to this times π, unless it is restricted.
const HALF_TURNS: i64 = 12;
/// Of a condition that does not give r, and so is searched for anew on each half turn.
const MOST_HALF_TURNS: f64 = 200.0;

pub fn parts(mut terms: Terms, condition: &Condition<NodeId>, span: Span) -> Result<Vec<Part>> {
    let (mut regions, mut parts) = (Vec::new(), Vec::new());
    for mut conditions in alternatives(&terms.split_by_shape(condition)) {
        let half_turns = period(&mut terms, &conditions).unwrap_or(HALF_TURNS);
        let is_curve = conditions.iter().any(has_equation);
        let range = Range::of(&mut terms, &mut conditions, ANGLE, half_turns, span)?;
        if let Some((radii, rest)) = radii(&mut terms, &conditions) {
            parts.extend(radii.into_iter().map(|radius| Part::Parametric(path(terms.clone(), radius, &rest), range)));
            continue;
        }
        if range.high - range.low > MOST_HALF_TURNS * PI || range.low.abs() > 1e9 {
            let message = "Unless the equation gives r, θ is limited to a hundred turns.";
            return Err(Error::at(ErrorKind::Limit, span, message));
        }
        let condition = Condition::All(conditions);
        let copies = in_x_and_y(&mut terms, &condition, range, if is_curve { 1 } else { 2 });
        if is_curve {
            parts.extend(copies.iter().map(|copy| Part::Implicit(Implicit::new(terms.clone(), copy))));
        } else {
            regions.extend(copies);
        }
        // The origin has no angle of its own.
        let zero = terms.constant(0);
        parts.push(Part::Parametric(path(terms.clone(), zero, &condition), range));
    }
    let region = (!regions.is_empty()).then(|| Part::Implicit(Implicit::new(terms, &Condition::Any(regions))));
    Ok(region.into_iter().chain(parts).collect())
}

/// The number of half turns after which a curve plainly repeats itself. After an odd number, r has the other sign.
fn period(terms: &mut Terms, conditions: &[Condition<NodeId>]) -> Option<i64> {
    let atoms: Vec<NodeId> = conditions.iter().flat_map(Condition::equations).copied().collect();
    let is_one_equation = conditions.len() == 1 && has_equation(&conditions[0]);
    [1, 2, 3, 4, 6].into_iter().filter(|half_turns| half_turns % 2 == 0 || is_one_equation).find(|&half_turns| {
        let (radius, angle, turn) = (terms.variable(RADIUS), terms.variable(ANGLE), terms.times_pi(half_turns.into()));
        let moved = [terms.scaled(radius, &(1 - 2 * (half_turns % 2)).into()), terms.sum(&[angle, turn])];
        let images = terms.substituted(&atoms, moved.map(Some));
        images == atoms || is_one_equation && [terms.negated(images[0])] == atoms[..]
    })
}

/// The values of r, if the equation gives r or its square, and the other conditions.
fn radii(terms: &mut Terms, conditions: &[Condition<NodeId>]) -> Option<(Vec<NodeId>, Condition<NodeId>)> {
    if let Some((radius, rest)) = solved(terms, conditions, RADIUS, 1) {
        return Some((vec![radius], rest));
    }
    let (square, rest) = solved(terms, conditions, RADIUS, 2)?;
    let half = terms.constant(Rational::new(1.into(), 2.into()));
    let root = terms.real_power(square, half);
    Some((vec![root, terms.negated(root)], rest))
}

fn path(mut terms: Terms, radius: NodeId, condition: &Condition<NodeId>) -> Path {
    let angle = terms.variable(Variable::X);
    let radius = terms.substituted(&[radius], [None, Some(angle)])[0];
    let coordinates = [Function::Cos, Function::Sin].map(|function| {
        let direction = terms.call(function, &[angle]);
        terms.product(&[radius, direction])
    });
    let condition = condition.map(&mut |&atom| terms.substituted(&[atom], [Some(radius), Some(angle)])[0]);
    Path::new(terms, coordinates, &condition)
}

/// One copy for every `stride` half turns that can be added to a point's angle.
fn in_x_and_y(terms: &mut Terms, condition: &Condition<NodeId>, range: Range, stride: i64) -> Vec<Condition<NodeId>> {
    let [x, y] = [Variable::X, Variable::Y].map(|variable| terms.variable(variable));
    let squares = [terms.power(x, 2), terms.power(y, 2)];
    let (square, half) = (terms.sum(&squares), terms.constant(Rational::new(1.into(), 2.into())));
    let (distance, angle) = (terms.real_power(square, half), terms.call(Function::Atan2, &[y, x]));
    let half_turns = (range.low / PI - 1.01).ceil() as i64..=(range.high / PI + 1.01).floor() as i64;
    let copy = |half_turns: i64| {
        let turn = terms.times_pi(half_turns.into());
        let moved = [terms.scaled(distance, &(1 - 2 * half_turns.rem_euclid(2)).into()), terms.sum(&[angle, turn])];
        condition.map(&mut |&atom| terms.substituted(&[atom], moved.map(Some))[0])
    };
    half_turns.filter(|half_turns| half_turns % stride == 0).map(copy).collect()
}
