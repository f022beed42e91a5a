import type { JobSpec } from "../api/types";
import { ITEMSETS, RULES } from "./cohesion";
import type { Kind } from "./kind";
import { MATCH } from "./match";
import { QUANTITATIVE, SUBGRAPHS } from "./patterns";
import { ISS, ISS_SETS } from "./sharing";

export const KINDS: Kind[] = [ISS, ISS_SETS, ITEMSETS, RULES, QUANTITATIVE, SUBGRAPHS, MATCH];

export function kindOf(spec: JobSpec): Kind | undefined {
  const kind = KINDS.find(({ field }) => field in spec);
  return kind?.shownFor?.(spec) ?? kind;
}
