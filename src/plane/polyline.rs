//! Paths in pixel coordinates.

pub type Point = [f64; 2];

/// How far a path may stray so as to have fewer vertices.
const SLACK: f64 = 0.04;

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// The distance from `point` to a segment.
pub fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let (run, rise) = (b[0] - a[0], b[1] - a[1]);
    let along = ((point[0] - a[0]) * run + (point[1] - a[1]) * rise) / (run * run + rise * rise).max(f64::MIN_POSITIVE);
    distance(point, [a[0] + along.clamp(0.0, 1.0) * run, a[1] + along.clamp(0.0, 1.0) * rise])
}

pub fn simplified(path: &[Point]) -> Vec<Point> {
    simplified_within(path, SLACK)
}

/// Douglas and Peucker's simplification.
pub fn simplified_within(path: &[Point], slack: f64) -> Vec<Point> {
    let (mut kept, mut start, mut ends) = (vec![path[0]], 0, vec![path.len() - 1]);
    while let Some(&end) = ends.last() {
        let strays = (start + 1..end).map(|i| (i, distance_to_segment(path[i], [path[start], path[end]])));
        match strays.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|farthest| farthest.1 > slack) {
            Some((farthest, _)) => ends.push(farthest),
            None => {
                kept.push(path[end]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}

/// Paths end this many pixels outside the view.
pub const OUTSIDE: f64 = 2.5;

/// Splits a path where it runs along the line [`OUTSIDE`] the top or the bottom, and simplifies the parts.
pub fn visible_parts(path: &[Point], height: f64) -> Vec<Vec<Point>> {
    let stays_out = |a: &Point, b: &Point| a[1] == b[1] && (a[1] == -OUTSIDE || a[1] == height + OUTSIDE);
    path.chunk_by(|a, b| !stays_out(a, b)).filter(|part| part.len() > 1).map(simplified).collect()
}
