// Streamlit as the host of a lesson.

/**
 * @typedef {object} LessonComponent What Streamlit passes on each run of the page.
 * @property {ShadowRoot} parentElement
 * @property {Uint8Array} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** @type {WeakMap<ShadowRoot, {html: string, close(): void}>} */
const shown = new WeakMap();

/**
 * @param {(article: Element | null) => () => void} enliven
 * @param {LessonComponent} component
 * @returns {() => void} What to call when the component leaves the page.
 */
export function mount(enliven, { parentElement, data, setTriggerValue }) {
  const [html, before] = [new TextDecoder().decode(data), shown.get(parentElement)];
  if (html !== before?.html) {
    before?.close();
    const frame = Object.assign(document.createElement("div"), { className: "frame", innerHTML: html });
    parentElement.append(frame);
    frame.addEventListener("click", (event) => {
      const link = /** @type {Element} */ (event.target).closest("a[data-lesson]");
      if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      setTriggerValue("lesson", link.getAttribute("data-lesson"));
    });
    const end = enliven(frame.firstElementChild);
    const close = () => {
      end();
      frame.remove();
    };
    shown.set(parentElement, { html, close });
    parentElement.host.closest("[data-testid=stMain]")?.scrollTo(0, 0);
  }
  return () => {
    shown.get(parentElement)?.close();
    shown.delete(parentElement);
  };
}
