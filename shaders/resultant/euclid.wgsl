// Sylvester's determinant at one point modulo one prime, by Euclid's algorithm with one inversion.
//
// Degrees are formal: a vanishing leading coefficient contributes the other polynomial's, and if both vanish the
// determinant is zero. So no prime or point is unlucky (Stussak, section 6.4).

@group(0) @binding(2) var<storage, read_write> evaluated: array<i32>;
@group(0) @binding(3) var<storage, read_write> values: array<i32>;

// A polynomial in `evaluated`.
struct Operand {
    start: u32,
    degree: u32,
}

fn coefficient(p: Operand, index: u32) -> i32 {
    return evaluated[p.start + index * PITCH];
}

// Clears the top two coefficients of a, or the only one that b can, and returns the factor by which a was scaled.
fn eliminate(a: Operand, b: Operand, top: i32, lead: i32) -> i32 {
    var weights = vec3i(lead, 0, -top);
    var shift = 0u;
    if a.degree > b.degree {
        let next = dot_product(vec3i(top, -lead, 0), vec3i(coefficient(b, b.degree - 1), coefficient(a, a.degree - 1), 0));
        weights = vec3i(mul(lead, lead), mul(-lead, top), next);
        shift = a.degree - b.degree - 1;
    }
    for (var i = 0u; i < shift; i++) {
        evaluated[a.start + i * PITCH] = mul(weights.x, coefficient(a, i));
    }
    var previous = 0;
    for (var i = 0u; i <= b.degree; i++) {
        let current = coefficient(b, i);
        evaluated[a.start + (i + shift) * PITCH] = dot_product(weights, vec3i(coefficient(a, i + shift), previous, current));
        previous = current;
    }
    return weights.x;
}

fn determinant(column: u32) -> vec2i {
    var a = Operand(column, step.m);
    var b = Operand(column + (step.m + 1) * PITCH, step.n);
    var numerator = 1;
    var denominator = 1;
    while a.degree > 0 && b.degree > 0 {
        let top = coefficient(a, a.degree);
        let lead = coefficient(b, b.degree);
        if top != 0 && (lead == 0 || a.degree < b.degree) {
            numerator = select(numerator, -numerator, a.degree * b.degree % 2 == 1);
            let first = a;
            a = b;
            b = first;
            continue;
        }
        if top != 0 {
            denominator = mul(denominator, power(eliminate(a, b, top, lead), b.degree));
        }
        // With its top gone, expanding along the first column leaves a with a lower degree.
        numerator = mul(numerator, select(lead, -lead, b.degree % 2 == 1));
        a.degree--;
    }
    return vec2i(mul(numerator, mul(power(coefficient(a, 0), b.degree), power(coefficient(b, 0), a.degree))), denominator);
}

fn run(item: u32) {
    let index = step.first_prime + item / step.count;
    choose_prime(index);
    let fraction = determinant(column_of(item));
    let known_factor = power(power(primes[index].y, item % step.count), step.offset);
    values[item] = mul(fraction.x, inverse(mul(fraction.y, known_factor)));
}
