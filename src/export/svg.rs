//! A figure as SVG.

use super::Hex;
use super::figure::{Figure, Graphic, Pen};
use super::text::{Anchor, Face, Label, Lettering, SUBSCRIPT, split_subscript};
use crate::plane::polyline::Point;
use crate::plane::tracing::{BezierPath, Segment};

pub const LETTERING: Lettering = Lettering { em: 12.0 };

pub fn escaped(text: &str) -> String {
    let is_allowed = |c: &char| !matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.chars()
        .filter(is_allowed)
        .map(|c| if "&<>\"'".contains(c) { format!("&#{};", u32::from(c)) } else { c.to_string() })
        .collect()
}

pub fn to_svg(figure: &Figure) -> String {
    let ([width, bottom], [plot_width, plot_height]) = (figure.extent(), figure.size);
    let (top, height) = (0.0 - figure.headroom(), figure.headroom() + bottom);
    let promise = format!("Each curve is drawn within {} px of its true place.", figure.tolerance);
    let mut lines = vec![
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 {top} {width} {height}\" \
            font-family=\"sans-serif\" font-size=\"{}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">",
            LETTERING.em
        ),
        format!("<desc>{}</desc>", escaped(&[&[promise], &figure.notes[..]].concat().join(" "))),
        // An inner viewport clips without an id, which could clash where several figures are pasted into one page.
        format!("<svg width=\"{plot_width}\" height=\"{plot_height}\">"),
    ];
    // It names the picture to a screen reader.
    let title =
        Vec::from_iter(figure.labels.iter().filter(|label| label.face == Face::Title).map(|label| &label.text[..]));
    if !title.is_empty() {
        lines.insert(1, format!("<title>{}</title>", escaped(&title.join(" "))));
    }
    lines.extend(figure.plot.iter().map(|shape| element(figure, shape)));
    lines.push("</svg>".to_owned());
    lines.extend(figure.symbols.iter().map(|shape| element(figure, shape)));
    lines.extend(figure.labels.iter().map(text));
    lines.join("\n") + "\n</svg>\n"
}

fn stroke(pen @ Pen { colour, width, .. }: Pen) -> String {
    let dashes =
        pen.dashes().map(|[dash, gap]| format!(" stroke-dasharray=\"{dash:.1} {gap:.1}\"")).unwrap_or_default();
    format!(" stroke=\"{}\" stroke-width=\"{width}\"{dashes}", Hex(colour))
}

fn element(figure: &Figure, shape: &Graphic) -> String {
    match shape {
        Graphic::Stroke(paths, pen) => format!("<path d=\"{}\" fill=\"none\"{}/>", data(figure, paths), stroke(*pen)),
        Graphic::Area { borders, colour, opacity } => format!(
            "<path d=\"{}\" fill=\"{}\" fill-opacity=\"{opacity}\" fill-rule=\"evenodd\"/>",
            data(figure, borders),
            Hex(*colour)
        ),
        Graphic::Disc { center, radius, fill, rim } => {
            let ([x, y], rim) = (center.map(|c| figure.number(c)), rim.map(stroke).unwrap_or_default());
            format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" fill=\"{}\"{rim}/>", Hex(*fill))
        }
    }
}

fn data(figure: &Figure, paths: &[BezierPath]) -> String {
    let pair = |point: Point| point.map(|c| figure.number(c)).join(" ");
    let segment = |segment: &Segment| match *segment {
        Segment::Line(end) => format!("L{}", pair(end)),
        Segment::Cubic(points) => format!("C{}", points.map(pair).join(" ")),
    };
    let path =
        |path: &BezierPath| format!("M{}{}", pair(path.start), String::from_iter(path.segments.iter().map(segment)));
    paths.iter().map(path).collect()
}

fn text(label @ Label { text, face, anchor, position: [x, _] }: &Label) -> String {
    let anchor = match anchor {
        Anchor::Start => "",
        Anchor::Middle => " text-anchor=\"middle\"",
        Anchor::End => " text-anchor=\"end\"",
    };
    let style = match face {
        Face::Number | Face::Prose => String::new(),
        Face::Variable => " font-style=\"italic\"".to_owned(),
        Face::Typed => " font-family=\"monospace\"".to_owned(),
        Face::Title => format!(" font-size=\"{}\"", LETTERING.em * face.size()),
    };
    let content = match split_subscript(text, *face) {
        _ if *face == Face::Number => text.replace('-', "−"),
        (base, "") => escaped(base),
        (base, subscript) => {
            let [size, drop] = SUBSCRIPT.map(|ems| ems * LETTERING.em);
            let upright = if subscript.chars().all(|c| c.is_ascii_digit()) { " font-style=\"normal\"" } else { "" };
            format!(
                "{}<tspan dy=\"{drop}\" font-size=\"{size:.1}\"{upright}>{}</tspan>",
                escaped(base),
                escaped(subscript)
            )
        }
    };
    format!("<text x=\"{x:.1}\" y=\"{:.1}\"{anchor}{style}>{content}</text>", LETTERING.baseline(label))
}
