// Streamlit as the host of a view, with what the page needs around it.

import { Slot, VIEWS } from "../../views/browser/mount.js";
import { keepOneEntryPerPage } from "./history.js";
import { hosting } from "./hosting.js";
import { SaverView } from "./saver.js";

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

export const mount = hosting((parent) => new Slot(parent, {}));
