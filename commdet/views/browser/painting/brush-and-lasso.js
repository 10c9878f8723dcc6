// Painting by dragging: from a node it is a brush, and from anywhere else a lasso.

const SLOP = 5; // pixels that a click may wander

/**
 * @param {number[][]} corners
 * @param {number} x
 * @param {number} y
 */
function encloses(corners, x, y) {
  const crossings = corners.filter(([ax, ay], i) => {
    const [bx, by] = corners[(i + 1) % corners.length];
    return ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax);
  });
  return crossings.length % 2 === 1;
}

/**
 * Take the drags of one pointer before the picture can, while `isOn`. Two fingers still zoom.
 * @param {Picture} picture
 * @param {{isOn(): boolean, touch(nodes: number[]): void, lift(): void}} on
 */
export function takeStrokes(picture, on) {
  /** @type {{path: number[][], isBrush: boolean, moved: boolean} | null} */
  let stroke = null;
  /** @type {(type: string, handle: (event: PointerEvent, at: number[]) => void) => void} */
  const before = (type, handle) =>
    picture.node.addEventListener(
      type,
      (event) => {
        if (!(event instanceof PointerEvent) || event.target !== picture.canvas) return;
        const box = picture.canvas.getBoundingClientRect();
        handle(event, [event.clientX - box.left, event.clientY - box.top]);
      },
      { capture: true },
    );
  const end = () => {
    if (stroke) on.lift();
    stroke = null;
    picture.show({ strokes: null });
  };

  before("pointerdown", (event, [x, y]) => {
    end();
    if (!on.isOn() || !event.isPrimary || event.button !== 0 || event.shiftKey) return;
    const v = picture.nodeAt(x, y);
    stroke = { path: [[x, y]], isBrush: v !== null, moved: false };
    if (v !== null) on.touch([v]);
  });
  before("pointermove", (event, [x, y]) => {
    if (!stroke) return;
    event.stopPropagation();
    const { path } = stroke;
    stroke.moved ||= Math.hypot(x - path[0][0], y - path[0][1]) > SLOP;
    path.push([x, y]);
    const v = picture.nodeAt(x, y);
    if (!stroke.isBrush)
      picture.show({ strokes: path.flatMap((at, i) => [...at, ...(path[i + 1] ?? path[0])]) });
    else if (v !== null) on.touch([v]);
  });
  before("pointerup", () => {
    const { x, y } = picture.scene;
    const path = stroke?.moved && !stroke.isBrush ? stroke.path : null;
    if (path) on.touch([...x.keys()].filter((v) => encloses(path, x[v], y[v])));
    end();
  });
  before("pointercancel", end);
}
