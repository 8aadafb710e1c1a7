//! A line as a call gives it, with all that it may use.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::document::{Document, Line, Role, may_be_spelt};
use super::lower::{Kind, Lowered, Values, lower, lower_as_equation};
use super::names::{AXES, canonical};
use super::number::{Constant, parse_constant};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Expression, Formula, NodeId, Parameters, Terms};
use crate::surface::blowup;

/// A formula, and the values of its parameters as text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Source {
    pub text: String,
    pub parameters: BTreeMap<String, String>,
    /// Lines such as `f(x) = x^2`, which the text may use.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>", optional))]
    pub definitions: Vec<String>,
    /// The letters of the axes. Without them, they are x, y and z, or else the letters that have no value.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>", optional))]
    pub variables: Vec<String>,
    /// In space: xmin, xmax, ymin and so on, of a box that is to be moved to the cube from -1 to 1.
    #[serde(default)]
    #[cfg_attr(test, ts(optional))]
    pub bounds: Option<[String; 6]>,
}

/// What a source stands for.
pub struct Read {
    pub formula: Formula,
    pub parameters: Parameters,
    /// The names of the axes. Empty for x, y and z.
    pub axes: Vec<String>,
    /// That of a point, or of a function.
    pub name: Option<String>,
}

impl Source {
    /// For text alone.
    pub fn of(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// With x, y and z as its axes unless others were chosen, for a call that takes several lines in the same letters.
    pub fn in_fixed_axes(&self) -> Self {
        let variables = if self.variables.is_empty() { AXES.map(String::from).into() } else { self.variables.clone() };
        Self { variables, ..self.clone() }
    }

    pub fn read(&self) -> Result<Read> {
        self.with_document(false, |document, entry, values| {
            let mut lowered = lower(document, entry, document.statement(entry)?, Some(values), &[])?;
            if lowered.kind == Kind::Number {
                lowered = lower_as_equation(document, entry, values)?;
            }
            let mut parameters = values.rational.clone();
            if matches!(lowered.formula, Formula::Blowup(_)) {
                for (name, _) in blowup::RADII {
                    parameters.extend(defined_number(document, name, values)?.map(|value| (name.into(), value)));
                }
            }
            if let Some(bounds) = &self.bounds {
                lowered.formula = lowered.formula.in_unit_cube(&super::options::parse_space_bounds(bounds)?);
            }
            let own = &document.entries[entry];
            let name = own.label.clone().or_else(|| own.head.as_ref().map(|head| head.name.clone()));
            Ok(Read { formula: lowered.formula, parameters, axes: lowered.axes, name })
        })
    }

    /// Whether it is well-formed, and has z or is a blowup. Its parameters need no values for that.
    pub fn is_in_space(&self) -> bool {
        let survey =
            |document: &Document, entry, _: &Values| lower(document, entry, document.statement(entry)?, None, &[]);
        self.in_fixed_axes().with_document(false, survey).is_ok_and(|line| !line.formula.is_plane())
    }

    /// A line that must be one equation, as its left side minus its right.
    pub fn read_equation(&self) -> Result<(Expression, Parameters)> {
        match self.in_fixed_axes().read()? {
            Read { formula: Formula::Equation(equation), parameters, .. } => Ok((equation, parameters)),
            other => Err(Error::at(ErrorKind::Unsupported, other.formula.span(), "A single equation is needed here.")),
        }
    }

    /// A number's value or a point's coordinates, for each member of a list. NaN stands for no value.
    pub fn evaluate(&self) -> Result<Vec<Vec<f64>>> {
        self.map_value(f64::NAN, |terms, node| terms.approximate(node))
    }

    /// Whether each number of its value is exactly the shortest decimal of its double.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn has_decimal_value(&self) -> Result<bool> {
        let is_decimal = |terms: &mut Terms, node| {
            let size = terms.approximate(node).abs();
            let spelt = size
                .is_finite()
                .then(|| super::number::decimal(&format!("{size:e}"), crate::error::Span { start: 0, end: 0 }));
            spelt.is_none_or(|spelt| spelt.ok() == terms.as_rational(node).map(crate::arith::Rational::abs))
        };
        Ok(self.map_value(true, is_decimal)?.concat().into_iter().all(|is_decimal| is_decimal))
    }

