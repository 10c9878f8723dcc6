// The selected node: its communities, scores and neighbours.

import { count, el, swatch, whole } from "./dom.js";

const MOST_NEIGHBOURS = 150;

export const nameOf = (found, c) => (found.entries[c].given ? found.entries[c].name : `Community ${c + 1}`);

/** The names of a node's communities, for a tooltip. */
export const memberships = (found, v) =>
  found.of[v].length ? found.of[v].map((c) => nameOf(found, c)).join(", ") : found.absent;

export function details(graph, v, { found, paint, facts }, on) {
  const onChoose = on.node;
  const community = (c) =>
    el(
      "button",
      { type: "button", class: "member", onclick: () => on.community(c) },
      swatch(paint === found ? found.colours[c] : null),
      el("span", {}, el("bdi", {}, nameOf(found, c)), `, of ${count(found.entries[c].size, "node")}`),
    );
  const fact = (name, value) => [el("dt", {}, name), el("dd", { dir: "auto" }, value || "none")];
  const edges = graph.edgesAt[v].toSorted((a, b) => graph.heft[b] - graph.heft[a]);
  const neighbour = (e) => {
    const u = graph.across(e, v);
    const arrow = graph.directed && (graph.source[e] === v ? "→ " : "← ");
    return el(
      "button",
      { type: "button", class: "chip", onclick: () => onChoose(u) },
      paint.of[u].slice(0, 3).map((place) => swatch(paint.colours[place])),
      el("span", { class: "name" }, arrow, graph.labels[u]),
      graph.weight && el("span", { class: "amount" }, +graph.weight[e].toPrecision(4)),
    );
  };
  const close = { type: "button", class: "close", "aria-label": "Close details" };
  return [
    el(
      "div",
      { class: "title" },
      el("b", {}, graph.labels[v]),
      el("button", { ...close, onclick: () => onChoose(null) }, "×"),
    ),
    found.of[v].length ? found.of[v].map(community) : el("div", {}, found.absent),
    el(
      "dl",
      {},
      graph.ids[v] !== graph.labels[v] && fact("Id", graph.ids[v]),
      facts.map(({ name, values }) => fact(name, values[v])),
    ),
    el("div", { class: "heading" }, count(graph.neighbours(v).length, "neighbour")),
    el("div", { class: "chips" }, edges.slice(0, MOST_NEIGHBOURS).map(neighbour)),
    edges.length > MOST_NEIGHBOURS &&
      el("p", { class: "hint" }, `and ${whole(edges.length - MOST_NEIGHBOURS)} more`),
  ];
}
