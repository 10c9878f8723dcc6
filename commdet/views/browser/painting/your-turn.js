// Your turn: paint the nodes into groups, and watch modularity follow.

import { el, put } from "../dom.js";
import { takeStrokes } from "./brush-and-lasso.js";
import { Measures, nmi } from "./measures.js";
import { colourName, signed, working } from "./modularity-table.js";

const ERASER = -1;

/**
 * @typedef {object} Given See `painting.easel`.
 * @property {boolean} open
 * @property {string[]} palette
 * @property {number[]} shades What has been painted.
 * @property {number[]} result The result on screen, as something to start from.
 * @property {{name: string, labels: number[]} | null} known
 * @property {{modularity: number, title: string, labels: number[]} | null} best
 *
 * @typedef {{brush: number, past: number[][], future: number[][]}} Desk
 */

/** @type {Map<string, Desk>} What outlasts a change of page, for each network. */
const desks = new Map();

export class Easel {
  isOpen = false;
  revealed = false;
  said = "";
  /** @type {number[]} */
  shades = [];
  /** @type {number[] | null} The shades before the stroke that is under way. */
  before = null;
  /** @type {Given} */
  given = { open: false, palette: [], shades: [], result: [], known: null, best: null };

  /**
   * @param {Picture} picture
   * @param {Link} link
   * @param {() => void} onChange
   */
  constructor(picture, link, onChange) {
    this.picture = picture;
    this.link = link;
    this.onChange = onChange;
    this.desk = desks.get(picture.graph.key) ?? { brush: 0, past: [], future: [] };
    desks.set(picture.graph.key, this.desk);
    this.measures = new Measures(picture.graph, []);
    this.node = el("section", { class: "easel", "aria-label": "Your groups" });
    this.bar = el("div", { class: "tools turn" });
    picture.node.append(this.bar);
    takeStrokes(picture, {
      isOn: () => this.isOpen && !this.revealed,
      touch: (nodes) => this.touch(nodes),
      lift: () => this.lift(),
    });
    link.keys.addEventListener("keydown", (event) => this.press(/** @type {KeyboardEvent} */ (event)), {
      signal: link.signal,
    });
  }

  /**
   * The host's word counts, unless it is what it said last time.
   * @param {{easel: Given, mine?: number[], painting?: boolean}} data
   */
  update({ easel, mine, painting }) {
    const said = JSON.stringify([mine ?? easel.shades, painting ?? easel.open]);
    if (said !== this.said && !this.before) {
      this.said = said;
      this.shades = mine ?? easel.shades;
      this.isOpen = painting ?? easel.open;
    }
    this.given = easel;
    this.picture.canvas.classList.toggle("in-use", this.isOpen);
    if (this.isOpen) this.measures = new Measures(this.picture.graph, this.onScreen);
    this.render();
  }

  get onScreen() {
    const { best, palette } = this.given;
    return this.revealed && best ? best.labels.map((c) => c % palette.length) : this.shades;
  }

  /** What the picture shows while it is painted. */
  shown() {
    const { palette } = this.given;
    const entries = palette.map((_, shade) => {
      return { name: colourName(shade), size: this.measures.groups.get(shade)?.size ?? 0 };
    });
    const of = this.onScreen.map((shade) => (shade < 0 ? [] : [shade]));
    const used = entries.slice(0, Math.max(...this.onScreen) + 1);
    return {
      paint: { heading: "Your groups", colours: palette, of, entries: used, absent: "Not painted" },
      describe: (/** @type {number} */ v) => this.gains(v),
      rings: null,
      lit: null,
      outlines: false,
      edgeColour: null,
    };
  }

  /**
   * What moving a node would do: to the brush's group, and to the best of its neighbours'.
   * @param {number} v
   */
  gains(v) {
    const { onScreen: shades, measures } = this;
    const near = this.picture.graph.neighbours(v).map((u) => shades[u]);
    const [best] = near
      .filter((x) => x >= 0 && x !== shades[v])
      .sort((a, b) => measures.gain(v, b) - measures.gain(v, a));
    return [...new Set([this.desk.brush, best])]
      .filter((shade) => shade !== undefined && shade !== shades[v])
      .map(
        (shade) =>
          `${shade < 0 ? "Erased" : `To ${colourName(shade).toLowerCase()}`}: modularity ${signed(measures.gain(v, shade))}`,
      );
  }

  /** @param {number[]} nodes */
  touch(nodes) {
    this.before ??= this.shades;
    if (nodes.every((v) => this.shades[v] === this.desk.brush)) return;
    const touched = new Set(nodes);
    this.shades = this.shades.map((shade, v) => (touched.has(v) ? this.desk.brush : shade));
    this.onChange();
  }

  lift() {
    const { before } = this;
    this.before = null;
    if (before && before !== this.shades) this.become(this.shades, before);
  }

  /**
   * Paint a node that was found by name.
   * @param {number | null} v
   */
  paintOne(v) {
    if (v !== null && !this.revealed) this.touch([v]);
    this.lift();
  }

  /** A click has already painted, as a stroke. */
  click() {
    return true;
  }

