//! Conditions with roots and absolute values, as signs of polynomials in x, y and radicals.

use super::evaluator::Evaluator;
use super::expand::{Expander, Factored};
use super::{Condition, Expression, Inputs, Parameters, Radical, Reach};
use crate::algebra::{Polynomial, Variable};
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;

/// A condition, and the values of its letters.
pub struct Clause {
    pub condition: Condition<Expression>,
    pub parameters: Parameters,
}

/// What one relation compares with zero: a product of powers of polynomials in x, y and radicals.
pub struct Atom {
    pub value: Factored,
    /// It has no value wherever one of these radicals is not real, or one of the divisors vanishes.
    pub radicals: Vec<usize>,
    pub divisors: Vec<Polynomial>,
}

/// What an atom is at a point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Sign(i8),
    /// An even root of a negative number is taken.
    NotReal,
    /// A divisor vanishes.
    Pole,
}

pub struct Semialgebraic {
    pub radicals: Vec<Radical>,
    pub atoms: Vec<Atom>,
    /// On the indices of the atoms.
    logic: Condition<usize>,
    /// False if a constant was approximated.
    pub is_exact: bool,
}

impl Semialgebraic {
    /// Where all `clauses` hold.
    pub async fn new(clauses: &[&Clause], reach: Reach, job: &Job) -> Result<Self> {
        let mut expander = Expander::new(job);
        let (mut atoms, mut parts, mut is_exact) = (Vec::new(), Vec::new(), true);
        for Clause { condition, parameters } in clauses {
            let mut relations = Vec::new();
            parts.push(condition.map(&mut |relation| {
                relations.push(relation.clone());
                atoms.len() + relations.len() - 1
            }));
            for relation in relations {
                if let Some(span) = relation.find(Variable::Z) {
                    let message = "A plane curve or region has x and y, without z.";
                    return Err(Error::at(ErrorKind::Unsupported, span, message));
                }
                let folded = Inputs::of(parameters).fold(&relation, reach)?;
                let value = expander.evaluate(&folded.expression).await?;
                let radicals = std::mem::take(&mut expander.used).into_iter().collect();
                let divisors = std::mem::take(&mut expander.divisors).into_iter().collect();
                atoms.push(Atom { value, radicals, divisors });
                is_exact &= folded.is_exact;
            }
        }
        Ok(Self { radicals: expander.radicals, atoms, logic: Condition::All(parts), is_exact })
    }

    /// Given one verdict for each atom.
    pub fn holds(&self, verdicts: &[Verdict]) -> bool {
        self.logic.holds(&|&atom, comparison| matches!(verdicts[atom], Verdict::Sign(sign) if comparison.accepts(sign)))
    }
}
