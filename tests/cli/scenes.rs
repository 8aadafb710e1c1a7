//! `zeroset plot` on saved scenes, links and several equations.

use std::io::{Cursor, Write};

use base64::Engine;
use serde_json::{Value, json};

use super::{complaint, pixels, svg, zeroset};

const BLUE: [u8; 3] = [37, 99, 235];
const RED: [u8; 3] = [220, 38, 38];

fn scene(lines: &[Value], rest: Value) -> String {
    let line = |line: &Value| if line.is_string() { json!({"text": line}) } else { line.clone() };
    let mut scene = json!({"zeroset": 2, "lines": Vec::from_iter(lines.iter().map(line))});
    scene.as_object_mut().unwrap().extend(rest.as_object().cloned().unwrap_or_default());
    scene.to_string()
}

fn link(json: &str) -> String {
    let mut deflater = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    deflater.write_all(json.as_bytes()).unwrap();
    format!("https://example.org/#scene={}", base64::prelude::BASE64_URL_SAFE_NO_PAD.encode(deflater.finish().unwrap()))
}

struct Picture {
    size: [usize; 2],
    pixels: Vec<[u8; 3]>,
    notes: String,
}

impl Picture {
    fn of(arguments: &[&str]) -> Self {
        let output = zeroset(&[&["plot", "--width", "240", "--height", "240", "-o", "-"], arguments].concat(), b"");
        let notes = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{notes}");
        let mut reader = png::Decoder::new(Cursor::new(output.stdout)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        Self { size: [frame.width as usize, frame.height as usize], pixels: bytes.as_chunks().0.to_vec(), notes }
    }

    /// The mean column and row of the pixels whose strongest channel is that one, by far.
    fn middle_of(&self, channel: usize) -> Option<[usize; 2]> {
        let is_strong =
            |pixel: [u8; 3]| (0..3).all(|k| k == channel || i32::from(pixel[channel]) - i32::from(pixel[k]) > 70);
        let places = Vec::from_iter((0..self.pixels.len()).filter(|&index| is_strong(self.pixels[index])));
        let mean = |part: &dyn Fn(usize) -> usize| {
            places.iter().map(|&index| part(index)).sum::<usize>().checked_div(places.len())
        };
        Some([mean(&|index| index % self.size[0])?, mean(&|index| index / self.size[0])?])
    }
}

fn assert_near(found: Option<[usize; 2]>, expected: [usize; 2]) {
    assert!(
        found.is_some_and(|found| (0..2).all(|k| found[k].abs_diff(expected[k]) <= 3)),
        "{found:?} for {expected:?}"
    );
}

#[test]
fn a_scene_is_read_from_a_file_a_link_or_standard_input() {
    let plane = json!({"center": ["1", "0"], "radius": ["1.2", "1.2"]});
    let lines = [json!("y = f(x - a)"), json!({"text": "f(x) = b x^2", "hidden": true}), json!("a = 1")];
    let text = scene(&lines, json!({"parameters": {"b": {"value": "-1/2"}}, "plane": plane}));
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("saved.JSON");
    std::fs::write(&file, format!("\u{FEFF}{text}\r\n")).unwrap();
    let expected = pixels(&["y = -(x - 1)^2/2", "--view", "-0.2 2.2 -1.2 1.2"], "");
    let framed = link(&text).replace('#', "embed.html#theme=dark&") + "&controls=none";
    for source in [file.to_str().unwrap(), &text, &link(&text), &framed] {
        assert_eq!(pixels(&[source, "--height", "24"], ""), expected, "{source}");
    }
    assert_eq!(pixels(&["--height", "24"], &link(&text)), expected);
    let moved = pixels(&[&text, "--height", "24", "-p", "a=0", "-p", "b=1", "--view", "-3 3 -3 3"], "");
    assert_eq!(moved, pixels(&["y = x^2"], ""));
}

#[test]
fn both_formats_open() {
    for text in [include_str!("../../www/test/format-1.json"), include_str!("../../www/test/format-2.json")] {
        let picture = Picture::of(&[text]);
        assert!(picture.size == [240, 240] && picture.middle_of(2).is_some(), "{}", picture.notes);
    }
}

#[test]
fn several_equations_get_colours_of_their_own_wherever_the_options_stand() {
    let picture =
        Picture::of(&["(x + 2)^2 + y^2 = a/4", "--mark", "none", "-(x - 1)^2 = (y - 2)^2 - 1/4", "--line-width", "2"]);
    assert!(picture.pixels.contains(&BLUE) && picture.pixels.contains(&RED));
    assert_near(picture.middle_of(2), [40, 120]);
    assert_near(picture.middle_of(0), [160, 40]);
    assert_eq!(picture.notes, "zeroset: note: a has no value, and is taken to be 1.\n");
    let figure = svg(&["y = x", "-y = x", "-x = 1"]);
    assert!(["#2563eb", "#dc2626", "#15803d"].iter().all(|colour| figure.contains(colour)), "{figure}");
    assert_eq!(zeroset(&["plot", "y = x", "y = 1", "--widht", "3", "-o", "-"], b"").status.code(), Some(2));
}

#[test]
fn a_title_and_notes_take_their_room_from_the_plot() {
    let lines = [json!("x^2 + y^2 = 4"), json!({"text": "y = (", "isNote": true})];
    let [titled, noted] = [(&lines[..1], json!({"title": "<b>"})), (&lines[..], json!({}))]
        .map(|(lines, rest)| Picture::of(&[&scene(lines, rest)]));
    assert!(titled.size == [240, 240] && titled.middle_of(2).unwrap()[1] > 128);
    assert!(noted.size == [240, 240] && noted.middle_of(2).unwrap()[1] < 114);
}

#[test]
fn hidden_parts_and_overlays_are_as_on_the_page() {
    let ovals = json!({"text": "(x^2 - 4)^2 + y^2 = 1", "hiddenComponents": [0]});
    assert_near(Picture::of(&[&scene(&[ovals], json!({}))]).middle_of(2), [198, 120]);
    let plain = Picture::of(&[&scene(&[json!("y^2 = x^2 (x + 1)")], json!({}))]);
    let series = scene(&[json!({"text": "y^2 = x^2 (x + 1)", "series": {"point": 0, "terms": 1}})], json!({}));
    let pieces = json!({"overlays": {"pieces": {"epsilon": "0.1", "degrees": [3, 3], "continuity": 1}}});
    assert_eq!(plain.middle_of(0), None);
    assert_near(Picture::of(&[&series]).middle_of(0), [120, 120]);
    assert!(Picture::of(&[&scene(&[json!("y^2 = x^2 (x + 1)")], pieces)]).middle_of(0).is_some());
}

#[test]
fn surfaces_hide_each_other_and_curves() {
    let from_above = json!({"space": {"rotation": [1, 0, 0, 0, 1, 0, 0, 0, 1], "extent": 1, "colourByLine": true}});
    let with = |line: &str| Picture::of(&[&scene(&[json!("x^2 + y^2 + z^2 = 1"), json!(line)], from_above.clone())]);
    assert_near(with("(x - 1)^2 + (y - 1)^2 + z^2 = 0.04").middle_of(0), [180, 60]);
    assert_near(with("x^2 + y^2 = 1/4 and z = 1.5").middle_of(0), [120, 120]);
    assert_eq!(with("x^2 + y^2 = 1/4 and z = -1.5").middle_of(0), None);
    assert!(Picture::of(&["x^2 + y^2 = 900 and z = 50"]).middle_of(2).is_some());
    assert!(Picture::of(&["x^2 + y^2 = 900 and z = 50", "--radius", "1"]).notes.contains("Nothing lies within"));
}

#[test]
fn a_view_that_nobody_has_set_follows_an_added_line() {
    let with =
        |fit| Picture::of(&[&scene(&[json!("x^2 + y^2 + z^2 = 1")], json!({"space": {"fit": fit}})), "(0, 9, 1)"]);
    assert!(with("edits").middle_of(0).is_some() && with("never").middle_of(0).is_none());
}

#[test]
fn a_scene_is_not_replaced_by_its_picture() {
    let (folder, text) = (env!("CARGO_TARGET_TMPDIR"), scene(&[json!("y = x")], json!({})));
    let [file, respelt] = ["kept.json", "./kept.json"].map(|name| format!("{folder}/{name}"));
    std::fs::write(&file, &text).unwrap();
    assert_eq!(zeroset(&["plot", &file, "-o", &respelt], b"").status.code(), Some(1));
    assert_eq!(std::fs::read_to_string(file).unwrap(), text);
}

#[test]
fn a_contour_is_a_line_drawing() {
    assert!(svg(&["contour(z^3 + x z + y)"]).contains("stroke=\"#2563eb\""));
    assert!(complaint(&["contour(z^3 + x z + y)", "--box", "0 1 0 1 0 1"], "").contains("takes no box"));
    assert!(complaint(&["z = x", "z = y", "--format", "tikz"], "").contains("PNG only"));
}

#[test]
fn faults_are_named_and_nothing_is_written() {
    let whole = scene(&[json!("y = x")], json!({}));
    let cut = link(&whole);
    let faults = [
        (scene(&[json!("y = x"), json!("y = foo(x)")], json!({})), "In line 2, “y = foo(x)”"),
        (scene(&[json!({"text": "y = x", "colour": "red"})], json!({})), "lines[0].colour"),
        (scene(&[], json!({"plane": {"radius": ["0", "1"]}})), "plane.radius"),
        (scene(&[], json!({"zeroset": 3})), "newer zeroset"),
        (scene(&vec![json!(""); 501], json!({})), "500 lines"),
        (whole[..20].to_owned(), "not complete JSON"),
        (r#"{"name": "package"}"#.to_owned(), "not a zeroset scene"),
        (cut[..cut.len() - 4].to_owned(), "cut short"),
        (link(&" ".repeat(17 << 20)), "16 MB"),
        ("https://example.org/".to_owned(), "holds no scene"),
    ];
    for (text, cause) in faults {
        let message = complaint(&[], &text);
        assert!(message.contains(cause), "{message}");
    }
    assert!(complaint(&[&whole, &whole], "").contains("one scene"));
    assert!(complaint(&["missing.json"], "").contains("cannot read missing.json"));
}
