//! What the core does for each call of [`crate::protocol`].

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, Object};
use wasm_bindgen::{JsCast, JsValue};

use super::{Shared, reply};
use crate::algebra::{self, Subtask, residues};
use crate::engine::{self, Source};
use crate::error::{Error, ErrorKind, Result};
use crate::export::line_drawing::{self, LineDrawing, Shape};
use crate::export::{FigureFile, NurbsData, to_obj, vector_figure};
use crate::gpu::{Gpu, model};
use crate::input::reading::read_scene;
use crate::input::{self, Pasted, parse_bounds, parse_number};
use crate::job::{Backend, Job};
use crate::plane::fit::{FittedRange, fit_view};
use crate::plane::spline::{Settings, spline};
use crate::plane::truncation::TruncatedBranch;
use crate::plane::{Canvas, Curve, View, check_size, raster};
use crate::protocol::arrays::{Float32Array, Uint8Array, Uint32Array};
use crate::protocol::reply::{Band, HiddenLines, Model, Picture, ReadResult, Spline, ThinParts};
use crate::protocol::request::*;
use crate::protocol::{Answers, Call, from_js};
use crate::report::{self, Analysis, Arcs, Branches, Features, Intersections, Landmarks, Selection, Traced};
use crate::scene::{SurfaceScene, open_jsurf};
use crate::space::fit::Fit;
use crate::space::hidden_lines::{DepthBuffer, Occluders, Viewer};
use crate::space::{Drawing, Singularities, Wishes};
use crate::surface::{self, Light, Shot, Subject};

/// Where a task keeps the picture that it is drawing, for previews.
pub type CanvasSlot = RefCell<Option<Rc<Canvas>>>;

/// The one field of `request` is named after its call.
pub async fn answer(request: JsValue, shared: &Shared, canvas: &CanvasSlot) -> Result<JsValue> {
    let field: Array = Object::entries(request.unchecked_ref::<Object>()).get(0).unchecked_into();
    from_js::<Call>(field.get(0))?.answer(field.get(1), &Context { shared, job: &shared.job, canvas }).await
}

/// What one task works with.
struct Context<'a> {
    shared: &'a Shared,
    job: &'a Job,
    canvas: &'a CanvasSlot,
}

