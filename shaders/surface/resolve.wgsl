// The second stage: averages the rays of each pixel.

// The colour, and the bits of the first ray's depth in units of the camera's radius.
@group(0) @binding(2) var<storage, read_write> pixels: array<vec2u>;

const NAN_BITS = 0x7fc00000u;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
    if !is_in_band(id.xy) {
        return;
    }
    let samples = u32(shot.band.z);
    let first = pixel_index(id.xy) * samples;
    var sum = vec4f(0);
    for (var i = 0u; i < samples; i++) {
        sum += unpack4x8unorm(hits[first + i].rgba);
    }
    let depth = bitcast<u32>(hits[first].t * view_ray(id.xy, vec2f(0)).direction.z);
    let colour = vec4f(sum.rgb / max(sum.a, 1), sum.a / f32(samples));
    pixels[pixel_index(id.xy)] = vec2u(pack4x8unorm(colour), select(depth, NAN_BITS, hits[first].rgba == 0));
}
