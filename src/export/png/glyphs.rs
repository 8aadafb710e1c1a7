//! Text on an image, in a font that is part of the program, so that a picture is the same on every machine.

use ab_glyph::{Font, FontRef, ScaleFont};

use super::Image;
use crate::export::colour::{BLACK, Colour, PAPER};
use crate::export::svg::LETTERING;
use crate::export::text::{Face, Label, SUBSCRIPT, split_subscript};
use crate::plane::polyline::Point;

fn font(face: Face) -> FontRef<'static> {
    let file = if face == Face::Variable { dejavu::sans::oblique() } else { dejavu::sans::regular() };
    FontRef::try_from_slice(file).expect("the font is well-formed")
}

/// Glyphs are set one by one from the left, which does not do for scripts that join or run from the right.
fn can_write(label: &Label) -> bool {
    let font = font(label.face);
    label.text.chars().all(|character| font.glyph_id(character).0 != 0 && !('\u{590}'..='\u{8FF}').contains(&character))
}

/// Adds a sentence to `notes`, once, if some of the text cannot be written.
pub fn note_missing(labels: &[Label], notes: &mut Vec<String>) {
    let note = "Some of the text cannot be written in a PNG. An SVG takes any script.".to_owned();
    if !labels.iter().all(can_write) && !notes.contains(&note) {
        notes.push(note);
    }
}

/// The label's place is in CSS pixels from `corner`, which is in the image's own.
pub fn write(image: &mut Image, label: &Label, density: f64, corner: Point) {
    write_in(BLACK, image, label, density, corner);
}

/// With a rim of the paper's colour, so that it can be read on a surface.
pub fn write_with_halo(image: &mut Image, label: &Label, density: f64) {
    let shifts = [-density.round(), 0.0, density.round()];
    for corner in shifts.into_iter().flat_map(|x| shifts.map(|y| [x, y])) {
        write_in(PAPER, image, label, density, corner);
    }
    write(image, label, density, [0.0; 2]);
}

fn write_in(colour: Colour, image: &mut Image, label: &Label, density: f64, [left, top]: Point) {
    let (font, em) = (font(label.face), LETTERING.em * label.face.size() * density);
    let text = if label.face == Face::Number { label.text.replace('-', "−") } else { label.text.clone() };
    let (base, subscript) = split_subscript(&text, label.face);
    let (mut glyphs, mut width) = (Vec::new(), 0.0);
    for (run, [size, drop]) in [(base, [1.0, 0.0]), (subscript, SUBSCRIPT)] {
        let height = (size * em) as f32 * font.height_unscaled() / font.units_per_em().expect("the font has an em");
        for id in run.chars().map(|character| font.glyph_id(character)) {
            glyphs.push(id.with_scale_and_position(height, (width, (drop * em).round() as f32)));
            width += font.as_scaled(height).h_advance(id);
        }
    }
    let [x, baseline] = [left + label.position[0] * density, top + LETTERING.baseline(label) * density];
    let origin = [x - label.anchor.share() * f64::from(width), baseline].map(|c| c.round() as i64);
    for outline in glyphs.into_iter().filter_map(|glyph| font.outline_glyph(glyph)) {
        let corner = outline.px_bounds().min;
        outline.draw(|column, row, coverage| {
            let offset = [corner.x as i64 + i64::from(column), corner.y as i64 + i64::from(row)];
            image.tint([0, 1].map(|k| origin[k].saturating_add(offset[k])), colour, (coverage * 255.0) as u8);
        });
    }
}
