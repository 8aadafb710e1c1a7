//! Smooth strokes through the points at which the curve crosses pixel edges.
//!
//! Every stroke stays within a fraction of a pixel of painted pixels, and every painted pixel has a stroke or a dot. How
//! strokes join inside one pixel is a matter of looks, and claims nothing about the curve.

use crate::algebra::Axis;
use crate::plane::polyline::{OUTSIDE, Point, distance, simplified};

/// Points of one pixel that are nearer than this are drawn as one.
const COINCIDENT: f64 = 1.0 / 16.0;

/// A point of the `source`-th component, in pixel coordinates.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Mark {
    pub source: usize,
    pub point: Point,
}

/// In pixel coordinates, with y downwards.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub strokes: Vec<Vec<Point>>,
    /// Borders of regions that do not belong to them.
    pub dashes: Vec<Vec<Point>>,
    /// Pieces of the curve that are about a pixel in size or less, isolated points among them.
    pub dots: Vec<Point>,
    /// Whether there is a region, so that the painted pixels are to be shaded.
    pub is_shaded: bool,
}

#[derive(Clone, Copy)]
pub enum Pen {
    Solid,
    Dashed,
}

/// What a picture's outline is made from.
#[derive(Default)]
pub(super) struct Tracks {
    /// For each [`Pen`].
    pub marks: [Vec<Mark>; 2],
    /// Of curves that were followed from point to point.
    paths: Vec<Vec<Point>>,
    /// Right across the view.
    pub lines: Vec<(Axis, f64)>,
    pub is_shaded: bool,
}

impl Tracks {
    /// Cuts it off a little outside the view, and joins it to the last if they meet.
    pub fn add_chord(&mut self, ends: [Point; 2], size: [i64; 2]) {
        let Some([from, to]) = clipped(ends, size) else { return };
        match self.paths.last_mut() {
            Some(path) if path[path.len() - 1] == from => path.push(to),
            Some(path) if path[path.len() - 1] == to => path.push(from),
            Some(path) if path.len() == 2 && path[0] == to => *path = vec![path[1], to, from],
            _ => self.paths.push(vec![from, to]),
        }
    }
}

fn clipped([from, to]: [Point; 2], size: [i64; 2]) -> Option<[Point; 2]> {
    let (mut first, mut last) = (0.0, 1.0);
    for axis in 0..2 {
        let way = to[axis] - from[axis];
        let (low, high) = (-OUTSIDE - from[axis], size[axis] as f64 + OUTSIDE - from[axis]);
        if way != 0.0 {
            (first, last) = ((low / way).min(high / way).max(first), (low / way).max(high / way).min(last));
        } else if low > 0.0 || high < 0.0 {
            return None;
        }
    }
    let at =
        |share: f64| if share == 1.0 { to } else { [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])) };
    (first <= last).then(|| [at(first), at(last)])
}

impl Outline {
    pub(super) fn trace(tracks: &Tracks, pixels: &[u8], size: [i64; 2]) -> Self {
        let ([solid, dashed], lines) = (&tracks.marks, &tracks.lines);
        let mut outline = Self { is_shaded: tracks.is_shaded, ..Self::default() };
        let marked = Graph::of(solid).paths();
        for path in marked.iter().chain(&tracks.paths) {
            if path.iter().all(|&point| distance(point, path[0]) < 1.5) && stands_alone(path, pixels, size) {
                if outline.dots.iter().rev().take(8).all(|&dot| distance(dot, path[0]) > 2.0) {
                    outline
                        .dots
                        .push([0, 1].map(|k| path.iter().map(|point| point[k]).sum::<f64>() / path.len() as f64));
                }
            } else {
                outline.strokes.push(simplified(path));
            }
        }
        for path in Graph::of(dashed).paths() {
            // A region that is smaller than a pixel has nothing else to show it.
            let is_speck = path.iter().all(|&point| distance(point, path[0]) < 1.5);
            match is_speck {
                true if stands_alone(&path, pixels, size) => outline.dots.push(path[0]),
                true => {}
                false => outline.dashes.push(simplified(&path)),
            }
        }
        let across = |&(axis, position): &(Axis, f64)| {
            [0, size[axis.other() as usize]].map(|end| axis.pair(position, end as f64))
        };
        outline.strokes.extend(lines.iter().map(|line| across(line).to_vec()));
        outline
    }
}

