// The host that has no screen: it opens a view, gives it a size, and takes its figure as SVG.

// biome-ignore-all assist/source/organizeImports: fake-dom.js stands in for the browser, so it comes first
import { blank } from "./fake-dom.js";
import { LocalHost } from "./local.js";
import { networkAlone } from "../picture/stills.js";
import { VIEWS } from "../registry.js";
import { svgText } from "../saving.js";

/**
 * @param {string} text A view's data, as JSON.
 * @param {number} width
 * @param {number} height
 * @returns {string}
 */
export function figureOf(text, width, height) {
  const data = JSON.parse(text);
  const local = new LocalHost([[/** @type {ParentNode} */ (/** @type {unknown} */ (blank())), data]], true);
  local.show();
  const { still } = /** @type {Required<Registration>} */ ({ still: networkAlone, ...VIEWS[data.view] });
  return svgText(still(/** @type {OpenView} */ (local.slots[0].view), width, height));
}
