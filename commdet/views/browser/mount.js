// Keeps one view alive in each component across Streamlit's reruns, and carries messages both ways.

import { CompareView } from "./compare.js";
import { el } from "./dom.js";
import { focusOn } from "./focus.js";
import { ExploreView } from "./explore.js";
import { HierarchyView } from "./hierarchy.js";
import { keepOneEntryPerPage } from "./history.js";
import { MapView } from "./map.js";
import { PaintedView } from "./painted.js";
import { RankingView } from "./ranking.js";
import { ReplayView } from "./replay.js";
import { SaverView } from "./saver.js";

const VIEWS = {
  compare: CompareView,
  explore: ExploreView,
  hierarchy: HierarchyView,
  map: MapView,
  painted: PaintedView,
  ranking: RankingView,
  replay: ReplayView,
  saver: SaverView,
};
const PATIENCE_MS = 8000;
const slots = new WeakMap();

// What Python has been told and has not yet confirmed. Until it has, its data are out of date,
// and following them would make the selection or the cut jump back.
let unheard = null;

// Explore's tabs are at the foot of the screen, and what they open is below it.
const reveal = ({ target }) =>
  target.closest?.("[role=tab]")?.closest(".st-key-particulars")?.scrollIntoView({ block: "nearest", behavior: "smooth" });
document.addEventListener("click", reveal, { capture: true });
keepOneEntryPerPage();

export function mount({ parentElement, data, setTriggerValue }) {
  if (!slots.has(parentElement)) slots.set(parentElement, new Slot(parentElement));
  const slot = slots.get(parentElement);
  slot.send = setTriggerValue;
  slot.receive(new TextDecoder().decode(data));
  return () => {
    slot.close();
    slots.delete(parentElement);
  };
}

/** One component's place on the page. Its view starts afresh when the data's key changes. */
class Slot {
  constructor(parent) {
    this.parent = parent;
  }

  receive(text) {
    if (text === this.text) return;
    Object.assign(this, { text, data: JSON.parse(text) });
    this.show();
  }

  show() {
    const { data } = this;
    if (unheard && (data.heard >= unheard.number || Date.now() - unheard.number > PATIENCE_MS)) {
      unheard = null;
    }
    if (this.key !== data.key) {
      if (this.pressed) return; // a click or a drag ends in the view where it began
      this.close();
      this.open(data);
    }
    const current = unheard?.key === data.key ? { ...data, ...unheard } : data;
    this.view.update(current);
    this.focus.set({ selected: current.selected ?? null });
  }

  open(data) {
    const { key } = data;
    const root = el("div", { class: `view ${data.view}` });
    const [focus, closing] = [focusOn(key), new AbortController()];
    const { signal } = closing;
    this.parent.append(root);
    const say = (changes) => {
      const earlier = unheard?.key === key ? unheard : {};
      const number = Math.max(Date.now(), (earlier.number ?? 0) + 1);
      unheard = { ...earlier, ...changes, key, number };
      this.send("said", unheard);
    };
    const select = (selected) => {
      if (selected === focus.selected) return;
      focus.set({ selected });
      say({ selected });
    };
    const name = () => this.data.name; // what to call saved files
    const view = new VIEWS[data.view](root, data, { focus, say, select, name, signal });
    Object.assign(this, { key, root, focus, closing, view });

    // A canvas that has captured the pointer always hears that it has lost it.
    root.addEventListener("pointerdown", ({ target, pointerId }) => {
      this.pressed = target.hasPointerCapture(pointerId);
    });
    const release = () => {
      this.pressed = false;
      if (this.key !== this.data.key) this.show();
    };
    root.addEventListener("lostpointercapture", release, { signal });
  }

  close() {
    this.closing?.abort();
    this.root?.remove();
  }
}
