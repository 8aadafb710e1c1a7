//! What the inspector lays over a curve: its rational pieces, and the first terms of its series at a point.

use glam::DVec3;

use super::content::Item;
use crate::error::{ErrorKind, Result};
use crate::export::colour::{AXIS_GREY, PAPER, colour_of_part};
use crate::export::png::{Brush, PlaneImage};
use crate::export::{Bounds, Window};
use crate::input::parse_number;
use crate::job::Job;
use crate::plane::polyline::Point;
use crate::plane::spline::{Piece, Settings, spline};
use crate::plane::truncation::{Monomial, TruncatedBranch};
use crate::plane::{Curve, View};
use crate::report::{self, Selection, Term};
use crate::scene::document::{Overlays, Pieces, Series};

/// As many as the inspector asks for.
const SERIES_TERMS: usize = 6;
const CHORDS: u32 = 96;
// In CSS pixels.
const PIECE_WIDTH: f64 = 2.5;
const JOINT_REACH: f64 = 3.6;
const JOINT_RIM: f64 = 1.3;
const SERIES_WIDTH: f64 = 2.0;
const SERIES_DASHES: [f64; 2] = [5.0, 7.0];

/// The curve is worth having without them, so a fault only gives a note. A sine, say, has neither.
pub async fn add(
    plot: &mut PlaneImage<'_>,
    Overlays { pieces, series_at }: &Overlays,
    (item, curve): (&Item<'_>, &Curve),
    view: &View,
    notes: &mut Vec<String>,
    job: &Job,
) {
    let mut report = |what: &str, outcome: Result<()>| {
        let fault = outcome.err().filter(|error| error.kind() != ErrorKind::Unsupported);
        notes.extend(fault.map(|error| item.remark(&format!("Its {what} are left out. {error}"))));
    };
    if let Some(pieces) = pieces {
        report("pieces", add_pieces(plot, pieces, curve, view, job).await);
    }
    if let Some(series) = item.line.series.as_ref().filter(|series| series.x.is_none() || series.x == *series_at) {
        report("series", add_series(plot, series, curve, view, job).await);
    }
}

/// By de Casteljau's method, in homogeneous coordinates.
fn point_of(Piece { points, weights, .. }: &Piece, t: f64) -> Point {
    let mut row = Vec::from_iter(points.iter().zip(weights).map(|(&[x, y], &weight)| DVec3::new(x, y, 1.0) * weight));
    while row.len() > 1 {
        row = row.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect();
    }
    (row[0].truncate() / row[0].z).into()
}

async fn add_pieces(plot: &mut PlaneImage<'_>, asked: &Pieces, curve: &Curve, view: &View, job: &Job) -> Result<()> {
    let epsilon = parse_number(&asked.epsilon, "epsilon")?.to_f64();
    let settings = Settings { epsilon, degrees: asked.degrees, continuity: asked.continuity };
    let (pieces, window) = (spline(curve, &view.bounds(), settings, job).await?.pieces, Window::new(view));
    for (index, piece) in pieces.iter().enumerate() {
        let path = (0..=CHORDS).map(|step| window.place(point_of(piece, f64::from(step) / f64::from(CHORDS))));
        plot.image
            .stroke([Vec::from_iter(path)], Brush::solid(colour_of_part(1 + index % 2), PIECE_WIDTH * plot.density));
    }
    for joint in pieces.iter().flat_map(|piece| [0.0, 1.0].map(|t| window.place(point_of(piece, t)))) {
        for (reach, colour) in [(JOINT_REACH, AXIS_GREY), (JOINT_REACH - JOINT_RIM, PAPER)] {
            let [from, to] = [-reach, reach].map(|offset| joint.map(|c| c + offset * plot.density));
            plot.image.fill(Bounds { from, to }, colour, 1.0);
        }
    }
    Ok(())
}

async fn add_series(plot: &mut PlaneImage<'_>, series: &Series, curve: &Curve, view: &View, job: &Job) -> Result<()> {
    let window = Window::resolved(view)?;
    let (selection, index) = match &series.x {
        Some(x) => (Selection::Above(parse_number(x, "x")?), series.point),
        None => (Selection::Singular(series.point), 0),
    };
    let found = report::branches(curve, selection, SERIES_TERMS, None, job).await?;
    let Some(germ) = found.points.get(index) else { return Ok(()) };
    let ([left, right, bottom, top], size) = (window.bounds, window.size);
    let (center, scale) =
        (window.place([germ.place.x, germ.place.y]), [size[0] / (right - left), size[1] / (bottom - top)]);
    let monomial = |term: &Term| Monomial { coefficient: term.coefficient, exponent: term.exponent as i32 };
    for (index, branch) in germ.branches.iter().enumerate() {
        let (x, y) =
            (branch.x.iter().map(monomial).collect(), branch.y.iter().take(series.terms).map(monomial).collect());
        let dashes = Some(SERIES_DASHES.map(|length| length * plot.density));
        let brush = Brush { dashes, ..Brush::solid(colour_of_part(index + 1), SERIES_WIDTH * plot.density) };
        plot.image.stroke(TruncatedBranch { x, y, center, scale, size }.halves(), brush);
    }
    Ok(())
}
