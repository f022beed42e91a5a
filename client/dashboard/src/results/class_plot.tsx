// The odds ratio of a job's best patterns against their p-value.

import type { VNode } from "preact";

import { hasEnded, listResults } from "../api/calls";
import type { Job, Listing, Pattern } from "../api/types";
import { useLoad } from "../hooks";
import { query, setQuery } from "../router";
import { grouped, powerOfTen, rounded } from "../words";

const MOST_POINTS = 1000;
/** The per cent of the width, at each side, that is kept for ratios of 0 and infinity. */
const MARGIN = 11;

interface Point {
  offset: number;
  text: string;
  /** Both are decimal logarithms. */
  odds: number;
  score: number;
}

async function pointsOf(id: string, signal: AbortSignal): Promise<Point[]> {
  const listing: Listing = { id, order: "RESULT_ORDER_BEST_FIRST", filter: [], containing: [] };
  const points: Point[] = [];
  for (let more = true; more && points.length < MOST_POINTS;) {
    const page = await listResults(listing, points.length, MOST_POINTS - points.length, signal);
    for (const { offset, found } of page.results) {
      const { text, odds_ratio, log10_p_value = 0 } = found as Pattern;
      points.push({ offset, text, odds: Math.log10(Number(odds_ratio)), score: -log10_p_value });
    }
    more = page.results.length > 0 && points.length < page.total;
  }
  return points;
}

/** The scores of some round p-values, up to `highest`. */
function levelsUpTo(highest: number): number[] {
  const all = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((unit) => [unit, 2 * unit, 5 * unit]);
  const levels = [0];
  for (const level of all.filter((each) => each <= highest)) {
    const gap = Math.sqrt(level) - Math.sqrt(levels.at(-1) ?? 0);
    if (gap > Math.sqrt(highest) / 6) levels.push(level);
  }
  return levels;
}

export function ClassPlot({ job }: { job: Job }): VNode | null {
  // While the job runs, it is drawn anew each time that the results have doubled.
  const turn = hasEnded(job) ? -1 : Math.ceil(Math.log2(job.result_count + 1));
  const { value: points = [] } = useLoad((signal) => pointsOf(job.id, signal), [job.id, turn]);
  if (points.length === 0) return null;

  const finite = points.map(({ odds }) => Math.abs(odds)).filter(Number.isFinite);
  const reach = Math.max(Math.ceil(Math.max(...finite)), 1);
  const highest = Math.max(...points.map(({ score }) => score), 2);
  const x = (odds: number) =>
    `${50 + (Number.isFinite(odds) ? (odds / reach) * (50 - MARGIN) : Math.sign(odds) * 49.5)}%`;
  // A few p-values lie hundreds of powers below the rest, which a linear axis would flatten.
  const y = (score: number) => `${100 - 100 * Math.sqrt(score / highest)}%`;
  const powers = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  const ratio = (odds: number) => (odds === Infinity ? "∞" : rounded(10 ** odds, 3));
  const chosen = Number(query().result ?? 0) - 1;
  const choose = ({ offset }: Point) =>
    setQuery({ ...query(), order: "", filter: "", row: "", result: String(offset + 1) });
  return (
    <details class="card plot" open>
      <summary>
        Odds ratio against p-value
        {job.result_count > points.length && `, for the best ${grouped(points.length)}`}
        <span class="hint depleted">Rarer in the class</span>
        <span class="hint enriched">Commoner in the class</span>
      </summary>
      <svg role="img" aria-label="Odds ratio against p-value">
        {levelsUpTo(highest).map((score) => (
          <>
            <line x1="0" x2="100%" y1={y(score)} y2={y(score)} />
            <text class="level" x="-8" y={y(score)}>
              {score === 0 ? "p = 1" : `1e-${score}`}
            </text>
          </>
        ))}
        {[-Infinity, ...powers, Infinity].map((odds) => (
          <>
            {Number.isFinite(odds) && <line x1={x(odds)} x2={x(odds)} y1="0" y2="100%" />}
            <text x={x(odds)} y="100%" dy="1.4em">
              {ratio(odds)}
            </text>
          </>
        ))}
        {points.map((point) => (
          <circle
            class={`${point.odds < 0 ? "depleted" : "enriched"} ${point.offset === chosen ? "chosen" : ""}`}
            cx={x(point.odds)}
            cy={y(point.score)}
            r={point.offset === chosen ? 6 : 4}
            onClick={() => choose(point)}
          >
            <title>{`${point.text}: odds ratio ${ratio(point.odds)}, p-value ${powerOfTen(-point.score)}`}</title>
          </circle>
        ))}
      </svg>
    </details>
  );
}
