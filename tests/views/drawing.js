// Draws one picture with no browser, for test_figures.py.

import "../../commdet/views/browser/hosts/fake-dom.js";
import { focusOn } from "../../commdet/views/browser/focus.js";
import { MatrixView } from "../../commdet/views/browser/matrix/view.js";
import { NetworkView } from "../../commdet/views/browser/network.js";
import { svgText } from "../../commdet/views/browser/saving.js";

/**
 * @param {string} text JSON: the `kind` of picture, its `graph`, and what it is `shown`.
 * @returns {string} JSON: the SVG and the scene.
 */
export function draw(text) {
  const { kind, graph, shown } = JSON.parse(text);
  const view = new { MatrixView, NetworkView }[kind](graph, {
    focus: focusOn(""),
    signal: new EventTarget(),
  });
  view.show(shown);
  view.scene = view.compose(900, 620);
  return JSON.stringify([svgText(view.figure()), view.scene]);
}
