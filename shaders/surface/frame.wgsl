// What both stages share. The host puts the declarations of `Shot` and of the constants before this file.

@group(0) @binding(0) var<uniform> shot: Shot;

// The nearest hit so far of one ray.
struct Hit {
    // The ray's parameter, in units of the camera's radius.
    t: f32,
    // Zero for none.
    rgba: u32,
}

// Rays are ordered by row, column and sample.
@group(0) @binding(1) var<storage, read_write> hits: array<Hit>;

struct Ray {
    origin: vec3f,
    direction: vec3f,
}

// In view coordinates.
fn view_ray(pixel: vec2u, offset: vec2f) -> Ray {
    let position = vec2f(pixel) + vec2f(0.5, 0.5 + shot.band.x) + offset - shot.picture.xy / 2;
    let origin = vec3f(position.x, -position.y, 0) * shot.picture.z;
    return Ray(origin, normalize(vec3f(origin.xy * shot.picture.w, -1)));
}

fn is_in_band(pixel: vec2u) -> bool {
    return pixel.x < u32(shot.picture.x) && pixel.y < u32(shot.band.y);
}

fn pixel_index(pixel: vec2u) -> u32 {
    return pixel.y * u32(shot.picture.x) + pixel.x;
}
