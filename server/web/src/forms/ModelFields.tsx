// Choosing a failure model in plain words.
import { create } from "@bufbuild/protobuf";
import type { ComponentChildren, JSX } from "preact";
import { FailureModelSchema, type FailureModel } from "../api/messages";
import { binder, CAPACITY, Checkbox, Input, Select, wholeNumber } from "./fields";

export const PATHS = wholeNumber(1, 1000);
export const FAILURES = wholeNumber(0, 1000);

export interface ModelDraft {
  kind: NonNullable<FailureModel["model"]["case"]>;
  k: string;
  p: string;
  q: string;
  threshold: string;
  covers: "1" | "2";
  eachLink: boolean;
  eachNode: boolean;
  eachRiskGroup: boolean;
  minCapacity: string;
}

/** With no model, the draft is "no single link's failure splits the network". */
export function draftOfModel(failureModel?: FailureModel): ModelDraft {
  const { model, outages } = failureModel ?? {};
  return {
    kind: model?.case ?? "flexible",
    k: model?.case === "capacity" ? String(model.value.k) : "",
    p: model?.case === "flexible" ? String(model.value.p) : "1",
    q: model?.case === "flexible" ? String(model.value.q) : "1",
    threshold: model?.case === "smallCuts" ? String(model.value.threshold) : "",
    covers: model?.case === "smallCuts" && model.value.covers === 2 ? "2" : "1",
    eachLink: outages?.eachLink ?? false,
    eachNode: outages?.eachNode ?? false,
    eachRiskGroup: outages?.eachRiskGroup ?? false,
    minCapacity: String(outages?.minCapacity || 1),
  };
}

function hasOutages(draft: ModelDraft): boolean {
  return draft.eachLink || draft.eachNode || draft.eachRiskGroup;
}

export function modelOfDraft(draft: ModelDraft): FailureModel {
  const { kind, eachLink, eachNode, eachRiskGroup } = draft;
  const models = {
    capacity: { case: "capacity", value: { k: CAPACITY.read(draft.k) } },
    flexible: { case: "flexible", value: { p: PATHS.read(draft.p), q: FAILURES.read(draft.q) } },
    smallCuts: {
      case: "smallCuts",
      value: { threshold: CAPACITY.read(draft.threshold), covers: +draft.covers },
    },
  } as const;
  const outages = { eachLink, eachNode, eachRiskGroup, minCapacity: CAPACITY.read(draft.minCapacity) };
  return create(FailureModelSchema, {
    model: models[kind],
    outages: hasOutages(draft) ? outages : undefined,
  });
}

interface Props {
  draft: ModelDraft;
  onChange: (draft: ModelDraft) => void;
}

export function ModelFields({ draft, onChange }: Props): JSX.Element {
  const bind = binder(draft, onChange);
  const choice = (kind: ModelDraft["kind"], title: string, sentence: ComponentChildren): JSX.Element => (
    <div class="choice">
      <label>
        <input
          type="radio"
          name="model"
          checked={draft.kind === kind}
          onChange={() => bind("kind").onChange(kind)}
        />
        {title}
      </label>
      {draft.kind === kind && <p class="fill-in">{sentence}</p>}
    </div>
  );
  const outage = (key: "eachLink" | "eachNode" | "eachRiskGroup", label: string): JSX.Element => (
    <Checkbox label={label} checked={draft[key]} onChange={bind(key).onChange} />
  );
  return (
    <section class="card padded">
      <fieldset>
        <legend>
          <h2>What must the network do?</h2>
        </legend>
        {choice(
          "flexible",
          "Stay connected when links fail",
          <>
            Keep <Input {...bind("p")} reader={PATHS} label="Separate paths" size={2} /> separate{" "}
            {draft.p === "1" ? "path" : "paths"} between any two sites after any{" "}
            <Input {...bind("q")} reader={FAILURES} label="Links that fail" size={2} />{" "}
            {draft.q === "1" ? "link fails" : "links fail"}. Safe links never fail.
          </>,
        )}
        {choice(
          "capacity",
          "Carry enough traffic",
          <>
            Have room for{" "}
            <Input {...bind("k")} reader={CAPACITY} label="Capacity" placeholder="400 or 100G" size={9} />{" "}
            between any two sites.
          </>,
        )}
        {choice(
          "smallCuts",
          "Reinforce its weak spots",
          <>
            Add{" "}
            <Select
              {...bind("covers")}
              label="New links"
              choices={{ 1: "one new link", 2: "two new links" }}
            />{" "}
            wherever the existing capacity between two parts is below{" "}
            <Input
              {...bind("threshold")}
              reader={CAPACITY}
              label="Threshold"
              placeholder="400 or 100G"
              size={9}
            />
          </>,
        )}
      </fieldset>
      <fieldset>
        <legend>Also survive the loss of any one</legend>
        <div class="row">
          {outage("eachLink", "link")}
          {outage("eachNode", "site")}
          {outage("eachRiskGroup", "risk group")}
        </div>
        {hasOutages(draft) && (
          <p class="fill-in">
            with room for{" "}
            <Input {...bind("minCapacity")} reader={CAPACITY} label="Capacity during an outage" size={7} />{" "}
            between any two sites.
          </p>
        )}
      </fieldset>
    </section>
  );
}
