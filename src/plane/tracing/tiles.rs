//! A view in fine pixels, of which only the tiles that the set may meet are drawn.

use std::ops::Range;

use super::too_fine;
use crate::algebra::Axis;
use crate::error::Result;
use crate::job::Job;
use crate::plane::ladder::Ladder;
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};
use crate::plane::{Canvas, Curve, Picture, View, raster};

/// In fine pixels. With its margins a tile is a power of two.
pub const SIDE: i64 = 1008;
/// What is drawn beyond a tile, so that an isolated point on its edge is seen to be one.
pub const MARGIN: i64 = 8;
/// Along a side of the view, of tiles and of the rough picture's pixels.
const MOST_ACROSS: i64 = 1024;
/// The fine grid overhangs each side of the view by one such part of a pixel. So plain numbers miss its lines, where
/// proofs are dearest, and what lies on the view's edge is inside. What lies just beyond may show there too.
const OVERHANGS: [[i64; 2]; 2] = [[41, 29], [61, 97]];

/// The fine pixels from one corner up to, and not including, the other.
#[derive(Clone, Copy)]
pub struct Rectangle {
    pub from: [i64; 2],
    pub to: [i64; 2],
}

impl Rectangle {
    pub fn range(&self, axis: usize) -> Range<i64> {
        self.from[axis]..self.to[axis]
    }

    pub fn with_margin(&self) -> Self {
        Self { from: self.from.map(|c| c - MARGIN), to: self.to.map(|c| c + MARGIN) }
    }

    pub fn size(&self) -> [i64; 2] {
        [0, 1].map(|axis| self.to[axis] - self.from[axis])
    }

    /// Squares of that side, by rows, which are cut off at the far edges.
    fn divided(self, side: i64) -> impl Iterator<Item = Self> {
        let starts = move |axis| self.range(axis).step_by(side as usize);
        let corners = starts(1).flat_map(move |y| starts(0).map(move |x| [x, y]));
        corners.map(move |from| Self { from, to: [0, 1].map(|axis| (from[axis] + side).min(self.to[axis])) })
    }
}

/// What is known of a tile that is not blank, before it is drawn.
#[derive(Clone, Copy, PartialEq)]
pub enum Outlook {
    /// All of it lies in a region.
    Inside,
    Met,
    /// Even the rough picture has undecided pixels there.
    Doubtful,
    /// They fill much of it, and outnumber the painted ones.
    Hopeless,
}

pub struct Tiles<'a> {
    curve: &'a Curve,
    job: &'a Job,
    view: &'a View,
    /// The fine pixels along a pixel of the view.
    scale: i64,
    /// Likewise, of the rough picture. It divides [`SIDE`].
    rough_scale: i64,
    rough_width: i64,
    rough: Picture,
}

impl<'a> Tiles<'a> {
    /// Draws the rough picture.
    pub async fn new(curve: &'a Curve, view: &'a View, least_scale: f64, job: &'a Job) -> Result<Self> {
        let longest = view.size()[0].max(view.size()[1]);
        if least_scale.ceil() * longest as f64 > (MOST_ACROSS * SIDE) as f64 {
            return Err(too_fine());
        }
        let scale = least_scale.ceil() as i64;
        let is_rough_enough = |side: &i64| SIDE % side == 0 && longest * scale <= MOST_ACROSS * side;
        let rough_scale = (scale.min(SIDE)..=SIDE).find(is_rough_enough).unwrap_or(SIDE);
        let size = view.size().map(|side| (side * scale + rough_scale - 1) / rough_scale);
        let covered = Rectangle { from: [0, 0], to: size.map(|side| side * rough_scale) };
        let rough_view = part(view, scale, covered, size)?;
        let mut rough = sketch(curve, &rough_view, job).await?;
        // A few undecided pixels only add a few tiles.
        if rough.undecided > rough.pixels.len() / 100 {
            rough = picture(curve, &rough_view, job).await?;
        }
        Ok(Self { curve, job, view, scale, rough_scale, rough_width: size[0], rough })
    }

    pub fn scale(&self) -> f64 {
        self.scale as f64
    }

