// The host that has no screen: it opens a view, gives it a size, and takes its figure as SVG.

// biome-ignore-all assist/source/organizeImports: fake-dom.js stands in for the browser, so it comes first
import { blank } from "./fake-dom.js";
import { svg } from "../dom.js";
import { LocalHost } from "./local.js";
import { svgText } from "../saving.js";

const CURVES_HEIGHT = 150;
const MARGIN = 16;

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
  const [left, tall] = [0.56 * width, height - 2 * MARGIN - CURVES_HEIGHT];
  Object.assign(dendrogram, { width: left - MARGIN, height: tall }).draw();
  Object.assign(curves, { width: left - MARGIN, height: CURVES_HEIGHT }).draw();
  const picture = sized(network, 0.78 * width, height).figure();
  /** @type {(chart: Chart, top: number) => Element} */
  const placed = (chart, top) => svg("g", { transform: `translate(${MARGIN} ${top})` }, chart.svg);
  return {
    ...picture,
    width: left + picture.width,
    draw: (pen) => pen.within(left, 0, picture.width, height, () => picture.draw(pen)),
    layers: [placed(dendrogram, MARGIN), placed(curves, MARGIN + tall)],
  };
}

/**
 * @param {string} text A view's data, as JSON.
 * @param {number} width
 * @param {number} height
 * @returns {string}
 */
export function figureOf(text, width, height) {
  const data = JSON.parse(text);
  const local = new LocalHost([[blank(), data]], true);
  local.show();
  const { view } = local.slots[0];
  if (data.view === "hierarchy") return svgText(treeAndNetwork(view, width, height));
  if (data.view !== "compare") return svgText(sized(view.network, width, height).figure());
  const share = view.views.length > 2 ? 0.55 : 0.7;
  for (const picture of view.views) sized(picture, share * width, (share + 0.1) * height);
  return svgText(view.figure());
}
