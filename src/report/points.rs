//! All that is marked on one curve, in one report.

use serde::Serialize;

use super::features::Features;
use super::landmarks::Landmarks;
use super::{Coverage, features, landmarks};
use crate::error::Result;
use crate::job::Job;
use crate::plane::{Curve, View};

#[derive(Serialize)]
pub struct Points {
    #[serde(flatten)]
    landmarks: Landmarks,
    #[serde(flatten)]
    features: Features,
}

pub async fn points(curve: &Curve, view: Option<&View>, places: Option<usize>, job: &Job) -> Result<Points> {
    let mut landmarks = landmarks(curve, view, places, job).await?;
    let mut features = features(curve, view, places, job).await?;
    let (first, second) = (std::mem::take(&mut landmarks.coverage), &mut features.coverage);
    *second =
        Coverage { in_view: first.in_view.or(second.in_view), incomplete: first.incomplete.or(second.incomplete) };
    Ok(Points { landmarks, features })
}
