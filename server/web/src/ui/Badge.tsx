import type { JSX } from "preact";
import { DesignStatus, JobState, type Job } from "../api/messages";
import { Icon, type IconName } from "./Icon";

type Look = [text: string, tone: "plain" | "busy" | "good" | "warn" | "bad", icon: IconName];

function lookOf({ state, result, cancelRequested }: Job): Look {
  switch (state) {
    case JobState.QUEUED:
      return ["Queued", "plain", "clock"];
    case JobState.RUNNING:
      return [cancelRequested ? "Stopping" : "Running", "busy", "spinner"];
    case JobState.CANCELLED:
      return ["Cancelled", "plain", "stop"];
    case JobState.SUCCEEDED:
      if (result?.status === DesignStatus.INFEASIBLE) return ["Infeasible", "warn", "alert"];
      return [result?.status === DesignStatus.OPTIMAL ? "Optimal" : "Feasible", "good", "check"];
    default:
      return ["Failed", "bad", "close"];
  }
}

export function Badge({ job }: { job: Job }): JSX.Element {
  const [text, tone, icon] = lookOf(job);
  return (
    <span class={`badge ${tone}`}>
      <Icon name={icon} />
      {text}
    </span>
  );
}
