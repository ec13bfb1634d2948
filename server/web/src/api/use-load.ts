import { useCallback, useEffect, useState } from "preact/hooks";
import { isPassing } from "./client";
import { pause, untilVisible } from "./waiting";

const RETRY_MILLISECONDS = 2000;

/** With neither a value nor an error, it is loading. With both, the value is the last that loaded. */
export interface Load<T> {
  value?: T;
  error?: unknown;
  /** The value is from before the question changed. */
  stale?: boolean;
  retry: () => void;
}

/** Yields each new value of something, and ends when it will change no more. */
export type Source<T> = (signal: AbortSignal) => AsyncIterable<T>;

/** Follows `source`, which must be memoised, and starts it again whenever the connection fails. */
export function useSource<T>(source: Source<T>): Load<T> {
  const [state, setState] = useState<{ from?: Source<T>; value?: T; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const isOver = (): boolean => signal.aborted;
    async function follow(): Promise<void> {
      try {
        for await (const value of source(signal)) if (!isOver()) setState({ from: source, value });
      } catch (error) {
        if (isOver()) return;
        const passing = isPassing(error);
        setState((old) => ({
          from: source,
          error,
          value: passing && old.from === source ? old.value : undefined,
        }));
        if (!passing) return;
        await pause(RETRY_MILLISECONDS, signal);
        if (!isOver()) void follow();
      }
    }
    void follow();
    return () => controller.abort();
  }, [source, attempt]);

  const retry = useCallback(() => setAttempt((count) => count + 1), []);
  const stale = state.from !== source;
  return { value: state.value, error: stale ? undefined : state.error, stale, retry };
}

/**
 * Calls `load`, and again after as many milliseconds as `refresh` gives for its value, if any.
 * Both must be memoised.
 */
export function useLoad<T>(
  load: (signal: AbortSignal) => Promise<T>,
  refresh?: (value: T) => number | undefined,
): Load<T> {
  return useSource(
    useCallback(
      async function* (signal: AbortSignal) {
        while (!signal.aborted) {
          const value = await load(signal);
          yield value;
          const delay = refresh?.(value);
          if (delay === undefined) return;
          await pause(delay, signal);
          await untilVisible(signal);
        }
      },
      [load, refresh],
    ),
  );
}
