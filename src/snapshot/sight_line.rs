//! The direction from which a line's projection is taken.

use glam::{DMat3, DVec3};

use super::content::Item;
use crate::engine::SpaceCurveSource;
use crate::error::{Error, ErrorKind, Result};
use crate::input::parse_number;
use crate::surface::{Camera, Clip};

/// Of the picture, in units of the radius of a ball and of a box.
const EXTENTS: [f64; 2] = [1.08, 1.8];

/// A curve in the coordinates of its projection, and the camera that sees it so, with parallel rays.
pub struct SightLine {
    pub curve: SpaceCurveSource,
    pub camera: Camera,
}

impl SightLine {
    /// Along the line's own direction, or else that of `camera`. The direction is exact. The picture's own axes are
    /// rounded, which skews it by far less than a pixel.
    pub fn new(item: &Item, camera: &Camera) -> Result<Self> {
        let (given, turn) = (item.line.direction.as_deref(), camera.matrix());
        let direction: Vec<String> = match given {
            Some(text) => text.replace([',', ';'], " ").split_whitespace().map(String::from).collect(),
            None => turn.z_axis.to_array().map(|entry| format!("{entry:.3}")).into(),
        };
        let back = item.blame(unit_vector(&direction))?;
        let upright = if back.x == 0.0 && back.y == 0.0 { DVec3::Y } else { DVec3::Z };
        let roughly_up = if given.is_some() { upright } else { turn.y_axis };
        let right = roughly_up.cross(back).normalize_or_zero();
        let up = back.cross(right);
        let rounded = [right, up].into_iter().flat_map(|axis| axis.to_array()).map(|entry| format!("{entry:.4}"));
        let basis = rounded.chain(direction).collect();
        let rotation = DMat3::from_cols(right, up, back).transpose().to_cols_array();
        let extent = EXTENTS[usize::from(camera.clip == Clip::Box)];
        Ok(Self {
            curve: SpaceCurveSource { sources: vec![item.source.clone()], basis, rim: None },
            camera: Camera { rotation, extent, distance: None, ..camera.clone() },
        })
    }
}

fn unit_vector(parts: &[String]) -> Result<DVec3> {
    let number = |part: &String| Ok(parse_number(part, "Each part of the direction")?.to_f64());
    let unit = match parts.iter().map(number).collect::<Result<Vec<_>>>()?[..] {
        [x, y, z] => DVec3::new(x, y, z).try_normalize(),
        _ => None,
    };
    unit.ok_or_else(|| Error::new(ErrorKind::Argument, "A direction is three numbers, not all zero."))
}
