//! Splits plain text and LaTeX, mixed freely, into tokens.

use super::names::{self, Function, Word};
use super::{characters, limits};
use crate::error::{Error, ErrorKind, Result, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// Spelt with a decimal point.
    Number(String),
    /// One letter, perhaps with a subscript after an underscore.
    Name(String),
    Function(Function),
    Root(i64),
    Fraction,
    Blowup,
    Contour,
    /// An operator, a bracket or punctuation.
    Symbol(char),
    End,
}

/// Commands that only set spacing, size or style.
const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr middle quad qquad \
    displaystyle textstyle scriptstyle nonumber notag limits thinspace enspace rm it bf boxed";
/// Commands whose argument is read as if it stood alone.
const WRAPPERS: &str = "mathrm mathit mathbf boldsymbol operatorname text textrm mbox";
/// Commands whose argument is not part of the formula.
const ANNOTATIONS: &str = "begin end label tag hspace color";

const DIGRAPHS: [(&str, char); 8] =
    [("**", '^'), ("&&", '∧'), ("==", '='), (":=", '='), ("<=", '≤'), (">=", '≥'), ("!=", '≠'), ("<>", '≠')];

struct Lexer {
    text: Vec<(char, Span)>,
    position: usize,
    tokens: Vec<(Token, Span)>,
    /// How many of the next digits are each an argument by themselves, as in `\frac12`.
    lone_digits: usize,
    /// How many brackets are open.
    depth: i64,
}

/// The tokens end with [`Token::End`].
pub fn tokenize(text: &str) -> Result<Vec<(Token, Span)>> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Error::new(ErrorKind::Limit, "The formula is longer than 4 MB, which is the limit."));
    }
    let mut lexer =
        Lexer { text: characters::simplify(text), position: 0, tokens: Vec::new(), lone_digits: 0, depth: 0 };
    while let Some(character) = lexer.peek(0) {
        let start = lexer.position;
        if let Some(token) = lexer.token(character)? {
            lexer.lone_digits = match token {
                Token::Fraction => 2,
                Token::Root(_) if character == '\\' => 1,
                Token::Number(_) | Token::Name(_) => lexer.lone_digits.saturating_sub(1),
                _ => 0,
            };
            if let Token::Symbol(symbol) = token {
                lexer.depth += i64::from("([{".contains(symbol)) - i64::from(")]}".contains(symbol));
            }
            lexer.tokens.push((token, lexer.span_from(start)));
        }
    }
    // A formula that was part of a sentence or a program brings its punctuation along.
    while lexer.tokens.pop_if(|last| matches!(last.0, Token::Symbol(';' | ',' | '.'))).is_some() {}
    let end = lexer.tokens.last().map_or(0, |last| last.1.end);
    lexer.tokens.push((Token::End, Span { start: end, end }));
    Ok(lexer.tokens)
}

impl Lexer {
    fn peek(&self, ahead: usize) -> Option<char> {
        self.text.get(self.position + ahead).map(|entry| entry.0)
    }

    fn upcoming(&self) -> impl Iterator<Item = char> {
        self.text[self.position..].iter().map(|entry| entry.0)
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.upcoming().take(expected.len()).eq(expected.chars());
        self.position += if found { expected.len() } else { 0 };
        found
    }

    fn take_while(&mut self, accept: impl Fn(&char) -> bool) -> String {
        let taken: String = self.upcoming().take_while(accept).collect();
        self.position += taken.chars().count();
        taken
    }

    fn span_from(&self, start: usize) -> Span {
        self.text[start].1.through(self.text[self.position - 1].1)
    }

    fn refuse<T>(&self, kind: ErrorKind, start: usize, message: impl Into<String>) -> Result<T> {
        Err(Error::at(kind, self.span_from(start), message))
    }