    pub fn has_region(&self) -> bool {
        self.rough.outline.as_ref().is_some_and(|outline| outline.is_shaded)
    }

    /// By rows.
    pub async fn outlooks(&self) -> Result<Vec<(Rectangle, Outlook)>> {
        let whole = Rectangle { from: [0, 0], to: self.view.size().map(|side| side * self.scale) };
        let mut outlooks = Vec::new();
        for tile in whole.divided(SIDE) {
            let states = || tile.divided(self.rough_scale).map(|pixel| self.state(pixel));
            let [painted, undecided] = [PAINTED, UNDECIDED].map(|kind| states().filter(|&state| state == kind).count());
            if undecided > painted && 4 * undecided > states().count() {
                outlooks.push((tile, Outlook::Hopeless));
            } else if undecided > 0 {
                outlooks.push((tile, Outlook::Doubtful));
            } else if self.has_region() && states().all(|state| state == PAINTED) && self.is_inside(tile).await? {
                outlooks.push((tile, Outlook::Inside));
            } else if painted > 0 {
                outlooks.push((tile, Outlook::Met));
            }
        }
        Ok(outlooks)
    }

    /// Those of the rough picture that are not blank.
    pub fn rough_pixels(&self, tile: Rectangle) -> impl Iterator<Item = Rectangle> {
        tile.divided(self.rough_scale).filter(|&pixel| self.state(pixel) != 0)
    }

    fn state(&self, pixel: Rectangle) -> u8 {
        let [column, row] = pixel.from.map(|c| c / self.rough_scale);
        self.rough.pixels[(row * self.rough_width + column) as usize]
    }

    /// A painted pixel may have gaps. But intervals shade a pixel only if the condition holds all over it.
    async fn is_inside(&self, tile: Rectangle) -> Result<bool> {
        // Any further part is a curve, which may run through the region.
        let Ok(parts @ [_]) = self.curve.parts() else { return Ok(false) };
        let (view, canvas) = (part(self.view, self.scale, tile, [1, 1])?, Canvas::new([1, 1], true));
        self.job.pause().await;
        Ladder::start(parts, &view, &canvas, self.job).await;
        Ok(canvas.finish().outline.is_some_and(|outline| outline.is_shaded))
    }

    /// With its margin, by the first rung alone.
    pub async fn sketch(&self, tile: Rectangle) -> Result<Picture> {
        sketch(self.curve, &self.with_margin(tile)?, self.job).await
    }

    /// With its margin.
    pub async fn draw(&self, tile: Rectangle) -> Result<Picture> {
        picture(self.curve, &self.with_margin(tile)?, self.job).await
    }

    fn with_margin(&self, tile: Rectangle) -> Result<View> {
        part(self.view, self.scale, tile.with_margin(), tile.with_margin().size())
    }
}

/// A rectangle of fine pixels as a view of that size.
fn part(view: &View, scale: i64, Rectangle { from, to }: Rectangle, size: [i64; 2]) -> Result<View> {
    let line = |axis: Axis, index: i64| {
        let ruler = view.scale(axis);
        let (count, pixel) = (ruler.count * scale, &(&ruler.line(1) - &ruler.line(0)) / &scale.into());
        let [before, after] = OVERHANGS[axis as usize].map(|parts| &pixel / &parts.into());
        let step = &pixel + &(&(&before + &after) / &count.into());
        &(&ruler.line(0) - &before) + &(&step * &index.into())
    };
    let bounds = [line(Axis::X, from[0]), line(Axis::X, to[0]), line(Axis::Y, to[1]), line(Axis::Y, from[1])];
    View::new(&bounds, size[0] as usize, size[1] as usize)
}

async fn sketch(curve: &Curve, view: &View, job: &Job) -> Result<Picture> {
    let Ok(parts) = curve.parts() else { return picture(curve, view, job).await };
    let canvas = Canvas::new(view.size(), true);
    Ladder::start(parts, view, &canvas, job).await;
    Ok(canvas.finish())
}

async fn picture(curve: &Curve, view: &View, job: &Job) -> Result<Picture> {
    let canvas = Canvas::new(view.size(), true);
    raster(curve, view, &canvas, job).await?;
    Ok(canvas.finish())
}
