// Undo and Redo for the whole app, as buttons and as keys. They appear with the first change.

/** @type {["undo" | "redo", string, string][]} */
const KINDS = [
  ["undo", "Undo", "Undo the last change (Ctrl+Z)"],
  ["redo", "Redo", "Redo it (Ctrl+Shift+Z)"],
];
const TAKES_TEXT = "textarea, input:is([type=text], [type=number], [type=search], :not([type]))";

export class UndoButtons {
  /** @type {Steps | null} It is null on a page that does not show the document. */
  steps = null;

  /**
   * @param {HTMLElement} parent
   * @param {(kind: "undo" | "redo") => void} press
   * @param {AbortSignal} signal
   */
  constructor(parent, press, signal) {
    this.buttons = KINDS.map(([kind, textContent, title]) => {
      const button = document.createElement("button");
      return Object.assign(button, { textContent, title, ariaLabel: title, onclick: () => press(kind) });
    });
    this.node = Object.assign(document.createElement("div"), { className: "undo", hidden: true });
    this.node.append(...this.buttons);
    parent.append(this.node);

    /** @param {KeyboardEvent} event */
    const onKey = (event) => {
      const [target, key] = [event.composedPath()[0], event.key?.toLowerCase()];
      const isClosedMenu = target instanceof Element && target.matches("[aria-expanded=false]");
      const isTyping = target instanceof Element && target.matches(TAKES_TEXT) && !isClosedMenu;
      if (!this.steps || isTyping || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y"))
        return;
      event.preventDefault();
      press(event.shiftKey || key === "y" ? "redo" : "undo");
    };
    document.addEventListener("keydown", onKey, { signal });
  }

  /** @param {Steps | null} steps */
  show(steps) {
    this.steps = steps;
    this.node.hidden = !steps?.undo && !steps?.redo;
    document.documentElement.classList.toggle("commdet-can-undo", !this.node.hidden);
    this.buttons.forEach((button, i) => {
      button.disabled = !steps?.[KINDS[i][0]];
    });
  }
}
