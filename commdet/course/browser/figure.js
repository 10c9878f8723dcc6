// A lesson as the host of views: one figure, with a tab for each of its scenes.

import { el, put } from "../../views/browser/dom.js";
import { LocalHost } from "../../views/browser/hosts/local.js";
import { histogram, verdictCard } from "./checks.js";

let made = 0;

export class LiveFigure {
  /** @type {LessonScene[] | undefined} */
  scenes;
  tab = 0;
  received = "";
  /** @type {(shades: number[]) => void} Hears each painting. */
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
    /** @type {[ShadowRoot, ViewData][]} */
    const mounts = scene.views.map((view, i) => [this.shadowIn(places[i]), this.renamed(view)]);
    this.host = new LocalHost(mounts, true);
    this.host.onChange = (/** @type {ViewData[]} */ [view], /** @type {Gesture} */ { kind }) => {
      const painted = ["paint", "undo", "redo"].includes(kind) && view.view === "explore" && view.easel;
      if (painted) this.hear(painted.shades);
    };
    this.host.show();
  }

  /** @param {HTMLElement} place */
  shadowIn(place) {
    const shadow = place.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [this.sheet];
    return shadow;
  }

  /**
   * Views of one network share their zoom and selection, so each figure renames its own.
   * @param {ViewData} view
   */
  renamed(view) {
    const { own } = this;
    const graph = "graph" in view && {
      ...view.graph,
      key: view.graph.key + own,
      place: view.graph.place + own,
    };
    return { ...view, ...(graph && { graph }), key: view.key + own };
  }

  /**
   * Show an answer. It is not the reader's own, so it is not marked.
   * @param {number[]} shades
   */
  paint(shades) {
    const [{ hear }, view] = [this, this.scene?.views[0]];
    if (view?.view !== "explore") return;
    this.hear = () => {};
    this.host?.hear({
      kind: "paint",
      shades: Object.fromEntries(view.graph.ids.map((id, v) => [id, shades[v]])),
    });
    this.hear = hear;
  }

  /** In the colours of another theme, and as the reader left it. */
  redraw() {
    this.host?.close();
    this.host?.show();
  }

  close() {
    this.host?.close();
  }
}
