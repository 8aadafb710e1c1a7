//! From a formula to sheets without repeated factors, on which a ray would never see the sign change.

use super::blowup::{self, Disc};
use super::lowering::lower;
use super::{Kind, Sheet};
use crate::algebra::{Modular, Polynomial, factors_outside};
use crate::arith::{Field, Primes, Residue};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::input::{Equation, Expander, Folder, Parameters, Statement, Term};
use crate::job::Job;

/// Beyond this, f64 cannot turn samples into Bernstein coefficients.
const MAX_DEGREE: usize = 40;

/// One line of a scene, ready for casting.
pub struct Solid {
    pub sheets: Vec<Sheet>,
    /// The radius of the ball that the sheets' coordinates take as their unit.
    pub reach: f64,
    /// For a blowup.
    pub disc: Option<Disc>,
}

impl Solid {
    /// `radius` is the camera's. Of a system, the equation with the index `part` is taken.
    pub async fn new(
        statement: &Statement,
        part: Option<usize>,
        parameters: &Parameters,
        radius: f64,
        job: &Job,
    ) -> Result<Self> {
        match statement {
            Statement::Equation(equation) | Statement::Contour(equation) => {
                Self::of_equation(equation, parameters, radius, job).await
            }
            Statement::System(equations) => match part.and_then(|part| equations.get(part)) {
                Some(equation) => Self::of_equation(equation, parameters, radius, job).await,
                None => {
                    Err(Error::new(ErrorKind::Unsupported, "Equations joined by “and” are a curve, not a surface."))
                }
            },
            Statement::Condition(_) => Err(statement.refusal_in_space()),
            Statement::Blowup(arguments) => blowup::solid(arguments, parameters, job).await,
        }
    }

    async fn of_equation(equation: &Equation, parameters: &Parameters, reach: f64, job: &Job) -> Result<Self> {
        let span = equation.span();
        let (whole, mut sheets) = (Folder::new(parameters).equation(equation)?, Vec::new());
        let mut add = |term: &Term, degree| -> Result<()> {
            sheets.push(Sheet {
                kind: Kind::Plain,
                program: lower(&[term], reach),
                degree: check_degree(degree, span)?,
                ring: 0.0,
            });
            Ok(())
        };
        for factor in if whole.divides() { vec![&whole] } else { whole.factors() } {
            if let Some(degree) = degree_if_square_free(factor) {
                if degree > 0 {
                    add(factor, degree)?;
                }
                continue;
            }
            let mut expander = Expander::new(job);
            let expanded = expander.expand(factor).await?;
            if expanded.scalar.is_zero() {
                return Err(Error::at(ErrorKind::Unsupported, span, "This holds everywhere, so it has no surface."));
            }
            let divisors: Vec<Polynomial> = expander.divisors.into_iter().collect();
            for typed in expanded.factors() {
                for part in factors_outside(typed, &divisors, job).await {
                    add(&Term::of_polynomial(&part, span), part.degree())?;
                }
            }
        }
        Ok(Self { sheets, reach, disc: None })
    }
}

pub fn check_degree(degree: usize, span: Span) -> Result<usize> {
    if degree > MAX_DEGREE {
        return Err(Error::at(
            ErrorKind::Limit,
            span,
            format!("The surface has degree {degree}. The limit is {MAX_DEGREE}."),
        ));
    }
    Ok(degree)
}

/// Restricts to an arbitrary line modulo a prime, without multiplying out. A repeated factor would show there.
pub fn degree_if_square_free(term: &Term) -> Option<usize> {
    fn on_line(term: &Term, field: &Field<1>) -> Option<Modular> {
        let constant = |value| Modular::new(vec![value]);
        let scatter = |salt: usize| field.of_word((salt as u32 + 1).pow(5).wrapping_mul(0x9E37_79B9).rotate_left(11));
        Some(match term {
            Term::Constant(value) => {
                let denominator = Some(field.of_integer(value.denominator())).filter(|d| !d.is_zero())?;
                constant(field.mul(field.of_integer(value.numerator()), field.inverse(denominator)))
            }
            Term::Variable(variable) => Modular::new([0, 1].map(|k| scatter(2 * variable.index() + k)).to_vec()),
            Term::Radical(..) => return None,
            Term::Sum(terms, _) => terms.iter().try_fold(constant(Residue::ZERO), |sum, term| {
                Some(sum.minus_multiple(-Residue::ONE, &on_line(term, field)?, field))
            })?,
            Term::Product(factors) => factors.iter().try_fold(constant(Residue::ONE), |product, factor| {
                Some(product.times(&on_line(factor, field)?, field))
            })?,
            Term::Power(base, exponent, _) => {
                let base = on_line(base, field)?;
                (0..u16::try_from(*exponent).ok()?).fold(constant(Residue::ONE), |power, _| power.times(&base, field))
            }
        })
    }
    let field = Field::new([Primes::default().nth(7)?]);
    let restricted = on_line(term, &field).filter(|p| !p.coefficients().is_empty())?;
    (restricted.derivative(&field).gcd(restricted.clone(), &field).degree() == 0).then_some(restricted.degree())
}
