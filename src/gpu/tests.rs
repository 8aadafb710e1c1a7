//! The shaders against the CPU, on whatever adapter the browser has. Without one these tests fail.

use super::Gpu;
use super::resultant::Portions;
use crate::algebra::{Shape, from_checked_digits, resultant};
use crate::job::Job;
use crate::surface::tests::{BLOWUPS, chmutov, shot, subjects};
use crate::surface::{Clip, Shot, cast};
use crate::testing::{AlwaysDue, Rng, below, bivariate, pick, random_formula, test};

async fn assert_same_picture(gpu: &Gpu, texts: &[&str], shot: &Shot) {
    let subjects = subjects(texts, shot);
    let (expected, found) =
        (Job::run(async |job| cast(&subjects, shot, job).await), gpu.cast(&subjects, shot).await.unwrap());
    let hits = expected.depth.iter().filter(|z| z.is_finite()).count();
    let depths = expected.depth.iter().zip(&found.depth);
    let misplaced = depths
        .filter(|(a, b)| a.is_nan() != b.is_nan() || f64::from(*a - *b).abs() > shot.camera.radius / 1000.0)
        .count();
    let miscoloured =
        expected.rgba.iter().zip(&found.rgba).filter(|(a, b)| (0..4).any(|k| a[k].abs_diff(b[k]) > 12)).count();
    assert!(
        hits > 50 && misplaced <= hits / 200 && miscoloured <= hits / 20,
        "{:.80}: {hits} {misplaced} {miscoloured}",
        texts[0]
    );
}

#[test]
async fn surfaces_agree_with_the_cpu() {
    let gpu = Gpu::open().await.unwrap();
    let sextic = "4(2.618x^2-y^2)(2.618y^2-z^2)(2.618z^2-x^2) = 4.236(x^2+y^2+z^2-1)^2";
    for text in [sextic, "x^30 + y^30 + z^30 = 1", &chmutov(30), "(x^2+y^2+z^2-1)^2 = 1e-10", "(x^2+y^2-z)^2 + z - z"] {
        assert_same_picture(&gpu, &[text], &shot(2.0)).await;
    }
    let mut shot = shot(2.0);
    (shot.camera.clip, shot.camera.distance, shot.smooth, shot.rows) = (Clip::Box, Some(4.0), true, [5, 40]);
    assert_same_picture(&gpu, &["x^2+y^2+z^2 = 2", "x y = z"], &shot).await;
}

#[test]
async fn blowups_agree_with_the_cpu() {
    let gpu = Gpu::open().await.unwrap();
    for [f, g] in [BLOWUPS[0], BLOWUPS[1], BLOWUPS[4], BLOWUPS[7]] {
        assert_same_picture(&gpu, &[&format!("blowup({f}, {g}, v^2 = u^3)")], &shot(6.0)).await;
    }
}

async fn assert_same_resultant(gpu: &Gpu, texts: [&str; 2], portions: Portions) {
    let (pair, job) = (texts.map(bivariate), Job::new(std::rc::Rc::new(AlwaysDue)));
    let Some(shape) = Shape::of(&pair[0], &pair[1]) else { return };
    let mut digits = gpu.resultant(&pair, &shape, portions, &job).await.unwrap();
    let expected = resultant(&pair[0], &pair[1], &job).await.unwrap();
    assert_eq!(from_checked_digits(&pair[0], &pair[1], &shape, &digits, &job).await, Some(expected), "{texts:?}");
    let middle = digits.len() / 2;
    digits[middle] ^= 1;
    assert_eq!(from_checked_digits(&pair[0], &pair[1], &shape, &digits, &job).await, None);
}

#[test]
async fn resultants_agree_with_the_cpu() {
    let (gpu, rng) = (Gpu::open().await.unwrap(), &mut Rng::with_seed(1));
    for _ in 0..60 {
        let [f, g] = [(); 2].map(|()| {
            let (degree, terms, bits) = (rng.u32(..7), 1 + below(rng, 12), pick(rng, &[1, 3, 200]));
            random_formula(rng, "xy", degree, terms, bits)
        });
        assert_same_resultant(&gpu, [&f, &g], gpu.portions()).await;
    }
    for degenerate in [
        ["67108859 (x-1) y^2 + y + x", "67108859 (x-1) y + 2"],
        ["(x+y)(y^2-x)", "(x+y)(y+3)"],
        ["y^12 + x y^6 + x^3 - 1", "y^9 - x^2 y^3 + 7"],
        ["x^3 - 2", "y^4 + x"],
        ["x", "x + 1"],
    ] {
        assert_same_resultant(&gpu, degenerate, gpu.portions()).await;
    }
}

#[test]
async fn a_resultant_in_many_batches() {
    let rng = &mut Rng::with_seed(2);
    let [f, g] = [(); 2].map(|()| random_formula(rng, "xy", 6, 40, 400));
    assert_same_resultant(&Gpu::open().await.unwrap(), [&f, &g], Portions { words: 9000, products: 300_000 }).await;
}
