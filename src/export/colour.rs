//! Colours, and how they are written.

use std::fmt::{Display, Formatter};

use glam::DVec3;
use serde::{Deserialize, Serialize};

pub type Colour = [u8; 3];

pub const PAPER: Colour = [255; 3];
pub const BLACK: Colour = [0; 3];
pub const DOUBT: Colour = [245, 158, 11];
pub const GRID_GREY: Colour = [213, 217, 224];
/// Of axes and marks in space.
pub const AXIS_GREY: Colour = [75, 85, 99];

/// Each channel from 0 to 1.
pub fn to_shares(colour: Colour) -> DVec3 {
    DVec3::from(colour.map(f64::from)) / 255.0
}

pub fn from_shares(shares: DVec3) -> Colour {
    (shares * 255.0).round().to_array().map(|channel| channel as u8)
}

/// With that share of the second.
pub fn mixed(first: Colour, second: Colour, share: f64) -> Colour {
    from_shares(to_shares(first).lerp(to_shares(second), share))
}

/// Of an arc or a component. All are equally light in Oklab, and the golden angle keeps neighbours far apart in hue.
pub fn colour_of_part(index: usize) -> Colour {
    let (sine, cosine) = (260.0 + 137.5 * index as f64).to_radians().sin_cos();
    let chroma = DVec3::new(0.3963, -0.1056, -0.0895) * cosine + DVec3::new(0.2158, -0.0639, -1.2915) * sine;
    let cones = (0.62 + 0.19 * chroma).powf(3.0);
    let rows = [[4.0767, -3.3077, 0.231], [-1.2684, 2.6098, -0.3413], [-0.0042, -0.7034, 1.7076]];
    from_shares(rows.map(|row| cones.dot(row.into()).clamp(0.0, 1.0).powf(1.0 / 2.2)).into())
}

/// A colour that is written as #rrggbb.
#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct Hex(pub Colour);

impl Display for Hex {
    fn fmt(&self, out: &mut Formatter) -> std::fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl From<Hex> for String {
    fn from(colour: Hex) -> Self {
        colour.to_string()
    }
}

impl TryFrom<String> for Hex {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let digits = text.strip_prefix('#').filter(|own| own.len() == 6 && own.bytes().all(|c| c.is_ascii_hexdigit()));
        let value = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let [_, colour @ ..] = value.ok_or("expected a colour such as #2563eb")?.to_be_bytes();
        Ok(Self(colour))
    }
}
