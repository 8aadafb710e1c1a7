use super::{Expander, Folder, Parameters, parse, parse_number, parse_statement, to_mathml};
use crate::error::{ErrorKind, Result};
use crate::job::Job;
use crate::testing::{below, for_seeds, number, pick, polynomial, test};

/// Whether the formula is read exactly.
fn read(text: &str) -> Result<bool> {
    let parameters = Parameters::from([("a".into(), number("1/3")), ("b_1".into(), 2.into()), ("λ".into(), 5.into())]);
    let mut folder = Folder::new(&parameters);
    let term = folder.equation(&parse(text)?)?;
    Job::run(async |job| Expander::new(job).expand(&term).await.map(|_| folder.is_exact()))
}

#[test]
fn spellings_mean_what_people_mean() {
    for (typed, plain) in [
        ("-x^2 + 2xy", "2*x*y - (x*x)"),
        ("Y = 1/2X", "2*y - x"),
        ("y = 2e-1x + .5 + 1.", "10*y - 2*x - 15"),
        ("y = 0,5x + 0,125", "8*y - 4*x - 1"),
        ("y = x^2^3 * x^-6", "y - x*x"),
        ("y == x**2;", "y - x*x"),
        ("𝑥² − 𝑦³ ＝ ½·x⁻¹ × x", "2*x*x - 2*y*y*y - 1"),
        ("\u{FEFF}x\u{A0}+\u{200B}y.", "x + y"),
        (r"$$\frac{x^{2}}{4} + \left(y\right)^2 \cdot \tfrac12 = 1{,}5$$", "x*x + 2*y*y - 6"),
        (r"\begin{align*} y &= \sqrt[3]{-8}\,x + \sqrt4 \label{eq:1} \end{align*}", "y + 2*x - 2"),
        (r"\operatorname{abs}(-3) \mathrm{x} + |1 - |-4||y", "x + y"),
        ("f(x) = x^2", "y - x*x"),
        ("f(x, y) = x - y = 2", "x - y - 2"),
        ("[x + 1]{x - 1} = Sqrt[9/4]", "2*x*x - 5"),
        ("y = 8^(2/3)x + cos(0)", "y - 4*x - 1"),
        ("y = sqrt(2)^2 x + cos(pi/2) + sin 30°", "2*y - 4*x - 1"),
    ] {
        assert_eq!(polynomial(typed).primitive(), polynomial(plain).primitive(), "{typed}");
    }
}

#[test]
fn refusals_name_a_kind_and_a_place() {
    use ErrorKind::*;
    for (text, kind, marked) in [
        ("x^2 + (y", Syntax, "("),
        ("𝑥 + 𝑦) = 1", Syntax, ")"),
        ("x^^2", Syntax, "^"),
        ("x +", Syntax, "+"),
        ("y = 1,000x", Syntax, "1,000"),
        ("y = 2 3", Syntax, "2 3"),
        ("x2 + y2 = 1", Syntax, "x2"),
        ("y = 2½", Syntax, "2½"),
        ("y = 1.2.3", Syntax, "1.2.3"),
        ("x = y = 1", Syntax, "="),
        ("y = x # 2", Syntax, "#"),
        ("y = 1 + sin(x)", Unsupported, "sin(x)"),
        ("y = 2^x", Unsupported, "x"),
        ("y = x^0.5", Unsupported, "x^0.5"),
        ("y = x < 1", Syntax, "<"),
        (r"y = \binom", Unsupported, r"\binom"),
        ("y = x/(1 - 1)", Undefined, "(1 - 1)"),
        ("y = 1/(x - x)", Undefined, "(x - x)"),
        ("y = tan(pi/2)", Undefined, "tan(pi/2)"),
        ("y = sqrt(-1)", Undefined, "sqrt(-1)"),
        ("y = k x", Undefined, "k"),
        ("y = 9^9^9^9", Limit, "9^9^9"),
        ("y = 1e999999999", Limit, "1e999999999"),
        ("(x + 1)^257 = y", Limit, "(x + 1)^257 = y"),
        ("(x + 1e300 y + 1)^250 - 1", Limit, "(x + 1e300 y + 1)^250 - 1"),
    ] {
        let error = read(text).unwrap_err();
        let (units, span) = (text.encode_utf16().collect::<Vec<_>>(), error.span().unwrap());
        assert_eq!(
            (error.kind(), String::from_utf16_lossy(&units[span.start..span.end]).as_str()),
            (kind, marked),
            "{text}"
        );
    }
}

#[test]
fn only_irrational_constants_are_approximate() {
    assert_eq!(["sqrt(4)x + a b_1 λ", r"b₁ \lambda x", "0 pi + x"].map(read), [Ok(true), Ok(true), Ok(true)]);
    assert_eq!(["sqrt(2)x", "pi", "cos(pi/7) + y", "e x"].map(read), [Ok(false), Ok(false), Ok(false), Ok(false)]);
}

#[test]
fn the_stated_limits_are_reached() {
    let nested = |depth: usize| format!("{}x{}", "(1+x*".repeat(depth - 50) + &"(".repeat(50), ")".repeat(depth));
    assert_eq!(read(&nested(300)), Ok(true));
    assert_eq!(read(&nested(301)).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(read(&" + 123456789.25*x^100*y^156".repeat(40_000)), Ok(true));
}

#[test]
fn options_take_exact_numbers_only() {
    assert_eq!(parse_number("-1e-2/3", "a"), Ok(&number("-1") / &300.into()));
    for text in ["", "x", "pi", "1/0", "1=1", "NaN"] {
        assert_eq!(parse_number(text, "a").unwrap_err().kind(), ErrorKind::Argument, "{text}");
    }
}

#[test]
fn the_reading_shows_what_a_division_covers() {
    let expected = "<mrow><mfrac><mn>1</mn><mn>2</mn></mfrac><mi>x</mi></mrow><mo>=</mo><mn>0</mn>";
    assert_eq!(to_mathml(&parse_statement("1/2x").unwrap()), expected);
}

#[test]
fn garbage_is_read_or_refused_within_the_text() {
    let pieces: Vec<&str> = r"x y a e 0 1 2 9 . , + - * / ^ = ( ) ( ) [ ] { } | _ \ \frac \sqrt sqrt sin ln pi ² ⁻ ₁ ½ √ ° 𝑥 < >= and or contour f \text \left exp"
        .split(' ')
        .chain([" "])
        .collect();
    for_seeds(20_000, |rng| {
        let text: String = (0..below(rng, 10)).map(|_| pick(rng, &pieces)).collect();
        match read(&text) {
            Ok(_) => assert!(to_mathml(&parse_statement(&text).unwrap()).contains("<mo>=</mo>")),
            Err(error) => assert!(
                error.span().is_some_and(|s| s.start <= s.end && s.end <= text.encode_utf16().count()),
                "{text}"
            ),
        }
    });
}
