//! Where a curve lies, roughly, for fitting a view to it.

use std::rc::Rc;

use super::piece::{Level, Piece, Trail};
use super::{Finder, Spot};
use crate::arith::interval::Interval;
use crate::error::Result;
use crate::formula::{Condition, Machine, Tape, Terms};
use crate::job::Job;
use crate::plane::parts::{Logic, Part, Range, Truth};
use crate::plane::{Curve, View};

const SAMPLES: usize = 1000;
/// An implicit curve is looked for within the first. Where its points go on and on, the last will do.
const RADII: [i64; 2] = [100, 10];

/// Samples of what has a bounded parameter, and the extreme points and intercepts of the rest near the origin.
pub async fn extent(curve: &Curve, job: &Job) -> Result<Vec<[f64; 2]>> {
    let has_graph = curve.parts()?.iter().any(|part| matches!(part, Part::Graph(_)));
    let mut points = Vec::new();
    for radius in RADII.into_iter().skip(has_graph.into()) {
        let view = View::new(&[-radius, radius, -radius, radius].map(Into::into), 1, 1)?;
        let (mut finder, mut unbounded) = (Finder::new(&view, job), Vec::new());
        points.clear();
        for piece in finder.pieces(curve)? {
            match piece {
                Piece::Trail(trail) => match samples(&mut finder.terms, &trail) {
                    Some(samples) => points.extend(samples),
                    None => unbounded.push(Piece::Trail(trail)),
                },
                Piece::Level(level) if level.equations.is_empty() => unbounded.extend(borders(&level)),
                level => unbounded.push(level),
            }
        }
        points.extend(finder.extremes_of(&unbounded).await.iter().map(Spot::nearest));
        points.extend(finder.intercepts_of(&unbounded).await.iter().map(Spot::nearest));
        let is_inside = |point: &[f64; 2]| point.iter().all(|c| c.abs() < 0.8 * radius as f64);
        if unbounded.is_empty() || !finder.is_incomplete && points.iter().all(is_inside) {
            break;
        }
    }
    Ok(points)
}

fn borders(region: &Level) -> Vec<Piece> {
    let border = |&atom| Piece::Level(Level { equations: vec![atom], condition: Condition::All(Vec::new()) });
    Logic::new(&region.condition).atoms.iter().map(border).collect()
}

/// `None` for a graph without two ends.
fn samples(terms: &mut Terms, trail: &Trail) -> Option<Vec<[f64; 2]>> {
    let Range { low, high } = match trail.axis {
        Some(_) => Range::implied(terms, &trail.condition, crate::algebra::Variable::X),
        None => Range { low: trail.range.low.value, high: trail.range.high.value },
    };
    if !(high - low).is_finite() {
        return None;
    }
    let logic = Logic::new(&trail.condition);
    let mut machine = Machine::new(&Rc::new(Tape::new(terms, &[&logic.atoms[..], &trail.coordinates].concat())), 0);
    let (mut points, mut has_pole) = (Vec::new(), false);
    let parameter = |index: usize| low + (high - low) * index.min(SAMPLES) as f64 / SAMPLES as f64;
    for index in 0..=if low < high { SAMPLES } else { 0 } {
        let mut position_on = |stretch: Interval<f64>| {
            machine.run(&[stretch, Interval::of(0.0)]);
            let position = [0, 1].map(|axis| *machine.output(logic.atoms.len() + axis));
            (logic.truth(&logic.signs(&machine)) != Truth::Nowhere).then_some(position)
        };
        let stretch = position_on(Interval::closed(parameter(index), parameter(index + 1)));
        has_pole |= stretch.is_some_and(|position| !position.iter().all(Interval::is_bounded));
        let position = position_on(Interval::of(parameter(index)));
        let position = position.filter(|position| position.iter().all(|c| c.is_defined() && c.is_bounded()));
        points.extend(position.map(|position| position.map(|coordinate| coordinate.middle())));
    }
    if has_pole {
        // What runs off to infinity would leave the rest a speck.
        points.sort_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1])));
        points.truncate(points.len() * 9 / 10);
    }
    Some(points)
}
