// Which node is selected or under the pointer. All views of a network share this.

class Focus extends EventTarget {
  selected = null;
  hovered = null;

  set(changes) {
    if (Object.entries(changes).every(([name, value]) => this[name] === value)) return;
    const selectionMoved = "selected" in changes && changes.selected !== this.selected;
    Object.assign(this, changes);
    if (selectionMoved) this.dispatchEvent(new Event("select"));
    this.dispatchEvent(new Event("change"));
  }
}

const byNetwork = new Map();

export function focusOn(key) {
  if (!byNetwork.has(key)) byNetwork.set(key, new Focus());
  return byNetwork.get(key);
}
