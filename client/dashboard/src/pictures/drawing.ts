// A picture that is laid out, which both the screen and a saved file show.

import type { Vertex } from "../api/types";
import type { Theme } from "../theme";
import { clipped } from "../words";

export const FONT = "Inter, system-ui, Helvetica, Arial, sans-serif";
export const FONT_SIZE = 12;
export const LINE_HEIGHT = 16;

/** One of the hues, by number, or a grey. */
export type Tone = number | "plain" | "faint";

export interface Point {
  x: number;
  y: number;
}

export interface Node extends Point {
  width: number;
  height: number;
  tone: Tone;
  /** A dot has its lines below it, and a box within. */
  shape: "dot" | "box";
  lines: string[];
  /** Whether the user asked for it by name. */
  lit?: boolean;
  /** What a click tells of. */
  vertex?: Vertex;
}

export interface Link {
  /** Places among the nodes. */
  source: number;
  target: number;
  tone: Tone;
  width: number;
  stroke?: "double" | "dashed" | "arrow";
  opacity?: number;
  label?: string;
  /** How far from source to target the label stands: 0.5 by default. */
  labelAt?: number;
  /** How far its middle lies to one side, so that an opposite link has room. */
  bend?: number;
}

export interface Drawing {
  nodes: Node[];
  links: Link[];
  legend: { text: string; tone?: Tone }[];
  /** What is left out, if anything. */
  omission?: string;
}

// Teal, amber, violet, red, blue, green, pink and brown.
const HUES = {
  light: ["#14808c", "#cf8500", "#7a5bd0", "#d6453d", "#2f6fdb", "#3f9142", "#c94f9b", "#8a6a45"],
  dark: ["#45c2cf", "#f5b841", "#ab93f2", "#f58078", "#74a7f7", "#72c776", "#ef8cc6", "#c4a37c"],
};
export const HUE_COUNT = HUES.light.length;

const GREYS = {
  light: { paper: "#ffffff", ink: "#17262b", muted: "#566970", plain: "#62757c", faint: "#bcc8cc" },
  dark: { paper: "#162125", ink: "#e4edef", muted: "#9aadb3", plain: "#9aadb3", faint: "#46585e" },
};

export function colorOf(tone: Tone | "paper" | "ink" | "muted", theme: Theme): string {
  return typeof tone === "number" ? (HUES[theme][tone % HUE_COUNT] as string) : GREYS[theme][tone];
}

/** A box is filled with a little of its tone, so that its text stays easy to read. */
export function fillOf(node: Node, theme: Theme): string {
  const [color, paper] = [colorOf(node.tone, theme), colorOf("paper", theme)];
  if (node.shape === "dot") return color;
  const channel = (hex: string, at: number) => parseInt(hex.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) =>
    Math.round(0.16 * channel(color, at) + 0.84 * channel(paper, at)),
  );
  return `rgb(${mixed.join(",")})`;
}

export function cornerOf(node: Node): number {
  return Math.min(node.height / 2, node.lines.length > 1 ? 10 : Infinity);
}

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

export function textWidth(text: string, size = FONT_SIZE): number {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Short enough to draw, and with nothing that XML forbids. */
export function drawable(text: string, most: number): string {
  return clipped(text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD"), most);
}

export function dot(tone: Tone, size: number, name?: string): Node {
  const lines = name === undefined ? [] : [drawable(name, 20)];
  return { x: 0, y: 0, width: size, height: size, tone, shape: "dot", lines };
}

export function box(tone: Tone, text: string[]): Node {
  const lines = text.map((line) => drawable(line, 36));
  const height = lines.length * LINE_HEIGHT + 12;
  const widest = Math.max(...lines.map((line) => textWidth(line)));
  // An element's symbol gets a circle.
  const width = lines.length === 1 && widest < 19 ? height : widest + 22;
  return { x: 0, y: 0, width, height, tone, shape: "box", lines };
}

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Of some nodes, with their text. */
export function boundsOf(nodes: Node[]): Bounds {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y, width, height, shape, lines } of nodes) {
    const below = shape === "dot" ? lines : [];
    const half = Math.max(width, ...below.map((line) => textWidth(line))) / 2;
    bounds.left = Math.min(bounds.left, x - half);
    bounds.right = Math.max(bounds.right, x + half);
    bounds.top = Math.min(bounds.top, y - height / 2);
    bounds.bottom = Math.max(bounds.bottom, y + height / 2 + below.length * LINE_HEIGHT);
  }
  return bounds;
}

export function endsOf({ source, target }: Link, nodes: Node[]): [Node, Node] {
  return [nodes[source] as Node, nodes[target] as Node];
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** So far to the right of the way from `from` to `to`, beside `point`. */
export function aside(point: Point, from: Point, to: Point, distance: number): Point {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: point.x - (to.y - from.y) * share, y: point.y + (to.x - from.x) * share };
}
