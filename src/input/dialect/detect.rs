//! Which program a text is from. Only what our own language lacks counts as a sign of one.

use super::tree::{Kind, Node, Nodes};
use super::vocabulary::{self, MARKS, OPENING_WORDS};
use super::{IsKnown, calls, heads, is_among, plots};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Ours, or one that agrees with it, as Desmos and GeoGebra do.
    Own,
    /// Only `Sin[x]` and its like, which we read too.
    MathematicaCalls,
    /// Some programming language.
    Program,
    Matlab,
    /// With SymPy, NumPy and Sage.
    Python,
    JavaScript,
    Mathematica,
    Maple,
    Singular,
}

impl Dialect {
    pub fn is_program(self) -> bool {
        self.certainty() >= Self::Program.certainty()
    }

    pub fn certainty(self) -> u8 {
        match self {
            Self::Own => 0,
            Self::MathematicaCalls => 1,
            Self::Program => 2,
            _ => 3,
        }
    }
}

/// Whether a word is the user's own: a name, or a product of letters that have values.
pub fn is_taken(node: &Node, is_known: IsKnown) -> bool {
    let is_value = |letter: char| is_known(letter.encode_utf8(&mut [0; 4]));
    let others = || node.text.chars().filter(|letter| !"xyzXYZ".contains(*letter));
    node.kind == Kind::Word && (is_known(node.text) || others().next().is_some() && others().all(is_value))
}

/// The first of the most certain signs.
pub fn dialect(nodes: Nodes, is_known: IsKnown) -> Option<Dialect> {
    let mut best = Dialect::Own;
    for (index, node) in nodes.iter().enumerate() {
        let begins_statement = index == 0 || node.begins_line() || nodes[index - 1].is("; :");
        let here = sign_at(&nodes[index..], begins_statement, is_known);
        let within = if node.kind == Kind::Group { dialect(&node.inner, is_known) } else { None };
        for found in here.into_iter().chain(within) {
            best = if found.certainty() > best.certainty() { found } else { best };
        }
    }
    (best != Dialect::Own).then_some(best)
}

fn sign_at(nodes: Nodes, begins_statement: bool, is_known: IsKnown) -> Option<Dialect> {
    let (node, rest) = nodes.split_first()?;
    let listed = |table: &[(&str, Dialect)]| table.iter().find(|row| node.is(row.0)).map(|row| row.1);
    match (node.kind, rest) {
        (Kind::Qualified(dialect), _) => Some(dialect),
        (Kind::Sign, [group, ..]) if node.is("@") && group.is_group("(") => Some(Dialect::Matlab),
        (Kind::Sign, _) => listed(&MARKS),
        (Kind::Word, [next, ..]) if next.kind == Kind::Group => {
            let found = call_sign(node, next);
            found.filter(|_| !is_taken(node, is_known))
        }
        (Kind::Word, _) if node.is("lambda") => {
            let parameters =
                rest.iter().take_while(|next| next.is_word() && !next.is("lambda") || next.is(",")).count();
            (parameters > 0 && rest.get(parameters)?.is(":") && !is_known("λ")).then_some(Dialect::Python)
        }
        (Kind::Word, [next, ..]) if begins_statement && next.is_word() && !next.begins_line() => {
            listed(&OPENING_WORDS).filter(|_| !is_taken(node, is_known))
        }
        _ => None,
    }
}

fn call_sign(name: &Node, group: &Node) -> Option<Dialect> {
    let listed = calls::dialect_of(name.text).or_else(|| plots::dialect_of(name.text));
    if group.is_group("[") && group.space_before.is_empty() {
        let has_pattern = group.inner.iter().any(|node| heads::pattern(node).is_some());
        let is_capital = name.text.len() > 1 && name.text.starts_with(|c: char| c.is_ascii_uppercase());
        let is_camel_case = is_capital
            && name.text.len() > 5
            && name.text[1..].contains(char::is_uppercase)
            && name.text.contains(char::is_lowercase);
        let is_unknown = is_camel_case && !vocabulary::is_own_function(name.text);
        // Its branch is not that of our arccot.
        let differs = name.is("ArcCot");
        if has_pattern
            || is_unknown
            || differs
            || is_capital && listed.is_some()
            || name.is("D") && group.items().len() > 1
        {
            return Some(Dialect::Mathematica);
        }
        return (is_capital && vocabulary::is_own_function(name.text)).then_some(Dialect::MathematicaCalls);
    }
    let declares = is_among(vocabulary::DECLARERS, name.text).then_some(Dialect::Program);
    listed.or(declares).filter(|_| group.is_group("(") && name.text.len() > 1)
}
