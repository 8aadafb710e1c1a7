//! Toroidal blowups of the plane in f = g = 0 (Stussak, chapter 5).
//!
//! The point (u, v) of a disc of radius ρ goes to (u, (r - v) cos α, (r - v) sin α), where tan(α/2) = g/f. Each common
//! zero, or base point, opens into a whole circle.

use super::lowering::lower;
use super::program::Program;
use super::solid::{check_degree, degree_if_square_free};
use super::{Kind, Sheet, Solid};
use crate::algebra::{Polynomial, System, Variable, gcd, square_free_factors};
use crate::arith::Rational;
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Blowup, Equation, Expander, Folder, Parameters, Term, to_text};
use crate::job::Job;

/// The names of the torus's central radius and of the disc's radius, with their values if none is given.
pub const RADII: [(&str, i64); 2] = [("r", 4), ("ρ", 2)];
/// The letters that may stand for the disc's coordinates, beside x and y.
pub const COORDINATES: [(&str, Variable); 2] = [("u", Variable::X), ("v", Variable::Y)];

/// Lengths are divided by the solid's reach.
pub struct Disc {
    pub ring: f64,
    pub radius: f64,
    /// u, v, and how often the curve passes through the point.
    pub base_points: Vec<[f64; 3]>,
    /// f and g as typed.
    pub pair: Program,
    /// A plane curve to be lifted.
    pub curve: Option<Program>,
}

/// A formula of the disc in both forms. The polynomial is to be multiplied by the fraction.
struct Formula {
    typed: Term,
    scalar: Rational,
    expanded: Polynomial,
}

impl Formula {
    async fn new(equation: &Equation, folder: &mut Folder<'_>, job: &Job) -> Result<Self> {
        let refuse = |span| Err(Error::at(ErrorKind::Unsupported, span, "A blowup takes polynomials in u and v."));
        let typed = folder.polynomial(equation)?;
        if typed.divides() || equation.find(Variable::Z).is_some() {
            return refuse(equation.span());
        }
        let factored = Expander::new(job).expand(&typed).await?;
        let expanded = factored.numerator(job).await.scaled(&factored.scalar.sign().abs().into());
        Ok(Self { typed, scalar: factored.scalar, expanded })
    }
}

/// Integer polynomials in the ratio f : g.
fn in_ratio([f, g]: &[Formula; 2], equation: &Equation) -> Result<[Polynomial; 2]> {
    if f.expanded.is_zero() && g.expanded.is_zero() {
        return Err(Error::at(ErrorKind::Undefined, equation.span(), "f and g cannot both be zero."));
    }
    Ok([(f, g), (g, f)].map(|(own, other)| own.expanded.scaled(&(own.scalar.numerator() * other.scalar.denominator()))))
}

pub(super) async fn solid(Blowup { pair, curve }: &Blowup, parameters: &Parameters, job: &Job) -> Result<Solid> {
    let span = pair[0].span().through(pair[1].span());
    let mut parameters = parameters.clone();
    let [ring, radius] = RADII.map(|(name, usual)| parameters.entry(name.to_owned()).or_insert(usual.into()).to_f64());
    if !(1e-100 < radius && radius < ring && ring < 1e100) {
        return Err(Error::new(ErrorKind::Undefined, "A blowup needs 0 < ρ < r, or its torus has no hole."));
    }
    let (mut folder, reach) = (Folder::new(&parameters).with_symbols(&COORDINATES), ring + radius);
    let formulas = [Formula::new(&pair[0], &mut folder, job).await?, Formula::new(&pair[1], &mut folder, job).await?];
    let [f, g] = in_ratio(&formulas, &pair[0])?;
    check_degree(2 * f.degree().max(g.degree()) + 1, span)?;
    let common = gcd(&f, &g, job).await;
    let [f, g] = [f.cofactor(&common, job).await, g.cofactor(&common, job).await];
    let typed = lower(&[&formulas[0].typed, &formulas[1].typed], reach);
    let reduced = || lower(&[&Term::of_polynomial(&f, span), &Term::of_polynomial(&g, span)], reach);
    let sheet = |kind, program, degree| Sheet { kind, program, degree, ring: ring / reach };
    let program = if common.is_constant() { typed.clone() } else { reduced() };
    let mut sheets = vec![sheet(Kind::Blowup, program, 2 * f.degree().max(g.degree()) + 1)];
    for factor in square_free_factors(&common, job).await {
        sheets.push(sheet(Kind::Tube, lower(&[&Term::of_polynomial(&factor, span)], reach), 2 * factor.degree()));
    }
    let curve = match curve {
        Some(equation) => Some(reduced_curve(Formula::new(equation, &mut folder, job).await?, equation, job).await?),
        None => None,
    };
    let mut base_points = Vec::new();
    for mut point in System::new((&f).into(), (&g).into()).solutions(job).await? {
        let [u, v] = point.approximate(job).await;
        let passes = match &curve {
            Some(curve) => point.multiplicity_on(&(&curve.expanded).into(), job).await,
            None => 0,
        };
        base_points.extend((u.hypot(v) <= radius).then_some([u / reach, v / reach, passes as f64]));
    }
    let curve = curve.map(|curve| lower(&[&curve.typed], reach));
    Ok(Solid {
        sheets,
        reach,
        disc: Some(Disc { ring: ring / reach, radius: radius / reach, base_points, pair: typed, curve }),
    })
}

