// The colour of a hit, like src/surface/shading.rs.

// The lights as pairs of direction and colour, and then the base points.
@group(0) @binding(4) var<storage> items: array<vec4f>;

fn stripe(measure: f32) -> bool {
    return (i32(floor(measure)) & 1) == 1;
}

fn is_second_material(p: vec3f) -> bool {
    let scaled = below(p) / shot.disc.y * 6;
    switch u32(shot.disc.z) {
        case 0: { return stripe(atan2(p.z, p.y) * 12 / radians(180) + 0.5); }
        case 1: { return stripe(length(scaled)); }
        case 2: { return stripe(scaled.x); }
        case 3: { return stripe(scaled.y); }
        default: { return stripe(scaled.x) != stripe(scaled.y); }
    }
}

fn with_lines(colour: vec3f, p: vec3f, normal: vec3f) -> vec3f {
    let here = below(p);
    let width = LINE_WIDTH * shot.disc.y;
    var poles = vec2f(0);
    var is_black = length(here) > shot.disc.y - width / 2;
    for (var i = 0u; i < u32(shot.counts.y); i++) {
        let base = items[2 * u32(shot.counts.x) + i];
        let offset = here - base.xy;
        poles += offset * base.z / max(dot(offset, offset), 1e-20);
        is_black |= length(offset) < width;
    }
    if HAS_CURVE {
        let curve = differentiate_curve(vec4f(1, 0, 0, here.x), vec4f(0, 1, 0, here.y), vec4f(0)).f;
        let strict = lift_gradient(curve.xy - poles * curve.w, p);
        if abs(curve.w) < 1.5 * width * length(strict - normal * dot(strict, normal)) {
            return CURVE_COLOUR;
        }
    }
    return select(colour, FIBRE_COLOUR, is_black);
}

fn shade(p: vec3f, to_eye: vec3f) -> vec3f {
    let slope = gradient(p);
    let largest = max(abs(slope.x), max(abs(slope.y), abs(slope.z)));
    let normal = select(to_eye, normalize(slope / largest), largest > 0);
    let is_back = dot(normal, to_eye) < 0;
    let is_second = select(is_second_material(p), is_back, IS_PLAIN);
    // The colour and shininess, and the ambient, diffuse and specular shares.
    let surface = select(shot.first_surface, shot.second_surface, is_second);
    let shares = select(shot.first_shares, shot.second_shares, is_second);
    var colour = surface.rgb;
    if !IS_PLAIN {
        colour = with_lines(colour, p, normal);
    }
    let facing = select(normal, -normal, is_back);
    var sum = colour * shares.x;
    for (var i = 0u; i < u32(shot.counts.x); i++) {
        let direction = items[2 * i].xyz;
        if dot(facing, direction) > 0 {
            let glint = pow(max(dot(facing, normalize(direction + to_eye)), 1e-6), surface.w);
            sum += items[2 * i + 1].rgb * (colour * shares.y * dot(facing, direction) + shares.z * glint);
        }
    }
    return min(sum, vec3f(1));
}
