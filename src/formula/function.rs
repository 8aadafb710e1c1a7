//! The table of functions. `docs/architecture.md` lists what else a new one needs.

macro_rules! functions {
    ($($function:ident: $names:literal, $whole_names:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Function {
            $($function,)*
        }

        const TABLE: &[Row] = &[$(Row { function: Function::$function, names: $names, whole_names: $whole_names },)*];
    };
}

struct Row {
    function: Function,
    /// These are found anywhere in a run of letters, as in `xsinx`. The first is the one that is shown.
    names: &'static str,
    /// These count only as a whole run, since they are short or could be part of a product.
    whole_names: &'static str,
}

functions! {
    Abs: "abs", "fabs";
    Sign: "sign sgn", "signum";
    Floor: "floor", "";
    Ceil: "ceil ceiling", "";
    Round: "round", "";
    Min: "min", "";
    Max: "max", "";
    Mod: "mod", "";
    Sin: "sin", "";
    Cos: "cos", "";
    Tan: "tan", "tg";
    Cot: "cot", "ctg cotan";
    Sec: "sec", "";
    Csc: "csc", "cosec";
    Asin: "arcsin asin", "";
    Acos: "arccos acos", "";
    Atan: "arctan atan", "arctg";
    Acot: "arccot", "acot arcctg";
    Asec: "arcsec", "asec";
    Acsc: "arccsc arccosec", "acsc";
    Atan2: "", "atan2";
    Sinh: "sinh", "";
    Cosh: "cosh", "";
    Tanh: "tanh", "";
    Coth: "", "coth";
    Sech: "", "sech";
    Csch: "", "csch cosech";
    Asinh: "arsinh arcsinh", "asinh";
    Acosh: "arcosh arccosh", "acosh";
    Atanh: "artanh arctanh", "atanh";
    Acoth: "arcoth arccoth", "acoth";
    Asech: "arsech arcsech", "asech";
    Acsch: "arcsch arccsch", "acsch";
    Exp: "exp", "";
    Ln: "ln", "";
    Log: "log", "lg";
    Sinc: "", "sinc";
    Erf: "erf", "";
    Gamma: "", "gamma";
}

impl Function {
    pub fn name(self) -> &'static str {
        let Row { names, whole_names, .. } = TABLE[self as usize];
        names.split_whitespace().chain(whole_names.split_whitespace()).next().expect("every function has a name")
    }

    /// The function that `sin^-1` and its like stand for.
    pub fn inverse(self) -> Option<Self> {
        use Function::*;
        let direct = [Sin, Cos, Tan, Cot, Sec, Csc, Sinh, Cosh, Tanh, Coth, Sech, Csch];
        let inverse = [Asin, Acos, Atan, Acot, Asec, Acsc, Asinh, Acosh, Atanh, Acoth, Asech, Acsch];
        direct.iter().position(|&function| function == self).map(|index| inverse[index])
    }

    /// The least and the most arguments that it takes in text.
    pub fn arguments(self) -> [usize; 2] {
        match self {
            Self::Min | Self::Max => [2, usize::MAX],
            Self::Mod | Self::Atan2 => [2, 2],
            Self::Log | Self::Atan => [1, 2],
            _ => [1, 1],
        }
    }

    /// Each spelling that may stand inside a run of letters.
    pub fn names() -> impl Iterator<Item = (&'static str, Self)> {
        TABLE.iter().flat_map(|row| row.names.split_whitespace().map(|name| (name, row.function)))
    }

    /// Each spelling that must be a whole run of letters.
    pub fn whole_names() -> impl Iterator<Item = (&'static str, Self)> {
        TABLE.iter().flat_map(|row| row.whole_names.split_whitespace().map(|name| (name, row.function)))
    }
}
