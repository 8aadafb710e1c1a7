// A sheet as a function, like src/surface/sheet.rs. The host supplies `evaluate`, which takes four points at once,
// and `differentiate` and `differentiate_curve`, whose vectors hold a gradient and then a value.

@group(0) @binding(2) var<storage> numbers: array<f32>;

struct Outputs {
    f: vec4f,
    g: vec4f,
}

fn dual_product(a: vec4f, b: vec4f) -> vec4f {
    return vec4f(a.xyz * b.w + b.xyz * a.w, a.w * b.w);
}

// The slope and the value.
fn look_up(first: u32, degree: u32, x: f32) -> vec2f {
    let nearest = clamp(round(x * numbers[first]), -TABLE_STEPS, TABLE_STEPS);
    let offset = x * numbers[first] - nearest;
    let start = first + 1 + u32(nearest + TABLE_STEPS) * (degree + 1);
    var sums = vec2f(0);
    for (var i = 0u; i <= degree; i++) {
        sums = sums * offset + vec2f(sums.y, numbers[start + i]);
    }
    return vec2f(sums.x * numbers[first], sums.y);
}

fn table(first: u32, degree: u32, x: vec4f) -> vec4f {
    return vec4f(look_up(first, degree, x.x).y, look_up(first, degree, x.y).y, look_up(first, degree, x.z).y, look_up(first, degree, x.w).y);
}

fn dual_table(first: u32, degree: u32, x: vec4f) -> vec4f {
    let sums = look_up(first, degree, x.w);
    return vec4f(x.xyz * sums.x, sums.y);
}

struct Points {
    x: vec4f,
    y: vec4f,
    z: vec4f,
}

fn along(ray: Ray, t: vec4f) -> Points {
    return Points(ray.origin.x + ray.direction.x * t, ray.origin.y + ray.direction.y * t, ray.origin.z + ray.direction.z * t);
}

fn values(p: Points) -> vec4f {
    if IS_PLAIN {
        return evaluate(p.x, p.y, p.z).f;
    }
    let s = sqrt(p.y * p.y + p.z * p.z);
    let near = evaluate(p.x, shot.disc.x - s, vec4f(0));
    let far = evaluate(p.x, shot.disc.x + s, vec4f(0));
    if IS_TUBE {
        return near.f * far.f;
    }
    return p.z * (near.f * far.f - near.g * far.g) + (s - p.y) * near.f * far.g - (s + p.y) * near.g * far.f;
}

// (cos θ, sin θ), or its negative.
fn half_angle(p: vec3f) -> vec2f {
    let s = length(p.yz);
    return normalize(select(vec2f(p.z, s - p.y), vec2f(s + p.y, p.z), p.y > 0) + vec2f(0, 1e-18));
}

// Changes sign on the true sheet alone. `turn` is the half angle at some point of the same ray.
fn sides(p: Points, turn: vec2f) -> vec4f {
    if IS_PLAIN {
        return evaluate(p.x, p.y, p.z).f;
    }
    let s = sqrt(p.y * p.y + p.z * p.z);
    let near = evaluate(p.x, shot.disc.x - s, vec4f(0));
    if IS_TUBE {
        return near.f;
    }
    let cosine = select(p.z, s + p.y, p.y > vec4f(0));
    let sine = select(s - p.y, p.z, p.y > vec4f(0));
    return (near.f * sine - near.g * cosine) * sign(cosine * turn.x + sine * turn.y);
}

fn below(p: vec3f) -> vec2f {
    return vec2f(p.x, shot.disc.x - length(p.yz));
}

fn lift_gradient(gradient: vec2f, p: vec3f) -> vec3f {
    return vec3f(gradient.x, normalize(p.yz) * -gradient.y);
}

fn gradient(p: vec3f) -> vec3f {
    if IS_PLAIN {
        return differentiate(vec4f(1, 0, 0, p.x), vec4f(0, 1, 0, p.y), vec4f(0, 0, 1, p.z)).f.xyz;
    }
    let near = differentiate(vec4f(1, 0, 0, p.x), vec4f(0, 1, 0, below(p).y), vec4f(0));
    if IS_TUBE {
        return lift_gradient(near.f.xy, p);
    }
    let turn = half_angle(p);
    let about_axis = vec3f(0, -p.z, p.y) / (2 * dot(p.yz, p.yz));
    return lift_gradient(near.f.xy * turn.y - near.g.xy * turn.x, p) + about_axis * (near.f.w * turn.x + near.g.w * turn.y);
}
