// Space curves from Chen, Wu and Feng, each timed cold in a fresh page.

const contourOf = (surface) => `contour(${surface})`;
const SPHERE = "(x^2+y^2+z^2)";
const GOLDEN = "((1+sqrt(5))/2)";
const sextic = (r) => `4(${r}^2 x^2-y^2)(${r}^2 y^2-z^2)(${r}^2 z^2-x^2)-(1+2${r})(${SPHERE}-1)^2`;
const sexticSlope = `8z(r^2 x^2-y^2)(r^2 (r^2 y^2-z^2)-(r^2 z^2-x^2))-4z(1+2r)(${SPHERE}-1)`;
const [W, RING] = ["sqrt(2)", "(x^2+y^2)"];
/** The equations, and the radius of the box. */
const CURVES = {
  "Example 5.3": [
    "3x^7y^4-5x^7y^2-8x^3y+30x y^3z^5-6y^5z^5-2y z+12z^11 and 12x^7y^3z-10x^7y z-8x^3z+15x y^2z^6+12y^11-5y^4z^6-24y^2-z^2",
    3,
  ],
  "Example 5.4": [contourOf("-51x^12y z+31x^4y z^8+68x^11z-10x^5y^4z^3+z^12+91x^5y^2z^3-81y^5+10"), 3],
  "Example 5.5": [
    contourOf(`8(x^2-16y^2)(y^2-16z^2)(z^2-16x^2)(x^4+y^4+z^4-2x^2y^2-2x^2z^2-2y^2z^2)+13(${SPHERE}-1)^2${SPHERE}^2`),
    2,
  ],
  "Example 5.6": [contourOf(sextic(GOLDEN)), 2],
  "Example 5.6 in four variables": [`${sextic("r")} and ${sexticSlope} and r^2=r+1`, 2],
  "Example 5.7": [
    contourOf(
      `64(x^2-1)(y^2-1)((x+y)^2-2)((x-y)^2-2)-(-4(1+${W})${RING}^2+(8(2+${W})z^2+2(2+7${W}))${RING}-16z^4+8(1-2${W})z^2-(1+12${W}))^2`,
    ),
    3,
  ],
};

export default async function space({ open }) {
  const rows = [];
  for (const [name, request] of Object.entries(CURVES)) {
    const row = await (await open()).evaluate(async ([equations, radius]) => {
      const box = [-radius, radius, -radius, radius, -radius, radius, ...(equations.includes("r^2=") ? [1, 2] : [])];
      const started = performance.now();
      const { polylines, guarantee, unproved } = await zeroset.spaceCurve(equations, { box, epsilon: radius / 200 });
      return {
        ms: Math.round(performance.now() - started),
        polylines: polylines.length,
        guarantee,
        unproved: unproved.length,
      };
    }, request);
    rows.push({ name, ...row });
  }
  console.table(rows);
}
