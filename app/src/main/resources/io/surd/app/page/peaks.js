// A very narrow mode would flatten all the rest of a density, so it is let run off the top.

/** A peak this many times the typical height is cut. A normal has 1.3, an exponential 2. */
const TOWERING = 6;

/**
 * The height under which half of the mass lies.
 * @param {number[]} heights
 */
function typical(heights) {
  let rest = heights.reduce((sum, height) => sum + height, 0) / 2;
  return heights.toSorted((a, b) => a - b).find((height) => (rest -= height) <= 0) ?? 0;
}

/**
 * The greatest height that a chart of these shapes should show.
 * @param {Shape[]} shapes
 */
export function usefulHeight(shapes) {
  const peak = Math.max(...shapes.flatMap((shape) => shape.heights));
  const usual = Math.max(...shapes.map((shape) => typical(shape.heights)));
  return peak > TOWERING * usual ? (TOWERING / 2) * usual : peak;
}

/**
 * Each run of cells above a height: where it is, and the probability in it.
 * @param {Shape} shape
 * @param {number} top
 */
export function peaksAbove({ heights }, top) {
  /** @type {{position: number, mass: number}[]} */
  const peaks = [];
  let [start, sum] = [0, 0];
  [...heights, 0].forEach((height, i) => {
    if (height > top) {
      sum += height;
      return;
    }
    if (sum > 0)
      peaks.push({ position: (start + i) / 2 / heights.length, mass: sum / heights.length });
    [start, sum] = [i + 1, 0];
  });
  return peaks;
}
