//! How one line looks.

use serde::{Deserialize, Deserializer};

use super::colour::Colour;
use super::figure::Pen;
use crate::error::{Error, ErrorKind, Result};

const STROKE_WIDTH: f64 = 2.0;
/// Of a point that is a line of its own. An isolated point of a curve is smaller.
const POINT_RADIUS: f64 = 4.5;
const WIDTHS: std::ops::RangeInclusive<f64> = 0.1..=10.0;

/// How a curve appears in a figure.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FigureStyle"))]
#[serde(rename_all = "camelCase")]
pub struct Style {
    pub colour: [u8; 3],
    pub label: String,
    pub hidden_arcs: Vec<usize>,
    pub hidden_components: Vec<usize>,
    #[serde(flatten)]
    pub line: LineStyle,
}

/// How the strokes and points of a line are drawn.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LineStyle {
    /// Whether its strokes are dashed.
    #[serde(default, deserialize_with = "or_default")]
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    pub dashed: bool,
    /// A factor from 0.1 to 10 for the width of its strokes.
    #[cfg_attr(test, ts(optional))]
    pub width: Option<f64>,
    /// Plain text beside each of its points, if it is a point or a list of them.
    #[cfg_attr(test, ts(optional))]
    pub point_label: Option<String>,
}

impl LineStyle {
    pub(crate) fn check(&self) -> Result<()> {
        if self.width.is_some_and(|width| !WIDTHS.contains(&width)) {
            return Err(Error::new(ErrorKind::Argument, "A line's width is a factor from 0.1 to 10."));
        }
        Ok(())
    }

    pub(super) fn factor(&self) -> f64 {
        self.width.unwrap_or(1.0)
    }

    pub(crate) fn pen(&self, colour: Colour) -> Pen {
        Pen { colour, width: STROKE_WIDTH * self.factor(), is_dashed: self.dashed }
    }

    /// A dot grows more slowly than a stroke, and stays wider than one.
    pub(crate) fn dot_radius(&self, usual: f64) -> f64 {
        usual + STROKE_WIDTH / 2.0 * (self.factor() - 1.0)
    }

    pub(super) fn point_radius(&self) -> f64 {
        self.dot_radius(POINT_RADIUS)
    }
}

/// JavaScript may give `undefined` for a field that it leaves out.
pub fn or_default<'de, T: Default + Deserialize<'de>, D: Deserializer<'de>>(
    given: D,
) -> std::result::Result<T, D::Error> {
    Option::deserialize(given).map(Option::unwrap_or_default)
}
