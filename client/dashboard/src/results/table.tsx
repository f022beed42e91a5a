// A table of any number of results, of which the page holds only those in view.

import type { ComponentChildren, VNode } from "preact";
import { memo } from "preact/compat";
import { useEffect, useState } from "preact/hooks";

import type { Found, ListedResult } from "../api/types";
import type { Column, Kind } from "../kinds/kind";
import { Icon } from "../ui/icons";
import { grouped } from "../words";
import { useFittedColumns } from "./fit_columns";
import { useLongScroll } from "./long_scroll";
import type { RowWindow } from "./row_window";

/** As in results.css. */
const ROW_HEIGHT = 46;

const Row = memo(function Row(props: {
  columns: Column<Found>[];
  index: number;
  result?: ListedResult;
  chosen: boolean;
}) {
  const { columns, index, result, chosen } = props;
  return (
    <div
      role="row"
      id={`row-${index}`}
      aria-rowindex={index + 2}
      aria-selected={chosen}
      aria-busy={!result}
    >
      <div role="gridcell" class="number muted">
        {result && grouped(result.offset + 1)}
      </div>
      {columns.map((column) => (
        <div role="gridcell" class={column.holds}>
          {result && column.cell(result.found)}
        </div>
      ))}
    </div>
  );
});

function Header({
  columns,
  order,
  onOrder,
}: { columns: Column<Found>[] } & Pick<Props, "order" | "onOrder">): VNode {
  return (
    <div role="row" aria-rowindex={1} class="header">
      <div role="columnheader" class="number">
        #
      </div>
      {columns.map(({ title, holds }) =>
        holds === "score" ? (
          <div
            role="columnheader"
            class={holds}
            aria-sort={order === "best" ? "descending" : order === "worst" ? "ascending" : "none"}
          >
            <button
              type="button"
              class="plain"
              title="Sort"
              tabIndex={-1}
              onClick={() => onOrder(order === "best" ? "worst" : "best")}
            >
              {(order === "best" || order === "worst") && (
                <Icon name={order === "best" ? "down" : "up"} />
              )}
              {title}
            </button>
          </div>
        ) : (
          <div role="columnheader" class={holds}>
            {title}
          </div>
        ),
      )}
    </div>
  );
}

interface Props {
  kind: Kind;
  rows: RowWindow;
  resultCount: number;
  order: string;
  onOrder: (order: string) => void;
  /** The chosen result, and the row at which it was chosen. */
  choice?: { offset: number; index: number };
  onChoose: (result: ListedResult, index: number) => void;
  /** In place of rows, while there are none. */
  children: ComponentChildren;
}

export function ResultTable({
  kind,
  rows,
  resultCount,
  order,
  onOrder,
  choice,
  onChoose,
  children,
}: Props): VNode {
  const total = rows.total ?? 0;
  const { table, columns } = useFittedColumns(kind.columns);
  const scroll = useLongScroll(total * ROW_HEIGHT, ((choice?.index ?? 0) - 3) * ROW_HEIGHT);
  const first = Math.floor(scroll.position / ROW_HEIGHT);
  const end = Math.ceil((scroll.position + scroll.viewHeight) / ROW_HEIGHT);
  const indices = Array.from(
    { length: Math.max(Math.min(end, total) - first, 0) },
    (_, place) => first + place,
  );
  useEffect(() => rows.want(first, end, resultCount), [rows, first, end, resultCount]);

  // A row can be aimed at before it has come, and is chosen when it does.
  const [aim, setAim] = useState<number>();
  useEffect(() => {
    if (choice) return;
    setAim(0);
    scroll.moveTo(0);
  }, [rows, choice === undefined]);
  useEffect(() => {
    const result = aim === undefined ? undefined : rows.at(aim);
    if (aim === undefined || !result) return;
    onChoose(result, aim);
    setAim(undefined);
  });

  const chosenIndex = indices.find((index) => choice && rows.at(index)?.offset === choice.offset);
  const cursor = aim ?? chosenIndex ?? choice?.index ?? 0;
  const onKeyDown = (event: KeyboardEvent) => {
    const page = Math.max(Math.floor(scroll.viewHeight / ROW_HEIGHT) - 1, 1);
    const moves: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -total,
      End: total,
    };
    const move = moves[event.key];
    if (move === undefined || total === 0) return;
    event.preventDefault();
    const index = Math.min(Math.max(cursor + move, 0), total - 1);
    const top = index * ROW_HEIGHT;
    setAim(index);
    scroll.moveTo(Math.min(Math.max(scroll.position, top + ROW_HEIGHT - scroll.viewHeight), top));
  };
  const onClick = ({ target }: MouseEvent) => {
    const row = (target as Element).closest("[role=row]");
    if (row) setAim(Number(row.getAttribute("aria-rowindex")) - 2);
  };

  const numberWidth = `calc(${Math.max(grouped(resultCount).length, 2)}ch + 1.5rem)`;
  return (
    <div
      ref={table}
      class="results"
      role="grid"
      tabIndex={0}
      aria-label="Results"
      aria-rowcount={total + 1}
      aria-activedescendant={indices.includes(cursor) ? `row-${cursor}` : undefined}
      style={{ "--columns": [numberWidth, ...columns.map(({ width }) => width)].join(" ") }}
      onKeyDown={onKeyDown}
    >
      <Header columns={columns} order={order} onOrder={onOrder} />
      <div
        class="scroller"
        ref={scroll.scroller}
        onScroll={scroll.onScroll}
        tabIndex={-1}
        role="rowgroup"
      >
        <div style={{ height: scroll.spacerHeight }}>
          <div class="view" style={{ height: Math.min(scroll.viewHeight, scroll.spacerHeight) }}>
            <div
              style={{ translate: `0 ${first * ROW_HEIGHT - scroll.position}px` }}
              onClick={onClick}
            >
              {indices.map((index) => (
                <Row
                  key={index}
                  columns={columns}
                  index={index}
                  result={rows.at(index)}
                  chosen={index === (aim ?? chosenIndex)}
                />
              ))}
            </div>
          </div>
        </div>
        {total === 0 && <div class="vacant">{children}</div>}
      </div>
    </div>
  );
}
