// For one prime, the tables of interpolation at a geometric progression. See src/algebra/interpolation.rs.

// 1/u, u/t and w.
@group(0) @binding(2) var<storage, read_write> tables: array<vec4i>;

fn run(item: u32) {
    choose_prime(step.first_prime + item);
    let ratio = power(primes[step.first_prime + item].y, step.stride);
    let start = item * step.count;
    var u = 1;
    var t = 1;
    var node = 1;
    for (var i = 0u; i < step.count; i++) {
        if i > 0 {
            t = mul(t, node);
            node = mul(node, ratio);
            u = mul(u, node - 1);
        }
        tables[start + i] = vec4i(u, t, node, 0);
    }
    var over_u = inverse(u);
    var over_t = inverse(t);
    for (var i = step.count; i > 0; i--) {
        let own = tables[start + i - 1];
        tables[start + i - 1] = vec4i(over_u, mul(own.x, over_t), mul(select(-own.y, own.y, i % 2 == 1), over_u), 0);
        over_u = mul(over_u, own.z - 1);
        over_t = mul(over_t, tables[start + max(i, 2) - 2].z);
    }
}
