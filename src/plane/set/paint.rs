//! The exact raster of a set.
//!
//! Within a column of pixels an arc is monotone between its samples: on the grid lines, at its turns and at its ends.
//! So it covers the rows between the least and the greatest, and it is known whether those are reached. A face meets a
//! pixel if one of its arcs passes through the inside, or else it holds the middle of the pixel's left edge.
//!
//! Positions are in pixels, and are whole numbers only for what lies exactly on a grid line.

use std::ops::Range;

use super::{Cells, Set};
use crate::algebra::{Axis, Isolation, SquareFree};
use crate::arith::Rational;
use crate::error::Result;
use crate::job::{Job, Stage};
use crate::plane::polyline::{OUTSIDE, Point, visible_parts};
use crate::plane::raster::canvas::touching;
use crate::plane::raster::outline::Outline;
use crate::plane::topology::End;
use crate::plane::{Canvas, View};

/// An estimate this near to a grid line, in pixels, does not tell the side.
const DOUBT: f64 = 1.0 / 48.0;

struct Painter<'a> {
    cells: &'a Cells,
    view: &'a View,
    canvas: &'a Canvas,
    job: &'a Job,
}

/// The least and the greatest ordinate of an arc in a column, each with whether it is reached.
#[derive(Clone, Copy)]
struct Extent([(f64, bool); 2]);

impl Extent {
    const EMPTY: Self = Self([(f64::MAX, false), (f64::MIN, false)]);

    fn include(&mut self, y: f64, is_reached: bool) {
        for (end, is_beyond) in [y < self.0[0].0, y > self.0[1].0].into_iter().enumerate() {
            if is_beyond || y == self.0[end].0 && is_reached {
                self.0[end] = (y, is_reached);
            }
        }
    }

    fn rows_entered(&self) -> Range<i64> {
        self.0[0].0.floor() as i64..self.0[1].0.ceil() as i64
    }

    fn rows_met(&self) -> Range<i64> {
        let ([(low, has_low), (high, has_high)], entered) = (self.0, self.rows_entered());
        let start = if has_low || low == high { touching(low).start } else { entered.start };
        start..if has_high || low == high { touching(high).end } else { entered.end }
    }
}

pub async fn paint(set: &Set, view: &View, canvas: &Canvas, job: &Job) -> Result<()> {
    canvas.begin(set.is_exact());
    let everything = canvas.doubt([0, 0], view.size());
    Painter { cells: set.cells(job).await?, view, canvas, job }.paint().await?;
    canvas.settle(everything);
    Ok(())
}

