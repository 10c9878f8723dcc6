// Checks an answer in the page, and explains. Nothing is sent anywhere.

import { count, el, put, whole } from "../../views/browser/dom.js";
import { Graph } from "../../views/browser/graph.js";
import { Measures, nmi } from "../../views/browser/painting/measures.js";

const TIE = 1e-9;

/**
 * @typedef {{node: HTMLElement, reply(outcome: "right" | "wrong" | "", text: string): void,
 *   onReveal(action: () => void): void}} Asked
 * @typedef {{scene?: LessonScene, hear(mine: number[]): void, paint(mine: number[]): void}} Canvas
 */

/**
 * Every number that a text could mean: "1,200" has two, and "5/14" and "87%" are understood.
 * @param {string} typed
 * @returns {number[]}
 */
function readings(typed) {
  const text = typed.replace(/\s/g, "").replace("−", "-");
  if (text.endsWith("%")) return readings(text.slice(0, -1)).flatMap((x) => [x, x / 100]);
  const [above, below, ...rest] = text.split("/");
  if (below !== undefined && !rest.length)
    return readings(above).flatMap((a) => readings(below).map((b) => a / b));
  const grouped = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) ? [text.replaceAll(",", "")] : [];
  return [...grouped, text.replace(",", ".")].filter((x) => /^[-+]?(\d+\.?\d*|\.\d+)$/.test(x)).map(Number);
}

/**
 * @param {Asked} asked
 * @param {{value: number, within: number, places: number}} wanted
 */
function askNumber({ node, reply, onReveal }, { value, within, places }) {
  const input = /** @type {HTMLInputElement} */ (node.querySelector("input"));
  node.addEventListener("submit", () => {
    const given = readings(input.value);
    const isRounded = given.some((x) => x && [1, 2, 3].some((n) => n < places && x === +value.toFixed(n)));
    if (!given.length) reply("", "Type a number, such as 12, 0.25 or 1/4.");
    else if (given.some((x) => Math.abs(x - value) <= within + TIE)) reply("right", "");
    else if (isRounded) reply("", `Close. Give it to ${count(places, "decimal place")}.`);
    else reply("wrong", `That is too ${given[0] < value ? "low" : "high"}.`);
  });
  input.addEventListener("input", () => reply("", ""));
  onReveal(() => {
    input.value = Number.isInteger(value) && !places ? whole(value) : String(value);
  });
}

/**
 * @param {Asked} asked
 * @param {{right: number}} wanted
 */
function askChoice({ node, reply, onReveal }, { right }) {
  const buttons = [...node.querySelectorAll(":scope > form > button")];
  buttons.forEach((button, i) => {
    button.addEventListener("click", () => {
      const outcome = i === right ? "right" : "wrong";
      button.classList.add(outcome);
      reply(outcome, i === right ? "" : "Try another.");
    });
  });
  onReveal(() => buttons[right].classList.add("right"));
}

/**
 * @param {Asked} asked
 * @param {{measure: string, goal: number}} wanted
 * @param {Canvas} figure
 */
function askPainting({ reply, onReveal }, { measure, goal }, figure) {
  const aim = `Colour every node, and reach ${measure} ${goal}.`;
  figure.hear = (mine) => {
    const view = figure.scene?.views[0];
    if (view?.view !== "explore") return;
    if (mine.includes(-1)) return reply("", aim);
    const known = view.easel?.known?.labels ?? [];
    const score = measure === "NMI" ? nmi(mine, known) : new Measures(new Graph(view.graph), mine).modularity;
    const shown = +(score ?? 0).toFixed(3); // what the reader sees is what counts
    const text = `Your ${measure} is ${shown.toFixed(3).replace("-", "−")}`;
    if (shown >= goal) reply("right", `${text}.`);
    else reply("wrong", `${text}, and the goal is ${goal}.`);
  };
  reply("", aim);
  onReveal(() => figure.scene?.answer && figure.paint(figure.scene.answer));
}

/**
 * @param {HTMLElement} node
 * @param {Canvas} [figure] The picture to paint, if it has one.
 */
export function ask(node, figure) {
  const [said, hint, answer] = [".reply", ".hint", "details"].map(
    (selector) => /** @type {HTMLElement} */ (node.querySelector(`:scope > ${selector}`)),
  );
  const summary = /** @type {HTMLElement} */ (answer.firstElementChild);
  let isRight = false;
  /** @type {Asked} */
  const asked = {
    node,
    reply(outcome, text) {
      isRight = outcome === "right";
      put(said, outcome !== "" && el("b", { class: outcome }, isRight ? "Right. " : "Not yet. "), text);
      if (outcome) hint.hidden = isRight || !hint.hasChildNodes();
      if (isRight) answer.setAttribute("open", "");
    },
    onReveal(action) {
      summary.addEventListener("click", () => {
        if (isRight) return;
        asked.reply("", "");
        hint.hidden = true;
        action();
      });
    },
  };
  node.addEventListener("submit", (event) => event.preventDefault());
  node.addEventListener("keydown", (event) => event.stopPropagation());
  const wanted = JSON.parse(node.dataset.wanted ?? "");
  if (figure) askPainting(asked, wanted, figure);
  else if (node.classList.contains("choice")) askChoice(asked, wanted);
  else askNumber(asked, wanted);
}
