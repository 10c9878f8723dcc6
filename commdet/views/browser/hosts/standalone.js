// A notebook cell or a saved page as the host of a view. Nothing here asks Python for anything.

import { el } from "../dom.js";
import { Slot } from "../mount.js";

/**
 * Whether the page around an element is dark, told from the colour of text that it inherits.
 * @param {HTMLElement} element
 */
function isOnDark(element) {
  const pixel = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!pixel) return false;
  pixel.fillStyle = getComputedStyle(element).color; // which may be in any colour space
  pixel.fillRect(0, 0, 1, 1);
  const [red, green, blue] = pixel.getImageData(0, 0, 1, 1).data;
  return red + green + blue > 3 * 128;
}

/**
 * Draw a view inside an element, and follow the page's theme.
 * @param {HTMLElement} element
 * @param {{view: string, title?: string, whole?: boolean}} given
 * @param {string} styles
 */
export function host(element, given, styles) {
  let data = given;
  const shadow = element.attachShadow({ mode: "open" });
  const sheet = el(
    "div",
    { class: `sheet of-${data.view}` },
    data.title && el("p", { class: "headline" }, data.title),
  );
  const probe = el("i", { class: "probe" });
  shadow.append(el("style", {}, styles), probe, sheet);

  /** @param {{number: number}} message */
  const send = (message) => {
    data = { ...data, ...message };
    slot.data = data;
  };
  const slot = new Slot(sheet, { send, guest: !data.whole || window !== window.top });
  const draw = () => {
    if (slot.key && sheet.classList.contains("dark") === isOnDark(element)) return;
    sheet.classList.toggle("dark", isOnDark(element));
    slot.close();
    slot.receive(data);
  };
  probe.addEventListener("transitionend", draw);
  probe.addEventListener("animationend", draw);
  sheet.addEventListener("keydown", (/** @type {Event} */ event) => event.stopPropagation());
  draw();
}
