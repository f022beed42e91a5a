// A browser may refuse storage. Settings then last until the page is left.

export function recall(key: string): string | undefined {
  try {
    return sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** An empty `value` forgets. */
export function remember(
  key: string,
  value: string,
  where: "localStorage" | "sessionStorage",
): void {
  try {
    if (value === "") window[where].removeItem(key);
    else window[where].setItem(key, value);
  } catch {
    // See above.
  }
}
