//! Recursive descent from tokens to the syntax tree.
//!
//! ```text
//! line     = list | "contour" "(" equation ")" | "blowup" "(" equation "," equation ["," equation] ")"
//! list     = any {"," any} ["for" any {"," any "for" any}]
//! any      = all {"or" all}
//! all      = chain {"and" chain | "{" list "}"}
//! chain    = "not" chain | "(" list ")" | equation | sum {("<" | "≤" | ">" | "≥" | "≠") sum}
//! equation = [head "="] sum ["=" sum]
//! sum      = signed(product) {("+" | "-") signed(product)}
//! product  = power {("*" | "/") signed(power) | power}
//! power    = atom ["^" signed(power)]
//! ```

mod ambiguity;
mod conditions;
mod heads;

use std::collections::BTreeSet;

use super::lexer::{Lexeme, Notation, Token, tokenize};
use super::syntax::{Condition, Equation, Expression, Form, Operator, Statement};
use super::{HasValue, number};
use crate::algebra::Variable;
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::{Blowup, Function};

/// `docs/input.md` states it for users.
const DEEPEST_NESTING: usize = 300;

pub fn parse(text: &str, has_value: HasValue) -> Result<Statement> {
    let tokens = tokenize(text, has_value)?;
    ambiguity::refuse_derivatives(&tokens, has_value)?;
    let mut parser = Parser {
        conditions: conditions::brackets_about_conditions(&tokens),
        tokens,
        position: 0,
        depth: 0,
        has_value,
        between_bars: false,
        has_bar_before_operand: false,
    };
    if *parser.peek() == Token::End {
        return syntax(parser.span(), "There is no formula. Type an equation such as x^2 + y^2 = 1.");
    }
    let statement = match parser.peek() {
        Token::Blowup => parser.blowup()?,
        Token::Contour => parser.contour()?,
        _ => parser.list(Condition::All)?.into(),
    };
    match parser.peek() {
        Token::End => Ok(statement),
        Token::Symbol('=') => syntax(parser.span(), "An equation has only one = sign."),
        Token::Symbol(close @ (')' | ']' | '}')) => syntax(parser.span(), format!("This {close} closes nothing.")),
        Token::Symbol('<' | '>' | '≤' | '≥' | '≠') => {
            syntax(parser.span(), "Put “and” between an equation and an inequality.")
        }
        Token::Symbol('.') => syntax(parser.span(), "This dot has no meaning in a formula."),
        _ => syntax(parser.span(), "The equation should end here. Each line holds one equation."),
    }
}

fn syntax<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Error::at(ErrorKind::Syntax, span, message))
}

fn closing(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        bar => bar,
    }
}

fn coordinate(name: &str) -> Option<Variable> {
    match name {
        "x" | "X" => Some(Variable::X),
        "y" | "Y" => Some(Variable::Y),
        "z" | "Z" => Some(Variable::Z),
        _ => None,
    }
}

struct Parser<'a> {
    tokens: Vec<Lexeme>,
    has_value: HasValue<'a>,
    position: usize,
    depth: usize,
    /// Whether a bar would close an absolute value.
    between_bars: bool,
    /// Whether a bar that was taken to close could as well have opened.
    has_bar_before_operand: bool,
    /// The positions of the opening brackets that hold a comparison.
    conditions: BTreeSet<usize>,
}

