//! A comma between digits is a decimal comma only where it cannot be a separator.

use super::{Lexeme, Token, Undecided};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::formula::Function;
use crate::input::names::is_axis;

const COMMA: Token = Token::Undecided(Undecided::CommaBetweenDigits);

/// What is known of the line, or of a bracket that is still open.
#[derive(Default)]
struct Level {
    /// The position of the opening bracket.
    opening: Option<usize>,
    /// The undecided commas that stand directly in it.
    commas: Vec<usize>,
    /// How many of those came before the last comparison or connective.
    settled: usize,
    /// Of the relation that is being read.
    has_comparison: bool,
    has_letter: bool,
    /// Whether there was a whole relation before the first comma that is not settled.
    follows_relation: bool,
}

pub fn too_many_separators(span: Span) -> Error {
    Error::at(ErrorKind::Syntax, span, "A number has one decimal point and no other separators.")
}

/// The numeral with a point for the comma between its two parts.
pub fn with_decimal_comma(whole: &str, fraction: &str, span: Span) -> Result<String> {
    if whole.contains(['.', 'e']) || fraction.contains('.') {
        return Err(too_many_separators(span));
    }
    let places = fraction.bytes().take_while(u8::is_ascii_digit).count();
    if places == 3 && whole.len() <= 3 && !whole.starts_with('0') {
        let message = format!("{whole},{fraction} is ambiguous. Write {whole}{fraction} or {whole}.{fraction}.");
        return Err(Error::at(ErrorKind::Syntax, span, message));
    }
    Ok(format!("{whole}.{fraction}"))
}

pub fn resolve(mut lexemes: Vec<Lexeme>) -> Result<Vec<Lexeme>> {
    if lexemes.iter().all(|lexeme| lexeme.token != COMMA) {
        return Ok(lexemes);
    }
    for position in separators(&lexemes)? {
        lexemes[position].token = Token::Symbol(',');
    }
    let (mut joined, mut rest) = (Vec::<Lexeme>::new(), lexemes.into_iter());
    while let Some(next) = rest.next() {
        if next.token != COMMA {
            joined.push(next);
        } else if let Some(Lexeme { token: Token::Number(whole), span }) = joined.last_mut()
            && let Some(Lexeme { token: Token::Number(fraction), span: last }) = rest.next()
        {
            *span = span.through(last);
            *whole = with_decimal_comma(whole, &fraction, *span)?;
        }
    }
    Ok(joined)
}

/// The positions of the commas that stand between two relations or two arguments.
fn separators(lexemes: &[Lexeme]) -> Result<Vec<usize>> {
    let (mut level, mut outer, mut found) = (Level::default(), Vec::new(), Vec::new());
    for (position, Lexeme { token, .. }) in lexemes.iter().enumerate() {
        if token.opens() {
            outer.push(std::mem::replace(&mut level, Level { opening: Some(position), ..Level::default() }));
        } else if token.closes()
            && let Some(parent) = outer.pop()
        {
            let inner = std::mem::replace(&mut level, parent);
            level.has_letter |= inner.has_letter;
            if let Some(opening) = inner.opening.filter(|_| !inner.commas.is_empty() && !inner.has_comparison) {
                found.extend(in_brackets(lexemes, opening, position, inner.commas)?);
            }
        } else if *token == COMMA {
            if level.commas.len() == level.settled {
                level.follows_relation = level.has_comparison && level.has_letter;
            }
            level.commas.push(position);
        } else if token.comparison().is_some() {
            match level.commas[level.settled..] {
                [only] if level.follows_relation => found.push(only),
                [first, .., last] if level.follows_relation => {
                    let message = "It is unclear which comma parts the two conditions. Put a space after that one.";
                    return Err(Error::at(ErrorKind::Syntax, lexemes[first].span.through(lexemes[last].span), message));
                }
                _ => {}
            }
            (level.settled, level.has_comparison) = (level.commas.len(), true);
        } else if token.is_connective() {
            (level.settled, level.has_comparison, level.has_letter) = (level.commas.len(), false, false);
        } else if matches!(token, Token::Name(_)) {
            level.has_letter = true;
        }
    }
    Ok(found)
}

/// Those of `commas` that part the arguments in a pair of brackets. Points and lists are refused.
fn in_brackets(lexemes: &[Lexeme], opening: usize, closing: usize, commas: Vec<usize>) -> Result<Vec<usize>> {
    let before = opening.checked_sub(1).map(|position| &lexemes[position].token);
    let after = lexemes.get(closing + 1).map(|next| &next.token);
    let has_axis = |lexeme: &Lexeme| matches!(&lexeme.token, Token::Name(name) if name.chars().all(is_axis));
    let is_whole_side = before.is_none_or(|token| token.comparison().is_some())
        && after.is_none_or(|token| token.comparison().is_some() || token.is_connective() || token.is_one_of("{"));
    let holds_numbers = || {
        let is_numeric = |token: &Token| matches!(token, Token::Number(_)) || *token == COMMA || token.is_one_of("-,");
        lexemes[opening + 1..closing].iter().all(|lexeme| is_numeric(&lexeme.token))
    };
    let is_alone = || !lexemes[..opening].iter().rev().chain(&lexemes[closing..]).any(has_axis);
    let starts_with_zero = lexemes[opening + 1].token == Token::Number("0".into());
    let message = match (before, &lexemes[opening].token) {
        (Some(Token::Blowup), _) => return Ok(commas),
        (Some(Token::Function(Function::Log | Function::Atan)), Token::Symbol('(')) if starts_with_zero => {
            return Ok(Vec::new());
        }
        (Some(Token::Function(Function::Log | Function::Atan)), _)
        | (Some(Token::Function(Function::Ln)), Token::Symbol('[')) => "This function takes one argument here.",
        (Some(Token::Function(_) | Token::Root(..)), _) => return Ok(Vec::new()),
        (_, Token::Symbol('(')) if is_whole_side && is_alone() => "Points are not supported.",
        (_, Token::Symbol('[')) if is_whole_side || holds_numbers() => "Lists are not supported.",
        (_, Token::Symbol('{')) if is_whole_side => "Lists are not supported.",
        _ => return Ok(Vec::new()),
    };
    let span = lexemes[opening].span.through(lexemes[closing].span);
    Err(Error::at(ErrorKind::Unsupported, span, format!("{message} If this is a decimal comma, write a point.")))
}
