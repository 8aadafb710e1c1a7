//! Puts strands together into polylines, and finds the points where they meet.

use std::collections::BTreeMap;

use super::geometry::{MOST_VARIABLES, Region, Vector};
use super::segment_index::SegmentIndex;
use crate::error::{Error, ErrorKind, Result};

const MOST_SEGMENTS: usize = 1_000_000;

/// One end of a strand, numbered as twice the strand's index, plus one for its last point.
#[derive(Clone, Copy, PartialEq)]
struct End(usize);

impl End {
    /// Those of that many strands.
    fn all(strands: usize) -> impl Iterator<Item = Self> {
        (0..2 * strands).map(Self)
    }

    fn index(self) -> usize {
        self.0
    }

    fn strand(self) -> usize {
        self.0 / 2
    }

    fn is_last(self) -> bool {
        self.0 % 2 == 1
    }

    fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// What becomes of an end when strands are joined.
#[derive(Clone, Copy, PartialEq)]
enum Link {
    /// A polyline ends here.
    Loose,
    To(End),
    /// Its strand is left out.
    Dropped,
}

/// A drawing in the making: what has been found of a curve in a box, in the frame's units.
pub struct Draft {
    pub region: Region,
    pub dimension: usize,
    pub epsilon: f64,
    /// Polylines, in the pieces in which they were found.
    pub strands: Vec<Vec<Vector>>,
    pub points: Vec<Vector>,
    pub unproved: Vec<Vector>,
    /// All of the above.
    pub drawn: SegmentIndex,
    /// Ends of strands beyond which no arc could be proved.
    pub stalls: Vec<Vector>,
    junctions: Vec<Vector>,
}

impl Draft {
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

    fn position(&self, end: End) -> Vector {
        if end.is_last() { self.tip(end.strand()) } else { self.strands[end.strand()][0] }
    }

    /// Makes one strand of any two that alone end in a point that is no junction.
    fn join(&mut self) {
        self.strands.iter_mut().filter(|strand| strand.len() == 1).for_each(|strand| strand.push(strand[0]));
        let links = self.links();
        let mut unused = std::mem::take(&mut self.strands);
        let count = unused.len();
        // Open polylines start at their loose ends. What is left after those is closed.
        let loose = End::all(count).filter(|end| links[end.index()] == Link::Loose);
        let kept = End::all(count).filter(|end| links[end.index()] != Link::Dropped);
        for start in loose.chain(kept) {
            let mut polyline = Vec::new();
            let mut next = Link::To(start);
            while let Link::To(end) = next
                && !unused[end.strand()].is_empty()
            {
                let mut strand = std::mem::take(&mut unused[end.strand()]);
                if end.is_last() {
                    strand.reverse();
                }
                polyline.extend(strand);
                next = links[end.opposite().index()];
            }
            polyline.dedup();
            if !polyline.is_empty() {
                self.strands.push(polyline);
            }
        }
    }

    /// For each end, by its index.
    fn links(&self) -> Vec<Link> {
        let mut ends_at = BTreeMap::<[u64; MOST_VARIABLES], Vec<End>>::new();
        for end in End::all(self.strands.len()) {
            ends_at.entry(self.position(end).0.map(f64::to_bits)).or_default().push(end);
        }
        let leads_away = |end: &End| self.strands[end.strand()].iter().any(|&point| point != self.position(*end));
        let mut links = vec![Link::Loose; 2 * self.strands.len()];
        for ends in ends_at.values() {
            let leading_away: Vec<_> = ends.iter().copied().filter(leads_away).collect();
            if let [a, b] = leading_away[..]
                && !self.junctions.contains(&self.position(a))
            {
                links[a.index()] = Link::To(b);
                links[b.index()] = Link::To(a);
            }
            // A strand that never left its point is needed only if nothing else is there.
            let kept = if leading_away.is_empty() { vec![ends[0], ends[0].opposite()] } else { leading_away };
            for end in ends.iter().filter(|end| !kept.contains(end)) {
                links[end.index()] = Link::Dropped;
            }
        }
        links
    }

    /// Groups the ends in natural clusters: balls of at most `radius` that would hold no more at three times the size.
    /// The strands of each are led to its centre, which is a junction unless they merely pass through.
    fn connect(&mut self, radius: f64) {
        let near_box = self.region.padded(self.epsilon / 64.0, self.dimension);
        let mut ends: Vec<_> = End::all(self.strands.len()).map(|end| (end, self.position(end))).collect();
        ends.retain(|&(_, point)| near_box.holds(point));
        self.junctions.clear();
        while let Some(&(_, seed)) = ends.last() {
            let count = |reach: f64| ends.iter().filter(|(_, point)| point.distance(seed) <= reach).count();
            let mut reaches = (0..30).map(|halvings| radius / f64::from(1 << halvings));
            let reach = reaches.find(|&reach| count(reach) == count(3.0 * reach)).unwrap_or(0.0);
            let members: Vec<_> = ends.extract_if(.., |(_, point)| point.distance(seed) <= reach).collect();
            let total_offset = members.iter().fold(Vector::default(), |sum, &(_, point)| sum + (point - seed));
            let center = seed + total_offset * (1.0 / members.len() as f64);
            let mut headings = Vec::new();
            for &(end, _) in &members {
                let strand = &mut self.strands[end.strand()];
                let mut onwards =
                    (0..strand.len()).map(|k| strand[if end.is_last() { strand.len() - 1 - k } else { k }]);
                if let Some(outside) = onwards.find(|point| point.distance(seed) > reach) {
                    headings.push(outside - center);
                    strand.insert(if end.is_last() { strand.len() } else { 0 }, center);
                }
            }
            let is_singular = match headings[..] {
                [_, _, _, ..] => true,
                [a, b] if a.dot(b) > 0.0 => true,
                _ => members.iter().any(|(_, point)| self.stalls.contains(point)),
            };
            if is_singular {
                self.stalls.push(center);
                self.junctions.push(center);
            }
        }
        self.strands.iter_mut().for_each(Vec::dedup);
    }
}
