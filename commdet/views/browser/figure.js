// A picture to save: the network as it stands, with its legend drawn beside it.

import { shortened, whole } from "./dom.js";

const [COLUMN, ROW, SIZE] = [240, 21, 14];
const MOST_ENTRIES = 60;

/** A figure is a width, a height, a theme, and a function that draws it with a pen. */
export function withLegend(scene, { paint, rings }, drawNetwork) {
  const { width, height, theme } = scene;
  const entries = (paint.entries ?? [])
    .map((entry, place) => ({ ...entry, colour: paint.colours[place] }))
    .filter(Boolean)
    .sort((a, b) => b.size - a.size);
  const absent = paint.of.filter((places) => !places.length).length;
  const rows = [
    ...(rings ? [{ name: rings.name, size: rings.nodes.length, outline: theme.text }] : []),
    ...(absent ? [{ name: paint.absent, size: absent, outline: theme.grey }] : []),
    ...entries.slice(0, MOST_ENTRIES),
  ];
  if (entries.length > MOST_ENTRIES) rows.push({ name: `and ${whole(entries.length - MOST_ENTRIES)} more` });
  const top = paint.scale ? 92 : 48;
  const perColumn = Math.max(1, Math.floor((height - top) / ROW));

  function draw(pen) {
    const write = (text, x, y, bold = false) =>
      pen.text(text, x + pen.measure(text, SIZE, bold) / 2, y, { colour: theme.text, size: SIZE, bold });
    pen.within(0, 0, width, height, () => drawNetwork(pen));
    write(paint.heading, width + 12, 22, true);
    if (paint.scale) {
      const step = 180 / paint.colours.length;
      paint.colours.forEach((colour, i) => pen.box(width + 22 + i * step, 40, step + 0.5, 12, colour));
      const style = { colour: theme.text, size: 12 };
      paint.scale.forEach((text, i) => pen.text(text, width + 22 + 90 * i, 64, style));
    }
    rows.forEach(({ name, size, colour, outline }, i) => {
      const [x, y] = [width + 19 + COLUMN * Math.floor(i / perColumn), top + ROW * (i % perColumn)];
      if (colour) pen.pie(x, y, 7, [colour]);
      if (outline) pen.ring(x, y, 6, { colour: outline, width: 2 });
      write(shortened(name, 25) + (size === undefined ? "" : ` (${whole(size)})`), x + 13, y);
    });
  }
  const columns = Math.max(1, Math.ceil(rows.length / perColumn));
  return { width: width + COLUMN * columns, height, theme, draw };
}
