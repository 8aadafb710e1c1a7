//! Thin intervals about the abscissas at which something happens in either shadow.
//!
//! Those abscissas are not told apart, which would take exact comparisons of large algebraic numbers. A gap is made so
//! thin that each connected piece of a shadow above it stays in a narrow band. Any such piece reaches a side of the gap,
//! or holds a critical point, or leaves the window, so it suffices to find clear levels about all of those.

use super::shadow::{Shadow, side};
use crate::algebra::RealRoot;
use crate::arith::{Ball, Dyadic};
use crate::job::Job;
use crate::space::geometry::Region;

/// Half the height of a band, in epsilons.
const BAND: f64 = 1.0 / 128.0;

/// An interval of abscissas.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Gap {
    pub left: Dyadic,
    pub right: Dyadic,
}

/// The gaps that meet `window`, rising. Its two ends lie in gaps too.
pub async fn gaps(shadows: &[Shadow], events: &mut [RealRoot], window: &Region, epsilon: f64, job: &Job) -> Vec<Gap> {
    let axis = shadows[0].axes.abscissa;
    let first_digits = 24 - epsilon.log2() as i64;
    let [start, end] = side(window, axis);
    let [low, high] = side(&window.padded(epsilon / 2.0, 3), axis);
    let mut near = vec![RealRoot::of(&start), RealRoot::of(&end)];
    for event in events {
        let is_near = |event: &RealRoot| *event.high() >= low && *event.low() <= high;
        if is_near(event) {
            event.refine(-first_digits, job).await;
            near.extend(is_near(event).then(|| event.clone()));
        }
    }
    let mut pending = vec![(near, first_digits)];
    let mut gaps = Vec::new();
    while let Some((events, digits)) = pending.pop() {
        for (gap, events) in merged(events, digits, job).await {
            if gap.right < start || gap.left > end {
                continue;
            }
            if is_thin(&shadows[0], &gap, window, epsilon, digits, job).await
                && is_thin(&shadows[1], &gap, window, epsilon, digits, job).await
            {
                gaps.push(gap);
            } else {
                pending.push((events, 2 * digits));
            }
        }
    }
    gaps.sort();
    gaps
}

/// Disjoint intervals that have the events strictly inside.
async fn merged(mut events: Vec<RealRoot>, digits: i64, job: &Job) -> Vec<(Gap, Vec<RealRoot>)> {
    for event in &mut events {
        event.refine(-digits, job).await;
    }
    let mut groups: Vec<(Gap, Vec<RealRoot>)> = Vec::new();
    while let Some(lowest) = (0..events.len()).min_by_key(|&index| events[index].low()) {
        let event = events.swap_remove(lowest);
        let [low, high] = event.bracket(digits);
        match groups.last_mut().filter(|(gap, _)| gap.right >= low) {
            Some((gap, members)) => {
                gap.right = high.max(gap.right.clone());
                members.push(event);
            }
            None => groups.push((Gap { left: low, right: high }, vec![event])),
        }
    }
    groups
}

/// Whether each connected piece of the shadow above the gap is proved to stay in a band.
async fn is_thin(shadow: &Shadow, gap: &Gap, window: &Region, epsilon: f64, digits: i64, job: &Job) -> bool {
    let axis = shadow.axes.ordinate;
    let topology = &shadow.topology;
    let (low, high) = (window.low[axis], window.high[axis]);
    let mut seeds = vec![low, high];
    let unit = (BAND * epsilon).log2() as i64 - 5;
    for end in [&gap.left, &gap.right] {
        let Some(crossings) = shadow.cut(end, window, unit, job).await else { return false };
        seeds.extend(crossings.into_iter().map(|crossing| crossing.ordinate));
    }
    let abscissas = gap.left.to_f64() - 1e-15..=gap.right.to_f64() + 1e-15;
    for [x, y] in topology.vertices.iter().map(|vertex| vertex.position) {
        if abscissas.contains(&x) && (low..=high).contains(&y) {
            seeds.push(y);
        }
    }
    seeds.dedup();
    // The levels move from round to round, in case one of them meets the curve right above an event.
    let reach = BAND * epsilon * (1.0 - 1.0 / digits as f64);
    let precision = 2 * digits + 64;
    let fibre = topology.polynomial().fibre(&Ball::between(&gap.left, &gap.right), precision);
    let is_clear = |level: f64| fibre.enclose(&(&Dyadic::from_f64(level)).into(), precision).excludes_zero();
    seeds.into_iter().all(|seed| is_clear(seed - reach) && is_clear(seed + reach))
}
