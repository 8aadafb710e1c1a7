//! A plane curve as an image.

use std::ops::Range;

use super::figure::{Colour, DOUBT, Graphic, PAPER};
use super::image::blend;
use super::{Image, Marks};
use crate::algebra::Axis;
use crate::plane::polyline::{Point, distance, distance_to_segment};
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};
use crate::plane::{Picture, View};

const AXES: Colour = [170; 3];
pub const INK: Colour = [29, 78, 216];
const SHADE_ALPHA: u8 = 70;

pub fn bare_pixels(picture: &Picture, view: &View) -> Image {
    let colour = |&pixel: &u8| match pixel {
        PAINTED => [0; 3],
        UNDECIDED => AXES,
        _ => PAPER,
    };
    Image { size: view.size().map(|side| side as usize), pixels: picture.pixels.iter().map(colour).collect() }
}

/// Anti-aliased strokes, dots and marks over the axes.
pub fn smooth_plot(picture: &Picture, marks: Option<&Marks>, view: &View) -> Image {
    let size = view.size().map(|side| side as usize);
    let half_width = (size[0].min(size[1]) as f64 / 640.0).max(0.9);
    let origin = Axis::BOTH.map(|axis| view.scale(axis).position(&0.into()).floor());
    let ground = |index: usize| {
        let is_on_axis = (index % size[0]) as f64 == origin[0] || (index / size[0]) as f64 == origin[1];
        if is_on_axis { AXES } else { PAPER }
    };
    let mut image = Image { size, pixels: (0..picture.pixels.len()).map(ground).collect() };
    // A halo makes a single undecided pixel visible beside a stroke.
    let undecided = || (0..picture.pixels.len()).filter(|&index| picture.pixels[index] == UNDECIDED);
    for index in undecided().filter(|&index| is_at_edge(&picture.pixels, index, size[0])) {
        stamp(&mut image, [[index % size[0], index / size[0]].map(|c| c as f64 + 0.5); 2], 3.0 * half_width, DOUBT);
    }
    for (pixel, covered) in image.pixels.iter_mut().zip(coverage(picture, size, half_width)) {
        *pixel = blend(*pixel, INK, covered);
    }
    undecided().for_each(|index| image.pixels[index] = DOUBT);
    marks.into_iter().flat_map(Marks::shapes).for_each(|shape| draw_mark(&mut image, &shape, half_width));
    image
}

fn is_at_edge(pixels: &[u8], index: usize, width: usize) -> bool {
    let neighbours = [index.wrapping_sub(1), index + 1, index.wrapping_sub(width), index + width];
    neighbours.iter().any(|&neighbour| pixels.get(neighbour).is_some_and(|&other| other != pixels[index]))
}

/// How much of each pixel the curve's ink covers.
fn coverage(picture: &Picture, size: [usize; 2], half_width: f64) -> Vec<u8> {
    let outline = picture.outline.as_ref().expect("the canvas was asked for one");
    let shade = |&pixel: &u8| if outline.is_shaded && pixel == PAINTED { SHADE_ALPHA } else { 0 };
    let mut coverage = Vec::from_iter(picture.pixels.iter().map(shade));
    let cover = |coverage: &mut [u8], segment: [Point; 2], radius: f64| {
        capsule(segment, radius, size).for_each(|(index, alpha)| coverage[index] = coverage[index].max(alpha));
    };
    for pair in outline.strokes.iter().flat_map(|stroke| stroke.windows(2)) {
        // Short pieces keep the boxes that are searched close to the stroke.
        let pieces = (distance(pair[0], pair[1]) / 16.0) as usize + 1;
        let at = |i: usize| [0, 1].map(|k| pair[0][k] + (pair[1][k] - pair[0][k]) * i as f64 / pieces as f64);
        (0..pieces).for_each(|i| cover(&mut coverage, [at(i), at(i + 1)], half_width));
    }
    for dashed in &outline.dashes {
        let mut travelled = 0.0;
        for pair in dashed.windows(2) {
            let length = distance(pair[0], pair[1]);
            let at = |way: f64| [0, 1].map(|k| pair[0][k] + (pair[1][k] - pair[0][k]) * (way / length).min(1.0));
            let inked =
                (0..length.ceil() as u32).map(f64::from).filter(|way| (travelled + way) / half_width % 12.0 < 6.0);
            inked.for_each(|way| cover(&mut coverage, [at(way), at(way + 1.0)], half_width));
            travelled += length;
        }
    }
    outline.dots.iter().for_each(|&dot| cover(&mut coverage, [dot, dot], 3.0 * half_width));
    // An outline can miss what happens within one column, such as a spike.
    for index in (0..coverage.len()).filter(|&index| picture.pixels[index] == PAINTED) {
        if coverage[index] == 0 {
            coverage[index] = u8::MAX;
        }
    }
    coverage
}

/// The pixels near a segment, with how much of each lies within `radius` of it.
fn capsule(segment: [Point; 2], radius: f64, size: [usize; 2]) -> impl Iterator<Item = (usize, u8)> {
    let [columns, rows]: [Range<usize>; 2] = [0, 1].map(|k| {
        let (low, high) = (segment[0][k].min(segment[1][k]), segment[0][k].max(segment[1][k]));
        (low - radius - 1.0) as usize..((high + radius + 2.0) as usize).min(size[k])
    });
    rows.flat_map(move |y| columns.clone().map(move |x| (x, y))).map(move |(x, y)| {
        let depth = radius + 0.5 - distance_to_segment([x as f64 + 0.5, y as f64 + 0.5], segment);
        (y * size[0] + x, (depth * 255.0) as u8)
    })
}

fn stamp(image: &mut Image, segment: [Point; 2], radius: f64, colour: Colour) {
    for (index, alpha) in capsule(segment, radius, image.size) {
        image.pixels[index] = blend(image.pixels[index], colour, alpha);
    }
}

/// Widths and radii grow by `scale`, as the strokes do.
fn draw_mark(image: &mut Image, shape: &Graphic, scale: f64) {
    match *shape {
        Graphic::Disc { center, radius, fill, rim } => {
            let reach = rim.map_or(0.0, |pen| pen.width / 2.0);
            rim.into_iter().for_each(|pen| stamp(image, [center; 2], (radius + reach) * scale, pen.colour));
            stamp(image, [center; 2], (radius - reach) * scale, fill);
        }
        Graphic::Stroke(ref paths, pen) => {
            for path in paths {
                for chord in path.samples(4.0).windows(2) {
                    stamp(image, [chord[0], chord[1]], pen.width / 2.0 * scale, pen.colour);
                }
            }
        }
        Graphic::Area { .. } => unreachable!("no mark is an area"),
    }
}
