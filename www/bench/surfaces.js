// The CPU ray caster beside native surf: 512 x 512, one ray a pixel, the same ball and view.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { medianOf, peer } from "./tools.js";

const [T, S] = ["1.618034", "(x^2+y^2+z^2)"];
const SURFACES = {
  "Barth sextic": `4*(${T}^2*x^2-y^2)*(${T}^2*y^2-z^2)*(${T}^2*z^2-x^2)-(1+2*${T})*(${S}-1)^2`,
  "Barth decic": `8*(x^2-${T}^4*y^2)*(y^2-${T}^4*z^2)*(z^2-${T}^4*x^2)*(x^4+y^4+z^4-2*x^2*y^2-2*x^2*z^2-2*y^2*z^2)+(3+5*${T})*(${S}-1)^2*(${S}-(2-${T}))^2`,
};
const TURN = 0.5;

export default async function surfaces({ open }) {
  const [page, folder, rows] = [await open(), mkdtempSync(join(tmpdir(), "zeroset-")), []];
  const [cos, sin] = [Math.cos(TURN), Math.sin(TURN)];
  const cast = async ([equation, rotation]) => {
    const started = performance.now();
    await zeroset.surface(equation, { radius: 2, rotation, width: 512, height: 512, backend: "cpu" });
    return performance.now() - started;
  };
  const timeSurf = (commands) => {
    const view = `width=512; height=512; antialiasing=1; radius=10; scale_x=0.2; scale_y=0.2; scale_z=0.2; rot_x=${TURN};`;
    writeFileSync(join(folder, "scene.pic"), `${view}\n${commands}\n`);
    const started = performance.now();
    peer("surf-alggeo-nox", ["-n", join(folder, "scene.pic")], "", "Install Debian's surf-alggeo.");
    return performance.now() - started;
  };
  for (const [name, equation] of Object.entries(SURFACES)) {
    const ours = () => page.evaluate(cast, [equation, [1, 0, 0, 0, cos, -sin, 0, sin, cos]]);
    const [first, later] = [await ours(), await medianOf(15, ours)];
    const surf =
      (await medianOf(15, () => timeSurf(`surface=${equation}; draw_surface;`))) -
      (await medianOf(5, () => timeSurf("")));
    rows.push({
      name,
      "first call, ms": Math.round(first),
      "median, ms": Math.round(later),
      "surf less start-up, ms": Math.round(surf),
    });
  }
  rmSync(folder, { recursive: true });
  console.table(rows);
}
