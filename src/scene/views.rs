//! From the views that a scene stores to the bounds and the camera of a picture.

use super::document::{Fitting, PlaneView, SpaceView};
use crate::arith::Rational;
use crate::error::Result;
use crate::input::parse_number;
use crate::plane::{View, check_size};
use crate::surface::{Camera, Clip};

/// The page rounds the side of a pixel to this many figures.
const FIGURES: i32 = 7;
/// A box and its numbers need this much more room than a ball.
const BOX_ROOM: f64 = 1.6;

/// A rectangle that is shown whole.
#[derive(Clone)]
pub struct Viewport {
    center: [Rational; 2],
    radius: [Rational; 2],
    /// Otherwise one direction shows more, so that circles stay round.
    is_stretched: bool,
    is_rounded: bool,
}

fn half() -> Rational {
    Rational::new(1.into(), 2.into())
}

fn with_figures(size: &Rational) -> Rational {
    let unit = Rational::from(10).pow(size.decimal_exponent() + 1 - FIGURES);
    &Rational::from((&(size / &unit) + &half()).floor()) * &unit
}

impl Viewport {
    /// It gives the very pixels that the page has.
    pub fn stored(PlaneView { center: [x, y], radius: [across, up], stretched, .. }: &PlaneView) -> Result<Self> {
        let read = |text| parse_number(text, "The view");
        let (center, radius) = ([read(x)?, read(y)?], [read(across)?, read(up)?]);
        Ok(Self { center, radius, is_stretched: *stretched, is_rounded: true })
    }

    /// At the view's own size, it gives that view.
    pub fn exactly(view: &View) -> Self {
        let ([left, right, bottom, top], [width, height]) = (view.bounds(), view.size().map(Rational::from));
        let ranges = [(&left, &right), (&bottom, &top)];
        let center = ranges.map(|(low, high)| &(low + high) * &half());
        let radius = ranges.map(|(low, high)| &(high - low) * &half());
        Self { is_stretched: &radius[0] / &width != &radius[1] / &height, center, radius, is_rounded: false }
    }

    pub fn view(&self, size: [usize; 2]) -> Result<View> {
        check_size(size[0], size[1])?;
        let halves = size.map(|side| &Rational::from(side as i64) * &half());
        let units = [0, 1].map(|axis| &self.radius[axis] / &halves[axis]);
        let units = if self.is_rounded { units.each_ref().map(with_figures) } else { units };
        let larger = if units[0] >= units[1] { 0 } else { 1 };
        let [[left, right], [bottom, top]] = [0, 1].map(|axis| {
            let reach = &units[if self.is_stretched { axis } else { larger }] * &halves[axis];
            [&self.center[axis] - &reach, &self.center[axis] + &reach]
        });
        View::new(&[left, right, bottom, top], size[0], size[1])
    }
}

fn room_of(clip: Clip) -> f64 {
    if clip == Clip::Box { BOX_ROOM } else { 1.0 }
}

impl SpaceView {
    /// Of x, y and z.
    pub fn ranges(&self) -> Option<[[f64; 2]; 3]> {
        self.bounds.map(|bounds| [0, 2, 4].map(|low| [bounds[low], bounds[low + 1]]))
    }

    pub fn camera(&self) -> Camera {
        let Self { rotation, radius, extent, distance, clip, .. } = *self;
        Camera { rotation, radius, extent, distance, clip }
    }

    /// A scene that does not say counts as set, unless it has the view that all scenes start with.
    pub fn follows_edits(&self) -> bool {
        let shape = |space: &Self| (space.radius, space.extent, space.clip, space.bounds);
        self.fit.map_or(shape(self) == shape(&Self::default()), |fit| matches!(fit, Fitting::Edits | Fitting::Now))
    }

    pub fn magnification(&self) -> f64 {
        Self::default().extent * room_of(self.clip) / self.extent
    }

    /// The magnification stays.
    fn set_clip(&mut self, clip: Clip) {
        (self.extent, self.clip) = (self.extent * room_of(clip) / room_of(self.clip), clip);
    }

    /// About the origin.
    pub fn set_ball(&mut self, radius: f64) {
        self.set_clip(Clip::Ball);
        (self.bounds, self.radius) = (None, radius);
    }

    /// The radius follows, for a blowup, which knows no bounds.
    pub fn set_box(&mut self, [[xmin, xmax], [ymin, ymax], [zmin, zmax]]: [[f64; 2]; 3]) {
        let bounds = [xmin, xmax, ymin, ymax, zmin, zmax];
        self.set_clip(Clip::Box);
        self.grid.get_or_insert(true);
        (self.bounds, self.radius) = (Some(bounds), bounds.into_iter().map(f64::abs).fold(0.0, f64::max));
    }
}
