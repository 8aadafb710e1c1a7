// Three ways to multiply modulo a prime in WGSL, by the bits of modulus that each advances in a second.

export const needsGpu = true;

const KERNELS = {
  "16-bit primes, remainder operator": [16, 65521, "fn mul(a: u32, b: u32) -> u32 { return a * b % p; }"],
  "26-bit primes, f32 quotient": [
    26,
    67108859,
    `fn mul(a: u32, b: u32) -> u32 {
      let rest = i32(a * b) - i32(f32(i32(a)) * f32(i32(b)) * reciprocal) * i32(p);
      return u32(rest - i32(round(f32(rest) * reciprocal)) * i32(p));
    }`,
  ],
  "31-bit primes, Montgomery": [
    31,
    2147483647,
    `fn high(a: u32, b: u32) -> u32 {
      let middle = (a >> 16) * (b & 0xffff) + (((a & 0xffff) * (b & 0xffff)) >> 16);
      return (a >> 16) * (b >> 16) + (middle >> 16) + (((a & 0xffff) * (b >> 16) + (middle & 0xffff)) >> 16);
    }
    fn mul(a: u32, b: u32) -> u32 {
      let rest = high(a, b) - high(a * b * p, p);
      return min(rest, rest + p);
    }`,
  ],
};

async function measure([bits, prime, multiplication]) {
  const [threads, steps] = [4096, 20_000];
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const code = `@group(0) @binding(0) var<storage, read_write> data: array<u32>;
    var<private> p: u32;
    var<private> reciprocal: f32;
    ${multiplication}
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      p = data[0];
      reciprocal = 1 / f32(p);
      var x = vec2u(id.x + 2, 3);
      for (var i = 0; i < ${steps / 2}; i++) { x = vec2u(mul(x.x, x.y), mul(x.y, x.y)); }
      data[id.x + 1] = x.x;
    }`;
  const pipeline = device.createComputePipeline({
    layout: "auto",
    compute: { module: device.createShaderModule({ code }) },
  });
  const buffer = device.createBuffer({
    size: 4 * threads + 4,
    usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(buffer, 0, new Uint32Array([prime]));
  const time = async () => {
    const [encoder, started] = [device.createCommandEncoder(), performance.now()];
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: [{ binding: 0, resource: { buffer } }],
      }),
    );
    pass.dispatchWorkgroups(threads / 64);
    pass.end();
    device.queue.submit([encoder.finish()]);
    await device.queue.onSubmittedWorkDone();
    return performance.now() - started;
  };
  return (bits * threads * steps) / Math.min(await time(), await time(), await time()) / 1e6;
}

export default async function multiplication({ open }) {
  const [page, rows] = [await open(), []];
  for (const [name, kernel] of Object.entries(KERNELS))
    rows.push({ name, "Gbit/s on SwiftShader": (await page.evaluate(measure, kernel)).toFixed(1) });
  console.table(rows);
}
