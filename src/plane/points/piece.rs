//! The parts of a curve in the finder's own terms, so that those of two curves can be put into each other.

use super::{Finder, Sides};
use crate::algebra::{Axis, Variable};
use crate::arith::interval::Interval;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Comparison, Condition, NodeId, Terms};
use crate::plane::Curve;
use crate::plane::parts::{Logic, Part, Path, alternatives};

/// A [`Part`], in the form that the search for points takes.
pub enum Piece {
    Trail(Trail),
    Level(Level),
}

/// A graph, a parametric curve or a point. Its parameter is the variable x.
pub struct Trail {
    pub coordinates: [NodeId; 2],
    pub condition: Condition<NodeId>,
    pub range: Interval<f64>,
    /// Of a graph: that of its argument.
    pub axis: Option<Axis>,
}

/// Where some functions of x and y vanish and a condition holds. Without any it is a region.
#[derive(Clone)]
pub struct Level {
    pub equations: Vec<NodeId>,
    pub condition: Condition<NodeId>,
}

impl Trail {
    pub fn point(coordinates: [NodeId; 2]) -> Self {
        Self { coordinates, condition: Condition::All(Vec::new()), range: Interval::of(0.0), axis: None }
    }

    pub fn domain(&self) -> Sides<f64> {
        [self.range, Interval::of(0.0)]
    }

    pub fn is_point(&self, terms: &Terms) -> bool {
        self.coordinates.iter().all(|&coordinate| terms.is_constant(coordinate))
    }
}

impl Piece {
    /// A parametric curve has no equation.
    pub fn as_level(&self, terms: &mut Terms) -> Option<Level> {
        let trail = match self {
            Self::Level(level) => return Some(level.clone()),
            Self::Trail(trail) => trail,
        };
        let variables = [Variable::X, Variable::Y].map(|variable| terms.variable(variable));
        let Some(axis) = trail.axis else {
            let equations = [0, 1].map(|axis| terms.difference(variables[axis], trail.coordinates[axis])).to_vec();
            return trail.range.is_point().then(|| Level { equations, condition: trail.condition.clone() });
        };
        let (argument, other) = ([Some(variables[axis as usize]), None], axis.other() as usize);
        let value = terms.substituted(&[trail.coordinates[other]], argument)[0];
        let condition = substituted(terms, &trail.condition, argument);
        Some(Level { equations: vec![terms.difference(variables[other], value)], condition })
    }
}

pub fn substituted(terms: &mut Terms, condition: &Condition<NodeId>, values: [Option<NodeId>; 2]) -> Condition<NodeId> {
    condition.map(&mut |&atom| terms.substituted(&[atom], values)[0])
}

impl Finder<'_> {
    pub(super) fn pieces(&mut self, curve: &Curve) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        for part in curve.parts()? {
            match part {
                Part::Graph(graph) => {
                    pieces.push(self.trail(&graph.path, self.window[graph.axis as usize], Some(graph.axis)))
                }
                Part::Parametric(_, range) if range.low > range.high => {}
                Part::Parametric(path, range) => {
                    pieces.push(self.trail(path, Interval::closed(range.low, range.high), None))
                }
                Part::Implicit(implicit) => {
                    let condition = self.condition(&implicit.terms, &implicit.logic);
                    pieces.extend(alternatives(&condition).into_iter().map(level));
                }
            }
        }
        Ok(pieces)
    }

    /// Refuses a region, which has too many of the points that are `wanted`.
    pub(super) fn curves(&mut self, curve: &Curve, wanted: &str) -> Result<Vec<Piece>> {
        let pieces = self.pieces(curve)?;
        if pieces.iter().any(|piece| matches!(piece, Piece::Level(level) if level.equations.is_empty())) {
            return Err(Error::new(
                ErrorKind::Unsupported,
                format!("{wanted} are found for curves, and this is a region."),
            ));
        }
        Ok(pieces)
    }

    fn condition(&mut self, terms: &Terms, logic: &Logic) -> Condition<NodeId> {
        logic.on(&self.terms.adopt(terms, &logic.atoms))
    }

    fn trail(&mut self, path: &Path, range: Interval<f64>, axis: Option<Axis>) -> Piece {
        let coordinates = path.coordinates.map(|node| self.terms.adopt(&path.terms, &[node])[0]);
        Piece::Trail(Trail { coordinates, condition: self.condition(&path.terms, &path.logic), range, axis })
    }
}

fn level(conditions: Vec<Condition<NodeId>>) -> Piece {
    let (mut equations, mut others) = (Vec::new(), Vec::new());
    for condition in conditions {
        match condition {
            Condition::Relation(node, Comparison::Equal) => equations.push(node),
            other => others.push(other),
        }
    }
    Piece::Level(Level { equations, condition: Condition::All(others) })
}
