// Explore: the network, and beside it search, the legend and the selected node.

import { details, memberships } from "./details.js";
import { el, put } from "./dom.js";
import { Editor } from "./editor.js";
import { Legend } from "./legend.js";
import { NetworkView } from "./network.js";
import { searchBox } from "./search.js";

export class ExploreView {
  constructor(root, data, link) {
    this.focus = link.focus;
    this.network = new NetworkView(data.graph, link);
    this.editor = data.editor && new Editor(this.network, link.say);
    this.legend = new Legend((lit) => this.network.show({ lit }));
    this.details = el("section", { class: "details", "aria-label": "Selected node" });
    this.choose = (v) => {
      link.select(v);
      if (v !== null) this.network.reveal(v);
    };
    const search = searchBox(this.network.graph, this.choose);
    root.append(this.network.node, el("div", { class: "side" }, search, this.legend.node, this.details));
    link.focus.addEventListener("select", () => this.showDetails(), { signal: link.signal });
  }

  update(data) {
    const paint = data.paint ?? data.found;
    this.data = { ...data, paint };
    const describe = (v) => [
      memberships(data.found, v),
      ...data.facts
        .filter(({ name, values }) => values[v] && (name === paint.heading || name === "Known group"))
        .map(({ name, values }) => `${name}: ${values[v]}`),
    ];
    this.network.show({ paint, sizes: data.sizes, rings: data.rings, describe });
    this.network.caption(data.captions, data.warnings);
    this.legend.update(paint, data.rings, paint === data.found);
    this.editor?.update(data.editor);
    this.showDetails();
    if (!this.network.scene) this.network.draw(); // at once, because after an edit this is a new canvas
  }

  showDetails() {
    const v = this.focus.selected;
    this.details.classList.toggle("empty", v === null);
    const hint = "Click a node for its details, or a legend entry to highlight it. Scroll to zoom.";
    put(
      this.details,
      v === null
        ? el("p", { class: "hint" }, hint)
        : details(this.network.graph, v, this.data, this.choose),
    );
  }
}
