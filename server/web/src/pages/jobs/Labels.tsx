import type { JSX } from "preact";
import type { Job } from "../../api/messages";
import { jobsHref } from "../../ui/route";

/** Each leads to the jobs that have it. */
export function Labels({ job }: { job: Job }): JSX.Element {
  const labels = Object.entries(job.labels).map(([key, value]) => `${key}=${value}`);
  return (
    <>
      {labels.map((label) => (
        <a key={label} class="tag" href={jobsHref({ label })}>
          {label}
        </a>
      ))}
    </>
  );
}
