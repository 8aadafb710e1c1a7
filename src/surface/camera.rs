use glam::{DMat3, DVec3};
use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Clip {
    Ball,
    Box,
}

/// Looks along -z of the view, with y up. Lengths other than `radius` are in units of it.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Camera {
    /// Nine numbers by rows. Takes view coordinates to those of the surface.
    #[cfg_attr(test, ts(as = "Vec<f64>"))]
    pub rotation: [f64; 9],
    /// Of the clipping ball, or half the side of the box.
    pub radius: f64,
    /// Half the shorter side of the picture, in the plane z = 0.
    pub extent: f64,
    /// Of the eye from the origin; absent for parallel rays.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<f64>,
    pub clip: Clip,
}

/// In surface coordinates. It starts in the view's plane z = 0.
#[derive(Clone, Copy)]
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

impl Camera {
    /// With z up, as textbooks draw it.
    pub fn from_above(radius: f64) -> Self {
        let rotation = (DMat3::from_rotation_z(2.1) * DMat3::from_rotation_x(1.15)).transpose().to_cols_array();
        Self { rotation, radius, extent: 1.05, distance: None, clip: Clip::Ball }
    }

    pub fn check(&self) -> Result<()> {
        let refuse = |message| Err(Error::new(ErrorKind::Argument, message));
        if !(self.matrix() * self.matrix().transpose()).abs_diff_eq(DMat3::IDENTITY, 1e-2) {
            return refuse("The rotation must be nine numbers that form an orthogonal matrix.");
        }
        let lengths = [self.radius, self.extent, self.distance.unwrap_or(1.0)];
        if !lengths.iter().all(|length| (1e-300..=1e300).contains(length)) {
            return refuse("The radius must be a number from 1e-300 to 1e300.");
        }
        Ok(())
    }

    pub fn matrix(&self) -> DMat3 {
        DMat3::from_cols_array(&self.rotation).transpose()
    }

    /// The side of a pixel.
    pub fn pitch(&self, size: [usize; 2]) -> f64 {
        2.0 * self.extent / size[0].min(size[1]) as f64
    }

    /// The ray through each position in pixels from the top left corner. Its direction has length one.
    #[cfg(test)]
    pub fn rays(&self, size: [usize; 2]) -> impl Fn([f64; 2]) -> Ray + use<> {
        let (matrix, pitch, distance) = (self.matrix(), self.pitch(size), self.distance);
        let [left, top] = size.map(|side| side as f64 / 2.0);
        move |[column, row]| {
            let origin = matrix.x_axis * ((column - left) * pitch) + matrix.y_axis * ((top - row) * pitch);
            Ray {
                origin,
                direction: distance.map_or(-matrix.z_axis, |distance| (origin - matrix.z_axis * distance).normalize()),
            }
        }
    }
}

impl Ray {
    pub fn at(&self, t: f64) -> DVec3 {
        self.origin + self.direction * t
    }

    /// The parameters between which the ray is inside the unit ball or box.
    #[inline]
    pub fn within(&self, clip: Clip) -> Option<[f64; 2]> {
        /// Rounding must not decide whether a surface that lies in the clip's own wall shows.
        const WALL: f64 = 1.0 + 1e-10;
        let [near, far] = match clip {
            Clip::Ball => {
                let pace = self.direction.length_squared().recip();
                let middle = -self.origin.dot(self.direction) * pace;
                let half = ((WALL * WALL - self.at(middle).length_squared()) * pace).sqrt();
                [middle - half, middle + half]
            }
            Clip::Box => {
                let [a, b] = [-WALL, WALL].map(|side| (side - self.origin) / self.direction);
                [a.min(b).max_element(), a.max(b).min_element()]
            }
        };
        (near < far).then_some([near, far])
    }
}
