//! Any line of the plane as Bézier paths within a tolerance, from its proved raster.
//!
//! The view is drawn in [`tiles`], with pixels that are a fraction of the tolerance. The raster's outline proves nothing,
//! so [`checked`] keeps only what lies on painted pixels, and finds the pixels that it misses. Those, regions and
//! undecided pixels become the borders of a [`mask`]. Strokes are joined into [`chains`], and all is fitted by [`bezier`].
//!
//! The work grows with the length of the curve over the tolerance, and both the tiles and the detail are limited.

mod bezier;
mod chains;
mod checked;
mod mask;
#[cfg(test)]
mod tests;
mod tiles;

pub use self::bezier::{BezierPath, Segment};
use self::checked::{Findings, Sheet};
use self::mask::Mask;
use self::tiles::{Outlook, Tiles};
use super::polyline::{Point, distance, simplified_within};
use super::{Curve, View};
use crate::error::{Error, ErrorKind, Result};
use crate::job::{Job, Stage};

/// The tolerance, in fine pixels. A stroke takes 2.7 of them for the raster and [`FIT`] for its cubics. The border of a
/// mask takes 1.5 for the raster, [`STAIRS`] and [`FIT`].
/// The overhang of the grid takes 0.04. That leaves over 7.5% for the rounding of what is written.
const FINENESS: f64 = 4.6;
const FIT: f64 = 1.5;
const STAIRS: f64 = 1.2;
/// Of tiles that are drawn, and of the vertices and runs of pixels that are kept.
const MOST_TILES: usize = 12_000;
const MOST_DETAIL: usize = 3_000_000;
/// After so many tiles have kept more than a few undecided pixels, the others get only a sketch. After four times as
/// many, the doubtful ones are not drawn.
const PATIENCE: usize = 3;
const FEW_DOUBTS: usize = 16;

/// In the view's pixels, with y downwards. Areas are closed paths, to be filled by the even-odd rule.
#[derive(Default)]
pub struct Tracing {
    pub strokes: Vec<BezierPath>,
    /// Borders of regions that do not belong to them.
    pub dashes: Vec<BezierPath>,
    /// Isolated points, and pieces that are smaller than the tolerance.
    pub dots: Vec<Point>,
    pub region: Vec<BezierPath>,
    /// Where a curve is too dense to be followed: it comes within the tolerance of every point of this area.
    pub dense: Vec<BezierPath>,
    /// The area about which nothing is claimed.
    pub undecided: Vec<BezierPath>,
}

/// Within `tolerance` pixels of the set in the view, both ways, but for what is undecided.
pub async fn trace(curve: &Curve, view: &View, tolerance: f64, job: &Job) -> Result<Tracing> {
    let tiles = Tiles::new(curve, view, FINENESS / tolerance, job).await?;
    let outlooks = tiles.outlooks().await?;
    if outlooks.iter().filter(|(_, outlook)| *outlook != Outlook::Inside).count() > MOST_TILES {
        return Err(too_fine());
    }
    let (mut found, mut failures) = (Findings::default(), 0);
    for (index, &(tile, outlook)) in outlooks.iter().enumerate() {
        job.progress(Stage::Approximating, index, outlooks.len()).await;
        let is_given_up = outlook == Outlook::Hopeless || outlook == Outlook::Doubtful && failures >= 4 * PATIENCE;
        if outlook == Outlook::Inside {
            found.region.add_rectangle(tile);
        } else if is_given_up {
            tiles.rough_pixels(tile).for_each(|pixel| found.undecided.add_rectangle(pixel));
        } else {
            let mut sheet = Sheet::new(tiles.sketch(tile).await?, tile, tiles.has_region());
            if sheet.doubts() > 0 && failures < PATIENCE {
                sheet = Sheet::new(tiles.draw(tile).await?, tile, tiles.has_region());
            }
            failures += usize::from(sheet.doubts() > FEW_DOUBTS);
            found.add(sheet);
        }
        if found.detail() > MOST_DETAIL {
            return Err(too_fine());
        }
    }
    let scale = tiles.scale();
    let borders = |mask: Mask| mask.borders().iter().map(|border| simplified_within(border, STAIRS)).collect();
    Ok(Tracing {
        strokes: fitted(chains::joined(found.strokes), scale, job).await,
        dashes: fitted(chains::joined(found.dashes), scale, job).await,
        dots: distinct(found.dots).into_iter().map(|dot| dot.map(|c| c / scale)).collect(),
        region: fitted(borders(found.region), scale, job).await,
        dense: fitted(borders(found.dense), scale, job).await,
        undecided: fitted(borders(found.undecided), scale, job).await,
    })
}

fn too_fine() -> Error {
    let message = "This line has too much detail for a vector picture of that size and tolerance. \
        Allow a larger tolerance, or export a PNG.";
    Error::new(ErrorKind::Limit, message)
}

/// From fine pixels to the view's.
async fn fitted(polylines: Vec<Vec<Point>>, scale: f64, job: &Job) -> Vec<BezierPath> {
    let mut paths = Vec::new();
    for polyline in polylines {
        paths.push(bezier::fit(&polyline, FIT, job).await.map(|point| point.map(|c| c / scale)));
    }
    paths
}

/// A dot on the edge of a tile is found on both sides.
fn distinct(mut dots: Vec<Point>) -> Vec<Point> {
    dots.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mut kept: Vec<Point> = Vec::new();
    for dot in dots {
        let mut near = kept.iter().rev().take_while(|other| dot[0] - other[0] < 1.0);
        if near.all(|&other| distance(dot, other) >= 1.0) {
            kept.push(dot);
        }
    }
    kept
}
