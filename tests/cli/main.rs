//! The `zeroset` command, as a script would use it.
#![cfg(not(target_arch = "wasm32"))]

mod scenes;

use std::io::{Cursor, Write};
use std::process::{Command, Output, Stdio};

fn zeroset(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_zeroset"));
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

/// The size, and the red of each pixel.
fn decode(png: &[u8]) -> ([u32; 2], Vec<u8>) {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    ([frame.width, frame.height], bytes.into_iter().step_by(3).collect())
}

const TWO_BY_TWO: [&str; 8] = ["plot", "--view", "-1 3 -1 3", "--width", "2", "--pixels", "-o", "-"];

#[test]
fn writes_the_exact_pixels() {
    let output = zeroset(&[&TWO_BY_TWO[..], &["-(x - a)^2 = y^2", "-p", "a=7/3"]].concat(), b"");
    assert_eq!(decode(&output.stdout), ([2, 2], vec![255, 255, 255, 0]));
}

#[test]
fn reads_standard_input_as_windows_writes_it() {
    let utf16: Vec<u8> = "\u{FEFF}x² + y² = 0\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(decode(&zeroset(&TWO_BY_TWO, &utf16).stdout).1, [255, 255, 0, 255]);
}

#[test]
fn an_isolated_point_is_visible_in_the_smooth_picture() {
    let (size, reds) = decode(&zeroset(&["plot", "(x-1)^2 + (y-1)^2", "--height", "600", "-o", "-"], b"").stdout);
    assert_eq!(size, [800, 600]);
    assert!((15..60).contains(&reds.iter().filter(|&&red| red < 100).count()));
}

#[test]
fn a_fault_is_underlined_and_nothing_is_written() {
    let output = zeroset(&["plot", "𝑦 = 1 + foo(x)", "-o", "-"], b"");
    assert!(!output.status.success() && output.stdout.is_empty());
    assert!(String::from_utf8(output.stderr).unwrap().ends_with("\n  𝑦 = 1 + foo(x)\n          ^^^\n"));
}

#[test]
fn undecided_pixels_are_announced() {
    let output = zeroset(&[&TWO_BY_TWO[..], &["y^2 - 2y e^x + e^(2x) = 0"]].concat(), b"");
    assert!(output.status.success() && String::from_utf8(output.stderr).unwrap().contains("could not be decided"));
}

#[test]
fn a_surfer_file_gives_its_surface_in_its_colours() {
    let file = "surface_equation=x^2+y^2+z^2-a\r\nsurface_parameter_a=0.25\r\nbackground_color=0 0 0\r\n\
        front_material_color=1 0 0\r\nfront_material_ambient_intensity=1\r\n";
    let (_, reds) = decode(&zeroset(&["plot", "--width", "100", "-o", "-"], file.as_bytes()).stdout);
    let area = reds.iter().map(|&red| f64::from(red) / 255.0).sum::<f64>();
    assert!((area / (std::f64::consts::PI * 25.0 * 25.0) - 1.0).abs() < 0.01, "{area}");
}

#[test]
fn a_surface_is_fitted_unless_it_has_a_ball_or_a_box() {
    let plot = |words: &[&str]| zeroset(&[&["plot", "--width", "120", "-o", "-"], words].concat(), b"");
    let area = |words: &[&str]| decode(&plot(words).stdout).1.iter().filter(|&&red| red < 120).count();
    let sphere = "x^2 + y^2 + z^2 = 9";
    assert!(area(&[sphere]) > 1000 && area(&["(x - 50)^2 + y^2 + z^2 = 0.01"]) > 1000);
    assert_eq!(area(&[sphere, "--radius", "2"]), 0);
    assert_eq!(plot(&[sphere]).stdout, plot(&[sphere, "--box", "-4 4 -4 4 -4 4"]).stdout);
    assert_eq!(plot(&["Plot3D[x y, {x, 0, 2}, {y, 1, 9}]"]).stdout, plot(&["z = x y", "--box", "0 2 1 9"]).stdout);
    for bounds in ["1 2 3", "0 1 0 1 1 0", "0 1 0 1 0 1e200", "0 1e999 0 1"] {
        assert_eq!(plot(&[sphere, "--box", bounds]).status.code(), Some(1), "{bounds}");
    }
}

fn json(arguments: &[&str]) -> serde_json::Value {
    serde_json::from_slice(&zeroset(arguments, b"").stdout).unwrap()
}

#[test]
fn reports_are_json() {
    let analysis = json(&["analyze", "y^2 = x^2 (x + 1)"]);
    assert_eq!((&analysis["regions"], &analysis["singularPoints"][0]["halfBranches"]), (&3.into(), &4.into()));
    assert_eq!(json(&["intersect", "y = x^3", "y = 0"])["points"][0]["multiplicity"], 3);
    assert_eq!(json(&["branches", "y^2 = x^3"])["points"][0]["name"], "cusp");
    let nurbs = json(&["spline", "y = x", "--epsilon", "1e-6"]);
    assert_eq!(nurbs["curves"].as_array().unwrap().len(), 1);
}

#[test]
fn vector_figures_have_cubics_and_isolated_points() {
    for (format, marks) in [("svg", ["<svg", "<circle", "C"]), ("tikz", ["{tikzpicture}", "circle", "controls"])] {
        let output = zeroset(&["plot", "y^2 = x^2 (x - 1)", "--format", format, "-o", "-"], b"");
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(marks.iter().all(|mark| text.contains(mark)) && text.len() < 6000, "{text}");
    }
}

#[test]
fn a_region_is_filled_and_dashed_and_the_legend_is_optional() {
    let arguments = ["plot", "y < sin(x)", "--format", "tikz", "--tolerance", "1", "--no-legend", "-o", "-"];
    let text = String::from_utf8(zeroset(&arguments, b"").stdout).unwrap();
    assert!(text.contains("fill opacity") && text.contains("dash pattern") && !text.contains("texttt"), "{text}");
    assert!(text.contains("\\useasboundingbox (0,600) rectangle (600,0);"), "{text}");
}

#[test]
fn space_curves_and_their_projections_are_printed() {
    let text = |arguments: &[&str]| String::from_utf8(zeroset(arguments, b"").stdout).unwrap();
    assert_eq!(text(&["space", "x^2 + y^2 = 0 and z = 1", "--obj"]), "o curve\nv 0 0 1\np -1\n");
    assert!(text(&["space", "x = y and z = 0"]).contains("\"guarantee\": \"hausdorff\""));
    assert!(text(&["project", "contour(z^3 + x z + y)"]).contains("\"kind\": \"cusp\""));
}

fn pixels(arguments: &[&str], input: &str) -> Vec<u8> {
    let output = zeroset(&[&["plot", "--width", "24", "--pixels", "-o", "-"], arguments].concat(), input.as_bytes());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    decode(&output.stdout).1
}

fn complaint(arguments: &[&str], input: &str) -> String {
    let output = zeroset(&[&["plot", "-o", "-"], arguments].concat(), input.as_bytes());
    assert!(!output.status.success() && output.stdout.is_empty());
    String::from_utf8(output.stderr).unwrap()
}

fn svg(arguments: &[&str]) -> String {
    let output = zeroset(
        &[&["plot", "--format", "svg", "--tolerance", "2", "--width", "300", "-o", "-"], arguments].concat(),
        b"",
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn definitions_come_from_options_or_from_a_file_in_any_order() {
    let expected = pixels(&["y = (x - 1)^2"], "");
    assert_eq!(pixels(&["y = f(x - a)", "--define", "f(x) = x^2", "-d", "a = 1"], ""), expected);
    assert_eq!(pixels(&["t = (v - 1)^2", "--variables", "v,t"], ""), expected);
    for file in ["a = 1\nf(x) = x^2\ny = f(x - a)\n", "# Сдвиг x² → 😀\ry = f(x - a)\r\n\r\nf(x) = x^2\ra = 1"]
    {
        assert_eq!(pixels(&[], file), expected, "{file}");
    }
    assert_eq!(pixels(&[], "y = m x\nm = 2\ny = -m x"), pixels(&["y^2 = 4x^2"], ""));
    assert!(complaint(&[], "y = a x\na = 1\ny = (x + ]").contains("(x + ]"));
    assert_eq!(json(&["intersect", "y = f(x)", "y = 0", "-d", "f(x) = x^3"])["points"][0]["multiplicity"], 3);
}

#[test]
fn space_takes_definitions_and_variables() {
    let picture =
        |arguments: &[&str]| decode(&zeroset(&[&["plot", "--width", "16", "-o", "-"], arguments].concat(), b"").stdout);
    assert_eq!(picture(&["w = f(u, v)", "-d", "f(a, b) = a^2 b", "--variables", "u,v,w"]), picture(&["z = x^2 y"]));
    let output = zeroset(&["space", "x^2 + y^2 = 0 and z = h", "-d", "h = 1", "--obj"], b"");
    assert_eq!(output.stdout, b"o curve\nv 0 0 1\np -1\n");
}

#[test]
fn a_pasted_call_gives_the_window_unless_there_is_a_view() {
    let call = "implicit_plot(x^2 + y^2 == 4, (x, 0, pi), (y, -1, 2))";
    assert_eq!(pixels(&[call], ""), pixels(&["x^2 + y^2 = 4", "--view", "0 3.141592653589793 -1 2"], ""));
    assert_eq!(pixels(&[call, "--view", "-3 3 -3 3"], ""), pixels(&["x^2 + y^2 = 4"], ""));
    assert_eq!(pixels(&["Plot[x - 1, {x, 0, 4}]"], ""), pixels(&["y = x - 1", "--view", "0 4 -2 2"], ""));
}

#[test]
fn a_figure_names_its_axes_and_points_after_the_line() {
    let figure = svg(&["h(t) = sin(t)", "--title", "a < b", "--pi-ticks"]);
    assert!(
        [">t</text>", ">h</text>", ">a &#60; b</text>", ">π/2</text>"].iter().all(|text| figure.contains(text)),
        "{figure}"
    );
    assert!(svg(&["A = (1, 2)"]).contains(">A</text>"));
    assert_eq!(svg(&["([1...3], 1)", "--label", "P", "--view", "0 4 0 4"]).matches(">P</text>").count(), 3);
    assert_eq!(svg(&["x^2 + y^2 = [1...3]", "--dashed", "--no-legend"]).matches("dasharray").count(), 3);
    let triangle = svg(&["polygon((0, 0), (2, 0), (1, 2))", "--dashed", "--no-legend"]);
    assert_eq!([triangle.matches("dasharray").count(), triangle.matches("fill-opacity").count()], [3, 1]);
}

#[test]
fn a_png_grows_by_its_text_and_shows_its_style() {
    let picture = |arguments: &[&str]| {
        decode(&zeroset(&[&["plot", "y = x", "--width", "200", "-o", "-"], arguments].concat(), b"").stdout)
    };
    let ink = |reds: &[u8]| reds.iter().filter(|&&red| red < 100).count() as f64;
    let (size, reds) = picture(&["--title", "Größe"]);
    assert!(size[0] == 200 && size[1] > 215 && ink(&reds[..200 * (size[1] as usize - 200)]) > 50.0);
    let share = |arguments: &[&str]| ink(&picture(arguments).1) / ink(&picture(&[]).1);
    assert!((0.4..0.8).contains(&share(&["--dashed"])) && share(&["--line-width", "3"]) > 2.0);
    assert!(complaint(&["y = x", "--line-width", "0"], "").contains("from 0.1 to 10"));
    assert!(complaint(&["z = x", "--mark", "singular"], "").contains("plane curves"));
}
