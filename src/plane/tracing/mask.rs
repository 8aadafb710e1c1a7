//! A set of pixels as runs along rows, and its border.

use std::ops::Range;

use super::tiles::Rectangle;
use crate::plane::polyline::Point;

type Corner = [i32; 2];

#[derive(Default)]
pub struct Mask {
    /// The columns at which each row's runs start and end, in turn.
    rows: Vec<Vec<i32>>,
    runs: usize,
}

impl Mask {
    pub fn runs(&self) -> usize {
        self.runs
    }

    /// The runs of a row must come from left to right.
    pub fn add(&mut self, row: i64, columns: Range<i64>) {
        self.rows.resize(self.rows.len().max(row as usize + 1), Vec::new());
        let (ends, [start, end]) = (&mut self.rows[row as usize], [columns.start as i32, columns.end as i32]);
        match ends.last_mut() {
            Some(last) if *last == start => *last = end,
            _ => {
                ends.extend([start, end]);
                self.runs += 1;
            }
        }
    }

    pub fn add_rectangle(&mut self, rectangle: Rectangle) {
        rectangle.range(1).for_each(|row| self.add(row, rectangle.range(0)));
    }

    /// Closed polylines along the edges of pixels, which enclose the mask by the even-odd rule.
    pub fn borders(&self) -> Vec<Vec<Point>> {
        // Each corner ends one level edge and one upright edge, and its neighbour in a sorted list is the other end.
        let corners = self.corners();
        let mut by_columns = Vec::from_iter(0..corners.len());
        by_columns.sort_unstable_by_key(|&index| corners[index]);
        let mut upright = vec![0; corners.len()];
        for &[upper, lower] in by_columns.as_chunks().0 {
            (upright[upper], upright[lower]) = (lower, upper);
        }
        let (mut is_passed, mut borders) = (vec![false; corners.len()], Vec::new());
        for start in 0..corners.len() {
            let (mut border, mut at) = (Vec::new(), start);
            while !is_passed[at] {
                let level = at ^ 1;
                (is_passed[at], is_passed[level]) = (true, true);
                border.extend([corners[at], corners[level]]);
                at = upright[level];
            }
            if !border.is_empty() {
                borders.push(border.iter().chain([&corners[start]]).map(|corner| corner.map(f64::from)).collect());
            }
        }
        borders
    }

    /// Where a run starts or ends in just one of two rows that follow each other, by rows.
    fn corners(&self) -> Vec<Corner> {
        let ends = |row: usize| self.rows.get(row).map_or(&[][..], Vec::as_slice);
        let mut corners = Vec::new();
        for row in 0..=self.rows.len() {
            let mut both = [ends(row.wrapping_sub(1)), ends(row)].concat();
            both.sort_unstable();
            let single = both.chunk_by(|a, b| a == b).filter(|equal| equal.len() == 1);
            corners.extend(single.map(|column| [column[0], row as i32]));
        }
        corners
    }
}
