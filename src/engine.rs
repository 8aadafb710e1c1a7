//! What the fronts ask for, from text to result, with a memory of recent work.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::Deserialize;

use crate::algebra::{self, Axis, Bivariate, Univariate, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Expanded, Expression, Formula, Inputs, Parameters};
use crate::input::{self, parse_basis, parse_box, parse_number, parse_projection_view};
use crate::job::{Job, Resumable};
use crate::plane::Curve;
use crate::space::{Drawing, ExactSurface, Singularities, SpaceCurve, lone_parts, singularities};
use crate::surface::{self, Solid, blowup};

const REMEMBERED: usize = 24;

/// A formula, and the values of its parameters as text.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Source {
    pub text: String,
    pub parameters: BTreeMap<String, String>,
}

impl Source {
    fn values(&self) -> Result<Parameters> {
        let value = |(name, text): (&String, &String)| {
            Ok((name.clone(), parse_number(text, &format!("The parameter {name:.40}"))?))
        };
        self.parameters.iter().map(value).collect()
    }

    fn formula(&self) -> Result<Formula> {
        input::read(&self.text, &|letter| self.parameters.contains_key(letter))
    }

    fn equation(&self) -> Result<Expression> {
        input::read_equation(&self.text, &|letter| self.parameters.contains_key(letter))
    }

    pub async fn curve(&self, job: &Job) -> Result<Curve> {
        Curve::new(self.formula()?, self.values()?, job).await
    }

    /// `radius` is the camera's, and `part` picks one equation of several.
    pub async fn solid(&self, part: Option<usize>, radius: f64, job: &Job) -> Result<Solid> {
        surface::solid(&self.formula()?, part, &self.values()?, radius, job).await
    }

    /// The curves and points of a surface that rays miss, within the box of `bounds`.
    pub async fn lone_parts(&self, bounds: &[String], epsilon: &str, job: &Job) -> Result<Drawing> {
        let (Formula::Equation(equation) | Formula::Contour(equation)) = self.formula()? else {
            return Err(Error::new(ErrorKind::Unsupported, "Only a single surface has lone parts."));
        };
        let surface = ExactSurface::new(&equation, Inputs::of(&self.values()?), job).await?;
        lone_parts(&surface.polynomial, surface.is_exact, &parse_box(bounds, epsilon, 3)?, job).await
    }

    /// The polynomial in x and y, times the least integer that clears its denominators.
    async fn polynomial(&self, job: &Job) -> Result<Bivariate> {
        let (equation, parameters) = (self.equation()?, self.values()?);
        let refuse = |span, message| Err(Error::at(ErrorKind::Unsupported, span, message));
        if let Some(span) = equation.find(Variable::Z) {
            return refuse(span, "A resultant takes polynomials in x and y, without z.");
        }
        let folded = Inputs::of(&parameters).fold_polynomial(&equation)?;
        if !folded.is_exact || folded.expression.divides() {
            return refuse(equation.span(), "A resultant takes polynomials with rational coefficients.");
        }
        Ok((&Expanded::of(&folded.expression, job).await?.without_denominators()).into())
    }
}

pub async fn resultant([f, g]: &[Source; 2], eliminate: Axis, job: &Job) -> Result<Univariate> {
    let pair = [f.polynomial(job).await?, g.polynomial(job).await?];
    let [f, g] = pair.map(|p| if eliminate == Axis::Y { p } else { p.transposed() });
    algebra::resultant(&f, &g, job).await
}

/// A space curve as it is asked for.
#[derive(Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct SpaceCurveSource {
    /// Each has one equation or several, or a contour. The parameters are those of the first.
    pub sources: Vec<Source>,
    /// The picture's right and up, and the direction towards the eye, three numbers each. Empty for the axes.
    pub basis: Vec<String>,
    /// Asks, in place of a contour, for its surface's edge on the sphere of this radius.
    pub rim: Option<String>,
}

/// What becomes of a single equation where a curve is wanted.
#[derive(Clone, Copy, PartialEq)]
enum LoneSurface {
    Refused,
    MeansContour,
}

impl SpaceCurveSource {
    pub async fn curve(&self, job: &Job) -> Result<SpaceCurve> {
        self.curve_where(LoneSurface::Refused, job).await
    }

