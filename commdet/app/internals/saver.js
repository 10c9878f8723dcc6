// PNG and SVG buttons for the Plotly chart in the same container.

import { el, themeOf } from "../../views/browser/dom.js";
import { saveButtons, stacked } from "../../views/browser/saving.js";

export class SaverView {
  constructor(root, _data, link) {
    const figure = () => {
      const container = root.getRootNode().host.closest('[class*="st-key-chart-"]');
      return stacked([...container.querySelectorAll("svg.main-svg")], themeOf(root));
    };
    root.append(el("div", { class: "tools" }, saveButtons(link.name, figure)));
  }

  update() {}
}
