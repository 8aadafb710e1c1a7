//! Words that mean more than a product of letters.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Abs,
    Sign,
    Floor,
    Ceil,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Ln,
    Log,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Function(Function),
    /// With its index.
    Root(i64),
    Letter(char),
    Blowup,
    Contour,
    /// A word for a sign, such as ∧.
    Symbol(char),
    /// Known, so that it gets a message of its own and is not read as a product of parameters.
    Unsupported(&'static str),
}

/// The first spelling of a function is the one that is shown.
const FUNCTIONS: [(&str, Function); 24] = [
    ("abs", Function::Abs),
    ("sign", Function::Sign),
    ("sgn", Function::Sign),
    ("floor", Function::Floor),
    ("ceil", Function::Ceil),
    ("ceiling", Function::Ceil),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("cot", Function::Cot),
    ("sec", Function::Sec),
    ("csc", Function::Csc),
    ("arcsin", Function::Asin),
    ("asin", Function::Asin),
    ("arccos", Function::Acos),
    ("acos", Function::Acos),
    ("arctan", Function::Atan),
    ("atan", Function::Atan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("log", Function::Log),
];

const UNSUPPORTED: [&str; 11] = ["min", "max", "mod", "round", "erf", "sum", "prod", "int", "lim", "infty", "infinity"];

/// Greek letters whose names are long enough not to be mistaken for a product. LaTeX's backslash allows the others.
const GREEK: [(&str, char); 13] = [
    ("pi", 'π'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("theta", 'θ'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("sigma", 'σ'),
    ("phi", 'φ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
];

const SHORT_GREEK: [(&str, char); 8] =
    [("zeta", 'ζ'), ("eta", 'η'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("rho", 'ρ'), ("tau", 'τ'), ("chi", 'χ')];

impl Function {
    pub fn name(self) -> &'static str {
        FUNCTIONS.iter().find(|entry| entry.1 == self).expect("every function has a name").0
    }
}

fn words() -> impl Iterator<Item = (&'static str, Word)> {
    (FUNCTIONS.into_iter().map(|(name, function)| (name, Word::Function(function))))
        .chain([
            ("sqrt", Word::Root(2)),
            ("cbrt", Word::Root(3)),
            ("blowup", Word::Blowup),
            ("contour", Word::Contour),
            ("and", Word::Symbol('∧')),
            ("or", Word::Symbol('∨')),
        ])
        .chain(GREEK.map(|(name, letter)| (name, Word::Letter(letter))))
        .chain(UNSUPPORTED.map(|name| (name, Word::Unsupported(name))))
}

/// The longest word with which `letters` begins, in any case, and its length.
pub fn leading_word(letters: &str) -> Option<(usize, Word)> {
    let leads = |name: &str| letters.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
    words().filter(|(name, _)| leads(name)).map(|(name, word)| (name.len(), word)).max_by_key(|found| found.0)
}

/// What a LaTeX command of this name stands for.
pub fn command(name: &str) -> Option<Word> {
    let name = name.strip_prefix("var").unwrap_or(name);
    let mut all = words().chain(SHORT_GREEK.map(|(name, letter)| (name, Word::Letter(letter))));
    all.find(|entry| entry.0.eq_ignore_ascii_case(name)).map(|entry| entry.1)
}
