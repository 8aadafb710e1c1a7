//! The `plot` command. One curve or surface is drawn by itself, and anything else as a scene.

mod options;
mod scene;
mod single;

use std::path::Path;

use zeroset::Scene;

use self::scene::plot_scene;
use self::single::{plot_curve, plot_surface};
use super::arguments::{Appearance, Format, Plot};
use super::{Failure, text, write};
use crate::system;

/// A file's contents, and sentences on how it falls short.
type Drawn = (Vec<u8>, Vec<String>);

/// The texts that were given, of which one may be a scene.
struct Inputs {
    saved: Option<Scene>,
    equations: Vec<String>,
}

pub fn plot(options: &Plot) -> Result<(), Failure> {
    let (format, on_options) = options.chosen_format();
    let (bytes, notes) = draw(options, format).map_err(|failure| options.with_hint(failure))?;
    on_options.iter().chain(&notes).for_each(|text| system::tell(&format!("zeroset: note: {text}")));
    write(&options.output, &bytes)
}

fn draw(options: &Plot, format: Format) -> Result<Drawn, Failure> {
    let inputs = options.inputs()?;
    match (&inputs.saved, &inputs.equations[..]) {
        (None, [text]) if options.is_jsurf(text) => plot_surface(options, text, format),
        (None, [text]) if !options.needs_scene(text) => {
            let is_in_space =
                options.radius.is_some() || options.bounds.is_some() || options.formula.scope().is_in_space(text);
            if is_in_space { plot_surface(options, text, format) } else { plot_curve(options, text, format) }
        }
        (_, texts) if texts.iter().any(|text| options.is_jsurf(text)) => {
            Err(Failure("A .jsurf file is drawn alone. To add lines, open and save it on the page.".into()))
        }
        _ => plot_scene(options, inputs, format),
    }
}

impl Plot {
    fn inputs(&self) -> Result<Inputs, Failure> {
        let file = self.formula.file.as_ref().and_then(|file| file.to_str());
        let mut named = vec![(file.or(self.formula.equation.as_deref()).unwrap_or(""), self.formula.text()?)];
        for argument in &self.more {
            named.push((argument, text::given(Some(argument), None)?));
        }
        let mut inputs = Inputs { saved: None, equations: Vec::new() };
        for (name, text) in named {
            if self.would_replace(name, &text) {
                return Err(Failure(format!(
                    "The picture would replace {name}, from which it is drawn. Choose another name."
                )));
            }
            if !text::has_ending(name, ".json") && !Scene::is_described_by(&text) {
                inputs.equations.push(text);
            } else if inputs.saved.replace(Scene::open(&text)?).is_some() {
                return Err(Failure("A picture shows one scene, and several were given.".into()));
            }
        }
        Ok(inputs)
    }

    /// A path has many spellings, so the contents are compared.
    fn would_replace(&self, name: &str, text: &str) -> bool {
        let has_same_name = name != "-" && Path::new(name).file_name() == self.output.file_name();
        has_same_name && text::given(None, Some(&self.output)).is_ok_and(|present| present == text)
    }

    /// For the name of a file that was taken for a formula.
    fn with_hint(&self, Failure(message): Failure) -> Failure {
        let is_file = |name: &&str| !text::is_file_name(name) && system::read(Some(Path::new(name)), 0).is_ok();
        match self.formula.equation.as_deref().filter(is_file) {
            Some(name) => Failure(format!("{message}\nTo read the file {name}, put --file before it.")),
            None => Failure(message),
        }
    }

    /// In space, only a scene has text.
    fn needs_scene(&self, text: &str) -> bool {
        let scope = self.formula.scope();
        scope.needs_scene(text) || self.appearance != Appearance::default() && scope.is_in_space(text)
    }
}
