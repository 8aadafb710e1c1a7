//! The page's scene document, as far as it shapes a picture. docs/scene.md describes it.
//!
//! `www/src/scene/document.ts` reads the same for the page, and `www/test/command.test.js` holds the two together.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use super::checks::check;
use crate::error::{Error, ErrorKind, Result};
use crate::export::colour::Colour;
use crate::export::{Hex, Marker};
use crate::surface::shading::{Material, Texture};
use crate::surface::{Clip, Light};

const VERSION: f64 = 2.0;
pub const MAX_BYTES: usize = 16 << 20;
pub const MAX_LINES: usize = 500;
/// Lines take them in turn.
const COLOURS: [Colour; 6] =
    [[37, 99, 235], [220, 38, 38], [21, 128, 61], [147, 51, 234], [234, 88, 12], [14, 116, 144]];

#[derive(Clone, Default, Deserialize)]
pub struct Document {
    pub title: Option<String>,
    pub lines: Vec<Line>,
    #[serde(default)]
    pub parameters: BTreeMap<String, Parameter>,
    markers: Option<Vec<Marker>>,
    #[serde(default)]
    pub overlays: Overlays,
    #[serde(default)]
    pub plane: PlaneView,
    #[serde(default)]
    pub space: SpaceView,
}

#[derive(Clone, Default, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object with a text")]
pub struct Line {
    pub text: String,
    pub colour: Option<Hex>,
    #[serde(default)]
    pub hidden: bool,
    #[serde(default)]
    pub is_note: bool,
    pub label: Option<String>,
    #[serde(default)]
    pub dashed: bool,
    pub width: Option<f64>,
    #[serde(default)]
    pub variables: Vec<String>,
    pub slider: Option<Range>,
    pub colouring: Option<Colouring>,
    #[serde(default)]
    pub hidden_arcs: Vec<usize>,
    #[serde(default)]
    pub hidden_components: Vec<usize>,
    pub series: Option<Series>,
    #[serde(default)]
    pub surfaces: bool,
    #[serde(default)]
    pub projection: bool,
    pub direction: Option<String>,
    #[serde(default)]
    pub texture: Texture,
    pub materials: Option<[Material; 2]>,
}

/// A slider's upper end bears on the view that is fitted in space.
#[derive(Clone, Deserialize)]
#[serde(expecting = "an object")]
pub struct Range {
    pub max: Option<String>,
}

#[derive(Clone, Deserialize)]
#[serde(expecting = "an object with a value")]
pub struct Parameter {
    pub value: String,
    pub max: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Colouring {
    Arcs,
    Components,
}

#[derive(Clone, Deserialize)]
#[serde(expecting = "an object")]
pub struct Series {
    pub x: Option<String>,
    pub point: usize,
    pub terms: usize,
}

#[derive(Clone, Default, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object")]
pub struct Overlays {
    pub pieces: Option<Pieces>,
    pub series_at: Option<String>,
}

#[derive(Clone, Deserialize)]
#[serde(expecting = "an object")]
pub struct Pieces {
    pub epsilon: String,
    pub degrees: [usize; 2],
    pub continuity: i32,
}

#[derive(Clone, Deserialize)]
#[serde(default, rename_all = "camelCase", expecting = "an object")]
pub struct PlaneView {
    pub center: [String; 2],
    pub radius: [String; 2],
    pub stretched: bool,
    pub bare: bool,
    pub pi_ticks: [bool; 2],
}

impl Default for PlaneView {
    fn default() -> Self {
        let [center, radius] = ["0", "3"].map(|number| [number; 2].map(String::from));
        Self { center, radius, stretched: false, bare: false, pi_ticks: [false; 2] }
    }
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Fitting {
    Edits,
    Never,
    Now,
    Height,
}

#[derive(Clone, Deserialize)]
#[serde(default, rename_all = "camelCase", expecting = "an object")]
pub struct SpaceView {
    pub rotation: [f64; 9],
    pub radius: f64,
    pub extent: f64,
    pub distance: Option<f64>,
    pub clip: Clip,
    pub bounds: Option<[f64; 6]>,
    pub fit: Option<Fitting>,
    pub axes: bool,
    pub grid: Option<bool>,
    pub pi_ticks: [bool; 3],
    pub colour_by_line: bool,
    pub lights: Option<Vec<Light>>,
    pub background: Option<Hex>,
}

impl Default for SpaceView {
    fn default() -> Self {
        Self {
            // From above, with z up.
            rotation: [-0.504846, -0.35261, 0.787907, 0.863209, -0.206223, 0.460806, 0.0, 0.912764, 0.408487],
            radius: 2.0,
            extent: 1.15,
            distance: None,
            clip: Clip::Ball,
            bounds: None,
            fit: None,
            axes: true,
            grid: None,
            pi_ticks: [false; 3],
            colour_by_line: false,
            lights: None,
            background: None,
        }
    }
}

pub fn damaged(why: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Syntax, format!("This scene is damaged: {why}"))
}

pub fn too_large() -> Error {
    Error::new(ErrorKind::Limit, "This scene is larger than 16 MB, which is the limit.")
}

/// serde names the types of Rust.
fn in_plain_words(fault: &str) -> String {
    let words = [
        ("usize", "a whole number"),
        ("i32", "a whole number"),
        ("f64", "a number"),
        ("a sequence", "a list"),
        ("a map", "an object"),
        ("struct ", "an object for a "),
    ];
    let plain = |text: String, (rust, ours)| text.replace(&format!("expected {rust}"), &format!("expected {ours}"));
    format!("{:.300}.", words.into_iter().fold(fault.to_owned(), plain))
}

impl Document {
    pub fn parse(json: &str) -> Result<Self> {
        if json.len() > MAX_BYTES {
            return Err(too_large());
        }
        let value: Value =
            serde_json::from_str(json).map_err(|error| damaged(format!("it is not complete JSON ({error}).")))?;
        match value.get("zeroset").map(Value::as_f64) {
            None => return Err(Error::new(ErrorKind::Syntax, "This is not a zeroset scene.")),
            Some(Some(1.0..=VERSION)) => {}
            Some(Some(later)) if later > VERSION => {
                let message = format!(
                    "This scene has format {later}, from a newer zeroset. This one reads up to format {VERSION}."
                );
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            Some(_) => return Err(damaged("“zeroset” must be the number of its format.")),
        }
        let document =
            serde_path_to_error::deserialize(value).map_err(|error| damaged(in_plain_words(&error.to_string())))?;
        check(&document).map(|()| document)
    }

    pub fn colour_of(&self, line: usize) -> Colour {
        self.lines[line].colour.map_or(COLOURS[line % COLOURS.len()], |own| own.0)
    }

    /// In the first colour that the lines which show use least.
    pub fn add_line(&mut self, line: Line) {
        let shown = (0..self.lines.len()).filter(|&index| !self.lines[index].hidden && !self.lines[index].is_note);
        let taken = Vec::from_iter(shown.map(|index| self.colour_of(index)));
        let colour = COLOURS.into_iter().min_by_key(|colour| taken.iter().filter(|&own| own == colour).count());
        self.lines.push(Line { colour: colour.map(Hex), ..line });
    }

    pub fn markers(&self) -> &[Marker] {
        self.markers.as_deref().unwrap_or(&[Marker::Singular, Marker::Intersections])
    }

    pub fn set_markers(&mut self, markers: &[Marker]) {
        self.markers = Some(markers.to_vec());
    }
}
