// The first stage, run once for each sheet: keeps each ray's hit if it is the nearest so far.

// The parameters between which the ray is inside the unit ball or box.
fn within(ray: Ray) -> vec2f {
    if shot.solid.y > 0 {
        let steep = select(ray.direction, vec3f(1e-12), abs(ray.direction) < vec3f(1e-12));
        let entries = (-sign(steep) - ray.origin) / steep;
        let exits = (sign(steep) - ray.origin) / steep;
        return vec2f(max(entries.x, max(entries.y, entries.z)), min(exits.x, min(exits.y, exits.z)));
    }
    let middle = -dot(ray.origin, ray.direction);
    let nearest = ray.origin + ray.direction * middle;
    return middle + vec2f(-1, 1) * sqrt(max(1 - dot(nearest, nearest), 0));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
    if !is_in_band(id.xy) {
        return;
    }
    let index = pixel_index(id.xy) * u32(shot.band.z) + id.z;
    let rotation = mat3x3f(shot.right.xyz, shot.up.xyz, shot.back.xyz);
    let scale = shot.solid.x;
    let seen = view_ray(id.xy, SAMPLES[id.z]);
    let ray = Ray(rotation * seen.origin / scale, rotation * seen.direction);
    let ends = within(ray);
    let t = first_root(ray, ends.x, min(ends.y, select(hits[index].t / scale, NO_HIT, hits[index].rgba == 0)));
    if t < NO_HIT {
        hits[index] = Hit(t * scale, pack4x8unorm(vec4f(shade(ray.origin + ray.direction * t, -ray.direction), 1)));
    }
}
