// The closed curves around where a field is positive, by marching squares.

/**
 * @param {Float32Array} field row after row, and negative all along its border
 * @param {number} columns
 * @returns {number[][][]} loops of points in the grid's units. Holes run the other way round.
 */
export function contours(field, columns) {
  // A side of a cell is numbered by its first corner, twice over, plus one if it runs downward.
  /** @type {Map<number, number>} */
  const next = new Map();
  for (let at = 0; at < field.length - columns - 1; at++) {
    const first = field[at] > 0;
    const [right, below] = [at + 1, at + columns];
    if (first === field[right] > 0 && first === field[below] > 0 && first === field[below + 1] > 0) continue;
    const inside = [at, right, below + 1, below].map((corner) => field[corner] > 0);
    const sides = [2 * at, 2 * right + 1, 2 * below, 2 * at + 1];
    for (let i = 0; i < 4; i++) {
      if (!inside[i] || inside[(i + 1) % 4]) continue;
      let j = i + 1;
      while (!inside[(j + 1) % 4]) j++;
      next.set(sides[i], sides[j % 4]);
    }
  }
  /** @param {number} side */
  const crossing = (side) => {
    const [from, down] = [side >> 1, side & 1];
    const share = field[from] / (field[from] - field[from + (down ? columns : 1)]);
    return [(from % columns) + (down ? 0 : share), Math.floor(from / columns) + (down ? share : 0)];
  };
  const loops = [];
  for (const start of [...next.keys()]) {
    const loop = [];
    for (let side = start; next.has(side); ) {
      loop.push(crossing(side));
      const following = /** @type {number} */ (next.get(side));
      next.delete(side);
      side = following;
    }
    if (loop.length) loops.push(loop);
  }
  return loops;
}

/** Positive for a loop around something, and negative for a hole. @param {number[][]} loop */
export const areaOf = (loop) =>
  loop.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = loop[(i + 1) % loop.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

/** Each point drawn toward the two beside it. @param {number[][]} loop */
export const smoothed = (loop) =>
  loop.map(([x, y], i) => {
    const [before, after] = [loop[(i + loop.length - 1) % loop.length], loop[(i + 1) % loop.length]];
    return [(before[0] + x + after[0]) / 3, (before[1] + y + after[1]) / 3];
  });
