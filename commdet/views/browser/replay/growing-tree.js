// A replay's dendrogram as far as it has grown, with modularity below it on the same scale.

import { svg } from "../dom.js";
import { Tree } from "../tree.js";

const [WIDTH, LEFT, RIGHT] = [340, 8, 332];
const [TREE, CURVE_TOP, CURVE_BOTTOM, HEIGHT] = [128, 152, 196, 216];
const trees = new WeakMap();

/**
 * The root is on the left, as on the Hierarchy page. With `from` null the tree is whole, and cut at the level.
 * @param {{ level: number, from: "leaves" | "root" | null }} panel
 * @param {{ story: StoryData, theme: Theme, held: number[][] }} context
 */
export function growingTree({ level, from }, { story, theme, held }) {
  if (!trees.has(story)) trees.set(story, new Tree(story.tree));
  const tree = trees.get(story);
  const x = (/** @type {number} */ at) =>
    LEFT + ((RIGHT - LEFT) * (at - tree.roots + 0.5)) / (tree.merges.length + 1);
  const y = (/** @type {number} */ row) => ((row + 0.5) * TREE) / tree.leaves;
  const holder = tree.holders(level);

  const branch = (/** @type {number} */ b) => {
    const isAbove = holder[b] < 0;
    const isCommunity = holder[b] === b;
    if (!isCommunity && from === (isAbove ? "leaves" : "root")) return null;
    const colour = isAbove ? theme.grey : story.colours[held[tree.members[tree.leader[b]][0]][0]];
    const stroke = { stroke: colour, fill: "none", "stroke-width": tree.leaves > 40 ? 1.2 : 2 };
    const start = `M${isCommunity && from === "leaves" ? x(level) : x(tree.joint(b))} ${y(tree.row[b])}`;
    if (isCommunity && from === "root") {
      // A wedge stands for the splits that are still to come.
      const wedge = `M${x(level)} ${y(tree.row[b])}L${RIGHT} ${y(tree.first[b] - 0.4)}V${y(tree.last[b] + 0.4)}Z`;
      return [
        svg("path", { d: `${start}H${x(level)}`, ...stroke }),
        svg("path", { d: wedge, fill: colour, opacity: 0.55 }),
      ];
    }
    const [one, other] = tree.merges[b - tree.leaves] ?? [b, b];
    const fork = x(tree.fork(b));
    return svg("path", {
      d: `${start}H${fork}M${fork} ${y(tree.row[one])}V${y(tree.row[other])}`,
      ...stroke,
    });
  };

  /** @param {string | number} words @param {number} left @param {number} top @param {string} anchor */
  const text = (words, left, top, anchor) =>
    svg("text", { x: left, y: top, fill: theme.text, "font-size": 13, "text-anchor": anchor }, words);

  const curve = () => {
    /** @type {number[]} */
    const values = tree.modularity;
    const [low, high] = [Math.min(0, ...values), Math.max(0.01, ...values)];
    const up = (/** @type {number} */ value) =>
      CURVE_BOTTOM - ((CURVE_BOTTOM - CURVE_TOP) * (value - low)) / (high - low);
    const now = level - tree.roots;
    const points = values.map((value, i) => `${x(tree.roots + i)} ${up(value)}`);
    const known = points.slice(from === "leaves" ? now : 0, from === "root" ? now + 1 : undefined);
    return [
      text(`Modularity ${values[now].toFixed(3).replace("-", "−")}`, RIGHT, CURVE_TOP - 6, "end"),
      svg("path", { d: `M${LEFT} ${up(0)}H${RIGHT}`, stroke: theme.grey, opacity: 0.5 }),
      svg("path", { d: `M${known.join("L")}`, fill: "none", stroke: theme.text, "stroke-width": 2 }),
      svg("circle", { cx: x(level), cy: up(values[now]), r: 4, fill: theme.selected }),
    ];
  };

  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    !from && svg("path", { d: `M${x(level)} 0V${CURVE_BOTTOM}`, stroke: theme.selected, "stroke-width": 2 }),
    [...holder.keys()].map(branch),
    tree.modularity && curve(),
    text(tree.roots, LEFT, HEIGHT - 3, "start"),
    text("communities", WIDTH / 2, HEIGHT - 3, "middle"),
    text(tree.leaves, RIGHT, HEIGHT - 3, "end"),
  );
}
