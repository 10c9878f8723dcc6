// Louvain's reduced network: the members of a community gather in one place, under one disc.

import { clamp } from "./dom.js";
import { arrival, drawTags } from "./marks.js";

const MOST_LABELLED = 14; // with more discs, only the subject and its neighbours have names and numbers
const ROUNDS = 60;

/** @implements {Arrangement} */
export class ReducedNetwork {
  /** @param {Graph & { frame: Frame }} graph @param {Level} level */
  constructor(graph, level) {
    this.level = level;
    this.members = level.names.map((_, c) => [...level.holder.keys()].filter((v) => level.holder[v] === c));
    const mean = (/** @type {number[]} */ at, /** @type {number[]} */ nodes) =>
      nodes.reduce((sum, v) => sum + at[v] / nodes.length, 0);
    const middles = this.members.map((nodes) => [mean(graph.x, nodes), mean(graph.y, nodes)]);
    this.centres = apart(middles, graph.frame);
    const along = (/** @type {number} */ i) => level.holder.map((c) => this.centres[c][i]);
    this.places = { x: along(0), y: along(1) };
    this.shown = { labels: graph.labels.map(() => ""), subject: null, rings: null };
  }

  /** The scene with the discs for its nodes. @param {Scene} scene @returns {Scene} */
  discs(scene) {
    const at = this.centres.map(([x, y]) => scene.toScreen(x, y));
    const most = Math.max(...this.members.map((nodes) => nodes.length));
    const room = Math.sqrt((scene.width * scene.height) / at.length);
    const radius = this.members.map((nodes) => {
      const wanted = clamp(room / 5, 8, 38) * (0.5 + 0.5 * Math.sqrt(nodes.length / most));
      return Math.max(wanted, ...nodes.map((v) => scene.radius[v] + 1));
    });
    const [x, y] = [0, 1].map((i) => Float32Array.from(at, (point) => point[i]));
    return { ...scene, x, y, radius, colours: (c) => scene.colours(this.members[c][0]) };
  }

  /** @param {Pen} pen @param {Scene} scene @param {Shows} shows */
  under(pen, scene, shows) {
    const { x, y, theme } = this.discs(scene);
    const { edges, holder } = this.level;
    const arrived = arrival(scene, this.places, [...holder.keys()]);
    const heaviest = Math.max(...edges.map((edge) => edge[2]));
    const subject = holder[shows.subject ?? -1];
    for (const [a, b, weight] of edges) {
      const colour = a === subject || b === subject ? theme.text : theme.grey;
      const width = 1.5 + 8 * (weight / heaviest);
      pen.lines([x[a], y[a], x[b], y[b]], { colour, width, alpha: 0.6 * arrived });
    }
  }

  /** @param {Pen} pen @param {Scene} scene @param {Shows} shows */
  over(pen, scene, shows) {
    const discs = this.discs(scene);
    const { x, y, radius, theme } = discs;
    const { edges, holder, names, loops } = this.level;
    const alpha = arrival(scene, this.places, [...holder.keys()]);
    const subject = holder[shows.subject ?? -1];
    const marked = new Set(shows.marked?.map((v) => holder[v]));
    names.forEach((_, c) => {
      pen.pie(x[c], y[c], radius[c], discs.colours(c), alpha);
      if (c === subject) pen.ring(x[c], y[c], radius[c] + 6, { colour: theme.selected, width: 3, alpha });
      else if (marked.has(c)) pen.ring(x[c], y[c], radius[c] + 3, { colour: theme.text, width: 2, alpha });
    });
    if (alpha < 1) return;

    const isFew = names.length <= MOST_LABELLED;
    const own = edges.filter(([a, b]) => a === subject || b === subject);
    const tagged = edges.length <= 1.5 * MOST_LABELLED ? [...own, ...edges] : own;
    drawTags(
      pen,
      discs,
      [...new Set(tagged)].map(([a, b, , text]) => [a, b, text]),
    );
    names.forEach((name, c) => {
      const size = clamp(Math.round(radius[c] * 0.7), 11, 20);
      if (pen.measure(loops[c], size, true) < 2 * radius[c]) {
        pen.text(loops[c], x[c], y[c], { colour: "#ffffff", halo: "#14161acc", size, bold: true });
      }
      if (!isFew && !own.some(([a, b]) => a === c || b === c)) return;
      const half = pen.measure(name, 13, c === subject) / 2 + 3;
      const lettering = { colour: theme.text, halo: theme.background, size: 13, bold: c === subject };
      const inSight = x[c] > 0 && x[c] < scene.width;
      pen.text(
        name,
        inSight ? clamp(x[c], half, scene.width - half) : x[c],
        y[c] + radius[c] + 15,
        lettering,
      );
    });
  }

  /** A member of the disc at a point. @param {Scene} scene @param {number} left @param {number} top */
  nodeAt(scene, left, top) {
    const { x, y, radius } = this.discs(scene);
    return this.members.find((_, c) => Math.hypot(x[c] - left, y[c] - top) <= radius[c])?.[0] ?? null;
  }
}

/** Points pushed away from each other, within a frame. @param {number[][]} points @param {Frame} frame */
function apart(points, [low, high]) {
  const gap = 0.8 * Math.sqrt(((high[0] - low[0]) * (high[1] - low[1])) / points.length);
  const inset = [0, 1].map((i) => 0.04 * (high[i] - low[i]));
  for (let round = 0; round < ROUNDS; round++) {
    points.forEach((p, place) => {
      for (const q of points.slice(0, place)) {
        const away = [p[0] - q[0] || 1e-3, p[1] - q[1]];
        const push = Math.max(0, gap / Math.hypot(...away) - 1) / 4;
        for (const i of [0, 1]) {
          p[i] = clamp(p[i] + push * away[i], low[i] + inset[i], high[i] - inset[i]);
          q[i] = clamp(q[i] - push * away[i], low[i] + inset[i], high[i] - inset[i]);
        }
      }
    });
  }
  return points;
}
