// The host of views that have no Python behind them. Their data stands in for the document: a
// gesture gives the next data, and Undo goes back to the one before.

import { foresee, WORK } from "./foresee.js";
import { Slot } from "./slot.js";

export class LocalHost {
  /** @type {Gesture[]} */
  done = [];
  /** @type {Gesture[]} */
  undone = [];
  /** @type {(views: ViewData[], gesture: Gesture) => void} */
  onChange = () => {};

  /**
   * @param {[ParentNode, ViewData][]} places Views that share their gestures, each with its element.
   * @param {boolean} guest
   */
  constructor(places, guest) {
    this.given = places.map(([, data]) => data);
    this.views = this.given;
    this.slots = places.map(([parent]) => new Slot(parent, (gesture) => this.hear(gesture), guest));
  }

  /** @param {Gesture} gesture */
  hear(gesture) {
    if (gesture.kind === "undo") {
      const last = this.done.findLastIndex(({ kind }) => WORK.has(kind));
      if (last >= 0) this.undone.push(...this.done.splice(last, 1));
      this.views = this.given.map((data) => this.done.reduce(foresee, data));
    } else {
      const next = gesture.kind === "redo" ? this.undone.pop() : gesture;
      if (!next) return;
      if (WORK.has(gesture.kind)) this.undone = [];
      this.done.push(next);
      this.views = this.views.map((data) => foresee(data, next));
    }
    this.show();
    this.onChange(this.views, gesture);
  }

  show() {
    const steps = { undo: this.done.some(({ kind }) => WORK.has(kind)), redo: this.undone.length > 0 };
    this.slots.forEach((slot, i) => {
      slot.show({ ...this.views[i], steps });
    });
  }

  close() {
    for (const slot of this.slots) slot.close();
  }
}
