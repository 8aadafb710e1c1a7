//! Arguments in, files out.

mod arguments;
mod plot;
mod report;
mod text;

use std::ffi::OsString;
use std::path::Path;

use zeroset::{Curve, Scope, SpaceCurve, View};

use self::arguments::{Command, FormulaArguments, Frame};
use self::plot::plot;
use self::report::Failure;
use crate::system;

const DEFAULT_WIDTH: usize = 800;

/// `words` start with the program's name. Gives the exit code.
pub fn run(words: Vec<OsString>) -> u8 {
    let outcome = match Command::read(words) {
        Ok(command) => execute(command),
        Err(misuse) if misuse.use_stderr() => {
            system::tell(misuse.to_string().trim_end());
            return 2;
        }
        Err(help) => write(Path::new("-"), help.to_string().as_bytes()),
    };
    outcome.map_err(|failure| system::tell(&format!("zeroset: {failure}"))).is_err().into()
}

fn execute(command: Command) -> Result<(), Failure> {
    let json = match command {
        Command::Plot(options) => return plot(&options),
        Command::Analyze { formula, digits } => formula.curve(&formula.text()?)?.analysis_json(digits)?,
        Command::Intersect { other, formula, digits, view } => {
            let text = formula.text()?;
            let (first, second) = (formula.curve(&other)?, formula.curve(&text)?);
            match searched(view, &text)? {
                Some(view) => first.intersection_in_view_json(&second, &view, digits)?,
                None => first.intersection_json(&second, digits)?,
            }
        }
        Command::Points { formula, digits, view } => {
            let text = formula.text()?;
            formula.curve(&text)?.points_json(searched(view, &text)?.as_ref(), digits)?
        }
        Command::Branches { formula, x, terms } => {
            formula.curve(&formula.text()?)?.branches_json(x.as_deref(), terms)?
        }
        Command::Spline { formula, frame, epsilon, degrees, continuity } => {
            let text = formula.text()?;
            formula.curve(&text)?.nurbs_json(&frame.view(&text)?, epsilon, [degrees[0], degrees[1]], continuity)?
        }
        Command::Space { formula, bounds, epsilon, obj } => {
            let (curve, bounds) = (formula.space_curve()?, words(&bounds));
            if obj { curve.to_obj(&bounds, &epsilon) } else { curve.polylines_json(&bounds, &epsilon) }?
        }
        Command::Project { formula, view, whole_plane, z } => {
            let view = (!whole_plane).then(|| view.each_ref().map(String::as_str));
            formula.space_curve()?.projection_json_within(view, z.as_ref().map(|z| z.each_ref().map(String::as_str)))?
        }
        Command::Arcs { formula, frame } => {
            let text = formula.text()?;
            formula.curve(&text)?.arcs_json(&frame.view(&text)?)?
        }
    };
    write(Path::new("-"), json.as_bytes())
}

fn words(text: &str) -> Vec<&str> {
    text.split([' ', ',']).filter(|word| !word.is_empty()).collect()
}

fn searched(view: Option<[String; 4]>, text: &str) -> Result<Option<View>, Failure> {
    let is_given = view.is_some() || View::ranges_in(text) != [None, None];
    is_given.then(|| Frame { view, width: Some(1), height: None }.view(text)).transpose()
}

impl FormulaArguments {
    fn text(&self) -> Result<String, Failure> {
        text::given(self.equation.as_deref(), self.file.as_deref())
    }

    fn parameters(&self) -> Vec<(&str, &str)> {
        self.parameters.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect()
    }

    fn scope(&self) -> Scope {
        let variables = Vec::from_iter(self.variables.iter().flat_map(|letters| letters.split_whitespace()));
        let scope = Scope::new().parameters(&self.parameters()).variables(&variables);
        self.definitions.iter().fold(scope, |scope, definition| scope.define(definition))
    }

    fn space_curve(&self) -> Result<SpaceCurve, Failure> {
        let text = self.text()?;
        SpaceCurve::in_scope(&text, &self.scope()).map_err(|error| Failure::in_formula(&error, &text))
    }

    fn curve(&self, text: &str) -> Result<Curve, Failure> {
        Curve::in_scope(text, &self.scope()).map_err(|error| Failure::in_formula(&error, text))
    }
}

impl Frame {
    fn width(&self) -> usize {
        self.width.unwrap_or(DEFAULT_WIDTH)
    }

    fn height(&self) -> usize {
        self.height.unwrap_or(self.width())
    }

    fn view(&self, text: &str) -> Result<View, Failure> {
        let bounds = self.view.clone().unwrap_or_else(|| self.completed(View::ranges_in(text)));
        Ok(View::rounded(bounds.each_ref().map(String::as_str), self.width(), self.height())?)
    }

    /// A range that is missing lies around zero, on the scale of the other.
    fn completed(&self, ranges: [Option<[String; 2]>; 2]) -> [String; 4] {
        let (width, height) = (self.width().max(1), self.height().max(1));
        let to_scale = |[low, high]: &[String; 2], own: usize, other: usize| {
            ["-", ""].map(|sign| format!("{sign}(({high}) - ({low}))*{own}/{}", other.saturating_mul(2)))
        };
        let [x, y] = ranges;
        let x = x.or_else(|| y.as_ref().map(|y| to_scale(y, width, height))).unwrap_or(["-3", "3"].map(String::from));
        let [bottom, top] = y.unwrap_or_else(|| to_scale(&x, height, width));
        let [left, right] = x;
        [left, right, bottom, top]
    }
}

fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let written = system::write(Some(path).filter(|&path| path != Path::new("-")), bytes);
    written.map_err(|error| Failure(format!("cannot write {}: {error}", path.display())))
}
