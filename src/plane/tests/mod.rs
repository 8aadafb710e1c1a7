mod branches;
mod ladder;
mod pictures;
mod properties;
mod sets;
mod splines;
mod topology;

use super::{Canvas, Picture, View, raster};
use crate::input::parse_view;
use crate::job::Job;
use crate::testing::source;

/// `bounds` are separated by spaces.
fn view(bounds: &str, width: usize, height: usize) -> View {
    parse_view(bounds.split(' ').collect::<Vec<_>>().try_into().unwrap(), width, height).unwrap()
}

fn picture(equation: &str, view: &View, with_outline: bool) -> Picture {
    let canvas = Canvas::new(view.size(), with_outline);
    Job::run(async |job| raster(&source(equation).curve(job).await.unwrap(), view, &canvas, job).await).unwrap();
    canvas.finish()
}
