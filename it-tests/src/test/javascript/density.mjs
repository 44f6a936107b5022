// The formulas of docs/model-format.md.

/**
 * @typedef {{value: number, mass: number}} PointMass
 * @typedef {{weight: number, scale: string, origin: number, width: number, lower: number,
 *   upper: number, multipliers: number[]}} Component
 * @typedef {{mass: number, upper: boolean, start: number, end: number | null, scale: number,
 *   shape: number}} Tail
 * @typedef {(x: number) => number} Curve
 * @typedef {{mass: number, from: number, to: number, f: Curve, F: Curve}} Part f and F hold from "from" to "to"
 */

/** @type {Record<string, [Curve, Curve]>} y and dy/dt */
const SCALES = {
  IDENTITY: [(t) => t, () => 1],
  LOG: [Math.log, (t) => 1 / t],
  ASINH: [Math.asinh, (t) => 1 / Math.hypot(1, t)],
  LOGIT: [(t) => Math.log(t / (1 - t)), (t) => 1 / (t * (1 - t))],
};

const INTERVALS = 4096;

/** @type {(curve: Curve, to: number) => number} from 0, by Simpson's rule */
function integral(curve, to) {
  let sum = curve(0) + curve(to);
  for (let i = 1; i < INTERVALS; i++) {
    sum += (i % 2 ? 4 : 2) * curve((i * to) / INTERVALS);
  }
  return (sum * to) / (3 * INTERVALS);
}

/** @type {(multipliers: number[], z: number) => number} */
function chebyshev(multipliers, z) {
  let [sum, current, next] = [0, 1, z];
  for (const multiplier of multipliers) {
    sum += multiplier * current;
    [current, next] = [next, 2 * z * next - current];
  }
  return sum;
}

/** @type {(component: Component) => Part} */
function componentPart({ weight, scale, origin, width, lower, upper, multipliers }) {
  if (!Object.hasOwn(SCALES, scale)) {
    throw new Error(`the scale ${scale} comes from a later release`);
  }
  const [y, slope] = SCALES[scale];
  const t = (/** @type {number} */ x) => (x - origin) / width;
  const span = y(t(upper)) - y(t(lower));
  const z = (/** @type {number} */ x) => Math.max(-1, Math.min(1, (2 * (y(t(x)) - y(t(lower)))) / span - 1));
  const height = (/** @type {number} */ s) => Math.exp(chebyshev(multipliers, s));
  return {
    mass: weight,
    from: lower,
    to: upper,
    f: (x) => (height(z(x)) * 2 * slope(t(x))) / width / span,
    F: (x) => integral((angle) => height(-Math.cos(angle)) * Math.sin(angle), Math.acos(-z(x))),
  };
}

/** @type {(tail: Tail) => Part} */
function tailPart({ mass, upper, start, end, scale, shape }) {
  const far = end ?? (upper ? Infinity : -Infinity);
  const distance = (/** @type {number} */ x) => Math.abs(x - start);
  const hazard = (/** @type {number} */ x) =>
    shape === 0 ? distance(x) / scale : Math.log1p((shape * distance(x)) / scale) / shape;
  const kept = -Math.expm1(-hazard(far));
  const within = (/** @type {number} */ x) => -Math.expm1(-hazard(x)) / kept;
  return {
    mass,
    from: Math.min(start, far),
    to: Math.max(start, far),
    f: (x) => Math.exp(-hazard(x)) / ((scale + shape * distance(x)) * kept),
    F: (x) => (upper ? within(x) : 1 - within(x)),
  };
}

/**
 * @param {{pointMasses: PointMass[], components: Component[], tails: Tail[]}} density a model's field of that name
 * @returns {{pdf: Curve, cdf: Curve}}
 */
export function densityOf({ pointMasses, components, tails }) {
  const parts = [...components.map(componentPart), ...tails.map(tailPart)];
  return {
    pdf(x) {
      const here = parts.filter((part) => part.from <= x && x <= part.to);
      const goingOn = here.filter((part) => x < part.to);
      return (goingOn.length > 0 ? goingOn : here).reduce((sum, part) => sum + part.mass * part.f(x), 0);
    },
    cdf(x) {
      const points = pointMasses.reduce((sum, point) => sum + (point.value <= x ? point.mass : 0), 0);
      return parts
        .filter((part) => part.from < x)
        .reduce((sum, part) => sum + part.mass * (x < part.to ? part.F(x) : 1), points);
    },
  };
}
