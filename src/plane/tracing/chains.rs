//! Joins strokes end to end, so that the tiles leave no seams in a dash pattern, and cubics can be long.

use std::collections::BTreeMap;

use crate::plane::polyline::{Point, distance};

/// In pixels. A link adds half of this to the error.
const REACH: f64 = 1.1;

/// The ends of the strokes that are not in a chain yet, by the square that they lie in.
struct Loose {
    strokes: Vec<Vec<Point>>,
    ends: BTreeMap<[i64; 2], Vec<usize>>,
}

fn square(point: Point) -> [i64; 2] {
    point.map(|c| (c / REACH).floor() as i64)
}

pub fn joined(strokes: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    let mut ends = BTreeMap::<_, Vec<usize>>::new();
    for (index, stroke) in strokes.iter().enumerate() {
        for end in [stroke[0], stroke[stroke.len() - 1]] {
            ends.entry(square(end)).or_default().push(index);
        }
    }
    let (mut loose, mut chains) = (Loose { strokes, ends }, Vec::new());
    for index in 0..loose.strokes.len() {
        let mut chain = std::mem::take(&mut loose.strokes[index]);
        for _ in 0..2 {
            chain.reverse();
            while let Some(next) = chain.last().and_then(|&end| loose.take_from(end)) {
                chain.extend(next);
            }
        }
        chains.extend((!chain.is_empty()).then_some(chain));
    }
    chains
}

impl Loose {
    /// The stroke with the nearest end, turned so that it starts there.
    fn take_from(&mut self, point: Point) -> Option<Vec<Point>> {
        let [x, y] = square(point);
        let squares = (-1..=1).flat_map(|dx| (-1..=1).map(move |dy| [x + dx, y + dy]));
        let near = squares.filter_map(|square| self.ends.get(&square)).flatten();
        let gaps = near.flat_map(|&index| {
            let stroke = &self.strokes[index];
            let ends = [(stroke.first(), false), (stroke.last(), true)];
            ends.into_iter().filter_map(move |(end, is_last)| Some((distance(point, *end?), index, is_last)))
        });
        let (_, index, is_last) = gaps.filter(|gap| gap.0 <= REACH).min_by(|a, b| a.0.total_cmp(&b.0))?;
        let mut stroke = std::mem::take(&mut self.strokes[index]);
        if is_last {
            stroke.reverse();
        }
        Some(stroke)
    }
}
