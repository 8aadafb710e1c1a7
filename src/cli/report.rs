//! Errors as a terminal shows them.

/// Characters of the formula shown on each side of a fault.
const CONTEXT: usize = 40;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Failure(pub String);

impl From<zeroset::Error> for Failure {
    fn from(error: zeroset::Error) -> Self {
        Self(error.to_string())
    }
}

impl Failure {
    /// Quotes `text` and underlines the fault.
    pub fn in_formula(error: &zeroset::Error, text: &str) -> Self {
        let Some(span) = error.span().filter(|_| !text.trim().is_empty()) else { return error.clone().into() };
        let offsets = text.chars().scan(0, |offset, c| Some(std::mem::replace(offset, *offset + c.len_utf16())));
        let [start, end] =
            [span.start, span.end].map(|unit| offsets.clone().take_while(|&offset| offset < unit).count());
        let (skipped, marked) = (start.saturating_sub(CONTEXT), (end - start).clamp(1, CONTEXT));
        let shown = text.chars().skip(skipped).take(start - skipped + marked + CONTEXT);
        let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
        Self(format!("{error}\n  {shown}\n  {}{}", " ".repeat(start - skipped), "^".repeat(marked)))
    }
}
