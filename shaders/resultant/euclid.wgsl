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

fn determinant(column: u32, pitch: u32) -> vec2i {
    var a = Operand(column, step.m);
    var b = Operand(column + (step.m + 1) * pitch, step.n);
    var numerator = 1;
    var denominator = 1;
    while a.degree > 0 && b.degree > 0 {
        let top = evaluated[a.start + a.degree * pitch];
        let lead = evaluated[b.start + b.degree * pitch];
        if top == 0 {
            // Expanding along the first column leaves a with a lower degree.
            numerator = mul(numerator, select(lead, -lead, b.degree % 2 == 1));
            a.degree--;
        } else if lead == 0 || a.degree < b.degree {
            numerator = select(numerator, -numerator, a.degree * b.degree % 2 == 1);
            let first = a;
            a = b;
            b = first;
        } else {
            // a becomes lead a - top y^shift b, which scales the determinant by lead^(degree of b).
            let shift = a.degree - b.degree;
            for (var i = 0u; i < shift; i++) {
                evaluated[a.start + i * pitch] = mul(lead, evaluated[a.start + i * pitch]);
            }
            for (var i = 0u; i <= b.degree; i++) {
                let at = a.start + (i + shift) * pitch;
                evaluated[at] = cross(lead, evaluated[at], -top, evaluated[b.start + i * pitch]);
            }
            denominator = mul(denominator, power(lead, b.degree));
        }
    }
    return vec2i(mul(numerator, mul(power(evaluated[a.start], b.degree), power(evaluated[b.start], a.degree))), denominator);
}

fn run(item: u32) {
    let index = step.first_prime + item / step.count;
    choose_prime(index);
    let fraction = determinant(item - step.first, step.end - step.first);
    let known_factor = power(power(primes[index].y, item % step.count), step.offset);
    values[item] = mul(fraction.x, inverse(mul(fraction.y, known_factor)));
}
