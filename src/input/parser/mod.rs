//! Recursive descent from tokens to the syntax tree.
//!
//! ```text
//! line     = any | "contour" "(" equation ")" | "blowup" "(" equation "," equation ["," equation] ")"
//! any      = all {"or" all}
//! all      = chain {"and" chain | "{" any "}"}
//! chain    = "(" any ")" | equation | sum {("<" | "≤" | ">" | "≥" | "≠") sum}
//! equation = [head "="] sum ["=" sum]
//! sum      = signed(product) {("+" | "-") signed(product)}
//! product  = power {("*" | "/") signed(power) | power}
//! power    = atom ["^" signed(power)]
//! ```

mod conditions;

use std::collections::BTreeSet;

use super::lexer::{Token, tokenize};
use super::names::Function;
use super::syntax::{Blowup, Equation, Expression, Form, Operator, Statement};
use super::{limits, number};
use crate::algebra::Variable;
use crate::error::{Error, ErrorKind, Result, Span};

/// A line that must be one equation.
pub fn parse(text: &str) -> Result<Equation> {
    match parse_statement(text)? {
        Statement::Equation(equation) => Ok(equation),
        other => {
            Err(Error::at(ErrorKind::Unsupported, other.equations()[0].span(), "A single equation is needed here."))
        }
    }
}

pub fn parse_statement(text: &str) -> Result<Statement> {
    let tokens = tokenize(text)?;
    let mut parser = Parser {
        conditions: conditions::brackets_about_conditions(&tokens),
        tokens,
        position: 0,
        depth: 0,
        between_bars: false,
    };
    if *parser.peek() == Token::End {
        return syntax(parser.span(), "There is no formula. Type an equation such as x^2 + y^2 = 1.");
    }
    let statement = match parser.peek() {
        Token::Blowup => parser.blowup()?,
        Token::Contour => parser.contour()?,
        _ => parser.condition()?.into(),
    };
    match parser.peek() {
        Token::End => Ok(statement),
        Token::Symbol('=') => syntax(parser.span(), "An equation has only one = sign."),
        Token::Symbol(close @ (')' | ']' | '}')) => syntax(parser.span(), format!("This {close} closes nothing.")),
        Token::Symbol('<' | '>' | '≤' | '≥' | '≠') => {
            syntax(parser.span(), "Put “and” between an equation and an inequality.")
        }
        _ => syntax(parser.span(), "The equation should end here. Each line holds one equation."),
    }
}

fn syntax<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Error::at(ErrorKind::Syntax, span, message))
}

fn coordinate(name: &str) -> Option<Variable> {
    match name {
        "x" | "X" => Some(Variable::X),
        "y" | "Y" => Some(Variable::Y),
        "z" | "Z" => Some(Variable::Z),
        _ => None,
    }
}

struct Parser {
    tokens: Vec<(Token, Span)>,
    position: usize,
    depth: usize,
    /// Whether a bar would close an absolute value.
    between_bars: bool,
    /// The positions of the opening brackets that hold a comparison.
    conditions: BTreeSet<usize>,
}

impl Parser {
    fn peek(&self) -> &Token {
        &self.tokens[self.position].0
    }

    fn span(&self) -> Span {
        self.tokens[self.position].1
    }

