// Keeps one view alive in an element as its host sends new data, and carries messages both ways.

import { CompareView } from "./compare.js";
import { el } from "./dom.js";
import { focusOn } from "./focus.js";
import { ExploreView } from "./explore.js";
import { HierarchyView } from "./hierarchy.js";
import { MapView } from "./map.js";
import { PaintedView } from "./painted.js";
import { RankingView } from "./ranking.js";
import { ReplayView } from "./replay.js";

export const VIEWS = {
  compare: CompareView,
  explore: ExploreView,
  hierarchy: HierarchyView,
  map: MapView,
  painted: PaintedView,
  ranking: RankingView,
  replay: ReplayView,
};
const PATIENCE_MS = 8000;

// What Python has been told and has not yet confirmed. Until it has, its data are out of date,
// and following them would make the selection or the cut jump back.
let unheard = null;

/**
 * One view's place on the page. The view starts afresh when the data's key changes.
 * `send` hears its gestures. A `guest` shares the page with other things, so it leaves their keys and scrolling alone.
 */
export class Slot {
  constructor(parent, { send, guest }) {
    Object.assign(this, { parent, send, guest });
  }

  receive(data) {
    this.data = data;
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
    const frame = el("div", { class: "frame" }, root);
    this.parent.append(frame);
    const say = (changes) => {
      const earlier = unheard?.key === key ? unheard : {};
      const number = Math.max(Date.now(), (earlier.number ?? 0) + 1);
      unheard = { ...earlier, ...changes, key, number };
      this.send(unheard);
    };
    const select = (selected) => {
      if (selected === focus.selected) return;
      focus.set({ selected });
      say({ selected });
    };
    const name = () => this.data.name; // what to call saved files
    const { guest } = this;
    const keys = guest ? root : document;
    if (guest) root.tabIndex = -1;
    const view = new VIEWS[data.view](root, data, { focus, say, select, name, signal, guest, keys });
    Object.assign(this, { key, frame, focus, closing, view });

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
    this.frame?.remove();
    this.key = null;
  }
}
