//! The lines of a scene that are drawn, each with the definitions and values that it uses.

use std::collections::BTreeMap;

use super::Snapshot;
use crate::error::{Error, Result};
use crate::export::colour::Colour;
use crate::input::reading::{LineKind, Reading, TypedLine, read_scene};
use crate::input::{AXES, Source, canonical};
use crate::scene::check_line_count;
use crate::scene::document::{Document, Line};

/// A line that is drawn.
pub struct Item<'a> {
    /// In the scene's lines.
    index: usize,
    pub line: &'a Line,
    pub colour: Colour,
    pub kind: LineKind,
    pub reading: Reading,
    pub source: Source,
}

pub struct Slider {
    value: String,
    pub max: String,
}

pub struct Content<'a> {
    pub items: Vec<Item<'a>>,
    pub sliders: BTreeMap<String, Slider>,
    pub is_space: bool,
}

fn in_line(index: usize, line: &Line, error: &Error) -> Error {
    let text = Vec::from_iter(line.text.split(char::is_control)).join(" ");
    let dots = if text.chars().count() > 60 { "…" } else { "" };
    Error::new(error.kind(), format!("In line {}, “{text:.60}{dots}”: {error}", index + 1))
}

impl Item<'_> {
    /// Names the line in a refusal.
    pub fn blame<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| in_line(self.index, self.line, &error))
    }

    /// The same for a note.
    pub fn remark(&self, sentence: &str) -> String {
        format!("Line {}: {sentence}", self.index + 1)
    }

    /// The text beside its points: its label if it has one, even an empty one, and otherwise its name.
    pub fn label(&self) -> Option<&str> {
        self.line.label.as_deref().or(self.reading.name.as_deref()).filter(|text| !text.is_empty())
    }

    pub fn is_space_curve(&self) -> bool {
        matches!(self.kind, LineKind::SpaceCurve | LineKind::ProjectedCurve | LineKind::Contour)
    }
}

impl<'a> Content<'a> {
    /// With notes on how lines were read, and on values that were taken or passed over.
    pub fn of(Snapshot { document, values, saved_lines, .. }: &'a Snapshot) -> Result<(Self, Vec<String>)> {
        let (readings, mut notes) = (readings_of(document, values)?, Vec::new());
        let mut sliders = sliders_of(document, &readings);
        for (name, value) in values {
            match sliders.get_mut(name) {
                Some(slider) => slider.value.clone_from(value),
                None => notes.push(format!("No slider is called {name:.40}, so its value is not used.")),
            }
        }
        let unvalued = unvalued_letters(document, &readings).into_iter().filter(|name| !values.contains_key(name));
        let mut items = Vec::new();
        for (index, (line, reading)) in document.lines.iter().zip(readings).enumerate() {
            let Some(reading) = reading.filter(|own| own.kind != LineKind::Definition && !line.hidden) else {
                continue;
            };
            let valued = |name: &String| Some((name.clone(), sliders.get(name)?.value.clone()));
            let source = Source {
                text: line.text.clone(),
                parameters: reading.parameters.iter().filter_map(valued).collect(),
                definitions: reading.definitions.iter().map(|&other| document.lines[other].text.clone()).collect(),
                variables: line.variables.clone(),
                bounds: None,
            };
            items.push(Item { index, line, colour: document.colour_of(index), kind: reading.kind, reading, source });
        }
        notes.extend(items.iter().filter_map(|item| Some(item.remark(item.reading.notice.as_ref()?))));
        let added = || items.iter().filter(|item| item.index >= *saved_lines);
        for name in unvalued.filter(|name| added().any(|item| item.source.parameters.contains_key(name))) {
            notes.push(format!("{name} has no value, and is taken to be {}.", sliders[&name].value));
        }
        notes.extend(items.is_empty().then(|| "No line draws anything.".to_owned()));
        let is_space = items.iter().any(|item| !is_plane(item.kind));
        for item in items.iter_mut().filter(|item| item.kind == LineKind::System) {
            item.kind = if is_space { LineKind::SpaceCurve } else { LineKind::Curve };
        }
        Ok((Self { items, sliders, is_space }, notes))
    }

    /// The line whose projection is shown.
    pub fn projected(&self) -> Option<&Item<'a>> {
        self.items
            .iter()
            .find(|item| item.kind == LineKind::Contour || item.kind == LineKind::SpaceCurve && item.line.projection)
    }

    /// A blowup has its own place and scale, and a projection's direction is one of undistorted space.
    pub fn takes_bounds(&self) -> bool {
        self.projected().is_none() && self.items.iter().all(|item| item.kind != LineKind::Blowup)
    }

    /// Three names, or none if all lines use x, y and z. Where lines differ, an axis has all their letters.
    pub fn axis_names(&self) -> Vec<String> {
        // Points, figures and such as line(A, B) have coordinates, but no letters for them.
        let has_usual = |item: &Item| {
            !matches!(item.kind, LineKind::Points | LineKind::Figure) && item.source.text.contains(['x', 'y', 'z'])
        };
        let name = |axis: usize| {
            let mut letters = Vec::new();
            for item in &self.items {
                let letter = match &item.reading.axes[..] {
                    [] => has_usual(item).then_some(AXES[axis]),
                    own => own.get(axis).map(String::as_str),
                };
                letters.extend(letter.filter(|letter| !letters.contains(letter)));
            }
            if letters.is_empty() { AXES[axis].to_owned() } else { letters.join(", ") }
        };
        let has_others = self.items.iter().any(|item| !item.reading.axes.is_empty());
        (0..3).filter(|_| has_others).map(name).collect()
    }
}

