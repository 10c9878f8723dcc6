// Just enough of a browser for the views to draw into SVG where there is none. See headless.js.

// Helvetica's widths from the space to the tilde, in thousandths of the font's size.
const WIDTHS = `278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556
556 556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778
722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 222
833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584`
  .split(/\s/)
  .map(Number);
const FIRST_WIDE = 0x2e80; // from here on come the scripts of East Asia, and emoji

/** @type {Record<string, string>} */
const THEME = {
  "--text": "#24272e",
  "--background": "#ffffff",
  "--selected": "#d6245f",
  "--font": "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans'",
};

const nothing = () => {};

/** @param {unknown} text */
const escaped = (text) => String(text).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @param {string} letter */
function widthOf(letter) {
  const code = letter.codePointAt(0) ?? 0;
  return WIDTHS[code - 32] ?? (code >= FIRST_WIDE ? 1000 : 600);
}

class Ruler {
  font = "";
  setTransform = nothing;
  clearRect = nothing;

  /** @param {string} text */
  measureText(text) {
    const [weight, size] = this.font.split(" ").map(Number.parseFloat);
    const letters = [...text.normalize("NFD").replace(/\p{M}/gu, "")];
    const width = letters.reduce((sum, letter) => sum + widthOf(letter), 0);
    return { width: (width / 1000) * size * (weight > 400 ? 1.07 : 1) };
  }
}

class Deaf {
  addEventListener() {}
  dispatchEvent() {}
}

class Sheet extends Deaf {
  /** @type {Record<string, unknown>} */
  attributes = {};
  /** @type {(Sheet | string | number)[]} */
  parts = [];
  style = {};
  classList = { add: nothing, remove: nothing, toggle: nothing };

  /** @param {string} tag */
  constructor(tag) {
    super();
    this.tag = tag;
  }

  get children() {
    return this.parts.filter((part) => part instanceof Sheet);
  }

  /** @type {(name: string, value: unknown) => void} */
  setAttribute(name, value) {
    this.attributes[name] = value;
  }

  /** @param {(Sheet | string)[]} parts */
  append(...parts) {
    this.parts.push(...parts);
  }

  /** @param {Sheet} child */
  appendChild(child) {
    this.append(child);
    return child;
  }

  replaceChildren() {
    this.parts = [];
  }

  prepend() {}
  removeAttribute() {}
  remove() {}
  replaceWith() {}
  querySelector() {}

  querySelectorAll() {
    return [];
  }

  getContext() {
    return new Ruler();
  }

  /** @returns {string} */
  get markup() {
    const attributes = Object.entries(this.attributes).map(([name, value]) => ` ${name}="${escaped(value)}"`);
    const inside = this.parts.map((part) => (part instanceof Sheet ? part.markup : escaped(part)));
    return `<${this.tag}${attributes.join("")}>${inside.join("")}</${this.tag}>`;
  }
}

Object.assign(globalThis, {
  window: globalThis,
  EventTarget: Deaf,
  Event: Deaf,
  AbortController: class {
    signal = new Deaf();
  },
  ResizeObserver: class {
    observe() {}
  },
  XMLSerializer: class {
    /** @param {Sheet} root */
    serializeToString(root) {
      root.setAttribute("xmlns", "http://www.w3.org/2000/svg");
      return root.markup;
    }
  },
  Intl: {
    NumberFormat: class {
      format = (/** @type {number} */ number) => String(number).replace(/\B(?=(\d{3})+$)/g, ",");
    },
  },
  document: {
    createElement: (/** @type {string} */ tag) => new Sheet(tag),
    createElementNS: (/** @type {string} */ _, /** @type {string} */ tag) => new Sheet(tag),
    fonts: { ready: Promise.resolve() },
  },
  getComputedStyle: () => ({ getPropertyValue: (/** @type {string} */ name) => THEME[name] ?? "" }),
  matchMedia: () => ({ matches: true }),
  requestAnimationFrame: nothing,
  setTimeout: nothing,
  clearTimeout: nothing,
});

export const blank = () => new Sheet("div");