async fn reduced_curve(mut curve: Formula, equation: &Equation, job: &Job) -> Result<Formula> {
    if curve.expanded.is_zero() {
        return Err(Error::at(ErrorKind::Unsupported, equation.span(), "This holds everywhere, so it is no curve."));
    }
    if degree_if_square_free(&curve.typed).is_none() {
        let factors = square_free_factors(&curve.expanded, job).await;
        curve.expanded = factors.iter().fold(Polynomial::constant(1), |product, factor| &product * factor);
        curve.typed = Term::of_polynomial(&curve.expanded, equation.span());
    }
    Ok(curve)
}

/// The implicit equation, as the text of a polynomial. Letters without a value in `parameters` stay as they are.
///
/// With s = r - v, it is the resultant of f z - (s + y) g and s^2 - y^2 - z^2 with respect to s, over z (theorem 5.2.5).
/// The second is monic and quadratic, so reducing the first to A + Bs leaves A^2 - (y^2 + z^2) B^2.
pub async fn implicit_equation(pair: &[Equation; 2], parameters: &Parameters, job: &Job) -> Result<String> {
    let mut parameters = parameters.clone();
    let ring = parameters.entry(RADII[0].0.to_owned()).or_insert(RADII[0].1.into()).clone();
    let mut letters: Vec<&str> = pair.iter().flat_map(Equation::parameters).collect();
    letters.retain(|letter| !parameters.contains_key(*letter) && COORDINATES.iter().all(|known| known.0 != *letter));
    letters.sort_unstable();
    letters.dedup();
    if letters.len() > Variable::COUNT - 3 {
        return Err(Error::new(ErrorKind::Limit, "At most nine letters can be left without a value."));
    }
    let symbols: Vec<_> = letters.iter().copied().zip(Variable::all().skip(3)).chain(COORDINATES).collect();
    let mut folder = Folder::new(&parameters).with_symbols(&symbols);
    let formulas = [Formula::new(&pair[0], &mut folder, job).await?, Formula::new(&pair[1], &mut folder, job).await?];
    let [f, g] = in_ratio(&formulas, &pair[0])?;
    let [y, z] = [Variable::Y, Variable::Z].map(Polynomial::variable);
    let (square, degree) = (&(&y * &y) + &(&z * &z), f.degree_in(Variable::Y).max(g.degree_in(Variable::Y)));
    let mut reduced = Vec::new();
    for p in [f, g] {
        // Horner's rule in v = (n - d s)/d, times d^degree.
        let (mut coefficients, [mut a, mut b]) =
            (p.coefficients_in(Variable::Y), [(); 2].map(|()| Polynomial::default()));
        coefficients.resize(degree + 1, Polynomial::default());
        for (coefficient, k) in coefficients.iter().rev().zip(0..) {
            let (n, d) = (ring.numerator(), ring.denominator());
            let next = &(&a.scaled(n) - &b.times(&square, job).await.scaled(d)) + &coefficient.scaled(&d.pow(k));
            (a, b) = (next, &b.scaled(n) - &a.scaled(d));
        }
        reduced.push([a, b]);
    }
    let ([f_a, f_b], [g_a, g_b]) = (&reduced[0], &reduced[1]);
    let a = &(&(&z * f_a) - &(&y * g_a)) - &(&square * g_b);
    let b = &(&(&z * f_b) - &(&y * g_b)) - g_a;
    let resultant = &a.times(&a, job).await - &b.times(&b, job).await.times(&square, job).await;
    Ok(to_text(&resultant.cofactor(&z, job).await.primitive(), &[&["x", "y", "z"], &letters[..]].concat()))
}
