//! The picture that the page would draw of a scene, without a browser.
//!
//! [`content`] finds the lines that are drawn, each with the definitions and values that it uses. [`plane`] and
//! [`space`] then draw them. Where the page flags a faulty line and draws the rest, a snapshot is refused: a file has
//! no editor beside it to show what is missing.

mod content;
mod fit;
mod overlays;
mod plane;
mod projection;
mod sight_line;
mod space;
mod stage;

use std::collections::BTreeMap;

use self::content::Content;
use crate::error::{Error, ErrorKind, Result};
use crate::export::png::{Caption, Image};
use crate::export::{Annotations, FigureFile, FigureOptions, VectorFormat};
use crate::job::Job;
use crate::plane::check_size;
use crate::scene::Viewport;
use crate::scene::document::Document;

pub const NOTHING_IN_VIEW: &str = "Nothing lies within the view.";

/// A scene, and what is asked beyond its document.
#[derive(Clone, Default)]
pub struct Snapshot {
    pub document: Document,
    /// How many of its lines came from the page, where their author has seen the sliders.
    pub saved_lines: usize,
    /// For sliders, by the usual spelling of their letters. They outrank even a line such as `a = 2`.
    pub values: BTreeMap<String, String>,
    /// In place of the document's view of the plane.
    pub viewport: Option<Viewport>,
}

impl Snapshot {
    /// With sentences on each way in which it falls short.
    pub async fn image(&self, size: [usize; 2], job: &Job) -> Result<(Image, Vec<String>)> {
        check_size(size[0], size[1])?;
        let (content, mut notes) = Content::of(self)?;
        let annotations = self.annotations(&content);
        let caption = Caption::new(&annotations, size);
        let plot = if content.is_space {
            space::image(&self.document.space, &content, caption.room(), &mut notes, job).await?
        } else {
            let view = self.viewport()?.view(caption.room())?;
            plane::image(&self.document, &content, &view, &annotations, &mut notes, job).await?
        };
        Ok((caption.around(plot, &mut notes), notes))
    }

    /// The exact pixels of all lines together, black on white.
    pub async fn bare_pixels(&self, size: [usize; 2], job: &Job) -> Result<(Image, Vec<String>)> {
        let (content, mut notes) = Content::of(self)?;
        if content.is_space {
            return Err(Error::new(ErrorKind::Unsupported, "Exact pixels are for the plane, and this is in space."));
        }
        Ok((plane::union(&content, &self.viewport()?.view(size)?, &mut notes, job).await?, notes))
    }

    /// The markers and the annotations are the scene's own.
    pub async fn figure(&self, size: [usize; 2], options: &FigureOptions, job: &Job) -> Result<FigureFile> {
        check_size(size[0], size[1])?;
        let (content, mut notes) = Content::of(self)?;
        let text = if !content.is_space {
            let (markers, annotations) = (self.document.markers().to_vec(), self.annotations(&content));
            let options = FigureOptions { markers, annotations, ..options.clone() };
            plane::figure(&self.document, &content, &self.viewport()?.view(size)?, &options, &mut notes, job).await?
        } else if options.format == VectorFormat::Svg && content.projected().is_some() {
            let Annotations { title, notes: paragraphs, .. } = self.annotations(&content);
            if title.is_some() || !paragraphs.is_empty() {
                notes.push("The SVG of a projection has no title or notes. A PNG has them.".to_owned());
            }
            projection::svg(&self.document.space, &content, size, options.tolerance, &mut notes, job).await?
        } else {
            let message = "Space can be written as PNG only, or as SVG if it has a contour or a projection.";
            return Err(Error::new(ErrorKind::Unsupported, message));
        };
        Ok(FigureFile { text, notes })
    }

    pub fn is_in_space(&self) -> Result<bool> {
        Ok(Content::of(self)?.0.is_space)
    }

    pub fn takes_bounds(&self) -> Result<bool> {
        Ok(Content::of(self)?.0.takes_bounds())
    }

    fn viewport(&self) -> Result<Viewport> {
        self.viewport.clone().map_or_else(|| Viewport::stored(&self.document.plane), Ok)
    }

    fn annotations(&self, content: &Content) -> Annotations {
        let Document { title, lines, plane, .. } = &self.document;
        let notes = lines.iter().filter(|line| line.is_note && !line.hidden && !line.text.trim().is_empty());
        Annotations {
            title: title.as_deref().map(str::trim).filter(|title| !title.is_empty()).map(str::to_owned),
            notes: notes.map(|line| line.text.clone()).collect(),
            axis_names: content.axis_names().first_chunk().cloned(),
            pi_ticks: plane.pi_ticks,
        }
    }
}
