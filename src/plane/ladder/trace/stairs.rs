//! The quick way along a monotone span whose stops all lie well inside pixels.
//!
//! Between two stops in one column or one row, such a span meets just the pixels from the one to the other.

use crate::arith::interval::{Interval, Real};
use crate::plane::Canvas;
use crate::plane::ladder::ruler::Place;
use crate::plane::polyline::Point;

/// Of halvings. A span that needs more runs through a pixel's corner, or nearly so.
const DEEPEST: usize = 30;

pub struct Step<R> {
    parameter: R,
    position: Point,
    pixel: [i64; 2],
}

impl<R: Real> Step<R> {
    /// `None` unless the point is within one pixel, and off its rim.
    #[inline]
    pub fn new(parameter: R, [x, y]: &[Place; 2]) -> Option<Self> {
        let within = |place: &Place| {
            let index = place.low.value.floor();
            (index < place.low.value && place.high.value < index + 1.0).then_some(index as i64)
        };
        Some(Self { parameter, position: [x.middle(), y.middle()], pixel: [within(x)?, within(y)?] })
    }
}

/// Paints and strokes the span from `current` to `last`, as far as `step_at` gives steps, and gives the parameter up to
/// which that is done if it is not the end. No chord is longer than `longest`.
pub fn climb<R: Real>(
    mut current: Step<R>,
    last: Step<R>,
    longest: f64,
    size: [i64; 2],
    canvas: &Canvas,
    mut step_at: impl FnMut(R) -> Option<Step<R>>,
) -> Result<(), R> {
    let mut ahead = vec![last];
    while let Some(next) = ahead.last() {
        let range =
            |axis: usize| current.pixel[axis].min(next.pixel[axis])..current.pixel[axis].max(next.pixel[axis]) + 1;
        let extent = |axis: usize| (next.position[axis] - current.position[axis]).abs();
        let (columns, rows) = (range(0), range(1));
        let is_outside = columns.end <= 0 || rows.end <= 0 || columns.start >= size[0] || rows.start >= size[1];
        let is_straight = current.pixel[0] == next.pixel[0] || current.pixel[1] == next.pixel[1];
        if is_outside || is_straight && extent(0).max(extent(1)) <= longest {
            if !is_outside {
                canvas.fill([columns, rows]);
                canvas.stroke([current.position, next.position]);
            }
            current = ahead.pop().expect("it was just looked at");
            continue;
        }
        let (low, high) = (&current.parameter, &next.parameter);
        let middle = Some(Interval::closed(low.clone(), high.clone()).middle());
        match middle.filter(|middle| low < middle && middle < high && ahead.len() < DEEPEST).and_then(&mut step_at) {
            Some(step) => ahead.push(step),
            None => return Err(current.parameter),
        }
    }
    Ok(())
}
