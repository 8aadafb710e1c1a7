//! Scenes that other programs wrote.

mod jsurf;
mod properties;
#[cfg(test)]
mod tests;

#[cfg(not(target_arch = "wasm32"))]
pub use jsurf::SurfaceScene;
pub use jsurf::read_jsurf;