    fn token(&mut self, character: char) -> Result<Option<Token>> {
        let start = self.position;
        if character.is_ascii_digit() || character == '.' && self.peek(1).is_some_and(|c| c.is_ascii_digit()) {
            return self.number().map(Some);
        }
        if character.is_ascii_alphabetic() {
            let letters: String = self.upcoming().take_while(char::is_ascii_alphabetic).take(8).collect();
            let word =
                Some(&letters).filter(|letters| letters.len() > 1).and_then(|letters| names::leading_word(letters));
            let (length, word) = word.unwrap_or((1, Word::Letter(character)));
            self.position += length;
            return self.word(word, start).map(Some);
        }
        if let Some(&(_, symbol)) =
            DIGRAPHS.iter().find(|digraph| digraph.0.starts_with(character) && self.eat(digraph.0))
        {
            return Ok(Some(Token::Symbol(symbol)));
        }
        self.position += 1;
        Ok(Some(match character {
            '\\' => return self.command(start),
            '$' | '&' | '~' => return Ok(None),
            _ if character.is_whitespace() => return Ok(None),
            _ if "+-*/^=()[]{}|,;.°∧∨<>≤≥≠".contains(character) => Token::Symbol(character),
            '√' => Token::Root(2),
            '∛' => Token::Root(3),
            '∜' => Token::Root(4),
            'α'..='ω' | 'Α'..='Ω' => self.word(Word::Letter(character), start)?,
            _ => return self.stray(character, start),
        }))
    }

    fn stray<T>(&self, character: char, start: usize) -> Result<T> {
        let message = match character {
            '±' | '∓' => "± is not supported. Square both sides: y = ±x is y^2 = x^2.",
            '!' => "Factorials are not supported.",
            '\'' | '′' => "Derivatives are not supported.",
            _ => {
                let shown = character.escape_debug();
                return self.refuse(ErrorKind::Syntax, start, format!("“{shown}” has no meaning in a formula."));
            }
        };
        self.refuse(ErrorKind::Unsupported, start, message)
    }

    fn word(&mut self, word: Word, start: usize) -> Result<Token> {
        match word {
            Word::Function(function) if self.eat("_") => {
                self.refuse(ErrorKind::Unsupported, start, format!("{} with a base is not supported.", function.name()))
            }
            Word::Function(function) => Ok(Token::Function(function)),
            Word::Blowup => Ok(Token::Blowup),
            Word::Contour => Ok(Token::Contour),
            Word::Symbol(symbol) => Ok(Token::Symbol(symbol)),
            Word::Root(index) => Ok(Token::Root(index)),
            Word::Unsupported(name) => {
                let hint = match name {
                    "min" => " min(a, b) is (a + b - |a - b|)/2.",
                    "max" => " max(a, b) is (a + b + |a - b|)/2.",
                    _ => "",
                };
                self.refuse(ErrorKind::Unsupported, start, format!("“{name}” is not supported.{hint}"))
            }
            Word::Letter(letter) if self.eat("_") => {
                let braced = self.eat("{");
                let subscript = match self.peek(0) {
                    _ if braced => self.take_while(char::is_ascii_alphanumeric),
                    Some(letter) if letter.is_ascii_alphabetic() => {
                        self.position += 1;
                        letter.into()
                    }
                    _ => self.take_while(char::is_ascii_digit),
                };
                if subscript.is_empty() || braced && !self.eat("}") {
                    return self.refuse(
                        ErrorKind::Syntax,
                        start,
                        "A subscript is made of letters and digits, as in a_1.",
                    );
                }
                Ok(Token::Name(format!("{letter}_{subscript}")))
            }
            Word::Letter(letter) => Ok(Token::Name(letter.into())),
        }
    }

