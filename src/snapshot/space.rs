//! A scene of space as an image: surfaces, then curves and axes over them, and at most one projection beside it.

use super::NOTHING_IN_VIEW;
use super::content::{Content, Item};
use super::projection::Projection;
use super::stage::Stage;
use crate::error::Result;
use crate::export::colour::{PAPER, colour_of_part};
use crate::export::line_drawing::LineDrawing;
use crate::export::png::{Image, SpaceImage, Tube, density_of};
use crate::input::reading::SpaceObject;
use crate::job::Job;
use crate::scene::document::{Colouring, SpaceView};
use crate::space::Drawing;
use crate::surface::{self, Layers, Subject};

/// Of each line's points.
const MOST_LABELS: usize = 200;
/// The side of a blowup's disc, as a share of the picture's shorter one.
const DISC_SHARE: f64 = 1.0 / 3.8;

pub async fn image(
    space: &SpaceView,
    content: &Content<'_>,
    whole: [usize; 2],
    notes: &mut Vec<String>,
    job: &Job,
) -> Result<Image> {
    let stage = Stage::new(space, content, job).await?;
    let size = if content.projected().is_some() { halved(whole) } else { whole };
    let (mut opaque, mut translucent, mut curves) = (Vec::new(), Vec::new(), Vec::new());
    for item in &content.items {
        let subjects = if item.is_space_curve() { &mut translucent } else { &mut opaque };
        subjects.extend(stage.subjects_of(item, job).await?);
    }
    for item in content.items.iter().filter(|item| item.is_space_curve()) {
        curves.push((item, stage.curve_of(item, stage.epsilon(density_of(size)), notes, job).await?));
    }
    let layers = Layers::cast(&opaque, &translucent, &stage.shot(size), job).await;
    let background = stage.space.background.map_or(PAPER, |own| own.0);
    let mut plot = SpaceImage::new(&stage.camera, &layers, stage.scenery().as_ref(), background);
    let has_curves = plot.add_tubes(&Vec::from_iter(curves.iter().flat_map(|(item, drawing)| tubes_of(item, drawing))));
    notes.extend((layers.is_empty() && !has_curves).then(|| NOTHING_IN_VIEW.to_owned()));
    notes.extend(layers.notes());
    add_disc(&mut plot, &opaque, job).await;
    label_points(&mut plot, &stage);

    let is_projected = |item: &Item| content.projected().is_some_and(|own| std::ptr::eq(own, item));
    let Some((item, curve)) = curves.iter().find(|(item, _)| is_projected(item)) else { return Ok(plot.finish(notes)) };
    let projection = Projection::new(&stage, item, size, 1.0 / size[0].min(size[1]) as f64, job).await?;
    let drawing = projection.drawing(curve, size, plot.density);
    let pane = Image::pane(size, &drawing.shapes(), &drawing.summary());
    let above = LineDrawing { viewer: plot.viewer(), ..drawing }.marks_in_space();
    plot.image.add_shapes(&above);
    notes.extend(projection.note(item));
    let mut image = Image::filled(whole, PAPER);
    image.paste(&plot.finish(notes), [0, 0]);
    image.paste(&pane, [whole[0] - size[0], whole[1] - size[1]]);
    Ok(image)
}

/// Cuts the longer side.
fn halved([width, height]: [usize; 2]) -> [usize; 2] {
    if width > height { [width.div_ceil(2), height] } else { [width, height.div_ceil(2)] }
}

/// One for the whole curve, and one more for each edge or point that has a colour of its own.
fn tubes_of(item: &Item, drawing: &Drawing) -> Vec<Tube> {
    let (unproved, singular_points) = (drawing.unproved.clone(), drawing.singular_points.clone());
    let marks = Tube { colour: item.colour, unproved, singular_points, ..Tube::default() };
    let Some(colouring) = item.line.colouring else {
        return vec![Tube { polylines: drawing.polylines.clone(), points: drawing.points.clone(), ..marks }];
    };
    let (edges, vertices) = (&drawing.graph.edges, &drawing.graph.vertices);
    let colour =
        |arc: usize, component: usize| colour_of_part(if colouring == Colouring::Arcs { arc } else { component });
    let arcs = edges.iter().enumerate().map(|(index, edge)| Tube {
        colour: colour(index, edge.component),
        polylines: vec![edge.polyline.clone()],
        ..Tube::default()
    });
    let dots = vertices.iter().filter(|vertex| vertex.half_branches == 0).map(|vertex| Tube {
        colour: colour(edges.len(), vertex.component),
        points: vec![vertex.point],
        ..Tube::default()
    });
    arcs.chain(dots).chain([marks]).collect()
}

/// That of the first blowup.
async fn add_disc(plot: &mut SpaceImage<'_>, subjects: &[Subject], job: &Job) {
    let side = (plot.image.size[0].min(plot.image.size[1]) as f64 * DISC_SHARE).ceil() as usize;
    if let Some((disc, look)) = subjects.iter().find_map(|own| Some((own.solid.disc.as_ref()?, &own.look))) {
        plot.add_inset(surface::disc(disc, look, side, job).await, side);
    }
}

fn label_points(plot: &mut SpaceImage, stage: &Stage) {
    for item in stage.content.items.iter().filter(|item| item.reading.object == Some(SpaceObject::Point)) {
        let (Some(text), Ok(rows)) = (item.label(), item.source.evaluate()) else { continue };
        let points = rows.iter().map(|row| [0, 1, 2].map(|axis| row.get(axis).copied().unwrap_or(0.0)));
        plot.label_points(&Vec::from_iter(points.take(MOST_LABELS).map(|point| stage.place(point))), text);
    }
}
