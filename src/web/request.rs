use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Uint8Array, Uint32Array};
use serde::Deserialize;
use serde_wasm_bindgen::preserve;
use wasm_bindgen::JsValue;

use super::{Shared, reply};
use crate::algebra::{Axis, Errand, Shape, residues};
use crate::engine::{self, Source, SpaceCurveSource};
use crate::error::{Error, ErrorKind, Result};
use crate::export::{NurbsData, Style, VectorFormat, to_obj, vector_figure};
use crate::gpu::Gpu;
use crate::input::{parse_bounds, parse_number, parse_view, read_for_sliders};
use crate::job::Backend;
use crate::plane::spline::{Settings, Spline, spline};
use crate::plane::{Canvas, View, check_size, raster};
use crate::report::{self, Flagged, Selection};
use crate::scene::read_jsurf;
use crate::surface::{self, Camera, Light, Look, Shot, Subject};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Read {
        text: String,
        valued: Vec<String>,
    },
    Raster(Picturing),
    Resultant {
        pair: [Source; 2],
        eliminate: Axis,
    },
    Errand {
        backend: Backend,
        #[serde(with = "preserve")]
        words: Uint32Array,
    },
    Analyze(Question),
    Landmarks(Question),
    Features(Question),
    Intersect {
        pair: [Source; 2],
        digits: Option<usize>,
    },
    Arcs(Picturing),
    Branches {
        source: Source,
        x: Option<String>,
        index: Option<usize>,
        terms: usize,
        digits: Option<usize>,
    },
    Spline(SplineRequest),
    Nurbs(SplineRequest),
    Figure {
        curves: Vec<(Source, Style)>,
        view: [String; 4],
        size: [usize; 2],
        tolerance: f64,
        format: VectorFormat,
    },
    SpaceCurve(Boxed<SpaceCurveSource>),
    Obj(Boxed<SpaceCurveSource>),
    ProjectionSingularities {
        subject: SpaceCurveSource,
        view: [String; 4],
    },
    LoneParts(Boxed<Source>),
    Surface(SurfaceRequest),
    Prepare {
        source: Source,
        part: Option<usize>,
        radius: f64,
    },
    Disc {
        subject: SubjectRequest,
        side: usize,
    },
    BlowupEquation([Source; 2]),
    Jsurf(String),
}

#[derive(Deserialize)]
struct Picturing {
    source: Source,
    view: [String; 4],
    size: [usize; 2],
    #[serde(default)]
    outline: bool,
    #[serde(default)]
    pixels: bool,
}

impl Picturing {
    fn view(&self) -> Result<View> {
        parse_view(self.view.each_ref().map(String::as_str), self.size[0], self.size[1])
    }
}

#[derive(Deserialize)]
struct SplineRequest {
    source: Source,
    view: [String; 4],
    epsilon: String,
    degrees: [usize; 2],
    continuity: i32,
}

impl SplineRequest {
    /// The spline, its epsilon, and whether the curve is exact.
    async fn fulfil(&self, Shared { memory, job, .. }: &Shared) -> Result<(Spline, f64, bool)> {
        let (bounds, epsilon) =
            (parse_bounds(self.view.each_ref().map(String::as_str))?, parse_number(&self.epsilon, "epsilon")?.to_f64());
        let curve = memory.curve(&self.source, job).await?;
        let settings = Settings { epsilon, degrees: self.degrees, continuity: self.continuity };
        Ok((spline(&curve, &bounds, settings, job).await?, epsilon, curve.is_exact()))
    }
}

#[derive(Deserialize)]
struct Boxed<Subject> {
    subject: Subject,
    bounds: Vec<String>,
    epsilon: String,
}

#[derive(Deserialize)]
struct Question {
    source: Source,
    digits: Option<usize>,
}

#[derive(Deserialize)]
struct SubjectRequest {
    source: Source,
    part: Option<usize>,
    look: Option<Look>,
}

#[derive(Deserialize)]
struct SurfaceRequest {
    subjects: Vec<SubjectRequest>,
    camera: Camera,
    lights: Option<Vec<Light>>,
    size: [usize; 2],
    rows: [usize; 2],
    smooth: bool,
    backend: Backend,
}

