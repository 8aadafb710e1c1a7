//! Tells whether a point is near what has been drawn.

use super::geometry::{Region, Vector};

const FAN_OUT: usize = 8;
const LEVELS: usize = 6;

/// Segments and points, searchable by distance. Those that are added one after another should be close together.
#[derive(Default)]
pub struct SegmentIndex {
    segments: Vec<[Vector; 2]>,
    /// Boxes about runs of segments, about runs of those boxes, and so on.
    levels: [Vec<Region>; LEVELS],
}

impl SegmentIndex {
    pub fn len(&self) -> usize {
        self.segments.len()
    }

    pub fn add(&mut self, from: Vector, to: Vector) {
        let region = Region::spanned(from, to);
        let mut index = self.segments.len();
        self.segments.push([from, to]);
        for level in &mut self.levels {
            index /= FAN_OUT;
            match level.get_mut(index) {
                Some(known) => *known = known.hull(&region),
                None => level.push(region),
            }
        }
    }

    pub fn is_within(&self, distance: f64, point: Vector) -> bool {
        distance >= 0.0 && (0..self.levels[LEVELS - 1].len()).any(|index| self.search(LEVELS, index, distance, point))
    }

    /// Whether all of `region` is within `distance`.
    pub fn covers(&self, distance: f64, region: &Region) -> bool {
        self.is_within(distance - region.radii().length(), region.center())
    }

    fn search(&self, level: usize, index: usize, distance: f64, point: Vector) -> bool {
        if level == 0 {
            return self.segments.get(index).is_some_and(|&segment| point.distance_to_segment(segment) <= distance);
        }
        self.levels[level - 1].get(index).is_some_and(|region| region.nearest(point).distance(point) <= distance)
            && (0..FAN_OUT).any(|child| self.search(level - 1, FAN_OUT * index + child, distance, point))
    }
}
