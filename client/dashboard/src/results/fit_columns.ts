// A narrow table leaves out the columns that matter least, so that names stay readable.

import type { RefObject } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";

import type { Found } from "../api/types";
import type { Column } from "../kinds/kind";
import { sum } from "../words";

/** In rem: for the result's number, and for each column that shares what the others leave. */
const NUMBER_WIDTH = 3.5;
const LEAST_SHARE = 13;

function fitted(columns: Column<Found>[], room: number): Column<Found>[] {
  const needed = columns.map(({ width }) =>
    width.includes("fr") ? LEAST_SHARE : parseFloat(width),
  );
  const spare =
    columns.findLast(({ minor }) => minor) ?? columns.findLast(({ holds }) => holds === "number");
  if (!spare || NUMBER_WIDTH + sum(needed) <= room) return columns;
  return fitted(
    columns.filter((column) => column !== spare),
    room,
  );
}

export function useFittedColumns(columns: Column<Found>[]): {
  table: RefObject<HTMLDivElement>;
  columns: Column<Found>[];
} {
  const table = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(Infinity);
  useEffect(() => {
    const element = table.current as HTMLDivElement;
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const resizes = new ResizeObserver(() => setRoom(Math.floor(element.clientWidth / rem)));
    resizes.observe(element);
    return () => resizes.disconnect();
  }, []);
  return { table, columns: useMemo(() => fitted(columns, room), [columns, room]) };
}