pub async fn answer(request: JsValue, shared: &Shared, easel: &RefCell<Option<Rc<Canvas>>>) -> Result<JsValue> {
    let malformed = |error| Error::new(ErrorKind::Argument, format!("The request is malformed: {error}"));
    let (job, memory) = (&shared.job, &shared.memory);
    Ok(match serde_wasm_bindgen::from_value(request).map_err(malformed)? {
        Request::Read { text, valued } => {
            let (formula, mathml) = read_for_sliders(&text, &|letter| valued.iter().any(|name| name == letter))?;
            reply::reading(&formula, mathml)
        }
        Request::Raster(request) => {
            let view = request.view()?;
            let (curve, canvas) =
                (memory.curve(&request.source, job).await?, Rc::new(Canvas::new(view.size(), request.outline)));
            easel.replace(Some(canvas.clone()));
            raster(&curve, &view, &canvas, job).await?;
            reply::picture(&canvas.finish(), request.pixels)
        }
        Request::Resultant { pair, eliminate } => reply::polynomial(&engine::resultant(&pair, eliminate, job).await?),
        Request::Errand { backend, words } => {
            Uint32Array::from(errand(backend, &words.to_vec(), shared).await?.as_slice()).into()
        }
        Request::Analyze(Question { source, digits }) => {
            reply::data(&report::analysis(&*memory.curve(&source, job).await?, digits, job).await?)
        }
        Request::Landmarks(Question { source, digits }) => {
            reply::data(&report::landmarks(&*memory.curve(&source, job).await?, digits, job).await?)
        }
        Request::Features(Question { source, digits }) => {
            reply::data(&report::features(&*memory.curve(&source, job).await?, digits, job).await?)
        }
        Request::Intersect { pair: [f, g], digits } => {
            let (f, g) = (memory.curve(&f, job).await?, memory.curve(&g, job).await?);
            reply::data(&report::meetings([&f, &g], digits, job).await?)
        }
        Request::Arcs(request) => {
            let view = request.view()?;
            reply::data(&report::arcs(&*memory.curve(&request.source, job).await?, &view, job).await?)
        }
        Request::Branches { source, x, index, terms, digits } => {
            let above = x.map(|x| parse_number(&x, "x")).transpose()?.map(Selection::Above);
            let selection = above.or(index.map(Selection::Singular)).unwrap_or(Selection::AllSingular);
            reply::data(&report::branches(&*memory.curve(&source, job).await?, selection, terms, digits, job).await?)
        }
        Request::Spline(request) => {
            let (spline, _, exact) = request.fulfil(shared).await?;
            reply::data(&Flagged { content: spline, exact })
        }
        Request::Nurbs(request) => {
            let (spline, epsilon, exact) = request.fulfil(shared).await?;
            reply::data(&Flagged { content: NurbsData::new(spline, epsilon), exact })
        }
        Request::Figure { curves, view, size, tolerance, format } => {
            let (view, mut styled) = (parse_view(view.each_ref().map(String::as_str), size[0], size[1])?, Vec::new());
            for (source, style) in curves {
                styled.push((memory.curve(&source, job).await?, style));
            }
            let curves = styled.iter().map(|(curve, style)| (&**curve, style.clone())).collect();
            vector_figure(curves, &view, tolerance, format, job).await?.into()
        }
        Request::SpaceCurve(Boxed { subject, bounds, epsilon }) => {
            reply::data(&subject.draw(&bounds, &epsilon, job).await?)
        }
        Request::Obj(Boxed { subject, bounds, epsilon }) => to_obj(&subject.draw(&bounds, &epsilon, job).await?).into(),
        Request::ProjectionSingularities { subject, view } => reply::data(&subject.singularities(&view, job).await?),
        Request::LoneParts(Boxed { subject, bounds, epsilon }) => {
            reply::data(&subject.lone_parts(&bounds, &epsilon, job).await?)
        }
        Request::Surface(request) => cast(request, shared).await?,
        Request::Prepare { source, part, radius } => memory.solid(&source, part, radius, job).await?.reach.into(),
        Request::Disc { subject, side } => {
            let solid = memory.solid(&subject.source, None, 1.0, job).await?;
            let disc =
                solid.disc.as_ref().ok_or_else(|| Error::new(ErrorKind::Argument, "Only a blowup has a disc."))?;
            Uint8Array::from(surface::disc(disc, &subject.look.unwrap_or_default(), side, job).await.as_flattened())
                .into()
        }
        Request::BlowupEquation(pair) => engine::blowup_equation(&pair, job).await?.into(),
        Request::Jsurf(text) => reply::plain(&read_jsurf(&text)?),
    })
}

async fn gpu(shared: &Shared) -> Result<&Gpu> {
    let gpu = shared.gpu.get(Gpu::open).await.as_ref().map_err(Clone::clone)?;
    gpu.check().map(|()| gpu)
}

async fn errand(backend: Backend, words: &[u32], shared: &Shared) -> Result<Vec<u32>> {
    let Errand { pair, primes } = Errand::decode(words);
    let shape = Shape::of(&pair[0], &pair[1]).expect("no errand is sent for a zero");
    if backend == Backend::Cpu {
        return Ok(residues(&pair[0], &pair[1], &shape, primes, &shared.job).await);
    }
    let gpu = gpu(shared).await?;
    gpu.resultant(&pair, &shape, gpu.portions(), &shared.job).await
}

async fn cast(request: SurfaceRequest, shared: &Shared) -> Result<JsValue> {
    let SurfaceRequest { camera, size, rows, smooth, .. } = request;
    camera.check()?;
    check_size(size[0], size[1])?;
    let mut subjects = Vec::new();
    for SubjectRequest { source, part, look } in request.subjects {
        subjects.push(Subject {
            solid: shared.memory.solid(&source, part, camera.radius, &shared.job).await?,
            look: look.unwrap_or_default(),
        });
    }
    let shot = Shot { camera, lights: request.lights.unwrap_or_else(Light::defaults), size, rows, smooth };
    Ok(reply::band(&match request.backend {
        Backend::Cpu => surface::cast(&subjects, &shot, &shared.job).await,
        Backend::Gpu => gpu(shared).await?.cast(&subjects, &shot).await?,
    }))
}
