//! Text files as editors and shells save them.

use std::path::Path;

use super::Failure;
use crate::system;

/// Well above the limits on formulas and scenes, and keeps an endless stream from filling memory.
const MAX_BYTES: u32 = 34 << 20;

/// Whether `name` is that of a file of this kind. A link may end in anything.
pub fn has_ending(name: &str, ending: &str) -> bool {
    name.to_lowercase().ends_with(ending) && !name.contains("://")
}

/// Any other argument is a formula or a link.
pub fn is_file_name(argument: &str) -> bool {
    has_ending(argument, ".jsurf") || has_ending(argument, ".json")
}

/// The argument itself, or the text of the file or standard input that it stands for.
pub fn given(argument: Option<&str>, file: Option<&Path>) -> Result<String, Failure> {
    match argument {
        None | Some("-") => read(file),
        Some(name) if is_file_name(name) => read(Some(Path::new(name))),
        Some(text) => Ok(text.to_owned()),
    }
}

/// Reads a file, or standard input.
fn read(path: Option<&Path>) -> Result<String, Failure> {
    let name = path.map_or("standard input".into(), Path::to_string_lossy);
    let bytes = system::read(path, MAX_BYTES).map_err(|error| Failure(format!("cannot read {name}: {error}")))?;
    if bytes.len() == MAX_BYTES as usize {
        return Err(Failure(format!("{name} is too large. The limit is 16 MB of text.")));
    }
    let text =
        decode(bytes).ok_or_else(|| Failure(format!("{name} is not UTF-8 or UTF-16 text. Save it as UTF-8.")))?;
    Ok(text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}').replace("\r\n", "\n").replace('\r', "\n"))
}

fn decode(bytes: Vec<u8>) -> Option<String> {
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        // Java writes its files in Latin-1, and starts them with a comment.
        [b'#', ..] if str::from_utf8(&bytes).is_err() => return Some(bytes.into_iter().map(char::from).collect()),
        _ => return String::from_utf8(bytes).ok(),
    };
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect::<Result<_, _>>().ok()
}
