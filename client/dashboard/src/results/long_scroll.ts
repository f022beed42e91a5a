// Scrolls through content of any height, though a browser caps that of an element.
//
// The scroller holds a spacer of at most MOST_PIXELS. A small move of it, by wheel, finger or key,
// moves the content as far. A large one, by the scroll bar, goes to the same share of the content.
// When the moves have ended, the scroller is put where the content's position belongs.

import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const MOST_PIXELS = 4_000_000;
/** At each end the two match pixel for pixel, so that both reach the end together. */
const END_PIXELS = 50_000;
const LARGE_MOVE = 2_000;

/** From a place within one length to the matching place within another. */
function rescale(place: number, from: number, to: number): number {
  if (from === to || place <= END_PIXELS) return place;
  if (place >= from - END_PIXELS) return to - (from - place);
  return END_PIXELS + ((place - END_PIXELS) * (to - 2 * END_PIXELS)) / (from - 2 * END_PIXELS);
}

export interface LongScroll {
  scroller: RefObject<HTMLDivElement>;
  onScroll: () => void;
  spacerHeight: number;
  viewHeight: number;
  /** How much of the content is above the view. */
  position: number;
  moveTo: (position: number) => void;
}

export function useLongScroll(contentHeight: number, start: number): LongScroll {
  const scroller = useRef<HTMLDivElement>(null);
  const [viewHeight, setViewHeight] = useState(0);
  const [wanted, setWanted] = useState(start);
  const [moving, setMoving] = useState(false);
  const last = useRef({ top: 0, timer: 0 }).current;

  const spacerHeight = Math.min(contentHeight, MOST_PIXELS);
  const contentRange = Math.max(contentHeight - viewHeight, 0);
  const scrollRange = Math.max(spacerHeight - viewHeight, 0);
  const clamped = (place: number) => Math.min(Math.max(place, 0), contentRange);
  const position = clamped(wanted);

  useLayoutEffect(() => {
    const element = scroller.current as HTMLDivElement;
    const resizes = new ResizeObserver(() => setViewHeight(element.clientHeight));
    resizes.observe(element);
    return () => resizes.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = scroller.current as HTMLDivElement;
    // A move whose event is still to come must not be undone.
    const pending = Math.abs(element.scrollTop - last.top) >= 1 && last.top <= scrollRange;
    if (moving || pending) return;
    const top = rescale(position, contentRange, scrollRange);
    if (Math.abs(element.scrollTop - top) >= 1) element.scrollTop = top;
    last.top = element.scrollTop;
  }, [moving, position, contentRange, scrollRange]);

  const onScroll = () => {
    const top = scroller.current?.scrollTop ?? 0;
    const move = top - last.top;
    if (move === 0) return;
    last.top = top;
    const jumps =
      contentRange === scrollRange ||
      Math.abs(move) > LARGE_MOVE ||
      top < 1 ||
      top > scrollRange - 1;
    setWanted((before) =>
      jumps ? rescale(top, scrollRange, contentRange) : clamped(before) + move,
    );
    setMoving(true);
    clearTimeout(last.timer);
    last.timer = setTimeout(() => setMoving(false), 200);
  };

  const moveTo = (place: number) => {
    setWanted(place);
    setMoving(false);
  };
  return { scroller, onScroll, spacerHeight, viewHeight, position, moveTo };
}
