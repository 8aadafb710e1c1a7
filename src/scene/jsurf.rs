//! The `.jsurf` files of SURFER and FormulaMorph.

use std::collections::BTreeMap;

use glam::{DMat3, DMat4};
use serde::Serialize;

use super::properties;
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Source, parse_number};
use crate::job::Job;
use crate::space::fit::fit;
use crate::surface::shading::Material;
use crate::surface::{Camera, Clip, Light, Look};

/// What SURFER's sliders start at.
const USUAL_PARAMETER: &str = "0.5";
/// What FormulaMorph's gallery gives a file that has no `scale_factor`.
const USUAL_MORPH_SCALE: f64 = 0.44;
/// A surface that needs less than this share of the ball is a speck.
const LEAST_SHARE: f64 = 0.01;

/// One surface, and how to show it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SurfaceScene {
    pub equation: String,
    pub parameters: BTreeMap<String, String>,
    /// The ends of the sliders, where the file has them.
    pub ranges: Vec<(String, [f64; 2])>,
    /// Our name for each of the file's parameters.
    #[serde(skip)]
    pub letters: BTreeMap<String, String>,
    pub look: Look,
    pub camera: Camera,
    pub lights: Vec<Light>,
    pub background: [f64; 3],
}

impl SurfaceScene {
    /// A parameter may be called as in the file, or as in `equation`.
    pub fn letter_for<'a>(&'a self, name: &'a str) -> &'a str {
        self.letters.get(name).map_or(name, String::as_str)
    }
}

fn damaged(why: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Syntax, format!("This .jsurf file cannot be read: {why}"))
}

struct Entries(BTreeMap<String, String>);

impl Entries {
    fn numbers<const N: usize>(&self, key: &str, usual: [f64; N]) -> Result<[f64; N]> {
        let Some(text) = self.0.get(key) else { return Ok(usual) };
        let numbers: Option<Vec<f64>> =
            text.split_whitespace().map(|word| word.parse().ok().filter(|x: &f64| x.is_finite())).collect();
        let wanted = if N == 1 { "a number".to_owned() } else { format!("{N} numbers") };
        numbers
            .and_then(|numbers| numbers.try_into().ok())
            .ok_or_else(|| damaged(format!("{key} must be {wanted} such as 0.5, not “{text:.60}”.")))
    }

    fn number(&self, key: &str, usual: f64) -> Result<f64> {
        Ok(self.numbers(key, [usual])?[0])
    }

    fn colour(&self, key: &str, usual: f64) -> Result<[f64; 3]> {
        Ok(self.numbers(key, [usual; 3])?.map(|channel| channel.clamp(0.0, 1.0)))
    }

    fn matrix(&self, key: &str) -> Result<DMat4> {
        Ok(DMat4::from_cols_array(&self.numbers(key, DMat4::IDENTITY.to_cols_array())?).transpose())
    }

    fn is(&self, key: &str, value: &str) -> bool {
        self.0.get(key).is_some_and(|found| found.eq_ignore_ascii_case(value))
    }

    /// Only FormulaMorph has these keys.
    fn is_formula_morph(&self) -> bool {
        let marks = ["surface_equation_latex", "surface_title_latex", "surface_parametermin_", "surface_parametermax_"];
        self.0.keys().any(|key| marks.iter().any(|mark| key.starts_with(mark)))
    }

    /// From the clipping ball to the surface. A negative one turns the picture inside out.
    fn scale(&self) -> Result<f64> {
        if !self.is_formula_morph() {
            return Ok(10f64.powf(self.number("scale_factor", 0.0)?));
        }
        let factor = self.number("scale_factor", USUAL_MORPH_SCALE)?;
        Ok(1.0 / if factor == 0.0 { USUAL_MORPH_SCALE } else { factor })
    }

    fn range(&self, parameter: &str) -> Result<Option<[f64; 2]>> {
        let [low, high] =
            ["min", "max"].map(|end| self.number(&format!("surface_parameter{end}_{parameter}"), f64::NAN));
        Ok(Some([low?, high?]).filter(|[low, high]| low < high))
    }

    /// FormulaMorph's files may leave them to their gallery.
    fn lights(&self) -> Result<Vec<Light>> {
        if self.is_formula_morph() && !self.0.keys().any(|key| key.starts_with("light_status_")) {
            return Ok(Light::defaults());
        }
        (0..8).filter(|index| self.is(&format!("light_status_{index}"), "ON")).map(|index| self.light(index)).collect()
    }

    fn material(&self, side: &str) -> Result<Material> {
        Ok(Material {
            colour: self.colour(&format!("{side}_material_color"), 0.5)?,
            // SURFER gives both sides the front's ambient share.
            ambient: self.number("front_material_ambient_intensity", 0.1)?,
            diffuse: self.number(&format!("{side}_material_diffuse_intensity"), 0.23232)?,
            specular: self.number(&format!("{side}_material_specular_intensity"), 0.9)?,
            shininess: self.number(&format!("{side}_material_shininess"), 1.0)?,
        })
    }

    fn light(&self, index: usize) -> Result<Light> {
        let intensity = self.number(&format!("light_intensity_{index}"), 1.0)?;
        let colour = self.colour(&format!("light_color_{index}"), 1.0)?.map(|channel| channel * intensity);
        Ok(Light { direction: self.numbers(&format!("light_position_{index}"), [0.0; 3])?, colour })
    }

