//! The files under `www/src` that are derived from this crate.
//!
//! They are committed, so that building the page needs no native build, and a test fails when one is stale.
//! `REGENERATE=1 cargo test --lib generated` rewrites them.

mod discriminant;
mod notation;
mod typescript;

use std::path::Path;
use std::{env, fs};

const COMMAND: &str = "REGENERATE=1 cargo test --lib generated";

/// `path` is relative to `www/src`.
fn assert_current(path: &str, content: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("www/src").join(path);
    if env::var_os("REGENERATE").is_some() {
        fs::write(&file, content).unwrap();
    }
    // Git may check out other line endings.
    let stored = fs::read_to_string(&file).unwrap_or_default().replace("\r\n", "\n");
    assert!(stored == content, "www/src/{path} is stale. To rewrite it, run: {COMMAND}");
}
