// A lesson as the host of views: one figure, with a tab for each of its scenes.

import { el, put } from "../../views/browser/dom.js";
import { Slot } from "../../views/browser/mount.js";
import { histogram, verdictCard } from "./checks.js";

let made = 0;

export class LiveFigure {
  /** @type {LessonScene[] | undefined} */
  scenes;
  tab = 0;
  received = "";
  /** @type {{data: object, close(): void, receive(data: object): void}[]} */
  slots = [];
  /** @type {(message: {mine?: number[]}) => void} */
  hear = () => {};

  /**
   * @param {HTMLElement} node
   * @param {CSSStyleSheet} sheet
   */
  constructor(node, sheet) {
    this.node = node;
    this.sheet = sheet;
    this.own = ` in figure ${++made}`;
    this.stage = /** @type {HTMLElement} */ (node.querySelector(".stage"));
    this.tabs = [...node.querySelectorAll(".tabs button")];
    this.tabs.forEach((button, i) => {
      button.addEventListener("click", () => this.choose(i));
    });
    // A view that has been clicked would take the wheel. With Ctrl, or a pinch, it still zooms.
    this.stage.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), {
      capture: true,
      passive: true,
    });
    this.stage.addEventListener("keydown", (event) => event.stopPropagation());
    this.choose(0);
  }

  get scene() {
    return this.scenes?.[this.tab];
  }

  /** @param {LessonScene[] | undefined} scenes */
  receive(scenes) {
    if (!scenes || JSON.stringify(scenes) === this.received) return;
    this.received = JSON.stringify(scenes);
    this.scenes = scenes;
    this.draw();
  }

  /** @param {number} tab */
  choose(tab) {
    this.tab = tab;
    this.tabs.forEach((button, i) => {
      button.setAttribute("aria-pressed", String(i === tab));
    });
    this.node.querySelectorAll("figcaption > a").forEach((link, i) => {
      link.toggleAttribute("hidden", i !== tab);
    });
    this.draw();
  }

  draw() {
    const { scene } = this;
    if (!scene) return;
    this.close();
    const places = scene.views.map(({ view }) => el("div", { class: scene.answer ? "task" : `of-${view}` }));
    const line = scene.line !== "" && el("p", { class: "line" }, scene.line);
    put(
      this.stage,
      scene.problems.map((text) => el("p", { class: "mistake" }, text)),
      scene.histogram ? el("div", { class: "test" }, histogram(scene.histogram), line) : line,
      scene.verdict && verdictCard(scene.verdict),
      places.length > 0 && el("div", { class: "views" }, places),
    );
    this.slots = scene.views.map((view, i) => this.mount(places[i], view));
  }

  /**
   * Views of one network share their zoom, selection and undoing, so each figure renames its own.
   * @param {HTMLElement} place
   * @param {LessonScene["views"][0]} view
   */
  mount(place, view) {
    const { own } = this;
    const shadow = place.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [this.sheet];
    /** @param {{mine?: number[]}} message */
    const send = (message) => {
      slot.data = { ...slot.data, ...message };
      this.hear(message);
    };
    const slot = new Slot(shadow, { send, guest: true });
    const graph = view.graph && { ...view.graph, key: view.graph.key + own, place: view.graph.place + own };
    slot.receive({ ...view, graph, key: view.key + own, heard: Infinity });
    return slot;
  }

  /** @param {number[]} mine */
  paint(mine) {
    for (const slot of this.slots) slot.receive({ ...slot.data, mine });
  }

  /** In the colours of another theme, and as the reader left it. */
  redraw() {
    for (const slot of this.slots) {
      slot.close();
      slot.receive(slot.data);
    }
  }

  close() {
    for (const slot of this.slots) slot.close();
  }
}
