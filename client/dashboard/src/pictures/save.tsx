// A drawing as a file, with its title, caption and legend. A PNG is the SVG, rendered.

import { render, type VNode } from "preact";

import type { Theme } from "../theme";
import {
  aside,
  between,
  boundsOf,
  colorOf,
  cornerOf,
  drawable,
  type Drawing,
  endsOf,
  fillOf,
  FONT,
  FONT_SIZE,
  LINE_HEIGHT,
  type Link,
  type Node,
  type Point,
  textWidth,
} from "./drawing";

const MARGIN = 28;
const TITLE_SIZE = 15;
const ROW_HEIGHT = 20;

export interface Sheet {
  title: string;
  caption: string;
  drawing: Drawing;
  theme: Theme;
}

/** Where the line from a point to a node's centre meets the node. */
function borderOf(node: Node, from: Point): Point {
  return between(
    node,
    from,
    Math.min(
      node.width / 2 / Math.abs(from.x - node.x),
      node.height / 2 / Math.abs(from.y - node.y),
    ),
  );
}

/** Centred on `at`, with a rim of `paper` if that is given. */
function Label({
  at,
  text,
  fill,
  paper,
}: {
  at: Point;
  text: string;
  fill: string;
  paper?: string;
}): VNode {
  const rim = paper && {
    stroke: paper,
    "stroke-width": 5,
    "stroke-linejoin": "round" as const,
    "paint-order": "stroke",
  };
  return (
    <text x={at.x} y={at.y + 0.35 * FONT_SIZE} text-anchor="middle" fill={fill} {...rim}>
      {text}
    </text>
  );
}

function labelPoint(link: Link, nodes: Node[]): Point {
  const [from, to] = endsOf(link, nodes);
  return aside(between(from, to, link.labelAt ?? 0.5), from, to, link.bend ?? 0);
}

function LinkShape({ link, nodes, theme }: { link: Link; nodes: Node[]; theme: Theme }): VNode {
  const [from, to] = endsOf(link, nodes);
  const color = colorOf(link.tone, theme);
  const control = aside(between(from, to, 0.5), from, to, 2 * (link.bend ?? 0));
  const tip = borderOf(to, link.bend ? control : from);
  const angle = Math.atan2(to.y - control.y, to.x - control.x);
  const end =
    link.stroke === "arrow"
      ? { x: tip.x - 8 * Math.cos(angle), y: tip.y - 8 * Math.sin(angle) }
      : to;
  const way = link.bend ? `Q${control.x} ${control.y} ` : "L";
  const line = { d: `M${from.x} ${from.y}${way}${end.x} ${end.y}`, fill: "none" };
  const double = link.stroke === "double";
  return (
    <g opacity={link.opacity}>
      <path
        {...line}
        stroke={color}
        stroke-width={(double ? 4.5 : 1) * link.width}
        stroke-dasharray={link.stroke === "dashed" ? "4 3" : undefined}
      />
      {double && (
        <path {...line} stroke={colorOf("paper", theme)} stroke-width={2.5 * link.width} />
      )}
      {link.stroke === "arrow" && (
        <path
          d="M0 0l-10 5v-10z"
          fill={color}
          transform={`translate(${tip.x} ${tip.y}) rotate(${(angle * 180) / Math.PI})`}
        />
      )}
    </g>
  );
}

function NodeShape({ node, theme }: { node: Node; theme: Theme }): VNode {
  const { x, y, width, height, lines } = node;
  const paper = node.shape === "dot" ? colorOf("paper", theme) : undefined;
  const firstLine = paper
    ? y + (height + LINE_HEIGHT) / 2 + 1
    : y - ((lines.length - 1) * LINE_HEIGHT) / 2;
  const fill = colorOf(node.tone === "faint" ? "muted" : "ink", theme);
  return (
    <g class="node">
      <rect
        x={x - width / 2}
        y={y - height / 2}
        width={width}
        height={height}
        rx={cornerOf(node)}
        fill={fillOf(node, theme)}
        stroke={node.lit ? colorOf("ink", theme) : (paper ?? colorOf(node.tone, theme))}
        stroke-width={node.lit ? 5 : 1.5}
      />
      {lines.map((text, place) => (
        <Label
          at={{ x, y: firstLine + place * LINE_HEIGHT }}
          text={text}
          fill={fill}
          paper={paper}
        />
      ))}
    </g>
  );
}

function SheetShape({ title, caption, drawing, theme }: Sheet): VNode {
  const { nodes, links, legend, omission } = drawing;
  const [ink, muted, paper] = [
    colorOf("ink", theme),
    colorOf("muted", theme),
    colorOf("paper", theme),
  ];
  const subtitle = drawable(caption, 110);
  const notes = omission === undefined ? legend : [...legend, { text: omission }];
  const { left, top, right, bottom } = boundsOf(nodes);
  // Another program may have a wider font.
  const widestText =
    1.12 *
    Math.max(
      textWidth(title, TITLE_SIZE),
      textWidth(subtitle),
      ...notes.map(({ text }) => textWidth(text) + 16),
    );
  const width = Math.ceil(Math.max(right - left, widestText) + 2 * MARGIN);
  const drawingTop = 2 * MARGIN + 2 * ROW_HEIGHT;
  const notesTop = drawingTop + bottom - top + MARGIN;
  const height = Math.ceil(
    notesTop + (notes.length > 0 ? notes.length * ROW_HEIGHT + MARGIN / 2 : 0),
  );
  return (
    <svg
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      font-family={FONT}
      font-size={FONT_SIZE}
    >
      <title>{title}</title>
      <rect width={width} height={height} fill={paper} />
      <text x={MARGIN} y={MARGIN + 12} font-size={TITLE_SIZE} font-weight={600} fill={ink}>
        {title}
      </text>
      <text x={MARGIN} y={MARGIN + 12 + ROW_HEIGHT} fill={muted}>
        {subtitle}
      </text>
      <g transform={`translate(${(width - left - right) / 2} ${drawingTop - top})`}>
        {links.map((link) => (
          <LinkShape link={link} nodes={nodes} theme={theme} />
        ))}
        {links.map(
          (link) =>
            link.label && (
              <Label at={labelPoint(link, nodes)} text={link.label} fill={ink} paper={paper} />
            ),
        )}
        {nodes.map((node) => (
          <NodeShape node={node} theme={theme} />
        ))}
      </g>
      {notes.map(({ text, tone }, place) => (
        <g transform={`translate(${MARGIN} ${notesTop + place * ROW_HEIGHT})`}>
          {tone !== undefined && <circle cx={5} cy={6} r={5} fill={colorOf(tone, theme)} />}
          <text x={tone === undefined ? 0 : 16} y={10} fill={muted}>
            {text}
          </text>
        </g>
      ))}
    </svg>
  );
}

export function toSvg(sheet: Sheet): Blob {
  const holder = document.createElement("div");
  render(<SheetShape {...sheet} />, holder);
  return new Blob([new XMLSerializer().serializeToString(holder.firstChild as ChildNode)], {
    type: "image/svg+xml",
  });
}

export async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  // Sharp in print, yet within the size of canvas that every browser allows.
  const scale = Math.min(3, 4000 / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(
    Math.round(image.width * scale),
    Math.round(image.height * scale),
  );
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