impl Answers for Context<'_> {
    async fn read(&self, ReadRequest { lines, valued }: ReadRequest) -> Result<Vec<ReadResult>> {
        Ok(read_scene(&lines, &valued).into_iter().map(reply::read_result).collect())
    }

    async fn evaluate(&self, source: Source) -> Result<Vec<Vec<f64>>> {
        source.evaluate()
    }

    async fn has_decimal_value(&self, source: Source) -> Result<bool> {
        source.has_decimal_value()
    }

    async fn paste(&self, text: String) -> Result<Pasted> {
        Ok(input::paste(&text))
    }

    async fn trace(&self, request: TraceRequest) -> Result<Option<Traced>> {
        let view = parse_view(&request.view, request.size)?;
        report::trace(&*self.curve(&request.source).await?, &view, request.near, request.reach, self.job).await
    }

    async fn raster(&self, request: RasterRequest) -> Result<Picture> {
        let part = request.part.map(|[first, end]| first as i64..end as i64);
        let view = parse_view(&request.view, request.size)?.part(part);
        let curve = self.curve(&request.source).await?;
        let canvas = Rc::new(Canvas::new(view.size(), request.outline));
        self.canvas.replace(Some(canvas.clone()));
        raster(&curve, &view, &canvas, self.job).await?;
        Ok(reply::picture(&canvas.finish(), request.pixels))
    }

    async fn analyze(&self, request: PointsRequest) -> Result<Analysis> {
        report::analysis(&*self.curve(&request.source).await?, request.digits, self.job).await
    }

    async fn landmarks(&self, request: PointsRequest) -> Result<Landmarks> {
        let view = optional_view(&request.view)?;
        report::landmarks(&*self.curve(&request.source).await?, view.as_ref(), request.digits, self.job).await
    }

    async fn features(&self, request: PointsRequest) -> Result<Features> {
        let view = optional_view(&request.view)?;
        report::features(&*self.curve(&request.source).await?, view.as_ref(), request.digits, self.job).await
    }

    async fn intersect(&self, request: IntersectRequest) -> Result<Intersections> {
        let [f, g] = &request.pair;
        let (f, g) = (self.curve(f).await?, self.curve(g).await?);
        let view = optional_view(&request.view)?;
        report::intersections([&f, &g], view.as_ref(), request.digits, self.job).await
    }

    async fn arcs(&self, request: ArcsRequest) -> Result<Arcs> {
        let view = parse_view(&request.view, request.size)?;
        report::arcs(&*self.curve(&request.source).await?, &view, self.job).await
    }

    async fn branches(&self, request: BranchesRequest) -> Result<Branches> {
        let selection = match (&request.x, request.index) {
            (Some(x), _) => Selection::Above(parse_number(x, "x")?),
            (None, Some(index)) => Selection::Singular(index),
            (None, None) => Selection::AllSingular,
        };
        let curve = self.curve(&request.source).await?;
        report::branches(&curve, selection, request.terms, request.digits, self.job).await
    }

    async fn truncation(&self, branch: TruncatedBranch) -> Result<Vec<Vec<[f64; 2]>>> {
        Ok(branch.halves())
    }

    async fn spline(&self, request: SplineRequest) -> Result<Spline> {
        let bounds = parse_bounds(request.view.each_ref().map(String::as_str))?;
        let settings =
            Settings { epsilon: epsilon_of(&request)?, degrees: request.degrees, continuity: request.continuity };
        let curve = self.curve(&request.source).await?;
        Ok(Spline {
            spline: spline(&curve, &bounds, settings, self.job).await?,
            exact: curve.shape(self.job).await?.is_exact(),
        })
    }

    async fn nurbs(&self, request: SplineRequest) -> Result<NurbsData> {
        let epsilon = epsilon_of(&request)?;
        let Spline { spline, exact } = self.spline(request).await?;
        Ok(NurbsData::new(spline, epsilon, exact))
    }

    async fn figure(&self, request: FigureRequest) -> Result<FigureFile> {
        let view = parse_view(&request.view, request.size)?;
        let mut styled = Vec::new();
        for (source, style) in request.curves {
            styled.push((self.curve(&source).await?, style));
        }
        let curves: Vec<_> = styled.iter().map(|(curve, style)| (&**curve, style.clone())).collect();
        vector_figure(&curves, &view, &request.options, self.job).await
    }

    async fn extent(&self, request: PointsRequest) -> Result<Vec<[f64; 2]>> {
        report::extent(&*self.curve(&request.source).await?, self.job).await
    }

    async fn fit_view(&self, points: Vec<[f64; 2]>) -> Result<[FittedRange; 2]> {
        Ok(fit_view(&points))
    }

    async fn space_curve(&self, request: SpaceCurveRequest) -> Result<Drawing> {
        let wishes = Wishes { detail: request.detail.unwrap_or_default(), digits: request.digits, marks: Vec::new() };
        request.curve.draw(&request.bounds, &request.epsilon, &wishes, self.job).await
    }

    async fn obj(&self, request: SpaceCurveRequest) -> Result<String> {
        Ok(to_obj(&self.space_curve(request).await?))
    }

    async fn projection_singularities(&self, request: ProjectionRequest) -> Result<Singularities> {
        let view = request.view.as_ref().map(|bounds| bounds.each_ref().map(String::as_str));
        let heights = request.z.as_ref().map(|bounds| bounds.each_ref().map(String::as_str));
        let scope = input::parse_projection_scope(view, heights, request.epsilon.as_deref())?;
        request.curve.singularities(&scope, self.job).await
    }

    async fn hidden_lines(&self, request: HiddenLinesRequest) -> Result<HiddenLines> {
        let mut viewer = viewer(&request.map, request.size);
        viewer.is_clipped = request.is_clipped;
        let points = request.points.iter().map(|&point| viewer.locate(point)).collect();
        Ok(HiddenLines { runs: viewer.runs(&request.paths), points })
    }

    async fn line_drawing(&self, request: LineDrawingRequest) -> Result<Vec<Shape>> {
        Ok(drawing_of(&request).shapes())
    }

    async fn line_drawing_svg(&self, request: LineDrawingRequest) -> Result<String> {
        Ok(line_drawing::to_svg(&drawing_of(&request).shapes(), request.size))
    }

    async fn marks_in_space(&self, request: LineDrawingRequest) -> Result<Vec<Shape>> {
        Ok(drawing_of(&request).marks_in_space())
    }

    async fn fit_space(&self, sources: Vec<Source>) -> Result<Fit> {
        Ok(engine::fit(&sources, self.job).await)
    }

    async fn fit_height(&self, (sources, base): (Vec<Source>, [[f64; 2]; 2])) -> Result<[f64; 2]> {
        Ok(engine::fit_height(&sources, base, self.job).await)
    }

    async fn surface(&self, request: SurfaceRequest) -> Result<Band> {
        let is_complete = request.complete == Some(true);
        let (subjects, shot) = self.scene(request).await?;
        let mut band = surface::cast(&subjects, &shot, self.job).await;
        if is_complete {
            surface::thin_parts(&subjects, &shot, self.job).await.lay_over(&mut band, &shot);
        }
        Ok(Band {
            rgba: band.rgba.as_flattened().into(),
            depth: band.depth.as_slice().into(),
            undecided: band.undecided,
        })
    }

    async fn thin_parts(&self, request: SurfaceRequest) -> Result<ThinParts> {
        let (subjects, shot) = self.scene(request).await?;
        let parts = surface::thin_parts(&subjects, &shot, self.job).await;
        let paints = || parts.pixels.values();
        Ok(ThinParts {
            indices: Vec::from_iter(parts.pixels.keys().map(|&index| index as u32))[..].into(),
            rgba: Vec::from_iter(paints().flat_map(|paint| paint.rgba))[..].into(),
            depth: Vec::from_iter(paints().map(|paint| paint.depth))[..].into(),
            points: Vec::from_iter(paints().flat_map(|paint| paint.point.to_array().map(|c| c as f32)))[..].into(),
            undecided: parts.undecided,
            is_coarse: subjects.iter().flat_map(|subject| &subject.solid.meshes).any(|mesh| mesh.is_coarse),
        })
    }

    async fn prepare(&self, request: PrepareRequest) -> Result<f64> {
        Ok(self.shared.memory.solid(&request.source, request.part, request.radius, self.job).await?.reach)
    }

    async fn model(&self, ModelRequest { source, part, camera, size }: ModelRequest) -> Result<Model> {
        camera.check()?;
        check_size(size[0], size[1])?;
        model::model(&*self.shared.memory.solid(&source, part, camera.radius, self.job).await?)
    }

    async fn disc(&self, DiscRequest { subject, side }: DiscRequest) -> Result<Uint8Array> {
        let solid = self.shared.memory.solid(&subject.source, None, 1.0, self.job).await?;
        let disc = solid.disc.as_ref().ok_or_else(|| Error::new(ErrorKind::Argument, "Only a blowup has a disc."))?;
        let rgba = surface::disc(disc, &subject.look.unwrap_or_default(), side, self.job).await;
        Ok(rgba.as_flattened().into())
    }

    async fn blowup_equation(&self, pair: [Source; 2]) -> Result<String> {
        engine::blowup_equation(&pair, self.job).await
    }

    async fn jsurf(&self, text: String) -> Result<SurfaceScene> {
        open_jsurf(&text, self.job).await
    }

    async fn resultant(&self, request: ResultantRequest) -> Result<Vec<String>> {
        let resultant = engine::resultant(&request.pair, request.eliminate, self.job).await?;
        Ok(resultant.coefficients().iter().map(|coefficient| coefficient.to_str_radix(16)).collect())
    }

    async fn subtask(&self, request: SubtaskRequest) -> Result<Uint32Array> {
        let Subtask { pair, primes } = Subtask::decode(&request.words.0.to_vec());
        let [f, g] = &pair;
        let shape = algebra::Shape::of(f, g).expect("no subtask is sent for a zero");
        let words = match request.backend {
            Backend::Cpu => residues(f, g, &shape, primes, self.job).await,
            Backend::Gpu => {
                let gpu = self.gpu().await?;
                gpu.resultant(&pair, &shape, gpu.portions(), self.job).await?
            }
        };
        Ok(words.as_slice().into())
    }
}

