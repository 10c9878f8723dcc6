// Nodes at their values on a line, piled up where there is no room, with their edges as arcs.

import { arrival, dashed } from "./marks.js";

const SEGMENTS = 12;
const HIGHEST_ROW = 1.8;
const SMALLEST_FRAME = 3;
const CLOSEST = 0.8; // in the layout's units, in which nodes are 1 apart or more

/** @implements {Arrangement} */
export class NumberLine {
  /** @param {Graph} graph @param {Axis} axis */
  constructor(graph, axis) {
    const { nodes, values } = axis;
    const [[left, right], [top, bottom]] = [0, 1].map((i) => {
      const [low, high] = graph.frame.map((corner) => corner[i]);
      const spare = Math.max(0, SMALLEST_FRAME - (high - low)) / 2;
      return [low - spare, high + spare];
    });
    const base = bottom - 0.12 * (bottom - top);

    // If a few outliers would heap the rest up out of sight, their ranks spread them, in the same order.
    const spreads = [0, 0.3, 0.6, 0.9].map((share) => piled(values, share, right - left));
    const fitting = spreads.find(({ rows }) => CLOSEST * (rows - 1) <= base - top) ?? spreads[3];
    const rise = Math.min(HIGHEST_ROW, (base - top) / Math.max(1, fitting.rows - 1));
    this.places = { x: [...graph.x], y: [...graph.y] };
    nodes.forEach((v, i) => {
      this.places.x[v] = left + fitting.along[i];
      this.places.y[v] = base - rise * fitting.row[i];
    });
    this.axis = axis;
    this.isToScale = fitting === spreads[0];
    this.box = { left, right, top, base, zero: left + fitting.zero };

    const lit = new Set(nodes);
    this.edges = graph.source
      .map((a, e) => [a, graph.target[e]])
      .filter((ends) => ends.every((v) => lit.has(v)));
    this.shown = { lit, edgeColour: () => false, sizes: graph.ids.map(() => 0.1) };
  }

  /** @param {Pen} pen @param {Scene} scene @param {Shows} shows */
  under(pen, scene, { stressed = [] }) {
    const { theme } = scene;
    const alpha = arrival(scene, this.places, this.axis.nodes);
    const [left, y] = scene.toScreen(this.box.left, this.box.base);
    const [right] = scene.toScreen(this.box.right, 0);
    const [zero] = scene.toScreen(this.box.zero, 0);
    const below = y + scene.radius[this.axis.nodes[0]];
    const ticks = [left, zero, right].flatMap((x) => [x, y, x, below + 18]);
    pen.lines([left - 25, y, right + 25, y, ...ticks], { colour: theme.text, width: 1.5, alpha });
    const lettering = { colour: theme.text, halo: theme.background, size: 14, alpha };
    pen.text("0", zero, below + 30, { ...lettering, bold: true });
    [left, right].forEach((x, i) => {
      const crowded = Math.abs(x - zero) < 45;
      pen.text(this.axis.ends[i], x, below + (crowded ? 46 : 30), lettering);
    });

    if (!this.isToScale) {
      const x = zero - left > right - zero ? (left + zero) / 2 : (zero + right) / 2;
      pen.text("in order, not to scale", x, below + 30, { ...lettering, size: 12 });
    }

    const arcs = (/** @type {number[][]} */ edges) => edges.flatMap(([a, b]) => arc(scene, a, b, alpha));
    pen.lines(arcs(this.edges), {
      colour: theme.grey,
      width: 1.2,
      alpha: this.edges.length > 200 ? 0.2 : 0.45,
    });
    pen.lines(arcs(stressed), {
      colour: theme.selected,
      width: stressed.length > 20 ? 1.2 : 2.2,
      alpha: 0.85,
    });
  }

  /** The cut. @param {Pen} pen @param {Scene} scene @param {Shows} shows */
  over(pen, scene, { parted }) {
    if (!parted) return;
    const [x, top] = scene.toScreen(this.box.zero, this.box.top);
    const [, base] = scene.toScreen(0, this.box.base);
    pen.lines(dashed([x, top - 20, x, base + 20], 8), { colour: scene.theme.text, width: 2.5, alpha: 0.9 });
  }
}

/**
 * Where values and zero lie along a line, and in which row each value finds room.
 * @param {number[]} values @param {number} share how far rank counts, and not value @param {number} length
 */
function piled(values, share, length) {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const at = (/** @type {number} */ value, /** @type {number} */ rank) =>
    length * (((1 - share) * (value - least)) / (most - least) + (share * rank) / (values.length - 1));
  /** @type {number[][]} `ends` has the place of each row's last node */
  const [along, row, ends] = [[], [], []];
  order.forEach((i, rank) => {
    along[i] = at(values[i], rank);
    const free = ends.findIndex((last) => along[i] - last >= CLOSEST);
    row[i] = free < 0 ? ends.length : free;
    ends[row[i]] = along[i];
  });
  return { along, row, rows: ends.length, zero: at(0, values.filter((value) => value <= 0).length - 0.5) };
}

/**
 * An edge that bows upward, so that it does not hide behind the nodes of its row.
 * @param {Scene} scene @param {number} a @param {number} b @param {number} bow from 0 to 1
 */
function arc({ x, y }, a, b, bow) {
  const height = bow * Math.min(0.22 * Math.abs(x[b] - x[a]), Math.max(0, Math.min(y[a], y[b]) - 10));
  const point = (/** @type {number} */ t) => [
    x[a] + t * (x[b] - x[a]),
    y[a] + t * (y[b] - y[a]) - 4 * t * (1 - t) * height,
  ];
  return Array.from({ length: SEGMENTS }, (_, i) => [
    ...point(i / SEGMENTS),
    ...point((i + 1) / SEGMENTS),
  ]).flat();
}
