// How communities split and merge from panel to panel. Each band is the nodes that two share.

import { Tooltip, count, el, onResize, put, svg, themeOf } from "./dom.js";

const BLOCK = 16;

/** Blocks for each panel and bands between neighbours. A node in several is split among them. */
function flows(paints) {
  const places = (paint, v) => (paint.of[v].length ? paint.of[v] : [paint.colours.length]);
  const columns = paints.map((paint) =>
    [...paint.entries, { name: paint.absent }].map(({ name }, place) => {
      return { name, colour: paint.colours[place], nodes: [], amount: 0, pull: 0 };
    }),
  );
  const bands = new Map();
  paints.forEach((paint, i) => {
    paint.of.forEach((_, v) => {
      const here = places(paint, v);
      for (const place of here) {
        const to = columns[i][place];
        to.nodes.push(v);
        to.amount += 1 / here.length;
        const before = i ? places(paints[i - 1], v) : [];
        for (const earlier of before) {
          const key = `${i} ${earlier} ${place}`;
          if (!bands.has(key)) bands.set(key, { i, from: columns[i - 1][earlier], to, nodes: [], amount: 0 });
          bands.get(key).nodes.push(v);
          bands.get(key).amount += 1 / here.length / before.length;
        }
      }
    });
  });
  return { columns: columns.map((blocks) => blocks.filter((x) => x.amount)), bands: [...bands.values()] };
}

export class Alluvial {
  constructor(signal, onLight) {
    this.onLight = onLight;
    this.svg = svg("svg", { role: "group", "aria-label": "How communities split and merge" });
    this.node = el("div", { class: "alluvial" }, this.svg);
    this.tooltip = new Tooltip(this.node);
    onResize(this.node, signal, () => this.draw());
  }

  show(paints) {
    Object.assign(this, flows(paints), { n: paints[0].of.length, chosen: null });
    this.draw();
  }

  /** Stack each panel's blocks level with where their nodes came from, so that few bands cross. */
  arrange(width, height) {
    const most = Math.max(...this.columns.map((blocks) => blocks.length));
    this.unit = (height - Math.min(0.3 * height, 4 * (most - 1))) / this.n;
    this.columns.forEach((blocks, i) => {
      for (const block of blocks) block.pull = 0;
      for (const { from, to, amount } of this.bands.filter((band) => band.i === i)) {
        to.pull += ((from.y + (from.amount * this.unit) / 2) * amount) / to.amount;
      }
      const gap = (height - this.unit * this.n) / Math.max(most - 1, 1);
      let y = (gap * (most - blocks.length)) / 2;
      for (const block of blocks.sort((a, b) => a.pull - b.pull)) {
        const x = ((i + 0.5) * width) / this.columns.length - BLOCK / 2;
        Object.assign(block, { x, y, leaving: y, arriving: y });
        y += block.amount * this.unit + gap;
      }
    });
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.node;
    if (!this.columns || !width) return;
    this.arrange(width, height - 2);
    const theme = themeOf(this.node);
    const band = (part) => {
      const { from, to, nodes, amount } = part;
      const [x, toX, y, toY, thick] = [from.x + BLOCK, to.x, from.leaving, to.arriving, amount * this.unit];
      from.leaving += thick;
      to.arriving += thick;
      const middle = (x + toX) / 2;
      const d =
        `M${x} ${y}C${middle} ${y} ${middle} ${toY} ${toX} ${toY}v${thick}` +
        `C${middle} ${toY + thick} ${middle} ${y + thick} ${x} ${y + thick}z`;
      const lines = [count(nodes.length, "node"), `from ${from.name}`, `to ${to.name}`];
      const fill = from.colour ?? theme.grey;
      const opacity = this.chosen ? (this.chosen === part ? 0.9 : 0.15) : 0.45;
      return svg("path", { class: "band", d, fill, "fill-opacity": opacity, ...this.reacts(part, lines) });
    };
    const block = (part) => {
      const { x, y, amount, colour, name, nodes } = part;
      const box = { x, y, width: BLOCK, height: amount * this.unit, fill: colour ?? theme.grey };
      return svg("rect", { class: "band", ...box, ...this.reacts(part, [name, count(nodes.length, "node")]) });
    };
    this.svg.setAttribute("width", width);
    this.svg.setAttribute("height", height);
    const ordered = this.bands.sort((a, b) => a.from.y - b.from.y || a.to.y - b.to.y);
    put(this.svg, ordered.map(band), this.columns.flat().map(block));
  }

  reacts(part, lines) {
    const choose = (event) => {
      const place = [...this.svg.children].indexOf(event.target);
      this.chosen = this.chosen === part ? null : part;
      this.onLight(this.chosen && new Set(part.nodes));
      this.draw();
      this.svg.children[place].focus({ preventScroll: true });
    };
    return {
      role: "button",
      tabindex: this.bands.length <= 60 ? 0 : -1,
      "aria-label": lines.join(", "),
      "aria-pressed": String(this.chosen === part),
      onclick: choose,
      onkeydown: (event) => event.key === "Enter" && choose(event),
      onpointermove: (event) => this.tooltip.show(event.offsetX, event.offsetY, lines),
      onpointerleave: () => this.tooltip.hide(),
    };
  }
}
