// The address says what is shown, so each view can be reloaded and linked to.

import { signal } from "@preact/signals";

export const address = signal(new URL(location.href));

export const paths = {
  datasets: "/datasets",
  dataset: (name: string): string => `/datasets/${encodeURIComponent(name)}`,
  newJob: (name: string, query: Record<string, string> = {}): string =>
    `${paths.dataset(name)}/mine${searchOf(query)}`,
  jobs: "/jobs",
  job: (id: string): string => `/jobs/${encodeURIComponent(id)}`,
};

function searchOf(query: Record<string, string>): string {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== ""));
  return search.size > 0 ? `?${search.toString()}` : "";
}

// Browsers refuse a page that rewrites its address too often, as a held key would.
const REWRITE_MILLISECONDS = 350;
let resting = false;

function rewrite(): void {
  if (resting || location.href === address.peek().href) return;
  history.replaceState(null, "", address.peek());
  resting = true;
  setTimeout(() => {
    resting = false;
    rewrite();
  }, REWRITE_MILLISECONDS);
}

export function go(path: string): void {
  history.replaceState(null, "", address.peek());
  history.pushState(null, "", path);
  address.value = new URL(location.href);
  scrollTo(0, 0);
}

/** Changes the view's query, with no new entry in the history. */
export function setQuery(query: Record<string, string>): void {
  address.value = new URL(address.peek().pathname + searchOf(query), location.href);
  rewrite();
}

export function query(): Record<string, string> {
  return Object.fromEntries(address.value.searchParams);
}

export function followLinks(): void {
  addEventListener("popstate", () => (address.value = new URL(location.href)));
  addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    const path = link?.getAttribute("href");
    const modified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!path?.startsWith("/") || modified) return;
    event.preventDefault();
    go(path);
  });
}