impl Context<'_> {
    async fn curve(&self, source: &Source) -> Result<Rc<Curve>> {
        self.shared.memory.curve(source, self.job).await
    }

    async fn scene(&self, request: SurfaceRequest) -> Result<(Vec<Subject>, Shot)> {
        let SurfaceRequest { camera, size: size @ [width, height], rows, smooth, .. } = request;
        camera.check()?;
        check_size(width, height)?;
        let mut subjects = Vec::new();
        for SubjectRequest { source, part, look } in request.subjects {
            let solid = self.shared.memory.solid(&source, part, camera.radius, self.job).await?;
            subjects.push(Subject { solid, look: look.unwrap_or_default() });
        }
        let shot = Shot { camera, lights: request.lights.unwrap_or_else(Light::defaults), size, rows, smooth };
        Ok((subjects, shot))
    }

    async fn gpu(&self) -> Result<&Gpu> {
        let gpu = self.shared.gpu.get(Gpu::open).await.as_ref().map_err(Clone::clone)?;
        gpu.check().map(|()| gpu)
    }
}

fn parse_view(bounds: &[String; 4], [width, height]: [usize; 2]) -> Result<View> {
    input::parse_view(bounds.each_ref().map(String::as_str), width, height)
}

/// For a call that has no use for pixels.
fn optional_view(bounds: &Option<[String; 4]>) -> Result<Option<View>> {
    bounds.as_ref().map(|bounds| parse_view(bounds, [1, 1])).transpose()
}

fn epsilon_of(request: &SplineRequest) -> Result<f64> {
    Ok(parse_number(&request.epsilon, "epsilon")?.to_f64())
}

fn viewer(map: &DepthMap, size: [f64; 2]) -> Viewer<'_> {
    fn buffer(depths: &Float32Array) -> &dyn DepthBuffer {
        depths
    }
    let (opaque, translucent) = (map.depth.as_ref().map(buffer), map.translucent_depth.as_ref().map(buffer));
    Viewer::new(&map.camera, size, Occluders { size: map.size, opaque, translucent })
}

fn drawing_of(request: &LineDrawingRequest) -> LineDrawing<'_> {
    LineDrawing {
        viewer: viewer(&request.map, request.size),
        curve: request.curve.as_ref(),
        rim: request.rim.as_ref(),
        singularities: request.singularities.as_ref(),
        curve_colour: request.curve_colour,
        mark_colour: request.mark_colour,
        density: request.density,
    }
}
