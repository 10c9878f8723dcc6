// The host that has no screen: it opens a view, gives it a size, and takes its figure as SVG.

// biome-ignore-all assist/source/organizeImports: paper.js stands in for the browser, so it comes first
import { blank } from "./paper.js";
import { svg } from "./dom.js";
import { Slot } from "./mount.js";
import { svgText } from "./saving.js";

const CURVES_HEIGHT = 150;

/**
 * @typedef {Picture & {compose(width: number, height: number): Scene, figure(): Figure}} Printable
 * @typedef {{svg: Element, draw(): void}} Chart
 */

/** @type {(picture: Printable, width: number, height: number) => Printable} */
const sized = (picture, width, height) => Object.assign(picture, { scene: picture.compose(width, height) });

/**
 * The dendrogram above its curves, and the network beside them.
 * @param {{dendrogram: Chart, curves: Chart, network: Printable}} view
 * @param {number} width
 * @param {number} height
 * @returns {Figure}
 */
function treeAndNetwork({ dendrogram, curves, network }, width, height) {
  const half = 0.65 * width;
  Object.assign(dendrogram, { width: half, height: height - CURVES_HEIGHT }).draw();
  Object.assign(curves, { width: half, height: CURVES_HEIGHT }).draw();
  const picture = sized(network, half, height).figure();
  return {
    ...picture,
    width: half + picture.width,
    draw: (pen) => pen.within(half, 0, picture.width, height, () => picture.draw(pen)),
    layers: [dendrogram.svg, svg("g", { transform: `translate(0 ${height - CURVES_HEIGHT})` }, curves.svg)],
  };
}

/**
 * @param {string} text A view's data, as JSON.
 * @param {number} width
 * @param {number} height
 * @returns {string}
 */
export function figureOf(text, width, height) {
  const [slot, data] = [new Slot(blank(), { guest: true }), JSON.parse(text)];
  slot.receive(data);
  const { view } = slot;
  if (data.view === "hierarchy") return svgText(treeAndNetwork(view, width, height));
  if (data.view !== "compare") return svgText(sized(view.network, width, height).figure());
  for (const picture of view.views) sized(picture, 0.5 * width, 0.7 * height);
  return svgText(view.figure());
}