    fn number(&mut self) -> Result<Token> {
        let start = self.position;
        if let Some(digit) = self.peek(0).filter(|c| self.lone_digits > 0 && c.is_ascii_digit()) {
            self.position += 1;
            return Ok(Token::Number(digit.into()));
        }
        let digit_at = |lexer: &Self, ahead: usize| lexer.peek(ahead).is_some_and(|c| c.is_ascii_digit());
        let in_arguments = self.depth == 1 && matches!(self.tokens.first(), Some((Token::Blowup, _)));
        let eat_comma = |lexer: &mut Self| {
            !in_arguments && digit_at(lexer, 1) && lexer.eat(",") || digit_at(lexer, 3) && lexer.eat("{,}")
        };
        let mut numeral = self.take_while(char::is_ascii_digit);
        let has_comma = eat_comma(self);
        if has_comma || self.eat(".") {
            let fraction = self.take_while(char::is_ascii_digit);
            if digit_at(self, 1) && self.eat(".") || eat_comma(self) {
                self.take_while(|c| c.is_ascii_digit() || ".,".contains(*c));
                return self.refuse(
                    ErrorKind::Syntax,
                    start,
                    "A number has one decimal point and no other separators.",
                );
            }
            if has_comma && fraction.len() == 3 && numeral.len() <= 3 && !numeral.starts_with('0') {
                let message =
                    format!("{numeral},{fraction} is ambiguous. Write {numeral}{fraction} or {numeral}.{fraction}.");
                return self.refuse(ErrorKind::Syntax, start, message);
            }
            if !fraction.is_empty() {
                numeral = format!("{}.{fraction}", if numeral.is_empty() { "0" } else { &numeral });
            }
        }
        let signed = matches!(self.peek(1), Some('+' | '-'));
        if matches!(self.peek(0), Some('e' | 'E')) && digit_at(self, 1 + usize::from(signed)) {
            numeral.push_str(if self.peek(1) == Some('-') { "e-" } else { "e" });
            self.position += 1 + usize::from(signed);
            numeral.push_str(&self.take_while(char::is_ascii_digit));
        }
        Ok(Token::Number(numeral))
    }

    /// What follows a backslash.
    fn command(&mut self, start: usize) -> Result<Option<Token>> {
        let name = self.take_while(char::is_ascii_alphabetic);
        let is_among = |list: &str| list.split(' ').any(|known| known == name);
        Ok(Some(match name.as_str() {
            "" => {
                let Some(symbol) = self.peek(0) else { return Ok(None) };
                self.position += 1;
                match symbol {
                    '{' | '}' => Token::Symbol(symbol),
                    '[' | ']' | '(' | ')' | '\\' | ',' | ';' | ':' | '!' => return Ok(None),
                    _ if symbol.is_whitespace() => return Ok(None),
                    _ => return self.stray('\\', start),
                }
            }
            "frac" | "dfrac" | "tfrac" | "cfrac" => Token::Fraction,
            "cdot" | "times" | "ast" => Token::Symbol('*'),
            "land" | "wedge" => Token::Symbol('∧'),
            "div" => Token::Symbol('/'),
            "vert" | "lvert" | "rvert" => Token::Symbol('|'),
            "lbrack" => Token::Symbol('['),
            "rbrack" => Token::Symbol(']'),
            "lor" | "vee" => Token::Symbol('∨'),
            "le" | "leq" | "leqslant" | "leqq" => Token::Symbol('≤'),
            "ge" | "geq" | "geqslant" | "geqq" => Token::Symbol('≥'),
            "ne" | "neq" => Token::Symbol('≠'),
            "lt" => Token::Symbol('<'),
            "gt" => Token::Symbol('>'),
            "pm" | "mp" => return self.stray('±', start),
            _ if is_among(LAYOUT) => {
                self.eat(".");
                return Ok(None);
            }
            _ if is_among(WRAPPERS) || is_among(ANNOTATIONS) => {
                self.take_while(|c| c.is_whitespace() || *c == '*');
                if self.eat("{") {
                    let length = self.upcoming().take(200).position(|c| c == '}');
                    let Some(length) = length else {
                        return self.refuse(ErrorKind::Syntax, start, "This { is not closed.");
                    };
                    self.text[self.position + length].0 = ' ';
                    self.position += if is_among(ANNOTATIONS) { length } else { 0 };
                }
                return Ok(None);
            }
            _ => match names::command(&name) {
                Some(word) => self.word(word, start)?,
                None => {
                    let message = format!("The LaTeX command \\{name:.40} is not supported.");
                    return self.refuse(ErrorKind::Unsupported, start, message);
                }
            },
        }))
    }
}
