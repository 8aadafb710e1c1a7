use std::cell::RefCell;
use std::ops::Range;

use super::outline::{Mark, Outline, Pen, Tracks};
use crate::algebra::Axis;

/// The byte of a pixel that the curve meets.
pub const PAINTED: u8 = 1;
/// The byte of a pixel that the curve may or may not meet.
pub const UNDECIDED: u8 = 2;

/// A raster, each pixel blank, painted or undecided, with its outline if one was asked for.
pub struct Picture {
    /// By rows from the top.
    pub pixels: Vec<u8>,
    pub undecided: usize,
    /// False if a constant was approximated or a pixel is undecided.
    pub is_exact: bool,
    pub outline: Option<Outline>,
}

impl Picture {
    /// A sentence on why it is not exact, if so. `colour` is that in which undecided pixels are drawn.
    pub fn shortfall(&self, colour: &str) -> Option<String> {
        match self.undecided {
            0 => (!self.is_exact).then(|| "A constant was rounded, so the picture is not exact.".to_owned()),
            1 => Some(format!("1 pixel could not be decided, and is drawn in {colour}.")),
            count => Some(format!("{count} pixels could not be decided, and are drawn in {colour}.")),
        }
    }
}

/// The receipt for a rectangle of pixels that is not decided yet.
#[derive(Clone, Copy)]
pub struct Doubt(usize);

/// A picture in the making. The rasteriser draws on it while others look.
pub struct Canvas {
    size: [i64; 2],
    wants_outline: bool,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    pixels: Vec<u8>,
    is_exact: bool,
    doubts: Vec<Option<[[i32; 2]; 2]>>,
    tracks: Tracks,
    /// In place of the one through the marks.
    outline: Option<Outline>,
}

/// The pixels whose closed range holds `position`.
pub fn touching(position: f64) -> Range<i64> {
    position.ceil() as i64 - 1..position.floor() as i64 + 1
}

impl Canvas {
    pub fn new(size: [i64; 2], wants_outline: bool) -> Self {
        Self { size, wants_outline, state: RefCell::default() }
    }

    pub fn wants_outline(&self) -> bool {
        self.wants_outline
    }

    pub fn begin(&self, is_exact: bool) {
        let pixels = vec![0; (self.size[0] * self.size[1]) as usize];
        self.state.replace(State { pixels, is_exact, ..State::default() });
    }

    /// The indices of the pixels from one corner up to, and not including, the other, row by row.
    fn rows(&self, from: [i64; 2], to: [i64; 2]) -> impl Iterator<Item = Range<usize>> + use<> {
        let [width, height] = self.size;
        let (left, right) = (from[0].clamp(0, width), to[0].max(from[0]).clamp(0, width));
        (from[1].max(0)..if left < right { to[1].min(height) } else { 0 })
            .map(move |row| (row * width + left) as usize..(row * width + right) as usize)
    }

    pub fn fill(&self, [columns, rows]: [Range<i64>; 2]) {
        let pixels = &mut self.state.borrow_mut().pixels;
        self.rows([columns.start, rows.start], [columns.end, rows.end]).for_each(|row| pixels[row].fill(PAINTED));
    }

    /// Fills pixels that lie inside a region.
    pub fn shade(&self, pixels: [Range<i64>; 2]) {
        self.fill(pixels);
        self.state.borrow_mut().tracks.is_shaded = true;
    }

    /// A point for the outline to pass through.
    pub fn mark(&self, pen: Pen, mark: Mark) {
        if self.wants_outline {
            self.state.borrow_mut().tracks.marks[pen as usize].push(mark);
        }
    }

    /// A straight piece of the outline.
    pub fn stroke(&self, ends: [[f64; 2]; 2]) {
        if self.wants_outline {
            self.state.borrow_mut().tracks.add_chord(ends, self.size);
        }
    }

    /// Fills runs of rows, each in its column. Sweeping row by row spares the cache a miss for every pixel.
    pub fn fill_columns(&self, runs: impl IntoIterator<Item = (i64, Range<i64>)>) {
        let [width, height] = self.size;
        let mut changes = vec![Vec::new(); height as usize + 1];
        for (column, rows) in runs.into_iter().filter(|(column, rows)| (0..width).contains(column) && !rows.is_empty())
        {
            changes[rows.start.clamp(0, height) as usize].push((column as usize, 1));
            changes[rows.end.clamp(0, height) as usize].push((column as usize, -1));
        }
        let mut open_runs = vec![0i16; width as usize];
        for (row, changes) in self.state.borrow_mut().pixels.chunks_mut(width as usize).zip(changes) {
            changes.into_iter().for_each(|(column, change)| open_runs[column] += change);
            row.iter_mut().zip(&open_runs).for_each(|(pixel, &open)| *pixel = if open > 0 { PAINTED } else { *pixel });
        }
    }

