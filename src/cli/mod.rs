//! Arguments in, files out.

mod report;
mod text;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser};
use zeroset::{Curve, Surface, View};

use self::report::Failure;

/// Plots real algebraic curves exactly, and surfaces.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Draws a curve, a surface, a blowup or a .jsurf file as a PNG image.
    Plot(Plot),
}

#[derive(Args)]
struct Formula {
    /// Such as "y^2 = x^3 - x". Without it or --file, standard input is read.
    #[arg(allow_hyphen_values = true)]
    equation: Option<String>,
    /// Reads the equation, or one of SURFER's .jsurf scenes, from a file.
    #[arg(short, long, conflicts_with = "equation")]
    file: Option<PathBuf>,
    /// Gives a letter an exact value. May be repeated.
    #[arg(short, long = "parameter", value_name = "NAME=VALUE", value_parser = assignment)]
    parameters: Vec<(String, String)>,
}

#[derive(Args)]
struct Plot {
    #[command(flatten)]
    formula: Formula,
    /// The file to write, or - for standard output.
    #[arg(short, long)]
    output: PathBuf,
    /// Exact bounds, as in "-1/3 1e-9 0 2". By default x runs from -3 to 3, and y to scale.
    #[arg(long, allow_hyphen_values = true, value_name = "XMIN XMAX YMIN YMAX", value_parser = bounds)]
    view: Option<[String; 4]>,
    /// Of the ball in which a surface is shown. By default 2, or what the scene or blowup needs.
    #[arg(long, conflicts_with_all = ["view", "pixels"])]
    radius: Option<f64>,
    /// In pixels.
    #[arg(long, default_value_t = 800)]
    width: usize,
    /// In pixels. By default the width.
    #[arg(long)]
    height: Option<usize>,
    /// Writes the bare exact pixels instead of smooth strokes.
    #[arg(long)]
    pixels: bool,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.trim().into(), value.into())).ok_or("write it as a=1/3")
}

fn bounds(text: &str) -> Result<[String; 4], &'static str> {
    let words: Vec<String> = text.split_whitespace().map(|word| word.trim_end_matches(',').into()).collect();
    let parts = if words.len() == 1 { text.split(',').map(String::from).collect() } else { words };
    parts.try_into().map_err(|_| "give four numbers, as in \"-2 2 -2 2\"")
}

pub fn run() -> ExitCode {
    let Command::Plot(options) = Command::parse();
    match plot(&options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("zeroset: {failure}");
            ExitCode::FAILURE
        }
    }
}

impl Formula {
    fn text(&self) -> Result<String, Failure> {
        if let Some(name) = self.equation.as_ref().filter(|name| name.ends_with(".jsurf")) {
            return text::read(Some(Path::new(name)));
        }
        self.equation.clone().filter(|text| text != "-").map_or_else(|| text::read(self.file.as_deref()), Ok)
    }

    fn parameters(&self) -> Vec<(&str, &str)> {
        self.parameters.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect()
    }
}

fn plot(options: &Plot) -> Result<(), Failure> {
    let (width, height) = (options.width, options.height.unwrap_or(options.width));
    let (text, parameters) = (options.formula.text()?, options.formula.parameters());
    let in_formula = |error| Failure::in_formula(&error, &text);
    let is_jsurf = text.contains("surface_equation")
        || options.formula.file.as_ref().is_some_and(|file| file.extension() == Some("jsurf".as_ref()));
    if is_jsurf || options.radius.is_some() || Surface::is_described_by(&text) {
        if options.view.is_some() || options.pixels {
            return Err(Failure("--view and --pixels are for plane curves. A surface takes --radius.".into()));
        }
        let mut surface = if is_jsurf {
            Surface::from_jsurf(&text, &parameters)?
        } else {
            Surface::new(&text, &parameters).map_err(in_formula)?
        };
        if let Some(radius) = options.radius {
            surface = surface.with_radius(radius);
        }
        return write(&options.output, &surface.to_png(width, height)?);
    }
    let reach = format!("3*{height}/{}", width.max(1));
    let bounds = options.view.clone().unwrap_or_else(|| ["-3".into(), "3".into(), format!("-{reach}"), reach]);
    let view = View::new(bounds.each_ref().map(String::as_str), width, height)?;
    let raster = Curve::new(&text, &parameters).map_err(in_formula)?.raster(&view)?;
    if !raster.is_exact() {
        eprintln!("zeroset: note: irrational constants were approximated to 30 digits, so the picture is not exact.");
    }
    write(&options.output, &if options.pixels { raster.to_pixel_png() } else { raster.to_png() })
}

fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let written = if path == Path::new("-") { std::io::stdout().write_all(bytes) } else { std::fs::write(path, bytes) };
    written.map_err(|error| Failure(format!("cannot write {}: {error}", path.display())))
}
