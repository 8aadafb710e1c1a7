//! Smooth strokes, dots and rectangles on an image.

use std::ops::Range;

use glam::DVec2;

use super::Image;
use crate::export::colour::Colour;
use crate::export::figure::{Bounds, Graphic, Pen};
use crate::plane::polyline::{Point, distance, distance_to_segment};

/// Short pieces keep the boxes that are searched close to a stroke.
pub const LONGEST_PIECE: f64 = 16.0;

/// Its lengths are in the image's pixels.
#[derive(Clone, Copy)]
pub struct Brush {
    pub colour: Colour,
    pub width: f64,
    /// The lengths of a dash and of a gap, without the round caps.
    pub dashes: Option<[f64; 2]>,
    pub opacity: f64,
}

impl Brush {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashes: None, opacity: 1.0 }
    }

    pub fn of(pen: Pen, density: f64) -> Self {
        let dashes = pen.dashes().map(|lengths| lengths.map(|length| length * density));
        Self { dashes, ..Self::solid(pen.colour, pen.width * density) }
    }
}

impl Image {
    pub fn dot(&mut self, center: Point, radius: f64, colour: Colour) {
        capsule([center; 2], radius, self.size).for_each(|(index, alpha)| self.tint_at(index, colour, alpha));
    }

    pub fn fill(&mut self, Bounds { from, to }: Bounds, colour: Colour, opacity: f64) {
        let [columns, rows] = [0, 1].map(|k| from[k].round() as usize..(to[k].round() as usize).min(self.size[k]));
        for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
            self.tint_at(y * self.size[0] + x, colour, (opacity * 255.0) as u8);
        }
    }

    /// The paths may run far outside the image.
    pub fn stroke(&mut self, paths: impl IntoIterator<Item = impl AsRef<[Point]>>, brush: Brush) {
        let room = Bounds { from: [-brush.width; 2], to: self.size.map(|side| side as f64 + brush.width) };
        let is_inked = |travelled: f64| brush.dashes.is_none_or(|[dash, gap]| travelled % (dash + gap) < dash);
        let longest = if brush.dashes.is_some() { 1.0 } else { LONGEST_PIECE };
        // Pieces overlap at their ends, where blending each would leave beads.
        let mut covered = Vec::new();
        for path in paths {
            let chords = path.as_ref().windows(2).filter_map(|pair| clipped([pair[0], pair[1]], room));
            for (piece, _) in pieces(chords, longest).filter(|&(_, travelled)| is_inked(travelled)) {
                covered.extend(capsule(piece, brush.width / 2.0, self.size));
            }
        }
        covered.sort_unstable_by(|a, b| b.cmp(a));
        covered.dedup_by_key(|entry| entry.0);
        for (index, alpha) in covered {
            self.tint_at(index, brush.colour, (f64::from(alpha) * brush.opacity) as u8);
        }
    }

    /// Widths and radii grow by `density`, but places do not. An area must be a rectangle.
    pub fn draw(&mut self, shape: &Graphic, density: f64) {
        match *shape {
            Graphic::Disc { center, radius, fill, rim } => {
                let reach = rim.map_or(0.0, |pen| pen.width / 2.0);
                rim.into_iter().for_each(|pen| self.dot(center, (radius + reach) * density, pen.colour));
                self.dot(center, (radius - reach) * density, fill);
            }
            Graphic::Stroke(ref paths, pen) => {
                self.stroke(paths.iter().map(|path| path.samples(LONGEST_PIECE)), Brush::of(pen, density));
            }
            Graphic::Area { ref borders, colour, opacity } => {
                for border in borders {
                    self.fill(Bounds { from: border.start, to: border.segments[1].end() }, colour, opacity);
                }
            }
        }
    }
}

/// By Liang and Barsky's method.
fn clipped(chord: [Point; 2], room: Bounds) -> Option<[Point; 2]> {
    let [start, end] = chord.map(DVec2::from);
    let [a, b] = [room.from, room.to].map(|corner| (DVec2::from(corner) - start) / (end - start));
    let (enter, leave) = (a.min(b).max_element().max(0.0), a.max(b).min_element().min(1.0));
    // Rounding may misplace the ends of a chord that is very long.
    let at = |share: f64| start.lerp(end, share).clamp(room.from.into(), room.to.into()).into();
    (enter <= leave && (end - start).is_finite()).then(|| [at(enter), at(leave)])
}

/// Each with the length of the chords before it.
pub fn pieces(chords: impl Iterator<Item = [Point; 2]>, longest: f64) -> impl Iterator<Item = ([Point; 2], f64)> {
    let measured = chords.scan(0.0, |travelled, chord| {
        let length = distance(chord[0], chord[1]);
        *travelled += length;
        Some((chord, length, *travelled - length))
    });
    measured.flat_map(move |([start, end], length, before)| {
        let count = (length / longest).floor() + 1.0;
        let at = move |step: f64| [0, 1].map(|k| start[k] + (end[k] - start[k]) * step / count);
        (0..count as u32).map(f64::from).map(move |step| ([at(step), at(step + 1.0)], before + length * step / count))
    })
}

/// The pixels that come within `radius` of a segment, with how much of each does.
pub fn capsule(segment: [Point; 2], radius: f64, size: [usize; 2]) -> impl Iterator<Item = (usize, u8)> {
    let [columns, rows]: [Range<usize>; 2] = [0, 1].map(|k| {
        let (low, high) = (segment[0][k].min(segment[1][k]), segment[0][k].max(segment[1][k]));
        (low - radius - 1.0) as usize..((high + radius + 2.0) as usize).min(size[k])
    });
    let coverage = move |(x, y): (usize, usize)| {
        let depth = radius + 0.5 - distance_to_segment([x as f64 + 0.5, y as f64 + 0.5], segment);
        (y * size[0] + x, (depth * 255.0) as u8)
    };
    rows.flat_map(move |y| columns.clone().map(move |x| (x, y))).map(coverage).filter(|&(_, alpha)| alpha > 0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::colour::{BLACK, PAPER};
    use crate::testing::test;

    #[test]
    fn a_stroke_from_far_outside_inks_its_own_row_alone() {
        let mut image = Image::filled([4, 3], PAPER);
        let paths = [[[-1e12, 1.5], [1e12, 1.5]], [[-9.0, 0.0], [-9.0, 1e300]], [[f64::NAN, 0.0], [1.0, 1.0]]];
        image.stroke(paths, Brush::solid(BLACK, 1.0));
        assert_eq!(image.pixels, [[PAPER; 4], [BLACK; 4], [PAPER; 4]].concat());
    }
}
