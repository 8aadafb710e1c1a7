//! The first root of a polynomial on an interval, from samples, by Bernstein subdivision in f64.

use crate::algebra::bernstein::binomials;

/// Roots nearer to each other than this count as one, and so does a near miss.
pub const RESOLUTION: f64 = 1e-8;
/// A ray that lies almost inside the surface is given up after this many intervals.
const PATIENCE: usize = 2000;

/// A polynomial that can be sampled anew wherever the digits of earlier samples have run out.
pub trait Trail {
    fn sample(&mut self, parameters: &[f64], values: &mut Vec<f64>);

    /// Whether a root is wanted.
    fn accepts(&mut self, root: f64) -> bool;
}

struct Span {
    ends: [f64; 2],
    noise: f64,
    is_fresh: bool,
}

pub struct RootFinder {
    /// Chebyshev's extreme points on 0..1.
    pub nodes: Vec<f64>,
    /// For each node, the Bernstein coefficients of the polynomial that is one there and zero at the others.
    cardinals: Vec<f64>,
    /// The coefficients of each of `spans`.
    stack: Vec<f64>,
    spans: Vec<Span>,
    parameters: Vec<f64>,
    values: Vec<f64>,
}

impl RootFinder {
    pub fn new(degree: usize) -> Self {
        let node = |k: usize| (1.0 - (std::f64::consts::PI * k as f64 / degree as f64).cos()) / 2.0;
        let nodes: Vec<f64> = (0..=degree).map(node).collect();
        let mut cardinals = Vec::new();
        for &own in &nodes {
            let mut product = vec![1.0];
            for &other in nodes.iter().filter(|&&other| other != own) {
                let (shifted, kept) = ([&[0.0], &product[..]].concat(), [&product[..], &[0.0]].concat());
                product =
                    kept.iter().zip(shifted).map(|(a, b)| (b * (1.0 - other) - a * other) / (own - other)).collect();
            }
            cardinals.extend(product.iter().zip(binomials(degree)).map(|(c, binomial)| c / binomial));
        }
        let (stack, spans, parameters, values) = Default::default();
        Self { nodes, cardinals, stack, spans, parameters, values }
    }

    /// `samples` are the values at the nodes between `ends`.
    pub fn first(&mut self, ends: [f64; 2], samples: &[f64], trail: &mut impl Trail) -> Option<f64> {
        let length = self.nodes.len();
        self.stack.clear();
        self.spans.clear();
        self.push(ends, samples);
        for _ in 0..PATIENCE {
            let Span { ends: [low, high], noise, is_fresh } = self.spans.pop()?;
            let start = self.spans.len() * length;
            let coefficients = &self.stack[start..];
            let (mut changes, mut least, mut largest) = (0, f64::MAX, 0.0);
            for (i, c) in coefficients.iter().enumerate() {
                changes += usize::from(i > 0 && (*c < 0.0) != (coefficients[i - 1] < 0.0));
                (least, largest) =
                    (if c.abs() < least { c.abs() } else { least }, if c.abs() > largest { c.abs() } else { largest });
            }
            let root = if largest == 0.0 || changes == 0 && least > noise {
                None
            } else if changes == 1 && least > noise && (is_fresh || largest > 1e6 * noise) {
                Some(low + (high - low) * only_root(coefficients))
            } else if high - low < RESOLUTION {
                Some(low)
            } else if !is_fresh && (least <= noise || largest <= 1e6 * noise) {
                self.stack.truncate(start);
                self.resample([low, high], trail);
                continue;
            } else {
                self.split([low, high], noise);
                continue;
            };
            self.stack.truncate(start);
            if root.is_some_and(|root| trail.accepts(root)) {
                return root;
            }
        }
        None
    }

    fn push(&mut self, ends: [f64; 2], samples: &[f64]) {
        let (start, length, mut largest) = (self.stack.len(), self.nodes.len(), 0.0);
        self.stack.resize(start + length, 0.0);
        let coefficients = &mut self.stack[start..][..length];
        for (k, &sample) in samples.iter().enumerate() {
            let cardinal = &self.cardinals[k * length..][..length];
            for i in 0..length {
                coefficients[i] += sample * cardinal[i];
            }
            largest = if sample.abs() > largest { sample.abs() } else { largest };
        }
        // The cardinal coefficients grow like 2^degree.
        self.spans.push(Span { ends, noise: largest * (2u64 << length) as f64 * f64::EPSILON, is_fresh: true });
    }

    fn resample(&mut self, [low, high]: [f64; 2], trail: &mut impl Trail) {
        self.parameters.clear();
        self.parameters.extend(self.nodes.iter().map(|node| low + (high - low) * node));
        let mut values = std::mem::take(&mut self.values);
        trail.sample(&self.parameters, &mut values);
        self.push([low, high], &values);
        self.values = values;
    }

    /// Halves the topmost coefficients, and puts the nearer half on top.
    fn split(&mut self, [low, high]: [f64; 2], noise: f64) {
        let (length, end) = (self.nodes.len(), self.stack.len());
        self.stack.resize(end + length, 0.0);
        let (second, first) = self.stack[end - length..].split_at_mut(length);
        for (level, slot) in first.iter_mut().enumerate() {
            let active = &mut second[..length - level];
            *slot = active[0];
            for i in 1..active.len() {
                active[i - 1] = (active[i - 1] + active[i]) * 0.5;
            }
        }
        let middle = (low + high) / 2.0;
        self.spans.extend([[middle, high], [low, middle]].map(|ends| Span { ends, noise, is_fresh: false }));
    }
}

/// Newton's method within a bracket, from where the coefficients change sign.
fn only_root(coefficients: &[f64]) -> f64 {
    let (degree, starts_negative) = (coefficients.len() - 1, coefficients[0] < 0.0);
    let binomials = binomials(degree);
    let k = coefficients.iter().position(|&c| (c < 0.0) != starts_negative).unwrap_or(degree);
    let mut t = (k as f64 - coefficients[k] / (coefficients[k] - coefficients[k - 1])) / degree as f64;
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..60 {
        let (mut value, mut slope, mut power, mut power_slope) = (0.0, 0.0, 1.0, 0.0);
        for i in 0..=degree {
            let term = coefficients[i] * binomials[i];
            slope = slope * (1.0 - t) - value + term * power_slope;
            value = value * (1.0 - t) + term * power;
            (power, power_slope) = (power * t, power_slope * t + power);
        }
        *(if (value < 0.0) == starts_negative { &mut low } else { &mut high }) = t;
        let next = t - value / slope;
        if (next - t).abs() < 1e-6 {
            return next.clamp(low, high);
        }
        t = if low < next && next < high { next } else { (low + high) / 2.0 };
    }
    t
}
