// What all stages share. The host puts the declaration of `Step` before this file.
//
// Primes have 26 bits, and a residue is within p/2 + 16 of zero. WGSL has no wide product, so the quotient by p is
// estimated in f32, to within 21. The remainder is then below 2^31, and the low words of the products give it exactly.

@group(0) @binding(0) var<uniform> step: Step;
// Each prime, one of its primitive roots, and the bits of its reciprocal, which division here would round worse.
@group(0) @binding(1) var<storage> primes: array<vec3i>;

var<private> prime: i32;
var<private> reciprocal: f32;

fn choose_prime(index: u32) {
    prime = primes[index].x;
    reciprocal = bitcast<f32>(primes[index].z);
}

fn reduce(x: i32) -> i32 {
    return x - i32(round(f32(x) * reciprocal)) * prime;
}

fn dot_product(a: vec3i, b: vec3i) -> i32 {
    return reduce(dot(a, b) - i32(dot(vec3f(a), vec3f(b)) * reciprocal) * prime);
}

// Where an item's first value stands in the working buffer. A workgroup's values for one row are neighbours.
const PITCH = 64u;

fn column_of(item: u32) -> u32 {
    let slot = item - step.first;
    return slot / PITCH * PITCH * (step.m + step.n + 2) + slot % PITCH;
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