  /** @type {(shades: number[], before?: number[]) => void} */
  become(shades, before = this.shades) {
    this.desk.past.push(before);
    this.desk.future = [];
    this.tell(shades);
  }

  /** @param {number[]} shades */
  tell(shades) {
    this.shades = shades;
    this.revealed = false;
    this.link.say({ mine: shades, painting: true });
    this.onChange();
  }

  /** @type {(from: number[][], to: number[][]) => void} */
  travel(from, to) {
    const shades = from.pop();
    if (!shades) return;
    to.push(this.shades);
    this.tell(shades);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const typing = event.composedPath()[0] instanceof HTMLInputElement;
    if (!this.isOpen || typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z")
      return;
    const { past, future } = this.desk;
    event.preventDefault();
    if (event.shiftKey) this.travel(future, past);
    else this.travel(past, future);
  }

  /** @param {boolean} open */
  turn(open) {
    this.isOpen = open;
    this.revealed = false;
    this.link.say({ painting: open });
    this.onChange();
  }

  render() {
    const { desk, given, picture } = this;
    const focused = /** @type {ShadowRoot} */ (this.node.getRootNode?.())?.activeElement?.getAttribute(
      "data-name",
    );
    /** @type {(text: string, onclick: () => void, more?: object) => HTMLElement} */
    const button = (text, onclick, more) =>
      el("button", { type: "button", "data-name": text, onclick, ...more }, text);
    const toggle = { "data-name": "turn", title: "Colour the nodes yourself, and see the score" };
    put(
      this.bar,
      button(this.isOpen ? "Done" : "Your turn", () => this.turn(!this.isOpen), toggle),
      this.isOpen && [
        button("Undo", () => this.travel(desk.past, desk.future), { disabled: !desk.past.length && "" }),
        button("Redo", () => this.travel(desk.future, desk.past), { disabled: !desk.future.length && "" }),
        button("Blank", () => this.become(this.shades.map(() => ERASER))),
        given.result.some((x) => x >= 0) && button("From the result", () => this.become(given.result)),
      ],
    );
    put(
      this.node,
      this.isOpen && [this.brushes(), this.score(button), working(this.measures, given.palette)],
    );
    for (const control of picture.node.parentElement?.querySelectorAll("[data-name]") ?? []) {
      if (control instanceof HTMLElement && control.dataset.name === focused)
        control.focus({ preventScroll: true });
    }
  }

  /** The colours in use, at least four, one more to start a group with, and the eraser. */
  brushes() {
    const { desk, given } = this;
    const spare = given.palette.findIndex((_, shade) => shade > 3 && !this.shades.includes(shade));
    const shades = [...new Set([0, 1, 2, 3, ...this.shades, desk.brush, spare])]
      .filter((x) => x >= 0)
      .sort((a, b) => a - b);
    /** @param {number} shade */
    const brush = (shade) => {
      const name = shade < 0 ? "Eraser" : colourName(shade);
      const onclick = () => {
        desk.brush = shade;
        this.render();
      };
      const style = shade >= 0 && `background:${given.palette[shade]} !important`;
      const labels = {
        title: name,
        "aria-label": name,
        "data-name": name,
        "aria-pressed": String(shade === desk.brush),
      };
      return el("button", { type: "button", class: "brush", style, onclick, ...labels }, shade < 0 && "×");
    };
    return el(
      "div",
      { class: "brushes", role: "group", "aria-label": "Colours" },
      [...shades, ERASER].map(brush),
    );
  }

  /** @param {(text: string, onclick: () => void, more?: object) => HTMLElement} button */
  score(button) {
    const { measures, given, onScreen } = this;
    const left = onScreen.filter((shade) => shade < 0).length;
    const agreement = given.known && !left ? nmi(onScreen, given.known.labels) : null;
    /** @type {(name: string, value: string) => HTMLElement} */
    const reading = (name, value) =>
      el("div", { class: "reading" }, el("span", {}, `${name} `), el("b", {}, value));
    const reveal = () => {
      this.revealed = !this.revealed;
      this.onChange();
    };
    const { best } = given;
    const margin = best && !left && !this.revealed ? measures.modularity - best.modularity : -1;
    const praise = margin > 1e-9 ? " You beat it!" : margin > -1e-9 ? " You matched it." : "";
    return [
      el(
        "div",
        { class: "readings", role: "status" },
        reading("Modularity", signed(measures.modularity).replace("+", "")),
        reading("Cut size", String(+measures.cut.toPrecision(6))),
        given.known &&
          reading(`NMI with ${given.known.name}`, agreement === null ? "–" : Math.abs(agreement).toFixed(3)),
      ),
      left > 0 && el("p", { class: "hint" }, `Click nodes, or draw a loop around them. ${left} to go.`),
      best &&
        el(
          "p",
          { class: "best" },
          `Our best is ${best.modularity.toFixed(3)}, by ${best.title}.${praise} `,
          button(this.revealed ? "Back to mine" : "Show it", reveal, {
            class: "chip",
            "data-name": "reveal",
          }),
        ),
    ];
  }
}
