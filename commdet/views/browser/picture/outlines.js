// Outlines around communities. Each member casts a glow, and an outline holds the ground where its
// members outshine all other nodes. So outlines keep off strangers, and cross where nodes are shared.

import { clamp } from "../dom.js";
import { areaOf, contours, smoothed } from "./contours.js";

const MOST_OUTLINED = 40;
const SMALL = 200; // in a larger network, stray members get no outline of their own
const DUSK = 0.36; // the glow at which an outline runs when no stranger is near
const RIVALRY = 0.55;

/**
 * @typedef {{name: string, colour: string, members: number[], loops: number[][][]}} Outline
 *   Its loops come largest first.
 * @typedef {{x: Float32Array, y: Float32Array, radius: number[]}} Discs
 */

class Glow {
  /** @param {number[]} box left, top, right and bottom, in cells */
  constructor([left, top, right, bottom]) {
    this.left = left;
    this.top = top;
    this.columns = right - left + 1;
    this.cells = new Float32Array(this.columns * (bottom - top + 1));
  }

  /** @type {(x: number, y: number, reach: number, strength?: number) => void} */
  add(x, y, reach, strength = 1) {
    const { cells, columns, left, top } = this;
    for (let row = Math.ceil(y - reach); row <= y + reach; row++) {
      for (let column = Math.ceil(x - reach); column <= x + reach; column++) {
        const near = 1 - ((column - x) * (column - x) + (row - y) * (row - y)) / (reach * reach);
        if (near > 0) cells[(row - top) * columns + column - left] += strength * near * near;
      }
    }
  }
}

/**
 * The outlines of the largest communities, in the pixels of the discs.
 * @type {(graph: Graph, paint: Paint, discs: Discs, unit: number) => Outline[]}
 */
export function outlinesOf(graph, { entries = [], colours, of }, discs, unit) {
  const margin = clamp(0.75 * unit, 11, 26);
  const isSmall = graph.n <= SMALL;
  const extent = Math.max(...[discs.x, discs.y].map((axis) => Math.max(...axis) - Math.min(...axis)));
  const cell = Math.max(margin / 1.9, extent / 300);
  const [x, y] = [discs.x, discs.y].map((axis) => axis.map((value) => value / cell));
  const reach = discs.radius.map((r) => (1.4 * r + 1.45 * margin) / cell);
  /** @param {number[]} nodes */
  const glowOf = (nodes) => {
    const far = Math.max(...nodes.map((v) => reach[v])) + 1;
    const [xs, ys] = [x, y].map((axis) => nodes.map((v) => axis[v]));
    const box = [
      Math.min(...xs) - far,
      Math.min(...ys) - far,
      Math.max(...xs) + far + 1,
      Math.max(...ys) + far + 1,
    ];
    const glow = new Glow(box.map(Math.floor));
    for (const v of nodes) glow.add(x[v], y[v], reach[v]);
    return glow;
  };

  const groups = entries.map(({ name }, c) => ({
    name,
    colour: colours[c],
    members: /** @type {number[]} */ ([]),
  }));
  for (const [v, held] of of.entries()) for (const c of held) groups[c].members.push(v);
  const largest = groups
    .filter(({ members }) => members.length > 1)
    .sort((a, b) => b.members.length - a.members.length);
  if (!largest.length) return [];
  const all = glowOf([...of.keys()]);
  return largest.slice(0, MOST_OUTLINED).flatMap((group) => {
    const glow = glowOf(group.members);
    const { cells, columns, left, top } = glow;
    const rivals = cells.map((own, at) => {
      const there =
        (Math.floor(at / columns) + top - all.top) * all.columns + (at % columns) + left - all.left;
      return Math.max(0, all.cells[there] - own);
    });
    for (const [a, b, length] of bridges(graph, group.members, x, y, ((isSmall ? 14 : 7) * margin) / cell)) {
      const wide = Math.min(reach[a], reach[b]);
      for (let along = wide / 2; along < length - wide / 3; along += wide / 3) {
        glow.add(x[a] + ((x[b] - x[a]) * along) / length, y[a] + ((y[b] - y[a]) * along) / length, wide, 0.2);
      }
    }
    const field = cells.map((own, at) => Math.sqrt(own) - Math.sqrt(DUSK + RIVALRY * rivals[at]));
    const found = contours(field, columns).map((loop) => ({ loop, area: areaOf(loop) }));
    found.sort((a, b) => b.area - a.area);
    const speck = Math.max(0.06 * found[0]?.area, 2 * Math.min(...group.members.map((v) => reach[v])) ** 2);
    const loops = found
      .filter(({ area }, i) => i === 0 || Math.abs(area) > speck || (isSmall && area > 0))
      .map(({ loop }) => smoothed(smoothed(loop)).map(([p, q]) => [(p + left) * cell, (q + top) * cell]));
    return loops.length ? [{ ...group, loops }] : [];
  });
}

/**
 * The shortest edges that hold some nodes together, with their lengths: Kruskal's spanning forest.
 * @type {(graph: Graph, nodes: number[], x: Float32Array, y: Float32Array, longest: number) => number[][]}
 */
function bridges(graph, nodes, x, y, longest) {
  const above = new Int32Array(graph.n).fill(-1);
  for (const v of nodes) above[v] = v;
  const edges = [];
  for (const a of nodes) {
    for (const e of graph.edgesAt[a]) {
      const b = graph.target[e];
      const length = Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2);
      if (a !== b && above[b] >= 0 && length < longest) edges.push([a, b, length]);
    }
  }
  /** @param {number} v */
  const root = (v) => {
    while (above[v] !== v) v = above[v] = above[above[v]];
    return v;
  };
  return edges
    .sort((one, other) => one[2] - other[2])
    .filter(([a, b]) => {
      const [ours, theirs] = [root(a), root(b)];
      above[ours] = theirs;
      return ours !== theirs;
    });
}

/** @type {(pen: Pen, outlines: Outline[], lit: Set<number> | null) => void} */
export function drawOutlines(pen, outlines, lit) {
  for (const { colour, members, loops } of outlines) {
    const strength = !lit || members.every((v) => lit.has(v)) ? 1 : 0.3;
    pen.shape(loops, { colour, alpha: 0.13 * strength }, { colour, width: 1.4, alpha: 0.65 * strength });
  }
}
