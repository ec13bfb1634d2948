// What a sweep can vary.
import { SweepParameter, type FailureModel } from "../../api/messages";
import { CAPACITY, type Reader } from "../../forms/fields";
import { FAILURES, PATHS } from "../../forms/ModelFields";

export const PARAMETER_NAMES: Record<SweepParameter, string | undefined> = {
  [SweepParameter.UNSPECIFIED]: undefined,
  [SweepParameter.K]: "Capacity between any two sites",
  [SweepParameter.P]: "Separate paths between any two sites",
  [SweepParameter.Q]: "Link failures to survive",
  [SweepParameter.THRESHOLD]: "Capacity below which a cut is weak",
  [SweepParameter.MIN_CAPACITY]: "Capacity during an outage",
};

export interface Choice {
  parameter: SweepParameter;
  reader: Reader;
  suggested: number[];
}

function around(parameter: SweepParameter, value: number): Choice {
  const values = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2].map((factor) => Math.ceil(value * factor));
  return { parameter, reader: CAPACITY, suggested: [...new Set(values)].filter((each) => each < 2 ** 32) };
}

/** The model's own numbers come first. Link failures can always be varied, by switching to that model. */
export function choicesFor(failureModel: FailureModel | undefined): Choice[] {
  const { model, outages } = failureModel ?? {};
  const hasOutages = outages && (outages.eachLink || outages.eachNode || outages.eachRiskGroup);
  return [
    ...(model?.case === "capacity" ? [around(SweepParameter.K, model.value.k)] : []),
    ...(model?.case === "smallCuts" ? [around(SweepParameter.THRESHOLD, model.value.threshold)] : []),
    { parameter: SweepParameter.Q, reader: FAILURES, suggested: [0, 1, 2, 3] },
    { parameter: SweepParameter.P, reader: PATHS, suggested: [1, 2, 3, 4] },
    ...(hasOutages ? [around(SweepParameter.MIN_CAPACITY, outages.minCapacity || 1)] : []),
  ];
}

/** A comma with no space after it might be a separator of thousands, so "1,000" is refused. */
export function readValues(text: string, { reader }: Choice): number[] | undefined {
  const values = text
    .trim()
    .split(/\s*[,;]\s*|\s+/)
    .filter(Boolean)
    .map(reader.read);
  const valid = values.length > 0 && values.every((value) => value !== undefined);
  return valid && !/(^|[^\d,])\d{1,2},\d{3}(?!\d)|,0\d/.test(text) ? [...new Set(values)] : undefined;
}
