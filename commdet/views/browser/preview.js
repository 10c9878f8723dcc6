// Shows the picture for what the sidebar's controls read, without waiting for the page to rerun.
// previews.py has the pictures. If a control cannot be read, the rerun draws the picture as usual.

const RETRY_MS = 150;
const KEYS = { algorithm: "algorithm", seed: "shared-seed" };
const control = (name) => document.querySelector(`.st-key-${KEYS[name] ?? `parameter-${name}`}`);
const isOpen = (node) => node.querySelector("[role=combobox][aria-expanded=true]") !== null;

/** What a control reads, where that is not just a rounded or half-typed form of `known`. */
function read(node, known) {
  const input = node?.querySelector("input");
  if (!input) return node?.querySelector("[role=radio][aria-checked=true]")?.textContent ?? known;
  if (isOpen(node)) return known;
  if (input.type === "checkbox") return input.checked;
  if (input.value === "") return null;
  if (input.type === "text") return input.value;
  const close = known !== null && Math.abs(input.valueAsNumber - known) < 0.99 * input.step;
  return close ? known : input.valueAsNumber;
}

/** Whether the next click or key press may well change a control. */
const inReach = (node) =>
  node?.querySelector("[role=combobox]") ? isOpen(node) : node?.matches(":hover, :focus-within");

/** Lay names and values over Streamlit's headline numbers, or uncover those. See page.css. */
function overlay(headline = []) {
  document.querySelectorAll(".st-key-headline [data-testid=stMetric]").forEach((metric, i) => {
    metric.querySelectorAll("[data-testid=stMarkdownContainer]").forEach((text, j) => {
      if (headline[i]) text.dataset.preview = headline[i][j];
      else delete text.dataset.preview;
    });
  });
}

export class Preview {
  /** `draw` is called with Python's data, or with a preview laid over them. */
  constructor(draw, signal) {
    Object.assign(this, { draw, signal });
    const follow = () => this.follow();
    const observer = new MutationObserver(follow);
    const attributeFilter = ["value", "data-selected", "aria-expanded"];
    observer.observe(document.body, { subtree: true, attributeFilter });
    for (const type of ["pointerover", "focusin", "click", "input", "keyup"]) {
      addEventListener(type, follow, { signal });
    }
    signal.addEventListener("abort", () => {
      observer.disconnect();
      overlay();
    });
  }

  /** Take Python's data. They wait if the controls have already moved on. */
  update(data) {
    Object.assign(this, { data, pictures: new Map(), asked: new Set() });
    if (!this.shown || !data.previews) this.show(data);
    this.follow();
  }

  changes() {
    const { form } = this.data.previews;
    const now = Object.keys(form).map((name) => [name, read(control(name), form[name])]);
    const changed = now.filter(([name, value]) => value !== form[name]);
    return changed.length ? JSON.stringify(Object.fromEntries(changed)) : null;
  }

  follow() {
    if (!this.data?.previews || this.signal.aborted) return;
    const changes = this.changes();
    if (!changes) {
      this.show(this.data);
      const near = Object.keys(this.data.previews.form).find((x) => !this.asked.has(x) && inReach(control(x)));
      if (near) this.ask("near", near);
    } else if (this.pictures.has(changes)) this.show(this.pictures.get(changes));
    else if (this.asked.has(changes)) this.show(this.data);
    else this.ask("changes", changes);
  }

  /** One request at a time, so a dragged slider goes as fast as the server can follow. */
  async ask(what, value) {
    if (this.busy) return;
    this.busy = true;
    const { data, pictures, asked } = this;
    const pairs = await fetch(`${data.previews.address}&${what}=${encodeURIComponent(value)}`)
      .then((response) => response.json())
      .catch(() => []);
    const retry = pairs === null && what === "changes"; // the server was busy with another tab's
    if (retry) await new Promise((done) => setTimeout(done, RETRY_MS));
    else asked.add(value);
    this.busy = false;
    for (const [changes, picture] of pairs ?? []) {
      if (picture.key === data.key) pictures.set(JSON.stringify(changes), { ...data, ...picture });
    }
    const stillMoving = data === this.data && !this.signal.aborted && this.changes();
    if (stillMoving && pictures.has(value)) this.show(pictures.get(value));
    this.follow();
  }

  show(data) {
    if (data === this.shown) return;
    this.draw((this.shown = data));
    overlay(data.headline);
  }
}
