// How large the nodes are drawn.

import { clamp } from "../dom.js";

const FEW = 100; // so many nodes are worth enlarging for their numbers even if not all will then fit
const SAMPLED = 120;

/** Whether the labels are short enough to go inside their nodes. @param {string[]} labels */
export const allShort = (labels) => labels.every((text) => text.length <= (text[0] === "#" ? 4 : 3));

/**
 * Hubs grow as far as the room allows: far if they are few, little if all nodes are alike.
 * @param {string[]} labels
 * @param {number[] | null} sizes from 0 to 1
 * @param {number} unit the room for one node, in pixels
 */
export function radiiFor(labels, sizes, unit) {
  const shares = sizes ?? labels.map(() => 0.3);
  const forNumbers = labels.some((text) => text.length > 2) ? 9.7 : 9;
  const numbered = allShort(labels) && (labels.length <= FEW || 0.42 * unit >= forNumbers);
  const smallest = Math.max(clamp(0.26 * unit, 1.3, 10), numbered ? Math.min(0.42 * unit, forNumbers) : 0);
  const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length;
  const afforded = (clamp(0.47 * unit, 2.6, 16) - smallest) / Math.max(mean, 0.01);
  const range = clamp(afforded, 0.25 * smallest, clamp(unit, labels.length > 300 ? 10 : 4, 28) - smallest);
  return shares.map((share) => smallest + range * share);
}

/**
 * The room that a node has in a layout, as a share of what the usual layout gives it.
 * @param {{x: number[], y: number[]}} places
 */
export function roomIn({ x, y }) {
  const gaps = [];
  for (let v = 0; v < x.length; v += Math.ceil(x.length / SAMPLED)) {
    let nearest = 1;
    for (let u = 0; u < x.length; u++) {
      if (u !== v) nearest = Math.min(nearest, (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2);
    }
    gaps.push(Math.sqrt(nearest));
  }
  return Math.max(0.55, gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 1);
}
