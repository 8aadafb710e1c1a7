//! The marked points of a picture: holes and ends, and the kinds that are asked for.

use serde::Deserialize;

use super::Style;
use super::colour::{BLACK, Colour, DOUBT, PAPER};
use super::figure::{Graphic, Pen, Window};
use super::ink::DOT_RADIUS;
use crate::algebra::Axis;
use crate::error::{ErrorKind, Result};
use crate::job::Job;
use crate::plane::polyline::{Point, distance};
use crate::plane::tracing::BezierPath;
use crate::plane::{Curve, View};
use crate::report::{self, Place};

/// Only so many curves are intersected with each other, as on the page.
const MOST_INTERSECTED: usize = 12;
const DIAMOND_REACH: f64 = 8.0;

/// A kind of point that a picture can mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FigureMarker"))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Marker {
    /// Singular points, and the junctions of a set.
    Singular,
    /// Where two curves meet.
    Intersections,
    /// Smooth points with a horizontal or vertical tangent.
    Extremes,
    /// Points on the axes.
    Intercepts,
}

#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Landmark,
    Diamond,
    Hole(Colour),
    /// It covers a hole at the same place, which another line has.
    End(Colour),
    /// Of any kind, where the point is neither proved nor ruled out.
    Doubtful,
}

/// The marks in a view.
pub struct Marks {
    window: Window,
    points: Vec<(Symbol, Point)>,
    is_incomplete: bool,
    /// On what is missing or doubtful.
    pub notes: Vec<String>,
}

impl Marks {
    pub async fn find(curves: &[(&Curve, Style)], view: &View, markers: &[Marker], job: &Job) -> Result<Self> {
        let window = Window::new(view);
        let mut marks = Self { window, points: Vec::new(), is_incomplete: false, notes: Vec::new() };
        if !Axis::BOTH.into_iter().all(|axis| Window::resolves(view, axis, window.size[axis as usize])) {
            marks.notes.extend((!markers.is_empty()).then(|| "No points are marked in a view beyond doubles.".into()));
            return Ok(marks);
        }
        for (index, (curve, style)) in curves.iter().enumerate() {
            marks.add_landmarks(curve, view, markers, job).await?;
            let is_intersected = markers.contains(&Marker::Intersections) && index < MOST_INTERSECTED;
            for (other, _) in curves[..index].iter().filter(|_| is_intersected) {
                let found = marks.noted(report::intersections([other, curve], Some(view), None, job).await)?;
                marks.is_incomplete |= found.as_ref().is_some_and(|found| found.coverage.incomplete == Some(true));
                marks.add(Symbol::Landmark, found.iter().flat_map(|found| &found.points).map(|point| &point.place));
            }
            marks.add_features(curve, style, view, markers.contains(&Marker::Singular), job).await?;
        }
        if markers.contains(&Marker::Intersections) && curves.len() > MOST_INTERSECTED {
            marks.notes.push(format!("Intersections are marked among the first {MOST_INTERSECTED} lines only."));
        }
        if marks.is_incomplete {
            marks.notes.push("The search for points was cut short, so some may not be marked.".into());
        }
        if marks.points.iter().any(|mark| mark.0 == Symbol::Doubtful) {
            marks.notes.push("Points with an amber ring could be neither proved nor ruled out.".into());
        }
        marks
            .points
            .sort_by_key(|mark| matches!(mark.0, Symbol::Hole(_)) as u8 + 2 * matches!(mark.0, Symbol::End(_)) as u8);
        Ok(marks)
    }

    async fn add_landmarks(&mut self, curve: &Curve, view: &View, markers: &[Marker], job: &Job) -> Result<()> {
        let wanted = [Marker::Extremes, Marker::Intercepts].map(|kind| markers.contains(&kind));
        if wanted.contains(&true)
            && let Some(found) = self.noted(report::landmarks(curve, Some(view), None, job).await)?
        {
            self.is_incomplete |= found.coverage.incomplete == Some(true);
            self.add(Symbol::Landmark, found.extremes.iter().filter(|_| wanted[0]));
            self.add(Symbol::Landmark, found.intercepts.iter().filter(|_| wanted[1]));
        }
        Ok(())
    }

    async fn add_features(
        &mut self,
        curve: &Curve,
        style: &Style,
        view: &View,
        singular: bool,
        job: &Job,
    ) -> Result<()> {
        if singular
            && curve.is_polynomial()
            && let Some(analysis) = self.noted(report::analysis(curve, None, job).await)?
        {
            let shown =
                analysis.singular_points.iter().filter(|point| !style.hidden_components.contains(&point.component));
            self.add(Symbol::Diamond, shown.map(|point| &point.place));
        }
        if let Some(features) = self.noted(report::features(curve, Some(view), None, job).await)? {
            self.is_incomplete |= features.coverage.incomplete == Some(true);
            self.add(Symbol::Diamond, features.junctions.iter().filter(|_| singular).map(|junction| &junction.place));
            self.add(Symbol::Hole(style.colour), &features.holes);
            self.add(Symbol::End(style.colour), &features.ends);
        }
        Ok(())
    }

    /// A picture is still worth having without some marks. A line need not have that kind at all, as a region has no
    /// extreme points, but one that is over a limit gets a note.
    fn noted<T>(&mut self, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
            Err(error) if error.kind() == ErrorKind::Limit => {
                self.is_incomplete = true;
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    fn add<'a>(&mut self, symbol: Symbol, places: impl IntoIterator<Item = &'a Place>) {
        for place in places {
            let symbol = if place.doubtful == Some(true) { Symbol::Doubtful } else { symbol };
            let position = self.window.place([place.x, place.y]);
            let is_known = self.points.iter().any(|known| known.0 == symbol && distance(known.1, position) < 1e-6);
            self.points.extend((self.window.holds(position) && !is_known).then_some((symbol, position)));
        }
    }

    /// From back to front.
    pub fn shapes(&self) -> impl Iterator<Item = Graphic> {
        self.points.iter().map(|&(symbol, center)| match symbol {
            Symbol::Landmark => {
                Graphic::Disc { center, radius: DOT_RADIUS, fill: BLACK, rim: Some(Pen::solid(PAPER, 1.0)) }
            }
            Symbol::Hole(colour) => ring(center, PAPER, colour),
            Symbol::End(colour) => ring(center, colour, colour),
            Symbol::Doubtful => ring(center, PAPER, DOUBT),
            Symbol::Diamond => diamond(center),
        })
    }
}

/// The mark of a singular point.
pub fn diamond([x, y]: Point) -> Graphic {
    let steps = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [1.0, 0.0]];
    let corners = steps.map(|[dx, dy]| [x + dx * DIAMOND_REACH, y + dy * DIAMOND_REACH]);
    Graphic::Stroke(vec![BezierPath::through(&corners)], Pen::solid(BLACK, 1.2))
}

fn ring(center: Point, fill: Colour, rim: Colour) -> Graphic {
    Graphic::Disc { center, radius: DOT_RADIUS + 0.2, fill, rim: Some(Pen::solid(rim, 1.6)) }
}
