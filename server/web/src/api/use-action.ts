import { useState } from "preact/hooks";

export interface Action {
  busy: boolean;
  error?: unknown;
  /** Does nothing while an earlier run is under way, so a double click submits once. */
  run: (work: () => Promise<unknown>) => void;
}

/** The state of something that the user asked for. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  const run = (work: () => Promise<unknown>): void => {
    if (state.busy) return;
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error: unknown) => setState({ busy: false, error }),
    );
  };
  return { ...state, run };
}