fn is_plane(kind: LineKind) -> bool {
    matches!(kind, LineKind::Curve | LineKind::System | LineKind::Points | LineKind::Figure | LineKind::Family)
}

/// A fault in a hidden line is passed over. It comes to light in a line that uses it.
fn readings_of(document: &Document, values: &BTreeMap<String, String>) -> Result<Vec<Option<Reading>>> {
    check_line_count(document.lines.len())?;
    let typed = |line: &Line| TypedLine {
        text: if line.is_note { String::new() } else { line.text.clone() },
        variables: line.variables.clone(),
    };
    let valued = Vec::from_iter(document.parameters.keys().chain(values.keys()).cloned());
    let outcomes = read_scene(&Vec::from_iter(document.lines.iter().map(typed)), &valued);
    let reading = |(index, (line, outcome)): (usize, (&Line, Option<Result<Reading>>))| match outcome.transpose() {
        Err(_) if line.hidden => Ok(None),
        outcome => outcome.map_err(|error| in_line(index, line, &error)),
    };
    document.lines.iter().zip(outcomes).enumerate().map(reading).collect()
}

/// Those that get a slider with its usual value, which nobody chose. A blowup's radii are meant to.
fn unvalued_letters(document: &Document, readings: &[Option<Reading>]) -> Vec<String> {
    let is_stored = |name: &str| document.parameters.keys().any(|own| canonical(own) == name);
    let free = free_letters(document, readings).into_iter();
    free.filter(|&(name, is_radius)| !is_radius && !is_stored(name)).map(|(name, _)| name.to_owned()).collect()
}

/// The letters that no line defines, and whether each is a radius of a blowup.
fn free_letters<'a>(document: &Document, readings: &'a [Option<Reading>]) -> BTreeMap<&'a str, bool> {
    let all = || readings.iter().flatten();
    let is_defined =
        |name: &str| all().any(|reading| reading.slider.is_some() && reading.name.as_deref() == Some(name));
    let mut free = BTreeMap::new();
    for reading in all() {
        let names = Vec::from_iter(reading.parameters.iter().map(String::as_str).filter(|name| !is_defined(name)));
        // In a run of coefficients such as a to f, e is one more. Elsewhere it is Euler's number.
        let is_euler = !document.parameters.contains_key("e") && !names.contains(&"d") && !names.contains(&"f");
        for name in names.into_iter().filter(|&name| name != "e" || !is_euler) {
            free.entry(name).or_insert(reading.kind == LineKind::Blowup && ["r", "ρ"].contains(&name));
        }
    }
    free
}

/// Those of lines such as `a = 2`, and the automatic ones.
fn sliders_of(document: &Document, readings: &[Option<Reading>]) -> BTreeMap<String, Slider> {
    let stored = |name: &str| {
        let respelt = || document.parameters.iter().find(|own| canonical(own.0) == name).map(|own| own.1);
        document.parameters.get(name).or_else(respelt)
    };
    let usual_max = |name: &str| {
        let is_whole = readings.iter().flatten().any(|reading| reading.whole.iter().any(|own| own == name));
        if is_whole { "10" } else { "5" }.to_owned()
    };
    let mut sliders = BTreeMap::new();
    for (line, reading) in document.lines.iter().zip(readings) {
        let Some(Reading { name: Some(name), slider: Some([start, end]), .. }) = reading else { continue };
        let value = String::from_utf16_lossy(&Vec::from_iter(line.text.encode_utf16().take(*end).skip(*start)));
        let max = line.slider.as_ref().map_or_else(|| stored(name)?.max.clone(), |range| range.max.clone());
        sliders
            .insert(name.clone(), Slider { value: value.trim().into(), max: max.unwrap_or_else(|| usual_max(name)) });
    }
    for (name, is_radius) in free_letters(document, readings) {
        let usual = match name {
            "r" if is_radius => "4",
            "ρ" if is_radius => "2",
            _ => "1",
        };
        let value = stored(name).map_or(usual, |own| &own.value).to_owned();
        let max = stored(name).and_then(|own| own.max.clone()).unwrap_or_else(|| usual_max(name));
        sliders.insert(name.to_owned(), Slider { value, max });
    }
    sliders
}
