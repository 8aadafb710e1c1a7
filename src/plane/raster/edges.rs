//! The second stage: edges that need exact arithmetic.

use super::beside;
use super::cell::Chart;
use super::sweep::Run;
use crate::algebra::{Isolation, RealRoot, SquareFree};
use crate::error::Result;
use crate::job::Stage;

pub async fn decide(chart: &Chart<'_>, mut runs: Vec<Run>) -> Result<()> {
    runs.sort_by_key(|run| (run.axis, run.line, run.start));
    let mut done = 0;
    for on_line in runs.chunk_by(|a, b| (a.axis, a.line) == (b.axis, b.line)) {
        chart.job.progress(Stage::Edges, done, runs.len()).await;
        decide_line(chart, on_line).await?;
        on_line.iter().for_each(|run| chart.canvas.settle(run.doubt));
        done += on_line.len();
    }
    Ok(())
}

async fn decide_line(chart: &Chart<'_>, runs: &[Run]) -> Result<()> {
    let (Chart { component, view, canvas, job, .. }, &Run { axis, line, .. }) = (chart, &runs[0]);
    let (coordinate, along) = (view.scale(axis).line(line), view.scale(axis.other()));
    let (mut restricted, on_line) = (None, RealRoot::of_rational(&coordinate));
    for joined in runs.chunk_by(|a, b| a.end == b.start) {
        let (start, end) = (joined[0].start, joined[joined.len() - 1].end);
        // A root at an end is also unclear to the edge beyond it, which looks after the pixels there.
        let is_moot = || !canvas.wants_outline() && canvas.is_painted(beside(axis, line, start, end));
        if is_moot() {
            continue;
        }
        if restricted.is_none() {
            restricted = SquareFree::part_of(&component.polynomial.restricted(axis, &coordinate), job).await;
        }
        let Some(restricted) = &restricted else { break };
        let mut roots = Isolation::new(restricted, Some(&along.window(start, end)), job).await;
        while let Some(mut root) = roots.next(job).await {
            if !component.holes.contains(&axis.pair(on_line.clone(), root.clone()), job).await?
                && let Some(position) = along.locate(&mut root, job).await
            {
                canvas.paint(chart.source, axis.pair(line as f64, position));
                if is_moot() {
                    break;
                }
            }
        }
    }
    Ok(())
}