    fn span_from(&self, start: Span) -> Span {
        start.through(self.tokens[self.position - 1].1)
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = *self.peek() == Token::Symbol(symbol);
        self.position += usize::from(found);
        found
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            let message =
                format!("The formula is nested more than {} levels deep, which is the limit.", limits::NESTING);
            return Err(Error::at(ErrorKind::Limit, self.span(), message));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn contour(&mut self) -> Result<Statement> {
        self.position += 1;
        let surface = if self.eat('(') { Some(self.equation()?) } else { None };
        match surface.filter(|_| self.eat(')')) {
            Some(surface) => Ok(Statement::Contour(surface)),
            None => syntax(self.tokens[0].1.through(self.span()), "Write contour(f), with f in x, y and z."),
        }
    }

    fn blowup(&mut self) -> Result<Statement> {
        self.position += 1;
        let expect = |parser: &mut Self, symbol| match parser.eat(symbol) {
            true => Ok(()),
            false => syntax(
                parser.tokens[0].1.through(parser.span()),
                "Write blowup(f, g), or blowup(f, g, curve), in u and v.",
            ),
        };
        let f = expect(self, '(').and_then(|()| self.equation())?;
        let g = expect(self, ',').and_then(|()| self.equation())?;
        let curve = if self.eat(',') { Some(self.equation()?) } else { None };
        expect(self, ')').map(|()| Statement::Blowup(Box::new(Blowup { pair: [f, g], curve })))
    }

    fn equation(&mut self) -> Result<Equation> {
        let start = self.span();
        let arguments = self.function_head();
        let left = self.sum()?;
        if self.eat('=') {
            return Ok(Equation([left, self.sum()?]));
        }
        if arguments == Some(1) && left.find(Variable::Y).is_none() {
            return Ok(Equation([Expression { form: Form::Coordinate(Variable::Y), span: start }, left]));
        }
        if arguments == Some(1) {
            return syntax(start, "A function of x cannot use y. Write f(x, y) = … for a function of both.");
        }
        let end = left.span.end;
        Ok(Equation([left, Expression::integer(0, Span { start: end, end })]))
    }

    /// Skips a leading `f(x) =` or `f(x, y) =`, and counts its arguments.
    fn function_head(&mut self) -> Option<usize> {
        let spelling = |(token, _): &(Token, Span)| match token {
            Token::Name(name) if "fghFGHpqPQ".contains(name.as_str()) => 'f',
            Token::Name(name) => coordinate(name).map_or('?', |variable| ['x', 'y', 'z'][variable.index()]),
            Token::Symbol(symbol) => *symbol,
            _ => '?',
        };
        let start: String = self.tokens[self.position..].iter().take(9).map(spelling).collect();
        let arguments = ["f(x)=", "f(x,y)=", "f(x,y,z)="].iter().position(|head| start.starts_with(head))? + 1;
        self.position += 2 * arguments + 3;
        Some(arguments)
    }

    fn sum(&mut self) -> Result<Expression> {
        let start = self.span();
        let mut terms = vec![self.signed(Self::product)?];
        while matches!(self.peek(), Token::Symbol('+' | '-')) {
            terms.push(self.signed(Self::product)?);
        }
        Ok(if terms.len() == 1 {
            terms.remove(0)
        } else {
            Expression { form: Form::Sum(terms), span: self.span_from(start) }
        })
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        let (start, mut negative) = (self.span(), false);
        while let Token::Symbol(sign @ ('+' | '-')) = *self.peek() {
            negative ^= sign == '-';
            self.position += 1;
        }
        let operand = operand(self)?;
        Ok(if negative { operand.negated(self.span_from(start)) } else { operand })
    }

    fn product(&mut self) -> Result<Expression> {
        self.factors(true)
    }

    /// Without `operators`, only what is written side by side: the argument in `sin 2x`.
    fn factors(&mut self, operators: bool) -> Result<Expression> {
        let start = self.span();
        let mut factors = vec![(Operator::Times, self.power()?)];
        loop {
            factors.push(match self.peek() {
                Token::Symbol(symbol @ ('*' | '/')) if operators => {
                    let operator = if *symbol == '*' { Operator::Times } else { Operator::Over };
                    self.position += 1;
                    (operator, self.signed(Self::power)?)
                }
                Token::Function(_) if !operators => break,
                Token::Symbol('|') if self.between_bars => break,
                Token::End => break,
                _ if self.is_at_restriction() => break,
                Token::Symbol(symbol) if !"([{|".contains(*symbol) => break,
                _ => {
                    self.refuse_ambiguous_neighbours()?;
                    (Operator::Times, self.power()?)
                }
            });
        }
        let span = self.span_from(start);
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { Expression { form: Form::Product(factors), span } })
    }

