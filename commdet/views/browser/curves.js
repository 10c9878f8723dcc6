// Modularity and NMI against the number of communities, on the dendrogram's own axis.

import { el, layered, onResize, svg, themeOf, whole } from "./dom.js";
import { Levels, dragsCut } from "./levels.js";

const [TOP, BOTTOM] = [10, 38];
const CURVES = [
  { name: "modularity", title: "Modularity", dashes: null },
  { name: "nmi", title: "NMI", dashes: "5 4" },
];

export class Curves {
  constructor(signal, { onCut }) {
    const label = "Modularity and NMI against the number of communities";
    this.svg = svg("svg", { role: "img", "aria-label": label });
    this.node = el("div", { class: "curves" }, this.svg);
    this.paint = layered(this.svg);
    dragsCut(this.svg, () => this.levels, onCut);
    onResize(this.node, signal, (width, height) => Object.assign(this, { width, height }).draw());
  }

  show(tree, cut) {
    Object.assign(this, { tree, cut });
    this.draw();
  }

  draw() {
    const { tree, cut, width, height } = this;
    if (!tree || !width) return;
    const theme = themeOf(this.node);
    const levels = (this.levels = new Levels(tree, width));
    const curves = CURVES.filter(({ name }) => tree[name]);
    const low = (tree.modularity ?? []).reduce((a, b) => Math.min(a, b), 0);
    const y = (value) => TOP + ((1 - value) / (1 - low)) * (height - TOP - BOTTOM);
    const text = (x, at, content, anchor = "middle") =>
      svg("text", { x, y: at, fill: theme.text, "text-anchor": anchor, "font-size": 12.5 }, content);
    const line = (d, stroke, more) => svg("path", { d, stroke, fill: "none", ...more });

    const grid = () => [0, 0.5, 1].map((value) => [
      line(`M${levels.left} ${y(value)}H${levels.right}`, theme.grey, { opacity: 0.35 }),
      text(levels.left - 6, y(value) + 4, value, "end"),
    ]);
    const plots = () => curves.map(({ name, title, dashes }, i) => {
      const points = tree[name].map((value, j) => `${levels.x(tree.roots + j)} ${y(value)}`);
      const style = { "stroke-width": 2, "stroke-dasharray": dashes };
      const keyY = TOP + 14 + 20 * i;
      return [
        line(`M${points.join("L")}`, theme.text, { ...style, class: name }),
        line(`M${levels.right + 10} ${keyY}h22`, theme.text, style),
        text(levels.right + 37, keyY + 4, title, "start"),
      ];
    });
    const x = levels.x(cut);
    const dot = ({ name }) =>
      svg("circle", { cx: x, cy: y(tree.measure(name, cut)), r: 4.5, fill: theme.selected });
    const axis = `Number of communities${levels.squeezed ? " (compressed to the right)" : ""}`;
    const still = () => {
      this.svg.setAttribute("width", width);
      this.svg.setAttribute("height", height);
      const ticks = levels.ticks().map((level) => text(levels.x(level), height - BOTTOM + 16, whole(level)));
      return [grid(), plots(), ticks, text((levels.left + levels.right) / 2, height - 5, axis)];
    };
    const marker = line(`M${x} 0V${height - BOTTOM}`, theme.selected, { "stroke-width": 2.5, class: "cut" });
    this.paint([tree, width, height, theme.text], still, marker, curves.map(dot));
  }
}
