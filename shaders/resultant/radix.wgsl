// Garner's conversion of residues to signed mixed-radix digits, in place and by blocks of primes.
//
// For the block `step.first_prime..step.end_prime`, one pass finishes its own digits, an item for each coefficient.
// Another takes those digits out of the residues of all later primes, an item for each such residue.

@group(0) @binding(2) var<storage, read_write> residues: array<i32>;

// Subtracts the number that the block's digits before `end` spell, and divides by the product of their primes.
fn take_out(coefficient: u32, index: u32, end: u32) {
    choose_prime(index);
    var spelt = 0;
    var product = 1;
    for (var i = end; i > step.first_prime; i--) {
        let radix = primes[i - 1].x - prime;
        spelt = mul_add(spelt, radix, residues[(i - 1) * step.count + coefficient]);
        product = mul(product, radix);
    }
    let at = index * step.count + coefficient;
    residues[at] = mul(reduce(residues[at] - spelt), inverse(product));
}

fn run(item: u32) {
    if item >= step.count {
        take_out(item % step.count, step.end_prime + item / step.count - 1, step.end_prime);
        return;
    }
    for (var index = step.first_prime + 1; index < step.end_prime; index++) {
        take_out(item, index, index);
    }
}
