// Exact decimals, so that a view can be zoomed without end.

/** digits * 10^exponent. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

export function tenTo(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

export function floorDivide(a: bigint, b: bigint): bigint {
  return (a < 0n ? a - b + 1n : a) / b;
}

/** The nearest whole multiple of 10^exponent, in that unit. */
export function inUnit(value: Decimal, exponent: number): bigint {
  if (value.exponent >= exponent) return value.digits * tenTo(value.exponent - exponent);
  const divisor = tenTo(exponent - value.exponent);
  return floorDivide(value.digits + divisor / 2n, divisor);
}

export function add(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  return { digits: inUnit(a, exponent) + inUnit(b, exponent), exponent };
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, { digits: -b.digits, exponent: b.exponent });
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return { digits: a.digits * b.digits, exponent: a.exponent + b.exponent };
}

function figures({ digits }: Decimal): string {
  return (digits < 0n ? -digits : digits).toString();
}

/** The exponent of the leading figure. */
export function magnitude(value: Decimal): number {
  return figures(value).length - 1 + value.exponent;
}

export function roundTo(value: Decimal, exponent: number): Decimal {
  return { digits: inUnit(value, exponent), exponent };
}

export function withFigures(value: Decimal, count: number): Decimal {
  return roundTo(value, magnitude(value) - count + 1);
}

/** The core's limit on numbers, less a margin. */
const MAX_FIGURES = 70_000;

export function parseDecimal(text: string): Decimal | undefined {
  const [, sign, whole = "", fraction = "", power = "0"] =
    /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? [];
  if (!(whole + fraction) || text.length + Math.abs(Number(power)) > MAX_FIGURES) return undefined;
  return { digits: BigInt((sign === "-" ? "-" : "") + whole + fraction), exponent: Number(power) - fraction.length };
}

/** The shortest decimal that reads back as `value`, which is finite. */
export function fromNumber(value: number): Decimal {
  return parseDecimal(String(value)) as Decimal;
}

/** a / b as a double, which may overflow to an infinity or underflow to zero. */
export function ratio(a: Decimal, b: Decimal): number {
  if (a.digits === 0n) return 0;
  const [top, bottom] = [withFigures(a, 17), withFigures(b, 17)];
  return (Number(top.digits) / Number(bottom.digits)) * 10 ** (top.exponent - bottom.exponent);
}

function trimmed(value: Decimal): { sign: string; text: string; exponent: number } {
  const all = figures(value);
  let length = all.length;
  while (length > 1 && all[length - 1] === "0") length--;
  const exponent = value.digits === 0n ? 0 : value.exponent + all.length - length;
  return { sign: value.digits < 0n ? "-" : "", text: all.slice(0, length), exponent };
}

/** Exact text that the core reads: positional where that is short, else scientific. */
export function toText(value: Decimal): string {
  const { sign, text, exponent } = trimmed(value);
  const point = text.length + exponent;
  if (exponent > 6 || point < -5) return `${sign}${text[0]}${text.length > 1 ? "." : ""}${text.slice(1)}e${point - 1}`;
  if (exponent >= 0) return sign + text + "0".repeat(exponent);
  return point > 0 ? `${sign}${text.slice(0, point)}.${text.slice(point)}` : `${sign}0.${"0".repeat(-point)}${text}`;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** For reading. Figures beyond `room` are left out of the middle. */
export function toLabel(value: Decimal, room: number): string {
  const [mantissa = "", exponent] = toText(value).split("e");
  const kept = Math.floor(room / 2);
  const shown = mantissa.length > room + 1 ? `${mantissa.slice(0, room - kept)}…${mantissa.slice(-kept)}` : mantissa;
  const power = exponent?.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
  return (power === undefined ? shown : `${shown}×10${power}`).replace("-", "−");
}
