// The list's filters, which live in the URL so that a view can be kept and shared.
import type { MessageInitShape } from "@bufbuild/protobuf";
import type { JSX } from "preact";
import { JobState, type ListJobsRequestSchema } from "../../api/messages";
import { Select } from "../../forms/fields";
import { Chip } from "../../ui/Chip";
import { jobsHref } from "../../ui/route";

const STATES = {
  "": "Any state",
  QUEUED: "Queued",
  RUNNING: "Running",
  SUCCEEDED: "Succeeded",
  FAILED: "Failed",
  CANCELLED: "Cancelled",
};

function stateOf(query: URLSearchParams): keyof typeof STATES {
  const state = query.get("state") ?? "";
  return Object.hasOwn(STATES, state) ? (state as keyof typeof STATES) : "";
}

export function requestOf(query: URLSearchParams): MessageInitShape<typeof ListJobsRequestSchema> {
  const state = stateOf(query);
  const [key, ...value] = (query.get("label") ?? "").split("=");
  return {
    problemNameContains: query.get("name")?.trim(),
    state: state ? JobState[state] : undefined,
    labels: key && value.length > 0 ? { [key]: value.join("=") } : {},
    problemId: query.get("problem") ?? "",
    sweepId: query.get("sweep") ?? "",
    pageToken: query.get("page") ?? "",
  };
}

export function Filters({ query }: { query: URLSearchParams }): JSX.Element {
  const set = (name: string, value: string): void =>
    location.replace(jobsHref({ ...Object.fromEntries(query), page: "", [name]: value }));
  const search = (name: string, label: string, placeholder: string): JSX.Element => (
    <input
      type="search"
      aria-label={label}
      placeholder={placeholder}
      value={query.get(name) ?? ""}
      onInput={(event) => set(name, event.currentTarget.value)}
    />
  );
  const chips = ["sweep", "problem"].filter((name) => query.has(name));
  return (
    <div class="filters" role="search">
      {search("name", "Name", "Search by name")}
      <Select
        label="State"
        value={stateOf(query)}
        choices={STATES}
        onChange={(state) => set("state", state)}
      />
      {search("label", "Label", "Label, as key=value")}
      {chips.length > 0 && (
        <ul class="chips">
          {chips.map((name) => (
            <Chip
              key={name}
              kind={name}
              name={query.get(name)?.slice(0, 12) ?? ""}
              verb="Clear"
              onRemove={() => set(name, "")}
            />
          ))}
        </ul>
      )}
    </div>
  );
}
