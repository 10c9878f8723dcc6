// Scores: a table of nodes that sorts by any column and follows the selection.

import { el, put, whole } from "./dom.js";

export class RankingView {
  constructor(root, _data, { focus, select, signal }) {
    Object.assign(this, { root, focus, select, order: { column: 0, sign: 1 } });
    focus.addEventListener("select", () => this.mark(), { signal });
  }

  update({ nodes, columns, total }) {
    const signature = JSON.stringify([nodes, columns]);
    if (signature === this.signature) return;
    if (columns[2].name !== this.columns?.[2].name) this.order = { column: 0, sign: 1 };
    Object.assign(this, { signature, nodes, columns, total });
    this.render();
  }

  render() {
    const { nodes, columns, order, focus } = this;
    const heading = ({ name, hint }, column) => {
      const direction = column === order.column && (order.sign > 0 ? "ascending" : "descending");
      const sort = { type: "button", title: `${hint}. Click to sort.`, onclick: () => this.sort(column) };
      return el("th", { scope: "col", "aria-sort": direction }, el("button", sort, name));
    };
    const { values } = columns[order.column];
    const places = [...nodes.keys()].sort((a, b) => order.sign * (values[a] - values[b]));
    const row = (i) =>
      el(
        "tr",
        {
          onclick: () => this.select(nodes[i]),
          onpointerenter: () => focus.set({ hovered: nodes[i] }),
          onpointerleave: () => focus.set({ hovered: null }),
        },
        columns.map(({ texts }, column) => el("td", { title: column === 1 && texts[i] }, texts[i])),
      );
    this.rows = new Map(places.map((i) => [nodes[i], row(i)]));
    const table = el(
      "table",
      { tabindex: 0, "aria-label": "Ranking", onkeydown: (event) => this.step(event) },
      el("thead", {}, el("tr", {}, columns.map(heading))),
      el("tbody", {}, [...this.rows.values()]),
    );
    const rest = this.total - nodes.length;
    put(this.root, table, rest > 0 && el("p", { class: "hint" }, `and ${whole(rest)} more`));
    this.root.scrollTop = 0;
    this.mark();
  }

  sort(column) {
    const ticks = typeof this.columns[column].values[0] === "boolean";
    const sign = column === this.order.column ? -this.order.sign : ticks ? -1 : 1;
    this.order = { column, sign };
    this.render();
    this.root.querySelectorAll("th button")[column].focus();
  }

  step(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const listed = [...this.rows.keys()];
    const next = listed[listed.indexOf(this.focus.selected) + step];
    if (next !== undefined) this.select(next);
  }

  mark() {
    this.marked?.removeAttribute("aria-current");
    const row = (this.marked = this.rows?.get(this.focus.selected));
    if (!row) return;
    row.setAttribute("aria-current", "true");
    const { root } = this;
    const above = row.offsetTop - root.scrollTop;
    if (above < row.offsetHeight || above > root.clientHeight - row.offsetHeight) {
      root.scrollTop = row.offsetTop - root.clientHeight / 2;
    }
  }
}