/// Whether a short path is ringed by empty pixels, and is not a longer arc that clips the border of the view.
fn stands_alone(path: &[Point], pixels: &[u8], size: [i64; 2]) -> bool {
    let [x, y] = path[0].map(|c| c as i64);
    let is_empty = |(x, y): (i64, i64)| {
        !(0..size[0]).contains(&x) || !(0..size[1]).contains(&y) || pixels[(y * size[0] + x) as usize] == 0
    };
    let on_border = |point: &Point| (0..2).any(|k| point[k] <= 0.0 || point[k] >= size[k] as f64);
    !path.iter().any(on_border)
        && (-3..=3).flat_map(|k| [(x + k, y - 3), (x + k, y + 3), (x - 3, y + k), (x + 3, y + k)]).all(is_empty)
}

struct Graph {
    points: Vec<Point>,
    neighbours: Vec<Vec<usize>>,
}

impl Graph {
    /// Joins the marks of each component within each pixel.
    fn of(marks: &[Mark]) -> Self {
        let mut in_pixels = Vec::with_capacity(2 * marks.len());
        for (index, Mark { source, point }) in marks.iter().enumerate() {
            let [columns, rows] = point.map(|c| c.ceil() as u64..=c.floor() as u64 + 1);
            for row in rows {
                in_pixels.extend(columns.clone().map(|column| ((*source as u64) << 32 | row << 16 | column, index)));
            }
        }
        in_pixels.sort_unstable();
        let pixels = || in_pixels.chunk_by(|a, b| a.0 == b.0);
        // Marks that nearly coincide become one vertex.
        let (mut points, mut vertices) = (Vec::<Point>::new(), vec![None; marks.len()]);
        for pixel in pixels() {
            for &(_, index) in pixel {
                let is_near = |&vertex: &usize| distance(points[vertex], marks[index].point) < COINCIDENT;
                let known =
                    vertices[index].or_else(|| pixel.iter().filter_map(|other| vertices[other.1]).find(is_near));
                vertices[index] = known.or_else(|| {
                    points.push(marks[index].point);
                    Some(points.len() - 1)
                });
            }
        }
        let (mut graph, mut distinct) = (Self { neighbours: vec![Vec::new(); points.len()], points }, Vec::new());
        for pixel in pixels() {
            distinct.clear();
            distinct.extend(pixel.iter().filter_map(|entry| vertices[entry.1]));
            distinct.sort_unstable();
            distinct.dedup();
            graph.join_within_pixel(&mut distinct);
        }
        graph
    }

    fn join(&mut self, a: usize, b: usize) {
        if !self.neighbours[a].contains(&b) {
            self.neighbours[a].push(b);
            self.neighbours[b].push(a);
        }
    }

    /// Several arcs in one pixel mostly run side by side. So points are paired like the rungs of a ladder, turned so
    /// that as few rungs as possible lie along one edge, and then as short as possible.
    fn join_within_pixel(&mut self, indices: &mut [usize]) {
        let count = indices.len();
        if count > 2 {
            let center = [0, 1].map(|k| indices.iter().map(|&i| self.points[i][k]).sum::<f64>() / count as f64);
            let angle = |&i: &usize| (self.points[i][1] - center[1]).atan2(self.points[i][0] - center[0]);
            indices.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
            let rung = |turn: usize, k: usize| {
                let [a, b] = [turn + k, turn + count - 1 - k].map(|place| self.points[indices[place % count]]);
                distance(a, b) + if a[0] == b[0] || a[1] == b[1] { 4.0 } else { 0.0 }
            };
            let cost = |&turn: &usize| (0..count / 2).map(|k| rung(turn, k)).sum::<f64>();
            let turn = (0..count).min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
            indices.rotate_left(turn);
            if count % 2 == 1 {
                self.join(indices[count / 2], indices[0]);
            }
        }
        (0..count / 2).for_each(|k| self.join(indices[k], indices[count - 1 - k]));
    }

    /// Covers all edges and lone points. Starting at loose ends keeps arcs in one piece.
    fn paths(mut self) -> Vec<Vec<Point>> {
        let lone = self.points.iter().zip(&self.neighbours).filter(|(_, neighbours)| neighbours.is_empty());
        let mut paths: Vec<_> = lone.map(|(&point, _)| vec![point, point]).collect();
        for only_ends in [true, false] {
            for start in 0..self.points.len() {
                while !self.neighbours[start].is_empty() && (!only_ends || self.neighbours[start].len() % 2 == 1) {
                    let (mut path, mut at) = (vec![self.points[start]], start);
                    while let Some(next) = self.neighbours[at].pop() {
                        self.neighbours[next].retain(|&back| back != at);
                        path.push(self.points[next]);
                        at = next;
                    }
                    paths.push(path);
                }
            }
        }
        paths
    }
}
