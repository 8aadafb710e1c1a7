// One coefficient of f or g modulo one prime of the batch.

// For each coefficient the start of its digits, and one more for the end. Digits are signed, 24 bits, highest first.
@group(0) @binding(2) var<storage> integers: array<i32>;
@group(0) @binding(3) var<storage, read_write> reduced: array<i32>;

fn run(item: u32) {
    choose_prime(step.first_prime + item / step.coefficients);
    let coefficient = item % step.coefficients;
    var sum = 0;
    for (var digit = integers[coefficient]; digit < integers[coefficient + 1]; digit++) {
        sum = mul_add(sum, 1 << 24, integers[digit]);
    }
    reduced[item] = sum;
}
