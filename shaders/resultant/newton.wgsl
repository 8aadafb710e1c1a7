// One Newton coefficient modulo one prime, times u.

@group(0) @binding(2) var<storage> tables: array<vec4i>;
@group(0) @binding(3) var<storage> values: array<i32>;
@group(0) @binding(4) var<storage, read_write> newton: array<i32>;

fn run(item: u32) {
    choose_prime(step.first_prime + item / step.count);
    let start = item - item % step.count;
    var sum = 0;
    for (var i = start; i <= item; i++) {
        sum = mul_add(mul(values[i], tables[i].x), tables[start + item - i].z, sum);
    }
    newton[item] = mul(sum, tables[item].y);
}
