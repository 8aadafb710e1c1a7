use super::{Mesh, Sheet};
use crate::formula::program::{Field, Program};

/// One line of a scene, ready for casting.
pub struct Solid {
    /// None has a repeated factor, on which a ray would never see the sign change.
    pub sheets: Vec<Sheet>,
    /// All that is no polynomial equation.
    pub fields: Vec<Field>,
    pub meshes: Vec<Mesh>,
    /// The radius of the ball that the sheets' coordinates take as their unit.
    pub reach: f64,
    /// What lies below a blowup.
    pub disc: Option<Disc>,
}

impl Solid {
    pub fn empty(reach: f64) -> Self {
        Self { sheets: Vec::new(), fields: Vec::new(), meshes: Vec::new(), reach, disc: None }
    }
}

/// The part of the plane that is blown up. Lengths are divided by the solid's reach.
pub struct Disc {
    /// The central radius of the torus.
    pub ring: f64,
    pub radius: f64,
    /// u, v, and how often the curve passes through the point.
    pub base_points: Vec<[f64; 3]>,
    /// f and g as typed.
    pub pair: Program,
    /// A plane curve to be lifted.
    pub curve: Option<Program>,
}
