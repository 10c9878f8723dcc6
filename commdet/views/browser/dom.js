// Building elements. Text always goes in as text, never as HTML.

const SVG = "http://www.w3.org/2000/svg";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== null && value !== false) node.setAttribute(name, value);
  }
  return put(node, children);
}

export const el = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);

/** Replace a node's children. Lists are flattened, and null and false are skipped. */
export function put(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== undefined && child !== false) node.append(child);
  }
  return node;
}

/** A drawing whose moving part is replaced each time, and whose still part only when its inputs change. */
export function layered(node) {
  const moving = svg("g");
  let drawnFor = [];
  return (inputs, still, ...parts) => {
    if (inputs.some((input, i) => input !== drawnFor[i])) put(node, still(), moving);
    drawnFor = inputs;
    put(moving, parts);
  };
}

export const tool = (text, title, onclick) =>
  el("button", { type: "button", title, "aria-label": title, onclick }, text);

export const swatch = (colour) =>
  el("span", { class: colour ? "swatch" : "swatch hollow", style: colour && `background:${colour}` });

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export const whole = new Intl.NumberFormat("en-US").format;

export const count = (number, noun, plural = `${noun}s`) =>
  `${whole(number)} ${number === 1 ? noun : plural}`;

export const shortened = (text, most) =>
  text.length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;

/** Whether a key press is a view's to use: it is in that view, or no other control has the keyboard. */
export function isFor(root, event) {
  const [target] = event.composedPath();
  return !event.altKey && (root.contains(target) || target.matches("body, main, section, a"));
}

/** The colours and font that the host's theme gives an element. */
export function themeOf(node) {
  const style = getComputedStyle(node);
  const read = (name) => style.getPropertyValue(name).trim();
  return {
    text: read("--text"),
    background: read("--background"),
    font: read("--font"),
    grey: "#8a8f9c",
    selected: read("--selected"),
  };
}

/** Call back with an element's width and height whenever they change, until the signal aborts. */
export function onResize(node, signal, callback) {
  const observer = new ResizeObserver(() => callback(node.clientWidth, node.clientHeight));
  observer.observe(node);
  signal.addEventListener("abort", () => observer.disconnect());
}

/** A function that does the work before the next frame, however often it is called until then. */
export function oncePerFrame(work) {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      work();
    });
  };
}

export class Tooltip {
  constructor(parent) {
    this.node = el("div", { class: "tooltip", role: "tooltip", hidden: "" });
    parent.append(this.node);
  }

  /** Show lines of text, the first as a heading, beside a point of the parent. */
  show(x, y, [heading, ...lines]) {
    const { node } = this;
    put(node, el("b", {}, heading), lines.map((line) => el("div", {}, line)));
    node.hidden = false;
    const { clientWidth, clientHeight } = node.parentElement;
    const left = x + 16 + node.offsetWidth > clientWidth ? x - 16 - node.offsetWidth : x + 16;
    node.style.left = `${Math.max(2, left)}px`;
    node.style.top = `${clamp(y + 12, 2, clientHeight - node.offsetHeight - 2)}px`;
  }

  hide() {
    this.node.hidden = true;
  }
}
