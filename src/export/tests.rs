use super::{Style, VectorFormat, vector_figure};
use crate::input::parse_view;
use crate::job::Job;
use crate::testing::{source, test};

fn labelled(label: &str, format: VectorFormat) -> String {
    let (view, style) = (parse_view(["-1", "1", "-1", "1"], 99, 99), Style { label: label.into(), ..Style::default() });
    Job::run(async |job| {
        vector_figure(vec![(&source("x = y").curve(job).await?, style)], &view?, 0.1, format, job).await
    })
    .unwrap()
}

#[test]
fn labels_stay_text() {
    assert!(labelled("</text><b>&", VectorFormat::Svg).contains(">&#60;/text&#62;&#60;b&#62;&#38;<"));
    let tikz = labelled("}\\input{a}%\n$", VectorFormat::Tikz);
    assert!(
        tikz.contains("\\texttt{\\char125{}\\char92{}input\\char123{}a\\char125{}\\char37{} \\char36{}}"),
        "{tikz}"
    );
}

#[test]
fn a_view_beyond_doubles_is_named() {
    for (bounds, cause) in [(["0", "1e-400"], "view is too small"), (["1", "1.000000000001"], "view is too narrow")] {
        let view = parse_view([bounds[0], bounds[1], bounds[0], bounds[1]], 99, 99).unwrap();
        let figure = Job::run(async |job| vector_figure(Vec::new(), &view, 0.1, VectorFormat::Svg, job).await);
        assert!(figure.unwrap_err().to_string().contains(cause));
    }
}
