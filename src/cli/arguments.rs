use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, ValueEnum};

/// Plots functions, curves and regions with proved pixels, and algebraic surfaces.
#[derive(Parser)]
#[command(version)]
pub enum Command {
    /// Draws equations, a saved scene, a share link or a .jsurf file as a PNG image, or the plane as SVG or TikZ.
    ///
    /// A saved scene has its own view, and by default the size of the page's export: 1600 x 1200 as PNG, 640 x 480 as
    /// SVG and 440 x 330 as TikZ. Other TikZ is by default 600 pixels wide, which fits an article's page.
    Plot(Plot),
    /// Prints a curve's singular points and topology as JSON.
    Analyze {
        #[command(flatten)]
        formula: FormulaArguments,
        /// Also gives coordinates as text, to this many places.
        #[arg(long)]
        digits: Option<usize>,
    },
    /// Prints where two curves meet as JSON.
    Intersect {
        /// The first curve.
        #[arg(allow_hyphen_values = true, value_name = "FIRST")]
        other: String,
        #[command(flatten)]
        formula: FormulaArguments,
        /// Also gives coordinates as text, to this many places.
        #[arg(long)]
        digits: Option<usize>,
        /// Where to search if a curve is not algebraic, has π or e in it, or has many roots.
        #[arg(long, allow_hyphen_values = true, value_name = "XMIN XMAX YMIN YMAX", value_parser = bounds)]
        view: Option<[String; 4]>,
    },
    /// Prints a curve's extreme points, intercepts, holes and ends as JSON.
    Points {
        #[command(flatten)]
        formula: FormulaArguments,
        /// Also gives coordinates as text, to this many places.
        #[arg(long)]
        digits: Option<usize>,
        /// Where to search if a curve is not algebraic, has π or e in it, or has many roots.
        #[arg(long, allow_hyphen_values = true, value_name = "XMIN XMAX YMIN YMAX", value_parser = bounds)]
        view: Option<[String; 4]>,
    },
    /// Prints the name and the branches of each singular point as JSON.
    Branches {
        #[command(flatten)]
        formula: FormulaArguments,
        /// Expands at the points above this exact abscissa instead.
        #[arg(long, allow_hyphen_values = true)]
        x: Option<String>,
        /// Powers of the parameter beyond those at which branches part.
        #[arg(long, default_value_t = 6)]
        terms: usize,
    },
    /// Prints rational pieces that approximate a curve, as NURBS data in JSON.
    Spline {
        #[command(flatten)]
        formula: FormulaArguments,
        #[command(flatten)]
        frame: Frame,
        /// The greatest distance from the curve.
        #[arg(long, default_value_t = 0.001)]
        epsilon: f64,
        /// Of the numerator and the denominator.
        #[arg(long, num_args = 2, value_names = ["M", "N"], default_values_t = [3, 3])]
        degrees: Vec<usize>,
        /// -1, 0 or 1.
        #[arg(long, allow_hyphen_values = true, default_value_t = 1)]
        continuity: i32,
    },
    /// Prints the curve of "f = 0 and g = 0" in x, y and z as JSON polylines.
    Space {
        #[command(flatten)]
        formula: FormulaArguments,
        /// Exact bounds.
        #[arg(
            long = "box",
            allow_hyphen_values = true,
            value_name = "XMIN XMAX YMIN YMAX ZMIN ZMAX",
            default_value = "-3 3 -3 3 -3 3"
        )]
        bounds: String,
        /// The greatest distance from the curve.
        #[arg(long, default_value = "0.01")]
        epsilon: String,
        /// Prints Wavefront OBJ instead.
        #[arg(long)]
        obj: bool,
    },
    /// Prints the nodes and cusps of the projection along z of "f = 0 and g = 0", or of "contour(f)", as JSON.
    Project {
        #[command(flatten)]
        formula: FormulaArguments,
        /// Exact bounds.
        #[arg(long, allow_hyphen_values = true, value_name = "XMIN XMAX YMIN YMAX", value_parser = bounds, default_value = "-3 3 -3 3")]
        view: [String; 4],
        /// Looks everywhere, in place of a view.
        #[arg(long, conflicts_with = "view")]
        whole_plane: bool,
        /// Bounds the height, as equations that are not polynomial need.
        #[arg(long, allow_hyphen_values = true, value_name = "ZMIN ZMAX", value_parser = heights)]
        z: Option<[String; 2]>,
    },
    /// Prints each arc of a curve as JSON polylines, in pixel coordinates.
    Arcs {
        #[command(flatten)]
        formula: FormulaArguments,
        #[command(flatten)]
        frame: Frame,
    },
}

impl Command {
    /// clap would let a list whose values may start with a minus swallow the options that follow it. So the further
    /// equations of `plot` are found and taken out one by one.
    pub fn read(mut words: Vec<OsString>) -> Result<Self, clap::Error> {
        let with_hyphens = |plot: clap::Command| plot.mut_arg("more", |more| more.allow_hyphen_values(true));
        let (lenient, mut more) =
            (Self::command().mut_subcommand("plot", with_hyphens).ignore_errors(true), Vec::new());
        while let Ok(matches) = lenient.clone().try_get_matches_from(&words)
            && let Some(mut rest) = matches.subcommand_matches("plot").and_then(|plot| plot.get_many::<String>("more"))
            && let (count, Some(text)) = (rest.len(), rest.next().filter(|text| !looks_like_option(text)))
        {
            more.push(text.clone());
            words.remove(words.len() - count);
        }
        let mut command = Self::try_parse_from(words)?;
        if let Self::Plot(plot) = &mut command {
            plot.more.splice(..0, more);
        }
        Ok(command)
    }
}

