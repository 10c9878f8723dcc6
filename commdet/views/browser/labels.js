// Labels that never pile up. Short ones go inside their nodes. The others take the first free spot
// beside theirs, most important first, and those with no room wait for a closer zoom.

import { clamp, shortened } from "./dom.js";
import { inSight } from "./scene.js";

const SIZE = 13;
const CELL = 4;
const MOST_TRIED = 400;
const ALWAYS_SHOWN = 8; // so many may cover smaller nodes, or a dense picture would have none
const [NODE, LABEL] = [1, 2];

class Space {
  constructor(width, height) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** The highest mark in a box, which is raised to `mark` if one is given. */
  over(x, y, halfWidth, halfHeight, mark = 0) {
    const [left, right] = [Math.floor((x - halfWidth) / CELL), Math.floor((x + halfWidth) / CELL)];
    const [top, bottom] = [Math.floor((y - halfHeight) / CELL), Math.floor((y + halfHeight) / CELL)];
    let found = left < 0 || top < 0 || right >= this.columns || bottom >= this.rows ? LABEL : 0;
    for (let row = Math.max(top, 0); row <= Math.min(bottom, this.rows - 1); row++) {
      for (let column = Math.max(left, 0); column <= Math.min(right, this.columns - 1); column++) {
        const at = row * this.columns + column;
        found = Math.max(found, this.cells[at]);
        this.cells[at] = Math.max(mark, this.cells[at]);
      }
    }
    return found;
  }
}

export function drawLabels(pen, scene) {
  const { graph, theme, x, y, radius, lit, selected, labels } = scene;
  const space = new Space(scene.width, scene.height);
  const visible = graph.byDegree.filter((v) => inSight(scene, v) && (!lit || lit.has(v)));
  for (const v of visible) space.over(x[v], y[v], radius[v] * 0.8, radius[v] * 0.8, NODE);
  for (const box of scene.reserved) space.over(...box, LABEL);

  const first = selected === null ? [] : [selected, ...graph.neighbours(selected)];
  const queue = new Set([...first.filter((v) => inSight(scene, v)), ...visible]);
  const allShort = labels.every((text) => text.length <= (text[0] === "#" ? 4 : 3));
  let tried = 0;
  for (const v of queue) {
    if (++tried > MOST_TRIED) break;
    if (allShort && drawInside(pen, scene, v)) continue;
    const text = shortened(labels[v], 24);
    const bold = v === selected;
    const [halfWidth, halfHeight] = [pen.measure(text, SIZE, bold) / 2 + 1, SIZE / 2 - 1];
    const gap = radius[v] + (bold ? 10 : scene.rings?.has(v) ? 6 : 4);
    const spots = [
      [x[v], y[v] + gap + halfHeight],
      [x[v], y[v] - gap - halfHeight],
      [x[v] + gap + halfWidth, y[v]],
      [x[v] - gap - halfWidth, y[v]],
    ];
    const below = (limit) => spots.find((at) => space.over(...at, halfWidth, halfHeight) < limit);
    const spot = below(NODE) ?? (bold || (graph.n > 200 && tried <= ALWAYS_SHOWN) ? below(LABEL) : null);
    if (!spot) continue;
    space.over(...spot, halfWidth + 2, halfHeight + 1, LABEL);
    pen.text(text, ...spot, { colour: theme.text, size: SIZE, halo: theme.background, bold });
  }
}

function drawInside(pen, scene, v) {
  const [text, radius, colours] = [scene.labels[v], scene.radius[v], scene.colours(v)];
  if (radius < Math.max(7.5, 4.5 + 1.7 * text.length)) return false;
  const style = { size: clamp(Math.round(radius * 1.15), 10, 17), bold: true };
  if (text.length >= 3) style.size = Math.round(style.size * 0.85);
  if (colours.length === 1) style.colour = isDark(colours[0]) ? "#ffffff" : "#14161a";
  else if (colours.length) Object.assign(style, { colour: "#ffffff", halo: "#14161acc" });
  else style.colour = scene.theme.text;
  pen.text(text, scene.x[v], scene.y[v] + 0.5, style);
  return true;
}

function isDark(colour) {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
  return 0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2 < 0.26;
}
