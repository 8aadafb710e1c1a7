//! Scenes as they are stored: the page's files and links, and those that other programs wrote.

mod checks;
pub mod document;
mod jsurf;
mod link;
mod properties;
#[cfg(test)]
mod tests;
mod views;

pub use checks::{check_line_count, check_ranges};
pub use jsurf::{SurfaceScene, open_jsurf};
pub use link::{open_link, payload_of};
pub use views::Viewport;
