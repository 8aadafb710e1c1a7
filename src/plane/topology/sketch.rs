//! Each arc on its own, as a polyline within a pixel of it.
//!
//! Verticals at most a pixel apart cut the arcs, and the rank of a root on one names its arc. Where an arc turns, more
//! verticals enclose the turn. So between two samples an arc is monotone and within one column, or stays within one
//! row, and the chord is good in both cases. Arcs that share a pixel are counted, not separated.

use super::{End, Topology};
use crate::algebra::{Axis, Point};
use crate::arith::{Ball, Dyadic};
use crate::error::Result;
use crate::job::{Job, Stage};
use crate::plane::View;
use crate::plane::polyline::{OUTSIDE, visible_parts};

/// The arcs and vertices of a topology, in pixel coordinates.
pub struct Sketch {
    /// For each arc, its visible parts in its own direction.
    pub arcs: Vec<Vec<Vec<[f64; 2]>>>,
    /// For each vertex, where it is if it is in the view.
    pub vertices: Vec<Option<[f64; 2]>>,
}

pub async fn sketch(topology: &Topology, view: &View, job: &Job) -> Result<Sketch> {
    let [across, down] = Axis::BOTH.map(|axis| view.scale(axis));
    let [width, height] = view.size().map(|side| side as f64);
    let clamp_x = |x: f64| x.clamp(-OUTSIDE, width + OUTSIDE);
    let clamp_y = |y: f64| y.clamp(-OUTSIDE, height + OUTSIDE);
    let columns = columns(topology, view, job).await?;

    let mut events = topology.events.borrow().clone();
    let mut abscissas = Vec::new();
    for event in &mut events {
        abscissas.push(clamp_x(across.estimate(event, job).await));
    }
    let mut positions = Vec::new();
    for (index, vertex) in topology.vertices.iter().enumerate() {
        let x = abscissas[vertex.event];
        let [bottom, top] = vertex.rows.each_ref().map(|level| clamp_y(down.position(&level.into())));
        let is_placed = bottom - top < 0.1 || x == clamp_x(f64::MIN) || x == clamp_x(f64::MAX);
        let y = if is_placed {
            top
        } else {
            down.estimate(&mut topology.point(index, job).await?.coordinates[1], job).await
        };
        positions.push([x, clamp_y(y)]);
    }

    let rows = down.window(-2, down.count + 2);
    let mut paths = vec![Vec::new(); topology.arcs.len()];
    for (index, column) in columns.iter().enumerate() {
        job.progress(Stage::Tracing, index, columns.len()).await;
        let x = across.position(&column.into());
        for (arc, y) in topology.cut(column, &rows, down.fine_unit() + 3, job).await.unwrap_or_default() {
            paths[arc].push([x, clamp_y(down.position(&(&y).into()))]);
        }
    }
    let place = |end: End| match end {
        End::Vertex(vertex) => Some(positions[vertex]),
        End::Down(event) => Some([abscissas[event], height + OUTSIDE]),
        End::Up(event) => Some([abscissas[event], -OUTSIDE]),
        End::Sideways => None,
    };
    let arcs = topology.arcs.iter().zip(paths).map(|(arc, path)| {
        // Beyond the last vertical the place of an end is only a guess, and is not needed.
        let [from, to] = arc.ends.map(|end| place(end).filter(|[x, _]| (-1.0..=width + 1.0).contains(x)));
        visible_parts(&from.into_iter().chain(path).chain(to).collect::<Vec<_>>(), height)
    });
    let is_in_view = |[x, y]: &[f64; 2]| (0.0..=width).contains(x) && (0.0..=height).contains(y);
    Ok(Sketch {
        arcs: arcs.collect(),
        vertices: positions.iter().map(|&point| Some(point).filter(is_in_view)).collect(),
    })
}

/// Short numbers less than a pixel apart that cover the view, and pairs about each turning point. In rising order.
async fn columns(topology: &Topology, view: &View, job: &Job) -> Result<Vec<Dyadic>> {
    let across = view.scale(Axis::X);
    let window = across.window(-1, across.count + 1);
    let unit = across.pixel_unit();
    let mut columns = Vec::new();
    let mut index = window[0].floor_in(unit);
    while index <= window[1].floor_in(unit) + 1 {
        columns.push(Dyadic::new(index.clone(), unit));
        index += 1;
    }
    let rows = view.scale(Axis::Y).window(-2, view.size()[1] + 2);
    for mut turn in topology.curve.turning_points(job).await? {
        let is_within = |axis, [low, high]: &[Dyadic; 2]| {
            turn.compare(axis, &low.into()).is_ge() && turn.compare(axis, &high.into()).is_le()
        };
        if is_within(Axis::X, &window) && is_within(Axis::Y, &rows) {
            columns.extend(about_turn(topology, &mut turn, view.scale(Axis::Y).fine_unit() + 4, job).await);
        }
    }
    columns.sort();
    columns.dedup();
    Ok(columns)
}

/// Two abscissas between which the arcs through `turn` stay within about 2^`unit` of it.
async fn about_turn(topology: &Topology, turn: &mut Point, unit: i64, job: &Job) -> [Dyadic; 2] {
    let mut extra = 8;
    loop {
        let digits = extra - unit.min(0);
        let ([_, y], precision) = turn.balls(digits, job).await;
        let x = &turn.coordinates[0];
        let sides = x.bracket(digits);
        // The levels move from round to round, in case another arc meets one of them right above the turn.
        let reach = &Dyadic::power_of_two(unit) + &Dyadic::new(i64::from(extra.ilog2()).into(), unit - 6);
        let center = Dyadic::new(y.center().floor_in(unit - 6), unit - 6);
        let is_clear = |level: Dyadic| {
            topology.curve.f.enclose(&[Ball::between(&sides[0], &sides[1]), (&level).into()], precision).excludes_zero()
        };
        if is_clear(&center - &reach) && is_clear(&center + &reach) {
            return sides;
        }
        extra *= 2;
    }
}
