//! What a text may use, and which lines of it are drawn.

use crate::engine::Source;
use crate::error::{Error, ErrorKind};
use crate::formula::Formula;
use crate::input::reading::{LineKind, Reading, TypedLine, read_scene};
use crate::input::{Read, paste, plain_spelling};

/// What the names in a formula stand for.
///
/// ```
/// use zeroset::{Curve, Scope};
///
/// let scope = Scope::new().define("f(u) = a u^2").parameters(&[("a", "1/2")]).variables(&["t", "v"]);
/// let curve = Curve::in_scope("v = f(t - 1)", &scope)?;
/// assert_eq!(curve.axis_names(), ["t", "v"]);
/// # Ok::<(), zeroset::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scope(Source);

impl Scope {
    /// One in which nothing is defined.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives letters constant values, as in `[("a", "1/3"), ("b", "pi/4")]`.
    pub fn parameters(mut self, values: &[(&str, &str)]) -> Self {
        self.0.parameters.extend(values.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())));
        self
    }

    /// Adds a line such as `a = 2` or `f(x) = x^2`. Definitions may use each other, in any order.
    pub fn define(mut self, definition: &str) -> Self {
        self.0.definitions.push(definition.to_owned());
        self
    }

    /// Chooses the letters that stand for the axes, in place of x, y and z.
    pub fn variables(mut self, letters: &[&str]) -> Self {
        self.0.variables = letters.iter().map(|&letter| letter.to_owned()).collect();
        self
    }

    /// Whether `text` is a well-formed equation in three variables, or a blowup.
    pub fn is_in_space(&self, text: &str) -> bool {
        let is_read_so = |source: &Source| source.read().is_ok_and(|line| !line.formula.is_plane());
        self.drawn_lines(text).is_ok_and(|lines| lines.iter().any(|line| line.is_in_space() || is_read_so(line)))
    }

    /// Whether `text` draws more than one [`Curve`](super::Curve) or [`Surface`](super::Surface) tells apart: several
    /// lines, or a curve or a contour in space. A [`Scene`](super::Scene) draws those.
    pub fn needs_scene(&self, text: &str) -> bool {
        let is_curve = |formula: &Formula| matches!(formula, Formula::System(_) | Formula::Contour(_));
        let is_space_curve =
            |line: &Source| line.read().is_ok_and(|own| is_curve(&own.formula) && !own.formula.is_plane());
        self.drawn_lines(text).is_ok_and(|lines| lines.len() > 1 || lines.iter().any(is_space_curve))
    }

    /// A text as the lines of a scene, and whether each is there only for others to use.
    pub(super) fn rows_of(&self, text: &str) -> Vec<(String, bool)> {
        let Some(formulas) = formulas_of(text).filter(|formulas| formulas.len() > 1) else {
            return vec![(spelt(text).concat(), false)];
        };
        let readings = self.readings(&formulas);
        let is_used =
            |row: usize| readings.iter().flatten().flatten().any(|reading| reading.definitions.contains(&row));
        formulas.into_iter().enumerate().map(|(row, text)| (text, is_used(row))).collect()
    }

    /// Of those formulas, and then of its definitions.
    fn readings(&self, formulas: &[String]) -> Vec<Option<Result<Reading, Error>>> {
        let typed = |text: &String| TypedLine { text: text.clone(), variables: self.0.variables.clone() };
        let valued = Vec::from_iter(self.0.parameters.keys().cloned());
        read_scene(&Vec::from_iter(formulas.iter().chain(&self.0.definitions).map(typed)), &valued)
    }

    pub(super) fn source(&self, text: &str) -> Source {
        Source { text: text.to_owned(), ..self.0.clone() }
    }

    /// A text is one line, perhaps after its definitions. Several rows that are not so are read as a scene.
    pub(super) fn drawn_lines(&self, text: &str) -> Result<Vec<Source>, Error> {
        let whole = self.source(text);
        let is_one_line =
            !text.trim().contains(['\n', '\r']) || !whole.read().is_err_and(|error| error.kind() == ErrorKind::Syntax);
        match (!is_one_line).then(|| formulas_of(text)).flatten() {
            Some(formulas)
                if formulas.len() > 1 || formulas.iter().any(|formula| self.source(formula).read().is_ok()) =>
            {
                self.scene(&formulas)
            }
            _ => Ok(vec![whole]),
        }
    }

    pub(super) fn only_line(&self, text: &str) -> Result<Source, Error> {
        let refusal =
            |_| Error::new(ErrorKind::Unsupported, "In space, a text draws one line. Its others must be definitions.");
        <[Source; 1]>::try_from(self.drawn_lines(text)?).map(|[line]| line).map_err(refusal)
    }

    /// The lines that draw something, but for those that others use.
    fn scene(&self, formulas: &[String]) -> Result<Vec<Source>, Error> {
        let texts = Vec::from_iter(formulas.iter().chain(&self.0.definitions));
        let mut readings = Vec::new();
        for (text, reading) in texts.iter().zip(self.readings(formulas)) {
            readings.push(reading.transpose().map_err(|error| in_line(text, &error))?);
        }
        let is_used = |line: usize| readings.iter().flatten().any(|reading| reading.definitions.contains(&line));
        let sliders = Vec::from_iter(
            (0..texts.len()).filter(|&line| readings[line].as_ref().is_some_and(|own| own.slider.is_some())),
        );
        let mut sources = Vec::new();
        for (line, reading) in readings[..formulas.len()].iter().enumerate().filter(|&(line, _)| !is_used(line)) {
            let Some(reading) = reading.as_ref().filter(|reading| reading.kind != LineKind::Definition) else {
                continue;
            };
            let definitions = reading.definitions.iter().chain(&sliders).map(|&other| texts[other].clone()).collect();
            let source = Source { definitions, ..self.source(texts[line]) };
            source.read().map_err(|error| in_line(texts[line], &error))?;
            sources.push(source);
        }
        if sources.is_empty() {
            return Err(Error::new(ErrorKind::Syntax, "These lines are all definitions. Add one to be drawn."));
        }
        Ok(sources)
    }

    /// What is drawn as one formula, with the name of a single line.
    pub(super) fn read_all(sources: &[Source]) -> Result<Read, Error> {
        let mut lines = sources.iter().map(Source::read).collect::<Result<Vec<_>, _>>()?;
        if lines.len() > 1 {
            let axes = lines.iter().map(|line| line.axes.clone()).find(|axes| !axes.is_empty()).unwrap_or_default();
            let members = lines.iter().flat_map(|line| line.formula.members()).cloned().collect();
            (lines[0].formula, lines[0].axes, lines[0].name) = (Formula::Family(members), axes, None);
        }
        Ok(lines.swap_remove(0))
    }

    /// For a legend: the definitions and the formulas on one line.
    pub(super) fn caption(&self, text: &str) -> String {
        let formulas = spelt(text);
        Vec::from_iter(self.0.definitions.iter().chain(&formulas).map(|line| line.trim().trim_end_matches(';')))
            .join("; ")
    }
}

/// Its formulas, in zeroset's own notation if they were a script.
fn spelt(text: &str) -> Vec<String> {
    let is_script =
        |formulas: &Vec<String>| formulas.len() > 1 || paste(text).window.is_some() || text.trim().contains('\n');
    formulas_of(text).filter(is_script).unwrap_or_else(|| vec![text.to_owned()])
}

/// Without comments and prose. There are none if a statement could not be read, which is then a note with its reason.
fn formulas_of(text: &str) -> Option<Vec<String>> {
    let (notes, formulas): (Vec<_>, Vec<_>) = paste(text).lines.into_iter().partition(|line| line.is_note);
    let letters = |text: &str| String::from_iter(plain_spelling(text).split_whitespace());
    let whole = letters(text);
    let is_all_read = notes.iter().all(|note| whole.contains(&letters(&note.text)));
    is_all_read.then(|| formulas.into_iter().map(|line| line.text).collect())
}

/// A span would be that of the line alone.
fn in_line(text: &str, error: &Error) -> Error {
    Error::new(error.kind(), format!("In the line “{text:.40}”: {error}"))
}
