//! Lays out the one-line types of ts-rs, and makes them readonly throughout, which ts-rs cannot.

/// A JSDoc comment on lines of its own, from one as ts-rs writes it.
pub fn comment(block: &str, indent: &str) -> String {
    let lines: Vec<&str> =
        block.lines().filter_map(|line| line.strip_prefix(" *")).filter(|&line| line != "/").collect();
    match lines[..] {
        [] => String::new(),
        [line] => format!("{indent}/**{line} */\n"),
        _ => format!("{indent}/**\n{indent} *{}\n{indent} */\n", lines.join(&format!("\n{indent} *"))),
    }
}

pub fn readonly(inline: &str) -> String {
    let inline = inline.replace("{ [key in string]: string }", "Readonly<Record<string, string>>");
    let mut rest = inline.as_str();
    let text = read_type(&mut rest, "");
    assert_eq!(rest, "", "a type should end here");
    text
}

/// Takes one type from the front of `rest`. Inside an object that stops at the comma after a field.
fn read_type(rest: &mut &str, indent: &str) -> String {
    let (mut text, mut open_brackets) = (String::new(), 0);
    while let Some(character) = rest.chars().next().filter(|&next| next != ',' || open_brackets > 0) {
        *rest = &rest[character.len_utf8()..];
        match character {
            '[' | '<' => open_brackets += 1,
            ']' | '>' => open_brackets -= 1,
            _ => {}
        }
        match character {
            '{' => text += &format!("{{\n{}{indent}}}", read_fields(rest, &format!("{indent}  "))),
            '[' => text += "readonly [",
            '<' if text.ends_with("Array") => text.replace_range(text.len() - "Array".len().., "ReadonlyArray<"),
            _ => text.push(character),
        }
    }
    text
}

/// Takes the fields of an object and its closing brace, and gives each field a line.
fn read_fields(rest: &mut &str, indent: &str) -> String {
    let mut text = String::new();
    loop {
        *rest = rest.trim_start_matches([',', ' ', '\n']);
        if let Some(after) = rest.strip_prefix('}') {
            *rest = after;
            return text;
        }
        if rest.starts_with("/**") {
            let (block, after) = rest.split_once(" */").expect("a comment ends");
            text += &comment(block, indent);
            *rest = after;
        } else {
            assert!(!rest.is_empty(), "an object should be closed");
            text += &format!("{indent}readonly {};\n", read_type(rest, indent));
        }
    }
}

#[test]
fn fields_arrays_and_tuples_are_readonly_and_comments_untouched() {
    let inline = "{ \n/**\n * Like [a, b].\n */\npairs?: Array<[number, Uint8Array]>, inner: { to: number | null, }, }";
    let expected = "{
  /** Like [a, b]. */
  readonly pairs?: ReadonlyArray<readonly [number, Uint8Array]>;
  readonly inner: {
    readonly to: number | null;
  };
}";
    assert_eq!(readonly(inline), expected);
}
