//! The view of space for a scene that asks to be fitted when it is opened.

use super::content::Content;
use crate::engine::{self, Source};
use crate::input::reading::LineKind;
use crate::job::Job;
use crate::scene::check_ranges;
use crate::scene::document::{Fitting, SpaceView};
use crate::space::fit::Fit;
use crate::surface::Clip;

/// A box may be this much larger than is needed, to leave the sliders room.
const SLIDER_ROOM: f64 = 5.0;
/// For what has no size of its own.
const USUAL_RANGES: [[f64; 2]; 3] = [[-5.0, 5.0]; 3];

pub async fn fitted(given: &SpaceView, content: &Content<'_>, job: &Job) -> SpaceView {
    let mut space = given.clone();
    let (blowups, others): (Vec<_>, Vec<_>) = content.items.iter().partition(|item| item.kind == LineKind::Blowup);
    let sources = Vec::from_iter(others.iter().map(|item| item.source.clone()));
    match (given.fit, given.ranges()) {
        (Some(Fitting::Height), Some(ranges @ [x, y, _])) => {
            let z = engine::fit_height(&sources, [x, y], job).await;
            space.set_box(if check_ranges(&[z]).is_ok() { [x, y, z] } else { ranges });
        }
        (Some(Fitting::Now | Fitting::Height), _) if blowups.is_empty() => {
            suit(&mut space, &sources, content, job).await
        }
        (Some(Fitting::Now | Fitting::Height), _) => {
            let fit = with_room(engine::fit(&sources, job).await, &sources, content, job).await;
            let mut radius = (!sources.is_empty()).then_some(fit.radius);
            for blowup in blowups {
                let reach = blowup.source.solid(None, 1.0, job).await.ok().map(|solid| solid.reach);
                radius = radius.into_iter().chain(reach).reduce(f64::max);
            }
            space.set_ball(radius.unwrap_or(fit.radius));
        }
        _ => {}
    }
    space
}

/// A ball is kept for as long as it suits.
async fn suit(space: &mut SpaceView, sources: &[Source], content: &Content<'_>, job: &Job) {
    let fit = engine::fit(sources, job).await;
    let is_plain_ball = space.clip == Clip::Ball && space.bounds.is_none();
    if is_plain_ball && fit.radii.is_some_and(|[least, most]| (least..=most).contains(&space.radius)) {
        return;
    }
    let takes_ball = fit.prefers_ball || !content.takes_bounds();
    let roomy = with_room(fit, sources, content, job).await;
    if takes_ball {
        return space.set_ball(roomy.radius);
    }
    // A ball that turns into a box gets its numbers, and stands up.
    if space.clip == Clip::Ball {
        let is_upright = space.rotation[6].abs() < 1e-3 && space.rotation[7] > -1e-3;
        space.rotation = if is_upright { space.rotation } else { SpaceView::default().rotation };
        space.axes = true;
    }
    space.set_box(ranges_of(&roomy));
}

fn ranges_of(fit: &Fit) -> [[f64; 2]; 3] {
    if check_ranges(&fit.bounds).is_ok() { fit.bounds } else { USUAL_RANGES }
}

/// What is bounded also gets room for the upper ends of its sliders.
async fn with_room(fit: Fit, sources: &[Source], content: &Content<'_>, job: &Job) -> Fit {
    let at_most = |source: &Source| {
        let parameters = source.parameters.keys().map(|name| (name.clone(), content.sliders[name].max.clone()));
        Source { parameters: parameters.collect(), ..source.clone() }
    };
    let moved = Vec::from_iter(sources.iter().filter(|source| !source.parameters.is_empty()).map(at_most));
    if !fit.is_bounded || moved.is_empty() {
        return fit;
    }
    let roomy = engine::fit(&[sources, &moved].concat(), job).await;
    let size = |fit: &Fit| ranges_of(fit).into_iter().map(|[low, high]| high - low).fold(0.0, f64::max);
    if roomy.is_bounded && size(&roomy) <= SLIDER_ROOM * size(&fit) { roomy } else { fit }
}
