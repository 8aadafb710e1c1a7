//! Runs of letters: a product such as `kx`, words and letters such as `xsinx`, or one name such as `besselj`.
//!
//! Letters that have values always stay a product, so that a new word cannot change a stored picture.

use super::{Lexer, Notation, Token};
use crate::error::{ErrorKind, Result};
use crate::formula::Function;
use crate::input::names::{self, Word, is_axis};

/// This many letters before a bracket are a name, and no product.
const SHORTEST_NAME: usize = 3;

/// A word or a single letter, within a run.
struct Piece {
    length: usize,
    word: Word,
}

impl Piece {
    fn letter(&self) -> Option<char> {
        if let Word::Letter(letter) = self.word { Some(letter) } else { None }
    }

    fn is_function(&self) -> bool {
        matches!(self.word, Word::Function(_) | Word::Root(_))
    }

    fn is_connective(&self) -> bool {
        matches!(self.word, Word::Symbol(_))
    }
}

impl Lexer<'_> {
    pub(super) fn letters(&mut self) -> Result<()> {
        let start = self.position;
        let run = self.take_while(char::is_ascii_alphabetic);
        let mut pieces = self.split(&run);
        if let Some(word) = self.numbered_function(&run, &pieces, start)? {
            return self.word(word, start);
        }
        let is_call = matches!(self.next_visible(), Some('(' | '['));
        let has_connective = pieces.iter().any(Piece::is_connective);
        if has_connective || !self.is_product_of_values(&pieces) {
            if let Some((length, word)) = names::whole_word(&run, is_call) {
                pieces = [Piece { length, word }].into_iter().chain(self.split(&run[length..])).collect();
            } else if has_connective && self.has_unknown_letter(&pieces) || is_call && self.is_name(&pieces) {
                let message = format!("“{run:.40}” is not supported. For a product, put spaces between the letters.");
                return self.refuse(ErrorKind::Unsupported, start, message);
            }
        }
        self.position = start;
        for Piece { length, word } in pieces {
            self.position += length;
            self.word(word, self.position - length)?;
        }
        Ok(())
    }

    /// Takes the longest word at each place.
    fn split(&self, mut run: &str) -> Vec<Piece> {
        let mut pieces = Vec::new();
        while let Some(first) = run.chars().next() {
            let (length, word) = names::leading_word(run, self.has_value).unwrap_or((1, Word::Letter(first)));
            pieces.push(Piece { length, word });
            run = &run[length..];
        }
        pieces
    }

    fn is_known(&self, letter: char) -> bool {
        is_axis(letter) || letter == 'π' || (self.has_value)(letter.encode_utf8(&mut [0; 4]))
    }

    fn has_unknown_letter(&self, pieces: &[Piece]) -> bool {
        pieces.iter().filter_map(Piece::letter).any(|letter| !self.is_known(letter))
    }

    fn is_product_of_values(&self, pieces: &[Piece]) -> bool {
        pieces.iter().filter_map(Piece::letter).any(|letter| !is_axis(letter)) && !self.has_unknown_letter(pieces)
    }

    /// Whether a run that stands before a bracket is the name of a function that is not known.
    fn is_name(&self, pieces: &[Piece]) -> bool {
        let letters = || pieces.iter().filter_map(Piece::letter);
        let extends_function = pieces.iter().any(Piece::is_function) && !pieces.last().is_some_and(Piece::is_function);
        let is_long = letters().count() >= SHORTEST_NAME;
        (is_long || extends_function) && !letters().any(is_axis) && self.has_unknown_letter(pieces)
    }

    /// Whether letters that were set as text are neither a word nor a product of what is known.
    pub(super) fn is_unknown_word(&self, run: &str) -> bool {
        let pieces = self.split(run);
        pieces.len() > 1 && names::whole_word(run, true).is_none() && self.has_unknown_letter(&pieces)
    }

    /// Reads the digits of a name such as `log10`, which would otherwise begin the argument.
    fn numbered_function(&mut self, run: &str, pieces: &[Piece], start: usize) -> Result<Option<Word>> {
        let [Piece { word: Word::Function(function), .. }] = pieces else { return Ok(None) };
        let digits: String = self.upcoming().take_while(char::is_ascii_digit).collect();
        if digits.is_empty() || !matches!(self.peek(digits.len()), Some('(' | '[')) {
            return Ok(None);
        }
        self.position += digits.len();
        if *function == Function::Log && digits == "10" {
            return Ok(Some(Word::Function(Function::Log)));
        }
        self.refuse(ErrorKind::Unsupported, start, format!("“{run}{digits:.20}” is not supported."))
    }

    /// Adds the token for a word that has been read since `start`.
    pub(super) fn word(&mut self, word: Word, start: usize) -> Result<()> {
        let is_mathematica = self.text[start].0.is_ascii_uppercase() && self.peek(0) == Some('[');
        let token = match word {
            Word::Function(function) if self.eat("_") => {
                let message = format!("{} with a base is not supported.", function.name());
                return self.refuse(ErrorKind::Unsupported, start, message);
            }
            Word::Function(Function::Log) if is_mathematica && self.position - start == "Log".len() => {
                Token::Function(Function::Ln)
            }
            Word::Function(function) => Token::Function(function),
            Word::Root(index) if is_mathematica => Token::Root(index, Notation::Mathematica),
            Word::Root(index) => Token::Root(index, Notation::Plain),
            Word::Blowup => Token::Blowup,
            Word::Contour => Token::Contour,
            Word::Symbol(symbol) => Token::Symbol(symbol),
            Word::Unsupported(name) => return self.unsupported(name, start),
            Word::Letter('Γ') if self.is_before_bracket() && !self.is_known('Γ') => {
                return self.unsupported("gamma", start);
            }
            Word::Letter(letter) if self.eat("_") => Token::Name(format!("{letter}_{}", self.subscript(start)?)),
            Word::Letter(letter) => Token::Name(letter.into()),
        };
        self.push(token, start);
        Ok(())
    }

    fn is_before_bracket(&self) -> bool {
        matches!(self.next_visible(), Some('(' | '[')) || self.upcoming().take(6).eq("\\left(".chars())
    }

    fn unsupported(&self, name: &str, start: usize) -> Result<()> {
        let hint = match name {
            "min" => " min(a, b) is (a + b - |a - b|)/2.",
            "max" => " max(a, b) is (a + b + |a - b|)/2.",
            "gamma" => " For the letter, write gamma*(…).",
            _ => "",
        };
        self.refuse(ErrorKind::Unsupported, start, format!("“{name}” is not supported.{hint}"))
    }

    /// What follows an underscore.
    fn subscript(&mut self, start: usize) -> Result<String> {
        let is_braced = self.eat("{");
        let subscript = match self.peek(0) {
            _ if is_braced => self.take_while(char::is_ascii_alphanumeric),
            Some(letter) if letter.is_ascii_alphabetic() => {
                let run: String = self.upcoming().take_while(char::is_ascii_alphabetic).collect();
                let rest = self.split(&run[1..]);
                if rest.len() > 1 && self.has_unknown_letter(&rest) {
                    self.position += run.len();
                    let message = format!("This subscript is ambiguous. Write _{{{run:.40}}}, or end it with a space.");
                    return self.refuse(ErrorKind::Syntax, start, message);
                }
                self.position += 1;
                letter.into()
            }
            _ => self.take_while(char::is_ascii_digit),
        };
        if subscript.is_empty() || is_braced && !self.eat("}") {
            return self.refuse(ErrorKind::Syntax, start, "A subscript is made of letters and digits, as in a_1.");
        }
        Ok(subscript)
    }
}
