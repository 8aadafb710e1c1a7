//! A scene of the plane, as an image or a figure.

use super::content::{Content, Item};
use super::{NOTHING_IN_VIEW, overlays};
use crate::error::{ErrorKind, Result};
use crate::export::colour::colour_of_part;
use crate::export::png::{Brush, Image, PlaneImage, bare_pixels};
use crate::export::{
    Annotations, DOT_RADIUS, FigureOptions, LineStyle, Marks, Style, points_in, singles, vector_figure,
};
use crate::input::reading::LineKind;
use crate::job::Job;
use crate::plane::raster::canvas::{PAINTED, UNDECIDED};
use crate::plane::{Canvas, Curve, Picture, View, raster};
use crate::report::{self, Arcs};
use crate::scene::document::{Colouring, Document};

fn style_of(item: &Item) -> Style {
    let line = item.line;
    let values = item.source.parameters.iter().map(|(name, value)| format!(", {name} = {value}"));
    let point_label = item.label().filter(|_| item.kind == LineKind::Points).map(str::to_owned);
    Style {
        colour: item.colour,
        label: line.text.clone() + &String::from_iter(values),
        hidden_arcs: line.hidden_arcs.clone(),
        hidden_components: line.hidden_components.clone(),
        line: LineStyle { dashed: line.dashed, width: line.width, point_label },
    }
}

async fn curves_of(content: &Content<'_>, job: &Job) -> Result<Vec<Curve>> {
    let mut curves = Vec::new();
    for item in &content.items {
        curves.push(item.blame(item.source.curve(job).await)?);
    }
    Ok(curves)
}

fn styled<'a>(curves: &'a [Curve], content: &Content) -> Vec<(&'a Curve, Style)> {
    curves.iter().zip(content.items.iter().map(style_of)).collect()
}

/// Adds to `notes` how it falls short of exact. `colour` is that of what is undecided.
async fn picture(
    (item, curve): (&Item<'_>, &Curve),
    view: &View,
    colour: &str,
    notes: &mut Vec<String>,
    job: &Job,
) -> Result<Picture> {
    let canvas = Canvas::new(view.size(), true);
    item.blame(raster(curve, view, &canvas, job).await)?;
    let picture = canvas.finish();
    notes.extend(picture.shortfall(colour).map(|sentence| item.remark(&sentence)));
    Ok(picture)
}

pub async fn figure(
    document: &Document,
    content: &Content<'_>,
    view: &View,
    options: &FigureOptions,
    notes: &mut Vec<String>,
    job: &Job,
) -> Result<String> {
    let file = vector_figure(&styled(&curves_of(content, job).await?, content), view, options, job).await?;
    let has_overlay = |item: &Item| item.line.colouring.is_some() || item.line.series.is_some();
    if document.plane.bare || document.overlays.pieces.is_some() || content.items.iter().any(has_overlay) {
        notes.push("Exact pixels, the colours of arcs, series and pieces show in a PNG only.".to_owned());
    }
    notes.extend(file.notes);
    Ok(file.text)
}

pub async fn union(content: &Content<'_>, view: &View, notes: &mut Vec<String>, job: &Job) -> Result<Image> {
    let mut all = vec![0; view.whole_area()];
    for line in content.items.iter().zip(&curves_of(content, job).await?) {
        for (known, pixel) in all.iter_mut().zip(picture(line, view, "grey", notes, job).await?.pixels) {
            if pixel == PAINTED || pixel == UNDECIDED && *known != PAINTED {
                *known = pixel;
            }
        }
    }
    Ok(bare_pixels(&all, view))
}

pub async fn image(
    document: &Document,
    content: &Content<'_>,
    view: &View,
    annotations: &Annotations,
    notes: &mut Vec<String>,
    job: &Job,
) -> Result<Image> {
    let curves = curves_of(content, job).await?;
    let (styled, is_bare) = (styled(&curves, content), document.plane.bare);
    let (mut plot, mut is_empty) = (PlaneImage::on_grid(view, annotations), !curves.is_empty());
    // Nothing may cover a bare pixel.
    if is_bare {
        plot.add_text(notes);
    }
    for (item, (curve, style)) in content.items.iter().zip(&styled) {
        let points: Option<Vec<_>> = singles(curve).iter().map(|member| points_in(member, view)).collect();
        if !is_bare && let Some(points) = points.map(|lists| lists.concat()) {
            plot.add_points(&points, style);
            is_empty &= points.is_empty();
        } else if !is_bare && let Some(arcs) = styled_arcs(item, curve, view, job).await? {
            is_empty &= !add_arcs(&mut plot, &arcs, item.line.colouring, style);
        } else {
            let picture = picture((item, curve), view, "amber", notes, job).await?;
            if is_bare {
                plot.add_exact_pixels(&picture, style.colour)
            } else {
                plot.add_curve(&picture, style)
            }
            is_empty &= picture.pixels.iter().all(|&pixel| pixel == 0);
        }
    }
    for (item, curve) in content.items.iter().zip(&curves).filter(|(item, _)| item.kind == LineKind::Curve) {
        overlays::add(&mut plot, &document.overlays, (item, curve), view, notes, job).await;
    }
    if !is_bare {
        let marks = Marks::find(&styled, view, document.markers(), job).await?;
        plot.add_marks(Some(&marks));
        plot.add_text(notes);
        notes.extend(marks.notes);
    }
    notes.extend(is_empty.then(|| NOTHING_IN_VIEW.to_owned()));
    Ok(plot.image)
}

/// Those of a line that must be drawn arc by arc. A formula that has no arcs, such as a sine, is drawn whole.
async fn styled_arcs(item: &Item<'_>, curve: &Curve, view: &View, job: &Job) -> Result<Option<Arcs>> {
    let line = item.line;
    let is_whole = line.colouring.is_none() && line.hidden_arcs.is_empty() && line.hidden_components.is_empty();
    if is_whole || item.kind != LineKind::Curve {
        return Ok(None);
    }
    match report::arcs(curve, view, job).await {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
        outcome => item.blame(outcome).map(Some),
    }
}

/// Tells whether any showed.
fn add_arcs(
    plot: &mut PlaneImage,
    Arcs { arcs, points, .. }: &Arcs,
    colouring: Option<Colouring>,
    style: &Style,
) -> bool {
    let mut has_ink = false;
    for (index, arc) in arcs.iter().enumerate() {
        if style.hidden_arcs.contains(&index) || style.hidden_components.contains(&arc.component) {
            continue;
        }
        let colour = match colouring {
            Some(Colouring::Arcs) => colour_of_part(index),
            Some(Colouring::Components) => colour_of_part(arc.component),
            None => style.colour,
        };
        plot.image.stroke(&arc.polylines, Brush::of(style.line.pen(colour), plot.density));
        has_ink |= !arc.polylines.is_empty();
    }
    for point in points.iter().filter(|point| !style.hidden_components.contains(&point.component)) {
        let colour =
            if colouring == Some(Colouring::Components) { colour_of_part(point.component) } else { style.colour };
        plot.image.dot(point.position, style.line.dot_radius(DOT_RADIUS) * plot.density, colour);
        has_ink = true;
    }
    has_ink
}
