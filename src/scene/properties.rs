//! Java's properties format.

use std::collections::BTreeMap;

/// Of two entries with one key, the later counts.
pub fn parse(text: &str) -> BTreeMap<String, String> {
    let (mut entries, mut joined) = (BTreeMap::new(), String::new());
    for line in text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").split(['\n', '\r']).map(str::trim_start) {
        if joined.is_empty() && (line.is_empty() || line.starts_with(['#', '!'])) {
            continue;
        }
        joined.push_str(line);
        if line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
            joined.pop();
            continue;
        }
        let (key, rest) = joined.split_at(joined.find(['=', ':', ' ', '\t']).unwrap_or(joined.len()));
        let value = rest.trim_start().strip_prefix(['=', ':']).unwrap_or(rest);
        entries.insert(key.to_owned(), unescaped(value).trim().to_owned());
        joined.clear();
    }
    entries
}

fn unescaped(text: &str) -> String {
    let mut characters = text.chars();
    let mut next = || match characters.next()? {
        '\\' => match characters.next()? {
            'n' | 'r' | 't' | 'f' => Some(' '),
            'u' => {
                let code = u32::from_str_radix(&characters.by_ref().take(4).collect::<String>(), 16);
                Some(code.ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER))
            }
            other => Some(other),
        },
        other => Some(other),
    };
    std::iter::from_fn(&mut next).collect()
}
