use super::Clause;
use crate::algebra::{Polynomial, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Comparison, Condition, Expander, Factored, Folder, Radical, Reach};
use crate::job::Job;

/// A product of powers of polynomials in x, y and radicals, compared with zero.
pub struct Atom {
    pub value: Factored,
    pub comparison: Comparison,
    /// It is false wherever one of these radicals is not real, or one of the divisors vanishes.
    pub radicals: Vec<usize>,
    pub divisors: Vec<Polynomial>,
}

/// What an atom's product is at a point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Sign(i8),
    /// An even root of a negative number is taken.
    NotReal,
    /// A divisor vanishes.
    Pole,
}

enum Logic {
    Atom(usize),
    All(Vec<Logic>),
    Any(Vec<Logic>),
}

pub struct Formula {
    pub radicals: Vec<Radical>,
    pub atoms: Vec<Atom>,
    logic: Logic,
    pub is_exact: bool,
}

impl Formula {
    pub async fn new(clauses: &[Clause], reach: Reach, job: &Job) -> Result<Self> {
        let (mut expander, mut atoms, mut parts, mut is_exact) = (Expander::new(job), Vec::new(), Vec::new(), true);
        for (condition, parameters) in clauses.iter().map(|clause| &**clause) {
            parts.push(Logic::of(condition, &mut atoms.len()));
            for (equation, comparison) in condition.relations() {
                if let Some(span) = equation.find(Variable::Z) {
                    return Err(Error::at(
                        ErrorKind::Unsupported,
                        span,
                        "A plane curve or region has x and y, without z.",
                    ));
                }
                let mut folder = Folder::new(parameters).reaching(reach);
                let value = expander.expand(&folder.equation(equation)?).await?;
                let radicals = std::mem::take(&mut expander.used).into_iter().collect();
                let divisors = std::mem::take(&mut expander.divisors).into_iter().collect();
                atoms.push(Atom { value, comparison, radicals, divisors });
                is_exact &= folder.is_exact();
            }
        }
        Ok(Self { radicals: expander.radicals, atoms, logic: Logic::All(parts), is_exact })
    }

    /// Given one verdict for each atom.
    pub fn holds(&self, verdicts: &[Verdict]) -> bool {
        self.logic
            .holds(&|atom| matches!(verdicts[atom], Verdict::Sign(sign) if self.atoms[atom].comparison.accepts(sign)))
    }
}

impl Logic {
    /// Numbers the relations in reading order.
    fn of(condition: &Condition, next: &mut usize) -> Self {
        match condition {
            Condition::Relation(..) => Self::Atom(std::mem::replace(next, *next + 1)),
            Condition::All(parts) => Self::All(parts.iter().map(|part| Self::of(part, next)).collect()),
            Condition::Any(parts) => Self::Any(parts.iter().map(|part| Self::of(part, next)).collect()),
        }
    }

    fn holds(&self, is_true: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Self::Atom(index) => is_true(*index),
            Self::All(parts) => parts.iter().all(|part| part.holds(is_true)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(is_true)),
        }
    }
}
