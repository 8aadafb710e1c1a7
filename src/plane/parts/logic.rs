//! Conditions on the signs of atoms, where it may not be known which sign an atom has.

use smallvec::SmallVec;

use crate::arith::interval::{Interval, Precise, Real};
use crate::formula::{Comparison, Condition, Machine, NodeId, Terms};

/// Whether a condition holds at all points of a box, or at none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    Nowhere,
    Unknown,
    Everywhere,
}

/// What an atom may be on a box: a bit for each of negative, zero, positive and without a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs(u8);

/// One for each atom.
pub type SignList = SmallVec<[Signs; 8]>;

impl Signs {
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const NO_VALUE: Self = Self(8);

    #[inline]
    fn of_values<R: Real>(value: &Interval<R>) -> u8 {
        let (least, greatest) = value.signs();
        if value.is_empty() { 0 } else { (4 << (greatest + 1) >> 1) - (1 << (least + 1)) }
    }

    #[inline]
    pub fn of<R: Real>(value: &Interval<R>) -> Self {
        Self(Self::of_values(value) | if value.is_defined() { 0 } else { Self::NO_VALUE.0 })
    }

    pub fn of_constants(terms: &Terms, constants: &[NodeId], precision: i64) -> Vec<Self> {
        constants.iter().map(|&constant| Self::of(&terms.enclose::<Precise>(constant, precision))).collect()
    }

    /// Where both are known to be right.
    pub fn narrowed(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn is_settled(self) -> bool {
        self.0.is_power_of_two()
    }

    pub fn includes(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    fn truth(self, comparison: Comparison) -> Truth {
        let accepted = u8::from(comparison.accepts(-1))
            | u8::from(comparison.accepts(0)) << 1
            | u8::from(comparison.accepts(1)) << 2;
        match self.0 & accepted {
            0 => Truth::Nowhere,
            shared if shared == self.0 => Truth::Everywhere,
            _ => Truth::Unknown,
        }
    }
}

#[derive(Clone)]
pub struct Logic {
    /// What is compared with zero, each once.
    pub atoms: Vec<NodeId>,
    /// On the indices of the atoms.
    condition: Condition<usize>,
    /// Those that are compared more than once, as in 0 <= f <= 0.
    repeated: Vec<usize>,
}

impl Logic {
    pub fn new(condition: &Condition<NodeId>) -> Self {
        let (mut atoms, mut repeated) = (Vec::new(), Vec::new());
        let condition = condition.map(&mut |node| match atoms.iter().position(|known| known == node) {
            Some(index) => {
                repeated.extend(Some(index).filter(|index| !repeated.contains(index)));
                index
            }
            None => {
                atoms.push(*node);
                atoms.len() - 1
            }
        });
        Self { atoms, condition, repeated }
    }

    /// The same condition on other nodes, one for each atom.
    pub fn on(&self, nodes: &[NodeId]) -> Condition<NodeId> {
        self.condition.map(&mut |&atom| nodes[atom])
    }

    /// Whether it fails wherever all atoms vanish, as a region does that leaves its border out.
    pub fn is_strict(&self) -> bool {
        self.truth(&vec![Signs::ZERO; self.atoms.len()]) == Truth::Nowhere
            && self.condition.holds(&|_, comparison| comparison != Comparison::Equal)
    }

    pub fn truth(&self, signs: &[Signs]) -> Truth {
        let plain = truth_of(&self.condition, signs);
        let open = self.repeated.iter().find(|&&atom| plain == Truth::Unknown && !signs[atom].is_settled());
        let Some(&atom) = open else { return plain };
        let cases = [Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE, Signs::NO_VALUE].into_iter();
        let truths = cases.filter(|&case| signs[atom].includes(case)).map(|case| self.truth_with(signs, &[atom], case));
        truths.reduce(|a, b| if a == b { a } else { Truth::Unknown }).unwrap_or(plain)
    }

    /// Supposing that `atoms` have that sign.
    pub fn truth_with(&self, signs: &[Signs], atoms: &[usize], sign: Signs) -> Truth {
        let mut supposed = SignList::from_slice(signs);
        atoms.iter().for_each(|&atom| supposed[atom] = sign);
        truth_of(&self.condition, &supposed)
    }

    /// Of the machine's last run, in which the atoms are the first outputs.
    pub fn signs<R: Real>(&self, machine: &Machine<R>) -> SignList {
        (0..self.atoms.len()).map(|atom| Signs::of(machine.output(atom))).collect()
    }

    /// Leaves out the gaps between each atom's `pieces`.
    pub fn narrow<R: Real>(signs: &mut [Signs], pieces: &[Vec<Interval<R>>]) {
        for (signs, pieces) in signs.iter_mut().zip(pieces) {
            *signs = signs
                .narrowed(Signs(pieces.iter().fold(Signs::NO_VALUE.0, |all, piece| all | Signs::of_values(piece))));
        }
    }

    /// At a point whose coordinates are nodes, so that sin(π) is known to be zero.
    pub fn signs_at(&self, terms: &mut Terms, point: [Option<NodeId>; 2], precision: i64) -> Vec<Signs> {
        let values = terms.substituted(&self.atoms, point);
        Signs::of_constants(terms, &values, precision)
    }
}

fn truth_of(condition: &Condition<usize>, signs: &[Signs]) -> Truth {
    match condition {
        Condition::Relation(atom, comparison) => signs[*atom].truth(*comparison),
        Condition::All(parts) => parts.iter().map(|part| truth_of(part, signs)).min().unwrap_or(Truth::Everywhere),
        Condition::Any(parts) => parts.iter().map(|part| truth_of(part, signs)).max().unwrap_or(Truth::Nowhere),
    }
}
