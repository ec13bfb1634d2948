import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Icon } from "../../ui/Icon";

interface Props {
  compact: boolean;
  onFiles: (files: File[]) => void;
}

/** Takes files that are dropped anywhere on the page, since a near miss would make the browser open them. */
export function DropZone({ compact, onFiles }: Props): JSX.Element {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(event.type === "dragover");
      if (event.type === "drop") onFiles([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, [onFiles]);
  return (
    <label class={["drop", compact && "compact", dragging && "dragging"].filter(Boolean).join(" ")}>
      <input
        type="file"
        multiple
        aria-label="Network files"
        onChange={({ currentTarget: input }) => {
          onFiles([...(input.files ?? [])]);
          input.value = "";
        }}
      />
      <Icon name="up" />
      {compact ? (
        "Add a table of sites or links"
      ) : (
        <>
          <strong>Drop a network here, or choose a file</strong>
          <span class="muted">
            A spreadsheet of links or sites saved as CSV, or both together. Also GraphML, GML, GeoJSON, SNDlib
            and cutplan's own JSON.
          </span>
        </>
      )}
    </label>
  );
}
