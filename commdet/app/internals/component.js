// Streamlit as the host of a view: its component interface, and what the page needs around it.

import { Slot, VIEWS } from "../../views/browser/mount.js";
import { keepOneEntryPerPage } from "./history.js";
import { Keeper } from "./keeper.js";
import { SaverView } from "./saver.js";

/**
 * @typedef {object} Component What Streamlit passes on each run of the page.
 * @property {HTMLElement} parentElement
 * @property {Uint8Array} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** @type {WeakMap<HTMLElement, {slot: {send: Function, receive: Function, close: Function}, text: string}>} */
const mounted = new WeakMap();

/**
 * Explore's tabs are at the foot of the screen, and what they open is below it.
 * @param {Event} event
 */
function revealTab({ target }) {
  const tab = target instanceof Element ? target.closest("[role=tab]") : null;
  tab?.closest(".st-key-particulars")?.scrollIntoView({ block: "nearest", behavior: "smooth" });
}

VIEWS.saver = SaverView;
document.addEventListener("click", revealTab, { capture: true });
keepOneEntryPerPage();

/**
 * @param {Component} component
 * @returns {() => void} What to call when the component leaves the page.
 */
export function mount({ parentElement, data, setTriggerValue }) {
  const text = new TextDecoder().decode(data);
  const create = () => (text.startsWith('{"view":"keeper"') ? new Keeper() : new Slot(parentElement, {}));
  const held = mounted.get(parentElement) ?? { slot: create(), text: "" };
  mounted.set(parentElement, held);
  held.slot.send = (/** @type {object} */ message) => setTriggerValue("said", message);
  if (text !== held.text) {
    held.text = text;
    held.slot.receive(JSON.parse(text));
  }
  return () => {
    held.slot.close();
    mounted.delete(parentElement);
  };
}
