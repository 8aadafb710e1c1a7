use std::path::PathBuf;

use clap::{Args, Parser};

/// Plots real algebraic curves exactly, and surfaces.
#[derive(Parser)]
#[command(version)]
pub enum Command {
    /// Draws a curve, a surface, a blowup or a .jsurf file as a PNG image.
    Plot(Plot),
    /// Prints a curve's singular points and topology as JSON.
    Analyze {
        #[command(flatten)]
        formula: Formula,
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
        formula: Formula,
        /// Also gives coordinates as text, to this many places.
        #[arg(long)]
        digits: Option<usize>,
    },
    /// Prints each arc of a curve as JSON polylines, in pixel coordinates.
    Arcs {
        #[command(flatten)]
        formula: Formula,
        #[command(flatten)]
        frame: Frame,
    },
}

#[derive(Args)]
pub struct Formula {
    /// Such as "y^2 = x^3 - x". Without it or --file, standard input is read.
    #[arg(allow_hyphen_values = true)]
    pub equation: Option<String>,
    /// Reads the equation, or one of SURFER's .jsurf scenes, from a file.
    #[arg(short, long, conflicts_with = "equation")]
    pub file: Option<PathBuf>,
    /// Gives a letter an exact value. May be repeated.
    #[arg(short, long = "parameter", value_name = "NAME=VALUE", value_parser = assignment)]
    pub parameters: Vec<(String, String)>,
}

#[derive(Args)]
pub struct Frame {
    /// Exact bounds, as in "-1/3 1e-9 0 2". By default x runs from -3 to 3, and y to scale.
    #[arg(long, allow_hyphen_values = true, value_name = "XMIN XMAX YMIN YMAX", value_parser = bounds)]
    pub view: Option<[String; 4]>,
    /// In pixels.
    #[arg(long, default_value_t = 800)]
    pub width: usize,
    /// In pixels. By default the width.
    #[arg(long)]
    pub height: Option<usize>,
}

#[derive(Args)]
pub struct Plot {
    #[command(flatten)]
    pub formula: Formula,
    /// The file to write, or - for standard output.
    #[arg(short, long)]
    pub output: PathBuf,
    #[command(flatten)]
    pub frame: Frame,
    /// Of the ball in which a surface is shown. By default 2, or what the scene or blowup needs.
    #[arg(long)]
    pub radius: Option<f64>,
    /// Writes the bare exact pixels instead of smooth strokes.
    #[arg(long)]
    pub pixels: bool,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.trim().into(), value.into())).ok_or("write it as a=1/3")
}

fn bounds(text: &str) -> Result<[String; 4], &'static str> {
    let words: Vec<String> = text.split_whitespace().map(|word| word.trim_end_matches(',').into()).collect();
    let parts = if words.len() == 1 { text.split(',').map(String::from).collect() } else { words };
    parts.try_into().map_err(|_| "give four numbers, as in \"-2 2 -2 2\"")
}
