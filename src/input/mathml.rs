//! Typesets a formula as it was understood, so that a misreading shows.
//!
//! Only numerals and names from the lexer reach the markup, and those hold nothing but letters, digits and `._-`.

use super::syntax::{Condition, Equation, Expression, Form, Operator, Statement};
use crate::arith::Rational;
use crate::formula::{Comparison, Function};

/// What comes after this much markup is replaced by dots.
const BUDGET: usize = 12_000;

/// The content of a `<math>` element.
pub fn to_mathml(statement: &Statement) -> String {
    let mut writer = Writer(String::new());
    match statement {
        Statement::Equation(equation) => writer.equation(equation),
        Statement::System(_) | Statement::Condition(_) => {
            statement.clone().into_condition().iter().for_each(|condition| writer.condition(condition));
        }
        Statement::Blowup(_) | Statement::Contour(_) => {
            writer.leaf("mi", if matches!(statement, Statement::Blowup(_)) { "blowup" } else { "contour" });
            writer.element("mrow", |writer| {
                for (index, equation) in statement.equations().into_iter().enumerate() {
                    writer.leaf("mo", if index == 0 { "(" } else { "," });
                    let is_bare = index < 2 && equation.is_lone();
                    if is_bare { writer.expression(&equation.left) } else { writer.equation(equation) }
                }
                writer.leaf("mo", ")");
            });
        }
    }
    writer.0
}

struct Writer(String);

impl Writer {
    fn element(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        self.0.extend(["<", tag, ">"]);
        content(self);
        self.0.extend(["</", tag, ">"]);
    }

    fn leaf(&mut self, tag: &str, text: &str) {
        let shown = if text.chars().count() > 40 { format!("{text:.30}…") } else { text.to_owned() };
        self.element(tag, |writer| writer.0.push_str(&shown));
    }

    fn equation(&mut self, equation: &Equation) {
        self.relation(equation, Comparison::Equal);
    }

    fn relation(&mut self, Equation { left, right }: &Equation, comparison: Comparison) {
        self.expression(left);
        self.leaf("mo", &comparison.sign().to_string().replace('<', "&lt;"));
        self.expression(right);
    }

