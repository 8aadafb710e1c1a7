//! Where curves meet each other and the axes. A path is put into the other's equation where there is one.

use std::rc::Rc;

use super::newton::{Equations, Newton};
use super::piece::{Level, Piece, Trail, substituted};
use super::solve::System;
use super::{Finder, Overlap, Sides, Spot};
use crate::algebra::{Axis, Variable};
use crate::error::Result;
use crate::formula::{Condition, Machine, NodeId, Tape};
use crate::plane::Curve;

/// Of the equations of two pieces, as functions of a system's unknowns.
struct Gradients {
    machine: Machine<f64>,
    count: usize,
}

impl Gradients {
    fn are_finite_on(&mut self, sides: &Sides<f64>) -> bool {
        self.machine.run(sides);
        (0..self.count).map(|index| self.machine.output(index)).all(|slope| slope.is_defined() && slope.is_bounded())
    }
}

impl Finder<'_> {
    pub async fn intersections(&mut self, [a, b]: [&Curve; 2]) -> Result<Vec<Spot>> {
        let (firsts, seconds) = (self.curves(a, "Intersections")?, self.curves(b, "Intersections")?);
        Ok(self.common_points(&firsts, &seconds).await)
    }

    pub async fn intercepts(&mut self, curve: &Curve) -> Result<Vec<Spot>> {
        let pieces = self.curves(curve, "Extreme points and intercepts")?;
        Ok(self.intercepts_of(&pieces).await)
    }

    pub(super) async fn intercepts_of(&mut self, pieces: &[Piece]) -> Vec<Spot> {
        let (parameter, zero) = (self.terms.variable(Variable::X), self.terms.constant(0));
        let axes = Axis::BOTH.map(|axis| {
            let range = self.window[axis as usize];
            Piece::Trail(Trail { range, axis: Some(axis), ..Trail::point(axis.pair(parameter, zero)) })
        });
        self.common_points(&axes, pieces).await
    }

    async fn common_points(&mut self, firsts: &[Piece], seconds: &[Piece]) -> Vec<Spot> {
        let mut spots = Vec::new();
        for (first, second) in firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second))) {
            spots.extend(self.meet(first, second).await);
        }
        self.listed(spots).await
    }

    pub(super) async fn meet(&mut self, first: &Piece, second: &Piece) -> Vec<Spot> {
        if self.allowance <= 0.0 {
            self.is_incomplete = true;
            return Vec::new();
        }
        let Some(system) = self.system_of(first, second) else {
            self.overlap = Some(Overlap::Proved);
            return Vec::new();
        };
        let equations = match (&system.equations[..], system.domain[1].is_point()) {
            (&[only], true) => Some([only, self.terms.variable(Variable::Y)]),
            (&[f, g], false) => Some([f, g]),
            _ => None,
        };
        let mut newton = equations.map(|nodes| Newton::<f64>::new(&Equations::new(&mut self.terms, nodes), 0));
        let mut gradients = self.gradients([first, second], &system);
        let mut spots = Vec::new();
        for solution in self.solve(&system).await {
            let margins = system.domain.map(|side| 1e-15 * side.width());
            let around = super::search::widened(&solution.root.sides.each_ref().map(|side| side.converted(0)), margins);
            let linear = newton.as_mut().and_then(|newton| newton.linearise(&around));
            let mut spot = Spot::new(&mut self.terms, &solution, solution.coordinates);
            spot.is_crossing = !spot.is_doubtful && linear.is_some_and(|it| it.is_smooth() && it.image().is_some());
            spot.is_crossing &= gradients.are_finite_on(&around);
            if let Some(point) = system.coordinates.filter(|_| spot.is_doubtful) {
                for piece in [first, second] {
                    if let Piece::Trail(Trail { axis: Some(axis), coordinates, .. }) = piece {
                        let on_graph = self.terms.substituted(coordinates, [Some(point[*axis as usize]), None]);
                        spot.also_at(&self.terms, [on_graph[0], on_graph[1]]);
                    }
                }
            }
            spots.push(spot);
        }
        spots
    }

    /// Putting x = 1 into y = arcsin x hides that the graph is vertical there, so the pieces are asked themselves.
    fn gradients(&mut self, pieces: [&Piece; 2], system: &System) -> Gradients {
        let terms = &mut self.terms;
        let levels = Vec::from_iter(pieces.into_iter().filter_map(|piece| piece.as_level(terms)));
        let equations = Vec::from_iter(levels.into_iter().flat_map(|level| level.equations));
        let slopes = [Variable::X, Variable::Y].map(|variable| terms.derivatives(&equations, variable)).concat();
        let slopes = terms.substituted(&slopes, system.coordinates.map_or([None; 2], |point| point.map(Some)));
        Gradients { machine: Machine::new(&Rc::new(Tape::new(terms, &slopes)), 0), count: slopes.len() }
    }

    /// `None` if they are one and the same curve, which a search in two unknowns could not prove.
    fn system_of(&mut self, first: &Piece, second: &Piece) -> Option<System> {
        // A simple path has the more exact coordinates: y = 1/2 keeps its ordinate, and x = 1 its abscissa.
        let rank = |piece: &Piece| match piece {
            Piece::Trail(trail) if trail.range.is_point() => 0,
            Piece::Trail(Trail { axis: None, .. }) => 1,
            Piece::Trail(trail) => 1 + self.terms.parts(&trail.coordinates).len(),
            Piece::Level(_) => usize::MAX,
        };
        let is_parametric = |piece: &Piece| rank(piece) == 1;
        let is_in_order = is_parametric(first) || !is_parametric(second) && rank(first) <= rank(second);
        let (first, second) = if is_in_order { (first, second) } else { (second, first) };
        match (first, second, second.as_level(&mut self.terms)) {
            (Piece::Trail(trail), _, Some(level)) => Some(self.along(trail, &level)),
            (Piece::Trail(first), Piece::Trail(second), None) => self.of_paths(first, second),
            (Piece::Level(first), Piece::Level(second), _) => self.of_levels(first, second),
            _ => unreachable!("a path comes first, and only a path lacks an equation"),
        }
    }

    fn along(&mut self, trail: &Trail, level: &Level) -> System {
        let (terms, point) = (&mut self.terms, trail.coordinates.map(Some));
        let condition = Condition::All(vec![trail.condition.clone(), substituted(terms, &level.condition, point)]);
        let equations = terms.substituted(&level.equations, point);
        let coordinates = Some(trail.coordinates);
        System { equations, condition, domain: trail.domain(), coordinates, slopes: Vec::new() }
    }

    fn of_paths(&mut self, first: &Trail, second: &Trail) -> Option<System> {
        let is_same = first.coordinates == second.coordinates && is_same(&first.condition, &second.condition);
        let terms = &mut self.terms;
        let in_y = [Some(terms.variable(Variable::Y)), None];
        let others = terms.substituted(&second.coordinates, in_y);
        (!is_same).then(|| System {
            equations: (0..2).map(|axis| terms.difference(first.coordinates[axis], others[axis])).collect(),
            condition: Condition::All(vec![first.condition.clone(), substituted(terms, &second.condition, in_y)]),
            domain: [first.range, second.range],
            coordinates: Some(first.coordinates),
            slopes: Vec::new(),
        })
    }

    fn of_levels(&mut self, first: &Level, second: &Level) -> Option<System> {
        let is_same = first.equations == second.equations && is_same(&first.condition, &second.condition);
        let condition = Condition::All(vec![first.condition.clone(), second.condition.clone()]);
        let system = self.in_plane([&first.equations[..], &second.equations].concat(), condition);
        (!is_same || first.equations.len() > 1).then_some(system)
    }

    pub(super) fn in_plane(&mut self, equations: Vec<NodeId>, condition: Condition<NodeId>) -> System {
        let coordinates = Some([Variable::X, Variable::Y].map(|variable| self.terms.variable(variable)));
        System { equations, condition, domain: self.window, coordinates, slopes: Vec::new() }
    }
}

fn is_same(first: &Condition<NodeId>, second: &Condition<NodeId>) -> bool {
    match (first, second) {
        (Condition::Relation(a, this), Condition::Relation(b, that)) => (a, this) == (b, that),
        (Condition::All(a), Condition::All(b)) | (Condition::Any(a), Condition::Any(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        _ => false,
    }
}
