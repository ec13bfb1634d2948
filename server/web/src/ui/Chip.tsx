import type { JSX } from "preact";
import { Icon } from "./Icon";

interface Props {
  kind: string;
  name: string;
  /** What removing it does, as in "Restore". */
  verb: string;
  onRemove: () => void;
}

/** One of a list of things that the user has chosen. */
export function Chip({ kind, name, verb, onRemove }: Props): JSX.Element {
  return (
    <li class="chip">
      <span class="muted">{kind}</span> <bdi>{name}</bdi>
      <button type="button" aria-label={`${verb} ${kind} ${name}`} title={verb} onClick={onRemove}>
        <Icon name="close" />
      </button>
    </li>
  );
}
