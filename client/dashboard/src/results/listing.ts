// The order and the filter of a table, as an address has them.

import type { Listing, ResultOrder } from "../api/types";

export const ORDERS = new Map<string, { name: ResultOrder; label: string }>([
  ["found", { name: "RESULT_ORDER_STORED", label: "As found" }],
  ["best", { name: "RESULT_ORDER_BEST_FIRST", label: "Best first" }],
  ["worst", { name: "RESULT_ORDER_WORST_FIRST", label: "Worst first" }],
]);

/** Spaces and commas part the words of a filter, except within double quotes, which stay. */
export function wordsOf(filter: string): string[] {
  return filter.match(/".+?"(?=[\s,]|$)|[^\s,"]\S*?(?=[\s,]|$)/gs) ?? [];
}

/** As the server holds a name against one word of a filter. */
export function matches(name: string, word: string): boolean {
  const lower = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const whole = /^"(.*)"$/s.exec(word)?.[1];
  return whole === undefined ? lower(name).includes(lower(word)) : lower(name) === lower(whole);
}

const SMILES = /^(?=[[*A-Za-z])(\[[^\]]+\]|Cl|Br|[BCNOPSFIbcnops*\-=#:~/\\()%\d])+$/;

export function listingOf(id: string, order: string, text: string, takesSmiles: boolean): Listing {
  const filter = wordsOf(text);
  return {
    id,
    order: ORDERS.get(order)?.name ?? "RESULT_ORDER_STORED",
    filter,
    containing: takesSmiles ? filter.filter((word) => SMILES.test(word)) : [],
  };
}

/** Whether a result's row is its offset. */
export function isAsStored({ order, filter }: Listing): boolean {
  return order === "RESULT_ORDER_STORED" && filter.length === 0;
}
