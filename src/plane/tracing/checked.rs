//! The outline of a tile, checked against its pixels.
//!
//! A stroke is sampled every half pixel, and kept where one of the four pixels nearest to the sample is painted. Then the
//! set is within 1.5 √2 + 1/4 of every point of it, and all that lies in those four pixels is as near to the stroke.

use super::mask::Mask;
use super::tiles::{MARGIN, Rectangle};
use crate::plane::Picture;
use crate::plane::polyline::{Point, distance, simplified};
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};

/// Added to the byte of a pixel that a stroke or a dot stands for.
const COVERED: u8 = 4;
const SAMPLE_SPACING: f64 = 0.5;
/// In pixels. Less than this in a tile is always stroked.
const SCRIBBLE: usize = 20_000;

/// What the tiles have shown so far, in fine pixels.
#[derive(Default)]
pub struct Findings {
    pub strokes: Vec<Vec<Point>>,
    pub dashes: Vec<Vec<Point>>,
    pub dots: Vec<Point>,
    pub region: Mask,
    pub dense: Mask,
    pub undecided: Mask,
    vertices: usize,
}

impl Findings {
    pub fn detail(&self) -> usize {
        self.vertices + self.region.runs() + self.dense.runs() + self.undecided.runs()
    }

    /// Tiles come by rows.
    pub fn add(&mut self, mut sheet: Sheet) {
        if sheet.has_region {
            sheet.collect(&mut self.region, |pixel| pixel & !COVERED == PAINTED);
        } else {
            sheet.collect(&mut self.dense, |pixel| pixel == PAINTED);
        }
        if sheet.has_doubt {
            sheet.collect(&mut self.undecided, |pixel| pixel == UNDECIDED);
        }
        self.vertices += sheet.strokes.iter().chain(&sheet.dashes).map(Vec::len).sum::<usize>();
        self.strokes.append(&mut sheet.strokes);
        self.dashes.append(&mut sheet.dashes);
        self.dots.append(&mut sheet.dots);
    }
}

/// The pixels of a tile and its margin, and the part of its outline that they bear out.
pub struct Sheet {
    tile: Rectangle,
    pixels: Vec<u8>,
    has_region: bool,
    has_doubt: bool,
    strokes: Vec<Vec<Point>>,
    dashes: Vec<Vec<Point>>,
    dots: Vec<Point>,
}

impl Sheet {
    /// `picture` has the margin.
    pub fn new(picture: Picture, tile: Rectangle, has_region: bool) -> Self {
        let outline = picture.outline.expect("the canvas was asked for one");
        let (has_region, has_doubt) = (has_region || outline.is_shaded, picture.undecided > 0);
        let (strokes, dashes, dots) = Default::default();
        let mut sheet = Self { tile, pixels: picture.pixels, has_region, has_doubt, strokes, dashes, dots };
        let corner = tile.with_margin().from;
        let placed = |point: &Point| [0, 1].map(|axis| point[axis] + corner[axis] as f64);
        let all_placed = |paths: &[Vec<Point>]| paths.iter().map(|path| path.iter().map(placed).collect()).collect();
        let is_scribble = sheet.is_scribble(&outline.strokes);
        sheet.dots = outline.dots.iter().map(placed).filter(|&dot| sheet.holds(dot) && sheet.cover(dot)).collect();
        if has_region || !is_scribble {
            sheet.strokes = sheet.borne_out(all_placed(&outline.strokes));
        }
        sheet.dashes = sheet.borne_out(all_placed(&outline.dashes));
        sheet
    }

    /// Whether long strokes fill an area whose border is much shorter than they are.
    fn is_scribble(&self, strokes: &[Vec<Point>]) -> bool {
        let chords = strokes.iter().flat_map(|stroke| stroke.windows(2));
        let length = chords.map(|chord| distance(chord[0], chord[1])).sum::<f64>() as usize;
        let edges = |offset: usize| self.pixels.iter().zip(&self.pixels[offset..]).filter(|(a, b)| a != b).count();
        length > SCRIBBLE && edges(1) + edges(self.tile.with_margin().size()[0] as usize) < length / 2
    }

