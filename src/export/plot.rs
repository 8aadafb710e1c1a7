//! A plane curve as an image.

use super::Image;
use super::image::{Colour, blend};
use crate::algebra::Axis;
use crate::plane::polyline::{distance, distance_to_segment};
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};
use crate::plane::{Picture, View};

const PAPER: Colour = [255; 3];
const DOUBT: Colour = [245, 158, 11];
const AXES: Colour = [170; 3];
pub const INK: Colour = [29, 78, 216];

pub fn bare_pixels(picture: &Picture, view: &View) -> Image {
    Image {
        size: view.size().map(|side| side as usize),
        pixels: picture
            .pixels
            .iter()
            .map(|&p| match p {
                PAINTED => [0; 3],
                UNDECIDED => AXES,
                _ => PAPER,
            })
            .collect(),
    }
}

/// Anti-aliased strokes and dots over the axes.
pub fn smooth_plot(picture: &Picture, view: &View) -> Image {
    let outline = picture.outline.as_ref().expect("the canvas was asked for one");
    let size = view.size().map(|side| side as usize);
    let half_width = (size[0].min(size[1]) as f64 / 640.0).max(0.9);
    let mut coverage = Vec::from_iter(
        picture.pixels.iter().map(|&pixel| if outline.is_shaded && pixel == PAINTED { 70u8 } else { 0 }),
    );
    let mut cover = |segment: [[f64; 2]; 2], radius: f64| {
        let [columns, rows] = [0, 1].map(|k| {
            let (low, high) = (segment[0][k].min(segment[1][k]), segment[0][k].max(segment[1][k]));
            (low - radius - 1.0) as usize..((high + radius + 2.0) as usize).min(size[k])
        });
        for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
            let depth = radius + 0.5 - distance_to_segment([x as f64 + 0.5, y as f64 + 0.5], segment);
            coverage[y * size[0] + x] = coverage[y * size[0] + x].max((depth * 255.0) as u8);
        }
    };
    for pair in outline.strokes.iter().flat_map(|stroke| stroke.windows(2)) {
        // Short pieces keep the boxes that are searched close to the stroke.
        let pieces = ((pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]) / 16.0) as usize + 1;
        let at = |i: usize| [0, 1].map(|k| pair[0][k] + (pair[1][k] - pair[0][k]) * i as f64 / pieces as f64);
        (0..pieces).for_each(|i| cover([at(i), at(i + 1)], half_width));
    }
    for dashed in &outline.dashes {
        let mut travelled = 0.0;
        for pair in dashed.windows(2) {
            let length = distance(pair[0], pair[1]);
            let at = |way: f64| [0, 1].map(|k| pair[0][k] + (pair[1][k] - pair[0][k]) * (way / length).min(1.0));
            let inked =
                (0..length.ceil() as u32).map(f64::from).filter(|way| (travelled + way) / half_width % 12.0 < 6.0);
            inked.for_each(|way| cover([at(way), at(way + 1.0)], half_width));
            travelled += length;
        }
    }
    outline.dots.iter().for_each(|&dot| cover([dot, dot], 3.0 * half_width));
    let origin = Axis::BOTH.map(|axis| view.scale(axis).position(&0.into()).floor());
    let paint = |(index, &covered): (usize, &u8)| {
        let on_axis = (index % size[0]) as f64 == origin[0] || (index / size[0]) as f64 == origin[1];
        if picture.pixels[index] == UNDECIDED { DOUBT } else { blend(if on_axis { AXES } else { PAPER }, INK, covered) }
    };
    Image { size, pixels: coverage.iter().enumerate().map(paint).collect() }
}
