// f and g at one point modulo one prime.

// Where each row of f and then of g starts among the coefficients, and one more for the end.
@group(0) @binding(2) var<storage> rows: array<u32>;
@group(0) @binding(3) var<storage> reduced: array<i32>;
@group(0) @binding(4) var<storage, read_write> evaluated: array<i32>;

fn run(item: u32) {
    let local_prime = item / step.count;
    choose_prime(step.first_prime + local_prime);
    let x = power(primes[step.first_prime + local_prime].y, item % step.count);
    for (var row = 0u; row < step.m + step.n + 2; row++) {
        var sum = 0;
        for (var end = rows[row + 1]; end > rows[row]; end--) {
            sum = mul_add(sum, x, reduced[local_prime * step.coefficients + end - 1]);
        }
        evaluated[column_of(item) + row * PITCH] = sum;
    }
}
