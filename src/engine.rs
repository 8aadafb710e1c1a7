//! What the fronts ask for, from text to result, with a memory of recent work.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::Deserialize;

use crate::algebra::{self, Axis, Bivariate, Univariate, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Equation, Expander, Folder, Parameters, Statement, parse, parse_number, parse_statement};
use crate::job::{Job, Resumable};
use crate::plane::Curve;
use crate::space::{Basis, Drawing, Frame, Singularities, SpaceCurve, lone_parts, singularities, surface_of};
use crate::surface::{Solid, blowup};

const REMEMBERED: usize = 24;

/// A formula, and the values of its parameters as text.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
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

    fn statement(&self) -> Result<Statement> {
        parse_statement(&self.text, &|letter| self.parameters.contains_key(letter))
    }

    fn equation(&self) -> Result<Equation> {
        parse(&self.text, &|letter| self.parameters.contains_key(letter))
    }

    pub async fn curve(&self, job: &Job) -> Result<Curve> {
        Curve::new(self.statement()?, self.values()?, job).await
    }

    /// `radius` is the camera's, and `part` picks one equation of several.
    pub async fn solid(&self, part: Option<usize>, radius: f64, job: &Job) -> Result<Solid> {
        Solid::new(&self.statement()?, part, &self.values()?, radius, job).await
    }

    /// The curves and points of a surface that rays miss, within the box of `bounds`.
    pub async fn lone_parts(&self, bounds: &[String], epsilon: &str, job: &Job) -> Result<Drawing> {
        let statement = self.statement()?;
        let (surface, _, is_exact) = surface_of(statement.equations()[0], Folder::new(&self.values()?), job).await?;
        lone_parts(&surface, is_exact, &Frame::parse(bounds, epsilon, 3)?, job).await
    }

    /// The polynomial in x and y, times the least integer that clears its denominators.
    async fn polynomial(&self, job: &Job) -> Result<Bivariate> {
        let (equation, parameters) = (self.equation()?, self.values()?);
        let refuse = |span, message| Err(Error::at(ErrorKind::Unsupported, span, message));
        if let Some(span) = equation.find(Variable::Z) {
            return refuse(span, "A resultant takes polynomials in x and y, without z.");
        }
        let mut folder = Folder::new(&parameters);
        let term = folder.polynomial(&equation)?;
        if !folder.is_exact() || term.divides() {
            return refuse(equation.span(), "A resultant takes polynomials with rational coefficients.");
        }
        let factored = Expander::new(job).expand(&term).await?;
        Ok((&factored.numerator(job).await.scaled(factored.scalar.numerator())).into())
    }
}

pub async fn resultant([f, g]: &[Source; 2], eliminate: Axis, job: &Job) -> Result<Univariate> {
    let pair = [f.polynomial(job).await?, g.polynomial(job).await?];
    let [f, g] = pair.map(|p| if eliminate == Axis::Y { p } else { p.transposed() });
    algebra::resultant(&f, &g, job).await
}

/// A space curve as it is asked for.
#[derive(Default, Deserialize)]
pub struct Sighted {
    /// Each has one equation or several, or a contour. The parameters are those of the first.
    pub sources: Vec<Source>,
    /// See [`Basis::parse`].
    pub basis: Vec<String>,
    /// Asks, in place of a contour, for its surface's edge on the sphere of this radius.
    pub rim: Option<String>,
}

impl Sighted {
    /// With `allows_bare_surface`, a single equation stands for its contour.
    pub async fn curve(&self, allows_bare_surface: bool, job: &Job) -> Result<SpaceCurve> {
        let values = self.sources.first().map(Source::values).transpose()?.unwrap_or_default();
        let read = |source: &Source| parse_statement(&source.text, &|letter| values.contains_key(letter));
        let statements = self.sources.iter().map(read).collect::<Result<Vec<_>>>()?;
        if let Some(line) = statements.iter().find(|line| matches!(line, Statement::Condition(_))) {
            return Err(line.refusal_in_space());
        }
        let contour = async |surface| match &self.rim {
            Some(radius) => SpaceCurve::rim(surface, &parse_number(radius, "The radius")?, &values, job).await,
            None => SpaceCurve::contour(surface, &Basis::parse(&self.basis)?, &values, job).await,
        };
        match &statements[..] {
            [Statement::Contour(surface)] => contour(surface).await,
            [Statement::Equation(surface)] if allows_bare_surface => contour(surface).await,
            _ if statements.iter().any(|line| matches!(line, Statement::Blowup(_) | Statement::Contour(_))) => {
                Err(Error::new(ErrorKind::Unsupported, "A blowup or a contour cannot be one equation of a curve."))
            }
            _ => SpaceCurve::new(&Vec::from_iter(statements.iter().flat_map(Statement::equations)), &values, job).await,
        }
    }

    pub async fn draw(&self, bounds: &[String], epsilon: &str, job: &Job) -> Result<Drawing> {
        let curve = self.curve(false, job).await?;
        curve.draw(&Frame::parse(bounds, epsilon, curve.dimension())?, job).await
    }

    pub async fn singularities(&self, view: &[String; 4], job: &Job) -> Result<Singularities> {
        singularities(&self.curve(true, job).await?, &Basis::parse(&self.basis)?, &Frame::of_view(view)?, job).await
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
