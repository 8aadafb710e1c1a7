// One coefficient of the resultant modulo one prime.

@group(0) @binding(2) var<storage> tables: array<vec4i>;
@group(0) @binding(3) var<storage> newton: array<i32>;
// For all primes, not only the batch.
@group(0) @binding(4) var<storage, read_write> residues: array<i32>;

fn run(item: u32) {
    choose_prime(step.first_prime + item / step.count);
    let start = item - item % step.count;
    var sum = 0;
    for (var k = item; k < start + step.count; k++) {
        sum = mul_add(newton[k], tables[start + k - item].z, sum);
    }
    residues[step.first_prime * step.count + item] = mul(sum, tables[item].x);
}
