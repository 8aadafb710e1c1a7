//! Ray casting and resultants on WebGPU, through compute shaders alone.
//!
//! Results are read back, so one device serves any number of canvases, and a lost device costs nothing but speed.

mod codegen;
mod device;
mod resultant;
mod surface;
#[cfg(test)]
mod tests;

pub use device::Gpu;
