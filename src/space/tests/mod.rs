mod curves;
mod projections;

use crate::engine::Sighted;
use crate::testing::source;

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(String::from).collect()
}

fn sighted(text: &str, basis: &str) -> Sighted {
    Sighted { sources: vec![source(text)], basis: words(basis), rim: None }
}
