// The dendrogram: root on the left, leaves on the right, and the cut as a line to drag.

import { Tooltip, count, el, layered, onResize, shortened, svg, themeOf, whole } from "./dom.js";
import { Levels, dragsCut } from "./levels.js";

const TOP = 28;
const NAMED_ROW = 14; // pixels that a row needs to carry a name

export const fixed = (value) => (Math.abs(value) < 5e-4 ? 0 : value).toFixed(3).replace("-", "−");

export class Dendrogram {
  constructor(signal, { onCut, onLight }) {
    Object.assign(this, { onLight, spread: false, hovered: null, scrolled: 0 });
    this.svg = svg("svg", { role: "img", "aria-label": "Dendrogram. Drag to move the cut." });
    this.paint = layered(this.svg);
    this.sheet = el("div", {}, this.svg);
    // Sizes are noted as they change, since asking during a drag would lay the page out again.
    const note = (sizes) => Object.assign(this, sizes).draw();
    const onscroll = () => note({ scrolled: this.scroller.scrollTop });
    this.scroller = el("div", { class: "scroller", onscroll }, this.sheet);
    this.node = el("div", { class: "dendrogram" }, this.scroller);
    this.tooltip = new Tooltip(this.node);
    dragsCut(this.svg, () => this.levels, onCut);
    this.svg.addEventListener("pointermove", (event) => this.hover(event.buttons ? null : event));
    this.svg.addEventListener("pointerleave", () => this.hover(null));
    onResize(this.scroller, signal, (width, height) => note({ width, height }));
  }

  show(tree, cut, holder) {
    if (tree !== this.tree) this.hovered = null;
    Object.assign(this, { tree, cut, holder });
    this.draw();
  }

  /** The communities at the cut, for a legend, each at the place of its branch. */
  entries() {
    const { tree } = this;
    const entries = [];
    this.holder.forEach((holder, branch) => {
      if (holder !== branch) return;
      const name = tree.given[branch] ?? tree.name(branch) + (tree.size[branch] > 1 ? ", …" : "");
      entries[branch] = { name, size: tree.size[branch] };
    });
    return entries;
  }

  y(row) {
    return TOP + (row + 0.5) * this.rowHeight - this.scrolled;
  }

  draw() {
    const { tree, cut, width, height } = this;
    if (!tree || !width) return;
    const fitted = (height - TOP - 2) / tree.leaves;
    this.node.classList.toggle("crowded", fitted < NAMED_ROW);
    this.rowHeight = this.spread ? Math.max(fitted, NAMED_ROW + 1) : fitted;
    this.sheet.style.height = `${Math.floor(TOP + tree.leaves * this.rowHeight)}px`;
    this.levels = new Levels(tree, width);
    const theme = themeOf(this.node);
    const x = this.levels.x(cut);
    const text = `◂ ${whole(cut)} ▸`;
    const half = 4 * text.length + 4;
    const { bands, names } = this.tips(theme, height);
    const still = () => {
      this.svg.setAttribute("width", width);
      this.svg.setAttribute("height", height - 2);
      return names();
    };
    this.paint(
      [tree, width, height, theme.text, this.scrolled, this.rowHeight, this.rowHeight < NAMED_ROW && cut],
      still,
      this.branches(theme),
      bands,
      svg(
        "g",
        { class: "cut" },
        svg("path", { d: `M${x} 20V${height}`, stroke: theme.selected, "stroke-width": 2.5 }),
        svg("rect", { x: x - half, y: 2, width: 2 * half, height: 21, rx: 10, fill: theme.selected }),
        svg("text", { x, y: 17, fill: "#fff", "text-anchor": "middle", "font-weight": 600 }, text),
      ),
    );
  }

  /** One path a colour, however many branches there are. */
  branches(theme) {
    const { tree, holder, levels } = this;
    const paths = new Map();
    const outline = (branch) => {
      const [x, y] = [levels.x(tree.fork(branch)), this.y(tree.row[branch])];
      const stem = `M${levels.x(tree.joint(branch)).toFixed(1)} ${y.toFixed(1)}H${x.toFixed(1)}`;
      if (branch < tree.leaves) return stem;
      const [a, b] = tree.merges[branch - tree.leaves].map((child) => this.y(tree.row[child]));
      return `${stem}M${x.toFixed(1)} ${a.toFixed(1)}V${b.toFixed(1)}`;
    };
    for (let branch = holder.length - 1; branch >= 0; branch--) {
      const colour = holder[branch] < 0 ? theme.grey : tree.colours[holder[branch]];
      paths.set(colour, (paths.get(colour) ?? "") + outline(branch));
    }
    const width = Math.max(0.8, Math.min(3, this.rowHeight * 0.5));
    const path = (stroke, d, thickness) =>
      svg("path", { d, stroke, fill: "none", "stroke-width": thickness, "stroke-linecap": "round" });
    return svg(
      "g",
      { class: "branches" },
      [...paths].map(([colour, d]) => path(colour, d, width)),
      this.hovered !== null && path(theme.text, outline(this.hovered), width + 1.5),
    );
  }

