//! Thin intervals about the abscissas at which something happens in either shadow.
//!
//! Those abscissas are not told apart, which would take exact comparisons of large algebraic numbers. A gap is made so
//! thin that each connected piece of a shadow above it stays in a narrow band. Any such piece reaches a side of the gap,
//! or holds a critical point, or leaves the window, so it suffices to find clear levels about all of those.

use super::shadow::{View, side};
use crate::algebra::RealRoot;
use crate::arith::{Ball, Dyadic};
use crate::job::Job;
use crate::space::geometry::Region;

/// Half the height of a band, in epsilons.
const BAND: f64 = 1.0 / 128.0;

/// The gaps that meet `window`, rising. Its two ends lie in gaps too.
pub async fn gaps(
    views: &[View],
    events: &mut [RealRoot],
    window: &Region,
    epsilon: f64,
    job: &Job,
) -> Vec<[Dyadic; 2]> {
    let (axis, first_digits) = (views[0].shadow.axes[0], 24 - epsilon.log2() as i64);
    let (ends, [low, high]) = (side(window, axis), side(&window.padded(epsilon / 2.0, 3), axis));
    let mut near = ends.each_ref().map(RealRoot::of).to_vec();
    for event in events {
        let is_near = |event: &RealRoot| *event.high() >= low && *event.low() <= high;
        if is_near(event) {
            event.refine(-first_digits, job).await;
            near.extend(is_near(event).then(|| event.clone()));
        }
    }
    let (mut pending, mut gaps) = (vec![(near, first_digits)], Vec::new());
    while let Some((events, digits)) = pending.pop() {
        for (gap, events) in merged(events, digits, job).await {
            if gap[1] < ends[0] || gap[0] > ends[1] {
                continue;
            }
            if is_thin(&views[0], &gap, window, epsilon, digits, job).await
                && is_thin(&views[1], &gap, window, epsilon, digits, job).await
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
async fn merged(mut events: Vec<RealRoot>, digits: i64, job: &Job) -> Vec<([Dyadic; 2], Vec<RealRoot>)> {
    for event in &mut events {
        event.refine(-digits, job).await;
    }
    let mut groups: Vec<([Dyadic; 2], Vec<RealRoot>)> = Vec::new();
    while let Some(lowest) = (0..events.len()).min_by_key(|&index| events[index].low()) {
        let event = events.swap_remove(lowest);
        let [low, high] = event.bracket(digits);
        match groups.last_mut().filter(|group| group.0[1] >= low) {
            Some((gap, members)) => {
                gap[1] = high.max(gap[1].clone());
                members.push(event);
            }
            None => groups.push(([low, high], vec![event])),
        }
    }
    groups
}

async fn is_thin(view: &View, gap: &[Dyadic; 2], window: &Region, epsilon: f64, digits: i64, job: &Job) -> bool {
    let (axis, topology) = (view.shadow.axes[1], &view.topology);
    let (low, high) = (window.low[axis], window.high[axis]);
    let mut seeds = vec![low, high];
    for end in gap {
        let Some(arcs) = view.cut(end, window, (BAND * epsilon).log2() as i64 - 5, job).await else { return false };
        seeds.extend(arcs.into_iter().map(|arc| arc.1));
    }
    let [left, right] = gap.each_ref().map(Dyadic::to_f64);
    let inside = topology.vertices.iter().filter(|vertex| (left - 1e-15..=right + 1e-15).contains(&vertex.position[0]));
    seeds.extend(inside.map(|vertex| vertex.position[1]).filter(|y| (low..=high).contains(y)));
    seeds.dedup();
    // The levels move from round to round, in case one of them meets the curve right above an event.
    let (reach, precision) = (BAND * epsilon * (1.0 - 1.0 / digits as f64), 2 * digits + 64);
    let fibre = topology.polynomial().fibre(&Ball::between(&gap[0], &gap[1]), precision);
    let is_clear = |level: f64| fibre.enclose(&(&Dyadic::from_f64(level)).into(), precision).excludes_zero();
    seeds.into_iter().all(|seed| is_clear(seed - reach) && is_clear(seed + reach))
}
