import type { ComponentChildren, JSX } from "preact";
import { useAction } from "../api/use-action";
import { Icon } from "../ui/Icon";
import { Complaint } from "../ui/states";

interface Props {
  verb: string;
  disabled?: boolean;
  onSubmit: () => Promise<unknown>;
  children: ComponentChildren;
}

/** Submits once its inputs are valid. If that fails it says why, and keeps what was typed. */
export function Form({ verb, disabled, onSubmit, children }: Props): JSX.Element {
  const action = useAction();
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        action.run(onSubmit);
      }}
      // The browser cannot point at an input that is folded away.
      onInvalidCapture={(event) => (event.target as Element).closest("details")?.setAttribute("open", "")}
    >
      {children}
      <Complaint error={action.error} />
      <button class="primary large" disabled={disabled} aria-busy={action.busy}>
        {action.busy && <Icon name="spinner" />}
        {verb}
      </button>
    </form>
  );
}
