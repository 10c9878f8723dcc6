// The panels that show an algorithm's working at one step of a replay.

import { el, svg, swatch } from "./dom.js";
import { Tree } from "./tree.js";

const WIDTH = 290;
const MOST_NODES = 24;
const trees = new WeakMap();

/** `context` has the graph, the story, the theme, and `held`: each node's communities. */
export const panel = (data, context) => [
  el("div", { class: "heading" }, data.title, data.line && el("span", { class: "bound" }, `│ ${data.line.label}`)),
  { bars, nodes, curve, tree }[data.kind](data, context),
];

function bars({ bars: rows, line, more }, { story, theme }) {
  const values = [0, line?.value ?? 0, ...rows.map((row) => row.value)];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const at = (value) => (100 * (value - low)) / (high - low || 1);
  const row = ({ label, value, text, key }) => {
    const [left, width] = [at(Math.min(value, 0)), Math.abs(at(value) - at(0))];
    const fill = `left:${left}%;width:${width}%;background:${story.colours[key] ?? theme.grey}`;
    return [
      el("span", { class: "name", title: label }, label),
      el(
        "span",
        { class: "track" },
        el("span", { class: "fill", style: fill }),
        line && el("span", { class: "mark", style: `left:${at(line.value)}%` }),
      ),
      el("span", { class: "amount" }, text),
    ];
  };
  return [el("div", { class: "bars" }, rows.map(row)), more > 0 && el("p", { class: "hint" }, `and ${more} more`)];
}

function nodes({ nodes: listed }, { graph, story, held }) {
  const chip = (v) => el("span", { class: "chip" }, swatch(story.colours[held[v][0]]), graph.labels[v]);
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

function curve({ values }, { theme }) {
  const [height, top] = [120, Math.max(1, ...values)];
  const x = (i) => 30 + ((WIDTH - 40) * i) / Math.max(values.length - 1, 12);
  const y = (value) => 8 + (height - 16) * (1 - value / top);
  const level = (value) => [
    svg("path", { d: `M30 ${y(value)}H${WIDTH}`, stroke: theme.grey, opacity: 0.4 }),
    svg("text", { x: 24, y: y(value) + 4, fill: theme.text, "font-size": 12, "text-anchor": "end" }, +value.toPrecision(2)),
  ];
  const d = `M${values.map((value, i) => `${x(i)} ${y(value)}`).join("L")}`;
  return svg(
    "svg",
    { width: WIDTH, height, "aria-hidden": "true" },
    [0, top / 2, top].map(level),
    svg("path", { d, fill: "none", stroke: theme.text, "stroke-width": 2 }),
    svg("circle", { cx: x(values.length - 1), cy: y(values.at(-1)), r: 4, fill: theme.selected }),
  );
}

/** The merges made so far. It grows from the leaves on the right, as on the Hierarchy page. */
function tree({ merges, cut }, { story, theme, held }) {
  if (!trees.has(story)) trees.set(story, new Tree(story.tree));
  const whole = trees.get(story);
  const height = 230;
  const x = (level) => 4 + ((WIDTH - 8) * (level - whole.roots + 0.5)) / (whole.merges.length + 1);
  const y = (branch) => ((whole.row[branch] + 0.5) * height) / whole.leaves;
  const made = whole.leaves + merges;
  const holder = whole.holders(cut ?? whole.leaves - merges);
  const branch = (b) => {
    const joined = whole.parent[b] >= 0 && whole.parent[b] < made;
    const [a, c] = whole.merges[b - whole.leaves] ?? [b, b];
    const end = joined ? x(whole.joint(b)) : x(whole.fork(b)) - 6;
    const stroke = holder[b] < 0 ? theme.grey : story.colours[held[whole.members[whole.leader[b]][0]][0]];
    const d = `M${end} ${y(b)}H${x(whole.fork(b))}M${x(whole.fork(b))} ${y(a)}V${y(c)}`;
    return svg("path", { d, stroke, fill: "none", "stroke-width": whole.leaves > 40 ? 1.3 : 2.5 });
  };
  return svg(
    "svg",
    { width: WIDTH, height, "aria-hidden": "true" },
    Array.from({ length: made }, (_, b) => branch(b)),
    cut && svg("path", { d: `M${x(cut)} 0V${height}`, stroke: theme.selected, "stroke-width": 2 }),
  );
}
