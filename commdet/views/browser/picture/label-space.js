// What is where in the picture, on a coarse grid, so that labels can find room.

const CELL = 4;

/** What it costs to cover a cell. */
export const COST = { outline: 0.5, node: 1, hub: 8, label: Number.POSITIVE_INFINITY };

export class Space {
  /** @param {number} width @param {number} height */
  constructor(width, height) {
    this.columns = Math.floor(width / CELL);
    this.rows = Math.floor(height / CELL);
    this.cells = new Float32Array(this.columns * this.rows);
  }

  /** @type {(x: number, y: number, halfWidth: number, halfHeight: number, cost: number) => void} */
  take(x, y, halfWidth, halfHeight, cost) {
    const { cells, columns } = this;
    const right = Math.min((x + halfWidth) / CELL, columns - 1);
    const bottom = Math.min((y + halfHeight) / CELL, this.rows - 1);
    for (let row = Math.max(Math.floor((y - halfHeight) / CELL), 0); row <= bottom; row++) {
      for (let column = Math.max(Math.floor((x - halfWidth) / CELL), 0); column <= right; column++) {
        if (cells[row * columns + column] < cost) cells[row * columns + column] = cost;
      }
    }
  }

  /**
   * The cost of covering a box. It is infinite if it passes `most`, or if the box leaves the picture.
   * @type {(x: number, y: number, halfWidth: number, halfHeight: number, most: number) => number}
   */
  cost(x, y, halfWidth, halfHeight, most) {
    const { cells, columns } = this;
    const left = Math.floor((x - halfWidth) / CELL);
    const right = Math.floor((x + halfWidth) / CELL);
    const top = Math.floor((y - halfHeight) / CELL);
    const bottom = Math.floor((y + halfHeight) / CELL);
    if (left < 0 || top < 0 || right >= columns || bottom >= this.rows) return COST.label;
    let sum = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) sum += cells[row * columns + column];
      if (sum > most) return COST.label;
    }
    return sum;
  }
}
