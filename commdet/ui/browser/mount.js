// Keeps one view alive in each component across Streamlit's reruns, and carries messages both ways.

import { CompareView } from "./compare.js";
import { el } from "./dom.js";
import { focusOn } from "./focus.js";
import { ExploreView } from "./explore.js";
import { HierarchyView } from "./hierarchy.js";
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
const mounted = new WeakMap();

// What Python has been told and has not yet confirmed. Until it has, its data are out of date,
// and following them would make the selection or the cut jump back.
let unheard = null;

export function mount({ parentElement, data: bytes, setTriggerValue }) {
  const text = new TextDecoder().decode(bytes);
  if (mounted.get(parentElement)?.text !== text) show(parentElement, JSON.parse(text));
  const held = Object.assign(mounted.get(parentElement), { text, send: setTriggerValue });
  return () => {
    held.close();
    mounted.delete(parentElement);
  };
}

function show(parent, data) {
  if (unheard && (data.heard >= unheard.number || Date.now() - unheard.number > PATIENCE_MS)) {
    unheard = null;
  }
  let held = mounted.get(parent);
  if (held?.key !== data.key) {
    held?.close();
    held = open(parent, data);
    mounted.set(parent, held);
  }
  const current = unheard?.key === data.key ? { ...data, ...unheard } : data;
  held.view.update(current);
  held.name = data.name;
  held.focus.set({ selected: current.selected ?? null });
}

function open(parent, data) {
  const root = el("div", { class: `view ${data.view}` });
  parent.append(root);
  const focus = focusOn(data.key);
  const closing = new AbortController();
  const say = (changes) => {
    const earlier = unheard?.key === data.key ? unheard : {};
    const number = Math.max(Date.now(), (earlier.number ?? 0) + 1);
    unheard = { ...earlier, ...changes, key: data.key, number };
    held.send("said", unheard);
  };
  const select = (selected) => {
    if (selected === focus.selected) return;
    focus.set({ selected });
    say({ selected });
  };
  const name = () => held.name; // what to call saved files
  const held = {
    key: data.key,
    focus,
    view: new VIEWS[data.view](root, data, { focus, say, select, name, signal: closing.signal }),
    close() {
      closing.abort();
      root.remove();
    },
  };
  return held;
}
