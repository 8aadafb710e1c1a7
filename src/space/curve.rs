//! From equations to square-free polynomials without a common factor.

use std::collections::BTreeSet;

use super::Basis;
use super::geometry::MOST_VARIABLES;
use crate::algebra::{Elimination, Monomial, Polynomial, Variable, gcd, square_free_factors, to_text, union};
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::{Expression, Factors, Inputs, Parameters, Reach, Zeros, limits};
use crate::job::Job;

/// The common zeros of one polynomial fewer than there are variables.
pub struct SpaceCurve {
    pub polynomials: Vec<Polynomial>,
    /// What two surfaces share. It has been taken out of both.
    pub common_factor: Option<String>,
    /// False if a constant was approximated.
    pub is_exact: bool,
}

/// The letters that are further variables: one for each equation beyond two, among those that `has_value` denies.
/// w is preferred, and then those of the last equations.
pub fn further_variables<'a>(equations: &[&'a Expression], has_value: impl Fn(&str) -> bool) -> Vec<&'a str> {
    let (letters, mut seen) =
        (equations.iter().rev().flat_map(|equation| Vec::from_iter(equation.parameters())), BTreeSet::new());
    let ordered = letters.clone().filter(|&letter| letter == "w").chain(letters);
    ordered
        .filter(|&letter| !has_value(letter) && seen.insert(letter))
        .take(equations.len().saturating_sub(2))
        .collect()
}

/// One equation in space, multiplied out.
pub struct ExactSurface {
    /// Square-free.
    pub polynomial: Polynomial,
    divisors: Vec<Polynomial>,
    /// False if a constant was approximated.
    pub is_exact: bool,
}

impl ExactSurface {
    pub async fn new(equation: &Expression, inputs: Inputs<'_>, job: &Job) -> Result<Self> {
        let folded = inputs.fold(equation, Reach::Polynomials)?;
        let Factors { factors, divisors } = Zeros::of(&folded.expression, job).await?.of_surface(equation.span())?;
        limits::check_surface_degree(factors.iter().map(Polynomial::degree).sum(), equation.span())?;
        Ok(Self { polynomial: union(&factors, job).await, divisors, is_exact: folded.is_exact })
    }
}

impl SpaceCurve {
    pub async fn new(equations: &[&Expression], parameters: &Parameters, job: &Job) -> Result<Self> {
        let further = further_variables(equations, |letter| parameters.contains_key(letter));
        if !(2..MOST_VARIABLES).contains(&equations.len()) || further.len() + 2 != equations.len() {
            let message = "A space curve is two equations in x, y and z. Up to three more may follow, each with one more letter, such as w.";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let symbols: Vec<_> = further.iter().copied().zip(Variable::all().skip(3)).collect();
        let (mut curve, mut divisors) =
            (Self { polynomials: Vec::new(), common_factor: None, is_exact: true }, Vec::new());
        for equation in equations {
            let surface = ExactSurface::new(equation, Inputs { parameters, variables: &symbols }, job).await?;
            divisors.extend(surface.divisors.into_iter().map(|divisor| (divisor, equation.span())));
            curve.polynomials.push(surface.polynomial);
            curve.is_exact &= surface.is_exact;
        }
        curve.split_common_factor(&[&["x", "y", "z"], &further[..]].concat(), job).await?;
        curve.reduce_by_constants();
        for (divisor, span) in divisors {
            curve.check_divisor(&divisor, span, job).await?;
        }
        Ok(curve)
    }

    /// Where the lines of sight touch a surface.
    pub async fn contour(equation: &Expression, basis: &Basis, parameters: &Parameters, job: &Job) -> Result<Self> {
        Self::on_surface(equation, &|surface| basis.slope_of(surface), parameters, job).await
    }

    /// Where a sphere about the origin cuts a surface.
    pub async fn rim(equation: &Expression, radius: &Rational, parameters: &Parameters, job: &Job) -> Result<Self> {
        let squares =
            Variable::all().take(3).map(|variable| (Monomial::power(variable, 2), radius.denominator().pow(2)));
        let sphere = Polynomial::new(squares.chain([(Monomial::ONE, -radius.numerator().pow(2))]).collect());
        Self::on_surface(equation, &|_| sphere.clone(), parameters, job).await
    }

    async fn on_surface(
        equation: &Expression,
        cutter: &dyn Fn(&Polynomial) -> Polynomial,
        parameters: &Parameters,
        job: &Job,
    ) -> Result<Self> {
        let ExactSurface { polynomial: surface, divisors, is_exact } =
            ExactSurface::new(equation, Inputs::of(parameters), job).await?;
        let second = if surface.is_constant() { surface.clone() } else { cutter(&surface) };
        if second.is_zero() {
            let message = "This surface is a cylinder along the direction of sight, so all of it is contour.";
            return Err(Error::at(ErrorKind::Unsupported, equation.span(), message));
        }
        let second = union(&square_free_factors(&second, job).await, job).await;
        let mut curve = Self { polynomials: vec![surface, second], common_factor: None, is_exact };
        curve.split_common_factor(&["x", "y", "z"], job).await?;
        for divisor in divisors {
            curve.check_divisor(&divisor, equation.span(), job).await?;
        }
        Ok(curve)
    }

    async fn split_common_factor(&mut self, names: &[&str], job: &Job) -> Result<()> {
        for (i, j) in (1..self.polynomials.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let common = gcd(&self.polynomials[i], &self.polynomials[j], job).await;
            if common.is_constant() {
                continue;
            }
            let text = to_text(&common, names);
            if self.polynomials.len() > 2 {
                let message =
                    format!("Two of the equations share the factor {text:.200}, so they do not give a curve.");
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            for polynomial in &mut self.polynomials {
                *polynomial = polynomial.cofactor(&common, job).await;
            }
            self.common_factor = Some(text);
        }
        Ok(())
    }

    /// An equation such as r^2 = r + 1 lowers the degree of the others in its variable.
    fn reduce_by_constants(&mut self) {
        for variable in Variable::all().skip(3) {
            let is_alone =
                |p: &Polynomial| p.degree() > 0 && Variable::all().all(|v| v == variable || p.degree_in(v) == 0);
            let Some(own) = self.polynomials.iter().position(is_alone) else { continue };
            for other in (0..self.polynomials.len()).filter(|&other| other != own) {
                self.polynomials[other] =
                    self.polynomials[other].pseudo_remainder(&self.polynomials[own], variable).primitive();
            }
        }
    }

    /// Refuses a divisor that may vanish on a whole component, where the equations have no value.
    async fn check_divisor(&self, divisor: &Polynomial, span: Span, job: &Job) -> Result<()> {
        let message = "A denominator here may vanish along the curve. Multiply the equation by it.";
        let refusal = || Error::at(ErrorKind::Unsupported, span, message);
        let [f, g] = &self.polynomials[..] else { return Err(refusal()) };
        for variable in Variable::all().filter(|&variable| divisor.degree_in(variable) > 0) {
            let [f, g] = [f, g].map(|p| Elimination::new([p, divisor], variable).ok_or_else(refusal));
            let shadows = [f?.resultant(job).await?, g?.resultant(job).await?];
            if shadows.iter().all(Polynomial::is_zero) || !gcd(&shadows[0], &shadows[1], job).await.is_constant() {
                return Err(refusal());
            }
        }
        Ok(())
    }
}