    async fn curve_where(&self, lone_surface: LoneSurface, job: &Job) -> Result<SpaceCurve> {
        let values = self.sources.first().map(Source::values).transpose()?.unwrap_or_default();
        let read = |source: &Source| input::read(&source.text, &|letter| values.contains_key(letter));
        let formulas = self.sources.iter().map(read).collect::<Result<Vec<_>>>()?;
        if let Some(line) = formulas.iter().find(|line| matches!(line, Formula::Condition(_))) {
            return Err(line.refusal_in_space());
        }
        let contour = async |surface| match &self.rim {
            Some(radius) => SpaceCurve::rim(surface, &parse_number(radius, "The radius")?, &values, job).await,
            None => SpaceCurve::contour(surface, &parse_basis(&self.basis)?, &values, job).await,
        };
        match &formulas[..] {
            [Formula::Contour(surface)] => contour(surface).await,
            [Formula::Equation(surface)] if lone_surface == LoneSurface::MeansContour => contour(surface).await,
            _ if formulas.iter().any(|line| matches!(line, Formula::Blowup(_) | Formula::Contour(_))) => {
                Err(Error::new(ErrorKind::Unsupported, "A blowup or a contour cannot be one equation of a curve."))
            }
            _ => SpaceCurve::new(&Vec::from_iter(formulas.iter().flat_map(Formula::equations)), &values, job).await,
        }
    }

    pub async fn draw(&self, bounds: &[String], epsilon: &str, job: &Job) -> Result<Drawing> {
        let curve = self.curve(job).await?;
        curve.draw(&parse_box(bounds, epsilon, curve.dimension())?, job).await
    }

    pub async fn singularities(&self, view: &[String; 4], job: &Job) -> Result<Singularities> {
        let curve = self.curve_where(LoneSurface::MeansContour, job).await?;
        singularities(&curve, &parse_basis(&self.basis)?, &parse_projection_view(view)?, job).await
    }
}

/// The parameters are those of `f`.
pub async fn blowup_equation([f, g]: &[Source; 2], job: &Job) -> Result<String> {
    blowup::implicit_equation(&[f.equation()?, g.equation()?], &f.values()?, job).await
}

type Slot<Value> = Rc<Resumable<Result<Rc<Value>>>>;

/// The most recently used comes last.
struct Recent<Key, Value>(RefCell<Vec<(Key, Slot<Value>)>>);

impl<Key, Value> Default for Recent<Key, Value> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<Key: Clone + PartialEq + 'static, Value: 'static> Recent<Key, Value> {
    async fn get(
        &self,
        key: &Key,
        job: &Job,
        make: impl AsyncFn(&Key, &Job) -> Result<Value> + Copy + 'static,
    ) -> Result<Rc<Value>> {
        let start = || {
            let (key, job) = (key.clone(), job.clone());
            async move { make(&key, &job).await.map(Rc::new) }
        };
        self.slot(key).get(start).await.clone()
    }

    fn slot(&self, key: &Key) -> Slot<Value> {
        let mut entries = self.0.borrow_mut();
        let entry = match entries.iter().position(|entry| entry.0 == *key) {
            Some(position) => entries.remove(position),
            None => (key.clone(), Slot::default()),
        };
        if entries.len() == REMEMBERED {
            entries.remove(0);
        }
        let slot = entry.1.clone();
        entries.push(entry);
        slot
    }
}

#[derive(Default)]
pub struct Memory {
    curves: Recent<Source, Curve>,
    solids: Recent<(Source, Option<usize>, f64), Solid>,
}

impl Memory {
    pub async fn curve(&self, source: &Source, job: &Job) -> Result<Rc<Curve>> {
        self.curves.get(source, job, Source::curve).await
    }

    /// `part` picks one equation of several.
    pub async fn solid(&self, source: &Source, part: Option<usize>, radius: f64, job: &Job) -> Result<Rc<Solid>> {
        let make = async |(source, part, radius): &(Source, _, f64), job: &Job| source.solid(*part, *radius, job).await;
        self.solids.get(&(source.clone(), part, radius), job, make).await
    }
}
