// Turns mouse, touch and keys on the picture into: hover, click, drag a node, pan and zoom.

const SLOP = 4; // pixels that a click may wander
const KEY_PANS = { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] };
const KEY_ZOOMS = { "+": 1.3, "=": 1.3, "-": 1 / 1.3 };

export function listen(canvas, on) {
  const pointers = new Map();
  let press = null;
  const place = (event) => {
    const box = canvas.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const point = place(event);
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, point);
    const alone = pointers.size === 1;
    press = { ...point, node: alone ? on.nodeAt(point.x, point.y) : null, moved: !alone };
  });

  canvas.addEventListener("pointermove", (event) => {
    const now = place(event);
    const before = pointers.get(event.pointerId);
    if (!before) return on.hover(on.nodeAt(now.x, now.y), now.x, now.y);
    if (!press.moved && Math.hypot(now.x - press.x, now.y - press.y) < SLOP) return;
    press.moved = true;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((point) => point !== now);
    if (other) {
      const gap = (point) => Math.hypot(point.x - other.x, point.y - other.y) + 1;
      on.pan((now.x - before.x) / 2, (now.y - before.y) / 2);
      on.zoom(gap(now) / gap(before), (now.x + other.x) / 2, (now.y + other.y) / 2);
    } else if (press.node !== null) on.drag(press.node, now.x, now.y);
    else on.pan(now.x - before.x, now.y - before.y);
  });

  canvas.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (!press.moved) on.click(press.node, press.x, press.y);
    else if (press.node !== null) on.drop(press.node, place(event).x, place(event).y);
  });
  canvas.addEventListener("pointercancel", (event) => {
    const last = pointers.get(event.pointerId);
    if (pointers.delete(event.pointerId) && press.moved && press.node !== null) on.drop(press.node, last.x, last.y);
  });
  canvas.addEventListener("pointerleave", () => on.hover(null));

  const wheel = (event) => {
    if (on.guest && !event.ctrlKey && !canvas.matches(":focus")) return; // the page is scrolling past
    event.preventDefault();
    const { x, y } = place(event);
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    on.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.0018)), x, y);
  };
  canvas.addEventListener("wheel", wheel, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey) return;
    if (event.key in KEY_PANS && on.arrowsPan) on.pan(...KEY_PANS[event.key]);
    else if (event.key in KEY_ZOOMS) on.zoom(KEY_ZOOMS[event.key]);
    else if (event.key === "Escape") on.click(null);
    else return;
    event.preventDefault();
  });
}
