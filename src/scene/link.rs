//! Share links: `scene=` in the fragment, and then the document's JSON, deflated, in base64url.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::read::ZlibDecoder;

use super::document::{Document, MAX_BYTES, damaged, too_large};
use crate::error::Result;

/// What follows `scene=` in a link or a bare fragment. A frame's link may have other settings beside it.
pub fn payload_of(link: &str) -> Option<&str> {
    let link = link.trim().trim_start_matches('<').trim_end_matches('>');
    let fragment = match link.split_once('#') {
        Some((address, fragment)) if !address.contains(char::is_whitespace) => fragment,
        _ => link,
    };
    fragment.split('&').find_map(|setting| setting.strip_prefix("scene="))
}

pub fn open_link(payload: &str) -> Result<Document> {
    let altered = || damaged("the link is cut short or was altered.");
    // Mail breaks a long link into rows.
    let letters = String::from_iter(payload.split_whitespace());
    let deflated = URL_SAFE_NO_PAD.decode(letters.trim_end_matches('=')).map_err(|_| altered())?;
    // A short link can inflate to gigabytes.
    let (mut inflater, mut json) = (ZlibDecoder::new(&deflated[..]).take(MAX_BYTES as u64 + 1), Vec::new());
    inflater.read_to_end(&mut json).map_err(|_| altered())?;
    if json.len() > MAX_BYTES {
        return Err(too_large());
    }
    Document::parse(str::from_utf8(&json).map_err(|_| altered())?)
}