    /// Paints every pixel that holds a point of the `source`-th component. A coordinate is an integer only on a grid line.
    pub(super) fn paint(&self, source: usize, point: [f64; 2]) {
        if (0..2).all(|axis| point[axis] <= self.size[axis] as f64) {
            self.fill(point.map(touching));
            if self.wants_outline {
                self.mark(Pen::Solid, Mark { source, point });
            }
        }
    }

    pub(super) fn paint_line(&self, axis: Axis, position: f64) {
        self.fill(axis.pair(touching(position), 0..i64::MAX));
        self.state.borrow_mut().tracks.lines.push((axis, position));
    }

    /// Whether all pixels of the view between two corners are painted.
    pub fn is_painted(&self, [from, to]: [[i64; 2]; 2]) -> bool {
        let pixels = &self.state.borrow().pixels;
        self.rows(from, to).all(|row| pixels[row].iter().all(|&pixel| pixel == PAINTED))
    }

    pub fn doubt(&self, from: [i64; 2], to: [i64; 2]) -> Doubt {
        let doubts = &mut self.state.borrow_mut().doubts;
        doubts.push(Some([from, to].map(|corner| corner.map(|c| c as i32))));
        Doubt(doubts.len() - 1)
    }

    pub fn settle(&self, doubt: Doubt) {
        self.state.borrow_mut().doubts[doubt.0] = None;
    }

    pub fn settle_all(&self) {
        self.state.borrow_mut().doubts.clear();
    }

    /// At most that many of the pixels that are in doubt and not painted.
    pub fn undecided(&self, most: usize) -> Vec<[i64; 2]> {
        let (state, width, mut found) = (self.state.borrow(), self.size[0], Vec::new());
        let doubted = state
            .doubts
            .iter()
            .flatten()
            .flat_map(|[from, to]| self.rows(from.map(i64::from), to.map(i64::from)).flatten());
        for index in doubted.filter(|&index| state.pixels[index] == 0) {
            found.extend(Some([index as i64 % width, index as i64 / width]).filter(|pixel| !found.contains(pixel)));
            if found.len() == most {
                break;
            }
        }
        found
    }

    /// Adds a finished picture of the same size.
    pub fn overlay(&self, picture: Picture) {
        let state = &mut *self.state.borrow_mut();
        state.pixels.iter_mut().zip(&picture.pixels).for_each(|(pixel, other)| *pixel |= other & PAINTED);
        if picture.undecided == 0 {
            state.is_exact &= picture.is_exact;
        } else {
            let width = self.size[0] as i32;
            let undecided = (0..).zip(&picture.pixels).filter(|(_, pixel)| **pixel == UNDECIDED);
            let corners = undecided.map(|(index, _)| [index % width, index / width]);
            state.doubts.extend(corners.map(|corner| Some([corner, corner.map(|c| c + 1)])));
        }
        if let Some(other) = picture.outline {
            let outline = state.outline.get_or_insert_default();
            outline.strokes.extend(other.strokes);
            outline.dashes.extend(other.dashes);
            outline.dots.extend(other.dots);
            outline.is_shaded |= other.is_shaded;
        }
    }

    pub fn set_outline(&self, outline: Outline) {
        self.state.borrow_mut().outline = Some(outline);
    }

    /// The picture so far; `None` before drawing has begun.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn snapshot(&self) -> Option<Picture> {
        let state = self.state.borrow();
        (!state.pixels.is_empty()).then(|| self.develop(&state, state.pixels.clone()))
    }

    /// Leaves the canvas blank.
    pub fn finish(&self) -> Picture {
        let mut state = self.state.take();
        let pixels = std::mem::take(&mut state.pixels);
        self.develop(&state, pixels)
    }

    fn develop(&self, state: &State, mut pixels: Vec<u8>) -> Picture {
        let mut undecided = 0;
        for [from, to] in state.doubts.iter().flatten() {
            for row in self.rows(from.map(i64::from), to.map(i64::from)) {
                for pixel in pixels[row].iter_mut().filter(|pixel| **pixel == 0) {
                    *pixel = UNDECIDED;
                    undecided += 1;
                }
            }
        }
        let trace = || Outline::trace(&state.tracks, &pixels, self.size);
        let outline = self.wants_outline.then(|| state.outline.clone().unwrap_or_else(trace));
        let is_exact = state.is_exact && undecided == 0;
        Picture { pixels, undecided, is_exact, outline }
    }
}