    fn refuse_ambiguous_neighbours(&self) -> Result<()> {
        let (previous, span) =
            (&self.tokens[self.position - 1].0, self.tokens[self.position - 1].1.through(self.span()));
        let is_whole = |token: &Token| matches!(token, Token::Number(digits) if !digits.contains(['.', 'e']));
        let is_exponent = self.position >= 2 && self.tokens[self.position - 2].0 == Token::Symbol('^');
        match (previous, self.peek()) {
            (Token::Number(_), Token::Number(_)) => {
                syntax(span, "Two numbers in a row are ambiguous. Join them, or put * between.")
            }
            (Token::Name(name), Token::Number(digits)) => syntax(
                span,
                format!(
                    "{name:.20}{digits:.20} is ambiguous. Write {name:.20}^{digits:.20} or {digits:.20}{name:.20}."
                ),
            ),
            (_, Token::Fraction) if is_whole(previous) && !is_exponent => {
                let after = self.tokens[self.position + 1..].iter().map(|entry| &entry.0);
                let mut parts = after.filter(|token| !matches!(token, Token::Symbol('{' | '}')));
                if parts.next().is_some_and(is_whole) && parts.next().is_some_and(is_whole) {
                    return syntax(span, "A number before a fraction may be a mixed number. Put + or * between them.");
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn power(&mut self) -> Result<Expression> {
        let start = self.span();
        let mut base = self.atom()?;
        if self.eat('°') {
            let span = self.span_from(start);
            let pi = Expression { form: Form::Pi, span };
            let factors =
                vec![(Operator::Times, base), (Operator::Times, pi), (Operator::Over, Expression::integer(180, span))];
            base = Expression { form: Form::Product(factors), span };
        }
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.nested(|parser| parser.signed(Self::power))?;
        Ok(Expression { form: Form::Power(Box::new([base, exponent])), span: self.span_from(start) })
    }

    fn atom(&mut self) -> Result<Expression> {
        let (token, start) = self.tokens[self.position].clone();
        if matches!(&token, Token::Symbol(symbol) if !"([{|".contains(*symbol)) || token == Token::End {
            return self.missing_operand();
        }
        self.position += 1;
        let form = match token {
            Token::Number(numeral) => Form::Number(number::decimal(&numeral, start)?, numeral),
            Token::Name(name) if name == "π" => Form::Pi,
            Token::Name(name) => coordinate(&name).map_or(Form::Parameter(name), Form::Coordinate),
            Token::Blowup | Token::Contour => return syntax(start, "A blowup or a contour is a line of its own."),
            Token::Symbol(open) => self.nested(|parser| parser.group(open, start))?,
            compound => self.nested(|parser| parser.compound(&compound, start))?,
        };
        Ok(Expression { form, span: self.span_from(start) })
    }

    fn missing_operand<T>(&self) -> Result<T> {
        match self.peek() {
            Token::Symbol(symbol) => {
                syntax(self.span(), format!("A number, a letter or a bracket is missing before {symbol}."))
            }
            _ => syntax(self.tokens[self.position - 1].1, "The formula stops too early: something must follow this."),
        }
    }

    fn group(&mut self, open: char, start: Span) -> Result<Form> {
        let outer = std::mem::replace(&mut self.between_bars, open == '|');
        let inner = self.sum()?;
        self.between_bars = outer;
        let close = match open {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            _ => '|',
        };
        if self.eat(close) {
            return Ok(if open == '|' { Form::Call(Function::Abs, Box::new(inner)) } else { inner.form });
        }
        match self.peek() {
            Token::Symbol(found) if *found != '=' => syntax(self.span(), format!("Expected {close} here, not {found}")),
            _ => syntax(start, format!("This {open} is not closed.")),
        }
    }

    /// A fraction, root or function with its arguments.
    fn compound(&mut self, head: &Token, start: Span) -> Result<Form> {
        match *head {
            Token::Root(index) => {
                let bracketed = *self.peek() == Token::Symbol('[');
                let first = self.argument()?;
                // `Sqrt[2]` is Mathematica's square root, and `\sqrt[3]{2}` is LaTeX's cube root.
                let pair = if bracketed && matches!(self.peek(), Token::Symbol('{') | Token::Number(_)) {
                    [self.argument()?, first]
                } else {
                    [first, Expression::integer(index, start)]
                };
                Ok(Form::Root(Box::new(pair)))
            }
            Token::Function(function) => {
                let exponent = if self.eat('^') { Some(self.signed(Self::atom)?) } else { None };
                let bracketed = matches!(self.peek(), Token::Symbol('(' | '[' | '{'));
                let argument = if bracketed { self.argument()? } else { self.signed(|parser| parser.factors(false))? };
                let call = Expression { form: Form::Call(function, Box::new(argument)), span: self.span_from(start) };
                match exponent {
                    Some(Expression { form: Form::Negation(_), .. }) => Err(Error::at(
                        ErrorKind::Unsupported,
                        call.span,
                        "Inverse functions are written by name, as in arcsin.",
                    )),
                    Some(exponent) => Ok(Form::Power(Box::new([call, exponent]))),
                    None => Ok(call.form),
                }
            }
            _ => Ok(Form::Product(vec![(Operator::Times, self.argument()?), (Operator::Over, self.argument()?)])),
        }
    }

    /// An atom whose brackets belong to the level of nesting that its function has already opened.
    fn argument(&mut self) -> Result<Expression> {
        let start = self.span();
        let Token::Symbol(open @ ('(' | '[' | '{')) = *self.peek() else { return self.atom() };
        self.position += 1;
        Ok(Expression { form: self.group(open, start)?, span: self.span_from(start) })
    }
}