impl Painter<'_> {
    async fn paint(&self) -> Result<()> {
        let (Self { cells, view, job, .. }, topology) = (self, &self.cells.topology);
        let ([across, down], [width, height]) =
            (Axis::BOTH.map(|axis| view.scale(axis)), view.size().map(|side| side as f64));
        let mut events = Vec::new();
        for event in 0..topology.event_count() {
            events.push(across.place(&mut topology.abscissa(event), job).await);
        }
        let (mut vertices, mut outline) = (Vec::new(), Outline { is_shaded: cells.has_region(), ..Outline::default() });
        for (index, (vertex, cell)) in topology.vertices.iter().zip(&cells.vertices).enumerate() {
            let x = events[vertex.event];
            let matters = (0.0..=width).contains(&x)
                && (cell.is_held || vertex.arcs.iter().any(|&arc| cells.arcs[arc].matters()));
            let y = if matters {
                down.place(&mut topology.point(index, job).await?.coordinates[1], job).await
            } else {
                -OUTSIDE
            };
            vertices.push([x, y]);
            if cell.is_held {
                self.canvas.fill([x, y].map(touching));
            }
            outline.dots.extend((cell.is_isolated() && (0.0..=height).contains(&y)).then_some([x, y]));
        }
        let mut samples = self.sample_columns(&events).await;
        for (arc, turn) in &cells.turns {
            let [mut x, mut y] = turn.coordinates.clone();
            samples[*arc].push([across.place(&mut x, job).await, down.place(&mut y, job).await]);
        }
        for ((arc, cell), mut samples) in
            topology.arcs.iter().zip(&cells.arcs).zip(samples).filter(|entry| entry.0.1.matters())
        {
            job.pause().await;
            let ends = [0, 1].map(|side| match arc.ends[side] {
                End::Vertex(vertex) => vertices[vertex],
                End::Down(event) => [events[event], height + OUTSIDE],
                End::Up(event) => [events[event], -OUTSIDE],
                End::Sideways => [[-OUTSIDE, width + OUTSIDE][side], 0.0],
            });
            self.paint_arc(ends, &samples, arc.vertical.is_some(), cell.is_held, cell.borders_held_face());
            if self.canvas.wants_outline() && !cell.is_inner() {
                samples.sort_by(|a, b| a[0].total_cmp(&b[0]));
                let mut path = [&ends[..1], &samples, &ends[1..]].concat();
                path.retain(|point| (0.0..=width).contains(&point[0]));
                if cell.is_held { &mut outline.strokes } else { &mut outline.dashes }
                    .extend(visible_parts(&path, height));
            }
        }
        self.canvas.set_outline(outline);
        Ok(())
    }

    fn paint_arc(&self, ends: [Point; 2], samples: &[Point], is_vertical: bool, is_held: bool, has_held_side: bool) {
        let entered = ends[0][0].floor() as i64..ends[1][0].ceil() as i64;
        let met = if is_vertical { touching(ends[0][0]) } else { entered.clone() };
        let columns = met.start.max(0)..met.end.min(self.view.size()[0]);
        let mut extents = vec![Extent::EMPTY; columns.clone().count()];
        for (&[x, y], is_reached) in
            ends.iter().map(|end| (end, false)).chain(samples.iter().map(|sample| (sample, true)))
        {
            for column in touching(x).filter(|column| columns.contains(column)) {
                extents[(column - columns.start) as usize].include(y, is_reached);
            }
        }
        for (column, extent) in columns.zip(extents) {
            if is_held {
                self.canvas.fill([column..column + 1, extent.rows_met()]);
            } else if has_held_side && entered.contains(&column) {
                self.canvas.fill([column..column + 1, extent.rows_entered()]);
            }
        }
    }

    /// Gives each arc's points on the grid lines, and fills the faces.
    async fn sample_columns(&self, events: &[f64]) -> Vec<Vec<Point>> {
        let (topology, across) = (&self.cells.topology, self.view.scale(Axis::X));
        let (mut samples, mut runs) = (vec![Vec::new(); topology.arcs.len()], Vec::new());
        for line in 0..=across.count {
            self.job.progress(Stage::Subdividing, line as usize, across.count as usize).await;
            let strip = events.partition_point(|&event| event < line as f64);
            let crossings = if events.get(strip) == Some(&(line as f64)) {
                let (left, step) = (across.line(line), &across.line(line + 1) - &across.line(line));
                let inside = (2..).map(|parts: i64| &left + &(&step / &parts.into()));
                let (x, other) = inside
                    .filter_map(|x| topology.strip_at(&x).map(|strip| (x, strip)))
                    .next()
                    .expect("events are few");
                runs.extend(self.held_rows(other, &self.cut(&x, other).await).map(|rows| (line, rows)));
                self.cut_at_event(&across.line(line), strip).await
            } else {
                let crossings = self.cut(&across.line(line), strip).await;
                runs.extend(self.held_rows(strip, &crossings).map(|rows| (line, rows)));
                crossings
            };
            crossings.into_iter().for_each(|(arc, y)| samples[arc].push([line as f64, y]));
        }
        self.canvas.fill_columns(runs);
        samples
    }

    /// The rows of each face of the set on a vertical.
    fn held_rows(&self, strip: usize, crossings: &[(usize, f64)]) -> impl Iterator<Item = Range<i64>> {
        let stack = &self.cells.topology.strips[strip];
        let row = move |rank: usize| {
            let crossing = crossings.iter().find(|crossing| Some(&crossing.0) == stack.get(rank));
            crossing.map(|crossing| crossing.1.round() as i64)
        };
        (0..=stack.len())
            .filter(move |&gap| self.cells.faces[strip][gap])
            .map(move |gap| row(gap).unwrap_or(0)..row(gap.wrapping_sub(1)).unwrap_or(i64::MAX))
    }

    /// The arcs of a strip that matter, with their positions on a vertical.
    async fn cut(&self, x: &Rational, strip: usize) -> Vec<(usize, f64)> {
        let (Self { cells, job, .. }, down) = (self, self.view.scale(Axis::Y));
        let (stack, matters) = (&cells.topology.strips[strip], |&arc: &usize| cells.arcs[arc].matters());
        let (Some(first), Some(last)) = (stack.iter().position(matters), stack.iter().rposition(matters)) else {
            return Vec::new();
        };
        let on_vertical = SquareFree::known(cells.topology.polynomial().restricted(Axis::X, x)).expect("it has a root");
        let window = down.window(-3, down.count + 3);
        let estimates =
            Isolation::estimates(&on_vertical, stack.len(), first..last + 1, &window, down.fine_unit(), job).await;
        let (mut crossings, mut roots) = (Vec::new(), Vec::new());
        for (rank, estimate) in (first..).zip(estimates).filter(|entry| matters(&stack[entry.0])) {
            let mut y = down.position(&(&estimate).into()).clamp(-OUTSIDE, down.count as f64 + OUTSIDE);
            if (y - y.round()).abs() < DOUBT {
                if roots.is_empty() {
                    roots = Isolation::all(&on_vertical, None, job).await;
                }
                y = down.place(&mut roots[rank], job).await;
            }
            crossings.push((stack[rank], y));
        }
        crossings
    }

    /// The same for the arcs that pass an event. They keep their order, and the other roots there are its vertices.
    async fn cut_at_event(&self, x: &Rational, event: usize) -> Vec<(usize, f64)> {
        let (topology, mut crossings) = (&self.cells.topology, Vec::new());
        let Some(on_vertical) = SquareFree::part_of(&topology.polynomial().restricted(Axis::X, x), self.job).await
        else {
            return crossings;
        };
        let mut roots = Isolation::all(&on_vertical, None, self.job).await;
        for [low, high] in topology.vertices.iter().filter(|vertex| vertex.event == event).map(|vertex| &vertex.rows) {
            roots.retain(|root| root.compare(&low.into()).is_lt() || root.compare(&high.into()).is_gt());
        }
        let passing = topology.strips[event].iter().filter(|arc| topology.strips[event + 1].contains(arc));
        for (&arc, mut root) in passing.zip(roots) {
            crossings.push((arc, self.view.scale(Axis::Y).place(&mut root, self.job).await));
        }
        crossings
    }
}
