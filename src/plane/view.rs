//! The exact correspondence between the plane and pixel coordinates.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use crate::algebra::{Axis, RealRoot};
use crate::arith::{Dyadic, Rational};
use crate::error::{Error, ErrorKind, Result};
use crate::input::parse_number;
use crate::job::Job;

const MAX_SIDE: usize = 16_384;
const MAX_PIXELS: usize = 8192 * 8192;

/// One direction of a view. Grid line i, for i from 0 to `count`, lies at origin + i * step.
#[derive(Clone, Debug)]
pub struct Scale {
    origin: Rational,
    step: Rational,
    pub count: i64,
}

/// A rectangle divided into pixels. Columns count from the left, and rows from the top.
#[derive(Clone, Debug)]
pub struct View([Scale; 2]);

impl View {
    /// `bounds` are xmin, xmax, ymin, ymax.
    pub fn parse(bounds: [&str; 4], width: usize, height: usize) -> Result<Self> {
        let bound = |k: usize| parse_number(bounds[k], ["xmin", "xmax", "ymin", "ymax"][k]);
        Self::new([bound(0)?, bound(1)?, bound(2)?, bound(3)?], width, height)
    }

    pub fn new([left, right, bottom, top]: [Rational; 4], width: usize, height: usize) -> Result<Self> {
        if left >= right || bottom >= top {
            return Err(Error::new(ErrorKind::Argument, "A view is xmin, xmax, ymin, ymax, with each min below its max."));
        }
        check_size(width, height)?;
        let scale = |from: Rational, to: Rational, count: i64| Scale { step: &(&to - &from) / &count.into(), origin: from, count };
        Ok(Self([scale(left, right, width as i64), scale(top, bottom, height as i64)]))
    }

    pub fn scale(&self, axis: Axis) -> &Scale {
        &self.0[axis as usize]
    }

    pub fn size(&self) -> [i64; 2] {
        Axis::BOTH.map(|axis| self.scale(axis).count)
    }
}

pub fn check_size(width: usize, height: usize) -> Result<()> {
    if width == 0 || height == 0 {
        return Err(Error::new(ErrorKind::Argument, "The width and height must be at least 1."));
    }
    if width.max(height) > MAX_SIDE || width * height > MAX_PIXELS {
        let message = format!("{width} x {height} pixels is over the limit of 8192 x 8192 in all, or {MAX_SIDE} on a side.");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

impl Scale {
    /// The coordinate at pixel position `index` * 2^`level`.
    pub fn at(&self, index: i64, level: i64) -> Rational {
        &self.origin + &(&self.step * &(&Dyadic::new(index.into(), level)).into())
    }

    pub fn line(&self, index: i64) -> Rational {
        self.at(index, 0)
    }

    /// The inverse of [`Self::line`].
    pub fn position(&self, coordinate: &Rational) -> Rational {
        &(coordinate - &self.origin) / &self.step
    }

    /// Lengths below 2^this are at most 1/128 of a pixel.
    fn fine_unit(&self) -> i64 {
        self.step.rough_log2() - 8
    }

    /// An interval that covers the grid lines `first..=last`, and very little more.
    pub fn window(&self, first: i64, last: i64) -> [Dyadic; 2] {
        let (low, high) = if self.step.sign() > 0 { (first, last) } else { (last, first) };
        [self.line(low).round_down(self.fine_unit()), self.line(high).round_up(self.fine_unit())]
    }

    /// The pixel position of `root`, or `None` outside the view. The fraction is approximate, but the whole part is
    /// exact, and the result is an integer if and only if the root lies on a grid line.
    pub async fn locate(&self, root: &mut RealRoot, job: &Job) -> Option<f64> {
        let ends = |root: &RealRoot| {
            let mut ends = [root.low(), root.high()].map(|end| self.position(&end.into()));
            ends.sort();
            Some(ends).filter(|[low, high]| high.sign() >= 0 && *low <= self.count.into())
        };
        if root.width_bits().is_some_and(|bits| bits > self.fine_unit()) {
            ends(root)?;
            root.refine(self.fine_unit(), job).await;
        }
        let [low, high] = ends(root)?;
        let mut index = high.floor().to_i64()?;
        if low <= index.into() {
            match root.compare(&self.line(index)) {
                Ordering::Equal => return Some(index as f64),
                side => index -= i64::from((side == Ordering::Less) == (self.step.sign() > 0)),
            }
        }
        (0..self.count).contains(&index).then(|| strictly_within(index, (low.to_f64() + high.to_f64()) / 2.0))
    }
}

/// The position nearest to `estimate` that is clear of the grid lines `index` and `index + 1`.
pub fn strictly_within(index: i64, estimate: f64) -> f64 {
    index as f64 + (estimate - index as f64).clamp(1.0 / 256.0, 255.0 / 256.0)
}