impl Parser<'_> {
    fn peek(&self) -> &Token {
        &self.tokens[self.position].token
    }

    fn span(&self) -> Span {
        self.tokens[self.position].span
    }

    fn span_from(&self, start: Span) -> Span {
        start.through(self.tokens[self.position - 1].span)
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = *self.peek() == Token::Symbol(symbol);
        self.position += usize::from(found);
        found
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST_NESTING {
            let message =
                format!("The formula is nested more than {} levels deep, which is the limit.", DEEPEST_NESTING);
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
            None => syntax(self.tokens[0].span.through(self.span()), "Write contour(f), with f in x, y and z."),
        }
    }

    fn blowup(&mut self) -> Result<Statement> {
        self.position += 1;
        let expect = |parser: &mut Self, symbol| match parser.eat(symbol) {
            true => Ok(()),
            false => syntax(
                parser.tokens[0].span.through(parser.span()),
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
        let head = self.function_head()?;
        let left = self.sum()?;
        if self.eat('=') {
            return Ok(Equation { left, right: self.sum()? });
        }
        let Some(graphed) = head else {
            let end = left.span.end;
            return Ok(Equation { left, right: Expression::integer(0, Span { start: end, end }) });
        };
        if left.has(graphed) {
            return syntax(start, "A function of x cannot use y. Write f(x, y) = … for a function of both.");
        }
        Ok(Equation { left: Expression { form: Form::Coordinate(graphed), span: start }, right: left })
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
                Token::Symbol('/') if self.is_at_fraction_of_pi() => {
                    self.position += 1;
                    (Operator::Over, self.power()?)
                }
                Token::Function(function) if !operators && *function != Function::Abs => break,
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

    /// The angle in `sin π/6` goes on past the slash.
    fn is_at_fraction_of_pi(&self) -> bool {
        self.tokens[self.position - 1].token.is_name("π")
            && matches!(self.tokens[self.position + 1].token, Token::Number(_))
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
        Ok(Expression {
            form: Form::Power { base: base.into(), exponent: exponent.into() },
            span: self.span_from(start),
        })
    }

    fn atom(&mut self) -> Result<Expression> {
        let Lexeme { token, span: start } = self.tokens[self.position].clone();
        if !token.may_start_operand() {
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
            _ => {
                syntax(self.tokens[self.position - 1].span, "The formula stops too early: something must follow this.")
            }
        }
    }

    fn group(&mut self, open: char, start: Span) -> Result<Form> {
        let outer = std::mem::replace(&mut self.between_bars, open == '|');
        let inner = self.sum()?;
        self.between_bars = outer;
        let close = closing(open);
        if self.eat(close) {
            self.has_bar_before_operand |= open == '|' && self.peek().may_start_operand();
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
            Token::Root(index, notation) => self.root(index, notation, start),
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
                    Some(exponent) => Ok(Form::Power { base: call.into(), exponent: exponent.into() }),
                    None => Ok(call.form),
                }
            }
            _ => Ok(Form::Product(vec![(Operator::Times, self.argument()?), (Operator::Over, self.argument()?)])),
        }
    }

    /// `Sqrt[3] x` is Mathematica's square root times x, and `\sqrt[3]x` is LaTeX's cube root.
    fn root(&mut self, index: i64, notation: Notation, start: Span) -> Result<Form> {
        let may_have_index = index == 2 && self.peek().is_one_of("[");
        let is_bare = matches!(self.peek(), Token::Name(_));
        let first = self.argument()?;
        let is_followed = may_have_index && self.peek().may_start_operand() && !self.is_at_restriction();
        let has_index = match notation {
            Notation::Latex => is_followed,
            Notation::Mathematica => false,
            Notation::Plain if is_followed => self.is_plain_index(&first, start)?,
            Notation::Plain => false,
        };
        if is_bare && index % 2 == 0 && notation == Notation::Plain {
            self.refuse_even_power(start)?;
        }
        let (radicand, index) =
            if has_index { (self.argument()?, first) } else { (first, Expression::integer(index, start)) };
        Ok(Form::Root { radicand: radicand.into(), index: index.into() })
    }

    /// An atom whose brackets belong to the level of nesting that its function has already opened.
    fn argument(&mut self) -> Result<Expression> {
        let start = self.span();
        let Token::Symbol(open @ ('(' | '[' | '{')) = *self.peek() else { return self.atom() };
        self.position += 1;
        Ok(Expression { form: self.group(open, start)?, span: self.span_from(start) })
    }
}
