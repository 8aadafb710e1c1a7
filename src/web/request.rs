use std::rc::Rc;

use serde::Deserialize;
use wasm_bindgen::JsValue;

use super::{Context, reply};
use crate::algebra::Axis;
use crate::engine::{self, Source};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{parse, to_mathml};
use crate::plane::{Canvas, View, raster};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Read(String),
    Raster(RasterRequest),
    Resultant { pair: [Source; 2], eliminate: Axis },
}

#[derive(Deserialize)]
struct RasterRequest {
    source: Source,
    view: [String; 4],
    size: [u32; 2],
    outline: bool,
    pixels: bool,
}

pub async fn answer(request: JsValue, context: &Context) -> Result<JsValue> {
    let malformed = |error| Error::new(ErrorKind::Argument, format!("The request is malformed: {error}"));
    match serde_wasm_bindgen::from_value(request).map_err(malformed)? {
        Request::Read(text) => {
            let equation = parse(&text)?;
            Ok(reply::plain(&reply::Reading { mathml: to_mathml(&equation), parameters: equation.parameters() }))
        }
        Request::Raster(request) => draw(&request, context).await,
        Request::Resultant { pair, eliminate } => {
            Ok(reply::polynomial(&engine::resultant(&pair, eliminate, &context.job).await?))
        }
    }
}

async fn draw(request: &RasterRequest, context: &Context) -> Result<JsValue> {
    let view =
        View::parse(request.view.each_ref().map(String::as_str), request.size[0] as usize, request.size[1] as usize)?;
    let curve = context.curves.get(&request.source, &context.job).await?;
    let canvas = Rc::new(Canvas::new(view.size(), request.outline));
    context.canvas.replace(Some(canvas.clone()));
    raster(&curve, &view, &canvas, &context.job).await?;
    Ok(reply::picture(&canvas.finish(), request.pixels))
}
