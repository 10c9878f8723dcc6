// Brings a lesson's HTML to life: draws each figure when its scenes arrive, and checks the questions.

import { el } from "../../views/browser/dom.js";
import { LiveFigure } from "./figure.js";
import { ask } from "./questions.js";

/**
 * The host puts each figure's scenes in `window.commdetScenes`, at once or with a "commdet-scenes" event.
 * @param {string} styles The views' style sheets.
 * @param {HTMLElement} article
 * @returns {() => void} What to call when the lesson leaves the page.
 */
export function enliven(styles, article) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  /** @type {(selector: string) => HTMLElement[]} */
  const all = (selector) => /** @type {HTMLElement[]} */ ([...article.querySelectorAll(selector)]);
  const figures = all(".live").map((node) => new LiveFigure(node, sheet));
  for (const node of all(".question")) {
    ask(
      node,
      figures.find((figure) => figure.node.parentElement === node),
    );
  }

  const deliver = () => {
    for (const figure of figures) figure.receive(window.commdetScenes?.[figure.node.dataset.figure ?? ""]);
  };
  addEventListener("commdet-scenes", deliver);
  deliver();

  const probe = el("i", { class: "probe" }); // its colour is the theme's, and has a transition
  probe.addEventListener("transitionend", () => {
    for (const figure of figures) figure.redraw();
  });
  article.append(probe);

  // In the app the article is in a shadow root, where the browser finds no footnote.
  for (const link of all('a[href^="#fn"]')) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      all(`[id="${link.getAttribute("href")?.slice(1)}"]`)[0]?.scrollIntoView({ block: "center" });
    });
  }
  return () => {
    removeEventListener("commdet-scenes", deliver);
    for (const figure of figures) figure.close();
  };
}
