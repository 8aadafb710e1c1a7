//! Puts strands together into polylines, and finds the points where they meet.

use std::collections::BTreeMap;

use super::drawn::Drawn;
use super::geometry::{MOST_VARIABLES, Region, Vector};
use crate::error::{Error, ErrorKind, Result};

const MOST_SEGMENTS: usize = 1_000_000;

/// What has been found of a curve in a box.
pub struct Sketch {
    pub region: Region,
    pub dimension: usize,
    pub epsilon: f64,
    pub strands: Vec<Vec<Vector>>,
    pub points: Vec<Vector>,
    pub unproved: Vec<Vector>,
    /// All of the above.
    pub drawn: Drawn,
    /// Ends of strands beyond which no arc could be proved.
    pub stalls: Vec<Vector>,
    junctions: Vec<Vector>,
}

impl Sketch {
    pub fn new(region: Region, dimension: usize, epsilon: f64) -> Self {
        let (strands, points, unproved, drawn, stalls, junctions) = Default::default();
        Self { region, dimension, epsilon, strands, points, unproved, drawn, stalls, junctions }
    }

    /// Returns the new strand's index.
    pub fn begin(&mut self, point: Vector) -> usize {
        self.drawn.add(point, point);
        self.strands.push(vec![point]);
        self.strands.len() - 1
    }

    pub fn tip(&self, strand: usize) -> Vector {
        self.strands[strand][self.strands[strand].len() - 1]
    }

    pub fn extend(&mut self, strand: usize, point: Vector) -> Result<()> {
        if self.drawn.len() >= MOST_SEGMENTS {
            return Err(Error::new(ErrorKind::Limit, "The curve needs over a million segments. Raise epsilon."));
        }
        self.drawn.add(self.tip(strand), point);
        self.strands[strand].push(point);
        Ok(())
    }

    pub fn add_point(&mut self, point: Vector) {
        self.drawn.add(point, point);
        self.points.push(point);
    }

    pub fn add_unproved(&mut self, point: Vector) {
        self.drawn.add(point, point);
        self.unproved.push(point);
    }

    /// Leaves polylines as long as they can be, which end on the box or in junctions, and returns the singular points.
    pub fn assemble(&mut self) -> Vec<Vector> {
        self.join();
        for radius in [1.0 / 1024.0, 0.8] {
            self.connect(radius * self.epsilon);
            self.join();
        }
        let specks = self.strands.extract_if(.., |strand| strand.iter().all(|&point| point == strand[0]));
        self.points.extend(specks.map(|speck| speck[0]));
        [&self.junctions[..], &self.points].concat()
    }

    /// Each end as twice its strand's index, plus one for the last point.
    fn end(&self, end: usize) -> Vector {
        if end % 2 == 1 { self.tip(end / 2) } else { self.strands[end / 2][0] }
    }

    /// Makes one strand of any two that alone end in a point that is no junction.
    fn join(&mut self) {
        let mut meetings = BTreeMap::<[u64; MOST_VARIABLES], Vec<usize>>::new();
        self.strands.iter_mut().filter(|strand| strand.len() == 1).for_each(|strand| strand.push(strand[0]));
        for end in 0..2 * self.strands.len() {
            meetings.entry(self.end(end).0.map(f64::to_bits)).or_default().push(end);
        }
        let mut partners = vec![None; 2 * self.strands.len()];
        for ends in meetings.values() {
            let is_real = |end: &usize| self.strands[end / 2].iter().any(|&point| point != self.end(*end));
            let real: Vec<_> = ends.iter().copied().filter(is_real).collect();
            if let [a, b] = real[..]
                && !self.junctions.contains(&self.end(a))
            {
                (partners[a], partners[b]) = (Some(b), Some(a));
            }
            // A strand that never left its point is needed only if nothing else is there.
            let kept = if real.is_empty() { vec![ends[0], ends[0] ^ 1] } else { real };
            ends.iter().filter(|end| !kept.contains(end)).for_each(|&end| partners[end] = Some(usize::MAX));
        }
        let mut rest = std::mem::take(&mut self.strands);
        let starts = (0..partners.len()).filter(|&end| partners[end].is_none());
        for start in starts.chain((0..partners.len()).filter(|&end| partners[end] != Some(usize::MAX))) {
            let (mut polyline, mut next) = (Vec::new(), Some(start));
            while let Some(end) = next.filter(|end| !rest[end / 2].is_empty()) {
                let mut strand = std::mem::take(&mut rest[end / 2]);
                if end % 2 == 1 {
                    strand.reverse();
                }
                polyline.extend(strand);
                next = partners[end ^ 1];
            }
            polyline.dedup();
            self.strands.extend(Some(polyline).filter(|polyline| !polyline.is_empty()));
        }
    }

    /// Groups the ends in natural clusters: balls of at most `radius` that would hold no more at three times the size.
    /// The strands of each are led to its centre, which is a junction unless they merely pass through.
    fn connect(&mut self, radius: f64) {
        let near_box = self.region.padded(self.epsilon / 64.0, self.dimension);
        let mut ends: Vec<_> = (0..2 * self.strands.len()).map(|end| (end, self.end(end))).collect();
        ends.retain(|end| near_box.holds(end.1));
        self.junctions.clear();
        while let Some(&(_, seed)) = ends.last() {
            let count = |reach: f64| ends.iter().filter(|end| end.1.distance(seed) <= reach).count();
            let mut reaches = (0..30).map(|halvings| radius / f64::from(1 << halvings));
            let reach = reaches.find(|&reach| count(reach) == count(3.0 * reach)).unwrap_or(0.0);
            let members: Vec<_> = ends.extract_if(.., |end| end.1.distance(seed) <= reach).collect();
            let center = seed
                + members.iter().fold(Vector::default(), |sum, end| sum + (end.1 - seed))
                    * (1.0 / members.len() as f64);
            let mut headings = Vec::new();
            for &(end, _) in &members {
                let strand = &mut self.strands[end / 2];
                let mut onwards =
                    (0..strand.len()).map(|k| strand[if end % 2 == 0 { k } else { strand.len() - 1 - k }]);
                if let Some(outside) = onwards.find(|point| point.distance(seed) > reach) {
                    headings.push(outside - center);
                    strand.insert(if end % 2 == 0 { 0 } else { strand.len() }, center);
                }
            }
            let is_singular = match headings[..] {
                [_, _, _, ..] => true,
                [a, b] if a.dot(b) > 0.0 => true,
                _ => members.iter().any(|end| self.stalls.contains(&end.1)),
            };
            if is_singular {
                self.stalls.push(center);
                self.junctions.push(center);
            }
        }
        self.strands.iter_mut().for_each(Vec::dedup);
    }
}
