//! Smooth points with a horizontal or a vertical tangent: one slope vanishes there, and the other does not.

use super::piece::Piece;
use super::solve::System;
use super::{Finder, Spot};
use crate::algebra::Variable;
use crate::error::Result;
use crate::formula::{Comparison, Condition};
use crate::plane::Curve;

impl Finder<'_> {
    pub async fn extremes(&mut self, curve: &Curve) -> Result<Vec<Spot>> {
        let pieces = self.curves(curve, "Extreme points and intercepts")?;
        Ok(self.extremes_of(&pieces).await)
    }

    pub(super) async fn extremes_of(&mut self, pieces: &[Piece]) -> Vec<Spot> {
        let mut spots = Vec::new();
        for (piece, vanishing) in pieces.iter().flat_map(|piece| [(piece, 0), (piece, 1)]) {
            let Some(system) = self.tangency(piece, vanishing) else { continue };
            for solution in self.solve(&system).await {
                spots.push(Spot::new(&mut self.terms, &solution, solution.coordinates));
            }
        }
        self.listed(spots).await
    }

    fn tangency(&mut self, piece: &Piece, vanishing: usize) -> Option<System> {
        let mut system = match piece {
            Piece::Trail(trail) => System {
                equations: Vec::new(),
                condition: trail.condition.clone(),
                domain: trail.domain(),
                coordinates: Some(trail.coordinates),
                slopes: self.terms.derivatives(&trail.coordinates, Variable::X),
            },
            Piece::Level(level) => {
                let [equation] = level.equations[..] else { return None };
                let slopes = [Variable::X, Variable::Y].map(|variable| self.terms.derivative(equation, variable));
                System { slopes: slopes.to_vec(), ..self.in_plane(vec![equation], level.condition.clone()) }
            }
        };
        let (slope, other) = (system.slopes[vanishing], system.slopes[1 - vanishing]);
        system.equations.push(slope);
        system.condition = Condition::All(vec![system.condition, Condition::Relation(other, Comparison::Unequal)]);
        // A straight line has no extreme point.
        self.terms.as_rational(slope).is_none().then_some(system)
    }
}
