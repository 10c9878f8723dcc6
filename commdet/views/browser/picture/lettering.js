// Fitting text into a width.

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Text that cannot reorder what stands beside it, as Hebrew or Arabic would a number. @param {string} text */
export const isolated = (text) => (RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text);

/** @type {(pen: Pen, letters: string[], size: number, room: number, bold: boolean) => number} */
function lettersThatFit(pen, letters, size, room, bold) {
  let [fit, tooMany] = [1, letters.length + 1];
  while (tooMany - fit > 1) {
    const tried = (fit + tooMany) >> 1;
    if (pen.measure(letters.slice(0, tried).join(""), size, bold) <= room) fit = tried;
    else tooMany = tried;
  }
  return fit;
}

/** @type {(pen: Pen, text: string, size: number, room: number, bold?: boolean) => string} */
export function cutToFit(pen, text, size, room, bold = false) {
  if (pen.measure(text, size, bold) <= room) return text;
  const letters = [...text];
  return `${letters.slice(0, lettersThatFit(pen, letters, size, room - size, bold)).join("")}…`;
}

/**
 * Lines no wider than `room`, broken at spaces where there are any.
 * @type {(pen: Pen, text: string, size: number, room: number, bold?: boolean) => string[]}
 */
export function wrapped(pen, text, size, room, bold = false) {
  const lines = [];
  for (const paragraph of text.split("\n")) {
    let letters = [...paragraph.trim()];
    while (letters.length) {
      const fit = lettersThatFit(pen, letters, size, room, bold);
      const space = fit < letters.length ? letters.lastIndexOf(" ", fit) : -1;
      lines.push(letters.slice(0, space > 0 ? space : fit).join(""));
      letters = letters.slice(space > 0 ? space + 1 : fit);
    }
  }
  return lines;
}
