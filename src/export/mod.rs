//! Pictures as files.

mod annotations;
mod axes;
mod clearance;
pub mod colour;
mod figure;
mod ink;
mod legend;
pub mod line_drawing;
mod marks;
mod nurbs;
mod obj;
mod path;
pub mod png;
mod points;
mod style;
mod svg;
#[cfg(test)]
mod tests;
mod tex;
mod text;
mod ticks;
mod tikz;
mod vector;

pub use annotations::Annotations;
pub use colour::Hex;
pub use figure::{Bounds, Window};
pub use ink::DOT_RADIUS;
pub use marks::{Marker, Marks};
pub use nurbs::NurbsData;
pub use obj::to_obj;
pub use points::{is_points, points_in, singles};
pub use style::{LineStyle, Style};
pub use vector::{FigureFile, FigureOptions, VectorFormat, check_tolerance, vector_figure};
