//! One line of the plane as shapes: by its certified spline where algebra draws it, and otherwise from its raster.

use super::Style;
use super::colour::DOUBT;
use super::figure::{Graphic, Pen, Window};
use super::legend::Sample;
use crate::error::{ErrorKind, Result};
use crate::job::Job;
use crate::plane::polyline::Point;
use crate::plane::spline::{Settings, Spline, numbered_spline, spline};
use crate::plane::tracing::{BezierPath, Segment, Tracing, trace};
use crate::plane::{Curve, View};

pub const DOT_RADIUS: f64 = 3.5;
pub const SHADE_OPACITY: f64 = 0.25;
/// A spline is as near as the finer axis needs in both directions, which is wasteful if their scales differ by more.
const MOST_STRETCH: f64 = 1000.0;
/// A wide rim makes a tiny undecided area visible.
pub const DOUBT_PEN: Pen = Pen { colour: DOUBT, width: 5.0, is_dashed: false };

/// What all lines of a figure are drawn for.
pub struct Target<'a> {
    pub view: &'a View,
    pub window: Window,
    /// In pixels.
    pub tolerance: f64,
}

impl Target<'_> {
    /// In the plane's units, the shorter side first.
    fn pixel(&self) -> [f64; 2] {
        let (bounds, size) = (self.view.bounds(), self.window.size);
        let [across, up] = [0, 1].map(|axis| (&bounds[2 * axis + 1] - &bounds[2 * axis]).to_f64() / size[axis]);
        [across.min(up), across.max(up)]
    }

    /// Each way can do what the other cannot: splines take any tolerance, and rasters any formula.
    pub async fn tracing(&self, curve: &Curve, style: &Style, job: &Job) -> Result<Tracing> {
        let (bounds, [shorter, longer]) = (self.view.bounds(), self.pixel());
        // A tenth of the tolerance is kept for the rounding of what is written.
        let settings = Settings { epsilon: 0.9 * self.tolerance * shorter, degrees: [3, 0], continuity: 1 };
        if !(style.hidden_arcs.is_empty() && style.hidden_components.is_empty()) {
            // Hidden parts are numbered as in the analysis.
            let whole = numbered_spline(curve, &bounds, settings, job).await?;
            return Ok(self.placed(without_hidden(whole, style)));
        }
        let by_spline = async || spline(curve, &bounds, settings, job).await.map(|spline| self.placed(spline));
        let by_raster = async || trace(curve, self.view, self.tolerance, job).await;
        if curve.is_borderless() {
            let Tracing { region, undecided, .. } = by_raster().await?;
            return Ok(Tracing { region, undecided, ..Tracing::default() });
        }
        if curve.is_drawn_by_algebra() && longer <= MOST_STRETCH * shorter {
            return match by_spline().await {
                Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit) => by_raster().await,
                outcome => outcome,
            };
        }
        match by_raster().await {
            Err(error)
                if error.kind() == ErrorKind::Limit && curve.shape(job).await.is_ok_and(|shape| shape.is_exact()) =>
            {
                by_spline().await.map_err(|_| error)
            }
            outcome => outcome,
        }
    }

    /// The pieces as cubics in pixels, joined where one starts at the end of the last.
    fn placed(&self, spline: Spline) -> Tracing {
        let mut strokes: Vec<BezierPath> = Vec::new();
        for piece in &spline.pieces {
            let mut points: Vec<_> = piece.points.iter().map(|&point| self.window.place(point)).collect();
            while points.len() < 4 {
                points = elevated(&points);
            }
            let (start, cubic) = (points[0], Segment::Cubic([points[1], points[2], points[3]]));
            match strokes.last_mut() {
                Some(stroke) if stroke.end() == start => stroke.segments.push(cubic),
                _ => strokes.push(BezierPath { start, segments: vec![cubic] }),
            }
        }
        let dots = spline.points.iter().map(|&point| self.window.place(point)).collect();
        Tracing { strokes, dots, ..Tracing::default() }
    }
}

fn without_hidden(mut spline: Spline, Style { hidden_arcs, hidden_components, .. }: &Style) -> Spline {
    spline.pieces.retain(|piece| !hidden_arcs.contains(&piece.arc) && !hidden_components.contains(&piece.component));
    let mut components = spline.components_of_points.iter();
    spline.points.retain(|_| components.next().is_some_and(|component| !hidden_components.contains(component)));
    spline
}

/// The control points of the same Bézier curve, in one degree more.
fn elevated(points: &[Point]) -> Vec<Point> {
    let point = |k: usize| {
        let share = k as f64 / points.len() as f64;
        let (before, after) = (points[k.saturating_sub(1)], points[k.min(points.len() - 1)]);
        [0, 1].map(|axis| share * before[axis] + (1.0 - share) * after[axis])
    };
    (0..=points.len()).map(point).collect()
}

/// The shapes of all lines, by their depth.
#[derive(Default)]
pub struct Layers {
    pub regions: Vec<Graphic>,
    pub undecided: Vec<Graphic>,
    pub strokes: Vec<Graphic>,
    /// They lie over all marks, and are not cut off.
    pub points: Vec<Graphic>,
}

impl Layers {
    /// Gives the line's sample for the legend.
    pub fn add(&mut self, tracing: Tracing, style: &Style) -> Sample {
        let Tracing { strokes, dashes, dots, region, dense, undecided } = tracing;
        let (colour, radius) = (style.colour, style.line.dot_radius(DOT_RADIUS));
        let pen = style.line.pen(colour);
        let sample = match (region.is_empty(), strokes.is_empty() && !dots.is_empty()) {
            (false, _) => Sample::Area(colour),
            (true, true) => Sample::Dot(colour, radius),
            (true, false) => Sample::Stroke(pen),
        };
        let stroke = |paths: Vec<BezierPath>, pen| (!paths.is_empty()).then_some(Graphic::Stroke(paths, pen));
        let area = |borders: Vec<BezierPath>, colour, opacity| {
            (!borders.is_empty()).then_some(Graphic::Area { borders, colour, opacity })
        };
        self.regions.extend(area(region, colour, SHADE_OPACITY));
        self.undecided.extend(area(undecided.clone(), DOUBT, 1.0).into_iter().chain(stroke(undecided, DOUBT_PEN)));
        self.strokes.extend(area(dense.clone(), colour, 1.0));
        self.strokes.extend(stroke(dense, Pen { is_dashed: false, ..pen }).into_iter().chain(stroke(strokes, pen)));
        self.strokes.extend(stroke(dashes, Pen { is_dashed: true, ..pen }));
        let dot = |center| Graphic::Disc { center, radius, fill: colour, rim: None };
        self.strokes.extend(dots.into_iter().map(dot));
        sample
    }

    pub fn add_points(&mut self, points: &[Point], style: &Style) -> Sample {
        let (fill, radius) = (style.colour, style.line.point_radius());
        self.points.extend(points.iter().map(|&center| Graphic::Disc { center, radius, fill, rim: None }));
        Sample::Dot(fill, radius)
    }
}