fn looks_like_option(word: &str) -> bool {
    word.starts_with("--") || word.strip_prefix('-').is_some_and(|rest| rest.chars().all(char::is_alphabetic))
}

#[derive(Args)]
pub struct FormulaArguments {
    /// Such as "y^2 = x^3 - x". Without it or --file, standard input is read.
    #[arg(allow_hyphen_values = true)]
    pub equation: Option<String>,
    /// Reads the equation with its definitions, or one of SURFER's .jsurf scenes, from a file.
    #[arg(short, long, conflicts_with = "equation")]
    pub file: Option<PathBuf>,
    /// Gives a letter or a slider an exact value. May be repeated.
    #[arg(short, long = "parameter", value_name = "NAME=VALUE", value_parser = assignment)]
    pub parameters: Vec<(String, String)>,
    /// Defines what the equation uses, as in "f(x) = x^2". May be repeated.
    #[arg(short, long = "define", value_name = "DEFINITION")]
    pub definitions: Vec<String>,
    /// The letters that stand for the axes, as in t,v.
    #[arg(long, value_delimiter = ',', value_name = "LETTERS")]
    pub variables: Vec<String>,
}

#[derive(Args, Clone)]
pub struct Frame {
    /// Bounds, as in "-1/3 1e-9 0 2pi". By default those of a pasted plot call, or else x runs from -3 to 3 and y to scale.
    #[arg(long, allow_hyphen_values = true, value_name = "XMIN XMAX YMIN YMAX", value_parser = bounds)]
    pub view: Option<[String; 4]>,
    /// In pixels. By default 800.
    #[arg(long)]
    pub width: Option<usize>,
    /// In pixels. By default the width.
    #[arg(long)]
    pub height: Option<usize>,
}

#[derive(Args)]
pub struct Plot {
    #[command(flatten)]
    pub formula: FormulaArguments,
    /// Further equations, each in a colour of its own. Any one argument may be a scene's .json file or a share link.
    pub more: Vec<String>,
    /// The file to write, or - for standard output.
    #[arg(short, long)]
    pub output: PathBuf,
    #[command(flatten)]
    pub frame: Frame,
    /// Of the ball in which a surface is shown. By default a ball or a box is fitted.
    #[arg(long)]
    pub radius: Option<f64>,
    /// Shows a surface in a numbered box. Without ZMIN and ZMAX, those are fitted.
    #[arg(
        long = "box",
        allow_hyphen_values = true,
        value_name = "XMIN XMAX YMIN YMAX ZMIN ZMAX",
        conflicts_with = "radius"
    )]
    pub bounds: Option<String>,
    /// Writes the bare exact pixels instead of smooth strokes.
    #[arg(long)]
    pub pixels: bool,
    /// By default what the output's name ends in, or else PNG.
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    /// How far SVG and TikZ may stray from the curve, in pixels.
    #[arg(long, default_value_t = 0.1)]
    pub tolerance: f64,
    /// Leaves out the formula below an SVG or TikZ figure.
    #[arg(long)]
    pub no_legend: bool,
    /// Marks these points of a curve, in place of those that a scene marks. Holes and ends always are.
    #[arg(long, value_enum, value_delimiter = ',', value_name = "KINDS", conflicts_with = "pixels")]
    pub mark: Vec<Mark>,
    #[command(flatten)]
    pub appearance: Appearance,
}

#[derive(Args, Default, PartialEq)]
#[group(conflicts_with = "pixels")]
pub struct Appearance {
    /// Text above the plot.
    #[arg(long, allow_hyphen_values = true, value_name = "TEXT")]
    pub title: Option<String>,
    /// A paragraph below the plot. May be repeated.
    #[arg(long = "note", allow_hyphen_values = true, value_name = "TEXT")]
    pub notes: Vec<String>,
    /// Text beside a point, or beside each of a list. By default the point's name.
    #[arg(long, allow_hyphen_values = true, value_name = "TEXT")]
    pub label: Option<String>,
    /// Numbers the axes of a PNG. Any other text on it does so, too.
    #[arg(long)]
    pub numbers: bool,
    /// Puts the ticks of these axes at multiples of π. Alone, it is --pi-ticks=x.
    #[arg(long, value_enum, value_name = "AXES", num_args = 0..=1, require_equals = true, default_missing_value = "x")]
    pub pi_ticks: Option<Axes>,
    /// Dashes the curve.
    #[arg(long)]
    pub dashed: bool,
    /// A factor from 0.1 to 10 for the width of the curve.
    #[arg(long, value_name = "FACTOR")]
    pub line_width: Option<f64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Axes {
    X,
    Y,
    #[value(alias = "xy")]
    Both,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Mark {
    None,
    Singular,
    Intersections,
    Extremes,
    Intercepts,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Png,
    Svg,
    #[value(alias = "tex")]
    Tikz,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.trim().into(), value.into())).ok_or("write it as a=1/3")
}

fn bounds(text: &str) -> Result<[String; 4], &'static str> {
    let words: Vec<String> = text.split_whitespace().map(|word| word.trim_end_matches(',').into()).collect();
    let parts = if words.len() == 1 { text.split(',').map(String::from).collect() } else { words };
    parts.try_into().map_err(|_| "give four numbers, as in \"-2 2 -2 2\"")
}

fn heights(text: &str) -> Result<[String; 2], String> {
    let parts = Vec::from_iter(super::words(text).into_iter().map(String::from));
    parts.try_into().map_err(|_| "two numbers are needed, as in \"-1 1\"".into())
}