    fn camera(&self) -> Result<Camera> {
        let to_clip = self.matrix("transform_matrix")?
            * self.matrix("rotation_matrix")?
            * self.matrix("camera_transform")?.inverse();
        let (linear, eye) = (DMat3::from_mat4(to_clip), to_clip.w_axis.truncate().length());
        let scale = linear.determinant().abs().cbrt();
        // SURFER lets the eye touch the clipping ball. Stepping back keeps the ball's outline finite.
        let distance = self.is("camera_type", "PERSPECTIVE_CAMERA").then_some(eye.max(1.8));
        let extent = match distance {
            Some(distance) => distance * (self.number("camera_fov_y", 60.0)?.to_radians() / 2.0).tan(),
            None => scale * self.number("camera_height", 2.0)? / 2.0,
        };
        let zoom = self.scale()?;
        let (rotation, radius) = ((linear / scale * zoom.signum()).transpose().to_cols_array(), zoom.abs());
        let camera = Camera { rotation, radius, extent, distance, clip: Clip::Ball };
        camera.check().map_err(damaged).map(|()| camera)
    }

    /// What stands for x, y and z.
    fn coordinates(&self) -> Result<[String; 3]> {
        let matrix = self.matrix("surface_transform_matrix")?;
        Ok([0, 1, 2].map(|axis| match matrix.row(axis).to_array() {
            _ if matrix == DMat4::IDENTITY => ["x", "y", "z"][axis].to_owned(),
            [x, y, z, shift] => format!("({x}*x + {y}*y + {z}*z + {shift})"),
        }))
    }
}

/// With the file's own view, unless nothing would be seen in that.
pub async fn open_jsurf(text: &str, job: &Job) -> Result<SurfaceScene> {
    let mut scene = read_jsurf(text)?;
    let source = Source { parameters: scene.parameters.clone(), ..Source::of(&scene.equation) };
    let lines = Vec::from_iter(source.read().map(|line| (line.formula, line.parameters)));
    let (fit, radius) = (fit(&lines, job).await, &mut scene.camera.radius);
    if fit.distance > *radius || fit.is_bounded && fit.radius < LEAST_SHARE * *radius {
        *radius = fit.radius;
    }
    Ok(scene)
}

pub(super) fn read_jsurf(text: &str) -> Result<SurfaceScene> {
    let entries = Entries(properties::parse(text));
    let formula = entries.0.get("surface_equation").ok_or_else(|| damaged("it has no surface_equation."))?;
    let (equation, letters) = translate(formula, &entries.coordinates()?);
    let (mut parameters, mut ranges) = (BTreeMap::new(), Vec::new());
    for (theirs, ours) in &letters {
        let key = format!("surface_parameter_{theirs}");
        let value = entries.0.get(&key).map_or(USUAL_PARAMETER, String::as_str);
        parse_number(value, &key).map_err(damaged)?;
        parameters.insert(ours.clone(), value.to_owned());
        ranges.extend(entries.range(theirs)?.map(|range| (ours.clone(), range)));
    }
    let source = Source { parameters: parameters.clone(), ..Source::of(&equation) };
    source.read_equation().map_err(|error| damaged(format!("in surface_equation: {error}")))?;
    Ok(SurfaceScene {
        equation,
        parameters,
        ranges,
        letters,
        look: Look { materials: [entries.material("front")?, entries.material("back")?], ..Look::default() },
        camera: entries.camera()?,
        lights: entries.lights()?,
        background: entries.colour("background_color", 1.0)?,
    })
}

/// The formula in our spelling, and our name for each of its parameters.
fn translate(formula: &str, coordinates: &[String; 3]) -> (String, BTreeMap<String, String>) {
    const FUNCTIONS: &str = "sin cos tan asin acos atan exp sqrt ceil floor abs sign";
    let (mut text, mut names, mut rest) = (String::new(), BTreeMap::new(), formula);
    // For each open bracket, whether it belongs to neg().
    let (mut brackets, mut negating) = (Vec::new(), false);
    while let Some(first) = rest.chars().next() {
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let length = if is_part(first) { rest.find(|c| !is_part(c)).unwrap_or(rest.len()) } else { first.len_utf8() };
        let word;
        (word, rest) = rest.split_at(length);
        match word {
            "x" | "y" | "z" => text += &coordinates[first as usize - 'x' as usize],
            "log" => text += "ln",
            "neg" => negating = true,
            "(" => {
                text += if negating { "(-(" } else { "(" };
                brackets.push(std::mem::take(&mut negating));
            }
            ")" => text += if brackets.pop() == Some(true) { "))" } else { ")" },
            _ if !(first.is_ascii_alphabetic() || first == '_')
                || text.ends_with('.')
                || FUNCTIONS.split(' ').any(|name| name == word) =>
            {
                text += word
            }
            _ => {
                let letter = names.get(word).cloned().unwrap_or_else(|| new_letter(word, &names));
                text += &letter.split_once('_').map_or(letter.clone(), |(stem, rest)| format!("{stem}_{{{rest}}}"));
                names.insert(word.to_owned(), letter);
            }
        }
    }
    // Without z the line would be a plane curve.
    let has_z = text.split(|c: char| !c.is_ascii_alphanumeric() && !"_{".contains(c)).any(|word| word == "z");
    (if has_z { text } else { format!("{text} + 0*z") }, names)
}

/// A letter with a subscript, since a longer name would be read as a product, and a capital X as x.
fn new_letter(name: &str, taken: &BTreeMap<String, String>) -> String {
    if name.len() == 1 && !"XYZ_".contains(name) {
        return name.to_owned();
    }
    let plain = name.replace('_', "");
    let (stem, rest) =
        if plain.starts_with(|c: char| c.is_ascii_alphabetic()) { plain.split_at(1) } else { ("p", &plain[..]) };
    let mut letter = format!("{stem}_{}", if rest.is_empty() { "0" } else { rest });
    while taken.values().any(|other| *other == letter) {
        letter.push('0');
    }
    letter
}
