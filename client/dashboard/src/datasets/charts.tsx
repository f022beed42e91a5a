import type { ComponentChildren, VNode } from "preact";

import type { AttributeRange, Dataset, NameCount, PropertySummary } from "../api/types";
import { compact, counted, countedVertices, grouped, range, rounded } from "../words";

function Chart(props: { title: string; about: string; children: ComponentChildren }): VNode {
  return (
    <figure class="card chart" aria-label={props.title}>
      <figcaption>
        <h3>{props.title}</h3>
        <p class="hint">{props.about}</p>
      </figcaption>
      {props.children}
    </figure>
  );
}

interface Bin {
  count: number;
  meaning: string;
  tick?: string;
}

function Histogram({ bins }: { bins: Bin[] }): VNode {
  const most = Math.max(...bins.map(({ count }) => count), 1);
  return (
    <div class="histogram">
      {bins.map(({ count, meaning, tick }) => {
        const label = `${meaning}: ${countedVertices(count)}`;
        return (
          <div class="bin" role="img" aria-label={label} title={label}>
            <div class="room">
              {count > 0 && (tick !== undefined || count === most) && <span>{compact(count)}</span>}
              {count > 0 && (
                <div class="bar" style={{ height: `calc((100% - 1.5em) * ${count / most})` }} />
              )}
            </div>
            {tick !== undefined && <span class="tick">{tick}</span>}
          </div>
        );
      })}
    </div>
  );
}

export function DegreeChart({ degrees }: { degrees: Dataset["degrees"] }): VNode {
  // The server leaves out empty bins, which the axis needs.
  const bins: Bin[] = [];
  const [lowest, highest] = [degrees[0]?.min ?? 0, degrees.at(-1)?.max ?? -1];
  for (let min = 0, max = 0; min <= highest; min = max + 1, max = Math.max(2 * max, 1)) {
    if (max < lowest) continue;
    const count = degrees.find((bin) => bin.min >= min && bin.min <= max)?.count ?? 0;
    const tick = min === max ? String(max) : `≤${compact(max)}`;
    bins.push({ count, meaning: `Degree ${range({ min, max })}`, tick });
  }
  return (
    <Chart title="Degrees" about="Vertices by their number of edges">
      <Histogram bins={bins} />
    </Chart>
  );
}

export function AttributeChart({ attribute }: { attribute: AttributeRange }): VNode {
  const { name, min, max, count, histogram } = attribute;
  const edge = (bin: number) => min + (max / histogram.length - min / histogram.length) * bin;
  const bins = histogram.map((count, bin) => ({
    count,
    meaning: range({ min: edge(bin), max: edge(bin + 1) }),
  }));
  return (
    <Chart title={name} about={`An attribute of ${countedVertices(count)}`}>
      <Histogram bins={bins} />
      {count > 0 && (
        <div class="axis">
          <span>{rounded(min)}</span>
          <span>{rounded(max)}</span>
        </div>
      )}
    </Chart>
  );
}

export function NamesChart(props: {
  title: string;
  about: string;
  names: NameCount[];
  total: number;
}): VNode | null {
  const { title, about, names, total } = props;
  if (names.length === 0) return null;
  const most = Math.max(...names.map(({ count }) => count));
  return (
    <Chart
      title={title}
      about={
        total > names.length
          ? `${about}: the ${names.length} commonest of ${grouped(total)}`
          : about
      }
    >
      <ul class="bars">
        {names.map(({ name, count }) => (
          <li>
            <span class="name" title={name}>
              {name}
            </span>
            <span class="bar" style={{ width: `${(100 * count) / most}%` }} />
            <span class="count">{grouped(count)}</span>
          </li>
        ))}
      </ul>
    </Chart>
  );
}

export function PropertyChart({ property }: { property: PropertySummary }): VNode {
  const { name, count, value_count, common_values, min, max } = property;
  const about = `A property of ${counted(count, "graph")}`;
  const isRange = min !== undefined && max !== undefined && value_count > common_values.length;
  if (!isRange && common_values.length > 0)
    return <NamesChart title={name} about={about} names={common_values} total={value_count} />;
  return (
    <Chart title={name} about={about}>
      <p>
        {counted(value_count, "value")}
        {isRange && `, from ${range({ min, max })}`}
      </p>
    </Chart>
  );
}