  /** A band for each community, and the name of each leaf or, without room, of each community. */
  tips(theme, height) {
    const { tree, holder, rowHeight } = this;
    const x = this.levels.right + 4;
    const communities = [...holder.keys()].filter((branch) => holder[branch] === branch);
    const span = (branch) => (tree.last[branch] - tree.first[branch] + 1) * rowHeight;
    const middle = (branch) => this.y((tree.first[branch] + tree.last[branch]) / 2);
    const visible = (branch) => Math.abs(middle(branch) - height / 2) < (height + span(branch)) / 2;
    const band = (branch) => {
      const y = middle(branch) - span(branch) / 2;
      return svg("rect", { x, y, width: 6, height: span(branch) - 1, fill: tree.colours[branch] });
    };
    const name = (branch) => {
      const given = holder[branch] === branch && tree.given[branch];
      const others = !given && tree.size[branch] > 1 ? ` +${whole(tree.size[branch] - 1)}` : "";
      const leader = shortened(given || tree.name(branch), 16 - others.length);
      const at = { x: x + 10, y: middle(branch) + 4, fill: theme.text, "font-size": 12.5 };
      return svg("text", at, leader, svg("tspan", { opacity: 0.7 }, others));
    };
    const named = rowHeight >= NAMED_ROW ? tree.rows : communities;
    return {
      bands: communities.filter((branch) => span(branch) > 1.5 && visible(branch)).map(band),
      names: () => named.filter((branch) => span(branch) >= NAMED_ROW - 2 && visible(branch)).map(name),
    };
  }

  branchAt(x, y) {
    const { tree, levels } = this;
    let [found, nearest] = [null, 9];
    const beyond = (value, a, b) => Math.max(0, Math.min(a, b) - value, value - Math.max(a, b));
    for (let branch = 0; branch < tree.parent.length; branch++) {
      const fork = levels.x(tree.fork(branch));
      const end = branch < tree.leaves ? Infinity : fork;
      const along = beyond(x, levels.x(tree.joint(branch)), end);
      let distance = Math.hypot(along, y - this.y(tree.row[branch]));
      if (branch >= tree.leaves) {
        const [a, b] = tree.merges[branch - tree.leaves].map((child) => this.y(tree.row[child]));
        distance = Math.min(distance, Math.hypot(x - fork, beyond(y, a, b)));
      }
      if (distance <= nearest) [found, nearest] = [branch, distance];
    }
    return found;
  }

  hover(event) {
    const box = this.svg.getBoundingClientRect();
    const [x, y] = event ? [event.clientX - box.left, event.clientY - box.top] : [];
    const branch = event && y > TOP - 4 ? this.branchAt(x, y) : null;
    if (branch === null) this.tooltip.hide();
    else this.tooltip.show(x, y, this.describe(branch));
    if (branch === this.hovered) return;
    this.hovered = branch;
    this.onLight(branch === null ? null : new Set(this.tree.nodesOn(branch)));
    this.draw();
  }

  describe(branch) {
    const { tree } = this;
    const isLeaf = branch < tree.leaves;
    const heading = `${tree.given[branch] ?? tree.name(branch)}: ${count(tree.size[branch], "node")}`;
    const step = (isLeaf ? tree.parent[branch] : branch) - tree.leaves;
    if (step < 0) return [heading, "A piece of the network that never merges"];
    const [a, b] = tree.merges[step].map((child) => whole(tree.size[child]));
    const level = tree.leaves - step - 1;
    const gain = tree.measure("modularity", level) - tree.measure("modularity", level + 1);
    return [
      heading,
      `${isLeaf ? "Enters merge" : "Merge"} ${step + 1} of ${tree.merges.length}: ${a} + ${b} nodes`,
      ...(tree.proximity ? [`Proximity ${+tree.proximity[step].toPrecision(4)}`] : []),
      `Modularity ${gain < 0 ? "falls" : "rises"} by ${+Math.abs(gain).toPrecision(3)}`,
    ];
  }
}