    fn condition(&mut self, condition: &Condition) {
        let (parts, word) = match condition {
            Condition::Relation(equation, comparison) => return self.relation(equation, *comparison),
            Condition::All(parts) => (parts, "\u{2002}and\u{2002}"),
            Condition::Any(parts) => (parts, "\u{2002}or\u{2002}"),
        };
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                self.leaf("mtext", word);
            }
            if self.is_cut_short() {
                return;
            }
            let brackets =
                if matches!(part, Condition::Relation(..)) { ["", ""] } else { ["<mo>(</mo>", "<mo>)</mo>"] };
            self.0.push_str(brackets[0]);
            self.condition(part);
            self.0.push_str(brackets[1]);
        }
    }

    fn is_cut_short(&mut self) -> bool {
        let full = self.0.len() > BUDGET;
        if full {
            self.leaf("mo", "⋯");
        }
        full
    }

    fn fenced(&mut self, expression: &Expression, [open, close]: [&str; 2]) {
        // Stretchy brackets come with wide margins, so only fractions get them.
        let divides =
            |part: &Expression| matches!(&part.form, Form::Product(all) if all.iter().any(|f| f.0 == Operator::Over));
        let tag = format!("<mo stretchy=\"{}\">", expression.walk().take(200).any(divides));
        self.element("mrow", |writer| {
            writer.0.extend([&tag, open, "</mo>"]);
            writer.expression(expression);
            writer.0.extend([&tag, close, "</mo>"]);
        });
    }

    fn bracketed_if(&mut self, needed: bool, expression: &Expression) {
        if needed { self.fenced(expression, ["(", ")"]) } else { self.expression(expression) }
    }

    /// Always one element.
    fn expression(&mut self, expression: &Expression) {
        match &expression.form {
            Form::Number(_, numeral) => self.numeral(numeral),
            Form::Coordinate(variable) => self.leaf("mi", ["x", "y", "z"][variable.index()]),
            Form::Pi => self.leaf("mi", "π"),
            Form::Parameter(name) => match name.split_once('_') {
                Some((letter, subscript)) => self.element("msub", |writer| {
                    writer.leaf("mi", letter);
                    writer.leaf("mn", subscript);
                }),
                None => self.leaf("mi", name),
            },
            Form::Sum(terms) => self.element("mrow", |writer| writer.terms(terms)),
            Form::Negation(_) => self.element("mrow", |writer| writer.terms(std::slice::from_ref(expression))),
            Form::Product(factors) => self.product(factors),
            Form::Power { base, exponent } => self.element("msup", |writer| {
                let is_plain = match &base.form {
                    Form::Number(_, numeral) => !numeral.contains('e'),
                    form => matches!(form, Form::Coordinate(_) | Form::Parameter(_) | Form::Pi),
                };
                writer.bracketed_if(!is_plain, base);
                writer.expression(exponent);
            }),
            Form::Root { radicand, index } if matches!(&index.form, Form::Number(index, _) if *index == Rational::from(2)) =>
            {
                self.element("msqrt", |writer| writer.expression(radicand));
            }
            Form::Root { radicand, index } => self.element("mroot", |writer| {
                writer.expression(radicand);
                writer.expression(index);
            }),
            Form::Call(Function::Abs, argument) => self.fenced(argument, ["|", "|"]),
            Form::Call(function, argument) => self.element("mrow", |writer| {
                writer.leaf("mi", function.name());
                writer.fenced(argument, ["(", ")"]);
            }),
        }
    }

    fn numeral(&mut self, numeral: &str) {
        let Some((mantissa, exponent)) = numeral.split_once('e') else { return self.leaf("mn", numeral) };
        self.element("mrow", |writer| {
            writer.leaf("mn", mantissa);
            writer.leaf("mo", "×");
            writer.element("msup", |writer| {
                ["10", &exponent.replace('-', "−")].iter().for_each(|n| writer.leaf("mn", n))
            });
        });
    }

    fn terms(&mut self, terms: &[Expression]) {
        for (index, term) in terms.iter().enumerate() {
            let (sign, term) = if let Form::Negation(inner) = &term.form { ("−", &**inner) } else { ("+", term) };
            if index > 0 || sign == "−" {
                self.leaf("mo", sign);
            }
            if self.is_cut_short() {
                return;
            }
            self.bracketed_if(matches!(term.form, Form::Sum(_) | Form::Negation(_)), term);
        }
    }

    /// Everything up to the last division makes one fraction, so `1/2x` shows as a half times x.
    fn product(&mut self, factors: &[(Operator, Expression)]) {
        let end = factors.iter().rposition(|factor| factor.0 == Operator::Over).map_or(0, |last| last + 1);
        self.element("mrow", |writer| {
            if end > 0 {
                writer.element("mfrac", |writer| {
                    for operator in [Operator::Times, Operator::Over] {
                        let part: Vec<_> = factors[..end].iter().filter(|f| f.0 == operator).map(|f| &f.1).collect();
                        match part[..] {
                            [only] => writer.expression(only),
                            _ => writer.element("mrow", |writer| writer.factors(part, false)),
                        }
                    }
                });
            }
            writer.factors(factors[end..].iter().map(|factor| &factor.1), end > 0);
        });
    }

    fn factors<'a>(&mut self, factors: impl IntoIterator<Item = &'a Expression>, mut follows: bool) {
        for factor in factors {
            if self.is_cut_short() {
                return;
            }
            let needs_dot = match &factor.form {
                Form::Power { base, .. } => matches!(base.form, Form::Number(..)),
                form => matches!(form, Form::Number(..) | Form::Product(_) | Form::Call(..)),
            };
            if follows && needs_dot {
                self.leaf("mo", "⋅");
            }
            self.bracketed_if(matches!(factor.form, Form::Sum(_) | Form::Negation(_)), factor);
            follows = true;
        }
    }
}
