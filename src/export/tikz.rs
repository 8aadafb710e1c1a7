use super::figure::Figure;

/// Characters by their codes in the typewriter font, so that none is a command. pdflatex lacks most beyond ASCII.
fn escaped(text: &str) -> String {
    let spell = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || " +-*/=().,".contains(c) => c.to_string(),
        _ if c.is_ascii() => format!("\\char{}{{}}", u32::from(c)),
        _ => "?".to_owned(),
    };
    crate::input::plain_spelling(text).chars().map(spell).collect()
}

/// A `tikzpicture` that needs no library. One unit is a CSS pixel.
pub fn to_tikz(figure: &Figure) -> String {
    let ([width, height], [x0, y0]) = (figure.size, figure.origin());
    let pair = |[x, y]: [f64; 2]| format!("({},{})", figure.number(x), figure.number(height - y));
    let mut lines = vec![
        format!(
            "% Each curve is drawn within {} units of its true place. Needs \\usepackage{{tikz}}.",
            figure.tolerance
        ),
        "\\begin{tikzpicture}[x=0.5bp, y=0.5bp, font=\\footnotesize, line cap=round, line join=round]".to_owned(),
        format!("\\draw[gray] {} -- {} node[above left, black] {{$x$}};", pair([0.0, y0]), pair([width, y0])),
        format!("\\draw[gray] {} -- {} node[below right, black] {{$y$}};", pair([x0, height]), pair([x0, 0.0])),
    ];
    let (below, beside) =
        (if y0 > height - 20.0 { "above" } else { "below" }, if x0 < 50.0 { "right" } else { "left" });
    let math = |label: &str| {
        label.split_once('e').map_or(label.to_owned(), |(digits, power)| format!("{digits}\\cdot10^{{{power}}}"))
    };
    for tick in figure.ticks(0) {
        lines.push(format!(
            "\\draw[gray] {} -- +(0,-6) node[{below}, black] {{${}$}};",
            pair([tick.position, y0 - 3.0]),
            math(&tick.label)
        ));
    }
    for tick in figure.ticks(1) {
        lines.push(format!(
            "\\draw[gray] {} -- +(-6,0) node[{beside}, black] {{${}$}};",
            pair([x0 + 3.0, tick.position]),
            math(&tick.label)
        ));
    }
    for (curve, row) in figure.curves.iter().zip(1..) {
        let [red, green, blue] = curve.colour;
        lines.push(format!("\\definecolor{{zerosetcurve}}{{RGB}}{{{red},{green},{blue}}}"));
        for (start, cubics) in figure.strokes(curve) {
            let cubic = |[a, b, end]: [_; 3]| format!("\n  .. controls {} and {} .. {}", pair(a), pair(b), pair(end));
            lines.push(format!(
                "\\draw[zerosetcurve, thick] {}{};",
                pair(start),
                cubics.into_iter().map(cubic).collect::<String>()
            ));
        }
        lines.extend(
            curve
                .spline
                .points
                .iter()
                .map(|&point| format!("\\fill[zerosetcurve] {} circle (1.6pt);", pair(figure.place(point)))),
        );
        lines.push(format!(
            "\\node[zerosetcurve, right] at {} {{\\texttt{{{}}}}};",
            pair([0.0, height + 20.0 * f64::from(row)]),
            escaped(&curve.short_label())
        ));
    }
    lines.join("\n") + "\n\\end{tikzpicture}\n"
}
