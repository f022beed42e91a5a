// Which dots of a drawing can have their names at a size that can be read.

import { type Drawing, FONT_SIZE, textWidth } from "./drawing";

/** On the screen, in pixels. */
const SMALLEST_TEXT = 11;

/**
 * The size of text at a zoom, in the drawing's units, and the places of the dots whose names fit at
 * that size: first those that are lit, and then those with the most links.
 */
export function legibleNames(
  { nodes, links }: Drawing,
  zoom: number,
): { size: number; shown: Set<number> } {
  const size = Math.max(FONT_SIZE, SMALLEST_TEXT / zoom);
  const ends = links.flatMap(({ source, target }) => [source, target]);
  const names = nodes
    .map((node, place) => ({
      place,
      rank: node.lit
        ? Infinity
        : node.tone === "faint"
          ? -1
          : ends.filter((end) => end === place).length,
      x: node.x,
      y: node.y + node.height / 2,
      width: textWidth(node.lines[0] ?? "", size) + size / 3,
    }))
    .sort((a, b) => b.rank - a.rank || 0);
  const kept: typeof names = [];
  for (const name of names) {
    const hides = (other: typeof name) =>
      Math.abs(other.x - name.x) < (other.width + name.width) / 2 &&
      Math.abs(other.y - name.y) < 1.1 * size;
    if (size === FONT_SIZE || !kept.some(hides)) kept.push(name);
  }
  return { size, shown: new Set(kept.map(({ place }) => place)) };
}