    fn map_value<T: Copy>(&self, undefined: T, map: impl Fn(&mut Terms, NodeId) -> T) -> Result<Vec<Vec<T>>> {
        self.with_document(true, |document, entry, values| {
            let Lowered { formula, .. } = super::lower::lower_as_value(document, entry, values)?;
            let number = |expression: &Expression| {
                let mut terms = Terms::default();
                match terms.import(expression, &values.rational) {
                    Ok(node) if terms.is_constant(node) => Ok(map(&mut terms, node)),
                    Ok(_) => Err(Error::at(ErrorKind::Unsupported, expression.span(), "A number is needed here.")),
                    Err(error) if formula.members().len() == 1 => Err(error),
                    Err(_) => Ok(undefined),
                }
            };
            let row = |member: &Formula| match member {
                Formula::Parametric(point) => point.coordinates.iter().map(number).collect(),
                other => number(other.equations()[0]).map(|value| vec![value]),
            };
            formula.members().iter().map(row).collect()
        })
    }

    /// Gives `read` the entry of the text, and the parameters' values.
    fn with_document<T>(
        &self,
        is_definition: bool,
        read: impl FnOnce(&Document, usize, &Values) -> Result<T>,
    ) -> Result<T> {
        self.check_variables()?;
        let mut values = Values::default();
        for (spelling, text) in &self.parameters {
            match parse_constant(text, &format!("The parameter {spelling:.40}"))? {
                Constant::Rational(value) => _ = values.rational.insert(canonical(spelling), value),
                Constant::Irrational(syntax) => _ = values.irrational.insert(canonical(spelling), syntax),
            }
        }
        let has_value = |name: &str| values.rational.contains_key(name) || values.irrational.contains_key(name);
        let spelt =
            Vec::from_iter(self.parameters.keys().filter(|name| may_be_spelt(name)).map(|name| canonical(name)));
        let variables = &self.variables;
        let others = self.definitions.iter().filter(|&text| *text != self.text);
        let mut lines = vec![Line { text: &self.text, variables, is_definition }];
        lines.extend(others.map(|text| Line { text, variables, is_definition: true }));
        let document = Document::new(&lines, &has_value, &spelt);
        check_definitions(&document, &lines)?;
        read(&document, document.subject_of(0)?, &values)
    }

    fn check_variables(&self) -> Result<()> {
        let names = std::collections::BTreeSet::from_iter(self.variables.iter().map(|name| canonical(name)));
        let is_name =
            |name: &String| name.starts_with(char::is_alphabetic) && (AXES.contains(&&**name) || may_be_spelt(name));
        if names.len() == self.variables.len() && names.len() != 1 && names.len() <= 3 && names.iter().all(is_name) {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Argument, "The variables must be two or three different letters, such as t and v."))
    }
}

/// Each line after the first must define something. The faults of a definition count only where it is used.
fn check_definitions(document: &Document, lines: &[Line]) -> Result<()> {
    for (first, entry) in document.entries.iter().enumerate().filter(|(_, entry)| entry.line > 0) {
        if !document.entries.iter().any(|own| own.line == entry.line && own.role == Role::Definition) {
            let text = lines[entry.line].text;
            return Err(match document.statement(first) {
                Ok(_) => Error::new(
                    ErrorKind::Argument,
                    format!("“{text:.40}” is no definition, as a = 2 or f(x) = x^2 is."),
                ),
                Err(error) => Error::new(error.kind(), format!("In the definition “{text:.40}”: {error}")),
            });
        }
    }
    Ok(())
}

fn defined_number(document: &Document, name: &str, values: &Values) -> Result<Option<crate::arith::Rational>> {
    let Some(&entry) = document.definitions_of(name).first() else { return Ok(None) };
    let (Lowered { formula, .. }, mut terms) =
        (super::lower::lower_as_value(document, entry, values)?, Terms::default());
    let node = terms.import(formula.equations()[0], &values.rational)?;
    let message = format!("The radius {name} of a blowup must be a rational number.");
    terms.as_rational(node).cloned().map(Some).ok_or_else(|| Error::new(ErrorKind::Argument, message))
}
