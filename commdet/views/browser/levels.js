// The axis that the dendrogram and the curves share: the number of communities, left to right.

import { clamp } from "./dom.js";

const LEFT = 34;
const NAMES = 132; // room on the right for the names of leaves and curves

export class Levels {
  constructor(tree, width) {
    this.tree = tree;
    this.left = LEFT;
    this.right = width - Math.min(NAMES, width / 3);
    // A long axis is squeezed on the right, so that cuts into few communities stay easy to hit.
    this.squeezed = tree.merges.length > 40;
    this.span = this.warp(tree.leaves + 0.5);
  }

  warp(level) {
    const steps = level - this.tree.roots + 0.5;
    return this.squeezed ? Math.log1p(steps / 6) : steps;
  }

  x(level) {
    return this.left + ((this.right - this.left) * this.warp(level)) / this.span;
  }

  /** The cut nearest to a place on the screen. */
  at(x) {
    const warped = ((x - this.left) / (this.right - this.left)) * this.span;
    const steps = this.squeezed ? 6 * Math.expm1(warped) : warped;
    return clamp(Math.round(steps + this.tree.roots - 0.5), this.tree.roots, this.tree.leaves);
  }

  /** Levels to label: both ends, then the roundest numbers that have room. */
  ticks() {
    const { roots, leaves } = this.tree;
    const ticks = [];
    const offer = (level) => {
      const room = 9 + 8 * String(level).length;
      if (ticks.every((other) => Math.abs(this.x(other) - this.x(level)) > room)) ticks.push(level);
    };
    [roots, leaves].forEach(offer);
    const fine = leaves - roots <= 20 ? [1] : [];
    for (const step of [5000, 1000, 500, 100, 50, 10, 5, ...fine]) {
      for (let level = Math.ceil(roots / step) * step; level < leaves; level += step) {
        if (!this.squeezed || level - roots < 5 * step) offer(level);
      }
    }
    return ticks;
  }
}

/** Let the pointer set the cut anywhere on an element: `move` while it is down, `end` after. */
export function dragsCut(node, levelsOf, { move, end }) {
  let left = 0;
  const follow = (event) => move(levelsOf().at(event.clientX - left));
  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    ({ left } = node.getBoundingClientRect());
    node.setPointerCapture(event.pointerId);
    follow(event);
  });
  node.addEventListener("pointermove", (event) => {
    if (node.hasPointerCapture(event.pointerId)) follow(event);
  });
  node.addEventListener("lostpointercapture", end);
}
