// The working of modularity: a row for each painted group.

import { el, swatch } from "../dom.js";

const NAMES = ["Blue", "Orange", "Green", "Pink", "Sky blue", "Red"];

/** @param {number} shade */
export const colourName = (shade) => NAMES[shade] ?? `Colour ${shade + 1}`;

/** @param {number} value */
export const signed = (value) => `${value < -5e-4 ? "−" : "+"}${Math.abs(value).toFixed(3)}`;

/** @param {number} value */
const amount = (value) => String(+value.toPrecision(5));

/**
 * @param {import("./measures.js").Measures} measures
 * @param {string[]} palette
 */
export function working({ groups, total, graph }, palette) {
  if (!groups.size) return null;
  const [edges, degrees] = graph.weight ? ["Weight", "Strength"] : ["Edges", "Degree"];
  const headings = [
    `${edges} inside`,
    graph.directed ? "Out, in" : `${degrees} sum`,
    "Expected share",
    "Adds",
    "Conduc\u00adtance",
  ];
  /** @param {import("./measures.js").Group} group */
  const row = ({ shade, inside, out, into, expected, contribution, conductance }) => {
    const ends = graph.directed ? `${amount(out)}, ${amount(into)}` : amount(out);
    const cells = [
      amount(inside),
      ends,
      expected.toFixed(3),
      signed(contribution),
      conductance?.toFixed(3) ?? "–",
    ];
    const heading = el("th", { scope: "row", "aria-label": colourName(shade) }, swatch(palette[shade]));
    return el(
      "tr",
      {},
      heading,
      cells.map((text) => el("td", {}, text)),
    );
  };
  const chance = graph.directed
    ? `out × in / ${amount(total)}²`
    : `(${degrees.toLowerCase()} sum / ${amount(2 * total)})²`;
  return [
    el(
      "table",
      {},
      el(
        "thead",
        {},
        el(
          "tr",
          {},
          el("td"),
          headings.map((text) => el("th", { scope: "col" }, text)),
        ),
      ),
      el("tbody", {}, [...groups.values()].sort((a, b) => a.shade - b.shade).map(row)),
    ),
    el(
      "p",
      { class: "hint" },
      `Each group adds ${edges.toLowerCase()} inside / ${amount(total)}, less its expected share, which is ${chance}.`,
    ),
  ];
}
