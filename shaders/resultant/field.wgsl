// What all stages share. The host puts the declaration of `Step` before this file.
//
// Primes have 26 bits, and a residue is within p/2 + 16 of zero. WGSL has no wide product, so the quotient by p is
// estimated in f32, to within 24. The remainder is then below 2^31, and the low words of the products give it exactly.

@group(0) @binding(0) var<uniform> step: Step;
// Each prime with one of its primitive roots.
@group(0) @binding(1) var<storage> primes: array<vec2i>;

var<private> prime: i32;
var<private> reciprocal: f32;

fn choose_prime(index: u32) {
    prime = primes[index].x;
    reciprocal = 1 / f32(prime);
}

fn reduce(x: i32) -> i32 {
    return x - i32(round(f32(x) * reciprocal)) * prime;
}

// a b + c d
fn cross(a: i32, b: i32, c: i32, d: i32) -> i32 {
    return reduce(a * b + c * d - i32((f32(a) * f32(b) + f32(c) * f32(d)) * reciprocal) * prime);
}

// a b + c
fn mul_add(a: i32, b: i32, c: i32) -> i32 {
    return reduce(a * b + c - i32(f32(a) * f32(b) * reciprocal) * prime);
}

fn mul(a: i32, b: i32) -> i32 {
    return mul_add(a, b, 0);
}

fn power(base: i32, exponent: u32) -> i32 {
    var result = 1;
    for (var bit = 32 - countLeadingZeros(exponent); bit > 0; bit--) {
        result = mul(result, result);
        if ((exponent >> (bit - 1)) & 1) == 1 {
            result = mul(result, base);
        }
    }
    return result;
}

fn inverse(x: i32) -> i32 {
    return power(x, u32(prime - 2));
}

// A dispatch does the items `step.first..step.end` of its stage.
@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
    if step.first + id.x < step.end {
        run(step.first + id.x);
    }
}
