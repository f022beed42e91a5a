import { type Inputs, useEffect, useRef, useState } from "preact/hooks";

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

export interface Loaded<T> {
  value?: T;
  error?: Error;
}

/**
 * Runs `load` when `inputs` change, and aborts the run before. The last value stays until the next
 * comes. A load that follows something can `show` values as it goes.
 */
export function useLoad<T>(
  load: (signal: AbortSignal, show: (value: T) => void) => Promise<T | undefined>,
  inputs: Inputs,
): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useEffect(() => {
    const run = new AbortController();
    const show = (value: T | undefined) => {
      if (!run.signal.aborted && value !== undefined) setLoaded({ value });
    };
    load(run.signal, show).then(show, (error: unknown) => {
      if (!run.signal.aborted) setLoaded({ error: asError(error) });
    });
    return () => run.abort();
  }, inputs);
  return loaded;
}

export interface Action {
  busy: boolean;
  error?: Error;
  /** Does nothing while the last work goes on. */
  run: (work: (signal: AbortSignal) => Promise<unknown>) => void;
  /** Aborts the work, and forgets its error. */
  reset: () => void;
}

/** Work that the user starts. It is aborted when its component goes. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: Error }>({ busy: false });
  const running = useRef<AbortController>();
  useEffect(() => () => running.current?.abort(), []);
  const end = (error?: Error) => {
    running.current?.abort();
    running.current = undefined;
    setState({ busy: false, error });
  };
  const run: Action["run"] = (work) => {
    if (running.current) return;
    const { signal } = (running.current = new AbortController());
    setState({ busy: true });
    work(signal).then(
      () => {
        if (!signal.aborted) end();
      },
      (error: unknown) => {
        if (!signal.aborted) end(asError(error));
      },
    );
  };
  return { ...state, run, reset: () => end() };
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Lode`;
  }, [title]);
}

export function useTabIsVisible(): boolean {
  const [visible, setVisible] = useState(!document.hidden);
  useEffect(() => {
    const update = () => setVisible(!document.hidden);
    document.addEventListener("visibilitychange", update);
    return () => document.removeEventListener("visibilitychange", update);
  }, []);
  return visible;
}
