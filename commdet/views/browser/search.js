// Finding a node by part of its name or by its id.

import { el, put } from "./dom.js";

const MOST_MATCHES = 8;
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export function searchBox(graph, onChoose) {
  const names = graph.labels.map(folded);
  let [matches, active] = [[], 0];
  const list = el("div", { class: "matches", id: "matches", role: "listbox", hidden: "" });
  const input = el("input", {
    type: "search",
    placeholder: "Find a node",
    "aria-label": "Find a node",
    role: "combobox",
    "aria-controls": "matches",
    "aria-expanded": "false",
    autocomplete: "off",
    oninput: find,
    onblur: () => open(false),
    onkeydown(event) {
      event.stopPropagation(); // or Streamlit would take letters for its own shortcuts
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step && matches.length) {
        event.preventDefault();
        active = (active + step + matches.length) % matches.length;
        render();
      } else if (event.key === "Enter" && matches.length) choose(matches[active]);
    },
  });

  function open(shown) {
    list.hidden = !shown;
    input.setAttribute("aria-expanded", shown);
  }

  function find() {
    const wanted = folded(input.value.trim());
    const closeness = (v) => {
      if (names[v] === wanted) return 0;
      if (folded(graph.ids[v]) === wanted) return 1;
      return names[v].startsWith(wanted) ? 2 : names[v].includes(wanted) ? 3 : null;
    };
    const ranked = names.map((_, v) => [closeness(v), v]).filter(([rank]) => rank !== null);
    matches = wanted ? ranked.sort((a, b) => a[0] - b[0]).slice(0, MOST_MATCHES).map(([, v]) => v) : [];
    active = 0;
    render();
    open(wanted !== "");
  }

  function render() {
    const option = (v, i) =>
      el(
        "div",
        {
          role: "option",
          id: `match-${i}`,
          "aria-selected": String(i === active),
          onpointerdown: () => choose(v),
        },
        graph.labels[v],
      );
    put(list, matches.length ? matches.map(option) : el("p", { class: "hint" }, "No such node"));
    input.setAttribute("aria-activedescendant", matches.length ? `match-${active}` : "");
  }

  function choose(v) {
    input.value = "";
    find();
    onChoose(v);
  }

  return el("div", { class: "search" }, input, list);
}
