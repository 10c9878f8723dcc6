// The panels that show an algorithm's working at one step of a replay.

import { el, shortened, svg, swatch, whole } from "./dom.js";
import { growingTree } from "./replay/growing-tree.js";

const WIDTH = 340;
const MOST_NODES = 24;

/** Whether a panel holds what a step decides by, and not how things stand after it. */
export const isEvidence = ({ kind }) => kind === "bars" || kind === "sets";

/** `context` has the graph, the story, the theme, and `held`: each node's communities. */
export const panel = (data, context) =>
  el(
    "div",
    { class: isEvidence(data) ? "evidence" : data.kind !== "nodes" && "chart" },
    el(
      "div",
      { class: "heading" },
      data.title,
      data.line && el("span", { class: "bound" }, `│ ${data.line.label}`),
      data.more && !data.line && el("span", { class: "more" }, `${data.bars.length} of ${whole(data.bars.length + data.more)}`),
    ),
    { bars, nodes, sets, curve, tree: growingTree }[data.kind](data, context),
  );

function bars({ bars: rows, line, more, formula }, { story, theme }) {
  const values = [0, line?.value ?? 0, ...rows.map((row) => row.value)];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const at = (value) => (100 * (value - low)) / (high - low || 1);
  const row = ({ label, value, text, key, sum }) => {
    const [left, width] = [at(Math.min(value, 0)), Math.abs(at(value) - at(0))];
    const fill = `left:${left}%;width:${width}%;background:${story.colours[key] ?? theme.grey}`;
    return [
      el("span", { class: "label" }, label),
      el("span", { class: "amount" }, sum),
      el(
        "span",
        { class: "track" },
        el("span", { class: "fill", style: fill }),
        line && el("span", { class: "mark", style: `left:${at(line.value)}%` }),
      ),
      el("span", { class: "amount" }, text),
    ];
  };
  const hint = (text) => el("p", { class: "hint" }, text);
  return [formula && hint(formula), el("div", { class: "bars" }, rows.map(row)), more && line && hint(`and ${more} more`)];
}

function nodes({ nodes: listed }, { graph, story, held }) {
  const chip = (v) => el("span", { class: "chip" }, swatch(story.colours[held[v][0]]), shortened(graph.labels[v], 24));
  const [early, late] = [listed.slice(0, MOST_NODES / 2), listed.slice(MOST_NODES / 2)];
  const skipped = late.length - MOST_NODES / 2;
  return el(
    "div",
    { class: "chips" },
    listed.length ? early.map(chip) : el("span", { class: "amount" }, "empty"),
    skipped > 0 && el("span", { class: "amount" }, `… ${skipped} more …`),
    late.slice(-MOST_NODES / 2).map(chip),
  );
}

/** What the sets all have, and then what else each has. */
function sets({ sets: named }, { graph }) {
  const inAll = named[0][1].filter((v) => named.every(([, members]) => members.includes(v)));
  const row = (name, members, kind) =>
    el(
      "div",
      { class: "chips" },
      el("b", {}, name),
      members.slice(0, MOST_NODES).map((v) => el("span", { class: kind }, shortened(graph.labels[v], 24))),
      !members.length && el("span", { class: "amount" }, "none"),
      members.length > MOST_NODES && el("span", { class: "amount" }, `and ${members.length - MOST_NODES} more`),
    );
  const own = ([name, members]) =>
    row(`${name} ${named.length > 2 ? "also" : "only"}:`, members.filter((v) => !inAll.includes(v)), "chip");
  const together = named.length > 2 ? "All" : named.length > 1 ? "Both" : named[0][0];
  return el("div", { class: "sets" }, row(`${together}:`, inAll, "chip in-all"), named.length > 1 && named.map(own));
}

/** Its own values, or the story's as far as `last`, with a dot at `at`. */
function curve(data, { story, theme }) {
  const all = data.values ?? story.curve;
  const values = all.slice(0, (data.last ?? all.length) + 1);
  const at = data.at ?? values.length - 1;
  const [height, top] = [120, data.values ? Math.max(1, ...all) : Math.ceil(5 * Math.max(0.1, ...all)) / 5];
  const x = (i) => 30 + ((WIDTH - 40) * i) / Math.max(all.length - 1, 12);
  const y = (value) => 8 + (height - 16) * (1 - value / top);
  const level = (value) => [
    svg("path", { d: `M30 ${y(value)}H${WIDTH}`, stroke: theme.grey, opacity: 0.4 }),
    svg("text", { x: 24, y: y(value) + 4, fill: theme.text, "font-size": 12, "text-anchor": "end" }, +value.toPrecision(2)),
  ];
  const d = `M${values.map((value, i) => `${x(i)} ${y(value)}`).join("L")}`;
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${height}`, "aria-hidden": "true" },
    [0, top / 2, top].map(level),
    svg("path", { d, fill: "none", stroke: theme.text, "stroke-width": 2 }),
    svg("circle", { cx: x(at), cy: y(values[at]), r: 4, fill: theme.selected }),
  );
}
