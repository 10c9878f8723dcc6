// Saving a figure as PNG or SVG. It has a width, a height, a theme, and either `draw(pen)`
// or `layers`, which are SVG elements from the page.

import { el, themeOf, tool } from "./dom.js";
import { CanvasPen } from "./pen.js";
import { SvgPen } from "./svg-pen.js";

const DENSITY = 3; // pixels in the PNG for each on the screen
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function saveButtons(name, figureOf) {
  return Object.entries({ PNG: asPng, SVG: asSvg }).map(([kind, render]) => {
    const button = tool(kind, `Save as ${kind}`, async () => {
      const link = el("a", { href: URL.createObjectURL(await render(figureOf())) });
      link.download = `${name()}.${kind.toLowerCase()}`;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    });
    button.className = "save";
    return button;
  });
}

/** A figure of SVG elements, each where it is on the page. */
export function stacked(elements, theme = themeOf(elements[0])) {
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const [left, top] = ["left", "top"].map((side) => Math.min(...boxes.map((box) => box[side])));
  const layers = elements.map((element, i) => {
    const copy = element.cloneNode(true);
    copy.removeAttribute("style");
    const texts = element.querySelectorAll("text");
    copy.querySelectorAll("text").forEach((text, j) => {
      if (text.querySelector(".line")) return; // several lines
      text.setAttribute("textLength", texts[j].getComputedTextLength());
      text.setAttribute("lengthAdjust", "spacingAndGlyphs");
    });
    copy.querySelectorAll(".draglayer, .hoverlayer").forEach((unseen) => unseen.remove());
    copy.setAttribute("x", boxes[i].left - left);
    copy.setAttribute("y", boxes[i].top - top);
    return copy;
  });
  const width = Math.ceil(Math.max(...boxes.map((box) => box.right)) - left);
  const height = Math.ceil(Math.max(...boxes.map((box) => box.bottom)) - top);
  return { width, height, theme, layers };
}

export function svgText({ width, height, theme, draw, layers }) {
  const pen = new SvgPen(width, height, `${theme.font}, sans-serif`);
  pen.box(0, 0, width, height, theme.background);
  if (draw) draw(pen);
  if (layers) pen.add("g", { "text-anchor": "start", "font-size": 13 }, layers);
  return new XMLSerializer().serializeToString(pen.root).replace(NOT_XML, "\ufffd");
}

const asSvg = (figure) => new Blob([svgText(figure)], { type: "image/svg+xml" });

async function asPng(figure) {
  const { width, height, theme, draw } = figure;
  const canvas = el("canvas");
  const pen = new CanvasPen(canvas, width, height, theme.font, DENSITY);
  pen.box(0, 0, width, height, theme.background);
  if (draw) draw(pen);
  else {
    const image = el("img", { src: URL.createObjectURL(asSvg(figure)) });
    await image.decode();
    pen.context.drawImage(image, 0, 0, width, height);
    URL.revokeObjectURL(image.src);
  }
  return new Promise((resolve) => canvas.toBlob(resolve));
}