    /// How many pixels are undecided, and not close to a stroke anyway.
    pub fn doubts(&self) -> usize {
        let rows = self.tile.range(1).filter(|_| self.has_doubt);
        rows.map(|row| self.row(row).iter().filter(|&&pixel| pixel == UNDECIDED).count()).sum()
    }

    fn row(&self, row: i64) -> &[u8] {
        &self.pixels[self.index([self.tile.from[0], row])..][..self.tile.size()[0] as usize]
    }

    /// A speck is kept only where it adds to the longer paths.
    fn borne_out(&mut self, paths: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
        let (specks, long): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| path.iter().all(|&point| distance(point, path[0]) < SAMPLE_SPACING));
        let mut kept = Vec::new();
        long.iter().for_each(|path| self.follow(path, &mut kept));
        for speck in specks {
            if self.is_new(speck[0]) {
                self.follow(&speck, &mut kept);
            }
        }
        kept
    }

    fn holds(&self, point: Point) -> bool {
        (0..2).all(|axis| (self.tile.from[axis] as f64..=self.tile.to[axis] as f64).contains(&point[axis]))
    }

    fn index(&self, [x, y]: [i64; 2]) -> usize {
        let ([left, top], width) = (self.tile.from, self.tile.size()[0] + 2 * MARGIN);
        ((y - top + MARGIN) * width + x - left + MARGIN) as usize
    }

    /// The four pixels nearest to a point of the tile.
    fn around(&self, point: Point) -> [usize; 4] {
        let [x, y] = point.map(|c| (c + 0.5) as i64);
        [[x - 1, y - 1], [x, y - 1], [x - 1, y], [x, y]].map(|pixel| self.index(pixel))
    }

    fn is_new(&self, point: Point) -> bool {
        self.holds(point) && self.around(point).iter().any(|&index| self.pixels[index] == PAINTED)
    }

    /// Lets `point` stand for the pixels around it, if one of them is painted.
    fn cover(&mut self, point: Point) -> bool {
        let around = self.around(point);
        let is_on_set = around.iter().any(|&index| self.pixels[index] & !COVERED == PAINTED);
        if is_on_set {
            around.into_iter().for_each(|index| self.pixels[index] |= COVERED);
        }
        is_on_set
    }

    /// Adds the parts of `path` that lie in the tile and on the set.
    fn follow(&mut self, path: &[Point], parts: &mut Vec<Vec<Point>>) {
        let mut part = Vec::new();
        let mut finish = |part: &mut Vec<Point>| {
            parts.extend((!part.is_empty()).then(|| simplified(part)));
            part.clear();
        };
        for chord in path.windows(2) {
            let steps = (distance(chord[0], chord[1]) / SAMPLE_SPACING) as usize + 1;
            let first = part.len();
            let mut has_restarted = false;
            for step in 0..=steps {
                let share = step as f64 / steps as f64;
                let sample = [0, 1].map(|axis| chord[0][axis] + share * (chord[1][axis] - chord[0][axis]));
                if !(self.holds(sample) && self.cover(sample)) {
                    finish(&mut part);
                    has_restarted = true;
                    continue;
                }
                // Of a chord, only the first and the last sample are needed.
                part.truncate(if has_restarted { 1 } else { first.max(1) });
                part.push(sample);
            }
        }
        finish(&mut part);
    }

    fn collect(&self, mask: &mut Mask, is_wanted: impl Fn(u8) -> bool) {
        for row in self.tile.range(1) {
            // Most of a row is all of one kind, which a count without branches finds quickly.
            for (chunk, start) in self.row(row).chunks(64).zip((self.tile.from[0]..).step_by(64)) {
                match chunk.iter().map(|&pixel| u8::from(is_wanted(pixel))).fold(0u8, u8::wrapping_add) {
                    0 => {}
                    64 => mask.add(row, start..start + 64),
                    _ => (chunk.iter().zip(start..))
                        .filter(|(pixel, _)| is_wanted(**pixel))
                        .for_each(|(_, column)| mask.add(row, column..column + 1)),
                }
            }
        }
    }
}
